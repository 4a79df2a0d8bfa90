"""Checks of one keyword's type and range. Each takes the keyword and its value, and gives plain data."""

import math
import numbers
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from typing import Any

from ._input import cell

Check = Callable[[str, Any], Any]


def optional(check: Check) -> Check:
    return lambda keyword, value: None if value is None else check(keyword, value)


def whole(least: int, greatest: int) -> Check:
    def check(keyword: str, value: object) -> int:
        if not isinstance(value, numbers.Integral) or isinstance(value, bool):
            raise TypeError(f"`{keyword}` must be a whole number, not {value!r}")
        if not least <= int(value) <= greatest:
            raise ValueError(f"`{keyword}` must be a whole number from {least} to {greatest}, not {value}")
        return int(value)

    return check


def one_of(*choices: str) -> Check:
    def check(keyword: str, value: object) -> str:
        if not isinstance(value, str) or value not in choices:
            raise ValueError(f"`{keyword}` must be one of {', '.join(map(repr, choices))}, not {value!r}")
        return value

    return check


def switch(keyword: str, value: object) -> bool:
    if not cell.is_boolean(value):
        raise TypeError(f"`{keyword}` must be True or False, not {value!r}")
    return bool(value)


def real(keyword: str, value: Any) -> float:
    if not cell.is_number(value):
        raise TypeError(f"`{keyword}` must be a number, not {value!r}")
    if math.isnan(value):
        raise ValueError(f"`{keyword}` must be a number, not NaN")
    return float(value)


def decimal(keyword: str, value: object) -> str:
    """A number as it is written, which the library reads exactly."""
    real(keyword, value)
    return cell.written(value)


def cost(keyword: str, value: object) -> str:
    if not isinstance(value, str) and not cell.is_number(value):
        raise TypeError(f'`{keyword}` must be "auto" or a number, not {value!r}')
    return cell.written(value)


def seconds(keyword: str, value: object) -> float:
    if (number := real(keyword, value)) < 0:
        raise ValueError(f"`{keyword}` must be a number of seconds, 0 or more, such as 2.5")
    return number


def lengths(keyword: str, value: object) -> list[float]:
    return [real(keyword, length) for length in items(value)]


def angles(keyword: str, value: object) -> tuple[float, float]:
    if len(ends := items(value)) != 2:
        raise TypeError(f"`{keyword}` must be a pair of degrees, such as (10, 35), not {value!r}")
    return real(keyword, ends[0]), real(keyword, ends[1])


def period(keyword: str, value: object) -> tuple[str, ...]:
    """Its two ends, as a file would write them."""
    if len(ends := items(value)) != 2 or any(map(cell.is_missing, ends)):
        raise TypeError(f"`{keyword}` must be a pair such as ('2024-01-01', '2024-06-30'), not {value!r}")
    return tuple(cell.written(end).removesuffix(cell.MIDNIGHT) for end in ends)


def executor(keyword: str, value: object) -> Executor:
    if not isinstance(value, Executor):
        raise TypeError(f"`{keyword}` must be a concurrent.futures.Executor, such as client.get_executor()")
    return value


def items(value: object) -> list[Any]:
    """The items of a collection, or else the value alone."""
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str | bytes) else [value]
