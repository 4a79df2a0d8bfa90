"""Pictures on matplotlib's axes. Only a call of `plot()` imports this."""

try:
    import matplotlib  # noqa: F401
except ImportError as error:
    raise ImportError("plot() needs matplotlib; install pyseparability[plot]") from error

from .curve import draw_curve
from .projection import draw_shapes

__all__ = ["draw_curve", "draw_shapes"]
