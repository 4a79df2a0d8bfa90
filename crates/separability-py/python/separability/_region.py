"""From a new table to the library's test of which rows a stored answer holds."""

import numpy as np

from . import _native
from ._input.column import Column, Mask
from ._input.table import Table, listed
from ._layout import Layout


def region(stored: str, layout: Layout) -> _native.Region:
    """The region of a stored answer, on columns of the types that were searched."""
    return _native.Region(stored, _typed(layout))


def contains(stored: str, layout: Layout, table: Table) -> Mask:
    if len(table) == 0:
        return np.zeros(0, np.bool_)
    columns = [
        _column(layout, table, name, index)._replace(name=name, is_categorical=is_categorical)
        for name, index, is_categorical in region(stored, layout).columns()
    ]
    # Categories go by their spelling where both tables have text, and otherwise by their value.
    typed = _typed(layout) + [column.name for column in columns if column.kind != "text"]
    # A shape that tests no column still needs one for the number of rows.
    columns = columns or [table.column(0)._replace(is_categorical=True)]
    return np.frombuffer(
        _native.Region(stored, typed).contains(columns, layout.exact_labels), np.bool_
    ).copy()


def _typed(layout: Layout) -> list[str]:
    return [layout.names[index] for index in layout.typed]


def _column(layout: Layout, table: Table, name: str, index: int | None) -> Column:
    """A coordinate is found as the layout says, and a scan's time by its name alone."""
    if index is not None:
        return layout.column_of(table, index)
    if table.names.count(name) != 1:
        raise ValueError(
            f"the cluster's period needs one column called {name!r}, among {listed(table.names)}"
        )
    return table.column(table.names.index(name))
