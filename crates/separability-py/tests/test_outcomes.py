"""Measured outcomes, signed weights and sets of rules."""

import pickle

import numpy as np
import pandas as pd
import pytest

import separability as sep

FLATS = pd.DataFrame({"rooms": [1, 2, 2, 3, 4, 5], "floor": [0, 3, 1, 2, 2, 1], "rent": [5, 6, 7, 6, 14, 16]})


@pytest.mark.parametrize("search", [sep.subgroup, sep.rect, sep.box])
def test_every_family_finds_the_highest_and_the_lowest_mean(search):
    high = search(FLATS, outcome="rent")
    assert (high.members.tolist(), high.mean_inside, high.mean_outside) == ([4, 5], 15, 6)
    assert high.optimal and high.precision is None and high.value == pytest.approx(2**0.5 * 6)
    low = search(FLATS, outcome="rent", direction="low", size_power=0, min_rows=4)
    assert (low.rows_inside, low.value) == (4, 3)
    assert "outcome inside" in high._repr_svg_()
    assert high.plot().patches


@pytest.mark.parametrize("cell", [np.inf, "high"])
def test_an_outcome_that_is_no_number_is_refused_with_its_row(cell):
    with pytest.raises(ValueError, match="row 2"):
        sep.subgroup(FLATS[["rooms"]], outcome=[5, 6, cell, 6, 14, 16])


def test_a_rule_without_labels_sums_signed_weights():
    assert sep.subgroup(FLATS[["rooms"]], weights=[-1, 2, 0.5, -1, 2, -4]).value == 3.5


def test_a_box_takes_a_linear_score():
    assert sep.box([1, 2, 3, 4, 5], list("aabab"), target="a", penalty=0.5).value == 2.5


def test_a_set_of_rules_holds_its_members_wherever_it_goes():
    ages = pd.DataFrame({"age": [18, 22, 35, 41, 47, 52, 58, 79, 84]})
    found = sep.subgroup(ages, (ages["age"] - 50).abs().to_numpy() > 25, target=True, rules=3)
    assert (len(found.rules), found.proof, found.optimal, found.limits) == (2, "each_rule", False, None)
    assert " or " in str(found.shapes[0]) and len(found.plot().patches) == 2
    for copy in (found, pickle.loads(pickle.dumps(found))):
        assert copy.contains(ages).nonzero()[0].tolist() == found.members.tolist() == [0, 1, 7, 8]
    assert ages.query(found.to_query()).index.tolist() == [0, 1, 7, 8]
