"""What the Python package costs beside the Rust call, and what Dask costs beside threads.

Usage: package.py [--quick], in the workspace, with a release build of the package. Prints Markdown.
The Rust call is direct.rs, run by cargo. Both sides of each comparison must prove the same value.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from distributed import Client, LocalCluster

import separability as sep

IS_QUICK = "--quick" in sys.argv
POINTS = 50_000 if IS_QUICK else 1_000_000
RUNS = 1 if IS_QUICK else 9
# A job for Dask grows until it takes this long on two threads.
LONG_SECONDS = 1 if IS_QUICK else 10
# The time to prove noise can rise steeply with its size, so such a job is stopped after this long.
STOP_SECONDS = 4 * LONG_SECONDS
GRID_STEPS = 10**8


def timed(search: Callable[[], sep.Result]) -> tuple[sep.Result, float]:
    start = time.perf_counter()
    result = search()
    return result, time.perf_counter() - start


def require(holds: bool, claim: str) -> None:
    if not holds:
        sys.exit(f"a check failed: {claim}")


def planted() -> tuple[Any, Any]:
    """Points of the unit square, 30% red, but all red in a turned rectangle that takes a tenth of it."""
    random = np.random.default_rng(1)
    points = random.random((POINTS, 2))
    along, across = ((points - 0.5) @ [[np.cos(0.5), -np.sin(0.5)], [np.sin(0.5), np.cos(0.5)]]).T
    return points, (abs(along) < 0.25) & (abs(across) < 0.1) | (random.random(POINTS) < 0.3)


def in_rust(points: Any, is_red: Any) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "points")
        file.write_bytes(points.tobytes() + is_red.tobytes())
        # These are the builds of the solver's suites, so the library is not compiled once more.
        full_build = ["bench", "--package", "separability-benches", "--all-features"]
        build = ["test", "--workspace"] if IS_QUICK else full_build
        line = [
            "cargo",
            *build,
            "--quiet",
            "--bench",
            "direct",
            "--",
            points.dtype.name,
            str(file),
            str(RUNS),
        ]
        reply: dict[str, Any] = json.loads(subprocess.run(line, stdout=subprocess.PIPE, check=True).stdout)
    return reply


def calls() -> None:
    print(
        f"| `rect` on {POINTS:,} planted points | Python | Rust `Question` | Ratio | Rust `Problem` | Ratio |"
    )
    print("|---" * 6 + "|")
    points, is_red = planted()
    inputs = {
        "`int64`": (points * GRID_STEPS).round().astype(np.int64),
        "`float64`, six decimals": points.round(6),
        "`float64`, all digits": points,
    }
    for name, array in inputs.items():
        rust = in_rust(array, is_red)
        runs = [timed(partial(sep.rect, array, is_red, target=True)) for _ in range(RUNS)]
        result = runs[0][0]
        require(result.optimal and result.value == rust["value"], "Python and Rust prove the same value")
        require(is_red[result.members].sum() == result.value, "the members are red")
        seconds = statistics.median(seconds for _, seconds in runs)
        ratios = [f"{rust[call]:.3f} s | {seconds / rust[call]:.2f}×" for call in ("question", "problem")]
        print(f"| {name} | {seconds:.3f} s | {' | '.join(ratios)} |", flush=True)


def noise(rows: int) -> tuple[Any, Any]:
    random = np.random.default_rng(1)
    return random.integers(0, GRID_STEPS, (rows, 2)), random.choice([-1, 1], rows)


def spread(client: Any, name: str, size: int, job: Callable[..., sep.Result]) -> None:
    """`job` takes a size, and the keywords of a search."""
    while (local := timed(partial(job, size, threads=2)))[1] < LONG_SECONDS:
        size = int(size * (2 if local[1] < LONG_SECONDS / 4 else 1.3))
    remote = timed(partial(job, size, executor=client.get_executor()))
    results = [local[0], remote[0]]
    times = [
        f"{'' if result.optimal else 'stopped at '}{seconds:.1f} s" for result, seconds in (local, remote)
    ]
    if all(result.optimal for result in results):
        claims = {(result.value, result.p_value) for result in results}
        require(len(claims) == 1, "Dask proves the local value, with its p-value")
        ratio = f"{remote[1] / local[1]:.2f}×"
    else:
        best = max(result.value for result in results)
        require(all(best <= result.upper_bound for result in results), "both bounds cover both values")
        ratio = ""
    cells = " | ".join([*times, ratio])
    print(f"| {name.format(size)} | {cells} |", flush=True)


def dask() -> None:
    print("| Job | Two threads | Two Dask workers of one thread | Ratio |\n" + "|---" * 4 + "|")
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**settings) as cluster, Client(cluster) as client:
        spread(
            client,
            "`weighted` on {:,} noise points",
            500,
            lambda rows, **keywords: sep.weighted(*noise(rows), time_limit=STOP_SECONDS, **keywords),
        )
        spread(
            client,
            "`rect` on 1,000 noise points, with {:,} permutations",
            50,
            lambda count, **keywords: sep.rect(*noise(1000), permutations=count, **keywords),
        )


if __name__ == "__main__":
    print(f"Python {sys.version.split()[0]}, NumPy {np.__version__}, Dask {version('distributed')}.\n")
    calls()
    print()
    dask()
