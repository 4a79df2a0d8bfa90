"""The keywords that only rules have, as plain data."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from . import _cell

if TYPE_CHECKING:
    from ._arguments import Arguments


class RuleTerms(NamedTuple):
    """Named as the keywords of `subgroup`."""

    condition_cost: str | None
    """A number as written, or the word auto."""
    rules: int | None
    one_sided: bool
    max_values: int | None
    use_missing: bool
    min_rows: int | None
    resample: int | None
    alternatives: bool

    @classmethod
    def of(cls, arguments: Arguments) -> RuleTerms:
        cost = arguments.condition_cost
        if not (cost is None or isinstance(cost, str) or _cell.is_number(cost)):
            raise TypeError(f'`condition_cost` must be "auto" or a number, not {cost!r}')
        return cls(
            condition_cost=None if cost is None else _cell.written(cost),
            rules=arguments.rules,
            one_sided=bool(arguments.one_sided),
            max_values=arguments.max_values,
            use_missing=bool(arguments.use_missing),
            min_rows=arguments.min_rows,
            resample=arguments.resample,
            alternatives=bool(arguments.alternatives),
        )
