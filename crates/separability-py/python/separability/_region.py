"""Which points a shape holds, decided without rounding.

A shape of any family is the points that pass all of a few tests. Each test bounds a weighted sum of columns
(one column for a box or a rule, two for a turned rectangle), or names the categories that pass. Columns are
numbered as in the `Layout`. Tests are pickled, and so are dictionaries of plain values.
"""

import math
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from . import _cell, _native
from ._column import Column, Mask
from ._layout import Layout

Test = dict[str, Any]
"""`factors` by column, with `least` and `greatest` as fractions in text or None; or `column` and `values`."""
Columns = Callable[[int], Column]

# The native sums count dates in seconds.
_SECONDS_PER_DAY = 86_400
_NUMERAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,5})?", re.IGNORECASE)
_FRACTIONAL_TIME = re.compile(r"(.*\d:\d\d:\d\d)(\.\d+)")
_KINDS = {"plain": "numbers", "date": "dates", "datetime": "dates", "time": "times of day"}


def tests_of(place: dict[str, Any], layout: Layout, columns: Columns, is_padded: bool) -> list[Test]:
    """The tests of a place from `Answer.places`, whose supports are rows of `columns`.

    A shape that `is_padded` has limits on its size, and so may stand well off from its supports.
    """
    units = [_SECONDS_PER_DAY if notation == "date" else 1 for notation in layout.notations]
    if "limits" in place:
        return [_limit(limit, units[limit["column"]]) for limit in place["limits"]]

    if "direction" in place:
        x, y = map(int, place["direction"])
        axes = [{0: x * units[1], 1: y * units[0]}, {0: -y * units[1], 1: x * units[0]}]
    else:
        axes = [{column: 1} for column in range(len(units))]
    tests = []
    for factors in axes:
        ends = []
        if place["survives_rounding"] or is_padded:
            ends = [
                sum(Fraction(repr(corner[axis])) * units[axis] * factor for axis, factor in factors.items())
                for corner in place["corners"]
            ]
        if not place["survives_rounding"]:
            # The sides pass through the supports, and rounded corners might leave those outside.
            is_support = np.zeros(columns(0).rows, np.bool_)
            is_support[place["supports"]] = True
            sums = _native.Projection(_terms(factors, columns), is_support.tobytes())
            ends += [int(end) * Fraction(10) ** sums.exponent for end in sums.extent() or ()]
        tests.append({"factors": factors, "least": str(min(ends)), "greatest": str(max(ends))})
    return tests


def passes(test: Test, layout: Layout, columns: Columns) -> Mask:
    if "values" in test:
        column = columns(test["column"])
        are_spelt = column.kind == "text" and test["column"] not in layout.typed
        return _is_among(column, test["values"], layout.exact_labels, are_spelt)
    sums = _native.Projection(_terms(test["factors"], columns))
    for index, notation in zip(test["factors"], sums.notations, strict=True):
        wanted = _KINDS[layout.notations[index]]
        if notation is not None and _KINDS[notation] != wanted:
            raise ValueError(f"column {layout.names[index]!r} must hold {wanted}, not {_KINDS[notation]}")
    unit = Fraction(10) ** sums.exponent
    least = None if test["least"] is None else str(math.ceil(Fraction(test["least"]) / unit))
    greatest = None if test["greatest"] is None else str(math.floor(Fraction(test["greatest"]) / unit))
    return np.frombuffer(sums.between(least, greatest), np.bool_)


def _limit(limit: dict[str, Any], unit: int) -> Test:
    if "values" in limit:
        return limit
    least, greatest = (
        None if limit[end] is None else str(Fraction(limit[end]) * unit) for end in ("min", "max")
    )
    return {"factors": {limit["column"]: 1}, "least": least, "greatest": greatest}


def _terms(factors: dict[int, int], columns: Columns) -> list[tuple[Column, str]]:
    return [(columns(index)._replace(is_categorical=False), str(factor)) for index, factor in factors.items()]


def _is_among(column: Column, values: list[str], exact_labels: bool, are_spelt: bool) -> Mask:
    """Categories go by their spelling where both tables have text, and otherwise by their value."""
    codes, names = _native.spellings(column._replace(is_categorical=True), exact_labels)
    key = _shortest if are_spelt else _value
    wanted = set(map(key, values))
    return np.isin(
        np.frombuffer(codes, np.uint32), [c for c, name in enumerate(names) if key(name) in wanted]
    )


def _shortest(text: str) -> str:
    """An instant without the zeros that it has only in the company of finer ones."""
    if match := _FRACTIONAL_TIME.fullmatch(text):
        text = match[1] + match[2].rstrip("0").rstrip(".")
    return text.removesuffix(_cell.MIDNIGHT)


def _value(text: str) -> str | Decimal:
    """As in Python, True is 1 and False is 0."""
    numeral = {"true": "1", "false": "0"}.get(text.lower(), text)
    return Decimal(numeral) if _NUMERAL.fullmatch(numeral) else _shortest(text)
