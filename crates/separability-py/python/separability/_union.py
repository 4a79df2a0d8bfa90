"""Several shapes as one."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _stored
from ._shape import Shape, feature_collection

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The fields of a shape that a `running_total` may have too.
_TOTALS = (
    *("value", "rows_inside", "precision", "recall", "class_inside", "others_inside"),
    *("mean_inside", "mean_outside", "observed", "expected", "relative_risk"),
)


class Union(Shape):
    """The rows that any of a result's shapes holds. Its figures are the last shape's `running_total`."""

    def __init__(self, parts: Sequence[Shape]) -> None:
        self._parts = list(parts)
        members = np.unique(np.concatenate([part.members for part in parts]))
        last = parts[-1]._fields
        # A pickle in format 1 has no running totals, and one shape's figures are not those of several.
        alone = _total_of_one(last)
        figures = last.get("running_total") or (alone if len(parts) == 1 else dict.fromkeys(alone))
        super().__init__({**figures, "members": members}, None, parts[0]._layout, None)

    @cached_property
    def _stored_answer(self) -> str:
        shapes = [json.loads(part._stored_answer) for part in self._parts]
        return json.dumps({**shapes[0], "shapes": shapes})

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """All the shapes as a GeoJSON feature collection, if they lie on two coordinates."""
        return feature_collection(self._parts)

    def plot(self, ax: Axes | None = None, *, coords: Sequence[str] | None = None) -> Axes:
        """Draw all the shapes, as `Shape.plot` does."""
        from . import _plot

        return _plot.draw_shapes(self._parts, ax, coords)

    def __str__(self) -> str:
        return " or ".join(f"({part})" if len(self._parts) > 1 else str(part) for part in self._parts)

    def __getstate__(self) -> dict[str, Any]:
        return _stored.stamped({"parts": self._parts})

    def __setstate__(self, state: dict[str, Any]) -> None:
        Union.__init__(self, _stored.opened(state)["parts"])


def _total_of_one(fields: dict[str, Any]) -> dict[str, Any]:
    """As in a running total, the value is the score before any cost of conditions or penalty on length."""
    total = {name: fields[name] for name in _TOTALS if name in fields}
    for name in ("score_before_cost", "log_likelihood_ratio"):
        if fields.get(name) is not None:
            total["value"] = fields[name]
    return total
