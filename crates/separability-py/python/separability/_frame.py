"""Several shapes as a table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ._shape import Shape

if TYPE_CHECKING:
    import pandas

# The fields that become columns, where some shape has a value for them.
_CONTENTS = ("class_inside", "others_inside", "precision", "recall", "mean_inside", "mean_outside")
_CLUSTER = ("observed", "expected", "observed_over_expected", "relative_risk")
_OWN = (
    "upper_bound",
    "optimal",
    "p_value",
    "conditions",
    "recurrence_interval",
    "location_count",
    "locations",
)


def of_shapes(shapes: Sequence[Shape]) -> pandas.DataFrame:
    import pandas

    frame = pandas.DataFrame([_row(shape) for shape in shapes])
    return (
        frame.dropna(axis="columns", how="all")
        if shapes
        else pandas.DataFrame(columns=["value", "rows", "description"])
    )


def _row(shape: Shape) -> dict[str, Any]:
    fields = shape._fields
    figures = _CLUSTER if "observed" in fields else _CONTENTS
    start, end = fields.get("period") or (None, None)
    row: dict[str, Any] = {"value": shape.value, "rows": len(shape.members)}
    row |= {name: fields.get(name) for name in (*figures, *_OWN)} | {"start": start, "end": end}
    for prefix, nested in [("holdout", fields.get("holdout")), ("running", fields.get("running_total"))]:
        row |= {f"{prefix}_{name}": (nested or {}).get(name) for name in ("rows_inside", *figures)}
    return row | {"description": str(shape)}
