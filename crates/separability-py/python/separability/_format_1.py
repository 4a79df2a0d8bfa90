"""The shapes of pickles in format 1, as the stored answers that later formats hold.

Format 1 has a shape's `place`, and `tests` whose bounds are exact fractions that count dates in seconds.
"""

import json
import math
from fractions import Fraction
from typing import Any

_SECONDS_PER_DAY = 86_400


def stored_answer(state: dict[str, Any]) -> str:
    place, layout = state["place"], state["layout"]
    fields: dict[str, Any]
    if place is None:
        fields = {"family": "box", "value": 0}
    elif "limits" in place:
        limits = [
            {**limit, "column": layout["names"][limit["column"]], "coordinate": limit["column"]}
            for limit in place["limits"]
        ]
        fields = {"family": "subgroup", "limits": limits}
    else:
        fields = _geometry(place, state["tests"], layout["notations"])
        fields["survives_rounding"] = state["fields"].get("survives_rounding")
    return json.dumps({**fields, "coords": layout["names"], "notations": layout["notations"]})


def _geometry(place: dict[str, Any], tests: list[dict[str, Any]], notations: list[str]) -> dict[str, Any]:
    units = [_SECONDS_PER_DAY if notation == "date" else 1 for notation in notations]
    bounds = [
        [
            str(Fraction(test[end]) / math.prod(units[axis] for axis in test["factors"]))
            for end in ("least", "greatest")
        ]
        for test in tests
    ]
    if "direction" in place:
        fields = {"family": "rectangle", "direction": place["direction"], "corners": place["corners"]}
    else:
        fields = {"family": "box", "min": place["corners"][0], "max": place["corners"][1]}
    return {**fields, "exact_sides": {"bounds": bounds}}
