"""What a reader must know about how the arms were treated."""

from collections.abc import Iterator

from ....appraisal.follow_up import WEEKS_IN_A_YEAR
from ....inputs.sampling import BEST
from ....reporting.numbers import number, percent
from .building import mean_of
from .problem import ArmsResult


def _follow_up(result: ArmsResult) -> Iterator[str]:
    scenario, share = result.scenario, result.problem.conversion
    kind = "validated" if scenario.validated else "self-reported"
    measured = f"The quit rates were {kind} at {scenario.follow_up_weeks:g} weeks"
    if share:
        yield (
            f"{measured}, so {share.value:.0%} of those quitters count as still stopped at a "
            f"year. That share is {share.grade}."
        )
    elif scenario.follow_up_weeks < WEEKS_IN_A_YEAR:
        yield f"{measured}, and are not converted to twelve months. That overstates the gain."
    elif not scenario.validated:
        yield f"{measured}, and are taken as they are. Self-reports tend to overstate quitting."


def arms_warnings(result: ArmsResult) -> Iterator[str]:
    scenario = result.scenario
    yield from _follow_up(result)
    if not scenario.pool and len(scenario.arms) > 1:
        yield (
            "Age and sex are not pooled. Any difference in them between the arms counts as an "
            "effect of the programme, and can outweigh the effect of quitting."
        )
    if scenario.arms[0].qalys is not None and result.valuation(BEST).smoker.qalys is None:
        yield "This model counts life years, so the QALYs within the trial are left out."
    for arm in scenario.arms:
        if arm.quit_rate in (0, 1):
            yield f"{arm.name} has a quit rate of {arm.quit_rate:.0%}, which is taken as certain."
        for what, mean, se in (("cost", arm.cost, arm.cost_se), ("QALYs", arm.qalys, arm.qalys_se)):
            if se and not mean:
                yield f"{arm.name} has no {what}, so the standard error of {se:g} is not used."


def arms_caveats(result: ArmsResult) -> Iterator[str]:
    arms = result.scenario.arms
    if result.scenario.pool:
        yield (
            f"Every arm takes the whole trial's mean age of {number(mean_of(arms, 'mean_age'))} "
            f"and its {percent(mean_of(arms, 'share_male'))} of men, since randomised arms differ "
            "in these only by chance."
        )
    if result.valuation(BEST).smoker.cost is None:
        yield "This model has no costs of disease, so only the programmes' own costs count."
