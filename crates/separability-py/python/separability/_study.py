"""The keywords that choose a scan's shapes, its model and its time steps."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from . import _cell
from ._arguments import Arguments, _real, _whole
from ._table import Table

_CHOICES = {
    "shape": ("rectangle", "circle", "ellipse"),
    "direction": ("high", "low", "both"),
    "model": ("poisson", "bernoulli", "permutation"),
    "time_step": ("day", "week", "month", "year"),
}
_LENGTHS = ("max_radius", "compactness")
_COUNTS = ("min_cases", "early_stop", "step_length", "min_duration", "max_duration")


@dataclass(frozen=True)
class Study:
    """Plain data, named as the keywords. The library checks how they fit together."""

    lonlat: bool = False
    prospective: bool = False
    shape: str | None = None
    direction: str | None = None
    model: str | None = None
    time_step: str | None = None
    max_radius: float | None = None
    compactness: float | None = None
    min_cases: int | None = None
    early_stop: int | None = None
    step_length: int | None = None
    min_duration: int | None = None
    max_duration: int | None = None
    study_period: tuple[str, str] | None = None
    """Its ends, as a file would write them."""

    @classmethod
    def of(cls, arguments: Arguments) -> Self:
        given = {keyword: getattr(arguments, keyword) for keyword in cls.__dataclass_fields__}
        return cls(
            **{keyword: _checked(keyword, value) for keyword, value in given.items() if value is not None}
        )

    def family(self) -> str | None:
        """None leaves it to the number of coordinates."""
        return None if self.shape is None else f"{self.shape}s"


def _checked(keyword: str, value: Any) -> Any:
    if keyword in _CHOICES:
        if not isinstance(value, str) or value not in _CHOICES[keyword]:
            raise ValueError(
                f"`{keyword}` must be one of {', '.join(map(repr, _CHOICES[keyword]))}, not {value!r}"
            )
        return value
    if keyword in _LENGTHS:
        return _real(keyword, value)
    if keyword in _COUNTS:
        return _whole(keyword, value, 0, 2**63 - 1)
    if keyword == "study_period":
        ends = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else []
        if len(ends) != 2 or any(map(_cell.is_missing, ends)):
            raise TypeError(
                f"`study_period` must be a pair such as ('2024-01-01', '2024-06-30'), not {value!r}"
            )
        return tuple(_cell.written(end).removesuffix(_cell.MIDNIGHT) for end in ends)
    if not _cell.is_boolean(value):
        raise TypeError(f"`{keyword}` must be True or False, not {value!r}")
    return bool(value)


def strata_of(table: Table, strata: Any) -> list[Any]:
    """One item for each column. A list is several columns if each of its items could be one."""

    def could_be_column(item: Any) -> bool:
        return item in table.names if isinstance(item, str) else isinstance(item, Iterable)

    if isinstance(strata, list | tuple) and (
        len(strata) != table.column(0).rows or all(map(could_be_column, strata))
    ):
        return list(strata)
    return [] if strata is None else [strata]
