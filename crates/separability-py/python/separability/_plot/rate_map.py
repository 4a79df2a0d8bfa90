"""A scan's map of rates on matplotlib's axes. The native module says what to draw, as it does for the SVG."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from .. import _native
from .._shape import Shape
from .style import literal, show_dates

# The discs' areas together, and the least and greatest of one, in square points.
_ALL_DISCS = 5000.0
_DISC_AREAS = (4.0, 450.0)
_IN_PERIOD = "#ef8a62"
_AT_OTHER_TIMES = "#999999"


def draw_rates(shapes: Sequence[Shape], ax: Axes | None) -> Axes | None:
    """Draw clusters on the rates of the first one's period. None if they are no clusters on a map.

    On a new figure, a space-time cluster also gets its cases over time.
    """
    origin = shapes[0]._origin
    if origin is None or "observed" not in shapes[0]._fields or set(shapes[0]._layout.notations) != {"plain"}:
        return None
    drawn = [shape._origin.position for shape in shapes if shape._origin is not None]
    picture = json.loads(_native.rate_map(origin.answer, drawn[0]))
    if picture is None:
        return None
    if ax is None:
        ax = _new_figure(picture)

    spots = sorted(picture["spots"], key=lambda spot: (spot["is_member"], -spot["cases"][1]))
    _districts([spot for spot in spots if spot["rings"]], ax)
    _discs([spot for spot in spots if not spot["rings"]], ax)
    _outlines(picture, drawn, ax)
    keys = [_key(name, colour, "white") for name, colour in picture["legend"]]
    keys.append(_key("in the cluster" if picture["steps"] else "in a cluster", "white", "black"))
    period = shapes[0]._fields.get("period")
    title = period and " to ".join(map(str, dict.fromkeys(period)))
    ax.legend(handles=keys, title=title, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    x_name, y_name = map(literal, shapes[0]._layout.names[:2])
    ax.set(xlabel=x_name, ylabel=y_name, aspect=picture["aspect"])
    # Projected coordinates have long labels.
    ax.locator_params(axis="x", nbins=5)
    ax.autoscale_view()
    return ax


def _new_figure(picture: dict[str, Any]) -> Axes:
    """The axes for the map, beside any cases over time."""
    from matplotlib import pyplot

    panels = 2 if picture["steps"] else 1
    figure, _ = pyplot.subplots(1, panels, figsize=(2.5 + 5 * panels, 4.5), layout="constrained")
    if picture["steps"]:
        _over_time(picture["steps"], picture["is_dated"], figure.axes[1])
    return figure.axes[0]


def _outlines(picture: dict[str, Any], drawn: list[int], ax: Axes) -> None:
    outlines = {index: picture["outlines"][index] for index in drawn if index < len(picture["outlines"])}
    for index, ring in outlines.items():
        is_of_other_time = bool(picture["steps"]) and index != drawn[0]
        ax.add_patch(Polygon(ring, fill=False, linewidth=1.5, linestyle="--" if is_of_other_time else "-"))
        if len(outlines) > 1:
            badge = {"boxstyle": "circle,pad=0.2", "facecolor": "white"}
            top = max(ring, key=lambda corner: corner[1])
            ax.text(top[0], top[1], str(index + 1), ha="center", va="center", size=8, bbox=badge)


def _key(name: str, colour: str, edge: str) -> Line2D:
    return Line2D([], [], label=name, linestyle="", marker="o", ms=9, mfc=colour, mec=edge)


def _style(spots: list[dict[str, Any]]) -> dict[str, Any]:
    return {
        "facecolors": [spot["colour"] for spot in spots],
        "edgecolors": ["black" if spot["is_member"] else "white" for spot in spots],
        "linewidths": [0.9 if spot["is_member"] else 0.4 for spot in spots],
    }


def _discs(spots: list[dict[str, Any]], ax: Axes) -> None:
    if spots:
        expected = np.array([spot["cases"][1] for spot in spots])
        areas = np.clip(_ALL_DISCS * expected / (expected.sum() or 1), *_DISC_AREAS)
        x, y = np.array([spot["place"] for spot in spots]).T
        ax.scatter(x, y, s=areas, **_style(spots))


def _districts(spots: list[dict[str, Any]], ax: Axes) -> None:
    if spots:
        rings = [[Path([*ring, ring[0]], closed=True) for ring in spot["rings"]] for spot in spots]
        ax.add_collection(PathCollection([Path.make_compound_path(*own) for own in rings], **_style(spots)))


def _over_time(steps: list[dict[str, Any]], is_dated: bool, ax: Axes) -> None:
    # matplotlib counts dates in days from 1970 too. A day's bar is centred on its tick.
    edges = np.array([*(step["days"][0] for step in steps), steps[-1]["days"][1] + 1]) - 0.5
    observed, expected = np.array([step["cases"] for step in steps]).T
    is_member = np.array([step["is_member"] for step in steps])
    ax.stairs(observed * is_member, edges, fill=True, color=_IN_PERIOD, label="observed in its period")
    ax.stairs(observed * ~is_member, edges, fill=True, color=_AT_OTHER_TIMES, label="observed at other times")
    ax.stairs(expected, edges, baseline=None, color="black", label="expected")
    ax.set(xlabel="time", ylabel="cases at the cluster's locations")
    ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    ax.legend(frameon=False)
    if is_dated:
        show_dates(ax.xaxis)
