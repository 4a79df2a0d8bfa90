"""What a shape remembers of the table that it came from, so as to find the same columns in another."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self

import numpy as np

from . import _native
from ._input import geography
from ._input.column import Column
from ._input.table import Table, listed
from ._question import Question


class Layout(NamedTuple):
    """The first three lists have an entry for each column that was searched."""

    names: list[str]
    notations: list[str]
    in_question: list[int]
    """The column's place in the question, which may also have had identifiers."""
    in_table: list[int]
    """For each column of the question, its place in the table."""
    width: int
    has_names: bool
    exact_labels: bool
    typed: Sequence[int] = ()
    """The searched columns that were not text."""
    conventions: Mapping[int, str] = {}
    """How the searched columns of text wrote their numbers or dates. A few new rows may not show it."""
    na: Sequence[str] = ()
    crs: str | None = None

    @classmethod
    def of(cls, answer: _native.Answer, question: Question, table: Table, positions: list[int]) -> Self:
        searched = answer.columns()
        columns = [question.columns[place] for place, _ in searched]
        texts = {index: column for index, column in enumerate(columns) if column.kind == "text"}
        return cls(
            names=[column.name for column in columns],
            notations=[notation for _, notation in searched],
            in_question=[place for place, _ in searched],
            in_table=positions,
            width=len(table),
            has_names=table.has_names,
            exact_labels=question.settings["exact_labels"],
            typed=[index for index in range(len(columns)) if index not in texts],
            conventions={index: _convention(column, searched[index][1]) for index, column in texts.items()},
            na=table.na,
            crs=question.crs,
        )

    def column_of(self, table: Table, index: int) -> Column:
        """A searched column in a new table: by name if both have names, and otherwise by position."""
        geography.add_axes(table, self.names, self.crs)
        find = self._by_name if self.has_names and table.has_names else self._by_position
        column = table.column(find(table, index))
        return column._replace(convention=self.conventions.get(index, ""), na=self.na)

    def _by_name(self, table: Table, index: int) -> int:
        name, position = self.names[index], self.in_table[self.in_question[index]]
        if table.names.count(name) == 1:
            return table.names.index(name)
        if len(table) == self.width and name in (table.names[position], table.title(position)):
            return position
        raise ValueError(f"the shape needs one column called {name!r}, among {listed(table.names)}")

    def _by_position(self, table: Table, index: int) -> int:
        place = self.in_question[index]
        if (
            self.has_names
            and len(table) == len(self.in_table) == self.width
            and self.in_table[place] != place
        ):
            raise ValueError(
                "the rows could be in the order of `coords` or in that of the table; name their columns"
            )
        if len(table) == self.width:
            return self.in_table[place]
        if len(table) == len(self.in_table):
            return place
        raise ValueError(
            f"give a row of {len(self.in_table)} values for each point, not of {len(table)}; a single point "
            "goes in a list of its own"
        )


def _convention(column: Column, notation: str) -> str:
    """The one convention under which a column of text reads as it does by itself, if there is just one."""
    if column.is_categorical or column.convention:
        return column.convention
    codes = np.unique(np.frombuffer(column.data, np.uint32))
    spellings = column._replace(rows=len(codes), data=codes.tobytes())

    def reading(convention: str) -> bytes | None:
        try:
            return _native.doubles(spellings._replace(convention=convention))
        except ValueError:
            return None

    own = reading("")
    choices = ("point", "comma") if notation == "plain" else ("dmy", "mdy")
    fitting = [choice for choice in choices if own is not None and reading(choice) == own]
    return fitting[0] if len(fitting) == 1 else ""
