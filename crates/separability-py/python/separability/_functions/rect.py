"""The best rectangle at any angle."""

from concurrent.futures import Executor
from typing import Any, Literal

from .._arguments import Arguments
from .._input.cell import is_boolean
from .._input.grid import with_mask_read
from .._result import Result
from .._solve import solve
from .parameters import Lengths, Method, Names, documented


@documented
def rect(
    points: Any = None,
    labels: Any = None,
    *,
    mask: Any = None,
    target: object = None,
    exact_labels: bool = False,
    na: object = None,
    outcome: Any = None,
    direction: Literal["high", "low", "both"] | None = None,
    size_power: float | None = None,
    min_rows: int | None = None,
    strict: bool = False,
    f_beta: float | None = None,
    max_others: float | None = None,
    min_precision: float | None = None,
    curve: bool = False,
    penalty: float | None = None,
    balance: bool = False,
    weights: Any = None,
    angle: float | None = None,
    angles: tuple[float, float] | None = None,
    min_side: Lengths = None,
    max_side: Lengths = None,
    max_aspect: float | None = None,
    sides: Lengths = None,
    tight: bool = False,
    lonlat: bool = False,
    coords: Names = None,
    drop: Names = None,
    count: Any = None,
    top: int | None = None,
    permutations: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    method: Method = "auto",
    threads: int | None = None,
    executor: Executor | None = None,
    parts: int | None = None,
    progress: bool | None = None,
) -> Result:
    """Find the rectangle, at any angle, with the most points of one class and none of another.

    Give at most one score in place of that. A row with a missing value is skipped.

    Parameters
    ----------
    {points}
    {labels}
    mask : array of booleans, optional
        In place of points and labels: a picture, in which to find the most set pixels and no other. Pixel
        ``mask[y, x]`` lies at (x, y), and ``members`` are positions in ``mask.flat``. With
        ``mask=True``, `points` is the picture.
    {outcome}
    min_rows : int, optional
        With an outcome, the fewest rows that the shape may hold.
    {strict}
    {scores}
    {penalty}
    weights : name or sequence, optional
        What each row counts for in the score, which with weights is by default ``penalty=1``.
    {angles}
    {sizes}
    {aspect}
    {search}

    Examples
    --------
    >>> import separability as sep
    >>> points = [(0, 0), (1, 1), (2, 2), (0, 1.5), (1.5, 0)]
    >>> shape = sep.rect(points, ["red", "red", "red", "blue", "blue"], target="red", strict=True)
    >>> shape.value, shape.optimal
    (3, True)
    >>> shape.contains([(0.5, 0.5), (2, 0)])
    array([ True, False])
    >>> sep.rect(mask=[[0, 1, 1], [1, 1, 1]], angle=0).members
    array([1, 2, 4, 5])
    """
    keywords = locals() | {"mask": False}
    if mask is not None and not is_boolean(mask):
        if points is not None:
            raise ValueError("a `mask` takes the place of `points`; give only one")
        keywords = with_mask_read(keywords, mask)
    elif mask:
        keywords = with_mask_read(keywords, points)
    elif points is None or (labels is None and outcome is None):
        raise TypeError("give `points` and their `labels` or `outcome`, or a `mask`")
    return solve("rectangles", Arguments(keywords))
