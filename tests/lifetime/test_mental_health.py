import numpy as np
import pytest

from model import InputError
from model.appraisal.quitter import quitter_valuation
from model.inputs.cohort import Cohort
from model.inputs.loading import country_names
from model.inputs.rates import probability_of, rate_of, with_hazard_ratio
from model.inputs.sampling import BEST, Cases, Draws
from model.inputs.scenario.checking import checked
from model.lifetime.choice import ModelChoice
from model.lifetime.mental_health import trace
from model.lifetime.mental_health.disorders import disorders, find_disorder
from model.lifetime.mental_health.user_tables import read_diseases, read_user_table, template
from model.lifetime.mental_health.year import AGES
from tests.support import json_of, refusal

from .plain_mental_health import plain_totals

DISEASE = {"name": "Any", "admissions": 40, "unit_cost": 2000, "relative_risk": 3}
GROUP = {"people": 1000, "smoking_prevalence": 0.3, "diseases": [DISEASE]}
HEADINGS = "Disorder,Smoking status,Sex,Age,Utility,Cost\n"


def valuation(age=42, sex="male", **settings):
    return quitter_valuation(checked(ModelChoice, {"model": "mental-health"} | settings), age, sex)


def cost_of(cell, *groups):
    inputs = valuation(attributable_cost={"groups": groups}).inputs
    return inputs[f"mental_health.cost.depression.{cell}"].value


@pytest.mark.parametrize("horizon", [None, 1, 12, 80])
@pytest.mark.parametrize("as_published", [False, True])
def test_the_engine_agrees_with_the_plain_one(as_published, horizon):
    model = valuation(
        as_published=as_published, disorder="personality_disorder", discount_costs=0.06
    ).model
    cohort, draws = Cohort.of([("male", 36, 1), ("female", 58, 2), ("male", 88, 1)]), Draws(2, 3)
    value = model.run(cohort, draws, horizon)
    drawn = {key: draws(p)[1] for key, p in model.inputs.items() if not p.in_table}
    starts = {36: 40, 58: 60, 88: 82} if as_published else {}
    for quits, totals in enumerate((value.smoker, value.quitter)):
        plain = sum(
            share * np.array(plain_totals(model, drawn, sex, starts.get(age, age), quits, horizon))
            for sex, age, share in cohort.shares
        )
        fast = (totals.cost, totals.qalys, totals.life_years, totals.parts["deaths"])
        assert [total[1] for total in fast] == pytest.approx(plain)


def test_a_hazard_ratio_acts_on_the_rate():
    assert with_hazard_ratio(0.5, 2.5) == pytest.approx(0.823223, abs=1e-6)
    assert probability_of(2.5 * rate_of(0.5)) == pytest.approx(0.823223, abs=1e-6)
    assert with_hazard_ratio(np.array([0.0, 1.0]), 5).tolist() == [0, 1]
    assert probability_of(rate_of(1.0)) == 1


def test_today_uses_the_rate_and_as_published_caps_the_risk():
    def risks(disorder, as_published):
        ((_, year),) = valuation(disorder=disorder, as_published=as_published).model.years(BEST)
        return year.death_risk[AGES.index(80), 0, 1, 0]

    assert risks("none", True) == pytest.approx(0.25516)
    assert risks("personality_disorder", True) == 1
    assert risks("personality_disorder", False) == pytest.approx(
        1 - (1 - risks("none", False)) ** 5
    )


@pytest.mark.parametrize("as_published", [False, True])
def test_no_disorder_age_or_draw_leaves_zero_to_one(as_published):
    assert len(disorders().keys() - {"none"}) == 17
    for disorder in disorders():
        model = valuation(disorder=disorder, as_published=as_published).model
        ((_, year),) = model.years(Draws(500, 1))
        for chance in (year.death_risk, year.relapse, year.quit, year.utility):
            assert 0 <= chance.min() <= chance.max() <= 1
        dead = 0
        for _, ends in trace.by_year(Cohort.of([("male", 35, 1)]).weights(AGES).T, year):
            smoking, former, died = ends[:, :, 0, 1]
            dead = dead + died
            assert ends.min() >= 0
            assert np.allclose(smoking + former + dead, 1)


def test_the_first_year_is_not_discounted():
    immortal = {f"death_risk.male.{age}": 0.0 for age in (42, 43, 44)}
    assert valuation(horizon=3, inputs=immortal)(BEST).smoker.life_years == pytest.approx(2.899694)


def test_yearly_savings_add_up_to_the_lifetime_saving():
    everybody, draws = valuation(None, None), Draws(120, 1)
    yearly = everybody.model.yearly_savings(everybody.cohort, draws, discounted=True)
    assert yearly.sum(axis=0) == pytest.approx(everybody(draws).cost_saved)


@pytest.mark.parametrize(
    ("key", "total", "rises"),
    [
        ("mental_health.relapse", "effect_gained", False),
        ("mental_health.background_quit_rate", "effect_gained", False),
        ("mental_health.utility.gap", "effect_gained", True),
        ("mental_health.utility.level", "effect_gained", True),
        ("mental_health.death_risk.smoker.male.55", "life_years_gained", True),
        ("mental_health.cost_scale.smoker", "cost_saved", True),
        ("mental_health.cost_scale.former", "cost_saved", False),
        ("mental_health.relative_risk.depression", "cost_saved", False),
        ("discount.health", "effect_gained", False),
        ("discount.costs", "cost_saved", False),
    ],
)
def test_raising_an_input_moves_the_value_alike_as_a_change_and_as_a_case(key, total, rises):
    raised = valuation().inputs[key].value * 1.2
    changed = getattr(valuation(inputs={key: raised})(BEST), total)
    assert (changed > getattr(valuation()(BEST), total)) == rises
    assert getattr(valuation()(Cases(1, {key: np.array([raised])})), total) == pytest.approx(
        changed
    )


def test_every_country_gives_a_gain_in_its_own_money():
    for country in country_names():
        value = valuation(None, None, country=country)(BEST)
        assert value.cost_saved > 0 < value.effect_gained
    assert valuation(country="hungary")(BEST).smoker.cost > 100 * valuation()(BEST).smoker.cost


def test_rebuilt_costs_rise_geometrically_between_the_printed_ends():
    inputs = valuation(as_published=True).inputs
    for who, ends in {
        "smoker.male": (26, 368),
        "former.male": (7, 135),
        "smoker.female": (21, 305),
        "former.female": (5, 100),
    }.items():
        costs = inputs.select(f"mental_health.cost.depression.{who}").values()
        assert [p.value for p in costs] == pytest.approx(np.geomspace(*ends, 5), abs=0.005)


def test_the_quitter_command():
    command = ("quitter", "--model", "mental-health")
    assert json_of(*command) == json_of(*command, "--disorder", "depression")
    published = (*command, "--as-published", "--sex", "male", "--age")
    assert json_of(*published, 36) == json_of(*published, 44) != json_of(*published, 45)
    none, psychosis = (json_of(*command, "--disorder", each) for each in ("none", "psychosis"))
    assert none["quitter"]["qalys"] > none["smoker"]["qalys"] > psychosis["smoker"]["qalys"]
    assert "35 to 89" in refusal(*command, "--age", 34)
    assert "Did you mean 'psychosis'" in refusal(*command, "--disorder", "sychosis")
    assert find_disorder("Bipolar-disorder").key == "bipolar_disorder"


def test_equation_1_gives_the_cost_per_person():
    assert cost_of("smoker.female.65", GROUP) == pytest.approx(100)
    assert cost_of("former.male.75", GROUP) == pytest.approx(100 * 135 / 368, rel=1e-4)
    both = DISEASE | {"former_relative_risk": 2}
    group = GROUP | {"former_prevalence": 0.25, "diseases": [both, both], "sex": "male", "age": 45}
    assert cost_of("smoker.male.45", group) == pytest.approx(200)
    assert cost_of("former.male.45", group) == pytest.approx(2 * 0.2 * 80_000 / 250)
    assert (
        cost_of("smoker.male.55", group)
        == valuation().inputs["mental_health.cost.depression.smoker.male.55"].value
    )
    used = valuation(
        attributable_cost={"groups": [GROUP]}, inputs={"mental_health.background_quit_rate": 0}
    )
    assert used(BEST).smoker.cost == pytest.approx(100 * used(BEST).smoker.life_years)


@pytest.mark.parametrize(
    ("groups", "message"),
    [
        ([GROUP | {"former_prevalence": 0.8}], "30.0% and ex-smokers .* 80.0%"),
        ([GROUP | {"former_prevalence": 0.2}], "'Any' needs their relative risk"),
        ([GROUP, GROUP | {"sex": "male"}], "Groups 1 and 2"),
        ([GROUP | {"diseases": [DISEASE | {"relative_risk": 0.5}]}], "must be 0 or more"),
        ([GROUP | {"smoking_prevalence": 0}], "smoking_prevalence is 0"),
    ],
)
def test_equation_1_refuses_what_cannot_be(groups, message):
    with pytest.raises(InputError, match=message):
        cost_of("smoker.male.35", *groups)


def test_own_tables_count_for_their_own_disorder_alone():
    text = HEADINGS + "Psychosis,Ex-smoker,M,45-54,0.9,\nOCD,smoker,Women,75+,,£500\n"
    changes = read_user_table(text.encode(), "mine.csv").content
    assert changes == {
        "mental_health.utility.psychosis.former.male.45": 0.9,
        "mental_health.cost.ocd.smoker.female.75": 500,
    }
    for disorder, moves in (("psychosis", True), ("depression", False)):
        before, after = (valuation(disorder=disorder, inputs=each)(BEST) for each in ({}, changes))
        assert (after.effect_gained > before.effect_gained) == moves


def test_the_template_reads_back_as_the_figures_in_use():
    inputs = valuation().inputs
    changes = read_user_table(template(inputs, "depression"), "template.csv").content
    assert len(changes) == 40
    assert valuation(inputs=changes).inputs == inputs


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("ocd,smoker,m,35,1.2,5\nocd,smoker,m,45,0.7,5\n", "Row 2"),
        ("ocd,smoker,m,35,0.6,5\nocd,smoker,male,35-44,0.7,5\n", "rows 2 and 3"),
        ("ocd,smoker,m,40,0.6,5\n", "40"),
        ("ocd,smoker,m,35,,\n", "utility or cost"),
    ],
)
def test_a_faulty_table_is_refused_whole(rows, message):
    with pytest.raises(InputError, match=message):
        read_user_table((HEADINGS + rows).encode(), "mine.csv")


def test_diseases_are_read_for_equation_1():
    text = b"Disease,Admissions,Unit cost,Relative risk\nAny,40,2000,3\n"
    assert read_diseases(text, "diseases.csv").content == [DISEASE]
