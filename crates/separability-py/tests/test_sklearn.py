"""The classifiers keep scikit-learn's conventions, and work in its tools."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

from separability.sklearn import RectangleClassifier, RuleSetClassifier, SubgroupClassifier


@pytest.mark.filterwarnings("ignore::separability.SeparabilityWarning")
@parametrize_with_checks(
    [SubgroupClassifier(), RectangleClassifier(), RuleSetClassifier(rules=2, max_columns=1)]
)
def test_the_conventions_of_scikit_learn(estimator, check):
    check(estimator)


def test_a_grid_search_finds_how_many_columns_a_rule_needs(loans):
    X = loans.drop(columns="outcome")
    y = (loans["age"] < 45) & (loans["purpose"] == "car")
    search = GridSearchCV(SubgroupClassifier(target=True), {"max_columns": [1, 2]}, cv=3).fit(X, y)
    assert search.best_params_ == {"max_columns": 2}
    assert {limit["column"] for limit in search.best_estimator_.result_.limits} == {"age", "purpose"}
    assert search.predict(pl.from_pandas(X)).tolist() == y.tolist()


def test_a_pipeline_finds_a_turned_rectangle():
    X = np.random.default_rng(0).random((300, 2))
    y = np.where(abs(X[:, 0] - X[:, 1]) < 0.2, "band", "rest")
    assert cross_val_score(make_pipeline(StandardScaler(), RectangleClassifier()), X, y, cv=3).min() > 0.9


def test_a_rectangle_keeps_to_its_limits_on_size():
    model = RectangleClassifier(target=1, max_side=2).fit([[0, 0], [1, 1], [9, 9], [0, 9]], [1, 1, 1, 0])
    assert model.result_.members.tolist() == [0, 1]


def test_a_rule_set_ranks_rows_better_than_one_rule_where_the_class_lies_in_two_places():
    X = np.random.default_rng(0).random((200, 3))
    y = (X[:, 0] > 0.75) | (X[:, 1] < 0.2)
    one, several = (
        cross_val_score(model, X, y, scoring="roc_auc", cv=2).mean()
        for model in (SubgroupClassifier(target=True), RuleSetClassifier(condition_cost=0.02))
    )
    assert one < 0.9 < several


def test_probabilities_are_the_smoothed_shares_on_each_side():
    model = SubgroupClassifier(target="a").fit([[1], [1], [1], [1], [5], [5]], list("aaabbb"))
    assert np.allclose(model.predict_proba([[0], [9]]), [[3.5 / 5, 1.5 / 5], [0.5 / 3, 2.5 / 3]])


@pytest.mark.parametrize(
    "model", [SubgroupClassifier(), RectangleClassifier(), RuleSetClassifier(condition_cost=0)]
)
def test_each_of_several_classes_has_a_shape(model):
    X, y = [[1], [2], [5], [6], [8], [9]], list("aabbcc")
    assert model.fit(X, y).predict(X).tolist() == y
    assert [result.target for result in model.results_] == ["a", "b", "c"]


def test_outside_is_the_commonest_other_class_there():
    model = SubgroupClassifier(target="a").fit([[1], [1], [5], [7], [7]], ["a", "a", "NA", "A", "A"])
    assert model.predict([[0], [9], [None]]).tolist() == ["a", "A", "A"]


def test_labels_and_weights_go_by_position_whatever_their_index():
    X = pd.DataFrame({"x": [1, 1, 5]})
    y = pd.Series([1, 0, 0], index=[2, 1, 0])
    weights = pd.Series([9, 1, 1], index=[2, 1, 0])
    assert SubgroupClassifier(target=1, penalty=1).fit(X, y, weights).predict(X).tolist() == [1, 1, 0]


def test_masked_entries_are_missing():
    model = SubgroupClassifier(target=1).fit([[1.0], [5.0]], [1, 0])
    assert model.predict(np.ma.array([[1.0], [1.0]], mask=[0, 1])).tolist() == [1, 0]


def test_an_arrow_table_keeps_its_names_and_types(loans):
    X = pa.Table.from_pandas(loans[["opened", "rate"]])
    assert SubgroupClassifier().fit(X, loans["outcome"]).result_.coords == ["opened", "rate"]


def test_a_feature_stays_when_it_is_also_the_weight():
    X = pd.DataFrame({"height": [1, 2, 3], "weight": [0.5, 1.5, 2.5]})
    model = RectangleClassifier(target=1).fit(X, [1, 1, 0], sample_weight=X["weight"])
    assert model.result_.coords == ["height", "weight"]


def test_a_class_may_be_an_instant():
    y = np.array(["2024-01-01", "2024-01-02"], "M8[ns]")
    assert SubgroupClassifier(target=y[1]).fit([[1], [2]], y).inside_class_ == y[1]
