"""The sentences about a register."""

from ...appraisal.follow_up import WEEKS_IN_A_YEAR
from ...decision.increments import Increment, Quadrant
from ...reporting.numbers import cell, chance, money, money_in, percent, price_basis
from ...reporting.tables import Cell
from ...reporting.verdicts import icer_cell, icer_words
from .groups import SMALLEST_GROUP, Group, is_small
from .records import AGE_BANDS, BY_AGE, BY_SEX, BY_SMOKING
from .result import Appraisal, RegisterResult

FEW_FOLLOWED_UP = 30
_AGES = dict(zip(AGE_BANDS, ("under 35", "aged 35 to 54", "aged 55 and over"), strict=True))
_CROWNS = ("DKK", "SEK")


def count(people: int) -> str:
    return f"fewer than {SMALLEST_GROUP}" if is_small(people) else f"{people:,}"


def who(group: Group) -> str:
    if group.factor == BY_SEX:
        return group.name.lower()
    if group.factor == BY_AGE:
        return f"people {_AGES[group.name]}"
    if group.factor == BY_SMOKING:
        return f"{group.name.lower()} smokers"
    return f"the {group.factor.lower()} '{group.name}'"


def _value(result: RegisterResult, appraisal: Appraisal) -> str:
    unit, increment = result.valuation.effect_unit, appraisal.increment
    short, meaning = icer_words(increment, result.prices, unit)
    match increment.quadrant:
        case Quadrant.DEARER_BETTER:
            return f"{short} per {unit}"
        case Quadrant.CHEAPER_WORSE:
            return f"{short} {meaning}"
        case Quadrant.DOMINATED:
            return "no health gained"
        case Quadrant.DOMINANT if increment.cost:
            return f"saves {money(-increment.cost, result.prices)} a person"
    return f"{short} {meaning}".lower()


def answer(result: RegisterResult) -> str:
    unit, increment = result.valuation.effect_unit, result.increment(1, 0)
    service = "This synthetic service" if result.register.synthetic else "The service"
    if increment.effect <= 0:
        overall = f"{service} gains no health over what quitting unaided would bring"
    elif increment.cost > 0:
        overall = f"{service} costs {money(increment.icer or 0, result.prices)} per {unit} gained"
    else:
        overall = f"{service} improves health and {'saves money' if increment.cost else 'is free'}"
    if len(result.ranked) < 2:
        return f"{overall}."
    worst = result.ranked[-1]
    return (
        f"{overall}. It is least cost-effective for {who(worst.group)} ({_value(result, worst)})."
    )


def verdict(result: RegisterResult) -> str:
    compared = result.comparison(1, 0)
    good = "good value" if compared.net_benefit >= 0 else "not good value"
    odds = chance(compared.probability_cost_effective)
    unranked = " Groups that are suppressed for privacy are not ranked."
    return (
        f"At {_threshold(result)} the service as a whole is {good}. The chance that it is better "
        f"value than no intervention is {odds}.{unranked if result.grouping.suppressed else ''}"
    )


def _threshold(result: RegisterResult) -> str:
    return (
        f"{money(result.threshold, result.prices, exact=True)} per {result.valuation.effect_unit}"
    )


def ratio_cell(result: RegisterResult, increment: Increment) -> Cell:
    """Rounded as in the headline, so that one figure reads the same on every tab."""
    exact = icer_cell(increment, result.prices, result.valuation.effect_unit)
    return exact if exact.value is None else cell(exact.value, money_in(result.prices))


def ranking(result: RegisterResult) -> str:
    if len(result.ranked) < 2:
        return "There are too few subgroups of five or more people to compare."
    best, worst = result.ranked[0], result.ranked[-1]
    poor = [each for each in result.ranked if each.increment.net_benefit(result.threshold) < 0]
    standing = "every subgroup is good value"
    if len(poor) == len(result.ranked):
        standing = "no subgroup is good value"
    elif poor:
        standing = f"it is not good value for {'; '.join(who(each.group) for each in poor)}"
    return (
        f"The least cost-effective subgroup is {who(worst.group)} ({_value(result, worst)}), and "
        f"the most is {who(best.group)} ({_value(result, best)}). "
        f"At {_threshold(result)}, {standing}."
    )


def suppression(result: RegisterResult) -> str:
    if not (factors := result.grouping.suppressed):
        return ""
    return (
        f"Some groups by {', '.join(factors).lower()} are suppressed. Either they have fewer than "
        f"{SMALLEST_GROUP} people, or fewer than {SMALLEST_GROUP} followed up, or showing them "
        "would let such a group be worked out. Their people still count in the totals."
    )


def _about_the_file(result: RegisterResult) -> list[str]:
    register, currency, warnings = result.register, result.prices.currency, []
    if unusable := len(register.unusable):
        rows = "1 row" if unusable == 1 else f"{unusable:,} rows"
        warnings.append(f"{rows} of the file could not be used, and no figure includes them.")
    if register.currency not in (None, currency, "KR" if currency in _CROWNS else None):
        warnings.append(
            f"The file's costs are marked {register.currency}, but are being read as "
            f"{price_basis(result.prices)}. Choose the country that they come from."
        )
    if outside := result.outside_ages:
        about = result.valuation.model.about
        warnings.append(
            f"{about.name} covers ages {about.ages[0]} to {about.ages[-1]}. Participants outside "
            f"them ({count(outside)}) are counted in every figure, and valued at the nearest age "
            "that it covers. A subgroup wholly outside them has no result."
        )
    return warnings


def warnings(result: RegisterResult) -> list[str]:
    found = _about_the_file(result)
    everyone, settings = result.grouping.everyone, result.scenario.register
    if not everyone.followed_up:
        found.append("Nobody was followed up, so everybody counts as still smoking.")
    elif everyone.followed_up < FEW_FOLLOWED_UP:
        found.append(
            f"Fewer than {FEW_FOLLOWED_UP} people were followed up: too few for the bootstrap, "
            "whose intervals will be too narrow."
        )
    if settings.follow_up_weeks < WEEKS_IN_A_YEAR:
        kept, rate = result.problem.assumptions.still_quit.value, result.problem.observed[0].value
        kinds: dict[float, str] = {0: "self-reported", 1: "validated"}
        kind = kinds.get(settings.share_tested, "partly validated")
        anyway = percent(result.problem.assumptions.quit_anyway.value)
        found.append(
            f"Of {kind} quitters at {settings.follow_up_weeks:g} weeks, {percent(kept)} are taken "
            f"to be still stopped at a year. So abstinence of {percent(rate)} counts as "
            f"{percent(rate * kept)}, against {anyway} who would have quit anyway."
        )
    spared = result.inputs.get("danish.course_year_survival")
    if spared and spared.value:
        found.append(
            "As published, nobody in the service dies in the year of the course. That appears to "
            "be how the paper worked, and it credits the service with life years even if nobody "
            "quits. Use today's basis for decisions."
        )
    return found
