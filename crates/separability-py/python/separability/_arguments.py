"""The keywords of any of the five functions, checked and sorted by their use."""

from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from typing import Any

from ._checks import executor, items, one_of, optional, seconds, switch, whole
from ._input import cell
from ._settings import Score, settings_of

# The keywords that take one column each.
_ROLES = ("labels", "outcome", "weights", "count", "cases", "population", "controls", "id", "time")
_METHOD = one_of("auto", "pruned", "sweep", "in-place")


class Arguments:
    """A keyword that the function does not have counts as left out."""

    def __init__(self, keywords: Mapping[str, Any], default_score: Score | None = None) -> None:
        given = keywords.get
        self.settings = settings_of(keywords, default_score)

        # The table and its columns, as they were given.
        self.points: Any = keywords["points"]
        self.coords: Any = _reusable(given("coords"))
        self.drop: Any = _reusable(given("drop"))
        self.categories: Any = _reusable(given("categories"))
        self.strata: Any = _reusable(given("strata"))
        self.roles = {role: keywords[role] for role in _ROLES if given(role) is not None}
        self.target: object = given("target")
        self.na = tuple(cell.encodable(cell.written(v)) for v in items(given("na")) if not cell.is_missing(v))

        # How to search.
        self.method: str = _METHOD("method", given("method", "auto"))
        self.time_limit: float | None = optional(seconds)("time_limit", given("time_limit"))
        self.threads: int | None = optional(whole(1, 1024))("threads", given("threads"))
        self.executor: Executor | None = optional(executor)("executor", given("executor"))
        self.parts: int | None = optional(whole(1, 4096))("parts", given("parts"))
        self.progress: bool | None = optional(switch)("progress", given("progress"))

    @property
    def is_scan(self) -> bool:
        return self.settings["score"] is not None and self.settings["score"][0] == "max_share"


def _reusable(value: Any) -> Any:
    """A first look would use up an iterator."""
    return list(value) if isinstance(value, Iterator) else value
