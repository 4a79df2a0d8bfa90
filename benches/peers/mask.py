"""The largest upright rectangle in a mask, beside largestinteriorrectangle.

Usage: mask.py [--quick], with a release build of the package. Prints Markdown.
The peer is timed after a call on a small mask, which compiles it. It is quicker if it is given the mask's
contour, which is then found off the clock.
"""

import statistics
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import largestinteriorrectangle as peer
import numpy as np

import separability as sep

SIDE, RUNS = (60, 1) if "--quick" in sys.argv else (1000, 3)
WARM_UP_SIDE = 30
# No repeat starts after this many seconds.
BUDGET = 5


def panorama(side: int) -> Any:
    """A slanted band with wavy edges, as stitched photographs leave it."""
    y, x = np.indices((side, side)) / side
    is_in_band = abs(y - 0.4 - 0.2 * x) < 0.3 + 0.03 * np.sin(17 * x)
    return is_in_band & (abs(x - 0.5) < 0.46 + 0.02 * np.sin(11 * y))


def contour_of(mask: Any) -> Any:
    """The x and y of each set pixel that has an unset neighbour."""
    padded = np.pad(mask, 1)
    is_inner = padded[:-2, 1:-1] & padded[2:, 1:-1] & padded[1:-1, :-2] & padded[1:-1, 2:]
    return np.ascontiguousarray(np.argwhere(mask & ~is_inner)[:, ::-1], np.int32)


def timed(find_area: Callable[[], float]) -> tuple[int, float]:
    seconds: list[float] = []
    while len(seconds) < RUNS and sum(seconds) < BUDGET:
        start = time.perf_counter()
        area = int(find_area())
        seconds.append(time.perf_counter() - start)
    return area, statistics.median(seconds)


def main() -> None:
    small = panorama(WARM_UP_SIDE)
    sep.rect(mask=small, angle=0)
    peer.lir(small)
    peer.lir(small, contour_of(small))

    mask = panorama(SIDE)
    contour = contour_of(mask)
    area, ours = timed(lambda: sep.rect(mask=mask, angle=0).value)
    print(f"Peer: largestinteriorrectangle {version('largestinteriorrectangle')}.\n")
    print("| Mask at angle 0 | Pixels | Time | The peer's pixels | Its time | Target: faster |")
    print("|---|---|---|---|---|---|")
    rivals = {"alone": lambda: peer.lir(mask), "and its contour": lambda: peer.lir(mask, contour)}
    for name, rival in rivals.items():
        their_area, theirs = timed(lambda rival=rival: np.prod(rival()[2:], dtype=int))  # type: ignore[misc]
        if their_area > area:
            sys.exit(f"a check failed: the peer finds {their_area} pixels, and we only {area}")
        verdict = "met" if ours < theirs else "**missed**"
        figures = f"{area:,} | {1000 * ours:.0f} ms | {their_area:,} | {1000 * theirs:,.0f} ms"
        print(f"| {SIDE} by {SIDE}, the peer given the grid {name} | {figures} | {verdict} |")


if __name__ == "__main__":
    main()
