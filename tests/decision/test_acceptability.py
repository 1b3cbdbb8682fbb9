from itertools import permutations

import numpy as np
import pytest

from model.decision.acceptability import (
    net_benefit,
    probability_beats,
    probability_best,
    recommended,
)

THRESHOLDS = [0, 20_000, 1_000_000]


def test_net_benefit():
    assert net_benefit(np.array([500.0]), np.array([0.1]), 20_000).tolist() == [1500]


def test_one_option_is_always_best():
    assert probability_best(np.ones((1, 4)), np.ones((1, 4)), THRESHOLDS).tolist() == [[1] * 3]


def test_identical_options_share_the_curve():
    cost = np.array([[1.0, 2], [1, 2], [9, 9]])
    best = probability_best(cost, np.ones((3, 2)), THRESHOLDS)
    assert best.tolist() == [[0.5] * 3, [0.5] * 3, [0] * 3]
    assert probability_beats(np.zeros(2), np.zeros(2), THRESHOLDS).tolist() == [0.5] * 3


def test_near_ties_are_not_ties():
    cost = np.random.default_rng(1).uniform(100, 900, 50) + np.array([[0], [5]])
    assert probability_best(cost, np.full((2, 50), 20.0), THRESHOLDS)[1].tolist() == [0] * 3
    assert probability_beats(np.full(50, 5.0), np.zeros(50), THRESHOLDS).tolist() == [0] * 3


def test_being_best_differs_from_beating_the_first():
    effect = np.array([[0.0, 0], [1, 2], [2, 1]])
    assert probability_best(0 * effect, effect, [1])[:, 0].tolist() == [0, 0.5, 0.5]
    for option in effect[1:]:
        assert probability_beats(np.zeros(2), option - effect[0], [1]).tolist() == [1]


def test_recommends_on_expected_net_benefit_not_on_being_best_most_often():
    effect = np.array([[1.0, 1, 1], [0, 0, 10]])
    assert probability_best(0 * effect, effect, [1]).argmax() == 0
    assert recommended(0 * effect, effect, 1) == 1


@pytest.mark.parametrize(("threshold", "choice"), [(0, (0, 1)), (5, (0, 1)), (10, (20, 3))])
def test_the_same_decision_in_any_order_even_when_tied(threshold, choice):
    for order in permutations([(0, 0), (0, 1), (10, 2), (20, 3)]):
        cost, effect = np.array(order, dtype=float).T[:, :, None]
        assert order[recommended(cost, effect, threshold)] == choice
