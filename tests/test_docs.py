"""The manual's examples run, its links lead somewhere, and its validation page is current."""

import re
import shlex
import shutil

import pytest

from docs.build_validation import PAGE, page
from model import analyse
from model.inputs.scenario.files import parse_scenario
from tests.support import EXAMPLES, ROOT, invoke

README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(file, language):
    return re.findall(rf"```{language}\n(.*?)```", file.read_text(encoding="utf-8"), re.DOTALL)


COMMANDS = [line for block in blocks(README, "sh") for line in block.splitlines()]


@pytest.fixture
def beside_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("beside_examples")
@pytest.mark.parametrize("line", [line for line in COMMANDS if line.startswith("quitroi ")])
def test_a_readme_command_runs(line):
    outcome = invoke(*shlex.split(line)[1:])
    assert outcome.exit_code == 0, outcome.output
    assert outcome.stdout


@pytest.mark.usefixtures("beside_examples")
@pytest.mark.parametrize("file", [README, ROOT / "docs" / "commands.md"], ids=lambda f: f.name)
def test_the_python_example_runs(file, capsys):
    (code,) = blocks(file, "python")
    exec(code.replace("quitroi.model", "model"), {})
    assert re.search("Expansion|Your package", capsys.readouterr().out)


def test_the_shortest_scenario_runs():
    (text,) = blocks(ROOT / "docs" / "scenarios.md", "toml")
    assert len(analyse(parse_scenario(text.encode())).options) == 3


@pytest.mark.parametrize("file", PAGES, ids=lambda file: file.name)
def test_links_lead_to_files(file):
    targets = re.findall(r"\]\(([^)#]+)", file.read_text(encoding="utf-8"))
    assert [target for target in targets if not (file.parent / target).exists()] == []


def test_the_validation_page_lists_todays_results_and_roles():
    # Our own figures are left out: the simulated ones move with NumPy's random streams.
    def without_ours(text):
        return [
            (cells[:3], cells[5:6]) for cells in (line.split("|") for line in text.splitlines())
        ]

    assert without_ours(PAGE.read_text(encoding="utf-8")) == without_ours(page())
