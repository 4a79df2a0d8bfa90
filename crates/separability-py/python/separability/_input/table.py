"""A frame, an array or a list of rows, as a list of columns; and finding a column in it."""

import numbers
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from .cell import encodable, is_boolean
from .column import Column, is_from
from .series import encode

_MAX_LISTED = 40


class Unnamed:
    """A frame whose columns are to be found by position, whatever they are called."""

    def __init__(self, frame: Any) -> None:
        self.frame = frame


class Table:
    """Columns are only encoded once they are chosen, so those left out may hold anything."""

    def __init__(self, points: Any, na: Sequence[str] = ()) -> None:
        self.source = points
        self.na = na
        keys, self._values = _split(points)
        self.has_names = keys is not None
        self._keys = [f"x{position}" for position in range(len(self._values))] if keys is None else keys
        self.names = [encodable(str(key)) for key in self._keys]
        self._uses = Counter(self.names)
        self._index = points.index if is_from("pandas", points, "DataFrame", "Series") else None

    def __len__(self) -> int:
        return len(self._values)

    def column(self, position: int) -> Column:
        return self.aligned(self.names[position], self._values[position])

    def values(self, position: int) -> Any:
        """A column as it was given."""
        return self._values[position]

    def append(self, name: str, values: Any) -> int:
        """Add a column that is derived from another, and return its position."""
        self._keys, self._values = [*self._keys, name], [*self._values, values]
        self.names.append(name)
        self._uses[name] += 1
        return len(self) - 1

    def pop(self, position: int) -> Column:
        """Take a column out."""
        column = self.column(position)
        self._uses[self.names[position]] -= 1
        self._keys, self._values, self.names = (
            [*own[:position], *own[position + 1 :]] for own in (self._keys, self._values, self.names)
        )
        return column

    def title(self, position: int) -> str:
        """What an answer calls a column: its name, and its position if another has that name too."""
        name = self.names[position]
        return f"{name} (column {position})" if self._uses[name] > 1 else name

    def aligned(self, name: str, values: Any) -> Column:
        """Encode values that belong to these rows. They are matched by position, so indexes must agree."""
        if is_from("pandas", values, "DataFrame", "Series"):
            if self._index is None:
                self._index = values.index
            elif len(values) == len(self._index) and not values.index.equals(self._index):
                raise ValueError(
                    f"the index of {name!r} differs from that of the other columns; match the rows by index "
                    "with .reindex(frame.index), or by position with .to_numpy()"
                )
        return encode(name, values)._replace(na=self.na)

    def find(self, key: object, setting: str) -> int:
        """The position of the column with this name, or failing that, of this number from 0."""
        found = [position for position, own in enumerate(self._keys) if _is_same(own, key)]
        if len(found) > 1:
            raise ValueError(
                f"several columns are called {key!r}; rename them, or give `{setting}` a position"
            )
        if found:
            return found[0]
        if is_boolean(key):
            raise TypeError(f"`{setting}` takes names or positions, not a mask; give frame.columns[mask]")
        if isinstance(key, numbers.Integral) and -len(self) <= int(key) < len(self):
            return int(key) % len(self)
        raise ValueError(f"there is no column {key!r} for `{setting}`; the columns are {listed(self._keys)}")

    def has_compound_name(self, key: object) -> bool:
        """Whether this is a tuple that names one column, as under a MultiIndex."""
        return isinstance(key, tuple) and any(_is_same(own, key) for own in self._keys)

    def find_all(self, keys: Any, setting: str) -> list[int]:
        if keys is None:
            return []
        is_single = isinstance(keys, str) or not isinstance(keys, Iterable) or self.has_compound_name(keys)
        return [self.find(key, setting) for key in ([keys] if is_single else keys)]


def _is_same(name: object, key: object) -> bool:
    """True is not the name 1. Comparisons with pandas' NA are never true, so it equals only itself."""
    if is_boolean(name) != is_boolean(key) or isinstance(name, tuple) != isinstance(key, tuple):
        return False
    verdict = name is key or name == key
    return is_boolean(verdict) and bool(verdict)


def listed(names: Sequence[object]) -> str:
    more = len(names) - _MAX_LISTED
    return ", ".join(map(repr, names[:_MAX_LISTED])) + (f" and {more} more" if more > 0 else "")


def _split(points: Any) -> tuple[list[Any] | None, list[Any]]:
    """The names of the columns, if they have any, and the columns."""
    if isinstance(points, Unnamed):
        return None, _split(points.frame)[1]
    if is_from("pandas", points, "DataFrame"):
        return list(points.columns), [series for _, series in points.items()]
    if is_from("polars", points, "DataFrame"):
        return points.columns, points.get_columns()
    if is_from("pyarrow", points, "Table", "RecordBatch"):
        return points.column_names, points.columns
    if is_from("pandas", points, "Series") or is_from("polars", points, "Series"):
        return None if points.name in (None, "") else [points.name], [points]
    if isinstance(points, Mapping):
        return list(points), list(points.values())
    for method in ("collect", "compute", "toarray"):
        if hasattr(points, method):
            raise TypeError(f"the rows must be dense and in memory; call .{method}() on them first")
    if hasattr(points, "__array__"):
        return _split_array(points if np.ma.isMaskedArray(points) else np.asarray(points))
    if isinstance(points, str | bytes | Set) or not isinstance(points, Iterable):
        raise TypeError(
            f"give a frame, an array or a list of rows, not {type(points).__name__}; to use a file, read it "
            "with pandas or polars first"
        )
    return None, _split_rows(list(points))


def _split_array(array: Any) -> tuple[list[Any] | None, list[Any]]:
    if array.dtype.names:
        return list(array.dtype.names), [array[name] for name in array.dtype.names]
    if array.ndim not in (1, 2):
        raise ValueError(f"give an array with a row for each point, not one of shape {array.shape}")
    return None, [array] if array.ndim == 1 else list(array.T)


def _split_rows(rows: list[Any]) -> list[Any]:
    is_row = [hasattr(row, "__len__") and not isinstance(row, str | bytes) for row in rows]
    if not any(is_row):
        return [rows] if rows else []
    for position, row in enumerate(rows):
        if isinstance(row, Mapping | Set):
            raise TypeError(
                f"a row must be a sequence, not {type(row).__name__}; make a frame of the records"
            )
        if not is_row[position] or len(row) != len(rows[0]):
            raise ValueError(f"the rows differ in length, first at row {position}; use None for a gap")
    return list(zip(*rows, strict=True))
