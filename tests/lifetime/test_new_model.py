"""Follows the recipe for a new model in docs/architecture.md, in a copy of the project."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tests.support import ROOT

TOY = Path(__file__).with_name("toy")
ITS_PAPER = """
[paper.toy]
country = "england"
price_year = 2020

[published_discount.toy]
label = "Discount rate of the toy"
value = 0.0
grade = "assumed"
source = "assumption"
note = "Made up for a test."
"""


def test_a_model_is_its_package_its_data_and_a_line_in_the_registry(tmp_path):
    for folder in ("model", "pages", "parameters", "examples", "tests"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "app.py", tmp_path)

    for folder in ("model/lifetime/toy", "parameters/toy"):
        (tmp_path / folder).mkdir()
    shutil.copy(TOY / "model.py", tmp_path / "model/lifetime/toy/__init__.py")
    shutil.copy(TOY / "inputs.toml", tmp_path / "parameters/toy")
    with (tmp_path / "parameters/models.toml").open("a", encoding="utf-8") as papers:
        papers.write(ITS_PAPER)
    registry = tmp_path / "model/lifetime/registry.py"
    source = registry.read_text(encoding="utf-8").replace("from . import ", "from . import toy, ")
    registry.write_text(source.replace(".MODEL,\n)", ".MODEL, toy.MODEL)"), encoding="utf-8")

    tried = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--tb=short", "tests/lifetime/toy/trying.py"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert tried.returncode == 0, tried.stdout + tried.stderr
