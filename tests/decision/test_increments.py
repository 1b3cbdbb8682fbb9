import numpy as np
import pytest

from model.decision.increments import Increment, Quadrant


def test_the_same_ratio_means_opposite_things():
    dearer, cheaper = Increment(1000, 0.1), Increment(-1000, -0.1)
    assert dearer.icer == cheaper.icer == 10_000
    assert (dearer.quadrant, cheaper.quadrant) == (Quadrant.DEARER_BETTER, Quadrant.CHEAPER_WORSE)
    assert (dearer.net_benefit(20_000), cheaper.net_benefit(20_000)) == (1000, -1000)


@pytest.mark.parametrize(
    ("cost", "effect", "quadrant"),
    [
        (-1, 1, Quadrant.DOMINANT),
        (0, 1, Quadrant.DOMINANT),
        (-1, 0, Quadrant.DOMINANT),
        (1, -1, Quadrant.DOMINATED),
        (0, -1, Quadrant.DOMINATED),
        (1, 0, Quadrant.DOMINATED),
        (0, 0, Quadrant.SAME),
    ],
)
def test_no_ratio_without_a_trade_off(cost, effect, quadrant):
    increment = Increment(cost, effect)
    assert (increment.quadrant, increment.icer) == (quadrant, None)


def test_icer_of_draws_is_the_ratio_of_means():
    increment = Increment.of_draws(np.array([100.0, 100]), np.array([0.01, -0.005]))
    assert increment.icer == pytest.approx(40_000)
