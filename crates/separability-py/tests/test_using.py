"""Taking an answer away: as SQL, as a query, as a file for the command, and with its other shapes."""

import json
import pickle
import sqlite3
import subprocess
import sys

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
