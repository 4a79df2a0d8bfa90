"""The trade-off of precision against recall."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from .._shape import Shape
from .style import CLASS_COLOUR, OTHER_COLOUR, or_new


def draw_curve(steps: Sequence[Shape], ax: Axes | None) -> Axes:
    ax = or_new(ax)
    series = {"searched": [step._fields for step in steps]}
    if any(hasattr(step, "holdout") for step in steps):
        series["held out"] = [step.holdout for step in steps]
    for (label, figures), colour in zip(series.items(), (CLASS_COLOUR, OTHER_COLOUR), strict=False):
        recall, precision = ([step[name] for step in figures] for name in ("recall", "precision"))
        ax.plot(recall, precision, marker=".", color=colour, label=label)
    if len(series) > 1:
        ax.legend()
    ax.set(xlabel="recall", ylabel="precision", xlim=(0, 1.02), ylim=(0, 1.02))
    return ax
