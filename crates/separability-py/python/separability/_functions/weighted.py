"""The rectangle or box with the greatest total weight."""

from concurrent.futures import Executor
from typing import Any

from .._arguments import Arguments
from .._checks import switch
from .._input.grid import with_matrix_read
from .._result import Result
from .._solve import solve
from .parameters import Lengths, Method, Names, documented


@documented
def weighted(
    points: Any,
    weights: Any = None,
    *,
    labels: Any = None,
    target: object = None,
    exact_labels: bool = False,
    na: object = None,
    matrix: bool = False,
    penalty: float | None = None,
    balance: bool = False,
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
    """Find the shape with the greatest total weight: a rectangle on two coordinates, and otherwise a box.

    Give signed weights; or labels and a target, for which the default is ``penalty=1``.

    Parameters
    ----------
    {points}
    weights : name or sequence, optional
        Each row's weight. With labels it is added for the class and subtracted for the rest.
    matrix : bool
        Whether `points` is a grid of weights. Each cell is then a row, in reading order, whose coordinates
        ``x`` and ``y`` are its column and its row.
    {labels}
    {penalty}
    {angles}
    {sizes}
    {aspect}
    {search}

    Examples
    --------
    >>> import separability as sep
    >>> shape = sep.weighted([(0, 0), (1, 0), (2, 0), (3, 0)], [0.2, -0.1, 0.2, -1])
    >>> shape.value, shape.members
    (0.3, array([0, 1, 2]))
    """
    keywords = dict(locals())
    if switch("matrix", matrix):
        keywords = with_matrix_read(keywords)
    elif labels is None and weights is None:
        raise ValueError("give `weights`, or `labels` and a `target`")
    return solve(None, Arguments(keywords, default_score=None if labels is None else ("penalty", "1")))
