"""Limits on size, the tight pose and masks."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from matplotlib.figure import Figure

import separability as sep

POINTS = [(0, 0), (3, 0), (10, 10), (10, 13)]


@pytest.mark.parametrize(("angle", "members"), [(0, [0, 1]), (90, [2, 3]), (180, [0, 1])])
def test_the_first_side_lies_along_the_angle(angle, members):
    assert sep.weighted(POINTS, [2, 2, 3, 3], sides=(3, 1), angle=angle).members.tolist() == members


def test_a_padded_shape_contains_its_padding_even_once_stored():
    shape = sep.weighted(POINTS, [2, 2, -1, -1], sides=(3, 1), angle=0)
    assert shape.sides == [3, 1]
    for copy in shape, pickle.loads(pickle.dumps(shape)):
        assert copy.contains([(0, 0), (3, 0.4), (3.01, 0), (1, 0.6)]).tolist() == [True, True, False, False]


def test_a_tight_rectangle_turns_with_its_members():
    points = [(0, 0), (8, 6), (5, 10), (-3, 4), (90, 90)]
    assert sep.rect(points, [1, 1, 1, 1, 0], target=1, tight=True).sides == [10, 5]


def test_a_mask_is_an_array_of_booleans():
    mask = np.array([[0, 0, 1], [0, 1, 1], [0, 1, 1]], bool)
    for shape in sep.rect(mask=mask, angle=0), sep.rect(mask, mask=True, angle=0):
        assert shape.members.tolist() == [4, 5, 7, 8]
    with pytest.warns(sep.SeparabilityWarning, match="nothing to separate"):
        assert sep.rect(mask=np.zeros((2, 2), bool)).value == 0
    with pytest.raises(ValueError, match="`mask`"):
        sep.rect(mask=mask * 255)
    with pytest.raises(ValueError, match="leave out `na`"):
        sep.rect(mask=mask, na=0)


def test_a_mask_is_drawn_with_its_first_row_on_top():
    assert sep.rect(mask=[[1, 1], [0, 1]], angle=0).plot(Figure().subplots()).yaxis_inverted()


@pytest.mark.parametrize("limits", [{"max_aspect": 1.5}, {"min_side": 3, "max_side": 9}, {"sides": (9, 3)}])
def test_workers_keep_to_the_limits_in_replicates(limits):
    random = np.random.default_rng(2)
    points, weights = random.integers(0, 20, (14, 2)), random.integers(-3, 4, 14)
    local = sep.weighted(points, weights, permutations=12, **limits)
    with ThreadPoolExecutor(2) as threads:
        spread = sep.weighted(points, weights, permutations=12, executor=threads, **limits)
    assert spread.to_dict() == local.to_dict()
    assert 0 < local.significance["as_good"] < 12


@pytest.mark.parametrize(
    "limit", [{"min_side": -1}, {"max_side": (1, 2)}, {"max_aspect": 0.5}, {"sides": 3}, {"sides": "3,1"}]
)
def test_a_bad_limit_is_refused_by_its_keyword(limit):
    with pytest.raises((TypeError, ValueError), match=f"`{next(iter(limit))}`"):
        sep.weighted(POINTS, [1, 1, 1, 1], **limit)
