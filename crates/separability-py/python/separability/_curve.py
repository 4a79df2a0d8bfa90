"""The trade-off between a class and the rest."""

from __future__ import annotations

import base64
import html
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import NDArray

from . import _native, _stored
from ._shape import Shape

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes

_FIGURES = ("class_inside", "others_inside", "precision", "recall")


class Step(Shape):
    """One `Shape` of a `Curve`. A notebook shows it with its summary and a picture."""

    @cached_property
    def _answer(self) -> _native.Answer | None:
        """None in a pickle, which has no rows."""
        return None if self._origin is None else self._origin.answer.step(self._origin.position)

    def summary(self) -> str:
        """Return the step as the command would describe it, or from a pickle its one line.

        Examples
        --------
        >>> import separability as sep
        >>> curve = sep.subgroup({"age": [25, 35, 45, 55, 65]}, list("aabab"), target="a", curve=True).curve
        >>> curve[0].summary().splitlines()[2]
        'A rule of F1 score 0.8 holds 2 of 3 rows of class a and 0 others'
        """
        return repr(self) if self._answer is None else self._answer.summary().rstrip("\n")

    def _repr_svg_(self) -> str | None:
        return None if self._answer is None else self._answer.svg()

    def _repr_html_(self) -> str:
        return as_html(self.summary(), self._repr_svg_())

    def _member_rows(self) -> NDArray[np.intp]:
        return np.frombuffer(b"" if self._answer is None else self._answer.members()[0], np.intp)


def as_html(summary: str, picture: str | None) -> str:
    text = f"<pre>{html.escape(summary)}</pre>"
    if picture is None:
        return text
    # As an image, the picture's styles cannot reach the notebook's.
    source = f"data:image/svg+xml;base64,{base64.b64encode(picture.encode()).decode()}"
    return f'{text}<img alt="The shape over the rows" src="{source}">'


class Curve(Sequence[Shape]):
    """The Pareto front between holding much of the class and holding little of the rest.

    It is a sequence of `Shape`, in which both amounts rise. Each also has a ``summary()``.

    Examples
    --------
    >>> import separability as sep
    >>> curve = sep.subgroup({"age": [25, 35, 45, 55, 65]}, list("aabab"), target="a", curve=True).curve
    >>> [(str(step), step.precision) for step in curve]
    [('age <= 40', 1.0), ('age <= 60', 0.75)]
    """

    def __init__(self, steps: Sequence[Shape]) -> None:
        self._steps = list(steps)

    @overload
    def __getitem__(self, index: int) -> Shape: ...
    @overload
    def __getitem__(self, index: slice) -> Curve: ...
    def __getitem__(self, index: int | slice) -> Shape | Curve:
        return Curve(self._steps[index]) if isinstance(index, slice) else self._steps[index]

    def __len__(self) -> int:
        return len(self._steps)

    def to_frame(self) -> pandas.DataFrame:
        """Return a pandas frame with a row for each step, indexed as the curve is.

        Its columns are ``class_inside``, ``others_inside``, ``precision`` and ``recall``; the same after
        ``holdout_`` if rows were held out; for rules, the number of ``conditions``; and ``description``,
        the shape in words.
        """
        import pandas

        columns = {name: [getattr(step, name) for step in self] for name in _FIGURES}
        if any(hasattr(step, "holdout") for step in self):
            columns |= {f"holdout_{name}": [step.holdout[name] for step in self] for name in _FIGURES}
        if any(hasattr(step, "conditions") for step in self):
            columns["conditions"] = [step.conditions for step in self]
        return pandas.DataFrame({**columns, "description": [str(step) for step in self]})

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw precision against recall with matplotlib, on `ax` or a new figure, and return the axes."""
        from . import _plot

        return _plot.draw_curve(self, ax)

    def __repr__(self) -> str:
        return "\n".join(f"{index:>3} {step!r}" for index, step in enumerate(self)) or "<an empty curve>"

    def __getstate__(self) -> dict[str, Any]:
        return _stored.stamped({"steps": self._steps})

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._steps = _stored.opened(state)["steps"]
