"""Reads scenario files."""

import codecs
import tomllib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from ..errors import InputError
from .base import FORMAT, Scenario
from .checking import checked
from .packages import PackageScenario
from .second_opinion import OpinionScenario

LARGEST_FILE = 1_000_000


def _kind(settings: Mapping[str, object]) -> type[Scenario]:
    if "arms" in settings:
        from .arms import ArmsScenario

        return ArmsScenario
    if "programmes" in settings:
        from .programmes import ProgrammesScenario

        return ProgrammesScenario
    if "register" in settings:
        from .register import RegisterScenario

        return RegisterScenario
    if "second_opinion" in settings:
        return OpinionScenario
    return PackageScenario


def scenario_from(settings: Mapping[str, object]) -> Scenario:
    """A checked scenario, from the keys that a scenario file holds."""
    if (version := settings.get("format", FORMAT)) != FORMAT:
        raise InputError(
            f"format is {str(version)[:40]}. This version of QuitROI reads format {FORMAT}. "
            "A higher number means that a newer version wrote it."
        )
    try:
        return checked(_kind(settings), settings)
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
