"""Shapes and curves on matplotlib's axes.

Any shape is drawn as its projection on two columns. Its members are solid and the other rows hollow, so a
row that another column keeps out shows as such. The legend stands above the axes, and says what is left out.
Categories stand at whole numbers, with their rows scattered a little so that they can be seen.
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from contextlib import suppress
from itertools import product
from textwrap import fill
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._table import listed

try:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.patches import Polygon

    from . import _map
except ImportError as error:
    raise ImportError("plot() needs matplotlib; install pyseparability[plot]") from error

if TYPE_CHECKING:
    from ._shape import Origin, Shape

# Of Okabe and Ito's colours, which suit colour-blind readers.
_CLASS_COLOUR = "#d55e00"
_OTHER_COLOUR = "#0072b2"
# More would only darken the same pixels, slowly.
_MAX_POINTS = 50_000
# Half the width of a category, and of the scatter of its rows.
_HALF_WIDTH = 0.45
_JITTER = 0.3
# matplotlib counts dates in days.
_PER_DAY = {"date": 1, "datetime": 86_400}
# The letters that fit across a figure of the default size.
_LINE_LETTERS = 70


class _Axis(NamedTuple):
    column: int | None
    """None for the second axis of a picture with one."""
    values: NDArray[np.float64]
    categories: list[str] | None = None
    divisor: int = 1


def curve(steps: Sequence[Shape], ax: Axes | None) -> Axes:
    ax = _or_new(ax)
    series = {"searched": [step._fields for step in steps]}
    if any(hasattr(step, "holdout") for step in steps):
        series["held out"] = [step.holdout for step in steps]
    for (label, figures), colour in zip(series.items(), (_CLASS_COLOUR, _OTHER_COLOUR), strict=False):
        recall, precision = ([step[name] for step in figures] for name in ("recall", "precision"))
        ax.plot(recall, precision, marker=".", color=colour, label=label)
    if len(series) > 1:
        ax.legend()
    ax.set(xlabel="recall", ylabel="precision", xlim=(0, 1.02), ylim=(0, 1.02))
    return ax


def shapes(drawn: Sequence[Shape], ax: Axes | None, coords: Sequence[str] | None) -> Axes:
    drawn = [part for shape in drawn for part in _parts(shape)]
    first = drawn[0]
    if coords is None and (map_axes := _map.rates(drawn, list(map(_literal, first._layout.names)), ax)):
        return map_axes
    axes = [_axis(drawn, index) for index in _chosen(first, coords)]
    ax = _or_new(ax)
    keys, remarks = _scatter(drawn, axes, ax)
    _legend(ax, keys, [*_hidden_columns(drawn, axes), *remarks])
    for shape in drawn:
        for ring in _rings(shape, axes):
            corners = np.array(ring) / [axis.divisor for axis in axes]
            ax.add_patch(Polygon(corners, facecolor="#00000014", edgecolor="black", linewidth=1.5))
    for axis, side in zip(axes, (ax.xaxis, ax.yaxis), strict=True):
        if axis.categories is not None:
            side.set_ticks(range(len(axis.categories)), list(map(_literal, axis.categories)))
            if (
                side is ax.xaxis
                and len(axis.categories) * max(map(len, axis.categories), default=0) > _LINE_LETTERS
            ):
                side.set_tick_params(labelrotation=90)
        if axis.column is not None:
            side.set_label_text(_literal(first._layout.names[axis.column]))
            if first._layout.notations[axis.column] in _PER_DAY and axis.categories is None:
                side.axis_date()
    ax.autoscale_view()
    return ax


def _or_new(ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(layout="constrained")
    return ax


def _literal(text: str) -> str:
    """Keep matplotlib from reading a user's text as mathematics."""
    return text.replace("$", r"\$")


def _parts(shape: Shape) -> list[Shape]:
    """The rules of a set, each to be drawn as one rule is; or any other shape by itself."""
    parts = []
    for limits in (shape._place or {}).get("rules", []):
        parts.append(object.__new__(type(shape)))
        vars(parts[-1]).update(vars(shape), _place={"limits": limits})
    return parts or [shape]


def _limits(shape: Shape) -> dict[int, dict[str, Any]]:
    return {limit["column"]: limit for limit in (shape._place or {}).get("limits", [])}


def _chosen(shape: Shape, coords: Sequence[str] | None) -> list[int | None]:
    names = shape._layout.names
    if coords is None:
        return [*(_limits(shape) or range(len(names))), None, None][:2]
    coords = [coords] if isinstance(coords, str) else list(map(str, coords))
    if not 1 <= len(coords) <= 2 or not set(coords) <= set(names):
        raise ValueError(f"`coords` must be one or two of {listed(names)}")
    return [*map(names.index, coords), None][:2]


def _axis(drawn: Sequence[Shape], index: int | None) -> _Axis:
    first = drawn[0]
    rows = 0 if first._origin is None else first._origin.question.columns[0].rows
    jitter = np.random.default_rng(index or 0).uniform(-_JITTER, _JITTER, rows)
    if index is None:
        return _Axis(None, np.random.default_rng(len(first._layout.names)).permutation(jitter), [""])
    named = [value for shape in drawn for value in _limits(shape).get(index, {}).get("values", [])]
    divisor = _PER_DAY.get(first._layout.notations[index], 1)
    if first._origin is None:
        return _Axis(index, jitter, list(dict.fromkeys(named)) or None, divisor)
    column = first._searched(index)
    if not named and not column.is_categorical:
        with suppress(ValueError):
            return _Axis(index, np.frombuffer(_native.doubles(column)), None, divisor)
    data, names = _native.spellings(column._replace(is_categorical=True), first._layout.exact_labels)
    codes = np.frombuffer(data, np.uint32)
    return _Axis(index, np.where(codes < len(names), codes + jitter, np.nan), names)


def _scatter(
    drawn: Sequence[Shape], axes: list[_Axis], ax: Axes
) -> tuple[list[tuple[Artist, str]], list[str]]:
    """Draw the rows. Returns the keys of the legend, and remarks on the rows that are not there."""
    origin = drawn[0]._origin
    if origin is None:
        return [], []
    x, y = (axis.values / axis.divisor for axis in axes)
    is_member = np.zeros(len(x), np.bool_)
    for shape in drawn:
        is_member[shape._member_rows()] = True
    has_place = ~(np.isnan(x) | np.isnan(y))
    is_shown = has_place & (np.random.default_rng(0).random(len(x)) * len(x) < _MAX_POINTS)
    groups = _groups(origin)
    keys: list[tuple[Artist, str]] = []
    for (name, rows), colour in zip(groups, (_OTHER_COLOUR, _CLASS_COLOUR), strict=True):
        for among, words, face in ((~is_member, "not a member", "none"), (is_member, "member", colour)):
            if (shown := rows & among & is_shown).any():
                marks = ax.scatter(
                    x[shown], y[shown], s=14, facecolors=face, edgecolors=colour, linewidths=0.6, alpha=0.8
                )
                keys.insert(0, (marks, f"{name}, {words}"))
    remarks = []
    if (unplaced := (groups[0][1] | groups[1][1]) & ~has_place).any():
        counts = f"{unplaced.sum()} of the rows, with {(unplaced & is_member).sum()} of the members"
        remarks.append(f"Not drawn for want of a value: {counts}.")
    if len(x) > _MAX_POINTS:
        remarks.append(f"A random {_MAX_POINTS / len(x):.0%} of the rows are drawn.")
    return keys, remarks


def _hidden_columns(drawn: Sequence[Shape], axes: list[_Axis]) -> list[str]:
    """A remark on the columns that decide who is a member, but are not drawn; if there are any."""
    names = drawn[0]._layout.names
    places = [shape._place for shape in drawn if shape._place is not None]
    used = {column for shape in drawn for column in _limits(shape)}
    if any("corners" in place for place in places):
        used = set(range(len(names)))
    hidden = sorted(used - {axis.column for axis in axes})
    if not hidden:
        return []
    counts = f"{len(used) - len(hidden)} of the {len(used)} columns that decide"
    return [f"Drawn on {counts}. Not shown: {listed([names[column] for column in hidden])}."]


def _legend(ax: Axes, keys: list[tuple[Artist, str]], remarks: list[str]) -> None:
    if keys or remarks:
        # Labels that are given here are shown even if they start with an underscore.
        ax.legend(
            [marks for marks, _ in keys],
            [_literal(name) for _, name in keys],
            title=_literal("\n".join(fill(remark, _LINE_LETTERS) for remark in remarks)),
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=2,
            alignment="left",
            frameon=False,
        )


def _groups(origin: Origin) -> list[tuple[str, NDArray[np.bool_]]]:
    """The rows that count against a shape, and those that count for it, each with a name."""
    if (outcome := origin.question.outcome) is not None:
        values = np.frombuffer(_native.doubles(outcome))
        answer = json.loads(origin.answer.json)
        sides = [
            (f"{outcome.name} ≤ its mean", values <= (mean := answer["outcome_mean"] or 0)),
            (f"{outcome.name} > its mean", values > mean),
        ]
        return sides[::-1] if answer["outcome_direction"] == "low" else sides
    column = origin.question.cases or origin.question.weights
    classes = origin.answer.classes()
    if classes is not None or column is None:
        codes = np.frombuffer(classes or b"", np.uint8)
        return [("others", codes == 0), (origin.target or "the class", codes == 1)]
    values = np.frombuffer(_native.doubles(column))
    return [(f"{column.name} ≤ 0", values <= 0), (f"{column.name} > 0", values > 0)]


def _rings(shape: Shape, axes: list[_Axis]) -> list[list[tuple[float, float]]]:
    if shape._place is None:
        return []
    x, y = (axis.column for axis in axes)
    # A box has only its two extreme corners.
    if len(shape._place.get("corners", ())) > 2 and {x, y} == {0, 1}:
        return [[(corner[x], corner[y]) for corner in shape._place["corners"]]]
    cells = product(*(_spans(shape, axis) for axis in axes))
    return [[(left, low), (right, low), (right, high), (left, high)] for (left, right), (low, high) in cells]


def _spans(shape: Shape, axis: _Axis) -> list[tuple[float, float]]:
    """The stretches of an axis that the shape covers. An open end stops just beyond the rows."""
    limit = {} if axis.column is None else _limits(shape).get(axis.column, {})
    if limit.get("values") == []:
        # Only missing values pass, and they have no place on the axis.
        return []
    if axis.categories is not None:
        passing = limit.get("values", axis.categories)
        return [
            (at - _HALF_WIDTH, at + _HALF_WIDTH) for at, name in enumerate(axis.categories) if name in passing
        ]
    if shape._place is not None and "corners" in shape._place:
        ends = [corner[axis.column] for corner in shape._place["corners"]]
        return [(min(ends), max(ends))]
    least, greatest = (None if limit.get(end) is None else float(limit[end]) for end in ("min", "max"))
    known = np.append(
        axis.values[~np.isnan(axis.values)], [end for end in (least, greatest) if end is not None]
    )
    low, high = (known.min(), known.max()) if known.size else (0.0, 0.0)
    room = (high - low) / 50 or 1.0
    return [(low - room if least is None else least, high + room if greatest is None else greatest)]
