"""Two other ways to a box of red points with no blue one in or on it.

Usage: cuboid.py FILE SECONDS, where each line of FILE is `x y z red` in integers. Prints one JSON object.
Only each peer's own solving or fitting is timed: not reading, merging, ranking or building a model.
"""

import json
import math
import os
import sys
import time
from collections import Counter
from dataclasses import asdict, dataclass
from importlib.metadata import version
from itertools import pairwise
from pathlib import Path

from ortools.sat.python import cp_model
from sklearn.tree import DecisionTreeClassifier
from sklearn.utils import check_array

Point = tuple[int, ...]
AXES = range(3)


@dataclass
class Claim:
    """A closed box, if one was found, and a value that no box exceeds."""

    spans: list[tuple[int, int]] | None
    bound: int
    seconds: float


def spans_around(points: list[Point]) -> list[tuple[int, int]] | None:
    return [(min(values), max(values)) for values in zip(*points, strict=True)] or None


def cp_sat(points: list[Point], reds: list[bool], limit: float) -> Claim:
    """The exact optimum, with one Boolean for each side and coordinate: does the side let it in?"""
    red_sites = Counter(point for point, red in zip(points, reds, strict=True) if red)
    blue_sites = sorted({point for point, red in zip(points, reds, strict=True) if not red})
    model = cp_model.CpModel()
    sides = []
    for axis in AXES:
        values = sorted({point[axis] for point in points})
        for inwards in (values, values[::-1]):
            admits = {value: model.new_bool_var("") for value in inwards}
            for outer, inner in pairwise(inwards):
                model.add_implication(admits[outer], admits[inner])
            sides.append((axis, admits))

    for site in blue_sites:
        model.add_bool_or([~admits[site[axis]] for axis, admits in sides])
    taken = {site: model.new_bool_var("") for site in red_sites}
    for site, is_taken in taken.items():
        model.add_bool_and([admits[site[axis]] for axis, admits in sides]).only_enforce_if(is_taken)
    model.maximize(cp_model.LinearExpr.weighted_sum(list(taken.values()), list(red_sites.values())))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = os.cpu_count() or 1
    start = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - start
    if status == cp_model.UNKNOWN:
        return Claim(None, sum(reds), seconds)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}")
    members = [site for site, is_taken in taken.items() if solver.boolean_value(is_taken)]
    return Claim(spans_around(members), math.ceil(solver.best_objective_bound), seconds)


def best_pure_leaf(points: list[Point], reds: list[bool]) -> Claim:
    """The fullest all-red leaf of a fully grown tree, which proves nothing about other boxes."""
    # The tree works in 32-bit floats, which hold ranks exactly where they would merge coordinates.
    ranks = [{value: rank for rank, value in enumerate(sorted({p[axis] for p in points}))} for axis in AXES]
    rows = [[ranks[axis][point[axis]] for axis in AXES] for point in points]
    table = check_array(rows, dtype="float32")
    start = time.perf_counter()
    tree = DecisionTreeClassifier(random_state=0).fit(table, reds)
    seconds = time.perf_counter() - start
    leaves: list[int] = tree.apply(table).tolist()
    impure = {leaf for leaf, red in zip(leaves, reds, strict=True) if not red}
    sizes = Counter(leaf for leaf in leaves if leaf not in impure)
    best = max(sizes, key=sizes.__getitem__, default=None)
    members = [point for point, leaf in zip(points, leaves, strict=True) if leaf == best]
    return Claim(spans_around(members), sum(reds), seconds)


def main(file: str, limit: str) -> None:
    rows = [tuple(map(int, line.split())) for line in Path(file).read_text().splitlines()]
    points, reds = [row[:3] for row in rows], [row[3] == 1 for row in rows]
    reply = {
        "versions": f"OR-tools {version('ortools')}, scikit-learn {version('scikit-learn')}",
        "cp_sat": asdict(cp_sat(points, reds, float(limit))),
        "tree": asdict(best_pure_leaf(points, reds)),
    }
    print(json.dumps(reply))


if __name__ == "__main__":
    main(*sys.argv[1:])
