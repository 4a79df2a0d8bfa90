"""Rules on three columns: PRIM's and pysubgroup's best, beside ours within the time that each took.

Usage: rules.py TABLE..., each a file that rule-tables.csv lists or a folder of them. Prints Markdown.
Every score is counted afresh from the rule's limits. Nobody is charged for reading the file.
"""

import csv
import sys
import time
import warnings
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from importlib.metadata import version
from itertools import combinations
from operator import and_
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pysubgroup
from ema_workbench.analysis import prim

import separability as sep

MAX_COLUMNS = 3
Rows = int
"""A set of rows, with a bit for each."""
Rule = list[Rows]
"""The rows that pass each limit."""


def rows_of(flags: Any) -> Rows:
    return int.from_bytes(np.packbits(np.asarray(flags, bool)).tobytes())


class Table:
    def __init__(self, path: Path, label: str, name: str) -> None:
        # PRIM takes no missing values.
        frame = pd.read_csv(path, dtype={label: str}).dropna().reset_index(drop=True)
        self.features = frame.drop(columns=label)
        self.is_class = (frame[label] == name).to_numpy()
        self.class_rows = rows_of(self.is_class)
        self.all_rows = rows_of(np.ones(len(frame)))

    def amounts(self, rule: Rule) -> tuple[int, int]:
        """How many rows of the class pass the rule, and how many others."""
        inside = reduce(and_, rule, self.all_rows)
        return (inside & self.class_rows).bit_count(), (inside & ~self.class_rows).bit_count()

    def f1(self, rule: Rule) -> Fraction:
        found, others = self.amounts(rule)
        return Fraction(2 * found, self.class_rows.bit_count() + found + others)

    def balance(self, rule: Rule) -> Fraction:
        """A constant multiple of the weighted relative accuracy."""
        found, others = self.amounts(rule)
        all_found, all_others = self.amounts([])
        return Fraction(found, all_found) - Fraction(others, all_others)

    def passing(self, limit: dict[str, Any]) -> Rows:
        column = self.features[limit["column"]]
        if "values" in limit:
            return rows_of(column.isin(limit["values"]))
        least = -np.inf if limit["min"] is None else limit["min"]
        return rows_of(column.between(least, np.inf if limit["max"] is None else limit["max"]))


def by_prim(table: Table) -> tuple[list[Rule], float]:
    """PRIM cannot be held to three columns, so any three limits of any step of its trajectory may compete."""
    start = time.perf_counter()
    box = prim.Prim(table.features, table.is_class, threshold=0).find_box()
    seconds = time.perf_counter() - start
    rules: list[Rule] = []
    for step in box.box_lims:
        limits = [
            {"column": name, "values": low}
            if isinstance(low, set)
            else {"column": name, "min": low, "max": high}
            for name, (low, high) in step.items()
        ]
        active = [rows for rows in map(table.passing, limits) if rows != table.all_rows]
        rules += [list(chosen) for size in range(MAX_COLUMNS + 1) for chosen in combinations(active, size)]
    return rules, seconds


def by_pysubgroup(table: Table) -> tuple[list[Rule], float]:
    """Its beam search, with the default five bins and with one-sided limits."""
    frame = table.features.assign(is_class=table.is_class)
    start = time.perf_counter()
    selectors = pysubgroup.create_selectors(frame, intervals_only=False, ignore=["is_class"])
    target = pysubgroup.BinaryTarget("is_class", True)
    task = pysubgroup.SubgroupDiscoveryTask(frame, target, selectors, pysubgroup.WRAccQF(), depth=MAX_COLUMNS)
    found = pysubgroup.BeamSearch().execute(task).to_descriptions()
    seconds = time.perf_counter() - start
    return [[rows_of(selector.covers(frame)) for selector in rule.selectors] for _, rule in found], seconds


def race(
    table: Table,
    peer: Callable[[Table], tuple[list[Rule], float]],
    score: Callable[[Rule], Fraction],
    **keywords: Any,
) -> str:
    """The peer's cell and ours."""
    rules, limit = peer(table)
    theirs = max(map(score, rules))
    start = time.perf_counter()
    result = sep.subgroup(
        table.features, table.is_class, target=True, max_columns=MAX_COLUMNS, time_limit=limit, **keywords
    )
    seconds = time.perf_counter() - start
    rule = [table.passing(limit) for limit in result.limits or []]
    ours = score(rule) if result.limits is not None else Fraction(0)
    # The value and the bound are doubles, each rounded once or twice.
    if len(rule) > MAX_COLUMNS or abs(ours - result.value) > 1e-12 or theirs > result.upper_bound + 1e-12:
        sys.exit(
            f"we claim {result.value} and at most {result.upper_bound}, but count {ours}; the peer {theirs}"
        )
    loss = ", **a loss**" if ours < theirs else ""
    proof = "proven" if result.optimal else "stopped"
    return f"{float(theirs):.4f} in {limit:.3f} s | {float(ours):.4f}, {proof} at {seconds:.3f} s{loss}"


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
    for path in paths:
        table = Table(path, known[path.name]["label"], known[path.name]["class"])
        if path == paths[0]:
            # A first call also pays for imports.
            by_prim(table)
            by_pysubgroup(table)
        name = "{}, {:,} × {}".format(path.name, *table.features.shape)
        beside_prim = race(table, by_prim, table.f1, f_beta=1)
        beside_pysubgroup = race(table, by_pysubgroup, table.balance, balance=True)
        print(f"| {name} | {beside_prim} | {beside_pysubgroup} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
