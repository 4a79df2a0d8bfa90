"""From a function's arguments to the question that the native module, or a worker, is asked."""

from dataclasses import dataclass

from ._arguments import Arguments
from ._input import geography
from ._input.column import Column
from ._input.table import Table, listed
from ._roles import Roles
from ._settings import Settings
from ._warning import Note


@dataclass(frozen=True)
class Question:
    """Plain data, which pickles."""

    family: str
    """One of "subgroups", "rectangles", "boxes", "circles" and "ellipses"."""
    columns: list[Column]
    """Those to search."""
    roles: dict[str, Column]
    """The labels, the weights and so on, by their keywords."""
    strata: list[Column]
    target: str | None
    settings: Settings
    keep_identifiers: bool
    """Whether the caller chose the columns, so that none is left out for seeming to identify rows."""
    has_names: bool
    geometry: Column | None
    """The points or polygons that the coordinates came from, as text."""
    crs: str | None


def question_of(
    family: str | None, table: Table, arguments: Arguments, notes: list[Note]
) -> tuple[Question, list[int]]:
    """The question, and where its columns stand in the table. It adds to `notes` what the caller should know.

    With no family, two coordinates give rectangles and any other number boxes, unless `shape` chooses.
    """
    settings = arguments.settings
    roles = Roles(table, arguments)
    is_rule = family == "subgroups"
    geometry = None if is_rule else geography.chosen(table, arguments.coords, arguments.drop)
    positions = roles.coordinates() if geometry is None else geometry.axes
    if geometry is not None:
        may_turn = family != "boxes" and settings["angles"] != (0, 0)
        notes += geography.notes_on(geometry, needs_true_lengths=may_turn and not settings["lonlat"])
    if is_rule and arguments.coords is None:
        positions = roles.without_sources(positions, notes)
    columns = [table.column(position)._replace(name=table.title(position)) for position in positions]
    if len(table) == 0 and not table.has_names:
        # An empty list does not show how wide its rows would be.
        positions = [0, 1]
        columns = [table.aligned(f"x{position}", []) for position in positions]
    _check_lengths([*columns, *roles.columns.values(), *roles.strata])
    zoned = [column.name for column in [*columns, roles.columns.get("time")] if column and column.was_zoned]
    notes += [Note("times_in_utc", f"the times of column {name!r} are given in UTC") for name in zoned]

    if family is None:
        family = (
            f"{settings['shape']}s" if settings["shape"] else "rectangles" if len(columns) == 2 else "boxes"
        )
    _check_family(family, columns, has_angles=settings["angles"] is not None)

    categorical = table.find_all(arguments.categories, "categories")
    for index, (position, column) in enumerate(zip(positions, columns, strict=True)):
        is_categorical = column.is_categorical or column.kind == "booleans" or position in categorical
        columns[index] = column._replace(is_categorical=is_categorical and is_rule)

    question = Question(
        family=family,
        columns=columns,
        roles=roles.columns,
        strata=roles.strata,
        target=roles.target(),
        settings=settings,
        keep_identifiers=arguments.coords is not None,
        has_names=table.has_names,
        geometry=geometry.text if geometry else None,
        crs=geometry.crs if geometry else None,
    )
    return question, positions


def _check_family(family: str, columns: list[Column], *, has_angles: bool) -> None:
    is_round = family in ("circles", "ellipses")
    if has_angles and is_round:
        raise ValueError(f"`angle` and `angles` are for rectangles; with {family}, leave them out")
    if has_angles and family == "boxes":
        raise ValueError("`angle` and `angles` need two coordinates, since boxes are always axis-parallel")
    if len(columns) != 2 and (is_round or family == "rectangles"):
        subject, other_way = (f"{family} need", "") if is_round else ("a rectangle needs", ", or use `box`")
        raise ValueError(
            f"{subject} two coordinates, but the columns are {listed([column.name for column in columns])}; "
            f"choose two with `coords`{other_way}"
        )


def _check_lengths(columns: list[Column]) -> None:
    for column in columns:
        if column.rows != columns[0].rows:
            raise ValueError(
                f"column {column.name!r} has {column.rows} values, but {columns[0].name!r} has "
                f"{columns[0].rows}; give one value for each row"
            )
