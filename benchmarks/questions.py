"""A full tornado, with its break-even values, for each kind of programme."""

from collections.abc import Iterator
from functools import partial

from model import analyse, load_scenario
from model.reporting.questions.sensitivity import tornado_blocks

from .measuring import ROOT, Measurement, seconds

CASES: dict[str, tuple[str, dict[str, object]]] = {
    "packages in EQUIPTMOD": ("leeds", {}),
    "packages in the Swedish model": ("leeds", {"model": "swedish"}),
    "arms in the mental-health model": ("hall", {}),
    "programmes in the Swedish model": ("dental-trial", {"paper_value": False}),
    "a register in the Danish model": ("service", {}),
}


def _tornado(example: str, changes: dict[str, object], _: int) -> object:
    scenario = load_scenario(ROOT / "examples" / f"{example}.toml")
    return tornado_blocks(analyse(scenario.model_copy(update=changes)))


def measurements() -> Iterator[Measurement]:
    for name, (example, changes) in CASES.items():
        yield Measurement(
            f"Tornado: {name}", seconds(partial(_tornado, example, changes)), target=2
        )
