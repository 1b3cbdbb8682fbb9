"""Follows a smoker and a quitter from each starting age, a year at a time."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...inputs.arrays import Array
from ...inputs.cohort import SEXES
from .risks import Risks
from .tables import AGES, CURVE_OF_DISEASE, DISEASES, Tables, prevalence_by_age

SMOKER, QUITTER = range(2)
_NOBODY = 1e-30


class Trace(NamedTuple):
    """For one person, by (year, starting age, smoker or quitter, sex, values).

    `ill` and `cases` have the disease after the starting age.
    """

    alive: Array
    smoking: Array
    died: Array
    ill: Array
    cases: Array


def follow(tables: Tables, risks: Risks, shares: Array, starts: Sequence[int], years: int) -> Trace:
    """`starts` are ages in rising order, and `shares` weigh the groups that `risks` has."""
    first, count = np.array(starts) - AGES.start, len(risks.quit)
    person = (2, len(SEXES))
    zeros = partial(np.zeros, dtype=risks.quit.dtype)
    plain, by_disease = (years, len(first), *person), (years, len(first), len(DISEASES), *person)
    trace = Trace(*(zeros((*shape, count)) for shape in (plain,) * 3 + (by_disease,) * 2))

    # Former smokers are held by the year in which they complete their first year without smoking.
    current = zeros((len(first), *person, len(shares), count))
    former = zeros((years + 1, *current.shape))
    current[:, SMOKER] = former[0, :, QUITTER] = 1
    alive = np.ones_like(current)
    quit_at = np.minimum(np.add.outer(np.arange(years), first), len(AGES))
    can_fade = 1 - risks.lasting[quit_at]
    fatality = tables.case_fatality[..., None, None].astype(current.dtype)
    # Both start with the illness of somebody who has always smoked.
    ill = np.repeat(prevalence_by_age(risks.smoker_falls_ill, fatality)[first, :, None], 2, axis=2)

    extra_illness = risks.smoker_falls_ill - risks.never_falls_ill

    def mixed(by_fifth: Array) -> Array:
        return by_fifth[..., 0, :] if len(shares) == 1 else np.asarray(shares @ by_fifth)

    for year in range(years):
        age = first[first + year < len(AGES)] + year
        rows = len(age)
        current, ill, stopped = current[:rows], ill[:rows], former[: year + 1, :rows]
        smoking, alive = current, alive[:rows]
        fading = risks.fading[:, year + 1 : 0 : -1]
        excess = current[:, None] + np.einsum("cqv,qapsfv->acpsfv", fading[:-1], stopped)
        excess /= alive[:, None] + _NOBODY

        never, smoker = risks.never_dies[age], risks.smoker_dies[age]
        gone = can_fade[: year + 1, :rows] * (1 - fading[-1, :, None])
        survival = gone[:, :, None, None] * (smoker - never)
        survival += 1 - smoker
        stopped *= survival[:, :, None]
        survivors = current * (1 - smoker[:, None])
        recent = stopped[::-1][: len(risks.relapse)]
        relapsed = recent * risks.relapse[: year + 1, None, None, None, None]
        recent -= relapsed
        former[year + 1, :rows] = survivors * risks.quit
        current = survivors * (1 - risks.quit) + relapsed.sum(axis=0)
        left_alive = current + former[: year + 2, :rows].sum(axis=0)
        lived = (alive + left_alive) / 2

        # These are the largest arrays, so the work is done in place.
        well, cases = 1 - ill, excess[:, CURVE_OF_DISEASE]
        cases *= extra_illness[age, :, None]
        cases += risks.never_falls_ill[age, :, None]
        cases *= well
        well *= ill
        well *= fatality[age, :, None]
        before, ill = ill, ill + cases
        ill -= well
        before += ill
        before *= lived[:, None] / 2
        cases *= lived[:, None]
        trace.ill[year, :rows], trace.cases[year, :rows] = mixed(before), mixed(cases)
        trace.alive[year, :rows] = mixed(lived)
        trace.smoking[year, :rows] = mixed(smoking + current) / 2
        trace.died[year, :rows] = mixed(alive - left_alive)
        alive = left_alive
    return trace
