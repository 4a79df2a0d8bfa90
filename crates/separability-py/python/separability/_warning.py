"""The package's warning."""

import inspect
import warnings


class SeparabilityWarning(UserWarning):
    """What the command would print as a note: skipped rows, merged labels, a column that was left out."""


def warn(message: str) -> None:
    """Warn at the first line on the stack that is not this package's own."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, SeparabilityWarning, stacklevel=level)
