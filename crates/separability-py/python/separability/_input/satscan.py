"""SaTScan's parameter and data files, as the columns and keywords of `scan`."""

import os
from typing import Any

import numpy as np

from .. import _native
from .._settings import settings_of
from .._warning import Note
from .column import Column

_FILES = ("case_file", "control_file", "population_file", "coordinates_file")
_COLUMNS = ("cases", "population", "controls", "labels", "id", "time", "strata", "count")
_OF_A_TABLE = (*_COLUMNS, "target", "coords", "drop", "na")


def are_named(keywords: dict[str, Any]) -> bool:
    """Whether the keywords name any of SaTScan's files."""
    return _is_parameter_file(keywords["points"]) or any(keywords[name] is not None for name in _FILES)


def with_files_read(keywords: dict[str, Any]) -> tuple[dict[str, Any], list[Note]]:
    """The keywords, with the files' settings for those that were left out; and the notes on the files."""
    if keywords["points"] is not None and not _is_parameter_file(keywords["points"]):
        raise ValueError("SaTScan's data files take the place of a table; leave out `points`, or give a .prm")
    for name in _OF_A_TABLE:
        if keywords[name] is not None:
            raise ValueError(
                f"`{name}` is for a table, and SaTScan's files have a fixed layout; leave it out"
            )
    paths = {name: keywords[name] for name in ("points", *_FILES)}
    fields, settings, notes = _native.read_satscan(paths, settings_of(keywords))
    columns = _columns(fields)
    if "time" in columns and columns["time"].notation == "date":
        settings["study_period"] = [str(np.datetime64(day, "D")) for day in settings["study_period"]]
    if keywords["shape"] not in (None, "ellipse"):
        del settings["compactness"]
    given = {name for name, value in keywords.items() if value is not None and value is not False}
    left_out = {name: value for name, value in settings.items() if name not in given and value is not None}
    return keywords | left_out | columns, list(map(Note._make, notes))


def _is_parameter_file(points: object) -> bool:
    return isinstance(points, str | os.PathLike) and os.fsdecode(points).lower().endswith(".prm")


def _columns(fields: list[tuple[str, str, int, str, bytes, list[str], str]]) -> dict[str, Any]:
    """The columns that were read, by the keywords that take them."""
    columns: dict[str, Any] = {"points": {}, "strata": []}
    for keyword, name, rows, kind, data, texts, notation in fields:
        # Names and covariates are text as they stand, even "NA".
        column = Column(name, rows, kind, data, texts=texts, notation=notation, convention="declared")
        if keyword == "points":
            columns["points"][name] = np.frombuffer(data)
        elif keyword == "strata":
            columns["strata"].append(column)
        else:
            columns[keyword] = column
    return columns
