"""From a frame to a curve, a chosen rule and a held-out score: the steps of scenario discovery with PRIM.

Usage: python choose_a_rule.py [PICTURE], with the extras `pandas` and `plot` installed.
"""

import sys

import numpy as np
import pandas as pd

import separability as sep

# Made-up runs of a model, which mostly fails where demand is high and the reservoir is small.
random = np.random.default_rng(1)
runs = pd.DataFrame(
    {
        "demand": random.uniform(50, 150, 600).round(1),
        "reservoir": random.integers(10, 100, 600),
        "price": random.uniform(1, 3, 600).round(2),
        "policy": random.choice(["free", "meters", "quotas"], 600),
    }
)
is_strained = (runs["demand"] > 110) & (runs["reservoir"] < 60)
runs["outcome"] = np.where(random.random(600) < np.where(is_strained, 0.9, 0.04), "fails", "copes")

# The whole trade-off of precision against recall, which PRIM calls density and coverage.
result = sep.subgroup(runs, "outcome", target="fails", max_columns=2, curve=True, holdout=0.3)
steps = result.curve.to_frame()
print(steps[["precision", "recall", "description"]].head(10).to_string())

# Choose on the rows that were searched, and only then look at those that were not.
rule = result.curve[steps.query("precision >= 0.85")["recall"].idxmax()]
print(f"\nChosen: {rule}")
print(f"Searched: precision {rule.precision:.2f}, recall {rule.recall:.2f}")
print(f"Held out: precision {rule.holdout['precision']:.2f}, recall {rule.holdout['recall']:.2f}")
print(f"It selects {rule.contains(runs).sum()} of the {len(runs)} runs.")

if len(sys.argv) > 1:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 4.5), layout="constrained")
    left, right = figure.subplots(1, 2)
    result.curve.plot(left)
    rule.plot(right)
    figure.savefig(sys.argv[1])
