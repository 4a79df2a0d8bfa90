"""The package's warning."""

import inspect
import warnings
from typing import NamedTuple


class SeparabilityWarning(UserWarning):
    """What the command would print as a note: skipped rows, merged labels, a column that was left out.

    Its ``code`` names the kind of note, such as "rows_skipped". Unlike the words, that never changes.

    Examples
    --------
    >>> import warnings
    >>> import separability as sep
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     shape = sep.box([1, None, 3], ["a", "a", "b"])
    >>> caught[0].message.code
    'rows_skipped'
    """

    code: str = ""


class UndecidedWarning(RuntimeWarning):
    """A p-value counts replicates that were not finished.

    It depends on the clock, so it must not stop a program that makes notes on its data errors.
    """

    code: str = ""


class Note(NamedTuple):
    code: str
    text: str


def warn(note: Note) -> None:
    """Warn at the first line on the stack that is not this package's own."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == __package__:
        frame = frame.f_back
        level += 1
    warning = (UndecidedWarning if note.code == "replicates_undecided" else SeparabilityWarning)(note.text)
    warning.code = note.code
    warnings.warn(warning, stacklevel=level)
