"""One column as an axis. Categories stand at whole numbers, with their rows scattered a little."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from matplotlib.axis import Axis
from numpy.typing import NDArray

from .. import _native
from .._input.column import Column
from .._shape import Shape
from .style import LINE_LETTERS, literal, show_dates

# Half the width of the scatter of a category's rows.
_JITTER = 0.3
# matplotlib counts dates in days.
_PER_DAY = {"date": 1, "datetime": 86_400}


class ColumnAxis(NamedTuple):
    column: int | None
    """Its place among the searched columns; None for the second axis of a picture with one."""
    values: NDArray[np.float64]
    """Where each row stands, or NaN. A pickled shape has no rows."""
    categories: list[str] | None = None
    divisor: int = 1
    """Takes a value to matplotlib's units."""


def axis_of(shape: Shape, index: int | None, named: list[str]) -> ColumnAxis:
    """The axis of one of a shape's columns. `named` are the categories that the limits on it name."""
    layout, origin = shape._layout, shape._origin
    rows = 0 if origin is None else origin.question.columns[0].rows
    jitter = np.random.default_rng(len(layout.names) if index is None else index).uniform(
        -_JITTER, _JITTER, rows
    )
    if index is None:
        return ColumnAxis(None, jitter, [""])
    divisor = _PER_DAY.get(layout.notations[index], 1)
    if origin is None:
        return ColumnAxis(index, jitter, list(dict.fromkeys(named)) or None, divisor)
    column = origin.question.columns[layout.in_question[index]]
    if not named and not column.is_categorical:
        with suppress(ValueError):
            return ColumnAxis(index, np.frombuffer(_native.doubles(column)), None, divisor)
    data, names = _native.spellings(column._replace(is_categorical=True), layout.exact_labels)
    ordered = _in_order(names, column)
    ranks = {name: rank for rank, name in enumerate(ordered)}
    # The code of a missing value lies past the last name.
    places = np.array([*map(ranks.get, names), np.nan])
    return ColumnAxis(index, places[np.minimum(np.frombuffer(data, np.uint32), len(names))] + jitter, ordered)


def _in_order(names: list[str], column: Column) -> list[str]:
    """Categories in the order that their type declares, or as numbers if they are, or else as they came."""
    if column.convention == "declared":
        declared = {text: rank for rank, text in enumerate(column.texts)}
        return sorted(names, key=lambda name: declared.get(name, len(declared)))
    with suppress(ValueError):
        return sorted(names, key=float)
    return names


def label(side: Axis, axis: ColumnAxis, shape: Shape) -> None:
    if axis.categories is not None:
        side.set_ticks(range(len(axis.categories)), list(map(literal, axis.categories)))
        letters = len(axis.categories) * max(map(len, axis.categories), default=0)
        if side is side.axes.xaxis and letters > LINE_LETTERS:
            side.set_tick_params(labelrotation=90)
    if axis.column is not None:
        side.set_label_text(literal(shape._layout.names[axis.column]))
        if shape._layout.notations[axis.column] in _PER_DAY and axis.categories is None:
            show_dates(side)
