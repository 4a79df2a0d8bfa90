"""The best axis-parallel box."""

from concurrent.futures import Executor
from typing import Any, Literal

from .._arguments import Arguments
from .._result import Result
from .._solve import solve
from .parameters import Lengths, Method, Names, documented


@documented
def box(
    points: Any,
    labels: Any = None,
    *,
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
    min_side: Lengths = None,
    max_side: Lengths = None,
    sides: Lengths = None,
    tight: bool = False,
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
    """Find the axis-parallel box with the most points of one class and none of another.

    Give at most one score in place of that. A row with a missing value is skipped.

    Parameters
    ----------
    {points}
    {labels}
    {outcome}
    min_rows : int, optional
        With an outcome, the fewest rows that the shape may hold.
    {strict}
    {scores}
    {penalty}
    weights : name or sequence, optional
        What each row counts for in the score, which with weights is by default ``penalty=1``.
    {sizes}
    {search}

    Examples
    --------
    >>> import separability as sep
    >>> shape = sep.box([(0, 0, 0), (1, 2, 1), (5, 5, 5), (3, 3, 3)], [1, 1, 1, 0], target=1)
    >>> shape.min, shape.max
    ([0.0, 0.0, 0.0], [1.0, 2.0, 1.0])
    """
    return solve("boxes", Arguments(locals()))
