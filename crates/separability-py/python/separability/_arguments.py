"""The keywords of all five functions in one record, and the checks of their types and ranges."""

import math
import numbers
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

from . import _cell

# The limits are those of the command's flags.
_WHOLE_RANGES = {
    "max_columns": (1, 100_000),
    "max_values": (1, 10_000),
    "min_rows": (0, 2**64 - 1),
    "resample": (1, 100_000),
    "rules": (1, 1000),
    "top": (1, 10_000),
    "permutations": (1, 100_000_000),
    "threads": (1, 1024),
    "parts": (1, 4096),
    "seed": (0, 2**64 - 1),
}
_SWITCHES = ("strict", "balance", "curve")
_SCORES_WITH_NUMBERS = ("penalty", "f_beta", "max_others", "min_precision", "max_share", "size_power")
_RULE_SWITCHES = ("one_sided", "use_missing", "alternatives")
_METHODS = ("auto", "pruned", "sweep", "in-place")


@dataclass
class Arguments:
    """A function leaves at their defaults the keywords that it does not take."""

    points: Any
    coords: Any = None
    drop: Any = None
    categories: Any = None
    labels: Any = None
    outcome: Any = None
    weights: Any = None
    count: Any = None
    cases: Any = None
    population: Any = None
    controls: Any = None
    target: object = None
    exact_labels: bool = False
    na: Any = None
    matrix: bool = False
    strict: bool = False
    penalty: float | None = None
    balance: bool = False
    f_beta: float | None = None
    max_others: float | None = None
    min_precision: float | None = None
    curve: bool = False
    max_share: float | None = None
    id: Any = None
    strata: Any = None
    time: Any = None
    shape: Any = None
    model: Any = None
    time_step: Any = None
    max_radius: Any = None
    compactness: Any = None
    min_cases: Any = None
    early_stop: Any = None
    step_length: Any = None
    min_duration: Any = None
    max_duration: Any = None
    study_period: Any = None
    direction: Any = None
    lonlat: bool = False
    input_notes: Iterable[Any] = ()
    """The notes on any files that the columns were read from."""
    prospective: bool = False
    size_power: float | None = None
    max_columns: int = 3
    rules: int | None = None
    condition_cost: float | str | None = None
    one_sided: bool = False
    max_values: int | None = None
    use_missing: bool = False
    min_rows: int | None = None
    resample: int | None = None
    alternatives: bool = False
    angle: float | None = None
    angles: tuple[float, float] | None = None
    min_side: Any = None
    max_side: Any = None
    max_aspect: float | None = None
    sides: Any = None
    tight: bool = False
    mask: bool = False
    top: int | None = None
    permutations: int | None = None
    holdout: float | None = None
    seed: int = 0
    time_limit: float | None = None
    method: str = "auto"
    threads: int | None = None
    executor: Executor | None = None
    parts: int | None = None
    progress: bool | None = None

    def __post_init__(self) -> None:
        for keyword, (least, greatest) in _WHOLE_RANGES.items():
            if self._is_given(keyword):
                setattr(self, keyword, _whole(keyword, getattr(self, keyword), least, greatest))
        for keyword in (*_SWITCHES, *_RULE_SWITCHES, "exact_labels", "matrix", "tight", "progress"):
            if self._is_given(keyword) and not _cell.is_boolean(getattr(self, keyword)):
                raise TypeError(f"`{keyword}` must be True or False, not {getattr(self, keyword)!r}")
        if self.holdout is not None:
            self.holdout = _real("holdout", self.holdout)
        if self.time_limit is not None:
            self.time_limit = _real("time_limit", self.time_limit)
            if self.time_limit < 0:
                raise ValueError("`time_limit` must be a number of seconds, 0 or more, such as 2.5")
        if self.method not in _METHODS:
            raise ValueError(f"`method` must be one of {', '.join(map(repr, _METHODS))}, not {self.method!r}")
        if self.executor is not None and not isinstance(self.executor, Executor):
            raise TypeError("`executor` must be a concurrent.futures.Executor, such as client.get_executor()")

    def _is_given(self, keyword: str) -> bool:
        """None only means that a keyword was left out where it is the default."""
        return getattr(self, keyword) is not None or getattr(Arguments, keyword) is not None

    def score(self) -> tuple[str, str] | None:
        """The keyword that chooses the score, and its number as written."""
        given = [(keyword, "") for keyword in _SWITCHES if getattr(self, keyword)]
        for keyword in filter(self._is_given, _SCORES_WITH_NUMBERS):
            _real(keyword, getattr(self, keyword))
            given.append((keyword, _cell.written(getattr(self, keyword))))
        if len(given) > 1:
            raise ValueError(
                f"`{given[0][0]}` and `{given[1][0]}` are two different scores; give one of them"
            )
        return given[0] if given else None

    def missing_words(self) -> tuple[str, ...]:
        """The values of `na`, as a file would write them."""
        is_single = isinstance(self.na, str | bytes) or not isinstance(self.na, Iterable)
        values = [self.na] if is_single else self.na
        return tuple(_cell.encodable(_cell.written(value)) for value in values if not _cell.is_missing(value))

    def range_of_angles(self) -> tuple[float, float] | None:
        if self.angle is not None and self.angles is not None:
            raise ValueError("give `angle` or `angles`, not both")
        if self.angle is not None:
            return _real("angle", self.angle), _real("angle", self.angle)
        if self.angles is None:
            return None
        ends = list(self.angles) if isinstance(self.angles, Iterable) else []
        if len(ends) != 2:
            raise TypeError(f"`angles` must be a pair of degrees, such as (10, 35), not {self.angles!r}")
        return _real("angles", ends[0]), _real("angles", ends[1])


def _whole(keyword: str, value: object, least: int, greatest: int) -> int:
    if not isinstance(value, numbers.Integral) or isinstance(value, bool):
        raise TypeError(f"`{keyword}` must be a whole number, not {value!r}")
    if not least <= int(value) <= greatest:
        raise ValueError(f"`{keyword}` must be a whole number from {least} to {greatest}, not {value}")
    return int(value)


def _real(keyword: str, value: Any) -> float:
    if not _cell.is_number(value):
        raise TypeError(f"`{keyword}` must be a number, not {value!r}")
    if math.isnan(value):
        raise ValueError(f"`{keyword}` must be a number, not NaN")
    return float(value)
