"""What a result can do: select new points, print, draw and pickle."""

import io
import pickle
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import polars as pl
import pytest
from matplotlib.figure import Figure

import separability as sep
from separability import _stored

STORED = Path(__file__).parent / "stored"


def inside(shape, points):
    return np.flatnonzero(shape.contains(points)).tolist()


@pytest.mark.parametrize("function", [sep.rect, sep.box])
@pytest.mark.parametrize("offset", [0, 10**9])
def test_a_shape_contains_its_members_and_what_touches_it_and_no_more(function, offset):
    for seed in range(12):
        random = np.random.default_rng(seed)
        points = (random.integers(0, 7, (25, 2)) + offset) / 10
        labels = np.arange(25) % 2
        touching = function(points, labels)
        assert set(touching.members) <= set(inside(touching, points))
        assert len(inside(touching, points)) == touching.value + touching.others_on_boundary
        for keywords in [dict(strict=True), dict(f_beta=1)]:
            shape = function(points, labels, **keywords)
            assert inside(shape, points) == shape.members.tolist()


def test_each_step_of_a_curve_holds_what_it_says(loans):
    is_bad = (loans["outcome"] == "bad").to_numpy()
    for result in [
        sep.subgroup(loans, "outcome", target="bad", max_columns=2, curve=True),
        sep.rect(loans, "outcome", target="bad", coords=["age", "opened"], curve=True),
        sep.box(loans, "outcome", target="bad", coords=["age", "rate", "opened"], curve=True),
    ]:
        steps = result.curve.to_frame()
        assert len(steps) == len(result.curve) > 3
        for step, row in zip(result.curve, steps.itertuples(), strict=True):
            holds = step.contains(loans)
            assert (is_bad[holds].sum(), (~is_bad[holds]).sum()) == (row.class_inside, row.others_inside)
            assert row.description == str(step)
        assert [step.to_dict() for step in result.curve] == result.to_dict()["curve"]


def test_new_rows_are_matched_by_name_or_else_by_position(loans):
    rule = sep.subgroup(loans, "outcome", target="bad", max_columns=5)
    same = [
        loans.iloc[:, ::-1],
        pl.from_pandas(loans),
        loans.to_numpy(),
        loans.iloc[:, :5].to_numpy().tolist(),
    ]
    for points in same:
        assert inside(rule, points) == rule.members.tolist()
    with pytest.raises(ValueError, match="needs one column called 'age'"):
        rule.contains(loans.drop(columns="age"))
    with pytest.raises(ValueError, match="give a row of 5 values"):
        rule.contains([[1, 2]])
    with pytest.raises(ValueError, match="'age' must hold numbers, not dates"):
        rule.contains(loans.assign(age=loans["opened"]))


def test_a_gap_or_an_unseen_category_fails_a_limit():
    rule = sep.subgroup({"town": list("aabb"), "age": [1, 9, 1, 1]}, [1, 0, 0, 0], target=1, max_others=0)
    assert inside(rule, {"town": ["a", "z", None, "a"], "age": [1, 1, 1, None]}) == [0]
    assert inside(rule, {"town": [None], "age": [None]}) == []


def test_a_limit_on_dates_applies_to_times():
    days = np.array(["2024-01-01", "2024-01-03"], "M8[D]")
    shape = sep.box({"when": [*days, np.datetime64("2024-02-01")]}, list("aab"), target="a")
    assert inside(shape, {"when": np.array(["2024-01-02T12:00", "2024-01-03T00:01"], "M8[m]")}) == [0]


def test_a_result_is_untouched_by_later_changes():
    points = np.array([[0.0, 0.0], [1.0, 1.0], [5.0, 0.0]])
    shape = sep.rect(points, list("aab"))
    points += 10
    shape.to_dict()["corners"].clear()
    assert inside(shape, [[0.5, 0.5]]) == [0]
    assert len(shape.corners) == 4


def test_later_shapes_and_the_p_value_are_attributes():
    result = sep.weighted([1, 2, 3], [2, -9, 1], top=5, permutations=9)
    assert [(shape.value, shape.members.tolist()) for shape in result.shapes] == [(2, [0]), (1, [2])]
    assert result.p_value == result.to_dict()["significance"]["p_value"]
    assert "upper_bound" in dir(result)


@pytest.fixture
def results(loans):
    loans = loans.rename(columns={"purpose": "$\\bad<b>$"}).replace({"bad": "_$\\bad&$"})
    target = loans["outcome"].min()
    cases = (loans["outcome"] == target).rename("cases")
    return [
        sep.subgroup(loans, "outcome", target=target),
        sep.subgroup(loans, "outcome", target=target, max_columns=1, curve=True, holdout=0.3),
        sep.rect(loans, "outcome", target=target, coords=["age", "rate"], top=2),
        sep.box(loans, "outcome", target=target, coords=["opened", "rate", "age"]),
        sep.weighted(loans["age"], loans["rate"] - 5),
        sep.scan(loans[["age", "rate"]], cases, controls=~cases),
    ]


def test_results_draw_with_users_text_as_text(results):
    for result in results:
        assert ElementTree.fromstring(result._repr_svg_()).tag.endswith("svg")
        figure = Figure(figsize=(2, 2))
        ax = figure.subplots()
        assert result.plot(ax) is ax
        assert ax.lines if result.curve else ax.patches and ax.collections
        figure.savefig(io.BytesIO(), dpi=20)


def test_a_rectangle_is_drawn_at_its_corners(results):
    ax = results[2].shapes[1].plot(coords=["rate", "age"])
    assert ax.patches[0].get_xy()[:4, ::-1].tolist() == results[2].shapes[1].corners
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("rate", "age")


def test_a_pickle_keeps_all_but_the_rows(results, loans):
    loans = loans.rename(columns={"purpose": "$\\bad<b>$"})
    for result in results:
        copy = pickle.loads(pickle.dumps(result))
        assert (copy.to_dict(), str(copy)) == (result.to_dict(), str(result))
        assert inside(copy, loans) == inside(result, loans)
        assert not copy.plot(Figure().subplots()).collections
        assert copy._repr_svg_() is None


def test_a_later_format_is_refused(monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(_stored, "FORMAT", _stored.FORMAT + 1)
        data = pickle.dumps(sep.box([1, 2], [0, 1]))
    with pytest.raises(pickle.UnpicklingError, match="upgrade"):
        pickle.loads(data)


@pytest.mark.parametrize("version", [1, 2])
def test_every_format_still_opens(version):
    stored = pickle.loads((STORED / f"format-{version}.pickle").read_bytes())
    loans = pd.DataFrame({"age": [22, 50, 22], "purpose": ["car", "car", "house"]})
    assert inside(stored["rule"], loans) == inside(stored["rule"].curve[-1], loans) == [0]
    assert stored["rule"].members.tolist() == [0, 1, 2]
    assert "proven" in str(stored["rule"])
    assert inside(stored["rectangle"], [(0.3, 0.15), (0.3, 0.16)]) == [0]
    assert stored["subgroup_classifier"].predict(loans).tolist() == ["bad", "good", "good"]
    assert stored["rectangle_classifier"].predict([(0.2, 0.1), (5, 5)]).tolist() == [1, 0]


@pytest.mark.parametrize("function", [sep.rect, sep.box])
@pytest.mark.parametrize("axis", [np.linspace(0, 1, 7), 2**62 + np.arange(7)], ids=["doubles", "long"])
def test_each_step_of_a_curve_contains_what_it_counts(function, axis):
    points = np.array([[x, y] for x in axis for y in axis])
    labels = np.random.default_rng(0).random(len(points)) < 0.5
    for step in function(points, labels, target=True, curve=True).curve:
        held = labels[step.contains(points)]
        assert (held.sum(), (~held).sum()) == (step.class_inside, step.others_inside)


NOON_AND_MIDNIGHT = pd.to_datetime(["2024-01-01 00:00", "2024-01-01 12:00"] * 2)


@pytest.mark.parametrize(
    ("values", "categories"),
    [
        (["2.000", "1.200", "3.400,50", "900,5"], None),
        (["03/04/2024", "02/04/2024", "25/04/2024", "15/01/2024"], None),
        (NOON_AND_MIDNIGHT, "v"),
        (NOON_AND_MIDNIGHT.astype("category"), None),
        (NOON_AND_MIDNIGHT + pd.to_timedelta([0, 500] * 2, "ms"), "v"),
    ],
)
def test_a_row_alone_is_read_as_it_was_in_the_search(values, categories):
    frame = pd.DataFrame({"v": values})
    rule = sep.subgroup(frame, [1, 0, 1, 0], target=1, categories=categories)
    for shape in (rule, pickle.loads(pickle.dumps(rule))):
        assert [shape.contains(frame.iloc[[row]])[0] for row in range(4)] == [True, False, True, False]


@pytest.mark.parametrize(
    ("searched", "given"),
    [
        ([True, False], [1, 0]),
        ([True, False], [1.0, 0.0]),
        (pd.Categorical([1, 0]), [True, False]),
        (pd.Categorical(pd.to_timedelta([1, 2], "D")), pd.to_timedelta([1, 2], "D")),
    ],
)
def test_categories_that_are_not_text_go_by_their_values(searched, given):
    assert inside(sep.subgroup({"v": searched}, [1, 0], target=1), {"v": given}) == [0]


def test_rows_without_names_are_refused_where_two_orders_fit():
    frame = pd.DataFrame({"a": [1, 2, 3, 9], "b": [10, 20, 30, 90]})
    shape = sep.box(frame, [1, 1, 1, 0], target=1, coords=["b", "a"])
    with pytest.raises(ValueError, match="name their columns"):
        shape.contains([shape.min, shape.max])
    with pytest.raises(ValueError, match="differ in length"):
        shape.contains({"a": [1, 2], "b": [10]})


def test_columns_of_one_name_are_found_in_the_frame_that_was_searched():
    frame = pd.DataFrame([[1, 10], [2, 20], [2, 90]], columns=["a", "a"])
    assert inside(sep.box(frame, [1, 1, 0], target=1), frame) == [0, 1]


def test_a_notebook_shows_the_summary_as_text_and_the_picture(results):
    page = ElementTree.fromstring(f"<p>{results[0]._repr_html_()}</img></p>")
    assert [part.tag for part in page] == ["pre", "img"]
    assert page[0].text == str(results[0])
