import numpy as np
import pytest

from model.decision.partial_information import evppi
from model.decision.precision import Precision
from model.decision.sensitivity import break_even, grid_steps, likely_range, tornado, two_way
from model.inputs.parameters import Parameter

PRICE = Parameter("price", "Price", 100)
GAIN = Parameter("gain", "Gain", 20, distribution="normal", se=1)
IDLE = Parameter("idle", "Idle", 5)
RANDOM = np.random.default_rng(1)


def benefit(values):
    return values(GAIN) ** 2 - 3 * values(PRICE)


def against_nothing(increment):
    return np.array([0 * increment, increment])


def test_a_tornado_moves_one_input_at_a_time_and_sorts_by_size():
    gain, price = tornado(benefit, [IDLE, PRICE, GAIN])
    assert (price.low, price.high, price.at_low, price.at_high) == pytest.approx((80, 120, 160, 40))
    assert (gain.low, gain.high) == pytest.approx((20 - 1.96, 20 + 1.96), abs=0.1)
    assert gain.at_high == pytest.approx(gain.high**2 - 300)


def test_a_range_stays_within_what_the_input_allows():
    assert likely_range(Parameter("share", "Share", 0.9, maximum=1)) == pytest.approx((0.72, 1))


def test_break_even_values_solve_the_equation():
    price, gain, idle = break_even(benefit, [PRICE, GAIN, IDLE])
    assert (price, gain) == pytest.approx((400 / 3, 300**0.5), rel=1e-5)
    assert idle is None


def test_a_grid_holds_every_pair_with_the_best_estimate_in_the_middle():
    grid = two_way(benefit, PRICE, GAIN)
    assert grid_steps(PRICE)[[0, 3, 6]].tolist() == [50, 100, 150]
    assert (grid[3, 3], grid[0, 6], grid[6, 0]) == pytest.approx((100, 900 - 150, 100 - 450))


def test_evppi_of_two_coin_tosses():
    x, y = np.tile([-1.0, 1, -1, 1], 250), np.tile([-2.0, -2, 2, 2], 250)
    values = [
        evppi(against_nothing(x + y), known) for known in (x[None], y[None], np.array([x, y]))
    ]
    assert values == pytest.approx([0.5, 1, 1], abs=0.005)


def test_evppi_matches_the_normal_loss_formula_and_ignores_idle_inputs():
    x, y, idle = RANDOM.normal(size=(3, 20_000))
    draws = against_nothing(3 * x + 4 * y)
    assert evppi(draws, x[None]) == pytest.approx(3 / np.sqrt(2 * np.pi), rel=0.05)
    assert 0 <= evppi(draws, idle[None]) < 0.03
    assert evppi(draws[::-1], x[None]) == pytest.approx(evppi(draws, x[None]))


def test_evppi_finds_curves_and_interactions():
    x, y = RANDOM.uniform(-1, 1, size=(2, 20_000))
    assert evppi(against_nothing(x * y), np.array([x, y])) == pytest.approx(1 / 8, rel=0.03)
    assert evppi(against_nothing(abs(x) - 0.5 + y), x[None]) == pytest.approx(1 / 8, rel=0.06)


@pytest.mark.parametrize("seed", range(20))
def test_evppi_is_never_negative_nor_above_evpi(seed):
    random = np.random.default_rng(seed)
    draws, known = random.normal(size=(3, 60)), random.normal(size=(2, 60))
    assert 0 <= evppi(draws, known) <= draws.max(axis=0).mean() - draws.mean(axis=1).max()


def test_too_few_draws_give_no_evppi():
    assert evppi(RANDOM.normal(size=(2, 15)), RANDOM.normal(size=(2, 15))) is None


def test_a_narrow_lead_needs_more_draws():
    noise = np.tile([-1.0, 1.0], 500)
    assert Precision.of(against_nothing(noise + 0.5)).enough
    narrow = Precision.of(against_nothing(noise + 0.02))
    assert not narrow.enough
    assert narrow.draws_needed == pytest.approx((1.96 / 0.02) ** 2)
    assert narrow.chance_margin == pytest.approx(0.031, abs=0.0005)
