"""Reads scenario files."""

import codecs
import tomllib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from ..errors import InputError
from .arms import ArmsScenario
from .base import FORMAT, Scenario
from .checking import checked
from .packages import PackageScenario
from .programmes import ProgrammesScenario
from .register import RegisterScenario
from .second_opinion import OpinionScenario

LARGEST_FILE = 1_000_000
# The key that marks each kind of scenario. One with none of them compares packages.
_KINDS: Mapping[str, type[Scenario]] = {
    "arms": ArmsScenario,
    "programmes": ProgrammesScenario,
    "register": RegisterScenario,
    "second_opinion": OpinionScenario,
}


def scenario_from(settings: Mapping[str, object]) -> Scenario:
    """A checked scenario, from the keys that a scenario file holds."""
    if (version := settings.get("format", FORMAT)) != FORMAT:
        raise InputError(
            f"format is {str(version)[:40]}. This version of QuitROI reads format {FORMAT}. "
            "A higher number means that a newer version wrote it."
        )
    kind = next((kind for key, kind in _KINDS.items() if key in settings), PackageScenario)
    try:
        return checked(kind, settings)
    except RecursionError:
        raise InputError("The scenario's tables are nested too deeply to read.") from None


def parse_scenario(content: bytes) -> Scenario:
    if len(content) > LARGEST_FILE:
        raise InputError(f"The scenario is over the limit of {LARGEST_FILE:,} bytes.")
    utf_16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        settings = tomllib.loads(content.decode("utf-16" if utf_16 else "utf-8-sig"))
    except UnicodeDecodeError:
        raise InputError(
            "The scenario is not UTF-8 text. Save it as UTF-8 and try again."
        ) from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"The scenario is not valid TOML: {error}.") from None
    if "format" not in settings:
        raise InputError(f"format is missing. A scenario file starts with: format = {FORMAT}")
    return scenario_from(settings)


def load_scenario(path: str | PathLike[str]) -> Scenario:
    """Reads a scenario file. Raises `InputError` when it cannot be used."""
    try:
        with Path(path).open("rb") as file:
            return parse_scenario(file.read(LARGEST_FILE + 1))
    except OSError as error:
        raise InputError(f"Cannot read the scenario {path}: {error.strerror}.") from None
