"""The keywords that say what to search for, as the plain data that the native module reads.

Each is checked here by itself. The library checks how they fit together, as it does for the command.
"""

from collections.abc import Mapping
from typing import Any

from ._checks import Check, angles, cost, decimal, lengths, one_of, optional, period, real, switch, whole

Settings = dict[str, Any]
Score = tuple[str, str]
"""The keyword that chooses a score, and its number as written, if it has one."""

_ANY_COUNT = whole(0, 2**63 - 1)
# The ranges are those of the command's flags.
_OPTIONAL: dict[str, Check] = {
    "top": whole(1, 10_000),
    "permutations": whole(1, 100_000_000),
    "direction": one_of("high", "low", "both"),
    # Rules
    "rules": whole(1, 1000),
    "condition_cost": cost,
    "max_values": whole(1, 10_000),
    "min_rows": _ANY_COUNT,
    "holdout": real,
    "resample": whole(1, 100_000),
    # Rectangles and boxes
    "angles": angles,
    "min_side": lengths,
    "max_side": lengths,
    "max_aspect": real,
    "sides": lengths,
    # Scans
    "shape": one_of("rectangle", "circle", "ellipse"),
    "max_radius": real,
    "compactness": real,
    "min_cases": _ANY_COUNT,
    "model": one_of("poisson", "bernoulli", "permutation"),
    "early_stop": _ANY_COUNT,
    "time_step": one_of("day", "week", "month", "year"),
    "step_length": _ANY_COUNT,
    "study_period": period,
    "min_duration": _ANY_COUNT,
    "max_duration": _ANY_COUNT,
}
_SWITCHES = (
    "exact_labels",
    "one_sided",
    "use_missing",
    "alternatives",
    "tight",
    "mask",
    "lonlat",
    "prospective",
)
_SCORES_WITHOUT_NUMBERS = ("strict", "balance", "curve")
_SCORES_WITH_NUMBERS = ("penalty", "f_beta", "max_others", "min_precision", "max_share", "size_power")


def settings_of(keywords: Mapping[str, Any], default_score: Score | None = None) -> Settings:
    """Every setting, whether or not the function that was called has its keyword."""
    settings = {name: optional(check)(name, keywords.get(name)) for name, check in _OPTIONAL.items()}
    settings |= {name: switch(name, keywords.get(name, False)) for name in _SWITCHES}
    settings["max_columns"] = whole(1, 100_000)("max_columns", keywords.get("max_columns", 1))
    settings["seed"] = whole(0, 2**64 - 1)("seed", keywords.get("seed", 0))
    settings["score"] = _score(keywords) or default_score
    if keywords.get("angle") is not None:
        if settings["angles"] is not None:
            raise ValueError("give `angle` or `angles`, not both")
        settings["angles"] = (real("angle", keywords["angle"]),) * 2
    if settings["sides"] and settings["angles"] and settings["angles"][0] % 180 >= 90:
        # The first side lies along the angle, which the library takes modulo 90 degrees.
        settings["sides"].reverse()
    return settings


def _score(keywords: Mapping[str, Any]) -> Score | None:
    given = [(name, "") for name in _SCORES_WITHOUT_NUMBERS if switch(name, keywords.get(name, False))]
    given += [
        (name, decimal(name, keywords[name]))
        for name in _SCORES_WITH_NUMBERS
        if keywords.get(name) is not None
    ]
    if len(given) > 1:
        raise ValueError(f"`{given[0][0]}` and `{given[1][0]}` are two different scores; give one of them")
    return given[0] if given else None
