"""The keywords for a shape's size and pose. The native module checks their values."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arguments import Arguments, _real
from ._column import Column

Lengths = float | Iterable[float] | None


@dataclass(frozen=True)
class Sizes:
    """Plain data, named as the keywords."""

    min_side: list[float] | None = None
    max_side: list[float] | None = None
    max_aspect: float | None = None
    sides: list[float] | None = None
    """A rectangle's first side lies along its first allowed direction, taken below 90 degrees."""
    tight: bool = False
    mask: bool = False


def sizes_of(arguments: Arguments) -> Sizes:
    sides = _lengths("sides", arguments.sides)
    angles = arguments.range_of_angles()
    if sides is not None and angles is not None and angles[0] % 180 >= 90:
        sides.reverse()
    return Sizes(
        min_side=_lengths("min_side", arguments.min_side),
        max_side=_lengths("max_side", arguments.max_side),
        max_aspect=None if arguments.max_aspect is None else _real("max_aspect", arguments.max_aspect),
        sides=sides,
        tight=bool(arguments.tight),
        mask=bool(arguments.mask),
    )


def _lengths(keyword: str, given: Lengths) -> list[float] | None:
    if given is None:
        return None
    is_list = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    return [_real(keyword, length) for length in (given if is_list else [given])]  # type: ignore[union-attr]


def read_mask(keywords: dict[str, Any]) -> dict[str, Any]:
    """The keywords of `rect`, with a mask as a table that has a row for each pixel, in reading order."""
    points, mask = keywords["points"], keywords["mask"]
    is_switch = isinstance(mask, bool | np.bool_)
    if is_switch and not mask:
        if points is None or (keywords["labels"] is None and keywords["outcome"] is None):
            raise TypeError("give `points` and their `labels` or `outcome`, or a `mask`")
        return keywords
    unwanted = (
        "labels",
        "outcome",
        "target",
        "weights",
        "coords",
        "drop",
        "count",
        *(() if is_switch else ("points",)),
    )
    for keyword in unwanted:
        if keywords[keyword] is not None:
            raise ValueError(f"a `mask` has its own coordinates and classes; leave out `{keyword}`")
    try:
        pixels = np.ma.filled(np.ma.asarray(points if is_switch else mask), 0)
    except ValueError:
        raise ValueError("the rows of `mask` differ in length") from None
    if pixels.ndim != 2 or not ((pixels == 0) | (pixels == 1)).all():
        raise ValueError("`mask` takes a two-dimensional array of booleans, such as `image > 0`")
    y, x = np.indices(pixels.shape).reshape(2, -1)
    labels = Column("pixel", pixels.size, "text", pixels.astype(np.uint32).tobytes(), texts=["0", "1"])
    return {**keywords, "points": {"x": x, "y": y}, "labels": labels, "target": "1", "mask": True}
