"""One Python object, as the text that a file would have in its place."""

import datetime as dt
import enum
import numbers
import sys
from collections.abc import Collection
from decimal import Decimal

import numpy as np

MIDNIGHT = "T00:00:00"


def is_boolean(value: object) -> bool:
    return isinstance(value, bool | np.bool_)


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool | np.timedelta64)


def is_infinite(value: object) -> bool:
    if isinstance(value, Decimal):
        return value.is_infinite()
    return isinstance(value, float | np.floating) and bool(np.isinf(value))


def is_off_utc(value: object) -> bool:
    return isinstance(value, dt.datetime) and bool(value.utcoffset())


def is_instant(value: object) -> bool:
    return isinstance(value, dt.date | np.datetime64)


def is_missing(value: object) -> bool:
    if value is None or value is np.ma.masked:
        return True
    if isinstance(value, Decimal):
        return value.is_nan()
    if isinstance(value, float | np.floating | np.datetime64 | np.timedelta64):
        return bool(value != value)
    pandas = sys.modules.get("pandas")
    return pandas is not None and (value is pandas.NA or value is pandas.NaT)


def written(value: object) -> str:
    """Write a value that is not missing. An instant is in UTC, and a duration in seconds."""
    if isinstance(value, enum.Enum):
        return written(value.value)
    if isinstance(value, str):
        return str(value)
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    if is_number(value):
        return _numeral(value)
    if isinstance(value, dt.datetime | np.datetime64):
        return _instant(value)
    if isinstance(value, dt.timedelta | np.timedelta64):
        return _seconds(value)
    if isinstance(value, Collection | complex | np.complexfloating):
        raise TypeError(
            f"each value of the argument must be a string, a number or a date, not {type(value).__name__}"
        )
    return str(value)


def encodable(text: str) -> str:
    """A lone surrogate, which a bad decoding leaves, has no UTF-8, and becomes its escape."""
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def _numeral(value: object) -> str:
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, np.floating):
        # `str` would follow NumPy's print options, which may drop digits.
        is_moderate = value == 0 or 1e-9 < abs(float(value)) < 1e20
        write = np.format_float_positional if is_moderate else np.format_float_scientific
        return write(value, trim="-")
    if isinstance(value, numbers.Real):
        return _numeral(np.float64(float(value)))
    return str(value)


def _instant(value: dt.datetime | np.datetime64) -> str:
    if isinstance(value, np.datetime64):
        is_coarse = np.datetime_data(value.dtype)[0] in ("Y", "M", "W", "D", "h", "m")
        return str(value.astype("datetime64[s]") if is_coarse else value)
    if value.utcoffset() is not None:
        value = value.astimezone(dt.UTC).replace(tzinfo=None)
    return value.isoformat()


def _seconds(value: dt.timedelta | np.timedelta64) -> str:
    if isinstance(value, np.timedelta64):
        return _numeral(value / np.timedelta64(1, "s"))
    # pandas' durations go on to nanoseconds.
    nanoseconds = value // dt.timedelta(microseconds=1) * 1000 + getattr(value, "nanoseconds", 0)
    return format(Decimal(nanoseconds).scaleb(-9).normalize(), "f")
