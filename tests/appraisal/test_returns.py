import math

import numpy as np
import pytest

from model import analyse, load_scenario
from model.appraisal.returns import Returns, at_each_horizon
from model.decision.estimates import Quantity, payback_year, ratio
from model.inputs.sampling import BEST
from tests.support import EXAMPLES, result_of, with_changes


def test_the_papers_three_examples():
    result = analyse(load_scenario(EXAMPLES / "equipt-paper.toml"))
    icers = [result.increment(*pair).icer for pair in ((1, 0), (2, 0), (3, 2))]
    assert [round(icer) for icer in icers] == [2788, 11962, 57834]
    assert [option.quitters for option in result.options] == pytest.approx([20, 25, 21, 22])


def test_returns_on_the_papers_campaign():
    scenario = load_scenario(EXAMPLES / "equipt-paper.toml")
    returns = Returns(
        analyse(scenario.model_copy(update={"compare": "Campaign", "against": None})), None
    )
    assert returns.cost_per_quitter.value == pytest.approx(8000)
    assert returns.savings_ratio.value == pytest.approx(5 * 4961 / 40_000)
    assert returns.benefit_ratio.value == pytest.approx((5 * 4961 + 5.45 * 20_000) / 40_000)
    assert returns.net_benefit.value == pytest.approx(5.45 * 20_000 - 15_195)
    assert returns.payback.value is None


@pytest.mark.parametrize("years", [1, 3])
def test_the_payback_year_is_the_first_horizon_with_no_net_cost(years):
    result = with_changes({"use": "gp_advice", "reach": 0.3}, years_funded=years)
    year, (earliest, latest) = (payback := Returns(result, None).payback).value, payback.interval
    assert Returns(result, int(year) - 1).net_cost.value > 0
    assert Returns(result, int(year)).net_cost.value <= 0
    assert earliest < year < latest
    assert Returns(result, 2).payback.value == math.inf


def test_savings_that_fall_back_below_the_spend_have_not_paid_it():
    so_far = np.array([[5, 12, 12], [10, 9, 11], [20, 11, 9]])
    assert payback_year(np.array([10]), so_far).tolist() == [2, 3, math.inf]


def test_each_horizon_gains_more_and_the_diseases_add_up():
    horizons = at_each_horizon(result_of())
    assert [each.horizon for each in horizons] == [2, 5, 10, None]
    for measure in ("savings", "effect", "life_years"):
        assert (np.diff([getattr(each, measure).value for each in horizons]) > 0).all()
    lifetime = horizons[-1]
    parts = [lifetime.avoided(f"cost.{d}").value for d in ("lung_cancer", "chd", "copd", "stroke")]
    assert sum(parts) == pytest.approx(lifetime.savings.value)


def test_productivity_is_days_times_wages_and_enters_no_other_figure():
    result = result_of(productivity=True, horizon=1)
    returns = Returns(result, 1)
    years = result.valuation(BEST).avoided("working_years_smoking")[0]
    assert 0.85 < years < 1
    expected = returns.quitters.value * years * 2.74 * 0.7 * 144
    assert returns.productivity.value == pytest.approx(expected)
    assert result.options == result_of(horizon=1).options


def test_a_ratios_interval_is_open_when_many_draws_gain_nothing():
    estimate = ratio(Quantity(100, np.full(10, 100.0)), Quantity(1, np.linspace(-1, 4, 10)))
    assert (estimate.value, estimate.interval) == (100, (25, math.inf))


def test_best_estimates_do_not_depend_on_the_draws():
    assert result_of(seed=1, draws=1).options == result_of(seed=2, draws=500).options
    assert result_of(seed=3).comparisons == result_of(seed=3).comparisons
