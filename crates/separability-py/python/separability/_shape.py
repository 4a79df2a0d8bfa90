"""One rule, rectangle, box or cluster."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _format_1, _native, _region, _stored
from ._input.table import Table
from ._layout import Layout
from ._question import Question

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Place = dict[str, Any]
"""Where a shape lies, as `Place` in `place.rs` gives it."""

# The fields of the JSON that are held as arrays.
_POSITIONS = ("members", "holdout_rows")


class Origin(NamedTuple):
    """The search that found a shape, with its rows. It is not pickled."""

    question: Question
    answer: _native.Answer
    fields: dict[str, Any]
    """The JSON of the whole answer."""
    features: Callable[[bool], list[dict[str, Any]] | None]
    """The GeoJSON features of the shapes, or with True of the curve's steps; None outside a plane."""
    position: int = 0
    """The shape's place among the answer's shapes, or among the steps of its curve."""
    is_step: bool = False


class Shape:
    """A rule, rectangle, box or cluster: a `Result`, one of its `shapes`, or a step of its `curve`.

    Each field of `to_dict` is also an attribute. These are the main ones.

    Attributes
    ----------
    value, upper_bound : int or float
        The shape's score, and a bound on that of every allowed shape.
    optimal : bool
        Whether it is proven that no shape is better.
    members : numpy.ndarray
        The positions of its rows, as for ``frame.iloc``. A step of a curve has no members, and none of
        the three attributes above.
    precision, recall : float or None
        The share of the members that are of the class, and of the class that are members. Held-out rows are
        members too, but count only in `holdout`.
    class_inside, others_inside : int, float or None
        How much of the class it holds, and how much of the rest.
    holdout : dict
        Such figures for the rows that were held out, if any were.
    mean_inside, mean_outside : float
        For an outcome or signed weights, the mean of the members and of the other rows.
    limits : list of dict or None
        For a rule, each ``column`` with its ``min`` and ``max``, or its ``values``.
    corners : list or None
        For a rectangle, its corners counter-clockwise. A box has ``min`` and ``max``, and a circle
        ``centre`` and ``radius``.
    """

    value: float
    upper_bound: float
    optimal: bool
    members: NDArray[np.intp]
    precision: float | None
    recall: float | None
    class_inside: float | None
    others_inside: float | None

    def __init__(
        self, fields: dict[str, Any], place: Place | None, layout: Layout, origin: Origin | None
    ) -> None:
        self._fields = dict(fields)
        for name in fields.keys() & _POSITIONS:
            self._fields[name] = np.asarray(fields[name], dtype=np.intp)
            self._fields[name].flags.writeable = False
        self._place = place
        self._layout = layout
        self._origin = origin

    def __getattr__(self, name: str) -> Any:
        try:
            return self.__dict__["_fields"][name]
        except KeyError:
            advice = "; a curve's steps list none, so use contains()" if name == "members" else ""
            raise AttributeError(f"this shape has no {name!r}{advice}", name=name, obj=self) from None

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._fields} - {"class"})

    def to_dict(self) -> dict[str, Any]:
        """Return what the command's ``--json`` prints for this shape, parsed."""
        return {name: _plain(value) for name, value in self._fields.items()}

    def contains(self, points: Any) -> NDArray[np.bool_]:
        """Say for each row whether it lies inside the shape or on its boundary.

        Parameters
        ----------
        points : frame, array or list of rows
            Columns are matched by name if they had names in the search too, and otherwise by position. A row
            that lacks a value which the shape tests is outside. A cluster with a period also needs the times.

        Examples
        --------
        >>> import separability as sep
        >>> sep.box([1, 2, 3, 9], ["a", "a", "a", "b"]).contains([2.5, 3, 7, None])
        array([ True,  True, False, False])
        """
        return _region.contains(self._stored_answer, self._layout, Table(points))

    def to_sql(self) -> str:
        """Return the shape as a condition for a ``WHERE`` clause, in standard SQL.

        Names are in double quotes and text in single ones, so both stay text whatever they hold.

        Examples
        --------
        >>> import separability as sep
        >>> print(sep.subgroup({"name": ["O'Neil", "Ray"]}, [1, 0], target=1).to_sql())
        "name" = 'O''Neil'
        """
        return _region.sql(self._stored_answer, self._layout)

    def to_query(self) -> str:
        """Return the shape as an expression for ``pandas.DataFrame.query``.

        It compares the values as the search read them, and warns if the frame held them otherwise: as padded
        text, say, or as the intervals of ``pandas.cut``.

        Examples
        --------
        >>> import separability as sep
        >>> sep.subgroup({"age": [25, 35, 45]}, [1, 1, 0], target=1).to_query()
        '`age` <= 40'
        """
        return _region.query(self._stored_answer, self._layout)

    def plot(self, ax: Axes | None = None, *, coords: Sequence[str] | None = None) -> Axes:
        """Draw the shape over the rows that were searched, with matplotlib, and return the axes.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. The default is a new figure.
        coords : one or two names, optional
            The columns to draw. The default is the first two that the shape limits.
        """
        from . import _plot

        return _plot.draw_shapes([self], ax, coords)

    def _member_rows(self) -> NDArray[np.intp]:
        return self.members

    @cached_property
    def _stored_answer(self) -> str:
        """The shape as the library stores it, with every digit."""
        assert self._origin is not None, "a pickle holds its stored answer"
        return self._origin.answer.stored(self._origin.position, self._origin.is_step)

    @cached_property
    def _features(self) -> list[dict[str, Any]] | None:
        """Its GeoJSON feature, or none if there is no shape; None unless its family lies in a plane."""
        if self._origin is None:
            return None
        features = self._origin.features(self._origin.is_step)
        return None if features is None else features[self._origin.position :][:1]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The shape as a GeoJSON feature, for shapely and its kin, if it lies on two coordinates."""
        if not self._features:
            raise AttributeError("__geo_interface__")
        feature: dict[str, Any] = _plain(self._features[0])
        return feature

    def __str__(self) -> str:
        if self._place is None:
            return "no shape"
        if "words" in self._place:
            return str(self._place["words"])
        if "centre" in self._place or "corners" not in self._place:
            return _region.region(self._stored_answer, self._layout).words()
        corners = ", ".join(f"({', '.join(f'{at:.6g}' for at in c)})" for c in self._place["corners"])
        return f"{'rectangle' if 'direction' in self._place else 'box'} with corners {corners}"

    def __repr__(self) -> str:
        figures = [(name, self._fields.get(name)) for name in ("value", "precision", "recall")]
        return f"<{self}: {', '.join(f'{name} {at:.4g}' for name, at in figures if at is not None)}>"

    def __getstate__(self) -> dict[str, Any]:
        fields = Shape.to_dict(self)
        state = {
            "fields": fields,
            "place": self._place,
            "layout": self._layout._asdict(),
            "features": self._features,
            "stored_answer": self._stored_answer,
        }
        return _stored.stamped(state)

    def __setstate__(self, state: dict[str, Any]) -> None:
        state = _stored.opened(state)
        Shape.__init__(self, state["fields"], state["place"], Layout(**state["layout"]), None)
        self._features = state.get("features")
        self._stored_answer = state.get("stored_answer") or _format_1.stored_answer(state)


def feature_collection(shapes: Sequence[Shape]) -> dict[str, Any]:
    """The `__geo_interface__` of several shapes."""
    if any(shape._features is None for shape in shapes):
        raise AttributeError("__geo_interface__")
    features = [feature for shape in shapes for feature in shape._features or []]
    return {"type": "FeatureCollection", "features": _plain(features)}


def _plain(value: Any) -> Any:
    """A copy of a field, with lists in place of arrays."""
    if isinstance(value, dict):
        return {name: _plain(inner) for name, inner in value.items()}
    if isinstance(value, list):
        return list(map(_plain, value))
    return value.tolist() if isinstance(value, np.ndarray) else value
