"""The version of what is pickled. `tests/stored` has a sample of each version, and all must keep opening."""

import pickle
from typing import Any

FORMAT = 2
_KEY = "separability_format"


def stamped(state: dict[str, Any]) -> dict[str, Any]:
    return {**state, _KEY: FORMAT}


def opened(state: dict[str, Any]) -> dict[str, Any]:
    if state[_KEY] > FORMAT:
        raise pickle.UnpicklingError(
            f"this was pickled in format {state[_KEY]} by a later pyseparability, and this one reads up to "
            f"format {FORMAT}; upgrade the package"
        )
    return {name: value for name, value in state.items() if name != _KEY}
