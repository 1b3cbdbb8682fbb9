"""Set QuitROI up in .venv, then start it.

python run.py                     open the dashboard
python run.py test [ARGS]         run the tests; ARGS go to pytest
python run.py benchmark [ARGS]    measure speed and memory
python run.py COMMAND [ARGS]      any quitroi command; --help lists them
"""

# Keep to syntax that older Pythons can read, so that they reach the message in main().
from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
RUNTIME = ("requirements.txt",)
DEVELOPMENT = (*RUNTIME, "requirements-dev.txt")


def say(message: str) -> None:
    # Standard output belongs to the command, whose JSON may be piped elsewhere.
    print(message, file=sys.stderr, flush=True)


def venv_runs(code: str) -> bool:
    """Whether .venv has a recent enough Python of its own that can run this code."""
    check = f"import sys; assert sys.version_info >= {OLDEST_PYTHON}; "
    check += "assert sys.prefix != sys.base_prefix; "
    try:
        probe = subprocess.run([PYTHON, "-I", "-c", check + code], capture_output=True, check=False)
    except OSError:
        return False
    return probe.returncode == 0


def make_venv() -> None:
    say(f"Making {VENV} ...")
    if subprocess.call([sys.executable, "-m", "venv", "--clear", VENV], stdout=sys.stderr):
        sys.exit(
            f"Could not make {VENV}. Check that you may write to that folder. "
            "On Debian and Ubuntu, install the package python3-venv first."
        )


def has_receipt(name: str) -> bool:
    """Whether this requirements file matches the copy kept when it was last installed."""
    receipt = VENV / name
    return receipt.is_file() and receipt.read_bytes() == (ROOT / name).read_bytes()


def install(files: tuple[str, ...]) -> None:
    """Install the requirements in these files, unless they are as they were last time."""
    # Importing click shows that the packages are still there after an upgrade of Python.
    if all(map(has_receipt, files)) and venv_runs("import click"):
        return
    if not venv_runs("import pip._internal.cli.main"):
        make_venv()
    say(f"Installing {files[-1]}. The first time, this needs the internet and a few minutes ...")
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--quiet"]
    if subprocess.call([*pip, "-r", str(ROOT / files[-1])], stdout=sys.stderr):
        sys.exit(
            f"Could not install {files[-1]}: the reason is above. Check the internet connection "
            f"and run this again. If it still fails, delete {VENV} to start afresh."
        )
    for name in files:
        shutil.copyfile(ROOT / name, VENV / name)


def pytest_arguments(given: list[str]) -> list[str]:
    """Two workers, unless the user has chosen a number or needs the terminal."""
    alone = ("-n", "--numprocesses", "-s", "--capture", "--pdb", "--trace", "no:xdist")
    if any(argument.startswith(alone) for argument in given):
        return given
    return ["-n", "2", *given]


def start(module: str, arguments: list[str]) -> int:
    """Run a module in the user's own folder, so that their relative paths keep their meaning."""
    os.environ["PYTHONPATH"] = os.pathsep.join(
        filter(None, [str(ROOT), os.environ.get("PYTHONPATH")])
    )
    # -P stops a folder of the user's called "model" from hiding ours.
    command = [str(PYTHON), "-P", "-m", module, *arguments]
    if sys.platform != "win32":
        os.execv(PYTHON, command)  # so that stopping this process stops the command too
    return subprocess.call(command)


def main(arguments: list[str]) -> int:
    if sys.version_info[:2] < OLDEST_PYTHON:
        sys.exit(
            f"QuitROI needs Python 3.11 or later, and this is {sys.version.split()[0]}. "
            "Install a newer one from python.org and run this again."
        )
    task, rest = arguments[:1], arguments[1:]
    if task == ["test"]:
        install(DEVELOPMENT)
        os.chdir(ROOT)
        return start("pytest", pytest_arguments(rest))
    if task == ["benchmark"]:
        install(DEVELOPMENT)
        return start("benchmarks", rest)
    install(RUNTIME)
    return start("model", arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
