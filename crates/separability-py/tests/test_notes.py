"""Input that could mislead gets the command's notes, and what a frame declares is not guessed again."""

import warnings

import numpy as np
import pandas as pd
import pytest

import separability as sep
from separability.sklearn import SubgroupClassifier


def codes(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = call()
    assert [warning.message.code for warning in caught] == getattr(result, "result_", result).note_codes
    return [warning.message.code for warning in caught]


def test_a_scan_names_the_axes_that_nobody_chose_and_degrees():
    frame = {"lon": [1, 2, 4], "lat": [1, 3, 2], "area": [5, 5, 7], "ill": [4, 0, 1], "people": [9, 9, 9]}
    assert codes(lambda: sep.scan(frame, "ill", population="people")) == ["coords_guessed"]
    assert codes(lambda: sep.scan(frame, "ill", population="people", drop="area")) == ["degrees_as_planar"]
    assert codes(lambda: sep.scan(frame, "ill", population="people", drop="area", angle=0)) == []


def test_a_measured_label_gets_the_syntax_of_a_threshold():
    with pytest.warns(sep.SeparabilityWarning, match='give `target` a test such as ">2.5"'):
        sep.subgroup([3, 1, 4, 1, 5], [0.5, 1.5, 2.5, 3.5, 4.5])


def test_withheld_cells_and_those_of_na_are_gaps_in_new_rows_too():
    labels = ["a", "a", "b", "b"]
    assert codes(lambda: sep.subgroup(["1.5", "Suppressed", "7", "8"], labels)) == ["cells_withheld"]
    rule = sep.subgroup([1, -999, 7, 8], labels, target="a", penalty=1, na=[-999, "refused"])
    assert (rule.members.tolist(), rule.to_dict()["na"]) == ([0], ["-999", "refused"])
    assert rule.contains([-999, "refused", 0]).tolist() == [False, False, True]


def test_a_declared_na_is_a_value():
    rule = sep.subgroup({"region": pd.Categorical(["NA", "EU", None] * 2)}, [1, 0, 0] * 2, target=1)
    assert rule.members.tolist() == [0, 3]
    assert rule.contains({"region": ["NA", None]}).tolist() == [True, False]


def test_text_beside_numbers_does_not_change_them():
    with pytest.raises(ValueError, match="decimal comma"):
        sep.box([2.125, "1,5", 3.125], ["a", "a", "b"])


@pytest.mark.parametrize("step", ["W", "Q", "M"])
def test_periods_are_time(step):
    when = pd.period_range("2022-01-03", periods=8, freq=step).repeat(2)
    labels = np.isin(np.arange(16) // 2, [0, 3, 4])
    assert sep.subgroup({"when": when}, labels, target=True, penalty=1).value == 4


def test_columns_of_one_name_are_told_apart():
    frame = pd.DataFrame([[1, 9], [2, 9], [1, 1], [6, 9]], columns=["v", "v"])
    rule = sep.subgroup(frame, list("aabb"), target="a")
    assert [limit["column"] for limit in rule.limits] == ["v (column 0)", "v (column 1)"]
    assert rule.contains(frame).tolist() == [True, True, False, False]


@pytest.mark.parametrize("kind", [list, np.array, pd.DataFrame])
def test_a_matrix_has_a_row_for_each_cell(kind):
    shape = sep.weighted(kind([[-9, 1, 2], [-9, 3, 4]]), matrix=True, angle=0)
    assert (shape.value, shape.members.tolist()) == (10, [1, 2, 4, 5])


def test_a_classifier_matches_numbered_columns_by_position():
    rows = [[1, 5], [2, 5], [8, 5], [9, 5]]
    model = SubgroupClassifier(target=1).fit(pd.DataFrame(rows, columns=[1, 2]), [0, 0, 1, 1])
    assert model.predict(pd.DataFrame(rows)).tolist() == [0, 0, 1, 1]


def test_a_classifier_that_describes_false_says_so():
    fit = SubgroupClassifier().fit
    assert codes(lambda: fit([[1], [2], [2], [3]], [False, False, True, False])) == ["negative_class_chosen"]


def test_new_rows_without_the_categories_of_a_rule_warn_unless_they_are_few():
    rule = sep.subgroup({"region": ["North", "South"]}, [1, 0], target=1)
    with pytest.warns(sep.SeparabilityWarning, match='"north" where the rule names "North"'):
        rule.contains({"region": ["north"]})
    with pytest.warns(sep.SeparabilityWarning, match="no row of column"):
        rule.contains({"region": ["N", "S"] * 50})
    with warnings.catch_warnings(action="error"):
        assert rule.contains({"region": ["South"]}).tolist() == [False]
