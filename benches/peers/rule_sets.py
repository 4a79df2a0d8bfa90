"""Held-out F1 and size of our rule sets, beside one rule, a tree of depth 3, RIPPER and FIGS.

Usage: rule_sets.py FOLDER, which has some of the files that rule-tables.csv lists. Prints Markdown.
All are fitted to the same 70% of each class. The peers keep their defaults, and do not aim at F1.
"""

import csv
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from imodels import FIGSClassifier
from sklearn.metrics import f1_score
from sklearn.model_selection import train_test_split
from sklearn.tree import DecisionTreeClassifier
from wittgenstein import RIPPER

import separability as sep

SPLITS = 3
# Of one fit of ours. The table says how many ran into it.
TIME_LIMIT = 8


class Fitted(NamedTuple):
    predicted: Any
    size: int
    """Its conditions, or a tree's splits."""
    was_stopped: bool = False


Learner = Callable[[Any, Any, Any], Fitted]


def by_us(known: Any, labels: Any, unknown: Any, rules: int | None) -> Fitted:
    found = sep.subgroup(known, labels, target=1, rules=rules, condition_cost="auto", time_limit=TIME_LIMIT)
    was_stopped = found.proof == "stopped" or "cross_validation_cut_short" in found.note_codes
    return Fitted(found.contains(unknown), found.conditions, was_stopped)


def as_numbers(known: Any, unknown: Any) -> list[Any]:
    """With a column for each category."""
    both = pd.get_dummies(pd.concat([known, unknown])).to_numpy(float)
    return [both[: len(known)], both[len(known) :]]


def by_tree(known: Any, labels: Any, unknown: Any) -> Fitted:
    known, unknown = as_numbers(known, unknown)
    tree = DecisionTreeClassifier(max_depth=3, random_state=0).fit(known, labels)
    return Fitted(tree.predict(unknown), tree.get_n_leaves() - 1)


def by_ripper(known: Any, labels: Any, unknown: Any) -> Fitted:
    ripper = RIPPER(random_state=0)
    ripper.fit(known, labels, pos_class=1)
    return Fitted(ripper.predict(unknown), ripper.ruleset_.count_conds())


def by_figs(known: Any, labels: Any, unknown: Any) -> Fitted:
    known, unknown = as_numbers(known, unknown)
    figs = FIGSClassifier(random_state=0).fit(known, labels)
    return Fitted(figs.predict(unknown), figs.complexity_)


LEARNERS: dict[str, Learner] = {
    "Up to four rules": partial(by_us, rules=4),
    "One rule": partial(by_us, rules=None),
    "Tree of depth 3": by_tree,
    "RIPPER": by_ripper,
    "FIGS": by_figs,
}


def measure(learner: Learner, features: Any, labels: Any, seed: int) -> list[float]:
    """The held-out F1, the size, the seconds, and whether it was stopped."""
    rows = train_test_split(np.arange(len(labels)), test_size=0.3, stratify=labels, random_state=seed)
    known, unknown = (features.iloc[part].reset_index(drop=True) for part in rows)
    start = time.perf_counter()
    predicted, size, was_stopped = learner(known, labels[rows[0]], unknown)
    seconds = time.perf_counter() - start
    return [f1_score(labels[rows[1]], np.asarray(predicted, int)), size, seconds, was_stopped]


def line(name: str, means: Any) -> str:
    """`means` has the figures of each learner. The best F1 is bold."""
    cells = []
    for f1, size, seconds, stopped in means:
        mark = "**" * bool(round(f1, 3) == round(means[:, 0].max(), 3))
        doubt = f", {stopped:.0%} stopped" * bool(stopped)
        cells.append(f"{mark}{f1:.3f}{mark} with {size:.1f}, {seconds:.2f} s{doubt}")
    return f"| {name} | {' | '.join(cells)} |"


def main(folder: Path) -> None:
    with Path(__file__).with_name("rule-tables.csv").open() as file:
        tables = [row for row in csv.DictReader(file) if (folder / row["file"]).exists()]
    if not tables:
        sys.exit(f"{folder} has none of the files of rule-tables.csv")
    warnings.simplefilter("ignore")
    peers = ", ".join(f"{name} {version(name)}" for name in ("scikit-learn", "wittgenstein", "imodels"))
    print(f"Peers: {peers}.\n\n| Table | {' | '.join(LEARNERS)} |\n" + "|---" * (len(LEARNERS) + 1) + "|")
    all_means = []
    for table in tables:
        # RIPPER and FIGS take no missing values.
        frame = pd.read_csv(folder / table["file"], dtype={table["label"]: str}).dropna()
        labels = (frame.pop(table["label"]) == table["class"]).to_numpy(int)
        runs = [[measure(own, frame, labels, seed) for seed in range(SPLITS)] for own in LEARNERS.values()]
        all_means.append(np.mean(runs, axis=1))
        print(line(table["file"], all_means[-1]), flush=True)
    print(line("Mean", np.mean(all_means, axis=0)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
