"""Shorthands that many tests use."""

import json
from pathlib import Path

from click.testing import CliRunner

from model import analyse, scenario_from
from model.cli import commands

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
FILES = ROOT / "tests" / "fixtures" / "files"
AWKWARD_NAME = "NRT + 1:1 <b>$20 to $30</b> *new*"


def result_of(**settings):
    return analyse(scenario_from({"draws": 200} | settings))


def package(name, *interventions, start_from="nothing"):
    return {"name": name, "start_from": start_from, "interventions": list(interventions)}


def with_changes(*interventions, **settings):
    """Current provision, and the same with the interventions added or changed."""
    packages = [
        package("Today", start_from="current"),
        package("Plan", *interventions, start_from="current"),
    ]
    return result_of(packages=packages, **settings)


def invoke(*arguments):
    return CliRunner().invoke(commands, [str(argument) for argument in arguments])


def json_of(*arguments):
    outcome = invoke(*arguments, "--json")
    assert outcome.exit_code == 0, outcome.output

    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    return json.loads(outcome.stdout, parse_constant=refuse)


def refusal(*arguments):
    """The one line that a command prints for bad input."""
    outcome = invoke(*arguments)
    assert (outcome.exit_code, outcome.stdout) == (2, ""), outcome.output
    (line,) = outcome.stderr.splitlines()
    return line
