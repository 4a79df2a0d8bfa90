"""A column of geometries as two coordinates: a GeoDataFrame's own, or one of well-known text."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .. import _native
from .._warning import Note
from .column import Column, is_from
from .series import encode
from .table import Table

_WELL_KNOWN_TEXT = re.compile(r"\s*(SRID=\d+;)?(MULTI)?(POINT|POLYGON)\b[ZM ]*\(", re.IGNORECASE)


class Geometry(NamedTuple):
    """A column of geometries whose coordinates were added to its table."""

    text: Column
    crs: str | None
    axes: list[int]
    """The positions of its coordinates."""
    notes: list[Note]
    is_in_degrees: bool


def chosen(table: Table, points: Any, coords: Any, drop: Any) -> Geometry | None:
    """The geometries that `coords` names, or without it a GeoDataFrame's own."""
    if isinstance(coords, Iterator):
        # A look at it would use it up.
        return None
    if coords is not None:
        named = table.find_all(coords, "coords")
        return _located(table, named[0]) if len(named) == 1 else None
    if is_from("geopandas", points, "GeoSeries"):
        return _located(table, 0)
    if is_from("geopandas", points, "GeoDataFrame") and hasattr(points, "geometry"):
        position = table.find(points.geometry.name, "coords")
        return None if position in table.find_all(drop, "drop") else _located(table, position)
    return None


def notes_on(geometry: Geometry, *, needs_true_lengths: bool) -> list[Note]:
    if not (geometry.is_in_degrees and needs_true_lengths):
        return geometry.notes
    text = "longitude and latitude are taken as planar; for true shapes on the ground, give `lonlat`"
    return [*geometry.notes, Note("degrees_as_planar", text)]


def add_axes(table: Table, names: list[str], crs: str | None) -> None:
    """Add the coordinates of any column of geometries after which these columns of a search were named."""
    for name in names:
        source = name.removesuffix(" x")
        if name not in table.names and source in table.names:
            geometry = _located(table, table.names.index(source))
            if geometry and geometry.crs and crs and geometry.crs != crs:
                raise ValueError(
                    f"the shape was found in {crs}, but column {source!r} is in {geometry.crs}; convert it "
                    "with .to_crs() first"
                )


def _located(table: Table, position: int) -> Geometry | None:
    name, values = table.names[position], table.values(position)
    crs, is_in_degrees = None, False
    if is_from("geopandas", values, "GeoSeries"):
        text = encode(name, values.to_wkb(hex=True).to_numpy())
        if values.crs is not None:
            is_in_degrees = values.crs.is_geographic
            authority = values.crs.to_authority()
            crs = ":".join(authority) if authority else values.crs.to_wkt()
    else:
        text = table.column(position)
        if not any(map(_WELL_KNOWN_TEXT.match, text.texts)):
            return None
    found = _native.locate(text)
    axes = [
        table.append(f"{name} {axis}", np.frombuffer(data))
        for axis, data in zip("xy", found["axes"], strict=True)
    ]
    return Geometry(text, crs or found["crs"], axes, list(map(Note._make, found["notes"])), is_in_degrees)
