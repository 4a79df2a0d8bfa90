"""What a search returns: its best shape, and all else that was asked for."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from . import _frame, _native
from ._curve import Curve, Step, as_html
from ._layout import Layout
from ._question import Question
from ._shape import Origin, Place, Shape, feature_collection
from ._union import Union
from ._warning import Note

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


class Result(Shape):
    """The best `Shape`, with the rest of the answer.

    ``print`` gives the command's summary, and a notebook shows it with a picture. A pickle keeps the answer
    but not the rows, so that the copy draws the shape alone.

    Attributes
    ----------
    target : str or None
        The class that is collected.
    p_value : float or None
        With `permutations`, how often chance does as well.
    shapes : list of Shape
        The shapes of `top`, or else the best one alone. It is empty if nothing can be gained.
    curve : Curve or None
        With ``curve=True``, the whole trade-off. The result itself is then its step with the best F1.
    notes : list of str
        What the command would print as notes, such as the rows that were skipped.
    note_codes : list of str
        The kind of each note, such as "rows_skipped". Programs should match on these.

    Examples
    --------
    >>> import separability as sep
    >>> result = sep.subgroup({"age": [25, 35, 45, 55]}, ["bad", "bad", "good", "good"], target="bad")
    >>> result.target, result.value, result.optimal
    ('bad', 1, True)
    >>> result.shapes
    [<age <= 40: value 1, precision 1, recall 1>]
    """

    shapes: list[Shape]
    curve: Curve | None
    notes: list[str]

    @classmethod
    def _of(cls, answer: _native.Answer, question: Question, layout: Layout) -> Self:
        fields = json.loads(answer.json)
        if layout.na:
            fields["na"] = [word.strip().lower() for word in layout.na]
        members = [np.frombuffer(rows, np.intp) for rows in answer.members()]
        fields["members"] = members[0]
        for entry, rows in zip(fields.get("shapes", []), members, strict=False):
            entry["members"] = rows
        places, step_places = answer.places()
        origin = Origin(question, answer, fields, cache(lambda of_steps: _features(answer, of_steps)))

        def shapes(
            entries: list[dict[str, Any]], places: list[Place | None], is_step: bool = False
        ) -> list[Shape]:
            return [
                (Step if is_step else Shape)(
                    entry, place, layout, origin._replace(position=index, is_step=is_step)
                )
                for index, (entry, place) in enumerate(zip(entries, places, strict=False))
            ]

        result = cls(fields, places[0], layout, origin)
        listed = shapes(fields.get("shapes", [fields]), places)
        result.shapes = [shape for shape in listed if shape._place is not None]
        result.curve = (
            Curve(shapes(fields["curve"], step_places, is_step=True)) if "curve" in fields else None
        )
        result.notes = []
        result._fields["note_codes"] = []
        return result

    def _add_note(self, note: Note) -> None:
        self.notes.append(note.text)
        self._fields["note_codes"].append(note.code)

    @property
    def target(self) -> str | None:
        name: str | None = self._fields["class"]
        return name

    @property
    def p_value(self) -> float | None:
        p_value: float | None = self._fields.get("significance", {}).get("p_value")
        return p_value

    @property
    def union(self) -> Shape:
        """All the `shapes` as one, with their members and figures together, `contains` and `to_sql`."""
        return Union(self.shapes or [self])

    def to_frame(self) -> pandas.DataFrame:
        """Return a pandas frame with a row for each of the `shapes`, indexed as they are.

        Its columns are ``value``; ``rows``, the number of members, with any that were held out; those of the
        other figures that the question has, such as ``precision``, ``expected`` or ``p_value``; and
        ``description``. Columns that start with ``running_`` are for a shape together with all earlier ones.
        For a scan this is the table of clusters.

        Examples
        --------
        >>> import separability as sep
        >>> found = sep.weighted([1, 2, 3, 4], [2, 3, -9, 1], top=2)
        >>> found.to_frame()[["value", "rows", "running_rows_inside"]].to_numpy().tolist()
        [[5, 2, 2], [1, 1, 3]]
        """
        return _frame.of_shapes(self.shapes)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """All the `shapes` as a GeoJSON feature collection, if they lie on two coordinates."""
        return feature_collection(self.shapes or [self])

    def plot(self, ax: Axes | None = None, *, coords: Sequence[str] | None = None) -> Axes:
        """Draw all the `shapes` as `Shape.plot` does; or the `curve`, if there is one and no `coords`."""
        from . import _plot

        if self.curve is not None and coords is None:
            return self.curve.plot(ax)
        return _plot.draw_shapes(self.shapes or [self], ax, coords)

    @cached_property
    def _summary(self) -> str:
        assert self._origin is not None, "a pickle holds its summary"
        return self._origin.answer.summary().rstrip("\n")

    def __str__(self) -> str:
        return self._summary

    __repr__ = __str__

    def _repr_svg_(self) -> str | None:
        return None if self._origin is None else self._origin.answer.svg()

    def _repr_html_(self) -> str:
        return as_html(self._summary, self._repr_svg_())

    def __getstate__(self) -> dict[str, Any]:
        own = {"shapes": self.shapes, "curve": self.curve, "notes": self.notes, "summary": self._summary}
        return super().__getstate__() | own

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self.shapes = state["shapes"]
        self.curve = state["curve"]
        self.notes = state["notes"]
        self._summary = state["summary"]


def _features(answer: _native.Answer, of_steps: bool) -> list[dict[str, Any]] | None:
    collection = answer.geojson(of_steps)
    return None if collection is None else json.loads(collection)["features"]
