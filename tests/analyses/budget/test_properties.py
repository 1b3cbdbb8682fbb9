import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from tests.support import result_of

from .small_places import QALYS, SAVED, THRESHOLD, brute_force, candidate, small

# Tracing them for coverage would double their time.
pytestmark = pytest.mark.no_cover
ROUNDING = 1e-9
effects = st.sampled_from([1.05, 1.3, 2, 2.5, 4, 9]) | st.floats(1, 5)
shares = st.sampled_from([0.2, 0.6, 1]) | st.floats(0.01, 1)
costs = st.sampled_from([0, 5, 30, 100, 400]) | st.floats(0, 500)


@st.composite
def small_cases(draw):
    candidates = []
    for name in "ABCD"[: draw(st.sampled_from([2, 3, 4, 4]))]:
        role = draw(st.sampled_from(["medicine", "attempts", "medicine", "support", "aid", "ad"]))
        aids = [each["name"] for each in candidates if each["acts_on"] == "success"]
        acts_on, more = "success", {"kind": role} if role in ("medicine", "support") else {}
        if role == "attempts":
            acts_on = role
        elif role == "ad" and aids:
            acts_on, more = "uptake", {"target": aids[0]}
        more["fixed_cost"] = draw(st.sampled_from([0, 0, 0, 4000]))
        cost = draw(costs) / (1 if acts_on == "success" else 8)
        candidates.append(candidate(name, acts_on, draw(effects), draw(shares), cost, **more))
    return {
        "amount": draw(st.sampled_from([3000, 12_000, 40_000, 150_000]) | st.floats(0, 2e5)),
        "candidates": candidates,
        "attempt_rate": draw(st.sampled_from([0.1, 0.4, 0.8])),
        "success": draw(st.sampled_from([0.02, 0.05, 0.3])),
        "objective": draw(st.sampled_from(["quitters", "net_benefit"])),
        "lower": {"A": candidates[0]["reach"] / 4} if draw(st.booleans()) else {},
    }


@settings(max_examples=150)
@given(small_cases())
def test_brute_force_never_does_better(case):
    on_grid = brute_force(**case)
    assume(on_grid > -float("inf"))
    rest = {key: value for key, value in case.items() if key not in ("amount", "candidates")}
    result = small(case["amount"], *case["candidates"], **rest)
    best = result.options[1]
    score = best.quitters
    if case["objective"] == "net_benefit":
        score = best.quitters * (SAVED + QALYS * THRESHOLD) - best.spend
    assert best.spend <= case["amount"]
    assert score >= on_grid - ROUNDING * abs(on_grid)
    assert not result.deliveries[1].capped[0]
    for limits, each in zip(
        result.candidates, result.problem.packages[1].interventions, strict=True
    ):
        assert limits.lower <= each.reach.value <= limits.upper


budgets = st.fixed_dictionaries(
    {
        "extra": st.just(True),
        "keep_today": st.booleans(),
        "laws": st.booleans(),
        "payer": st.sampled_from([None, "local", "health", "national"]),
        "objective": st.sampled_from(["health", "net_benefit", "quitters"]),
    }
)
amounts = st.floats(0, 4e8) | st.floats(0, 1e6)


@settings(max_examples=60)
@given(st.sampled_from(["england", "spain"]), budgets, amounts, amounts, st.sampled_from([5, 40]))
@example("england", {"extra": True}, 0.0, 0.01, 40)
def test_more_money_is_never_worse_and_never_overspent(country, budget, amount, more, horizon):
    scores = [0.0]
    for money in (amount, amount + more):
        result = result_of(country=country, horizon=horizon, budget=budget | {"amount": money})
        spend_on, packages = result.deliveries[1].spend_on, result.problem.packages
        paid = sum(
            spend_on[each.key][0]
            for each in packages[1].interventions
            if budget.get("payer") in (None, each.payer)
        )
        assert paid <= result.charged_today + money
        scores.append(
            {
                "health": result.comparisons[0].delta_effect,
                "net_benefit": result.comparisons[0].net_benefit / 1000,
                "quitters": result.extra("quitters").value,
            }[result.budget.objective]
        )
    assert scores[0] - 1e-5 <= scores[1] <= scores[2] + 1e-5


def test_englands_packages_are_proven_close_to_the_best():
    for amount in (1e6, 3e7, 1e8, 2e8, 4e8):
        allocation = result_of(budget={"amount": amount, "objective": "quitters"}).allocation
        assert 0 <= allocation.shortfall < 1e-9 * allocation.quitters
