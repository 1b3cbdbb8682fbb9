"""Converts a quit rate that was measured early to a twelve-month rate.

Of those stopped at week w, the share still stopped at a year is s^(ln(52/w) / ln(52/4)), where s
is the published share for week 4. Abstinence then falls as a power of time: fastest at first.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from ..inputs.data_files import PARAMETERS
from ..inputs.errors import InputError
from ..inputs.money import Prices
from ..inputs.parameter_files import load_parameters
from ..inputs.parameters import Grade, Inputs, Parameter

FIRST_WEEK = 4
WEEKS_IN_A_YEAR = 52
KEY = "follow_up.still_quit"


@cache
def _at_four_weeks() -> Inputs:
    return load_parameters([PARAMETERS / "follow_up.toml"], Prices("", "", 0), as_published=False)


def still_quit_at_a_year(
    weeks: float, *, validated: bool, changes: Mapping[str, float] | None = None
) -> Parameter:
    """The share of measured quitters who count. Multiply a quit rate by its values.

    It is exactly 1 from 52 weeks on. `changes` are a scenario's, which may set `KEY`.
    """
    if not weeks >= FIRST_WEEK:
        raise InputError(
            f"The follow-up is {weeks:g} weeks. It must be {FIRST_WEEK} weeks or more."
        )
    default = _default(weeks, validated)
    return default.changed((changes or {}).get(KEY, default.value))


def _default(weeks: float, validated: bool) -> Parameter:
    published = _at_four_weeks()["follow_up.validated" if validated else "follow_up.self_reported"]
    kind = "Validated" if validated else "Self-reported"
    share = replace(
        published,
        key=KEY,
        label=f"{kind} quitters at {weeks:g} weeks who count as stopped at a year",
        unit="share of quitters",
    )
    if weeks == FIRST_WEEK:
        return share
    if weeks >= WEEKS_IN_A_YEAR:
        return replace(
            share,
            value=1.0,
            se=0.0,
            grade=Grade.ASSUMED,
            source="QuitROI's own judgement",
            note="A rate measured at a year or later is taken as it is.",
        )
    power = math.log(WEEKS_IN_A_YEAR / weeks) / math.log(WEEKS_IN_A_YEAR / FIRST_WEEK)
    value = published.value**power
    return replace(
        share,
        value=value,
        se=value * published.se / published.value,
        grade=Grade.ASSUMED,
        note=f"Only the four-week share, {published.value:.1%}, is published. This lies on a curve "
        "from there to 100% at a year, on which relapse is fastest at first.",
    )
