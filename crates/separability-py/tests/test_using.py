"""Taking an answer away: as SQL, as a query, as a file for the command, and with its other shapes."""

import json
import pickle
import sqlite3
import subprocess
import sys
import warnings

import numpy as np
import pandas as pd
import pytest

import separability as sep

AWKWARD = ['it\'s "long"', "a b; --", "back`tick", "#1 @x", "a\\b", "größe", "index", "or"]


def assert_all_forms_agree(shape, frame):
    expected = np.flatnonzero(shape.contains(frame)).tolist()
    assert 0 < len(expected) < len(frame)
    database = sqlite3.connect(":memory:")
    frame.to_sql("t", database, index_label="row_number")
    selected = database.execute(f"select row_number from t where {shape.to_sql()} order by 1").fetchall()
    database.close()
    assert [row for (row,) in selected] == expected
    assert frame.query(shape.to_query()).index.tolist() == expected


@pytest.mark.parametrize("text", AWKWARD)
def test_names_and_values_stay_text(text):
    frame = pd.DataFrame({text: [text, f"{text}\nx", "other", None, text], "n": [1, 2, 3, 4, 9]})
    rule = sep.subgroup(frame, [1, 1, 0, 0, 0], target=1)
    assert rule.members.tolist() == [0, 1]
    assert_all_forms_agree(rule, frame)


@pytest.mark.parametrize(
    "values",
    [
        [True, False, True, False],
        pd.Categorical([1, 2, 3, 2]),
        ["01", "1", "01", "1"],
        pd.to_datetime(["2024-01-02", "2024-01-03", "2024-01-02", "2024-01-01"]),
        pd.to_datetime(["2024-01-02 10:00", "2024-01-02 10:01", "2024-01-02 10:00", "2024-01-02 09:59"]),
    ],
)
def test_each_type_of_column_is_written_as_it_is_held(values):
    frame = pd.DataFrame({"v": values})
    categories = "v" if isinstance(values[0], str) else None
    assert_all_forms_agree(sep.subgroup(frame, [1, 0, 1, 0], target=1, categories=categories), frame)


@pytest.mark.parametrize(
    ("values", "keywords"),
    [
        (pd.cut([1, 9, 1, 5], 3), {}),
        ([" a", "b", " a", "b"], {}),
        (["NA", "a", "NA", "b"], {"use_missing": True}),
        (["01/13/2024", "12/31/2023", "01/14/2024", "12/30/2023"], {}),
        ([1, 5, 2, -999], {"na": -999}),
    ],
)
def test_a_query_that_would_give_other_rows_warns(values, keywords):
    frame = pd.DataFrame({"v": values})
    with warnings.catch_warnings(action="ignore"):
        rule = pickle.loads(pickle.dumps(sep.subgroup(frame, [1, 0, 1, 0], target=1, **keywords)))
    assert np.flatnonzero(rule.contains(frame)).tolist() == [0, 2]
    with pytest.warns(sep.SeparabilityWarning, match="holds 'v' as the search read") as caught:
        assert frame.query(rule.to_query()).index.tolist() != [0, 2]
    assert caught[0].message.code == "values_converted"


@pytest.mark.filterwarnings("error")
def test_a_query_is_silent_about_columns_that_it_does_not_test():
    frame = pd.DataFrame({"day": ["2024-01-01", "2024-01-02", "2024-01-03"], "band": pd.cut([1, 9, 9], 2)})
    assert_all_forms_agree(sep.subgroup(frame, [1, 1, 0], target=1), frame.astype({"band": str}))


def test_the_formula_of_a_circle_too_tight_for_doubles_warns():
    places = [(0, 0), (1000, 0), (1000, 1e-7), (5000, 0)]
    with warnings.catch_warnings(action="ignore"):
        cluster = sep.scan(places, [9, 9, 0, 0], population=[10, 10, 90, 90], shape="circle", max_share=0.1)
    assert cluster.members.tolist() == [0, 1]
    with pytest.warns(sep.SeparabilityWarning, match="just outside"):
        cluster.to_sql()


def test_a_formula_keeps_to_the_little_room_that_its_rectangle_has():
    u = [3, 5, 4, 0, 2, 3, 5, 0, 5, 0, 1, 2, 0, 5, 3]
    v = [0, 2, 0, 1, 1, 1, 1, 2, 1, 1, 1, 0, 0, 0, 2]
    frame = pd.DataFrame({"u": [float(f"{at}e-7") for at in u], "v": v})
    shape = sep.weighted(frame, [0, 3, -4, 2, 3, 3, 6, -4, -4, -4, -1, 3, -4, 3, -4])
    assert shape.survives_rounding
    assert shape.margin < 1e-13
    assert_all_forms_agree(shape, frame)


def test_a_formula_without_room_to_spare_warns():
    frame = pd.DataFrame({"x": [0, 1, 2, 1], "y": [0, 0.3, 0.6, 0.30000000000000004]})
    with warnings.catch_warnings(action="ignore"):
        shape = sep.rect(frame, [1, 1, 1, 0], target=1, strict=True, top=2)
    assert shape.contains(frame).tolist() == [True, True, True, False]
    for write in (shape.to_sql, shape.to_query, shape.union.to_sql):
        with pytest.warns(sep.SeparabilityWarning, match="just outside"):
            write()
    with warnings.catch_warnings(action="error"):
        sep.rect(frame.assign(y=[0, 0.3, 0.6, 0.4]), [1, 1, 1, 0], target=1, strict=True).to_sql()


def test_shapes_on_coordinates_are_conditions_too(loans):
    for shape in [
        sep.rect(loans, "outcome", target="bad", coords=["age", "rate"], f_beta=1, angle=30),
        sep.rect(loans, "outcome", target="bad", coords=["age", "rate"], angle=0),
        sep.box(loans, "outcome", target="bad", coords=["age", "opened"], strict=True),
    ]:
        assert_all_forms_agree(shape, loans)


def test_a_union_has_the_members_and_the_running_totals_of_its_shapes(loans):
    result = sep.subgroup(loans, "outcome", target="bad", max_columns=2, max_others=1, top=3)
    for union in (
        result.union,
        pickle.loads(pickle.dumps(result)).union,
        pickle.loads(pickle.dumps(result.union)),
    ):
        assert np.flatnonzero(union.contains(loans)).tolist() == union.members.tolist()
        assert union.precision == (loans["outcome"].iloc[union.members] == "bad").mean()
        assert union.recall > result.recall
        assert_all_forms_agree(union, loans)


def test_the_union_of_one_shape_has_the_figures_of_a_running_total(loans):
    for keywords in ({"labels": "outcome", "condition_cost": 0.01}, {"outcome": "rate"}):
        total = sep.subgroup(loans, **keywords, max_columns=1, top=2).shapes[0].running_total
        union = sep.subgroup(loans, **keywords, max_columns=1).union
        assert union.value == pytest.approx(total["value"])
        assert (union.precision, union.to_dict().get("mean_inside")) == (
            total["precision"],
            total.get("mean_inside"),
        )


def test_the_command_applies_a_stored_result(loans, tmp_path):
    rule = sep.subgroup(loans, "outcome", target="bad")
    (tmp_path / "rule.json").write_text(json.dumps(rule.to_dict()))
    loans.iloc[:, ::-1].to_csv(tmp_path / "new.csv", index=False)
    command = [sys.executable, "-m", "separability", "apply", "rule.json", "new.csv", "--json"]
    applied = json.loads(subprocess.check_output(command, cwd=tmp_path))
    assert (applied["members"], applied["value"]) == (rule.members.tolist(), rule.value)


@pytest.mark.filterwarnings("ignore::separability.SeparabilityWarning")
def test_missing_values_circles_and_periods_are_conditions_too(loans):
    gappy = loans.assign(age=loans["age"].where((loans["outcome"] != "bad") | (loans.index % 3 > 0)))
    assert_all_forms_agree(sep.subgroup(gappy, "outcome", target="bad", use_missing=True), gappy)
    # The longitudes lie on both sides of 180 degrees.
    sites = loans.assign(
        lon=(loans["age"] / 10 + 356) % 360 - 180, cases=(loans["outcome"] == "bad") * 3, people=9
    )
    for shape in ("circle", "ellipse", "rectangle"):
        for more in ({"lonlat": True}, {"time": "opened", "time_step": "year", "max_duration": 1}):
            found = sep.scan(sites, "cases", population="people", coords=["lon", "rate"], shape=shape, **more)
            assert np.flatnonzero(found.contains(sites)).tolist() == found.members.tolist()
            assert_all_forms_agree(found, sites)
            assert found.to_frame()["observed"].tolist() == [found.observed]


def test_several_shapes_make_a_frame(loans):
    result = sep.subgroup(loans, "outcome", target="bad", max_columns=2, max_others=1, top=3)
    frame = result.to_frame()
    assert frame["description"].tolist() == [str(shape) for shape in result.shapes]
    assert frame["running_class_inside"].tolist() == frame["class_inside"].cumsum().tolist()
    assert "p_value" not in frame
    assert sep.weighted([1, 2], [-1, -1]).to_frame()["value"].empty


def test_shapes_in_a_plane_are_geojson_features(loans):
    result = sep.rect(loans, "outcome", target="bad", coords=["age", "rate"], strict=True, top=2)
    for copy in (result, result.union, pickle.loads(pickle.dumps(result))):
        features = copy.__geo_interface__["features"]
        assert [feature["geometry"]["coordinates"][0][:4] for feature in features] == [
            shape.corners for shape in result.shapes
        ]
    assert result.shapes[1].__geo_interface__ == features[1]
    step = sep.box([[0, 0], [1, 1], [2, 2], [3, 3]], list("aaba"), target="a", curve=True).curve[0]
    assert step.__geo_interface__["geometry"]["coordinates"][0][2] == step.max
    assert sep.weighted([[1, 2]], [-1]).__geo_interface__["features"] == []
    assert not hasattr(sep.subgroup(loans, "outcome", max_columns=1), "__geo_interface__")
    assert not hasattr(sep.box([1, 2], [0, 1]).shapes[0], "__geo_interface__")
