"""The ages and sexes of a service's clients."""

from collections.abc import Mapping

from ...inputs.cohort import SEXES, Cohort, Sex
from ...inputs.countries import Country
from .scenario import band_ages

CLIENTS = "service.clients."


def usual_bands(country: Country) -> dict[str, float]:
    """England's clients."""
    cells = country.inputs.select(CLIENTS)
    counts = {int(key.removeprefix(CLIENTS)): cell.value for key, cell in cells.items()}
    ends = [*(f"-{age - 1}" for age in list(counts)[1:]), "+"]
    return {f"{age}{end}": count for (age, count), end in zip(counts.items(), ends, strict=True)}


def clients_cohort(bands: Mapping[str, float], country: Country, covered: range) -> Cohort:
    """Within a band they follow the country's smokers. Ages outside `covered` take the nearest."""
    people: list[tuple[Sex, int, float]] = []
    for band, count in bands.items():
        ages = band_ages(band)
        smokers = [row for row in country.cohort.shares if row[1] in ages]
        smokers = smokers or [(sex, ages[0], 1.0) for sex in SEXES]
        total = sum(share for *_, share in smokers)
        people += [
            (sex, min(max(age, covered[0]), covered[-1]), count * (share / total))
            for sex, age, share in smokers
        ]
    return Cohort.of(people)
