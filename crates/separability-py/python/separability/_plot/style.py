"""What all pictures share."""

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

# Of Okabe and Ito's colours, which suit colour-blind readers.
CLASS_COLOUR = "#d55e00"
OTHER_COLOUR = "#0072b2"
# The letters that fit across a figure of the default size.
LINE_LETTERS = 70


def or_new(ax: Axes | None) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(layout="constrained")
    return ax


def literal(text: str) -> str:
    """Keep matplotlib from reading a user's text as mathematics."""
    return text.replace("$", r"\$")


def show_dates(side: Axis) -> None:
    """Label days since 1970 as dates, briefly enough that the labels do not overlap."""
    side.axis_date()
    locator = AutoDateLocator()  # type: ignore[no-untyped-call]
    side.set(major_locator=locator, major_formatter=ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
