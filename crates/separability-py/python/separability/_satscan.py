"""SaTScan's parameter and data files, as the columns and keywords of `scan`."""

import os
from typing import Any

import numpy as np

from . import _native
from ._arguments import Arguments
from ._column import Column
from ._study import Study
from ._warning import Note

_FILES = ("case_file", "control_file", "population_file", "coordinates_file")
_OF_A_TABLE = [
    "cases",
    "population",
    "controls",
    "labels",
    "target",
    "id",
    "time",
    "strata",
    "coords",
    "drop",
    "count",
    "na",
]
_DEFAULT_SHARE = 0.5


def with_files_read(given: dict[str, Any]) -> Arguments:
    """The arguments of `scan`. A keyword at its default takes the setting of any parameter file."""
    keywords = dict(given)
    paths = {keyword: keywords.pop(keyword) for keyword in _FILES}
    points = keywords["points"]
    is_parameter_file = isinstance(points, str | os.PathLike) and os.fsdecode(points).lower().endswith(".prm")
    if is_parameter_file or any(path is not None for path in paths.values()):
        if points is not None and not is_parameter_file:
            raise ValueError(
                "`case_file` and its kin take the place of `points`; leave those out, or give a .prm"
            )
        keywords |= _read({"points": points, **paths}, keywords)
    elif points is None:
        raise TypeError("give `points`, the path of a .prm, or `case_file` and its kin")
    if keywords["max_share"] is None:
        keywords["max_share"] = _DEFAULT_SHARE
    return Arguments(**keywords)


def _read(paths: dict[str, Any], given: dict[str, Any]) -> dict[str, Any]:
    for keyword in _OF_A_TABLE:
        if given[keyword] is not None:
            raise ValueError(
                f"`{keyword}` is for a table, and SaTScan's files have a fixed layout; leave it out"
            )
    columns, settings, notes = _native.read_satscan(paths, Study.of(Arguments(**given)))
    read: dict[str, Any] = {"points": {}, "strata": [], "input_notes": list(map(Note._make, notes))}
    for keyword, name, rows, kind, data, texts, notation in columns:
        # Names and covariates are text as they stand, even "NA".
        column = Column(name, rows, kind, data, texts=texts, notation=notation, convention="declared")
        if keyword == "points":
            read["points"][name] = np.frombuffer(data)
        elif keyword == "strata":
            read["strata"].append(column)
        else:
            read[keyword] = column
    if "time" in read and read["time"].notation == "date":
        settings["study_period"] = [str(np.datetime64(day, "D")) for day in settings["study_period"]]
    if given["shape"] not in (None, "ellipse"):
        settings["compactness"] = None
    if given["seed"] != 0 or settings["seed"] is None:
        del settings["seed"]
    is_open = {keyword: given[keyword] is None or given[keyword] is False for keyword in settings} | {
        "seed": True
    }
    return read | {keyword: value for keyword, value in settings.items() if is_open[keyword]}
