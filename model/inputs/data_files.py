"""Reads the product's own data in `parameters/`."""

import csv
import tomllib
from collections.abc import Mapping
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any

from .errors import InputError, unknown

PARAMETERS = Path(__file__).resolve().parents[2] / "parameters"
EXAMPLES = PARAMETERS.with_name("examples")


def located(path: str | PathLike[str]) -> Path:
    """A user's file. Where they have no `examples/NAME`, it is the one that comes with QuitROI."""
    given = Path(path)
    is_example = given.parent == Path(EXAMPLES.name) and (EXAMPLES / given.name).is_file()
    return EXAMPLES / given.name if is_example and not given.exists() else given


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {error}") from error


def read_rows(path: Path) -> list[dict[str, str]]:
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {error}") from error


def country_folders() -> dict[str, Path]:
    files = sorted((PARAMETERS / "countries").glob("*/country.toml"))
    return {file.parent.name: file.parent for file in files}


def country_folder(key: str) -> Path:
    folders = country_folders()
    if key not in folders:
        raise unknown("country", key, folders)
    return folders[key]


@cache
def sources() -> Mapping[str, Mapping[str, str]]:
    """Each source by its short name: a `citation`, and the `method` of a derived table."""
    files = [*PARAMETERS.glob("sources/*.toml"), *PARAMETERS.glob("countries/*/sources.toml")]
    return {name: entry for file in sorted(files) for name, entry in read_toml(file).items()}
