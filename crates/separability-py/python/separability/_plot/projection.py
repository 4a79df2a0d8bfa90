"""Any shape as its projection on two columns. The legend stands above the axes, and says what is left out."""

from collections.abc import Sequence
from itertools import product
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from .._input.table import listed
from .._shape import Place, Shape
from .axis import ColumnAxis, axis_of, label
from .rate_map import draw_rates
from .rows import draw_rows
from .style import LINE_LETTERS, literal, or_new

# Half the width of a category, which leaves a gap between neighbours.
_HALF_WIDTH = 0.45


def draw_shapes(shapes: Sequence[Shape], ax: Axes | None, coords: Sequence[str] | None) -> Axes:
    first = shapes[0]
    if coords is None and (map_axes := draw_rates(shapes, ax)):
        return map_axes
    names = first._layout.names
    places = [place for shape in shapes for place in _places(shape)]
    axes = [axis_of(first, index, _named_values(places, index)) for index in _chosen(names, places, coords)]
    ax = or_new(ax)
    keys, remarks = draw_rows(shapes, axes, ax)
    _legend(ax, keys, [*_hidden_columns(names, places, axes), *remarks])
    # A rule that limits neither axis would cover the whole picture, and with it the rules that do.
    visible = [place for place in places if _limits(place).keys() & {axis.column for axis in axes}]
    for place in visible or places:
        for ring in _rings(place, axes):
            corners = np.array(ring) / [axis.divisor for axis in axes]
            ax.add_patch(Polygon(corners, facecolor="#00000014", edgecolor="black", linewidth=1.5))
    for axis, side in zip(axes, (ax.xaxis, ax.yaxis), strict=True):
        label(side, axis, first)
    ax.autoscale_view()
    if first._origin is not None and first._origin.question.settings["mask"] and coords is None:
        # As `imshow` shows a picture.
        ax.yaxis.set_inverted(True)
        ax.set_aspect("equal")
    return ax


def _places(shape: Shape) -> list[Place]:
    """One for each rule of a set, and one for any other shape."""
    if shape._place is None:
        return []
    return [{"limits": limits} for limits in shape._place.get("rules", [])] or [shape._place]


def _limits(place: Place) -> dict[int | None, dict[str, Any]]:
    return {limit["column"]: limit for limit in place.get("limits", [])}


def _named_values(places: list[Place], column: int | None) -> list[str]:
    return [value for place in places for value in _limits(place).get(column, {}).get("values", [])]


def _chosen(names: list[str], places: list[Place], coords: Sequence[str] | None) -> list[int | None]:
    """The columns of the two axes."""
    if coords is None:
        limited = dict.fromkeys(column for place in places for column in _limits(place))
        return [*(limited or range(len(names))), None, None][:2]
    coords = [coords] if isinstance(coords, str) else list(map(str, coords))
    if not 1 <= len(coords) <= 2 or not set(coords) <= set(names):
        raise ValueError(f"`coords` must be one or two of {listed(names)}")
    return [*map(names.index, coords), None][:2]


def _hidden_columns(names: list[str], places: list[Place], axes: list[ColumnAxis]) -> list[str]:
    """A remark on the columns that decide who is a member, but are not drawn; if there are any."""
    used = [
        i for i in range(len(names)) if any("corners" in place or i in _limits(place) for place in places)
    ]
    hidden = [names[column] for column in used if all(column != axis.column for axis in axes)]
    if not hidden:
        return []
    counts = f"{len(used) - len(hidden)} of the {len(used)} columns that decide"
    return [f"Drawn on {counts}. Not shown: {listed(hidden)}."]


def _legend(ax: Axes, keys: list[tuple[Artist, str]], remarks: list[str]) -> None:
    if keys or remarks:
        # Labels that are given here are shown even if they start with an underscore.
        ax.legend(
            [marks for marks, _ in keys],
            [literal(name) for _, name in keys],
            title=literal("\n".join(fill(remark, LINE_LETTERS) for remark in remarks)),
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=2,
            alignment="left",
            frameon=False,
        )


def _rings(place: Place, axes: list[ColumnAxis]) -> list[list[tuple[float, float]]]:
    x, y = (axis.column for axis in axes)
    # A box has only its two extreme corners.
    if len(place.get("corners", ())) > 2 and {x, y} == {0, 1}:
        return [[(corner[x], corner[y]) for corner in place["corners"]]]
    cells = product(*(_spans(place, axis) for axis in axes))
    return [[(left, low), (right, low), (right, high), (left, high)] for (left, right), (low, high) in cells]


def _spans(place: Place, axis: ColumnAxis) -> list[tuple[float, float]]:
    """The stretches of an axis that the shape covers. An open end stops just beyond the rows."""
    limit = _limits(place).get(axis.column, {})
    if limit.get("values") == []:
        # Only missing values pass, and they have no place on the axis.
        return []
    if axis.categories is not None:
        passing = limit.get("values", axis.categories)
        return [
            (at - _HALF_WIDTH, at + _HALF_WIDTH) for at, name in enumerate(axis.categories) if name in passing
        ]
    if "corners" in place:
        ends = [corner[axis.column] for corner in place["corners"]]
        return [(min(ends), max(ends))]
    least, greatest = (None if limit.get(end) is None else float(limit[end]) for end in ("min", "max"))
    known = np.append(
        axis.values[~np.isnan(axis.values)], [end for end in (least, greatest) if end is not None]
    )
    low, high = (known.min(), known.max()) if known.size else (0.0, 0.0)
    room = (high - low) / 50 or 1.0
    return [(low - room if least is None else least, high + room if greatest is None else greatest)]
