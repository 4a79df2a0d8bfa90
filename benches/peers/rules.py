"""Rules on three columns beside PRIM's and pysubgroup's: on the searched rows, and on held-out rows.

Usage: rules.py TABLE..., each a file that rule-tables.csv lists or a folder of them. Prints Markdown.
Every score is counted afresh from the rule's limits. Nobody is charged for reading the file.
"""

import csv
import sys
import time
import warnings
from collections.abc import Callable
from fractions import Fraction
from functools import partial, reduce
from importlib.metadata import version
from itertools import combinations
from operator import and_
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pysubgroup
from ema_workbench.analysis import prim

import separability as sep

MAX_COLUMNS = 3
SPLITS = 10
HELD_OUT_SHARE = 0.3
# Our values and bounds are doubles, each rounded once or twice.
ROUNDING = 1e-12
Rows = int
"""A set of rows, with a bit for each."""


class Limit(NamedTuple):
    rows: Rows
    conditions: int


Rule = list[Limit]


def rows_of(flags: Any) -> Rows:
    return int.from_bytes(np.packbits(np.asarray(flags, bool)).tobytes())


class Table:
    def __init__(self, path: Path, label: str, name: str) -> None:
        # PRIM takes no missing values.
        frame = pd.read_csv(path, dtype={label: str}).dropna().reset_index(drop=True)
        self.features = frame.drop(columns=label)
        self.is_class = (frame[label] == name).to_numpy()

    def split(self, seed: int) -> tuple["Part", "Part"]:
        """The rows to search, and the same share of each class to hold out."""
        random = np.random.default_rng(seed)
        is_held = np.zeros(len(self.is_class), bool)
        for rows in map(np.flatnonzero, (self.is_class, ~self.is_class)):
            is_held[random.choice(rows, round(HELD_OUT_SHARE * len(rows)), replace=False)] = True
        return Part(self, ~is_held), Part(self, is_held)

    def limit(self, limit: dict[str, Any]) -> Limit:
        """From the form in which our answers give it."""
        column = self.features[limit["column"]]
        if "values" in limit:
            named = min(len(limit["values"]), column.nunique() - len(limit["values"]))
            return Limit(rows_of(column.isin(limit["values"])), named)
        least, greatest = limit["min"], limit["max"]
        passing = column.between(
            -np.inf if least is None else least, np.inf if greatest is None else greatest
        )
        return Limit(rows_of(passing), (least is not None) + (greatest is not None))


class Part:
    """Some rows of a table, on which rules are found or scored."""

    def __init__(self, table: Table, flags: Any) -> None:
        self.table = table
        self.features = table.features[flags].reset_index(drop=True)
        self.is_class = table.is_class[flags]
        self.class_rows = rows_of(flags & table.is_class)
        self.other_rows = rows_of(flags & ~table.is_class)

    def amounts(self, rule: Rule) -> tuple[int, int]:
        """How many rows of the class pass the rule, and how many others."""
        inside = reduce(and_, (limit.rows for limit in rule), self.class_rows | self.other_rows)
        return (inside & self.class_rows).bit_count(), (inside & self.other_rows).bit_count()

    def f1(self, rule: Rule) -> Fraction:
        found, others = self.amounts(rule)
        return Fraction(2 * found, self.class_rows.bit_count() + found + others)

    def balance(self, rule: Rule) -> Fraction:
        """A constant multiple of the weighted relative accuracy."""
        found, others = self.amounts(rule)
        all_found, all_others = self.amounts([])
        return Fraction(found, all_found) - Fraction(others, all_others)


def by_prim(part: Part) -> tuple[list[Rule], float]:
    """PRIM cannot be held to three columns, so any three limits of any step of its trajectory may compete."""
    start = time.perf_counter()
    box = prim.Prim(part.features, part.is_class, threshold=0).find_box()
    seconds = time.perf_counter() - start
    rules: list[Rule] = []
    for step in box.box_lims:
        limits = []
        for name, (low, high) in step.items():
            # An end that PRIM has not moved is open, and lets new rows beyond it pass.
            least, greatest = box.box_lims[0][name]
            if isinstance(low, set) and low != least:
                limits.append({"column": name, "values": low})
            elif not isinstance(low, set) and (low > least or high < greatest):
                ends = {"min": low if low > least else None, "max": high if high < greatest else None}
                limits.append({"column": name, **ends})
        active = list(map(part.table.limit, limits))
        rules += [list(chosen) for size in range(MAX_COLUMNS + 1) for chosen in combinations(active, size)]
    return rules, seconds


def by_pysubgroup(part: Part) -> tuple[list[Rule], float]:
    """Its beam search, with the default five bins and one-sided limits: each selector is one condition."""
    frame = part.features.assign(is_class=part.is_class)
    start = time.perf_counter()
    selectors = pysubgroup.create_selectors(frame, intervals_only=False, ignore=["is_class"])
    target = pysubgroup.BinaryTarget("is_class", True)
    task = pysubgroup.SubgroupDiscoveryTask(frame, target, selectors, pysubgroup.WRAccQF(), depth=MAX_COLUMNS)
    found = pysubgroup.BeamSearch().execute(task).to_descriptions()
    seconds = time.perf_counter() - start
    rules = [
        [Limit(rows_of(own.covers(part.table.features)), 1) for own in rule.selectors] for _, rule in found
    ]
    return rules, seconds


class Contest(NamedTuple):
    """A peer, the score that suits it, and our keywords for that score."""

    peer: Callable[[Part], tuple[list[Rule], float]]
    score: Callable[[Part, Rule], Fraction]
    keywords: dict[str, Any]


CONTESTS = [Contest(by_prim, Part.f1, {"f_beta": 1}), Contest(by_pysubgroup, Part.balance, {"balance": True})]


def by_us(part: Part, contest: Contest, **keywords: Any) -> tuple[Rule, sep.Result]:
    """Our rule, which must be worth what we claim."""
    keywords |= contest.keywords
    result = sep.subgroup(part.features, part.is_class, target=True, max_columns=MAX_COLUMNS, **keywords)
    rule = list(map(part.table.limit, result.limits or []))
    if result.limits is None:
        rule = [Limit(0, 0)]
    claimed = getattr(result, "score_before_cost", result.value)
    if len(rule) > MAX_COLUMNS or abs(contest.score(part, rule) - claimed) > ROUNDING:
        sys.exit(f"we claim {claimed}, but count {contest.score(part, rule)}")
    return rule, result


def race(part: Part, contest: Contest) -> str:
    """The peer's cell and ours, within the time that it took."""
    rules, limit = contest.peer(part)
    theirs = max(contest.score(part, rule) for rule in rules)
    start = time.perf_counter()
    rule, result = by_us(part, contest, time_limit=limit)
    seconds = time.perf_counter() - start
    if theirs > result.upper_bound + ROUNDING:
        sys.exit(f"we claim at most {result.upper_bound}, but the peer has {theirs}")
    ours = contest.score(part, rule)
    loss = ", **a loss**" if ours < theirs else ""
    proof = "proven" if result.optimal else "stopped"
    return f"{float(theirs):.4f} in {limit:.3f} s | {float(ours):.4f}, {proof} at {seconds:.3f} s{loss}"


def held_out(table: Table) -> Any:
    """The mean held-out score and conditions of each peer's rule, and of ours without and with a cost."""
    figures = []
    for searched, held in map(table.split, range(SPLITS)):
        row = []
        for contest in CONTESTS:
            theirs = max(contest.peer(searched)[0], key=partial(contest.score, searched))
            ours = [by_us(searched, contest, condition_cost=cost)[0] for cost in (None, "auto")]
            for rule in (theirs, *ours):
                row.append([float(contest.score(held, rule)), sum(limit.conditions for limit in rule)])
        figures.append(row)
    return np.mean(figures, axis=0)


def print_held_out(tables: dict[str, Table]) -> None:
    print("\nOn held-out rows, with the number of conditions in brackets:\n")
    print(
        "| Table | PRIM's F1 | Ours | With `auto` | pysubgroup's balance | Ours | With `auto` |\n"
        + "|---" * 7
        + "|"
    )
    rows = {name: held_out(table) for name, table in tables.items()}
    rows["Mean"] = np.mean(list(rows.values()), axis=0)
    for name, cells in rows.items():
        print(f"| {name} | " + " | ".join(f"{score:.3f} ({count:.1f})" for score, count in cells) + " |")


def main(arguments: list[str]) -> None:
    with Path(__file__).with_name("rule-tables.csv").open() as file:
        known = {row["file"]: row for row in csv.DictReader(file)}
    paths = []
    for path in map(Path, arguments):
        paths += [path / name for name in known if (path / name).exists()] if path.is_dir() else [path]
    if not paths or any(path.name not in known for path in paths):
        sys.exit(f"give one or more of {', '.join(known)}, or their folder")

    warnings.simplefilter("ignore")
    print(f"Peers: ema_workbench {version('ema_workbench')}, pysubgroup {version('pysubgroup')}.\n")
    print("| Table | PRIM's F1 | Ours | pysubgroup's balance | Ours |\n" + "|---" * 5 + "|")
    tables = {path.name: Table(path, known[path.name]["label"], known[path.name]["class"]) for path in paths}
    for index, (file_name, table) in enumerate(tables.items()):
        whole = Part(table, np.ones(len(table.is_class), bool))
        # A first call also pays for imports.
        for contest in CONTESTS if index == 0 else []:
            contest.peer(whole)
        name = "{}, {:,} × {}".format(file_name, *table.features.shape)
        print(f"| {name} | {' | '.join(race(whole, contest) for contest in CONTESTS)} |", flush=True)
    print_held_out(tables)


if __name__ == "__main__":
    main(sys.argv[1:])
