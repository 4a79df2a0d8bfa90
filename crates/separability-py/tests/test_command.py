"""A frame that was read from a file gives the command's JSON on that file."""

import signal
import subprocess
import sys
import time

import numpy as np
import pandas as pd
import polars as pl
import pytest

import separability as sep

pytestmark = pytest.mark.filterwarnings("ignore::separability.SeparabilityWarning")

READERS = {
    "pandas": pd.read_csv,
    "pandas with dates": lambda path: pd.read_csv(path, parse_dates=["day"]),
    "nullable": lambda path: pd.read_csv(path, dtype_backend="numpy_nullable"),
    "arrow": lambda path: pd.read_csv(path, engine="pyarrow", dtype_backend="pyarrow"),
    "polars": pl.read_csv,
    "polars with dates": lambda path: pl.read_csv(path, try_parse_dates=True, null_values="NA"),
}

CASES = [
    ("rect --coords x,y --label kind", dict(coords=["x", "y"], labels="kind")),
    (
        "rect --coords x,y --label grade --class 2 --strict --top 2 --angles 75..100",
        dict(coords=["x", "y"], labels="grade", target=2, strict=True, top=2, angles=(75, 100)),
    ),
    (
        "box --coords x,y,day --label kind --class red --min-precision 0.7 --count n",
        dict(coords=["x", "y", "day"], labels="kind", target="red", min_precision=0.7, count="n"),
    ),
    ("weighted --coords x,y --weight gain --angle 30", dict(coords=["x", "y"], weights="gain", angle=30)),
    (
        "weighted --coords x,y,n --label grade --class >=2 --permutations 9 --seed 4",
        dict(coords=["x", "y", "n"], labels="grade", target=">=2", permutations=9, seed=4),
    ),
    (
        "subgroup --label kind --class red --drop gain --categories grade --max-columns 2",
        dict(labels="kind", target="red", drop="gain", categories="grade", max_columns=2),
    ),
    (
        "subgroup --label kind --class red --coords day,town,x --curve --holdout 0.25",
        dict(labels="kind", target="red", coords=["day", "town", "x"], curve=True, holdout=0.25),
    ),
    (
        "scan --coords x,y --cases n --population people --permutations 9 --max-share 0.4",
        dict(coords=["x", "y"], cases="n", population="people", permutations=9, max_share=0.4),
    ),
]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    """Decimals on a coarse grid, with gaps that make pandas read the whole numbers of `grade` as floats."""
    random = np.random.default_rng(2)
    lines = ["id,x,y,day,town,gain,n,people,grade,kind"]
    for row in range(50):
        x, y = random.integers(0, 12, 2) / 10
        cells = [
            f"r{row}",
            x,
            y,
            np.datetime64("2024-02-20") + random.integers(20),
            random.choice(list("abcd")),
        ]
        cells += [random.integers(-9, 9) / 10, random.integers(1, 6), random.integers(50, 99)]
        cells += [random.integers(1, 4), random.choice(["red", "Red", "blue", "blue"])]
        if row % 5 == 4:
            cells[random.choice([1, 3, 4, 8, 9])] = "NA" if row % 2 else ""
        lines.append(",".join(map(str, cells)))
    lines.append("r50,NA,0.5,2024-02-21,a,0.1,1,60,,red")
    path = tmp_path_factory.mktemp("files") / "table.csv"
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.mark.parametrize(("line", "keywords"), CASES, ids=[line for line, _ in CASES])
def test_every_reader_gives_the_commands_json(command, path, line, keywords):
    name, *flags = line.split()
    expected = command(name, path, *flags)
    assert expected["members"]
    for reader, read in READERS.items():
        assert getattr(sep, name)(read(path), **keywords).to_dict() == expected, reader


@pytest.mark.parametrize("library", [pd, pl], ids=["pandas", "polars"])
def test_booleans_and_times_are_named_as_their_library_writes_them(command, loans, tmp_path, library):
    loans["opened"] += pd.to_timedelta(loans["age"], "min")
    frame = loans if library is pd else pl.from_pandas(loans)
    path = tmp_path / "loans.csv"
    frame.to_csv(path, index=False) if library is pd else frame.write_csv(path)
    expected = command("subgroup", path, "--label", "insured", "--class", "true", "--coords", "opened,age")
    assert sep.subgroup(frame, "insured", target=True, coords=["opened", "age"]).to_dict() == expected


def test_the_command_gives_its_exit_code():
    done = subprocess.run([sys.executable, "-m", "separability", "rect"], capture_output=True, text=True)
    assert done.returncode == 2
    assert "Usage: separability rect" in done.stderr


def test_ctrl_c_makes_the_command_print_its_best_shape(noise, tmp_path):
    points, labels = noise(30_000)
    # The gap makes it print a note when it has read the file.
    rows = [f"{x},{y},{label}" for (x, y), label in zip(points, labels, strict=True)]
    (tmp_path / "noise.csv").write_text("\n".join(["x,y,label", *rows, "NA,1,1"]))
    line = [sys.executable, "-m", "separability", "weighted", tmp_path / "noise.csv", "--class", "1"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert "skipped" in process.stderr.readline()
            time.sleep(0.2)
            process.send_signal(signal.SIGINT)
            printed, errors = process.communicate(timeout=60)
        finally:
            process.kill()
    assert process.returncode == 130
    assert "30000 points" in printed
    assert "Traceback" not in errors
