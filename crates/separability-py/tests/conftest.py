"""Tables that several tests use, and the command to compare with."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def command():
    """Runs the command, and gives its parsed JSON."""

    def run(*words):
        line = [sys.executable, "-m", "separability", *map(str, words), "--json"]
        done = subprocess.run(line, capture_output=True, text=True, timeout=60)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.fixture
def loans():
    """Columns of every kind, with no gaps. Most bad loans are young people's, for cars."""
    random = np.random.default_rng(5)
    rows = 120
    frame = pd.DataFrame(
        {
            "age": random.integers(18, 70, rows),
            "rate": random.integers(10, 90, rows) / 10,
            "purpose": random.choice(["car", "house", "travel"], rows),
            "insured": random.random(rows) < 0.5,
            "opened": pd.Timestamp("2020-01-01") + pd.to_timedelta(random.integers(0, 400, rows), "D"),
        }
    )
    is_risky = (frame["age"] < 45) & (frame["purpose"] == "car")
    return frame.assign(outcome=np.where(random.random(rows) < 0.1 + 0.8 * is_risky, "bad", "good"))


@pytest.fixture(scope="session")
def noise():
    """Makes points with coin-flip labels, on which a proof takes long."""

    def make(rows):
        random = np.random.default_rng(rows)
        return random.integers(0, 10**6, (rows, 2)), random.integers(0, 2, rows)

    return make
