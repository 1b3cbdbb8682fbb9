import pytest

from model import InputError

from .small_places import candidate, reaches, small

PILL = candidate("Pill", "success", 2, 1, 100, kind="medicine")
STRONG_PILL = candidate("Strong pill", "success", 3, 1, 400, kind="medicine")
COACH = candidate("Coach", "success", 2, 1, 100, kind="support")


def test_one_aid_takes_all_the_money():
    # 10,000 buys 100 of the 400 attempts, and each adds 0.05 of a quitter.
    result = small(10_000, PILL)
    assert reaches(result)["Pill"] == pytest.approx(0.25)
    assert (result.options[1].quitters, result.options[1].effect) == pytest.approx((25, 12.5))
    margin = result.margin
    assert (margin.quitters, margin.effect, margin.savings) == pytest.approx(
        (1 / 2000, 1 / 4000, 0.5)
    )


def test_aids_that_multiply_share_the_money():
    # (1 + x)(1 + y) with x + y = 1 is highest at a half each.
    result = small(40_000, PILL, COACH)
    assert (reaches(result)["Pill"], reaches(result)["Coach"]) == pytest.approx((0.5, 0.5))
    assert result.options[1].quitters == pytest.approx(20 * 2.25)


def test_a_stronger_medicine_displaces_a_cheaper_one_only_when_attempts_run_out():
    assert reaches(small(40_000, PILL, STRONG_PILL))["Strong pill"] == 0
    # Another 30,000 upgrades 100 attempts at 300 each.
    result = small(70_000, PILL, STRONG_PILL)
    assert (reaches(result)["Pill"], reaches(result)["Strong pill"]) == pytest.approx((0.75, 0.25))
    assert result.margin.candidate.intervention.name == "Strong pill"
    assert result.margin.quitters == pytest.approx(0.05 / 300)


def test_more_attempts_raise_the_bill_for_aids():
    # Advice for x of smokers costs 10,000x, and brings 400x attempts that must have the pill.
    advice = candidate("Advice", "attempts", 2, 1, 10)
    result = small(65_000, advice, PILL, lower={"Pill": 1})
    assert reaches(result)["Advice"] == pytest.approx(0.5)
    assert result.options[1].quitters == pytest.approx(60)


def test_campaigns_that_multiply_share_the_money():
    # (1 + x)(1 + y) with 10x + 12y = 10 is highest where 10(1 + x) = 12(1 + y).
    first, second = candidate("A", "attempts", 2, 1, 10), candidate("B", "attempts", 2, 1, 12)
    result = small(10_000, first, second, attempt_rate=0.2)
    assert (reaches(result)["A"], reaches(result)["B"]) == pytest.approx((0.6, 1 / 3))


def test_the_higher_of_two_peaks_is_found():
    # With a times the attempts, each aid is bought for (60,000 - 5,000a) / 80,000a of attempts, and
    # quitters = 20a(1 + 2 x that)² = 20(1.5 + 0.875a)²/a. That falls until a = 12/7, and then
    # rises: 112.8 at a = 1, and 119.0 at a = 3.5. A search that climbs from no advice stays there.
    aids = [aid | {"effect": 3, "unit_cost": 200} for aid in (PILL, COACH)]
    advice = candidate("Advice", "attempts", 3.5, 1, 12.5)
    result = small(55_000, advice, *aids, attempt_rate=0.2, success=0.1)
    assert reaches(result)["Advice"] == 1
    assert result.options[1].quitters == pytest.approx(20 * (1.5 + 0.875 * 3.5) ** 2 / 3.5)


def test_a_fixed_cost_is_paid_only_when_it_is_worth_it():
    app = candidate("App", "success", 2, 1, fixed_cost=15_000, kind="medicine")
    assert reaches(small(14_999, PILL, app))["App"] == 0
    assert reaches(small(15_000, PILL, app))["App"] == 1
    alone = small(14_999, app)
    assert (alone.unspent, alone.most_useful, alone.margin) == (14_999, 15_000, None)


def test_a_promotion_takes_an_aid_past_its_own_limit():
    promotion = candidate("Promotion", "uptake", 2, 1, target="Pill", fixed_cost=1000)
    rare = PILL | {"reach": 0.25}
    assert reaches(small(10_500, rare, promotion))["Promotion"] == 0
    assert small(17_000, rare, promotion).options[1].quitters == pytest.approx(20 + 160 * 0.05)


def test_free_help_is_taken_with_no_money_and_harm_is_never_bought():
    result = small(0, PILL | {"unit_cost": 0}, candidate("Harm", "success", 0.5, 1))
    assert (reaches(result)["Pill"], reaches(result)["Harm"]) == (1, 0)


def test_a_vanishingly_small_price_does_not_overflow():
    assert reaches(small(1e-311, PILL | {"unit_cost": 1e-313}))["Pill"] == pytest.approx(0.25)


def test_rates_stop_at_100_per_cent():
    assert reaches(small(1e9, candidate("Advice", "attempts", 4, 1, 1)))["Advice"] == pytest.approx(
        0.5
    )
    result = small(1e9, STRONG_PILL, success=0.5)
    assert reaches(result)["Strong pill"] == pytest.approx(0.5)
    assert result.unspent == pytest.approx(1e9 - 80_000, abs=0.01)


def test_net_benefit_leaves_poor_buys_alone():
    # An attempt with the pill gains 0.05 x 2,000 = 100.
    assert reaches(small(1e6, PILL | {"unit_cost": 99}, objective="net_benefit"))["Pill"] == 1
    assert reaches(small(1e6, PILL | {"unit_cost": 101}, objective="net_benefit"))["Pill"] == 0


def test_net_benefit_finds_two_aids_that_pay_only_together():
    # Each alone gains 100 for 120. Both gain 300 for 240.
    pair = [aid | {"unit_cost": 120} for aid in (PILL, COACH)]
    assert small(1e6, *pair, objective="net_benefit").comparisons[0].net_benefit == pytest.approx(
        400 * 60
    )
    assert small(30_000, *pair, objective="net_benefit").options[1].spend == 0


def test_the_curve_follows_the_worked_answers():
    curve = small(10_000, PILL).curve
    assert (curve.budgets[0], curve.budgets[-1]) == pytest.approx((0, 42_000))
    assert curve.effect == pytest.approx([min(budget, 40_000) / 4000 for budget in curve.budgets])


def test_a_budget_below_the_lower_limits_says_what_is_needed():
    with pytest.raises(InputError, match=r"The budget is 19,999 GBP.* 20,000 GBP or more"):
        small(19_999, PILL, lower={"Pill": 0.5})
    assert small(20_000, PILL, lower={"Pill": 0.5}).margin is None


@pytest.mark.parametrize(
    ("lower", "message"),
    [
        ({"Pill": 0.6, "Strong pill": 0.6}, "medicines would be used in 120.0%"),
        ({"Pil": 0.1}, "Did you mean 'Pill'"),
        ({"varenicline": 0.1}, "Varenicline is 10%. It cannot be above its upper limit of 0%"),
        ({"Pill": 1.5}, r"budget.lower.Pill is 1.5. It must be 1 or less"),
        ({"group": 0, "Group support": 0}, "two lower limits"),
    ],
)
def test_impossible_limits_are_refused(lower, message):
    with pytest.raises(InputError, match=message):
        small(1e9, PILL, STRONG_PILL, lower=lower)


def test_too_many_decisions_are_refused():
    apps = [candidate(f"App {n}", "success", 1.1, 1, fixed_cost=1) for n in range(9)]
    with pytest.raises(InputError, match=r"9 interventions .* can weigh 8"):
        small(5, *apps)
