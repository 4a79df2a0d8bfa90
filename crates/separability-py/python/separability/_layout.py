"""What a shape remembers of the table that it came from, so as to find the same columns in another."""

from typing import NamedTuple, Self

from . import _native
from ._column import Column
from ._question import Question
from ._table import Table, listed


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

    @classmethod
    def of(cls, answer: _native.Answer, question: Question, table: Table, positions: list[int]) -> Self:
        searched = answer.columns()
        return cls(
            names=[question.columns[place].name for place, _ in searched],
            notations=[notation for _, notation in searched],
            in_question=[place for place, _ in searched],
            in_table=positions,
            width=len(table),
            has_names=table.has_names,
            exact_labels=question.exact_labels,
        )

    def column_of(self, table: Table, index: int) -> Column:
        """A searched column in a new table: by name if both have names, and otherwise by position."""
        name = self.names[index]
        place = self.in_question[index]
        if self.has_names and table.has_names:
            if table.names.count(name) != 1:
                raise ValueError(f"the shape needs one column called {name!r}, among {listed(table.names)}")
            return table.column(table.names.index(name))
        if len(table) == self.width:
            return table.column(self.in_table[place])
        if len(table) == len(self.in_table):
            return table.column(place)
        raise ValueError(
            f"give a row of {len(self.in_table)} values for each point, not of {len(table)}; a single point "
            "goes in a list of its own"
        )
