import numpy as np
import pytest

from model.analyses.register.synthetic import synthetic_register
from model.appraisal.quitter import quitter_valuation
from model.inputs.sampling import BEST, Cases
from model.inputs.smoking import smoking_shares
from model.lifetime.choice import ModelChoice
from model.lifetime.danish import default_inputs, risks
from model.validation.calibrate_danish import KEY, fitted_completion
from model.validation.danish import increments
from model.validation.everything import findings_of
from tests.registers import alike, analysed
from tests.support import json_of

# Table 3, men, per 1,000, for each ten years from age 15.
FORMER = (0.5, 0.9, 2.2, 3.5, 12.0, 32.2, 76.1, 205.2)
HEAVY = (0.5, 0.9, 3.9, 9.3, 21.6, 48.5, 100.2, 267.7)


def plain_trace(age, years, stopped=0.0, first_year=None, enrol=0.0, spared=False):
    """A heavy-smoking man, a year at a time: discounted life years and later courses."""
    smoking, former, lived, courses = 1 - stopped, stopped, 0.0, 0.0
    for year in range(min(years or 200, 110 - age)):
        band, before = min((age + year - 15) // 10, 7), smoking + former
        quit_rate = enrol * 0.32 + (1 - enrol) * 0.07
        if year == 0 and first_year is not None:
            quit_rate = first_year
        else:
            courses += enrol * smoking / 1.035**year
        if year or not spared:
            smoking, former = smoking * (1 - HEAVY[band] / 1e3), former * (1 - FORMER[band] / 1e3)
        moved = smoking * quit_rate - former * (1 - 0.9 ** (1 / 60))
        smoking, former = smoking - moved, former + moved
        lived += (before + (smoking + former) / 1.035) / 2 / 1.035**year
    return lived, courses


def valuation(age=50, **settings):
    return quitter_valuation(ModelChoice(model="danish", **settings), age, "male")


@pytest.mark.parametrize("years", [None, 1, 10])
@pytest.mark.parametrize("age", [15, 50, 100])
def test_a_quitter_matches_the_plain_trace(age, years):
    value = valuation(age, as_published=True, intensity="heavy", horizon=years or "lifetime")(BEST)
    assert value.smoker.life_years[0] == pytest.approx(plain_trace(age, years)[0])
    assert value.quitter.life_years[0] == pytest.approx(plain_trace(age, years, 1.0)[0])


@pytest.mark.parametrize("spared", [True, False])
@pytest.mark.parametrize("years", [None, 1, 10])
def test_a_course_matches_the_plain_trace(years, spared):
    rows = alike(10, 6, age=60, cigarettes_per_day=15) + alike(10, 1, age=30, cigarettes_per_day=40)
    inputs = {"danish.course_year_survival": float(spared)}
    extra = analysed(rows, as_published=True, horizon=years or "lifetime", inputs=inputs)
    groups = ((60, 0.6), (30, 0.1))
    served = np.mean([plain_trace(a, years, 0, p, 0.01, spared) for a, p in groups], axis=0)
    alone = np.mean([plain_trace(age, years)[0] for age, _ in groups])
    later = (0.72 * np.exp(7.8 + 0.86**2 / 2) + 0.28 * np.exp(7.5 + 0.66**2 / 2)) / 7.45
    assert extra.increment(1, 0).effect == pytest.approx(served[0] - alone, abs=1e-10)
    assert extra.increment(1, 0).cost == pytest.approx(200 + served[1] * later, rel=1e-4)


@pytest.mark.parametrize("enrolling", [0.0, 0.01, 1.0])
def test_interpolating_over_success_matches_solving_for_each_rate(enrolling):
    model = valuation(inputs={"danish.enrol_again": enrolling}).model
    shares = np.full((len(risks.AGES), 2, 3), 1 / (6 * len(risks.AGES)))
    rates = np.array([0.0, 0.013, 0.31, 1.0, 0.5])
    # One case that moves an input makes the model solve the chain for them all.
    moved = Cases(5, {"danish.lifetime_relapse": np.array([0.1, 0.1, 0.1, 0.1, 0.2])})
    quick, slow = (
        np.array(model.course(shares, shares, rates, v, None)) for v in (Cases(5, {}), moved)
    )
    assert quick[:, :4] == pytest.approx(slow[:, :4], abs=1e-8)
    assert quick[1, 4] != pytest.approx(slow[1, 4])


def test_with_no_deaths_the_half_cycle_correction_loses_nothing():
    rates = valuation(as_published=True).inputs.select("danish.deaths.")
    immortal = valuation(
        as_published=True, horizon=10, discount=0.0, inputs=dict.fromkeys(rates, 0.0)
    )
    assert 1000 * immortal(BEST).smoker.life_years[0] == pytest.approx(10_000)


def test_an_up_front_cost_is_paid_for_those_who_die_in_the_first_year():
    result = analysed(alike(1000, 300, age=80, cost=4), inputs={"danish.enrol_again": 0.0})
    assert 1000 * result.increment(1, 0).cost == pytest.approx(4000)


def test_today_all_statuses_average_to_the_life_table():
    inputs, age = valuation(country="england").inputs, risks.AGES.index(60)
    deaths = risks.life_table_deaths(inputs, np.array([[1.23], [1.35]]), np.ones((2, 1)))
    current, former = (share[1, age] for share in smoking_shares(inputs, risks.AGES))
    ex, heavy = deaths.former[age, 1, 0, 0], deaths.smoker[age, 1, 1, 0]
    mean = current * heavy + former * ex + (1 - current - former) * ex / 1.35
    assert mean == pytest.approx(inputs["death_risk.male.60"].value)
    assert heavy / ex == pytest.approx(21.6 / 12)


@pytest.mark.parametrize(
    ("key", "direction"),
    [
        ("danish.natural_quit_rate", -1),
        ("danish.lifetime_relapse", -1),
        ("discount.health", -1),
        ("danish.heavy_share.male", 1),
    ],
)
def test_raising_an_input_moves_the_gain_the_right_way(key, direction):
    one = valuation()
    steps = one.inputs[key].value * np.linspace(0.5, 1.1, 300)
    assert (np.sign(np.diff(one(Cases(300, {key: steps})).life_years_gained)) == direction).all()


@pytest.mark.parametrize(
    "options", ["", "--as-published", "--age 40 --sex female --intensity light", "--country spain"]
)
def test_the_command_gives_life_years_alone(options):
    found = json_of("quitter", "--model", "danish", *options.split())
    assert found["quitter"]["cost"] is found["quitter"]["qalys"] is None
    assert found["quitter"]["life_years"] > found["smoker"]["life_years"]


def test_table_6():
    findings = {each.quantity: each for each in findings_of("danish")}
    assert not [each for each in findings.values() if each.fails]
    light, heavy = (
        findings[f"Table 6, {who} smokers: cost per life year"] for who in ("light", "heavy")
    )
    assert light.published < heavy.published
    assert (light.ours > heavy.ours) == ("we have the reverse" in light.note)
    assert default_inputs(valuation().model.prices, True)[KEY].value == fitted_completion()


def test_the_synthetic_register_has_the_papers_light_smokers():
    register = synthetic_register(valuation().model.prices, 10, with_lost=False)
    light = register.heaviness == 0
    assert light.mean() == pytest.approx(753 / 1818, abs=0.01)
    rates = [register.abstinent[people].mean() for people in (light, ~light)]
    assert rates == pytest.approx([0.33, 0.29], abs=0.005)


def test_light_smokers_are_better_value_only_with_heavy_smokers_death_rates():
    heavy = default_inputs(valuation().model.prices, True).select("danish.deaths.heavy.")
    found = increments({key.replace("heavy", "light"): cell.value for key, cell in heavy.items()})
    assert found["Smoking: Light"].icer < found["Smoking: Heavy"].icer
