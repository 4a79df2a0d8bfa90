"""Exact best rules, rectangles, boxes and clusters in labelled or weighted data.

==========  ==================================================================
`subgroup`  the best rule on a few columns of a table, which it chooses itself
`rect`      the rectangle, at any angle, that best separates a class
`box`       the axis-parallel box that does
`weighted`  the rectangle or box with the greatest total weight
`scan`      the most likely cluster of cases, by Kulldorff's statistic
==========  ==================================================================

Each gives a `Result`. `separability.sklearn` has three classifiers for scikit-learn.
"""

from ._curve import Curve
from ._functions.box import box
from ._functions.rect import rect
from ._functions.scan import scan
from ._functions.subgroup import subgroup
from ._functions.weighted import weighted
from ._native import VERSION
from ._result import Result
from ._shape import Shape
from ._warning import SeparabilityWarning

__all__ = ["Curve", "Result", "SeparabilityWarning", "Shape", "box", "rect", "scan", "subgroup", "weighted"]
__version__: str = VERSION
del VERSION
