import numpy as np
import pytest

from model import InputError
from model.appraisal.quitter import quitter_valuation
from model.inputs.cohort import Cohort
from model.inputs.loading import country_names
from model.inputs.sampling import BEST, Cases, Draws
from model.lifetime.choice import ModelChoice
from model.lifetime.swedish.incidence import lung_cancer_risk
from model.lifetime.swedish.microsimulation import PEOPLE, bootstrap, simulate
from model.lifetime.swedish.presets import preset_labels
from model.validation.everything import findings_of
from tests.support import json_of, result_of

from .plain_swedish import Plain

MIXED = Cohort.of([("female", 15, 1), ("male", 43, 2), ("female", 50, 3), ("male", 72, 4)])


def model_of(**settings):
    return quitter_valuation(ModelChoice(model="swedish", **settings)).model


def gains(**settings):
    value = model_of(**settings).run(MIXED, BEST, None)
    return np.hstack([value.cost_saved, value.effect_gained])


def measures(totals):
    return {
        "cost": totals.cost,
        "qalys": totals.qalys,
        "life_years": totals.life_years,
        **totals.parts,
    }


@pytest.mark.parametrize("horizon", [None, 1, 12])
@pytest.mark.parametrize(
    "settings",
    [
        {"as_published": True},
        {
            "country": "hungary",
            "discount_health": 0.015,
            "inputs": {"swedish.remaining_scale.stroke": 1.4, "swedish.death_scale.ihd": 2.0},
        },
    ],
)
def test_the_trace_matches_a_plain_one(settings, horizon):
    model = model_of(**settings)
    value = model.run(MIXED, BEST, horizon)
    for totals, quits in ((value.smoker, False), (value.quitter, True)):
        plain = [(n, Plain(model.inputs, s).totals(a, horizon, quits)) for s, a, n in MIXED.shares]
        for key, fast in measures(totals).items():
            if key != "disease_deaths":
                assert fast[0] == pytest.approx(sum(n * each[key] for n, each in plain)), key


@pytest.mark.parametrize("horizon", [None, 7])
def test_every_input_can_be_varied_at_once_and_gives_what_changing_it_gives(horizon):
    model = model_of()
    movable = [p for p in model.inputs.values() if not p.in_table]
    cases = Cases(2, {p.key: np.array([p.value, 0.9 * p.value]) for p in movable})
    varied = model.run(MIXED, cases, horizon)
    for case, each in enumerate([model, model_of(inputs={p.key: 0.9 * p.value for p in movable})]):
        for key, alone in measures(each.run(MIXED, BEST, horizon).quitter).items():
            assert measures(varied.quitter)[key][case] == pytest.approx(alone[0]), key


def test_yearly_savings_sum_to_the_saving_at_each_horizon_in_every_draw():
    model, draws = model_of(), Draws(260, 3)
    so_far = model.yearly_savings(MIXED, draws, discounted=True).cumsum(axis=0)
    assert so_far[9] == pytest.approx(model.run(MIXED, draws, 10).cost_saved)
    assert so_far[-1] == pytest.approx(model.run(MIXED, draws, None).cost_saved)
    plain = model.yearly_savings(MIXED, BEST, discounted=False).sum()
    assert plain == pytest.approx(gains(discount=0.0)[0])


def test_draws_vary_around_the_best_estimate_far_less_than_people_do():
    model = model_of()
    drawn = model.run(MIXED, Draws(500, 1), None)
    assert [drawn.cost_saved.mean(), drawn.effect_gained.mean()] == pytest.approx(gains(), rel=0.02)
    assert 0 < 10 * drawn.smoker.cost.std() < simulate(model, MIXED, None, 1).smokers.cost.std()


@pytest.mark.parametrize("horizon", [None, 15])
def test_the_simulations_means_agree_with_the_trace(horizon):
    model, count = model_of(discount_health=0.01), 100_000
    exact, simulation = model.run(MIXED, BEST, horizon), simulate(model, MIXED, horizon, 1, count)
    for totals, people in zip((exact.smoker, exact.quitter), simulation, strict=True):
        for key in ("cost", "qalys", "life_years_lost", "undiscounted_life_years_lost"):
            each = getattr(people, key)
            assert abs(each.mean() - measures(totals)[key][0]) < 3.5 * each.std() / count**0.5, key
        assert people.deaths.sum() / count == pytest.approx(
            totals.parts["disease_deaths"][0], abs=0.005
        )


def test_the_bootstrap_lies_where_the_report_has_it():
    simulation = simulate(model_of(as_published=True), Cohort.of([("female", 50, 1)]), None, 1)
    cost, qalys = bootstrap(simulation, 1)
    assert np.mean((cost < 0) & (qalys > 0)) > 0.99
    smokers, quitters = simulation
    assert quitters.cases.sum() < smokers.cases.sum() < PEOPLE
    assert quitters.other_deaths > smokers.other_deaths


@pytest.mark.parametrize(
    ("sex", "by_75", "by_95", "cases"),
    [("male", 0.163, 0.372, 0.42), ("female", 0.1, 0.231, 0.263)],
)
def test_lung_cancer_meets_the_accumulated_risks(sex, by_75, by_95, cases):
    risk, ages = lung_cancer_risk(model_of().inputs, sex), np.arange(16, 96)
    assert not risk[ages < 40].any()
    assert risk[ages < 95].sum() == pytest.approx(cases)
    assert risk[ages < 75].sum() * by_95 / cases == pytest.approx(by_75)


def test_a_narrower_perspective_drops_whole_kinds_of_cost():
    value = model_of().run(MIXED, BEST, None)
    health = value.avoided("kind.medical")[0] + value.avoided("kind.medicines")[0]
    assert gains(perspective="health_care") == pytest.approx([health, value.effect_gained[0]])
    social = health + value.avoided("kind.social_care")[0]
    assert gains(perspective="health_and_social_care")[0] == pytest.approx(social)


def test_each_preset_moves_the_gains_the_right_way():
    directions = {
        **dict.fromkeys(["A-high", "C-low", "H-low"], (1, 1)),
        **dict.fromkeys(
            ["A-low", "C-high", "F-low", "G-low", "H-high", "other-stroke-scale"], (-1, -1)
        ),
        **dict.fromkeys(["D-low", "I", "J"], (-1, 0)),
        "B-high": (-1, 1),
        "B-low": (1, -1),
        "D-high": (1, 0),
        "E": (0, 1),
    }
    base = gains()
    for preset, direction in directions.items():
        assert tuple(np.sign((gains(preset=preset) - base).round(8))) == direction, preset
    assert preset_labels().keys() - directions.keys() == {"F-high", "G-high"}
    assert gains(preset="G-high") == pytest.approx(gains(preset="F-high") * [1.25, 1])


def test_low_cost_low_risk_is_as_the_trial_paper_describes_it():
    usual, low = model_of().inputs, model_of(preset="low-cost-low-risk").inputs
    for key, ratio in (
        ("risk_scale.copd", 0.5),
        ("death_scale.stroke", 0.9),
        ("cost.medical.ihd", 0.75),
    ):
        assert low[f"swedish.{key}"].value == pytest.approx(ratio * usual[f"swedish.{key}"].value)
    assert low["swedish.risk_after_quitting.copd.male.6"].value == pytest.approx(0.4)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"preset": "G-lo"}, "Did you mean 'G-low'"),
        ({"preset": "H-low", "discount": 0.02}, "sets discount.costs to 0"),
        ({"preset": "I", "perspective": "societal"}, "sets perspective"),
        ({"inputs": {"swedish.heart_disease_share.ihd.male.65": 0.5}}, "sum to 129.0%"),
        ({"inputs": {"swedish.copd_risk.46": 0.99}}, "The most is 100%"),
        ({"inputs": {"swedish.lung_cancer_deaths.year_1.75": 0.9}}, "sum to 108.3%"),
        ({"inputs": {"swedish.lung_cancer_risk.death_by_75.male": 0.36}}, "can meet both"),
    ],
)
def test_inputs_that_cannot_go_together_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        model_of(**settings)


@pytest.mark.parametrize("country", country_names())
def test_the_command_values_a_quitter_in_any_country(country):
    found = json_of("quitter", "--model", "swedish", "--country", country, "--discount", 0.03)
    assert found["quitter"]["cost"] < found["smoker"]["cost"]
    assert 0.4 < found["quitter"]["qalys"] - found["smoker"]["qalys"] < 0.9


def test_the_oldest_smoker_has_no_years_left_to_gain():
    model, oldest = model_of(), Cohort.of([("male", 95, 1)])
    assert model.run(oldest, BEST, None).quitter.qalys[0] == 0
    assert not model.yearly_savings(oldest, BEST, discounted=True).any()
    assert not simulate(model, oldest, None, 1, 10).smokers.qalys.any()


def test_a_package_runs_through_it():
    society, health = (
        result_of(model="swedish", perspective=perspective, draws=20).comparisons[-1]
        for perspective in ("societal", "health_care")
    )
    assert society.delta_cost < health.delta_cost
    assert society.delta_effect == pytest.approx(health.delta_effect)


def test_published_results_hold_and_the_main_ones_are_checks():
    findings = findings_of("swedish")
    assert [finding for finding in findings if finding.fails] == []
    main = [f for f in findings if f.quantity.startswith(("Table 20", "Table 23"))]
    assert len(main) == 60
    assert all((each.role == "check") != ("per quitter" in each.quantity) for each in main)
    lost = [f for f in findings if f.quantity.startswith(("Table 21", "Table 22"))]
    assert max(abs(finding.gap) for finding in lost) < 0.5
