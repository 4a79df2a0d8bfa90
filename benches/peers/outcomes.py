"""The highest mean on three columns: pysubgroup's beam search beside our proof.

Usage: outcomes.py FOLDER, which has some of the files that outcome-tables.csv lists. Prints Markdown.
Every score is counted afresh from the rule's rows. Nobody is charged for reading the file.
"""

import csv
import math
import sys
import time
import warnings
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
import pysubgroup

import separability as sep

MAX_COLUMNS = 3
SIZE_POWER = 0.5
# The stated error of a proof, with room for the doubles that check it.
ROUNDING = 1e-9


def score(outcome: Any, is_inside: Any) -> float:
    inside = outcome[is_inside]
    return float(len(inside) ** SIZE_POWER * (inside.mean() - outcome.mean())) if len(inside) else 0.0


def by_pysubgroup(frame: Any, outcome: str) -> tuple[float, float]:
    """The score and the seconds of its beam search, with the default five bins and with one-sided limits."""
    start = time.perf_counter()
    selectors = pysubgroup.create_selectors(frame, intervals_only=False, ignore=[outcome])
    target, quality = pysubgroup.NumericTarget(outcome), pysubgroup.StandardQFNumeric(SIZE_POWER)
    task = pysubgroup.SubgroupDiscoveryTask(frame, target, selectors, quality, depth=MAX_COLUMNS)
    found = pysubgroup.BeamSearch().execute(task).to_descriptions()
    seconds = time.perf_counter() - start
    return max(score(frame[outcome].to_numpy(), rule.covers(frame)) for _, rule in found), seconds


def race(frame: Any, outcome: str) -> str:
    theirs, their_seconds = by_pysubgroup(frame, outcome)
    start = time.perf_counter()
    rule = sep.subgroup(frame, outcome=outcome, size_power=SIZE_POWER, max_columns=MAX_COLUMNS, time_limit=60)
    seconds = time.perf_counter() - start
    ours = score(frame[outcome].to_numpy(), rule.contains(frame))
    if not math.isclose(ours, rule.value, rel_tol=ROUNDING) or theirs > rule.upper_bound * (1 + ROUNDING):
        sys.exit(f"we claim {rule.value} and at most {rule.upper_bound}, but count {ours}; the peer {theirs}")
    proof = "proven" if rule.optimal else "stopped"
    verdict = "met" if rule.optimal and seconds <= their_seconds else "**missed**"
    return f"{theirs:.5g} in {their_seconds:.3f} s | {ours:.5g}, {proof} at {seconds:.3f} s | {verdict}"


def main(folder: Path) -> None:
    with Path(__file__).with_name("outcome-tables.csv").open() as file:
        tables = [row for row in csv.DictReader(file) if (folder / row["file"]).exists()]
    if not tables:
        sys.exit(f"{folder} has none of the files of outcome-tables.csv")
    warnings.simplefilter("ignore")
    print(f"Peer: pysubgroup {version('pysubgroup')}.\n")
    print("| Table | Outcome | pysubgroup's score | Ours | Proven within its time |\n" + "|---" * 5 + "|")
    for table in tables:
        frame = pd.read_csv(folder / table["file"]).dropna(subset=table["outcome"]).reset_index(drop=True)
        if table is tables[0]:
            # A first call also pays for imports.
            race(frame, table["outcome"])
        name = f"{table['file']}, {len(frame):,} × {frame.shape[1] - 1}"
        print(f"| {name} | {table['outcome']} | {race(frame, table['outcome'])} |", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
