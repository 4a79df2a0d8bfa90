"""The rows that a stored answer holds: tested in a new table, or written as SQL or a query."""

import numpy as np

from . import _native
from ._input.column import Mask
from ._input.table import Table, listed
from ._layout import Layout
from ._warning import Note, warn

# Programs often ask about a few rows at a time. This many seldom lack a category with a share of 5%.
_ROWS_TO_EXPECT_A_CATEGORY = 100


def region(stored: str, layout: Layout) -> _native.Region:
    """The region of a stored answer, on columns of the types that were searched."""
    return _native.Region(stored, _typed(layout))


def contains(stored: str, layout: Layout, table: Table) -> Mask:
    if len(table) == 0:
        return np.zeros(0, np.bool_)
    tested = region(stored, layout).columns()
    # The time comes first, as it may stand among the coordinates of rows without names.
    times = [layout.time_in(table, name) for name, index, _ in tested if index is None]
    coordinates = iter(layout.coordinates_in(table, [index for _, index, _ in tested if index is not None]))
    columns = [
        (times[0] if index is None else next(coordinates))._replace(name=name, is_categorical=is_categorical)
        for name, index, is_categorical in tested
    ]
    # Categories go by their spelling where both tables have text, and otherwise by their value.
    typed = _typed(layout) + [column.name for column in columns if column.kind != "text"]
    # A shape that tests no column still needs one for the number of rows.
    columns = columns or [table.column(0)._replace(is_categorical=True)]
    flags, notes = _native.Region(stored, typed).contains(columns, layout.exact_labels)
    for code, text in notes:
        if code != "categories_absent" or len(flags) >= _ROWS_TO_EXPECT_A_CATEGORY:
            warn(Note(code, text))
    return np.frombuffer(flags, np.bool_).copy()


def sql(stored: str, layout: Layout) -> str:
    return _for_formula(stored, layout).sql()


def query(stored: str, layout: Layout) -> str:
    own = _for_formula(stored, layout)
    if converted := [name for name, _, _ in own.columns() if name in layout.converted]:
        text = (
            f"the query may give other rows, or fail, unless the frame holds {listed(converted)} as the "
            "search read them: as numbers, times without a zone or unpadded text, with NaN for each missing "
            "value; `contains` takes the frame as it is"
        )
        warn(Note("values_converted", text))
    return own.query()


def _for_formula(stored: str, layout: Layout) -> _native.Region:
    own = region(stored, layout)
    if note := own.note_on_formula():
        warn(Note(*note))
    return own


def _typed(layout: Layout) -> list[str]:
    return [layout.names[index] for index in layout.typed]
