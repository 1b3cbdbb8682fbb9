"""EQUIPTMOD against Tables 2 to 4 of Coyle et al. 2018, and England against its real services."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from ..analyses.packages.problem import analyse_packages
from ..analyses.packages.scenario import PackageScenario
from ..appraisal.quitter import quitter_valuation
from ..inputs.countries import country_names
from ..inputs.data_files import PARAMETERS, read_toml
from ..inputs.sampling import BEST
from ..inputs.scenario.checking import checked
from ..lifetime.choice import ModelChoice
from ..lifetime.interface import QuitterValue
from .findings import Finding, Role

MODEL = "equipt"
ENGLAND_TOLERANCE = 0.10
TOLERANCE = 0.15
# Half a pound on the smallest of Table 4's ratios.
ROUNDING = 0.0002

_MEASURES = {"cost": "cost", "qalys": "QALYs", "life_years": "life years"}
_GAINS = {"cost": "saving", "qalys": "QALYs gained", "life_years": "life years gained"}
_UTILITY: tuple[Role, str] = ("fitted", "The two status utilities are fitted to these QALYs.")
_DEATH_RISKS = (
    "The paper's age-specific death risks and this country's own survey were not available. "
    "Our life-year gain is near 0.7 in the Netherlands and Germany as in England, where the "
    "paper has 1.00 and 1.23 against 0.66."
)
_FACTOR_PLACED: tuple[Role, str] = (
    "differs",
    "The paper saves 45% or more of a smoker's cost here, and heart disease and COPD save at most "
    "a third of theirs. So the cost factor is put on lung cancer and stroke alone. The paper's "
    "disease prevalences were not available, and a gap remains.",
)
_NOT_CHECKS: Mapping[tuple[str, str, str], tuple[Role, str]] = {
    ("england", "life_years", "gain"): ("fitted", "The death risks were chosen for this fit."),
    ("netherlands", "life_years", "gain"): ("differs", _DEATH_RISKS),
    ("germany", "life_years", "gain"): ("differs", _DEATH_RISKS),
    ("germany", "qalys", "gain"): ("differs", "It follows from the smaller life-year gain."),
    **{
        (country, "cost", who): _FACTOR_PLACED
        for country in ("spain", "hungary")
        for who in ("quitter", "gain")
    },
}


@cache
def published() -> Mapping[str, Any]:
    return read_toml(PARAMETERS / "equipt" / "published.toml")


def as_published(country: str, **settings: object) -> QuitterValue:
    choice = checked(ModelChoice, {"country": country, "as_published": True, **settings})
    return quitter_valuation(choice)(BEST)


def _figures(
    printed: Mapping[str, list[float]], value: QuitterValue
) -> Iterator[tuple[str, str, str, float, float]]:
    """The measure, whose it is, its name, the published figure and ours."""
    for measure, name in _MEASURES.items():
        quitter, smoker = printed[measure]
        ours = [float(getattr(totals, measure)[0]) for totals in (value.quitter, value.smoker)]
        yield measure, "quitter", f"quitter's {name}", quitter, ours[0]
        yield measure, "smoker", f"smoker's {name}", smoker, ours[1]
        sign = -1 if measure == "cost" else 1
        if gain := round(sign * (quitter - smoker), 2):
            yield (
                measure,
                "gain",
                f"{_GAINS[measure]} per quitter",
                gain,
                sign * (ours[0] - ours[1]),
            )


def _table_2() -> Iterator[Finding]:
    for country, printed in published()["table_2"].items():
        for measure, who, name, theirs, ours in _figures(printed, as_published(country)):
            role, note = _NOT_CHECKS.get((country, measure, who), ("check", ""))
            if (measure, who) == ("cost", "smoker"):
                role, note = "fitted", "The country's cost factor is fitted to this."
            tolerance = ENGLAND_TOLERANCE if country == "england" else TOLERANCE
            quantity = f"Table 2, {country_names()[country]}: {name}"
            yield Finding(
                MODEL, quantity, theirs, ours, role, tolerance if role == "check" else None, note
            )


def _table_3() -> Iterator[Finding]:
    for basis, horizons in published()["table_3"].items():
        for horizon, printed in horizons.items():
            value = as_published(
                "england",
                horizon=int(horizon) if horizon.isdigit() else horizon,
                discount=0.0 if basis == "undiscounted" else None,
            )
            span = f"{horizon} years" if horizon.isdigit() else horizon
            for measure, who, name, theirs, ours in _figures(printed, value):
                role, note = _table_3_role(horizon, measure, who)
                quantity = f"Table 3, England, {span}, {basis}: {name}"
                yield Finding(
                    MODEL,
                    quantity,
                    theirs,
                    ours,
                    role,
                    TOLERANCE if role == "check" else None,
                    note,
                )


def _table_3_role(horizon: str, measure: str, who: str) -> tuple[Role, str]:
    if (horizon, measure) == ("2", "qalys"):
        return _UTILITY
    if (horizon, measure, who) == ("2", "cost", "quitter"):
        return "differs", (
            "The paper's smokers appear to be older than the survey's (more of them die within "
            "two years), so more are already ill at the start."
        )
    return "check", ""


def _table_4() -> Iterator[Finding]:
    settings = dict(published()["table_4"])
    interventions, examples = settings.pop("interventions"), settings.pop("examples")
    for example in examples:
        packages = [
            {
                "name": when,
                "interventions": [{"name": k, **interventions[k]} for k in example[when]],
            }
            for when in ("before", "after")
        ]
        result = analyse_packages(checked(PackageScenario, settings | {"packages": packages}))
        icer = result.increment(1, 0).icer or 0.0
        quantity = f"Table 4: cost per QALY of {example['name']}"
        yield Finding(MODEL, quantity, example["icer"], icer, "check", ROUNDING)


def _english_services() -> Iterator[Finding]:
    services = published()["english_services"]
    result = analyse_packages(PackageScenario())
    today = result.deliveries[result.names.index("Current provision")]
    note = "The reach and the unit cost of support are worked out from these statistics."
    for key, name, ours in (
        ("quit_dates", "quit dates set", today.people),
        ("delivery_spend", "spend on delivery", today.spend_on),
    ):
        total = sum(float(ours[support][0]) for support in services["interventions"])
        quantity = f"English stop-smoking services, 2025/26: {name}"
        yield Finding(MODEL, quantity, services[key], total, "fitted", note=note)


def findings() -> list[Finding]:
    return [*_table_2(), *_table_3(), *_table_4(), *_english_services()]
