"""The five functions. Each hands its arguments, as they are, to the one path in `_solve`."""

from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import Executor
from os import PathLike
from typing import Any, Literal, TypeVar

from ._arguments import Arguments
from ._result import Result
from ._satscan import with_files_read
from ._sizes import Lengths, read_mask
from ._solve import solve
from ._table import cells_of_matrix

Method = Literal["auto", "pruned", "sweep", "in-place"]
Names = Iterable[Hashable] | Hashable
File = str | PathLike[str] | None
Function = TypeVar("Function", bound=Callable[..., Result])

_SHARED_DOCS = {
    "points": """points : frame, array or list of rows
        A pandas or polars frame, a dictionary of columns, or rows of numbers. None, NaN, NaT and ``pd.NA``
        are missing values. A float counts as the shortest decimal that prints it. The coordinates of a
        GeoDataFrame are its points, or the centroids of its polygons.""",
    "labels": """labels : name or sequence
        Each row's class. Like every such argument, it is a column of `points` or one value for each row.
    target : optional
        The class to collect, or a threshold on numbers such as ``">900"``. By default each class is tried.
    exact_labels : bool
        Whether "Red" differs from "red", and "NA" is a class.""",
    "outcome": """outcome : name or sequence, optional
        A measurement, in place of labels. For n rows inside, maximise ``n ** size_power`` times the shift in
        its mean. The result has ``rows_inside``, ``mean_inside`` and ``mean_outside``.
    direction : {"high", "low", "both"}, optional
        Which way to shift the mean. The default is high.
    size_power : float, optional
        From 0, for the most extreme mean, to 1, for the greatest total shift. The default is 0.5.""",
    "scores": """f_beta : float, optional
        Maximise the F-measure with this beta.
    max_others : float, optional
        Maximise the class inside, with at most this much of the rest.
    min_precision : float, optional
        Maximise the class inside, with at least this precision.
    curve : bool
        Find the whole trade-off between the class and the rest, as ``result.curve``.""",
    "penalty": """penalty : float, optional
        Maximise the class inside, less this many times the rest.
    balance : bool
        Maximise the share of the class inside, less the share of the rest.""",
    "strict": """strict : bool
        Keep other classes off the boundary too, and give corners with room to spare.""",
    "angles": """angle : float, optional
        A fixed angle in degrees, counter-clockwise from the x axis. 0 is axis-parallel.
    angles : (float, float), optional
        A closed range of angles, which may wrap past 90, as ``(75, 100)`` does.
    lonlat : bool
        Whether the two coordinates are longitude and latitude. Lengths are then in km.""",
    "sizes": """min_side, max_side : float, optional
        Allow no side that is shorter, or longer. A box also takes one length for each axis.
    sides : (float, float), optional
        Allow just this size. With `angle` the first side lies along it. A box takes one length, or one for
        each axis. With any limit on size, ``corners`` are the shape itself, and a pure one is strict.
    tight : bool
        Give the shape of least area around the members, not the one with most room.""",
    "aspect": """max_aspect : float, optional
        Allow a rectangle's long side at most this many times the short one. 1 is a square.""",
    "search": """coords, drop : names or positions, optional
        The columns to use, and those not to. The default is all that have no other role.
    na : value or list of values, optional
        Further values that count as missing, such as ``["not asked", -999]``.
    count : name or sequence, optional
        How many identical rows each row stands for.
    top : int, optional
        Find up to this many shapes, setting aside what each one collects.
    permutations : int, optional
        Repeat the search on this many replicates dealt by chance, and give ``result.p_value``.
    seed : int
        The seed of whatever is drawn at random.
    time_limit : float, optional
        Stop after this many seconds, with the best shape so far and a true upper bound.
    method : {"auto", "pruned", "sweep", "in-place"}
        The algorithm. All find the same value.
    threads : int, optional
        The default is one for each core, and one for each task of an executor.
    executor : concurrent.futures.Executor, optional
        Spread long work over its workers, as with Dask's ``client.get_executor()``.
    parts : int, optional
        How many tasks to make for the executor. The default is three for each that it can run at once.
    progress : bool, optional
        Whether long work shows on standard error. By default it does in a terminal or a notebook.

    Returns
    -------
    Result""",
}


def _documented(function: Function) -> Function:
    """Fill in the parameters that the functions share."""
    if function.__doc__ is not None:
        # From Python 3.13 on, the compiler removes a docstring's indentation.
        indent = "\n    " if "\n    Parameters" in function.__doc__ else "\n"
        for name, text in _SHARED_DOCS.items():
            function.__doc__ = function.__doc__.replace(f"{{{name}}}", text.replace("\n    ", indent))
    return function


@_documented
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
        Find up to this many rules, as ``result.rules``, and score the rows that pass any of them. Each is
        proven the best given the others, so ``optimal`` is False.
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
    return solve("subgroups", Arguments(**locals()))


@_documented
def rect(
    points: Any = None,
    labels: Any = None,
    *,
    mask: Any = False,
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
        ``mask[y, x]`` lies at (x, y), and ``members`` count in ``mask.flat``. True takes `points` for it.
    {outcome}
    min_rows : int, optional
        With an outcome, the fewest rows that the shape may hold.
    {strict}
    {scores}
    {penalty}
    weights : name or sequence, optional
        What each row counts for in the score.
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
    """
    return solve("rectangles", Arguments(**read_mask(locals())))


@_documented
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
        What each row counts for in the score.
    {sizes}
    {search}

    Examples
    --------
    >>> import separability as sep
    >>> shape = sep.box([(0, 0, 0), (1, 2, 1), (5, 5, 5), (3, 3, 3)], [1, 1, 1, 0], target=1)
    >>> shape.min, shape.max
    ([0.0, 0.0, 0.0], [1.0, 2.0, 1.0])
    """
    return solve("boxes", Arguments(**locals()))


@_documented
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
    arguments = Arguments(**locals())
    if matrix:
        if any(given is not None for given in (weights, labels, target, coords, drop, count)):
            raise ValueError("with `matrix` the cells are the weights; name no columns, labels or counts")
        arguments.points, arguments.weights = cells_of_matrix(points), "weight"
    elif labels is None and weights is None:
        raise ValueError("give `weights`, or `labels` and a `target`")
    if labels is not None and arguments.score() is None:
        arguments.penalty = 1
    return solve(None, arguments)


@_documented
def scan(
    points: Any = None,
    cases: Any = None,
    *,
    population: Any = None,
    controls: Any = None,
    labels: Any = None,
    target: object = None,
    exact_labels: bool = False,
    na: object = None,
    case_file: File = None,
    control_file: File = None,
    population_file: File = None,
    coordinates_file: File = None,
    max_share: float | None = None,
    shape: Literal["rectangle", "circle", "ellipse"] | None = None,
    max_radius: float | None = None,
    compactness: float | None = None,
    min_cases: int | None = None,
    direction: Literal["high", "low", "both"] | None = None,
    id: Any = None,
    strata: Any = None,
    model: Literal["poisson", "bernoulli", "permutation"] | None = None,
    time: Any = None,
    time_step: Literal["day", "week", "month", "year"] | None = None,
    step_length: int | None = None,
    study_period: tuple[Any, Any] | None = None,
    min_duration: int | None = None,
    max_duration: int | None = None,
    prospective: bool = False,
    early_stop: int | None = None,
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
    """Find the most likely cluster of cases: a rectangle, box, circle or ellipse, perhaps during a period.

    The value is Kulldorff's log likelihood ratio. The result also has ``observed``, ``expected`` and
    ``relative_risk``. Give cases with a population or controls; or labels and a target, if each row is one
    case or one control.

    Parameters
    ----------
    {points}
    cases : name or sequence, optional
        Each row's number of cases.
    population : name or sequence, optional
        Each row's population or expected cases, for the Poisson model.
    controls : name or sequence, optional
        Each row's number of controls, for the Bernoulli model.
    {labels}
    case_file, control_file, population_file, coordinates_file : path, optional
        SaTScan's data files, in place of a table. `points` may also be the path of a parameter file, which
        names its own. A keyword that is not at its default takes the place of that file's setting.
    max_share : float, optional
        The greatest share of the population that a cluster may hold. The default is 0.5.
    shape : {"rectangle", "circle", "ellipse"}, optional
        The default is a rectangle on two coordinates, and otherwise a box.
    max_radius : float, optional
        The greatest radius of a circle, or short semi-axis of an ellipse.
    compactness : float, optional
        The penalty on long ellipses: 0 is none, and 1 a strong one. The default is 0.5.
    min_cases : int, optional
        The cases that a circle or an ellipse with a raised rate needs. The default is 2.
    direction : {"high", "low", "both"}, optional
        Which rates count. The default is high.
    id : name or sequence, optional
        The name of each row's location, for ``result.locations``.
    strata : name, sequence or list of them, optional
        Columns to adjust the expected cases for, such as age group and sex.
    model : {"poisson", "bernoulli", "permutation"}, optional
        The last needs only `time`, with `cases` unless each row is one. The columns imply the others.
    time : name or sequence, optional
        Each row's date, or its time as a whole number. A cluster then has a ``period``.
    time_step : {"day", "week", "month", "year"}, optional
        The unit of a time step, for dates. The default is a day.
    step_length : int, optional
        How many units make a step, counted back from the end.
    study_period : (first, last), optional
        The days of the study. By default they are those that the rows span.
    min_duration, max_duration : int, optional
        How many steps a cluster may last. The default is from one to half of all.
    prospective : bool
        Look only for clusters that last until the final step, and give their ``recurrence_interval``.
    early_stop : int, optional
        End the `permutations` once this many have done as well as the first cluster.
    {angles}
    {sizes}
    {aspect}
    {search}

    Examples
    --------
    >>> import separability as sep
    >>> towns = [(0, 0), (1, 0), (5, 1), (6, 5), (1, 6)]
    >>> cluster = sep.scan(towns, [9, 8, 1, 2, 0], population=[100] * 5, permutations=99)
    >>> cluster.members, cluster.observed, cluster.expected, cluster.p_value
    (array([0, 1]), 17, 8.0, 0.01)
    """
    return solve(None, with_files_read(locals()))
