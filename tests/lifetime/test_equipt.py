import numpy as np
import pytest

from model.inputs.cohort import Cohort
from model.inputs.loading import load_country
from model.inputs.sampling import BEST, Draws
from model.lifetime.equipt import Equipt, risks, trace

from .plain_equipt import PlainEquipt

FORTY = Cohort.of([("male", 40, 1)])


def england(changes=None):
    return Equipt.of(load_country("england").changed(changes or {}))


def plain(model, values, draw):
    return PlainEquipt({key: values(p)[draw] for key, p in model.inputs.items()})


def without_deaths(changes):
    return england(dict.fromkeys(england().inputs.select("death_risk."), 0.0) | changes)


@pytest.mark.parametrize(
    ("country", "horizon"),
    [("england", None), ("england", 1), ("germany", 2), ("hungary", 5), ("netherlands", 10)],
)
def test_agrees_with_the_plain_model_in_random_draws(country, horizon):
    place = load_country(country)
    model, draws = Equipt.of(place), Draws(300, seed=7)
    value = model.run(place.cohort, draws, horizon)
    for draw in (0, 299):
        slow = plain(model, draws, draw)
        for totals, status in ((value.smoker, "current"), (value.quitter, "former")):
            fast = {key: getattr(totals, key) for key in ("cost", "qalys", "life_years")}
            fast = {key: array[draw] for key, array in (fast | dict(totals.parts)).items()}
            expected, _ = slow.run(place.cohort, status, horizon)
            assert fast == pytest.approx(dict(expected), rel=1e-9, abs=1e-12)


def test_yearly_savings_agree_with_the_plain_model_and_sum_to_the_total():
    place = load_country("netherlands")
    model = Equipt.of(place)
    savings = model.yearly_savings(place.cohort, BEST, discounted=True)[:, 0]
    slow = plain(model, BEST, 0)
    (_, smoker), (_, quitter) = (slow.run(place.cohort, s) for s in ("current", "former"))
    assert savings == pytest.approx([smoker[year] - quitter[year] for year in range(84)])
    assert savings.sum() == pytest.approx(model.run(place.cohort, BEST, None).cost_saved[0])
    undiscounted = model.yearly_savings(place.cohort, BEST, discounted=False)[:, 0]
    assert undiscounted[10] == pytest.approx(savings[10] * 1.03**10)


def test_each_age_and_sex_equals_its_own_cohort():
    by_age = england().by_age(range(18, 86), 10)
    alone = england().run(FORTY, BEST, 10)
    assert by_age.cost_saved[40 - 18, 1] == pytest.approx(alone.cost_saved[0])
    assert by_age.quitter.qalys[40 - 18, 1] == pytest.approx(alone.quitter.qalys[0])


def test_a_horizon_beyond_age_100_is_a_lifetime():
    long, lifetime = (england().run(FORTY, BEST, horizon) for horizon in (100, None))
    assert long.effect_gained == pytest.approx(lifetime.effect_gained)


def test_with_no_deaths_ten_years_are_ten_life_years():
    value = without_deaths({"discount.health": 0.0}).run(FORTY, BEST, 10)
    assert value.smoker.life_years[0] == pytest.approx(10)


def test_the_first_year_is_not_discounted():
    value = without_deaths({}).run(FORTY, BEST, 3)
    assert value.quitter.life_years[0] == pytest.approx(2.899694, abs=1e-6)


def test_states_stay_between_0_and_1_under_extreme_risks():
    model, draws = england({"equipt.risk_scale.death.current": 10.0}), Draws(200, 1)
    year = risks.one_year(model.inputs, {k: draws(p) for k, p in model.inputs.items()})
    for shares in (year.survival, *year.prevalence.values()):
        assert 0 <= np.min(shares) <= np.max(shares) <= 1
    first = trace.first_year(FORTY.weights(risks.AGES).T[:, :, None], year.survival)
    living = 1.0
    for alive in trace.years_ahead(first, trace.moves(year.survival, np.array([0.02]))):
        before, living = living, (alive.still_smoking + alive.quit_later).sum(axis=(0, 1))
        assert np.min(alive) >= 0
        assert (living <= before).all()


@pytest.mark.parametrize(
    ("key", "outcome", "direction"),
    [
        ("equipt.background_quit_rate", "effect_gained", -1),
        ("equipt.cost.stroke", "cost_saved", 1),
        ("equipt.cost_factor.copd", "cost_saved", 1),
        ("equipt.decrement.chd", "effect_gained", 1),
        ("equipt.utility.gap", "effect_gained", 1),
        ("equipt.risk_scale.death.current", "life_years_gained", 1),
        ("equipt.risk_scale.death.former", "life_years_gained", -1),
        ("equipt.risk_scale.lung_cancer.former", "cost_saved", -1),
        ("discount.costs", "cost_saved", -1),
        ("discount.costs", "effect_gained", 0),
        ("discount.health", "effect_gained", -1),
        ("discount.health", "cost_saved", 0),
    ],
)
def test_raising_an_input_moves_the_result_the_right_way(key, outcome, direction):
    raised = england({key: england().inputs[key].value * 1.1})
    before, after = (getattr(m.run(FORTY, BEST, None), outcome)[0] for m in (england(), raised))
    assert np.sign(after - before) == direction
