"""The manual's examples run, its links lead somewhere, and its validation page is current."""

import re
import shlex

import pytest

from docs.build_validation import PAGE, page
from model import __version__, analyse, load_scenario
from model.lifetime.registry import MODELS
from model.validation.everything import findings_of
from model.validation.findings import Record
from model.workspace.files import parse_scenario
from tests.support import ROOT, invoke, refusal

pytestmark = pytest.mark.no_cover

README = ROOT / "README.md"
PAGES = [README, ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(file, language):
    return re.findall(rf"```{language}\n(.*?)```", file.read_text(encoding="utf-8"), re.DOTALL)


COMMANDS = [line for block in blocks(README, "sh") for line in block.splitlines()]


@pytest.fixture
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("in_an_empty_folder")
@pytest.mark.parametrize("line", [line for line in COMMANDS if line.startswith("quitroi ")])
def test_a_readme_command_runs(line):
    outcome = invoke(*shlex.split(line)[1:])
    assert outcome.exit_code == 0, outcome.output
    assert outcome.stdout


@pytest.mark.usefixtures("in_an_empty_folder")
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
            (cells[:3], cells[5:7]) for cells in (line.split("|") for line in text.splitlines())
        ]

    assert without_ours(PAGE.read_text(encoding="utf-8")) == without_ours(page())


@pytest.mark.usefixtures("in_an_empty_folder")
def test_a_shipped_example_never_stands_in_for_a_users_own_file(tmp_path):
    assert "Cannot read the scenario leeds.toml" in refusal("run", "leeds.toml")
    (tmp_path / "examples").mkdir()
    (tmp_path / "examples" / "leeds.toml").write_text('format = 1\narea = "Kent"', encoding="utf-8")
    assert load_scenario("examples/leeds.toml").area == "Kent"


@pytest.mark.parametrize("file", PAGES, ids=lambda file: file.name)
def test_the_code_that_a_page_names_exists(file):
    for path in re.findall(r"`((?:model|pages|tests)/[\w/.-]*)`", file.read_text(encoding="utf-8")):
        assert (ROOT / path).exists(), path


@pytest.mark.parametrize("key", MODELS)
def test_a_methods_page_names_its_engine_which_gives_the_formulas(key):
    engine = MODELS[key].engine.__module__.replace(".", "/")
    assert f"`{engine}.py`" in (ROOT / "docs" / "methods" / f"{key}.md").read_text(encoding="utf-8")
    assert MODELS[key].method.count(" = ") >= 3


def test_the_citation_is_of_this_version():
    assert f"version: {__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")


def test_the_readme_gives_each_models_record():
    readme = README.read_text(encoding="utf-8")
    for key in MODELS:
        own = findings_of(key)
        cells = []
        for outside in (False, True):
            figures, near, fair = Record.of([each for each in own if each.outside == outside])
            cells.append(f"{near} and {fair} of {figures}" if figures else "–")
        (row,) = (line for line in readme.splitlines() if f"](docs/methods/{key}.md)" in line)
        assert f"| {' | '.join(cells)} |" in row
