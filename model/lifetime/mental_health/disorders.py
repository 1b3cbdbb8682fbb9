"""The paper's 17 disorders, and none."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from ...inputs.data_files import PARAMETERS, read_toml
from ...inputs.errors import unknown
from ...inputs.money import Prices
from ...inputs.parameter_files import load_parameters
from ...inputs.parameters import Inputs, Parameter

FOLDER = PARAMETERS / "mental_health"
DEPRESSION = "depression"
NO_DISORDER = "none"
MEN_ONLY = "personality_disorder"


@dataclass(frozen=True)
class Disorder:
    key: str
    name: str
    phrase: str
    """What follows "people with"."""
    smoking: str = ""
    """The group of disorders whose smoking rate stands for it."""
    aliases: Sequence[str] = ()

    @property
    def smoking_rates(self) -> tuple[Parameter, ...]:
        """With and without the disorder's group, or nothing where no figure exists."""
        return tuple(_prevalence().select(f"smoking.{self.smoking}.").values())

    @property
    def prevalence(self) -> Parameter | None:
        return _prevalence().get(f"disorder.{self.key}")


@cache
def _prevalence() -> Inputs:
    return load_parameters([FOLDER / "prevalence.toml"], Prices("", "", 0), as_published=False)


@cache
def disorders() -> Mapping[str, Disorder]:
    entries = read_toml(FOLDER / "disorders.toml")
    return {key: Disorder(key, **entry) for key, entry in entries.items()}


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.casefold())


def find_disorder(name: str | None) -> Disorder:
    """By its key or its name, whatever the case and punctuation. None gives depression."""
    wanted = _words(name or DEPRESSION)
    for disorder in disorders().values():
        if wanted in map(_words, (disorder.key, disorder.name, *disorder.aliases)):
            return disorder
    raise unknown("disorder", name or "", disorders())
