"""The rows under a shape. Only members are solid, which shows the rows that a hidden column keeps out."""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes

from .. import _native
from .._input.column import Mask
from .._shape import Origin, Shape
from .axis import ColumnAxis
from .style import CLASS_COLOUR, OTHER_COLOUR

# More would only darken the same pixels, slowly.
_MAX_POINTS = 50_000


def draw_rows(
    shapes: Sequence[Shape], axes: list[ColumnAxis], ax: Axes
) -> tuple[list[tuple[Artist, str]], list[str]]:
    """Returns the keys of the legend, and remarks on the rows that are not drawn."""
    origin = shapes[0]._origin
    if origin is None:
        return [], []
    x, y = (axis.values / axis.divisor for axis in axes)
    is_member = np.zeros(len(x), np.bool_)
    for shape in shapes:
        is_member[shape._member_rows()] = True
    has_place = ~(np.isnan(x) | np.isnan(y))
    is_shown = has_place & (np.random.default_rng(0).random(len(x)) * len(x) < _MAX_POINTS)
    groups = _groups(origin)
    keys: list[tuple[Artist, str]] = []
    for (name, rows), colour in zip(groups, (OTHER_COLOUR, CLASS_COLOUR), strict=True):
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


def _groups(origin: Origin) -> list[tuple[str, Mask]]:
    """The rows that count against a shape, and those that count for it, each with a name.

    Numbers go by their role and not by their name: pandas still calls ``frame["age"] - 30`` age.
    """
    roles, answer = origin.question.roles, origin.fields
    if "outcome" in roles:
        values, mean = np.frombuffer(_native.doubles(roles["outcome"])), answer["outcome_mean"] or 0
        sides = [("≤ the mean", values <= mean), ("> the mean", values > mean)]
        return sides[::-1] if answer["outcome_direction"] == "low" else sides
    name, column = ("cases", roles["cases"]) if "cases" in roles else ("weight", roles.get("weights"))
    classes = origin.answer.classes()
    if classes is not None or column is None:
        codes = np.frombuffer(classes or b"", np.uint8)
        names = ("unset", "set") if origin.question.settings["mask"] else ("others", answer["class"])
        return [(names[0], codes == 0), (names[1] or "the class", codes == 1)]
    values = np.frombuffer(_native.doubles(column))
    return [(f"{name} ≤ 0", values <= 0), (f"{name} > 0", values > 0)]
