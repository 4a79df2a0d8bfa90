"""Every way to hold a column is read as the values that it shows."""

import datetime as dt
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import separability as sep

TENTHS = [0.1, 0.2, 0.4]
WITH_GAP = [0.1, 0.2, None, 0.4]
LONG = 2**62 + 1


@pytest.mark.filterwarnings("ignore:no weight is negative")
@pytest.mark.parametrize(
    "weights",
    [
        TENTHS,
        *(np.array(TENTHS, dtype) for dtype in ["f2", "f4", ">f4", "f8", ">f8", "O", "U5", "S5"]),
        np.array(["0.1", "0.2", "0.4"], np.longdouble),
        np.array([0.4, 9, 0.2, 9, 0.1])[::-2],
        np.frombuffer(b"_" + np.array(TENTHS).tobytes(), offset=1),
        np.array(TENTHS)[:, None],
        [np.float32(0.1), Decimal("0.2"), Fraction(2, 5)],
        *(pd.Series(TENTHS, dtype=dtype) for dtype in ["Float32", "float32[pyarrow]", "Sparse[float32]"]),
        pd.Series(TENTHS, dtype="float32").astype("category"),
        pd.Series(map(Decimal, ["0.1", "0.2", "0.4"]), dtype=pd.ArrowDtype(pa.decimal128(5, 2))),
        pd.to_timedelta([100, 200, 400], "ms"),
        [dt.timedelta(milliseconds=100), np.timedelta64(200, "ms"), pd.Timedelta("400ms")],
        pl.Series(TENTHS, dtype=pl.Float32),
        pl.Series(["0.1", "0.2", "0.4"]).cast(pl.Decimal(5, 2)),
        pl.Series([100, 200, 400]).cast(pl.Duration("ms")),
    ],
    ids=repr,
)
def test_a_float_is_the_shortest_decimal_at_its_own_precision(weights):
    assert sep.weighted([1, 2, 3], weights).value == 0.7


@pytest.mark.filterwarnings("ignore:no weight is negative")
@pytest.mark.parametrize(
    "weights",
    [
        WITH_GAP,
        *([0.1, 0.2, gap, 0.4] for gap in [np.nan, pd.NA, pd.NaT, Decimal("NaN"), np.ma.masked, "NA"]),
        np.ma.array([0.1, 0.2, np.inf, 0.4], mask=[0, 0, 1, 0]),
        *(pd.Series(WITH_GAP, dtype=dtype) for dtype in ["Float64", "double[pyarrow]", "category", "O"]),
        pl.Series(WITH_GAP),
        pl.Series([0.1, 0.2, np.nan, 0.4]),
        pa.chunked_array([WITH_GAP[:1], [], WITH_GAP[1:]], pa.float64()),
    ],
    ids=repr,
)
def test_a_row_with_a_gap_is_skipped_with_a_warning_and_keeps_its_position(weights):
    with pytest.warns(sep.SeparabilityWarning, match="skipped 1 of the rows") as warned:
        result = sep.weighted([1, 2, 3, 4], weights)
    assert (result.value, result.members.tolist()) == (0.7, [0, 1, 3])
    assert warned[0].filename == __file__
    assert str(warned[0].message) in result.notes


@pytest.mark.filterwarnings("ignore::separability.SeparabilityWarning")
@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        ([LONG, None, 2], LONG + 2),
        ([LONG, 1.0, 2], LONG + 3),
        ([2**64 + 1, 2**63, 2], 2**64 + 2**63 + 3),
        ([2**63 + 1, -1, 2], 2**63 + 2),
        (np.array([2**64 - 1, 1, 2], np.uint64), 2**64 + 2),
        (np.array([LONG, 1, 2], ">i8"), LONG + 3),
        (np.array([100, 100, 100], np.int8), 300),
        (np.array([True, False, True]), 2),
        (pd.Series([LONG, None, 2], dtype="Int64"), LONG + 2),
        (pd.Series([LONG, None, 2], dtype="int64[pyarrow]"), LONG + 2),
        (pl.Series([LONG, None, 2]), LONG + 2),
        (pl.Series([2**100 + 1, None, 2], dtype=pl.Int128), 2**100 + 3),
        (pa.array([LONG, None, 2]), LONG + 2),
    ],
    ids=repr,
)
def test_integers_never_pass_through_a_float(weights, expected):
    assert sep.weighted([1, 2, 3], weights).value == expected


def test_every_table_of_the_same_rows_gives_the_same_shape():
    random = np.random.default_rng(0)
    array = random.integers(0, 9, (40, 2))
    labels = random.integers(0, 2, 40)
    columns = {"x0": array[:, 0], "x1": array[:, 1]}
    expected = sep.rect(array, labels).to_dict()
    for points in [
        np.asfortranarray(array),
        array.astype(np.uint8),
        array.astype(object),
        np.repeat(array, 2, axis=1)[:, ::2],
        np.ma.array(array),
        np.rec.fromarrays(array.T, names="x0,x1"),
        array.tolist(),
        zip(*array.T, strict=True),
        columns,
        pd.DataFrame(columns, index=[7] * 40),
        pl.DataFrame(columns),
        pa.table(columns),
    ]:
        assert sep.rect(points, labels).to_dict() == expected, type(points)


DAYS = ["1969-12-30", "1969-12-31", "1970-01-01"]
HOURS = pd.date_range("2024-03-31 00:00", periods=3, freq="h", tz="UTC").tz_convert("Europe/Paris")


@pytest.mark.parametrize(
    ("values", "middle"),
    [
        *((np.array(DAYS, f"M8[{unit}]"), "1969-12-31") for unit in ["D", "h", "s", "10ms", "ns"]),
        (np.array(DAYS, ">M8[D]"), "1969-12-31"),
        (DAYS, "1969-12-31"),
        ([dt.date.fromisoformat(day) for day in DAYS], "1969-12-31"),
        ([dt.datetime.fromisoformat(day) for day in DAYS], "1969-12-31"),
        (pl.Series(DAYS).str.to_date(), "1969-12-31"),
        (HOURS, "2024-03-31T01:00:00"),
        (list(HOURS), "2024-03-31T01:00:00"),
        (pd.Series(HOURS).convert_dtypes(dtype_backend="pyarrow"), "2024-03-31T01:00:00"),
        (pl.from_pandas(pd.Series(HOURS)), "2024-03-31T01:00:00"),
        ([dt.time(9), dt.time(10, 30), dt.time(12)], "10:30:00"),
        (pl.Series([dt.time(9), dt.time(10, 30), dt.time(12)]), "10:30:00"),
        (pa.array([1, 2, 3], pa.time64("ns")), "00:00:00.000000002"),
        (pa.array([1, 2, 3], pa.time32("s")), "00:00:02"),
    ],
    ids=repr,
)
@pytest.mark.filterwarnings("ignore:the times of column")
def test_dates_keep_their_meaning_and_zoned_times_are_in_utc(values, middle):
    result = sep.box({"when": values}, ["b", "a", "c"], target="a")
    assert result.extent == [{"column": "when", "min": middle, "max": middle}]
    is_zoned = middle.startswith("2024")
    assert result.notes == ["the times of column 'when' are given in UTC"] * is_zoned


@pytest.mark.filterwarnings("ignore:took column")
@pytest.mark.parametrize(
    "values",
    [
        pd.Categorical([1, 2, 3, None], categories=[9, 3, 2, 1]),
        pl.Series(["1", "2", "3", None], dtype=pl.Categorical),
        pl.Series(["1", "2", "3", None], dtype=pl.Enum(["9", "3", "2", "1"])),
        [1, "two", 3.0, None],
    ],
    ids=repr,
)
def test_categories_may_look_like_numbers(values):
    rule = sep.subgroup({"code": values}, list("abab"), target="a", coords="code")
    assert sorted(rule.limits[0]["values"]) == ["1", "3"]


@pytest.mark.parametrize(
    ("labels", "target"),
    [
        ([1.0, 1.0, 0.0], 1),
        ([1, 1, 0], True),
        (["\ud800é", "\ud800é", "b"], None),
        (pd.to_datetime([DAYS[0], DAYS[0], DAYS[1]]), pd.Timestamp(DAYS[0])),
        (pd.to_datetime([DAYS[0], DAYS[0], DAYS[1]]), DAYS[0]),
        ([True, True, False], 1),
        (pl.Series([True, True, False]), True),
    ],
    ids=repr,
)
def test_a_target_matches_the_labels_that_it_equals(labels, target):
    assert sep.box([1, 2, 3], labels, target=target, exact_labels=True).members.tolist() == [0, 1]


def test_a_role_taken_from_the_frame_is_no_candidate(loans):
    assert sep.subgroup(loans, loans["outcome"]).to_dict() == sep.subgroup(loans, "outcome").to_dict()
    assert sep.box(loans[["age", "rate"]], loans["age"] > 40).coords == ["age", "rate"]


def test_a_column_that_is_left_out_may_hold_anything(loans):
    assert sep.subgroup(loans.assign(tags=[[1j]] * len(loans)), "outcome", drop="tags").optimal


def test_no_rows_give_no_shape():
    for points in [[], np.empty((0, 2)), pd.DataFrame({"x": [], "y": []})]:
        result = sep.rect(points, [])
        assert (result.value, result.corners, result.shapes, result.optimal) == (0, None, [], True)
        assert result.contains([[0, 0]]).tolist() == [False]


POINTS = [[0, 0], [1, 1]]
FRAME = pd.DataFrame({"x": [0, 1], "y": [0, 1], "c": ["a", "b"]})


@pytest.mark.parametrize(
    ("error", "message", "points", "keywords"),
    [
        (ValueError, "row 1 .*'x0' has inf", np.array([[0, 0], [np.inf, 1]]), {}),
        (ValueError, "convert the column", [["01/02/2024", 0], ["02/01/2024", 1]], {}),
        (ValueError, "not a finite number", [[0, 0], [Decimal("inf"), 1]], {}),
        (ValueError, "is not a number.*`drop`", [[0, 0], ["many", 1]], {}),
        (ValueError, "differ in length", [[0, 0], [1]], {}),
        (ValueError, "has 2 values, but 'x0' has 3", [*POINTS, [2, 2]], {}),
        (ValueError, "choose two with `coords`", [[0, 0, 0], [1, 1, 1]], {}),
        (ValueError, "shape \\(2, 2, 2\\)", np.zeros((2, 2, 2)), {}),
        (TypeError, "complex128", np.array(POINTS, complex), {}),
        (TypeError, "read it with pandas", "points.csv", {}),
        (TypeError, "collect", pl.LazyFrame({"x": [0, 1]}), {}),
        (TypeError, "make a frame of the records", [{"x": 0}, {"x": 1}], {}),
        (ValueError, "no column 'z' for `labels`", FRAME, dict(labels="z")),
        (ValueError, "given twice", FRAME, dict(labels="c", coords=["x", "c"])),
        (ValueError, "several columns", FRAME.set_axis(list("xcc"), axis=1), dict(labels="c")),
        (ValueError, "the index of 'c' differs", FRAME[["x", "y"]], dict(labels=FRAME["c"][::-1])),
        (ValueError, 'no class "z"', POINTS, dict(target="z")),
        (TypeError, "one class", POINTS, dict(target=["a"])),
        (ValueError, "`strict` and `f_beta`", POINTS, dict(strict=True, f_beta=1)),
        (ValueError, "`min_precision` must be from 0 to 1", POINTS, dict(min_precision=80)),
        (ValueError, "to use `weights`, set `max_others`", POINTS, dict(weights=[1, 2], strict=True)),
        (ValueError, "runs backwards", POINTS, dict(angles=(30, 10))),
        (TypeError, "a pair of degrees", POINTS, dict(angles=30)),
        (ValueError, "`top` must be a whole number from 1", POINTS, dict(top=-1)),
        (TypeError, "`seed` must be a whole number", POINTS, dict(seed=None)),
        (TypeError, "`curve` must be True or False", POINTS, dict(curve="no")),
        (ValueError, "`time_limit`", POINTS, dict(time_limit=np.nan)),
        (ValueError, "`method` must be one of", POINTS, dict(method="fast")),
        (TypeError, "get_executor", POINTS, dict(executor="dask")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_with_a_remedy(error, message, points, keywords):
    with pytest.raises(error, match=message):
        sep.rect(points, **{"labels": ["a", "b"], **keywords})


CODES = pa.array([1, 2, 3, 4] * 3).dictionary_encode()


@pytest.mark.parametrize(
    "values",
    [
        CODES,
        pa.chunked_array([CODES[:5], pa.array([2, 3, 4, 1, 2, 3, 4]).dictionary_encode()]),
        pd.Series(pd.arrays.ArrowExtensionArray(CODES)),
        pa.array(list("abcd" * 3), pa.string_view()),
    ],
    ids=["dictionary", "chunks", "pandas", "view"],
)
def test_arrow_categories_are_categories(values):
    assert sep.subgroup({"z": values}, [1, 0, 1, 0] * 3, target=1).value == 1


def test_a_gap_among_sparse_integers_is_missing():
    values = pd.arrays.SparseArray([1, 2, 3, np.nan], dtype=pd.SparseDtype("int64", np.nan))
    assert sep.subgroup({"c": values}, [1, 1, 0, 0], target=1).members.tolist() == [0, 1]


@pytest.mark.parametrize("infinity", [float("inf"), Decimal("-Infinity")])
def test_an_infinity_among_objects_is_refused(infinity):
    with pytest.raises(ValueError, match=r"row 2 .* not a finite number"):
        sep.subgroup({"v": [1, 2, infinity]}, [1, 0, 1], target=1)


def test_a_mask_is_not_taken_for_positions(loans):
    with pytest.raises(TypeError, match="not a mask"):
        sep.subgroup(loans, "outcome", target="bad", drop=list(loans.columns == "rate"))


def test_a_rule_leaves_out_the_column_that_its_labels_come_from(loans):
    with pytest.warns(sep.SeparabilityWarning, match="left out column 'age'"):
        assert "age" not in sep.subgroup(loans, loans["age"] > 40, target=True, max_columns=1).coords
    assert sep.subgroup(loans, loans["age"] > 40, target=True, coords="age").value == 1


def test_a_scan_warns_of_an_identifier():
    table = {"x": [5, 1, 3], "id": [1, 2, 3], "cases": [9, 1, 1], "people": [20, 20, 20]}
    with pytest.warns(sep.SeparabilityWarning, match='"id" seems to number the rows'):
        sep.scan(table, "cases", population="people")


@pytest.mark.parametrize("names", [[("m", "a"), ("m", "b"), ("y", "y")], [pd.NA, "\udc80", "y"]], ids=ascii)
def test_any_name_of_a_column_serves(names):
    frame = pd.DataFrame([[1, 5, 1], [2, 6, 1], [3, 5, 0]], columns=pd.Index(names, dtype=object))
    result = sep.box(frame, names[2], target=1, drop=names[0])
    assert len(result.coords) == 1
    assert result.contains(frame).tolist() == [True, True, True]
