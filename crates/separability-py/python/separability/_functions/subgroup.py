"""The best rule on a few columns of a table."""

from concurrent.futures import Executor
from typing import Any, Literal

from .._arguments import Arguments
from .._result import Result
from .._solve import solve
from .parameters import Method, Names, documented


@documented
def subgroup(
    points: Any,
    labels: Any = None,
    *,
    target: object = None,
    exact_labels: bool = False,
    na: object = None,
    outcome: Any = None,
    direction: Literal["high", "low", "both"] | None = None,
    size_power: float | None = None,
    max_columns: int = 3,
    rules: int | None = None,
    condition_cost: float | Literal["auto"] | None = None,
    one_sided: bool = False,
    max_values: int | None = None,
    use_missing: bool = False,
    min_rows: int | None = None,
    f_beta: float | None = None,
    max_others: float | None = None,
    min_precision: float | None = None,
    curve: bool = False,
    penalty: float | None = None,
    balance: bool = False,
    weights: Any = None,
    categories: Names = None,
    holdout: float | None = None,
    resample: int | None = None,
    alternatives: bool = False,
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
    """Find the best rule on a few columns, such as ``age <= 31 and purpose in {car, travel}``.

    Give at most one score. The default is ``f_beta=1``. A missing value fails any limit on its column unless
    `use_missing` is set, and a column that only identifies rows is left out unless `coords` names it.

    Parameters
    ----------
    {points}
    {labels}
    {outcome}
    max_columns : int
        How many columns the rule may limit.
    condition_cost : float or "auto", optional
        What each condition takes from the score: an end of an interval, a value that a set names, or a
        mention of missing values. With "auto", cross-validation chooses it. Without one, the rule's last
        condition usually fits noise.
    one_sided : bool
        Whether a limit on numbers may have only one end.
    max_values : int, optional
        The most values that a set may name, as ``in`` or as ``not in``.
    use_missing : bool
        Whether a limit may let missing values pass, or only those.
    min_rows : int, optional
        The fewest rows, of any class, that the rule may hold.
    rules : int, optional
        Find up to this many rules, and score the rows that pass any of them. ``result.rules`` has a
        dictionary for each. Each is only proven the best given the others, so ``optimal`` is False.
    {scores}
    {penalty}
    weights : name or sequence, optional
        What each row counts for in the score. Without labels they are signed, and their sum is maximised.
    categories : names or positions, optional
        Columns to take as categories, besides those of text, booleans or a categorical type.
    holdout : float, optional
        Keep this share of each class from the search, and measure the rule on it as ``result.holdout``.
        Each condition in ``result.evidence`` then has a ``p_value``.
    resample : int, optional
        Repeat the search on this many random halves, and give each condition in ``result.evidence`` its
        ``stability``.
    alternatives : bool
        Whether to find ``result.alternatives``: for each column of the rule, the best rule without it.
    {search}

    Examples
    --------
    >>> import separability as sep
    >>> loans = {
    ...     "age": [22, 25, 29, 41, 58, 27],
    ...     "purpose": ["car", "car", "travel", "car", "travel", "house"],
    ...     "outcome": ["bad", "bad", "bad", "good", "good", "good"],
    ... }
    >>> rule = sep.subgroup(loans, "outcome", target="bad", max_columns=2)
    >>> rule.members, rule.precision, rule.optimal
    (array([0, 1, 2]), 1.0, True)
    """
    return solve("subgroups", Arguments(locals()))
