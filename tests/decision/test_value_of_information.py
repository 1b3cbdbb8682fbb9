import numpy as np
import pytest

from model.decision.value_of_information import evpi, expected_loss


def test_worked_example():
    effect = np.array([[10.0, 0], [0, 4]])
    assert expected_loss(0 * effect, effect, [1]).tolist() == [[2], [5]]
    assert evpi(0 * effect, effect, [1]).tolist() == [2]


def test_information_is_worthless_when_one_option_always_wins():
    effect = np.random.default_rng(1).random(100) + np.array([[0], [0.1]])
    assert evpi(0 * effect, effect, [0, 20_000]).tolist() == [0, 0]


def test_agrees_with_the_textbook_formula():
    cost, effect = np.random.default_rng(2).random((2, 3, 200))
    benefit = 2 * effect - cost
    textbook = benefit.max(axis=0).mean() - benefit.mean(axis=1).max()
    assert evpi(cost, effect, [2]) == pytest.approx([textbook])
