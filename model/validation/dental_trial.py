"""The dental-clinic trial against Table 4 of Feldman et al. 2019."""

from collections.abc import Iterator, Mapping, Sequence

from ..analyses.trials.programmes.problem import analyse_programmes
from ..analyses.trials.programmes.quitter_groups import PEOPLE_OF_SEX
from ..analyses.trials.programmes.scenario import ProgrammesScenario
from ..analyses.trials.programmes.variants import CAUTIOUS, OWN, PAPER, Difference, by_sex, variants
from ..inputs.data_files import PARAMETERS, read_toml
from ..inputs.scenario.checking import checked
from .findings import Finding

MODEL = "swedish"
# Table 3 prints rounded values per quitter, and Table 4 used unrounded ones.
ROUNDING = 0.005
OWN_TOLERANCE = 0.10

_SPEND, _SAVINGS, _QALYS = "extra spend", "costs avoided", "QALYs gained"
_ROWS = (_SPEND, _SAVINGS, "net cost", _QALYS, "cost per QALY")
_OWN_SAVINGS = (
    "Table 3's savings appear to have been deflated by mistake: an earlier version of the paper "
    "has them 11% higher in 2014 euros. They also carry the noise of a simulation."
)
_CAUTIOUS = (
    "The paper prints no values per quitter for this analysis, so ours come from the model. Its "
    "QALY gain falls by 16% when the disease risks are halved, where ours falls by a third, "
    "and the lowest in the model's own report by over 40%."
)
_BY_SEX = (
    "The paper rounds the differences in quit rate to 0.08 for men and 0.07 for women, where its "
    "equation gives 0.075 and 0.079. Its values for a random quitter (€9,740 and 0.83 QALYs for "
    "men, €7,165 and 0.66 for women) are higher than the means of its own quitters, which we use."
)


def _figures(
    where: str, printed: Sequence[float], ours: Difference
) -> Iterator[tuple[str, str, float, float]]:
    increment = ours.increment
    figures = (ours.spend, ours.savings, increment.cost, ours.effect, increment.icer or 0.0)
    for row, theirs, own in zip(_ROWS, printed, figures, strict=False):
        yield row, f"Trial, Table 4, {where}: {row}", theirs, own


def trial_findings(printed: Mapping[str, Sequence[float]]) -> Iterator[Finding]:
    settings = read_toml(PARAMETERS.parent / "examples" / "dental-trial.toml")
    result = analyse_programmes(checked(ProgrammesScenario, settings | {"as_published": True}))
    ours = {(follow_up, value): extra for follow_up, value, extra in variants(result)}
    for follow_up, name in result.scenario.follow_ups.items():
        for _, quantity, theirs, own in _figures(name, printed[follow_up], ours[follow_up, PAPER]):
            yield Finding(MODEL, quantity, theirs, own, "check", ROUNDING)
        where = f"{name}, at the model's own values"
        for row, quantity, theirs, own in _figures(where, printed[follow_up], ours[follow_up, OWN]):
            if row == _QALYS:
                yield Finding(MODEL, quantity, theirs, own, "check", OWN_TOLERANCE)
            elif row == _SAVINGS:
                yield Finding(MODEL, quantity, theirs, own, "differs", note=_OWN_SAVINGS)
    others = [("low cost, low risk", "low_cost_low_risk", ours["long_term", CAUTIOUS], _CAUTIOUS)]
    others += [
        (f"{PEOPLE_OF_SEX[sex].lower()}, per person", sex, each.difference, _BY_SEX)
        for sex, each in by_sex(result).items()
    ]
    for where, key, extra, why in others:
        for row, quantity, theirs, own in _figures(where, printed[key], extra):
            if row == _SPEND:
                yield Finding(MODEL, quantity, theirs, own, "check", ROUNDING)
            else:
                yield Finding(MODEL, quantity, theirs, own, "differs", note=why)
