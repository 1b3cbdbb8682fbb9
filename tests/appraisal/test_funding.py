import pytest

from model.analyses.running import report_of
from model.appraisal.budget_impact import budget_impact
from model.appraisal.returns import Returns
from model.inputs.sampling import BEST
from tests.support import result_of

CONTRACT = {"name": "A", "cost": 900_000, "quit_dates": 2400, "four_week_quits": 1300}
KINDS = {
    "package": {},
    "budget": {"budget": {"amount": 1e6, "extra": True}},
    "contract": {"contracts": [CONTRACT]},
    "typed": {"value_per_quitter": {"cost_saved": 1000, "qalys": 1}},
}
OUTCOMES = ("quitters", "spend", "savings", "effect")


@pytest.mark.parametrize("kind", KINDS)
def test_three_years_are_three_of_one_year_each_discounted_to_today(kind):
    settings = KINDS[kind] | {"inputs": {"discount.costs": 0.04, "discount.health": 0.02}}
    one, three = result_of(**settings), result_of(**settings, years_funded=3)
    money, health = (1 + 1 / rate + 1 / rate**2 for rate in (1.04, 1.02))
    for outcome, times in zip(OUTCOMES, (3, money, money, health), strict=True):
        assert three.extra(outcome).value == pytest.approx(times * one.extra(outcome).value)
        assert three.extra(outcome).draws == pytest.approx(times * one.extra(outcome).draws)
    assert "a year for 3 years" in report_of(three).answer


@pytest.mark.parametrize("model", ["equipt", "lifecourse"])
def test_later_years_have_less_of_the_horizon_and_every_view_agrees(model):
    settings = {"model": model, "discount": 0.0, "draws": 2}
    result = result_of(**settings, years_funded=3, horizon=10)
    alone = [result_of(**settings, horizon=years) for years in (10, 9, 8)]
    returns, impact = Returns(result, 10), budget_impact(result)
    for outcome in OUTCOMES:
        total = sum(each.extra(outcome).value for each in alone)
        assert result.extra(outcome).value == pytest.approx(total)
        assert getattr(returns, outcome).value == pytest.approx(total)
    assert returns.avoided("deaths").value == pytest.approx(
        sum(Returns(each, each.valuation.horizon).avoided("deaths").value for each in alone)
    )
    assert returns.savings_so_far[0][-1] == pytest.approx(returns.savings.value)
    assert (impact.spend.sum(), impact.savings.sum()) == pytest.approx(
        (returns.spend.value, returns.savings.value)
    )
    assert sum(each.value for each in result.extra_spend_by_payer().values()) == pytest.approx(
        returns.spend.value
    )


def test_years_beyond_the_horizon_are_left_out_and_said_to_be():
    five, two = (result_of(years_funded=years, horizon=2) for years in (5, 2))
    assert five.options == two.options
    assert "5 years are funded, but the horizon is 2 years" in report_of(five).warnings[0]
    early = Returns(result_of(years_funded=5), 2)
    assert (early.spend.value, early.savings.value) == pytest.approx(
        [two.extra(key).value for key in ("spend", "savings")]
    )
    assert five.valuation.spend_weights(BEST).shape == (2, 1)


def test_the_budget_impact_runs_for_the_years_funded_unless_a_stored_scenario_asks_otherwise():
    assert budget_impact(result_of()).years == 1
    stored = result_of(questions={"programme_years": 4})
    assert (budget_impact(stored).years, stored.options) == (4, result_of().options)
    both = result_of(questions={"programme_years": 4}, years_funded=2)
    assert budget_impact(both).years == 2
    assert "programme_years is not used" in report_of(both).warnings[0]
