"""A grid of weights, or a picture's mask, as a table with a row for each cell, in reading order."""

from typing import Any

import numpy as np

from .column import Column
from .table import Table

# The keywords that choose among a table's columns or classes.
_OF_A_TABLE = ("labels", "outcome", "target", "weights", "coords", "drop", "count")


def with_matrix_read(keywords: dict[str, Any]) -> dict[str, Any]:
    """The keywords of `weighted`, whose `points` are a grid of weights."""
    _refuse(keywords, _OF_A_TABLE, "with `matrix` the cells are the weights")
    grid = Table(keywords["points"])
    columns = [grid.values(position) for position in range(len(grid))]
    dtypes = {getattr(column, "dtype", None) for column in columns}
    if len(dtypes) == 1 and isinstance(dtypes.pop(), np.dtype):
        weights: Any = np.ma.column_stack(columns).reshape(-1)
    else:
        # One array would round the integers of one column to suit the floats of another.
        weights = [cell for row in zip(*columns, strict=True) for cell in row]
    places = _places(len(columns[0]) if columns else 0, len(columns))
    return keywords | {"points": places | {"weight": weights}, "weights": "weight"}


def with_mask_read(keywords: dict[str, Any], mask: Any) -> dict[str, Any]:
    """The keywords of `rect`, with the mask's pixels as the points and their labels."""
    _refuse(keywords, (*_OF_A_TABLE, "na"), "a `mask` has its own coordinates and classes")
    try:
        pixels = np.ma.filled(np.ma.asarray(mask), 0)
    except ValueError:
        raise ValueError("the rows of `mask` differ in length") from None
    if pixels.ndim != 2 or not ((pixels == 0) | (pixels == 1)).all():
        raise ValueError("`mask` takes a two-dimensional array of booleans, such as `image > 0`")
    labels = Column("pixel", pixels.size, "text", pixels.astype(np.uint32).tobytes(), texts=["0", "1"])
    return keywords | {"points": _places(*pixels.shape), "labels": labels, "target": "1", "mask": True}


def _places(height: int, width: int) -> dict[str, Any]:
    return {"x": np.tile(np.arange(width), height), "y": np.repeat(np.arange(height), width)}


def _refuse(keywords: dict[str, Any], unwanted: tuple[str, ...], reason: str) -> None:
    for keyword in unwanted:
        if keywords.get(keyword) is not None:
            raise ValueError(f"{reason}; leave out `{keyword}`")
