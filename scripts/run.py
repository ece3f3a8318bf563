"""Sets up a virtual environment in .venv, then builds the example or runs the tests in it.

python3 scripts/run.py example
python3 scripts/run.py test [pytest options]
"""

import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
# For each task: what to install, and what to run.
TASKS = {
    "example": (".", ["parametric", "build", "templates/reducer.toml"]),
    "test": (".[dev]", ["pytest", "--numprocesses", "2"]),
}


def python(*arguments: str) -> int:
    return subprocess.call([str(PYTHON), "-m", *arguments], cwd=ROOT)


def install(requirement: str) -> None:
    """Does nothing if it was done before, for this same pyproject.toml."""
    stamp, project = HOME / f"installed{requirement}", (ROOT / "pyproject.toml").read_bytes()
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == project:
        return
    print(f"Installing into {HOME}. The first time takes a few minutes.", flush=True)
    if not (PYTHON.exists() and any(PYTHON.parent.glob("pip*"))):
        try:
            venv.create(HOME, with_pip=True, symlinks=sys.platform != "win32")
        except (OSError, subprocess.CalledProcessError, SystemExit):
            sys.exit(f"Cannot make {HOME}. On Debian or Ubuntu: apt-get install python3-venv")
    if python("pip", "install", "--quiet", "--editable", requirement):
        sys.exit("The installation failed; pip says why above. Mend that, and run this again.")
    stamp.write_bytes(project)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before anything has checked it
        sys.exit("Shimless needs Python 3.11 or later. Run this with a newer Python.")
    if not arguments or arguments[0] not in TASKS:
        sys.exit(__doc__)
    requirement, command = TASKS[arguments[0]]
    install(requirement)
    return python(*command, *arguments[1:])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
