"""Which of a table's columns are the labels, the weights and so on, and which are left to be searched."""

import numbers
from collections.abc import Iterable
from typing import Any

from . import _native
from ._arguments import Arguments
from ._input import cell
from ._input.column import Column, is_from
from ._input.table import Table
from ._warning import Note

# What a column without a name is called, where that is not its keyword.
_DEFAULT_NAMES = {"labels": "label", "weights": "weight", "strata": "stratum"}


class Roles:
    """The columns that the keywords name or hold."""

    def __init__(self, table: Table, arguments: Arguments) -> None:
        self._table = table
        self._arguments = arguments
        # The positions of those that are the table's own.
        self._taken: set[int] = set()
        self._dropped = set(table.find_all(arguments.drop, "drop"))
        given = arguments.roles | (self._unnamed_counts() if arguments.is_scan else {})
        self.columns = {keyword: self._column(keyword, value) for keyword, value in given.items()}
        self.strata = [self._column("strata", value) for value in self._strata()]
        labels = self.columns.get("labels")
        if labels is not None and labels.notation != "plain":
            # Classes that are dates go by their dates, as in a file, and not by their numbers.
            codes, texts = _native.spellings(labels._replace(is_categorical=True), True)
            self.columns["labels"] = Column(labels.name, labels.rows, "text", codes, texts=texts)

    def coordinates(self) -> list[int]:
        """The positions of the columns to search."""
        table, coords, dropped = self._table, self._arguments.coords, self._dropped
        if coords is None:
            return [position for position in range(len(table)) if position not in self._taken | dropped]
        named = table.find_all(coords, "coords")
        for index, position in enumerate(named):
            if position in self._taken or position in named[:index]:
                raise ValueError(f"column {table.names[position]!r} is given twice; take it out of `coords`")
        return [position for position in named if position not in dropped]

    def without_sources(self, positions: list[int], notes: list[Note]) -> list[int]:
        """`frame["y"] > 5` keeps the name "y", and a rule on that column would only repeat the comparison."""
        for keyword, subject in [("labels", "the labels are"), ("outcome", "the outcome is")]:
            values = self._arguments.roles.get(keyword)
            name = None if isinstance(values, Column) else _name_of(values)
            kept = [position for position in positions if self._table.names[position] != name]
            if kept != positions:
                text = f"left out column {name!r}, after which {subject} named; `coords` can name it"
                notes.append(Note("columns_left_out", text))
            positions = kept
        return positions

    def target(self) -> str | None:
        """The class to collect, as the labels would write it. As in Python, True is 1 and False is 0."""
        target, labels = self._arguments.target, self.columns.get("labels")
        if target is None:
            return None
        if cell.is_missing(target):
            raise ValueError("`target` cannot be a missing value, since rows without a label are skipped")
        try:
            name = cell.written(target)
        except TypeError:
            raise TypeError(f"`target` must be one class, not {type(target).__name__}") from None
        if labels is None or isinstance(target, str):
            return name
        if cell.is_instant(target) and name not in labels.texts:
            return name.removesuffix(cell.MIDNIGHT)
        if labels.kind == "booleans" and target in (0, 1):
            return next((text for text in labels.texts if text.capitalize() == str(bool(target))), name)
        if cell.is_boolean(target) and labels.kind != "text":
            return str(int(bool(target)))
        return name

    def _unnamed_counts(self) -> dict[str, str]:
        """A scan's columns that are called as their keywords, and so need not be named."""
        given, model = self._arguments.roles, self._arguments.settings["model"]
        if "labels" in given:
            return {}
        wanted = {"cases"}
        if not given.keys() & {"population", "controls"}:
            baselines = {"poisson": {"population"}, "bernoulli": {"controls"}, "permutation": set()}
            wanted |= baselines.get(model, {"population", "controls"})
        wanted -= given.keys() | {value for value in given.values() if isinstance(value, str)}
        wanted -= {self._table.names[position] for position in self._dropped}
        return {name: name for name in self._table.names if name in wanted}

    def _strata(self) -> list[Any]:
        """One item for each column. A list is several columns if each of its items could be one."""
        table, strata = self._table, self._arguments.strata

        def could_be_column(item: Any) -> bool:
            return item in table.names if isinstance(item, str) else isinstance(item, Iterable)

        if is_from("pandas", strata, "DataFrame") or is_from("polars", strata, "DataFrame"):
            return [strata[name] for name in strata.columns]
        is_list = isinstance(strata, list | tuple) or is_from("pandas", strata, "Index")
        if is_list and (len(strata) != table.column(0).rows or all(map(could_be_column, strata))):
            return list(strata)
        return [] if strata is None else [strata]

    def _column(self, keyword: str, given: Any) -> Column:
        table = self._table
        is_key = isinstance(given, str | numbers.Integral) and not isinstance(given, bool)
        if isinstance(given, Column):
            column = given
        elif is_key or table.has_compound_name(given):
            position = table.find(given, keyword)
            if position in self._taken:
                raise ValueError(f"column {given!r} is given twice; `{keyword}` needs one of its own")
            column = table.column(position)
            self._taken.add(position)
        else:
            column = table.aligned(_name_of(given) or _DEFAULT_NAMES.get(keyword, keyword), given)
            # `frame["y"]` is as much the frame's column as "y" is, and must not be used to predict itself.
            namesakes = [position for position, name in enumerate(table.names) if name == column.name]
            self._taken.update(position for position in namesakes if _agree(table.column(position), column))
        return column._replace(is_categorical=False)


def _name_of(values: Any) -> str | None:
    if is_from("pandas", values, "DataFrame") or is_from("polars", values, "DataFrame"):
        return str(values.columns[0]) if len(values.columns) else None
    name = getattr(values, "name", None)
    return None if name is None else str(name)


def _agree(first: Column, second: Column) -> bool:
    return first.data == second.data and first.texts == second.texts
