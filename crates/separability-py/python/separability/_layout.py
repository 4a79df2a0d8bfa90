"""What a shape remembers of the table that it came from, so as to find the same columns in another."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self

from . import _native
from ._input import geography
from ._input.column import Column
from ._input.reading import convention, is_converted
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
    geometry: str | None = None
    """The column of geometries that the coordinates came from."""
    time_in_table: int | None = None
    """The place of a scan's times, unless they were given apart."""
    time_convention: str = ""
    converted: Sequence[str] = ()
    """The columns that were searched as other values than the table holds."""

    @classmethod
    def of(cls, answer: _native.Answer, question: Question, table: Table, positions: list[int]) -> Self:
        searched = answer.columns()
        columns = [question.columns[place] for place, _ in searched]
        texts = {index: column for index, column in enumerate(columns) if column.kind == "text"}
        time = question.roles.get("time")
        read = [(column, notation) for column, (_, notation) in zip(columns, searched, strict=True)]
        read += [(time, "date")] if time else []
        use_missing = question.settings["use_missing"]
        return cls(
            names=[column.name for column in columns],
            notations=[notation for _, notation in searched],
            in_question=[place for place, _ in searched],
            in_table=positions,
            width=len(table),
            has_names=table.has_names,
            exact_labels=question.settings["exact_labels"],
            typed=[index for index in range(len(columns)) if index not in texts],
            conventions={index: convention(column, searched[index][1]) for index, column in texts.items()},
            na=table.na,
            crs=question.crs,
            geometry=question.geometry.name if question.geometry else None,
            time_in_table=table.names.index(time.name) if time and time.name in table.names else None,
            time_convention=convention(time, "date") if time and time.kind == "text" else "",
            converted=[own.name for own, notation in read if is_converted(own, notation, use_missing)],
        )

    def coordinates_in(self, table: Table, indices: list[int]) -> list[Column]:
        """Searched columns in a new table: by name if both have names, and otherwise by position."""
        find = self._by_name if self._goes_by_name(table) else self._by_position
        axes = None if self.geometry is None else self._axes(table, self.geometry)
        return [
            table.column(find(table, index) if axes is None else axes[index])._replace(
                convention=self.conventions.get(index, ""), na=self.na
            )
            for index in indices
        ]

    def time_in(self, table: Table, name: str) -> Column:
        """A scan's times in a new table. A column that the searched table did not have is taken out."""
        position = table.names.index(name) if table.names.count(name) == 1 else None
        is_added = self.time_in_table is None and len(table) == self.width + 1
        if not self._goes_by_name(table) and is_added:
            column = table.pop(self.width if position is None else position)
        else:
            if position is None and not self._goes_by_name(table) and len(table) == self.width:
                position = self.time_in_table
            if position is None:
                raise ValueError(
                    f"the cluster's period needs one column called {name!r}, among {listed(table.names)}"
                )
            column = table.column(position)
        return column._replace(convention=self.time_convention, na=self.na)

    def _goes_by_name(self, table: Table) -> bool:
        return self.has_names and table.has_names

    def _axes(self, table: Table, geometry: str) -> list[int]:
        """Where a new table has the coordinates that the search took from geometries."""
        if set(self.names) <= set(table.names):
            return list(map(table.names.index, self.names))
        if axes := geography.axes_in(table, geometry, self.crs):
            return axes
        if len(table) == len(self.names) and not self._goes_by_name(table):
            return [0, 1]
        raise ValueError(
            f"the shape needs geometries, or the columns {listed(self.names)}, among {listed(table.names)}"
        )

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
