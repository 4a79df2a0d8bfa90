"""From a function's arguments to the question that the native module, or a worker, is asked."""

import numbers
from dataclasses import dataclass
from typing import Any

from . import _cell, _geography, _native
from ._arguments import Arguments
from ._column import Column, is_from
from ._rules import RuleTerms
from ._sizes import Sizes, sizes_of
from ._study import Study, strata_of
from ._table import Table, listed
from ._warning import Note

# Each keyword that takes a column, and what the column is called if it has no name.
_ROLES = {
    "labels": "label",
    "outcome": "outcome",
    "weights": "weight",
    "count": "count",
    "cases": "cases",
    "population": "population",
    "controls": "controls",
    "id": "id",
    "time": "time",
}


@dataclass(frozen=True)
class Question:
    """Plain data, named as the keywords."""

    family: str
    """"rectangles", "circles", "ellipses", "boxes" or "subgroups"."""
    max_columns: int
    rule_terms: RuleTerms
    angles: tuple[float, float] | None
    sizes: Sizes
    score: tuple[str, str] | None
    """A keyword, and its number."""
    columns: list[Column]
    target: str | None
    exact_labels: bool
    keep_identifiers: bool
    has_names: bool
    top: int | None
    permutations: int | None
    holdout: float | None
    seed: int
    study: Study
    strata: list[Column]
    geometry: Column | None = None
    """The points or polygons that the coordinates came from, as text."""
    crs: str | None = None
    labels: Column | None = None
    outcome: Column | None = None
    weights: Column | None = None
    count: Column | None = None
    cases: Column | None = None
    population: Column | None = None
    controls: Column | None = None
    id: Column | None = None
    time: Column | None = None


def pose(
    family: str | None, table: Table, arguments: Arguments, notes: list[Note]
) -> tuple[Question, list[int]]:
    """The question, and where its columns stand in the table. It adds to `notes` what the caller should know.

    With no family, two coordinates give rectangles and any other number boxes.
    """
    roles, taken = _roles(table, arguments)
    strata = [_column(table, "strata", item, "stratum", taken) for item in strata_of(table, arguments.strata)]
    study = Study.of(arguments)
    geometry = None if family == "subgroups" else _geography.chosen(table, arguments)
    positions = _coordinates(table, arguments, taken) if geometry is None else geometry.axes
    if geometry is not None:
        notes += _geography.notes_on(geometry, arguments, may_turn=family != "boxes")
    if family == "subgroups" and arguments.coords is None:
        for keyword in ("labels", "outcome"):
            positions = _without_source(table, positions, keyword, getattr(arguments, keyword), notes)
    columns = [table.column(position)._replace(name=table.title(position)) for position in positions]
    if len(table) == 0 and not table.has_names:
        # An empty list does not show how wide its rows would be.
        positions = [0, 1]
        columns = [table.aligned(f"x{position}", []) for position in positions]
    _check_lengths([*columns, *roles.values(), *strata])
    zoned = [column.name for column in [*columns, roles.get("time")] if column and column.was_zoned]
    notes += [Note("times_in_utc", f"the times of column {name!r} are given in UTC") for name in zoned]

    family = family or study.family() or ("rectangles" if len(columns) == 2 else "boxes")
    angles = arguments.range_of_angles()
    if family == "rectangles" and len(columns) != 2:
        raise ValueError(
            f"a rectangle needs two coordinates, but the columns are {listed([c.name for c in columns])}; "
            "choose two with `coords`, or use `box`"
        )
    if family in ("circles", "ellipses") and angles is not None:
        raise ValueError("`angle` and `angles` are for rectangles; leave them out, or `shape`")
    if family in ("circles", "ellipses") and len(columns) != 2:
        raise ValueError(
            f"{family} need two coordinates, but the columns are {listed([c.name for c in columns])}; "
            "choose two with `coords`"
        )
    if family == "boxes" and angles is not None:
        raise ValueError("`angle` and `angles` need two coordinates, since boxes are always axis-parallel")

    categorical = table.find_all(arguments.categories, "categories")
    for index, (position, column) in enumerate(zip(positions, columns, strict=True)):
        is_categorical = column.is_categorical or column.kind == "booleans" or position in categorical
        columns[index] = column._replace(is_categorical=is_categorical and family == "subgroups")

    question = Question(
        family=family,
        max_columns=arguments.max_columns,
        rule_terms=RuleTerms.of(arguments),
        angles=angles,
        sizes=sizes_of(arguments),
        score=arguments.score(),
        columns=columns,
        target=_class_name(arguments.target, roles.get("labels")),
        exact_labels=bool(arguments.exact_labels),
        keep_identifiers=arguments.coords is not None,
        has_names=table.has_names,
        top=arguments.top,
        permutations=arguments.permutations,
        holdout=arguments.holdout,
        seed=arguments.seed,
        study=study,
        strata=strata,
        geometry=geometry.text if geometry else None,
        crs=geometry.crs if geometry else None,
        **roles,
    )
    return question, positions


def _roles(table: Table, arguments: Arguments) -> tuple[dict[str, Column], set[int]]:
    """The column of each role that was given, and the positions of those that are the table's own."""
    roles = {}
    taken: set[int] = set()
    for keyword, default_name in _ROLES.items():
        given = getattr(arguments, keyword)
        if given is None:
            continue
        column = _column(table, keyword, given, default_name, taken)
        if keyword == "labels" and column.notation != "plain":
            # Classes that are dates go by their dates, as in a file, and not by their numbers.
            codes, texts = _native.spellings(column._replace(is_categorical=True), True)
            column = Column(column.name, column.rows, "text", codes, texts=texts)
        roles[keyword] = column._replace(is_categorical=False)
    return roles, taken


def _column(table: Table, keyword: str, given: Any, default_name: str, taken: set[int]) -> Column:
    """The column that a keyword names or holds. One of the table's own is added to `taken`."""
    is_key = isinstance(given, str | numbers.Integral) and not isinstance(given, bool)
    if isinstance(given, Column):
        column = given
    elif is_key or table.has_compound_name(given):
        position = table.find(given, keyword)
        if position in taken:
            raise ValueError(f"column {given!r} is given twice; `{keyword}` needs one of its own")
        column = table.column(position)
        taken.add(position)
    else:
        column = table.aligned(_name_of(given) or default_name, given)
        # `frame["y"]` is as much the frame's column as "y" is, and must not be used to predict itself.
        namesakes = [position for position, name in enumerate(table.names) if name == column.name]
        taken.update(position for position in namesakes if _agree(table.column(position), column))
    return column._replace(is_categorical=False)


def _name_of(values: Any) -> str | None:
    if is_from("pandas", values, "DataFrame") or is_from("polars", values, "DataFrame"):
        return str(values.columns[0]) if len(values.columns) else None
    name = getattr(values, "name", None)
    return None if name is None else str(name)


def _agree(first: Column, second: Column) -> bool:
    return first.data == second.data and first.texts == second.texts


def _coordinates(table: Table, arguments: Arguments, taken: set[int]) -> list[int]:
    dropped = set(table.find_all(arguments.drop, "drop"))
    if arguments.coords is None:
        return [position for position in range(len(table)) if position not in taken | dropped]
    named = table.find_all(arguments.coords, "coords")
    for index, position in enumerate(named):
        if position in taken or position in named[:index]:
            raise ValueError(f"column {table.names[position]!r} is given twice; take it out of `coords`")
    return [position for position in named if position not in dropped]


def _without_source(
    table: Table, positions: list[int], keyword: str, values: Any, notes: list[Note]
) -> list[int]:
    """`frame["y"] > 5` keeps the name "y", and a rule on that column would only repeat the comparison."""
    name = None if isinstance(values, Column) else _name_of(values)
    kept = [position for position in positions if table.names[position] != name]
    if kept != positions:
        named = "the labels are" if keyword == "labels" else "the outcome is"
        text = f"left out column {name!r}, after which {named} named; `coords` can name it"
        notes.append(Note("columns_left_out", text))
    return kept


def _check_lengths(columns: list[Column]) -> None:
    for column in columns:
        if column.rows != columns[0].rows:
            raise ValueError(
                f"column {column.name!r} has {column.rows} values, but {columns[0].name!r} has "
                f"{columns[0].rows}; give one value for each row"
            )


def _class_name(target: object, labels: Column | None) -> str | None:
    """The target as the labels would write it. As in Python, True is 1 and False is 0."""
    if target is None:
        return None
    if _cell.is_missing(target):
        raise ValueError("`target` cannot be a missing value, since rows without a label are skipped")
    try:
        name = _cell.written(target)
    except TypeError:
        raise TypeError(f"`target` must be one class, not {type(target).__name__}") from None
    if labels is None or isinstance(target, str):
        return name
    if _cell.is_instant(target) and name not in labels.texts:
        return name.removesuffix(_cell.MIDNIGHT)
    if labels.kind == "booleans" and target in (0, 1):
        return next((text for text in labels.texts if text.capitalize() == str(bool(target))), name)
    if _cell.is_boolean(target) and labels.kind != "text":
        return str(int(bool(target)))
    return name
