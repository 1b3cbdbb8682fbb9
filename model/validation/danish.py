"""Table 6 of Olsen et al. 2006, against a synthetic register with the paper's margins."""

from collections.abc import Iterator, Mapping

from ..analyses.register.result import analyse_register
from ..analyses.register.scenario import RegisterScenario
from ..analyses.register.synthetic import synthetic_register
from ..decision.increments import Increment
from ..inputs.data_files import PARAMETERS, read_toml
from ..inputs.scenario.checking import checked
from ..lifetime.choice import country_of
from .findings import Finding, Role

# Enough people for chance to move no subgroup by more than about 2%.
COPIES = 30
# Table 6 prints 0.05, which stands for anything from 0.045 to 0.055.
ROUNDING = 0.10
_QUANTITIES = {
    "cost": "extra cost",
    "life_years": "life years gained",
    "icer": "cost per life year",
}
_READING = (
    "The service's arm has no deaths in the year of the course. The paper does not say so: this "
    "reading was chosen from Table 6's life years"
)
_CHOSEN = f"{_READING}, so agreement here proves nothing."
_SYNTHETIC_COST = "The register is synthetic, and its mean cost is fitted."
_FITTED_COST = "The share who complete a course is not printed, and is fitted to this."
_OLDEST = (
    f"{_READING}. It closes most of the gap at 55 and over, but not all. The ages within this "
    "band are not printed, and the gain rises with age."
)
_MEAN_OF_RATIOS = (
    "The paper gives the mean of 250 ratios, which is unstable when the gain is this near zero. "
    "Ours is the ratio of means: the paper's own means give €8,300."
)
_WITHOUT = (
    "With deaths in the year of the course in both arms, as on today's basis. The rest of the "
    "published gain appears to come from leaving them out of one arm, and not from quitting."
)
_FEW_DEATHS = (
    "From the printed inputs alone. So few die at these ages that the reading hardly matters."
)
_EXCEPTIONS: Mapping[tuple[str, str], tuple[Role, str]] = {
    ("Everyone", "cost"): ("fitted", _FITTED_COST),
    ("Age: 55 and over", "life_years"): ("differs", _OLDEST),
    ("Age: 55 and over", "icer"): ("differs", _OLDEST),
    ("Age: Under 35", "icer"): ("differs", _MEAN_OF_RATIOS),
}


def increments(changes: Mapping[str, float] | None = None) -> dict[str, Increment]:
    """As published, for those who were followed up, by the label of each group."""
    settings = {"as_published": True, "register": {"source": "synthetic"}, "inputs": changes or {}}
    scenario = checked(RegisterScenario, settings)
    register = synthetic_register(country_of(scenario).prices, COPIES, with_lost=False)
    result = analyse_register(scenario, register)
    groups = (result.grouping.everyone, *result.grouping.shown)
    return {each.label: found.increment for each in groups if (found := result.appraisal(each))}


def findings() -> Iterator[Finding]:
    printed = read_toml(PARAMETERS / "danish" / "published.toml")
    ours = increments()
    for row in printed["table_6"]:
        extra = ours[row["group"]]
        figures = {
            "cost": extra.cost,
            "life_years": extra.effect,
            "icer": extra.cost / extra.effect,
        }
        for key, figure in figures.items():
            usual: tuple[Role, str] = ("fitted", _SYNTHETIC_COST if key == "cost" else _CHOSEN)
            role, note = _EXCEPTIONS.get((row["group"], key), usual)
            quantity = f"Table 6, {row['name']}: {_QUANTITIES[key]}"
            yield Finding("danish", quantity, row[key], figure, role, note=note)
    mortal = increments({"danish.course_year_survival": 0.0})
    for row in (printed["table_6"][0], *printed["table_6"][-3:]):
        quantity = f"Table 6, {row['name']}: life years gained, with deaths in both arms"
        theirs, gained = row["life_years"], mortal[row["group"]].effect
        if row["group"] == "Age: Under 35":
            yield Finding("danish", quantity, theirs, gained, "check", ROUNDING, _FEW_DEATHS)
        else:
            yield Finding("danish", quantity, theirs, gained, "differs", note=_WITHOUT)
    yield Finding(
        "danish",
        "Discussion, ages 25–34: life years gained, undiscounted",
        printed["undiscounted_under_35"],
        increments({"discount.health": 0.0})["Age: Under 35"].effect,
        "differs",
        note="The ages within this band are not printed, and the paper's figure is a small "
        "difference between two simulations.",
    )
