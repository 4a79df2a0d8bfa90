"""A column of geometries as two coordinates: a GeoDataFrame's own, or one of well-known text."""

import re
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


def chosen(table: Table, coords: Any, drop: Any) -> Geometry | None:
    """The geometries that `coords` names, or without it a GeoDataFrame's own."""
    if coords is not None:
        named = table.find_all(coords, "coords")
        return _located(table, named[0]) if len(named) == 1 and _has_geometries(table, named[0]) else None
    position = _own_position(table)
    return None if position is None or position in table.find_all(drop, "drop") else _located(table, position)


def notes_on(geometry: Geometry, *, needs_true_lengths: bool) -> list[Note]:
    if not (geometry.is_in_degrees and needs_true_lengths):
        return geometry.notes
    text = "longitude and latitude are taken as planar; for true shapes on the ground, give `lonlat`"
    return [*geometry.notes, Note("degrees_as_planar", text)]


def axes_in(table: Table, name: str, crs: str | None) -> list[int] | None:
    """The coordinates of new rows' geometries: those of this name, or else the table's own or only ones."""
    named = table.names.index(name) if name in table.names else None
    only = 0 if len(table) == 1 else None
    candidates = [at for at in (named, _own_position(table), only) if at is not None]
    usable = (at for at in candidates if _has_geometries(table, at) or _is_blank(table.column(at)))
    if (position := next(usable, None)) is None:
        return None
    geometry = _located(table, position)
    if geometry.crs and crs and geometry.crs != crs:
        raise ValueError(
            f"the shape was found in {crs}, but column {table.names[position]!r} is in {geometry.crs}; "
            "convert it with .to_crs() first"
        )
    return geometry.axes


def _own_position(table: Table) -> int | None:
    """Where the active geometry stands, in a table from GeoPandas."""
    if is_from("geopandas", table.source, "GeoSeries"):
        return 0
    if is_from("geopandas", table.source, "GeoDataFrame") and hasattr(table.source, "geometry"):
        return table.find(table.source.geometry.name, "coords")
    return None


def _has_geometries(table: Table, position: int) -> bool:
    if is_from("geopandas", table.values(position), "GeoSeries"):
        return True
    return any(map(_WELL_KNOWN_TEXT.match, table.column(position).texts))


def _is_blank(column: Column) -> bool:
    """Whether it is a column of objects with no rows, or only gaps."""
    return column.kind == "numerals" and not column.texts


def _located(table: Table, position: int) -> Geometry:
    name, values = table.names[position], table.values(position)
    crs, is_in_degrees = None, False
    if is_from("geopandas", values, "GeoSeries"):
        text = _as_text(name, values)
        if values.crs is not None:
            is_in_degrees = values.crs.is_geographic
            authority = values.crs.to_authority()
            crs = ":".join(authority) if authority else values.crs.to_wkt()
    else:
        text = table.column(position)
    found = _native.locate(text)
    # Without a single geometry, the reader cannot tell that the column stands for two coordinates.
    places = found["axes"] if text.texts else [np.full(text.rows, np.nan).tobytes()] * 2
    axes = [table.append(f"{name} {axis}", np.frombuffer(at)) for axis, at in zip("xy", places, strict=True)]
    return Geometry(text, crs or found["crs"], axes, list(map(Note._make, found["notes"])), is_in_degrees)


def _as_text(name: str, series: Any) -> Column:
    """A GeoSeries as well-known binary in hexadecimal. A geometry that lies nowhere is a gap."""
    corners = series.bounds.to_numpy()
    # `points_from_xy` makes a point even of NaN, and an empty geometry has such bounds too.
    is_nowhere = np.isnan(corners).any(axis=1)
    is_point = (corners[:, :2] == corners[:, 2:]).all(axis=1)
    kinds = series.geom_type
    is_usable = is_nowhere | is_point | kinds.isin(["Polygon", "MultiPolygon"]).to_numpy()
    if not is_usable.all():
        row = is_usable.argmin()
        raise ValueError(
            f"row {row} (from 0): column {name!r} has a {kinds.iloc[row]}, but each row needs one point or a "
            "polygon; use .centroid or .explode() first"
        )
    return encode(name, np.where(is_nowhere, None, series.to_wkb(hex=True).to_numpy(dtype=object)))
