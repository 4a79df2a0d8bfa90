"""A column as the bytes that the native module reads."""

import sys
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Mask = NDArray[np.bool_]


class Column(NamedTuple):
    """A snapshot of a column, which later changes to its source do not touch."""

    name: str
    rows: int
    kind: str
    """The array type of `data`; or "text", "numerals" or "booleans", for 32-bit indices into `texts`."""
    data: bytes
    missing: bytes = b""
    """For an array type, a flag for each row, or nothing if there is no gap."""
    texts: Sequence[str] = ()
    exponent: int = 0
    """Integers count units of ten to this power."""
    notation: str = "plain"
    """"plain", "date" (days since 1970), "datetime" (seconds since 1970) or "time" (since midnight)."""
    is_categorical: bool = False
    """Whether a subgroup must take it as categories, whatever they look like."""
    convention: str = ""
    """For text, what is not to be found from the cells: the decimal mark ("point" or "comma"), the order of
    day and month ("dmy" or "mdy"), or that each value is a category, even NA ("declared")."""
    was_zoned: bool = False
    """Whether its instants were taken to UTC from another zone."""
    has_objects: bool = False
    """Whether some of its texts stand for other objects, such as the intervals of `pandas.cut`."""
    na: Sequence[str] = ()
    """Further values that stand for a gap."""


def is_from(library: str, value: object, *classes: str) -> bool:
    """Whether a value is of one of these classes of a library, which need not be installed."""
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, name) for name in classes))
