"""A first version of the same programmes as the other kind: as arms, or by age group and sex."""

from typing import Any

from ...lifetime.choice import country_of
from .arms.scenario import ArmsScenario
from .programmes.quitter_groups import mean_age, mix_of, share_male, smokers_mix
from .programmes.scenario import ProgrammesScenario

Entries = list[dict[str, Any]]


def as_arms(scenario: ProgrammesScenario) -> Entries:
    """Each arm takes the mean age and sex of all the programmes' quitters."""
    mix = mix_of(scenario.programmes, scenario.follow_up) or mix_of(scenario.programmes, "first")
    if not mix:
        smokers = country_of(scenario).cohort
        mix = smokers_mix(smokers, smokers.ages)

    return [
        {
            "name": entry.name,
            "people": entry.people,
            "mean_age": round(mean_age(mix), 1),
            "share_male": round(share_male(mix), 3),
            "quit_rate": round(entry.rate(scenario.follow_up), 4),
            "cost": round(entry.cost / entry.people, 2),
            "cost_se": round(entry.cost_se / entry.people, 2),
        }
        for entry in scenario.programmes
    ]


def as_programmes(scenario: ArmsScenario) -> Entries:
    """Each programme's quitters are women and men of the arm's mean age."""
    return [
        {
            "name": arm.name,
            "people": arm.people,
            "cost": round(arm.cost * arm.people, 2),
            "cost_se": round(arm.cost_se * arm.people, 2),
            "quitters": [
                {
                    "sex": sex,
                    "age_from": round(arm.mean_age),
                    "age_to": round(arm.mean_age),
                    "count": round(arm.people * arm.quit_rate * share, 2),
                }
                for sex, share in (("female", 1 - arm.share_male), ("male", arm.share_male))
            ],
        }
        for arm in scenario.arms
    ]
