"""What the library's reader makes of a column's text."""

import re

import numpy as np

from .. import _native
from .column import Column

# Such dates are ordered as text just as they are in time.
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")


def convention(column: Column, notation: str) -> str:
    """The one convention under which a column of text reads as it does by itself, if there is just one."""
    if column.is_categorical or column.convention:
        return column.convention
    spellings = _distinct(column)

    def reading(convention: str) -> bytes | None:
        try:
            return _native.doubles(spellings._replace(convention=convention))
        except ValueError:
            return None

    own = reading("")
    choices = ("point", "comma") if notation == "plain" else ("dmy", "mdy")
    fitting = [choice for choice in choices if own is not None and reading(choice) == own]
    return fitting[0] if len(fitting) == 1 else ""


def is_converted(column: Column, notation: str, use_missing: bool) -> bool:
    """Whether the search saw other values than pandas would compare, so that a query may give other rows."""
    if column.na or column.was_zoned or column.has_objects:
        return True
    if column.kind != "text":
        return False
    if notation != "plain":
        return not all(map(_ISO_DATE.fullmatch, column.texts))
    if any(text != text.strip() for text in column.texts):
        return True
    if not use_missing or column.convention == "declared":
        return False
    # A word such as "NA" passes no set of values either way, but a test for gaps would overlook it.
    _, names = _native.spellings(_distinct(column)._replace(is_categorical=True), False)
    return len(names) < len(column.texts)


def _distinct(column: Column) -> Column:
    """A column with one row for each of its texts."""
    codes = np.arange(len(column.texts), dtype=np.uint32)
    return column._replace(rows=len(codes), data=codes.tobytes())
