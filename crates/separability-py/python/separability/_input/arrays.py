"""A NumPy array, or a list of objects, as a `Column`.

No value passes through a type that could change it: integers stay integers beside a gap, and a float keeps
its precision. What has no array type here is written as text, for the rules of a file's cells to read.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import cell
from .column import Column, Mask

_NO_CODE = np.iinfo(np.uint32).max
_SECONDS_PER_DAY = 86_400
# The power of ten that takes each of NumPy's units to seconds. Coarser units are converted first.
EXPONENTS = {"s": 0, "ms": -3, "us": -6, "ns": -9, "ps": -12, "fs": -15, "as": -18}


def of_array(name: str, array: NDArray[Any], gaps: Mask | None = None) -> Column:
    kind = array.dtype.kind
    if kind == "b":
        return _of_codes(name, "booleans", array, ("False", "True"), gaps)
    if kind in "iu":
        return _of_numbers(name, "int64" if kind == "i" else "uint64", array, gaps)
    if kind == "f" and array.itemsize in (4, 8):
        return _of_floats(name, array, gaps)
    if kind in "mM":
        return _of_times(name, array, gaps)
    if kind in "cV":
        raise TypeError(f"values of type {array.dtype} are neither real numbers nor categories")
    # `tolist` would turn floats of other widths into doubles.
    values = list(array) if kind == "f" else array.tolist()
    for row in () if gaps is None else np.flatnonzero(gaps):
        values[row] = None
    return of_objects(name, values)


def _of_numbers(name: str, kind: str, array: NDArray[Any], gaps: Mask | None) -> Column:
    # Naming the type also gives the machine's byte order.
    data = np.ascontiguousarray(array, dtype=kind).tobytes()
    return Column(name, len(array), kind, data, gaps.tobytes() if gaps is not None and gaps.any() else b"")


def _of_floats(name: str, array: NDArray[Any], gaps: Mask | None) -> Column:
    gaps = np.isnan(array) if gaps is None else gaps | np.isnan(array)
    _refuse_infinities(name, np.isinf(array) & ~gaps)
    return _of_numbers(name, f"float{8 * array.itemsize}", array, gaps)


def _refuse_infinities(name: str, is_infinite: Mask) -> None:
    if is_infinite.any():
        raise ValueError(
            f"row {is_infinite.argmax()} (from 0): column {name!r} has infinity, which is not a finite "
            "number; correct it, or make it NaN for a missing value"
        )


def _of_times(name: str, array: NDArray[Any], gaps: Mask | None) -> Column:
    """Instants are dates if all fall at midnight, which is how pandas holds dates. Durations are seconds."""
    is_instant = array.dtype.kind == "M"
    unit, _ = np.datetime_data(array.dtype)
    if not is_instant and unit in ("Y", "M"):
        raise TypeError("years and months have no fixed length; convert the durations to days")
    unit = unit if unit in EXPONENTS else "s"
    array = array.astype(f"{array.dtype.kind}8[{unit}]")
    gaps = np.isnat(array) if gaps is None else gaps | np.isnat(array)
    ticks = np.where(gaps, 0, array.view(np.int64))
    day = _SECONDS_PER_DAY * 10 ** -EXPONENTS[unit]
    if is_instant and day <= np.iinfo(np.int64).max and not (ticks % day).any():
        return _of_numbers(name, "int64", ticks // day, gaps)._replace(notation="date")
    column = _of_numbers(name, "int64", ticks, gaps)
    return column._replace(notation="datetime" if is_instant else "plain", exponent=EXPONENTS[unit])


def of_objects(name: str, values: list[Any]) -> Column:
    types = set(map(type, values))
    if len(types) <= 1 and types <= {bool, int, float, np.bool_, np.int64, np.float64, np.float32}:
        array = np.array(values)
        # NumPy takes integers beyond 64 bits to floats or objects.
        if types != {int} or array.dtype.kind in "iu":
            return of_array(name, array)
    if types == {str}:
        known: dict[Any, int] = {}
        codes = [known.setdefault(value, len(known)) for value in values]
        return _of_codes(name, "text", np.array(codes), list(known))
    return of_distinct(name, np.arange(len(values)), values)


def of_distinct(name: str, codes: NDArray[Any], values: list[Any]) -> Column:
    """Each code is an index into the values, or -1 for a gap."""
    _refuse_infinities(name, np.array([*map(cell.is_infinite, values), False])[codes])
    present = [value for value in values if not cell.is_missing(value)]
    known: dict[str, int] = {}
    own = [-1 if cell.is_missing(v) else known.setdefault(cell.written(v), len(known)) for v in values]
    codes = np.array([*own, -1])[codes]
    texts = list(known)
    if all(map(cell.is_instant, present)) and all(text.endswith(cell.MIDNIGHT) for text in texts):
        texts = [text.removesuffix(cell.MIDNIGHT) for text in texts]
    kind = "numerals" if all(map(cell.is_number, present)) else "text"
    if present and all(map(cell.is_boolean, present)):
        kind = "booleans"
    column = _of_codes(name, kind, codes, texts, codes < 0)
    # Numbers among text are written with a point, which no text beside them may turn into thousands.
    has_fractions = kind == "text" and any(cell.is_number(v) and "." in cell.written(v) for v in present)
    return column._replace(
        was_zoned=any(map(cell.is_off_utc, present)),
        has_objects=kind == "text" and not all(isinstance(value, str) for value in present),
        convention="point" if has_fractions else "",
    )


def _of_codes(
    name: str, kind: str, codes: NDArray[Any], texts: Sequence[str], gaps: Mask | None = None
) -> Column:
    codes = codes.astype(np.uint32)
    if gaps is not None:
        codes[gaps] = _NO_CODE
    return Column(name, len(codes), kind, codes.tobytes(), texts=list(map(cell.encodable, texts)))
