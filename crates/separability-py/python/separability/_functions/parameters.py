"""The types and the documentation of the parameters that several functions share."""

from collections.abc import Callable, Hashable, Iterable
from typing import Literal, TypeVar

from .._result import Result

Method = Literal["auto", "pruned", "sweep", "in-place"]
Names = Iterable[Hashable] | Hashable
Lengths = float | Iterable[float] | None
Function = TypeVar("Function", bound=Callable[..., Result])

_SHARED_DOCS = {
    "points": """points : frame, array or list of rows
        A pandas or polars frame, a pyarrow table, a dictionary of columns, or rows of numbers. None, NaN, NaT
        and ``pd.NA`` are missing values. A float counts as the shortest decimal that prints it. The
        coordinates of a GeoDataFrame are its points, or the centroids of its polygons.""",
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
        The seed of whatever is drawn at random. The default is 0.
    time_limit : float, optional
        Stop after this many seconds, with the best shape so far and a true upper bound.
    method : {"auto", "pruned", "sweep", "in-place"}
        The algorithm. All find the same value.
    threads : int, optional
        The default is one for each core, and one for each task of an executor.
    executor : concurrent.futures.Executor, optional
        Spread long work over its workers, as with Dask's ``client.get_executor()``.
    parts : int, optional
        With an executor, how many tasks to make. The default is three for each that it can run at once.
    progress : bool, optional
        Whether long work shows on standard error. By default it does in a terminal or a notebook.

    Returns
    -------
    Result
        It prints as a summary. See its ``members``, ``contains``, ``plot`` and ``to_sql``.""",
}


def documented(function: Function) -> Function:
    """Fill in the parameters that the functions share."""
    if function.__doc__ is not None:
        # From Python 3.13 on, the compiler removes a docstring's indentation.
        indent = "\n    " if "\n    Parameters" in function.__doc__ else "\n"
        for name, text in _SHARED_DOCS.items():
            function.__doc__ = function.__doc__.replace(f"{{{name}}}", text.replace("\n    ", indent))
    return function
