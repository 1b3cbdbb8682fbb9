"""Installed elsewhere, `quitroi` opens the same dashboard with the same theme and settings."""

import os
import shutil
import subprocess
import sys
import tomllib
from contextlib import closing
from http.client import HTTPConnection
from importlib.metadata import distributions
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from packaging.requirements import Requirement

from model import __version__

from .driving import visit
from .launching import LOOPBACK, ROOT, serve, watched_page

SETTINGS = tomllib.loads((ROOT / ".streamlit/config.toml").read_text(encoding="utf-8"))
SHIPPED = ("app.py", "pages", "model", "parameters", "examples", ".streamlit")
BUILD_FILES = (
    "pyproject.toml",
    "requirements.txt",
    "LICENSE",
    "README.md",
    ".packaging",
    ".gitignore",
)


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def install(source, target):
    offline = ("--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check")
    run(sys.executable, "-m", "pip", "install", *offline, "--no-compile", "-t", target, source)
    return target


def quitroi(target):
    folders = os.pathsep.join(str(target / name) for name in ("bin", "Scripts"))
    return shutil.which("quitroi", path=folders)


def files_in(folder):
    return {
        path.relative_to(folder).as_posix()
        for name in SHIPPED
        for path in (folder / name, *(folder / name).rglob("*"))
        if path.is_file() and "__pycache__" not in path.parts and not path.name.startswith(".")
    }


def addresses_listening_on(port):
    """From Linux's tables of sockets, in which numbers are hexadecimal and 0A means listening."""
    rows = [
        line.split()
        for table in Path("/proc/net").glob("tcp*")
        for line in table.read_text(encoding="utf-8").splitlines()
    ]
    return [row[1][:-5] for row in rows if row[3] == "0A" and row[1].endswith(f":{port:04X}")]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    (wheel,) = folder.glob("*.whl")
    return install(wheel, folder / "site packages")


def test_the_wheel_holds_everything_in_one_package(installed):
    assert files_in(installed / "quitroi") == files_in(ROOT)
    top_level = {path.name for path in installed.iterdir()} - {"bin", "Scripts"}
    assert top_level == {"quitroi", f"quitroi-{__version__}.dist-info"}


def test_the_wheel_asks_for_the_requirements(installed):
    (wheel,) = distributions(path=[str(installed)])
    listed = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    wanted = {Requirement(line) for line in listed if line and not line.startswith("#")}
    assert set(map(Requirement, wheel.requires)) == wanted


def test_the_installed_command_serves_the_dashboard(browser, start_server, installed, tmp_path):
    (tmp_path / "random.py").write_text("raise SystemExit('a file of the user')", encoding="utf-8")
    url = start_server(
        [quitroi(installed), "dashboard", "--no-browser", "--port"],
        cwd=tmp_path,
        env={"PYTHONPATH": str(installed)},
    )
    for scheme in ("light", "dark"):
        with watched_page(browser, color_scheme=scheme) as page:
            visit(page, url)
            assert "quit" in page.locator(".st-key-answer").inner_text()
            red, green, blue = bytes.fromhex(SETTINGS["theme"][scheme]["backgroundColor"][1:])
            app = page.get_by_test_id("stApp")
            colour = app.evaluate("app => getComputedStyle(app).backgroundColor")
            assert colour == f"rgb({red}, {green}, {blue})"
            assert page.get_by_test_id("stAppDeployButton").count() == 0
    if sys.platform == "linux":
        assert addresses_listening_on(urlsplit(url).port) == ["0100007F"]  # 127.0.0.1


def socket_status(port, host):
    """What our own server answers to a page that asks for its socket under this name."""
    connection = HTTPConnection(LOOPBACK, port, timeout=10)
    headers = {
        "Host": f"{host}:{port}",
        "Origin": f"http://{host}:{port}",
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": "A" * 22 + "==",
    }
    with closing(connection):
        connection.request("GET", "/_stcore/stream", headers=headers)
        return connection.getresponse().status


def test_a_copy_that_has_lost_its_settings_still_keeps_to_this_computer(tmp_path):
    for name in ("model", "pages", "parameters"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "app.py", tmp_path)
    with serve(cwd=tmp_path, env={"PYTHONPATH": ""}, log=tmp_path / "log") as url:
        port = urlsplit(url).port
        statuses = [socket_status(port, host) for host in (LOOPBACK, "localhost", "other.invalid")]
        assert statuses == [101, 101, 403]
        if sys.platform == "linux":
            assert addresses_listening_on(port) == ["0100007F"]
    assert "usage statistics" not in (tmp_path / "log").read_text(encoding="utf-8")


def test_the_installed_command_finds_its_examples(installed, tmp_path):
    environment = {**os.environ, "PYTHONPATH": str(installed)}
    printed = run(quitroi(installed), "run", "examples/leeds.toml", cwd=tmp_path, env=environment)
    assert "Leeds" in printed


@pytest.mark.skipif(shutil.which("git") is None, reason="git is not installed")
def test_it_installs_from_a_git_url(tmp_path):
    # A repository of its own tests the files as they stand, even in a download with no history.
    repository = tmp_path / "repository"
    repository.mkdir()
    for name in (*SHIPPED, *BUILD_FILES):
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, repository / name)
        elif (ROOT / name).is_file():
            shutil.copy(ROOT / name, repository)
    git = ("git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.org")
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--message", "Copy the project")
    target = install(f"git+{repository.as_uri()}", tmp_path / "target")
    assert files_in(target / "quitroi") == files_in(ROOT)
    environment = {**os.environ, "PYTHONPATH": str(target)}
    assert __version__ in run(quitroi(target), "--version", cwd=tmp_path, env=environment)
