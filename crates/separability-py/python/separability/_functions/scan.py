"""The most likely cluster of cases."""

from concurrent.futures import Executor
from os import PathLike
from typing import Any, Literal

from .._arguments import Arguments
from .._input import satscan
from .._result import Result
from .._solve import solve
from .._warning import Note
from .parameters import Lengths, Method, Names, documented

File = str | PathLike[str] | None

_DEFAULT_SCORE = ("max_share", "0.5")


@documented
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
    seed: int | None = None,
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
    case or one control. Columns called ``cases``, ``population`` or ``controls`` need not be named.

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
        names its own. A keyword that you give takes the place of that file's setting, unless it is False.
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
    strata : name, sequence, list of them or frame, optional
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
    keywords = dict(locals())
    if seed is None:
        del keywords["seed"]
    notes: list[Note] = []
    if satscan.are_named(keywords):
        keywords, notes = satscan.with_files_read(keywords)
    elif points is None:
        raise TypeError(
            "give `points`, the path of a SaTScan parameter file, or `case_file` and `coordinates_file`"
        )
    return solve(None, Arguments(keywords, _DEFAULT_SCORE), notes)
