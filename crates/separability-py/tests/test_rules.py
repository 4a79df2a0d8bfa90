"""Costs, restrictions and evidence as keywords, and pictures of rules that say what they leave out."""

import pickle
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import separability as sep

pytestmark = pytest.mark.filterwarnings("ignore:missing values go with the class")


@pytest.fixture
def gappy(loans):
    """The age of a bad loan is often missing."""
    is_hidden = (loans["outcome"] == "bad") & (np.arange(len(loans)) % 3 == 0)
    return loans.assign(age=loans["age"].mask(is_hidden))


@pytest.mark.parametrize(
    "keywords",
    [
        {"condition_cost": 0.02, "one_sided": True, "use_missing": True},
        {"condition_cost": "auto", "holdout": 0.3, "seed": 2},
        {"max_values": 1, "min_rows": 50, "resample": 4, "alternatives": True},
    ],
)
def test_keywords_give_the_commands_answer(keywords, gappy, command, tmp_path):
    gappy.to_csv(tmp_path / "loans.csv", index=False)
    flags = [
        f"--{name.replace('_', '-')}" + ("" if at is True else f"={at}") for name, at in keywords.items()
    ]
    theirs = command("subgroup", tmp_path / "loans.csv", "--label", "outcome", "--class", "bad", *flags)
    result = sep.subgroup(gappy, "outcome", target="bad", **keywords)
    assert result.to_dict() == theirs
    assert result.conditions == len(result.evidence) > 0
    assert np.flatnonzero(pickle.loads(pickle.dumps(result)).contains(gappy)).tolist() == theirs["members"]


def test_bad_keywords_are_named(loans):
    for keywords, error in [
        ({"condition_cost": "some"}, ValueError),
        ({"condition_cost": -1}, ValueError),
        ({"condition_cost": True}, TypeError),
        ({"condition_cost": 0.1, "curve": True}, ValueError),
        ({"min_rows": 121}, ValueError),
        ({"max_values": 0}, ValueError),
        ({"one_sided": "yes"}, TypeError),
    ]:
        with pytest.raises(error, match=f"`{next(iter(keywords))}`"):
            sep.subgroup(loans, "outcome", **keywords)


def drawn(shape):
    """The number of marks under each key of the legend, and its remarks."""
    figure = Figure(layout="constrained")
    ax = shape.plot(figure.subplots())
    figure.draw_without_rendering()
    legend = ax.get_legend()
    assert legend.get_window_extent().y0 >= ax.get_window_extent().y1, "the legend covers nothing"
    counts = [len(marks.get_offsets()) for marks in reversed(ax.collections)]
    names = [text.get_text() for text in legend.get_texts()]
    return dict(zip(names, counts, strict=True)), legend.get_title().get_text().replace("\n", " ")


def test_a_plot_marks_members_and_names_the_columns_that_it_hides():
    frame = pd.DataFrame(np.random.default_rng(1).integers(0, 10, (400, 4)), columns=list("abcd"))
    rule = sep.subgroup(frame, (frame < 7).all(axis="columns"), target=True, max_columns=4)
    counts, remarks = drawn(rule)
    assert counts == {"True, member": len(rule.members), "others, not a member": 400 - len(rule.members)}
    assert "2 of the 4 columns" in remarks
    assert remarks.endswith("'c', 'd'.")


def test_a_plot_counts_the_members_that_have_no_value_to_draw(gappy):
    rule = sep.subgroup(gappy, "outcome", target="bad", max_columns=2, use_missing=True)
    assert "or missing" in str(rule) and rule.note_codes == []
    missing = gappy["age"].isna()
    assert f"{missing.sum()} of the rows, with {missing[rule.members].sum()} of the members" in drawn(rule)[1]
    assert ">missing<" in rule._repr_svg_()


def test_a_plot_of_a_rule_set_draws_the_rules_that_limit_its_axes():
    frame = pd.DataFrame(np.random.default_rng(1).integers(0, 10, (200, 3)), columns=list("abc"))
    rules = sep.subgroup(frame, (frame > 7).any(axis="columns"), target=True, max_others=0, rules=3)
    assert "2 of the 3 columns" in drawn(rules)[1]
    assert len(rules.plot(Figure().subplots()).patches) == 2


def test_a_plot_keeps_the_order_of_declared_categories():
    sizes = pd.Categorical(["L", "S", None, "M"], categories=["S", "M", "L"])
    ax = sep.subgroup({"size": sizes}, [1, 0, 0, 0], target=1).plot(Figure().subplots())
    assert [label.get_text() for label in ax.get_xticklabels()] == ["S", "M", "L"]
    assert round(ax.collections[-1].get_offsets()[0, 0]) == 2


def test_a_plot_does_not_call_weights_by_the_column_that_they_came_from(loans):
    counts, _ = drawn(sep.subgroup(loans[["age"]], weights=loans["age"] - 40))
    assert counts.keys() == {"weight > 0, member", "weight ≤ 0, not a member"}


def test_a_step_of_the_curve_has_its_own_summary_and_pictures(loans):
    curve = sep.subgroup(loans, "outcome", target="bad", max_columns=2, curve=True).curve
    step = curve[-2]
    assert curve.to_frame()["conditions"].iloc[-2] == step.conditions
    assert f"holds {step.class_inside} of" in step.summary()
    assert f"and {step.others_inside} others" in ElementTree.fromstring(step._repr_svg_())[0].text
    counts, _ = drawn(step)
    assert (counts["bad, member"], counts["others, member"]) == (step.class_inside, step.others_inside)
    assert pickle.loads(pickle.dumps(step)).summary() == repr(step)
