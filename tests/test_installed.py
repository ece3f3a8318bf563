"""The package as users get it: outside the checkout, from a wheel and from a git URL."""

import json
import shutil
import site
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.support.designs import ROOT, TEMPLATES
from tests.support.programs import program, run


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    for name in ("parametric", "templates"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    return copy


def wheel(source):
    run(sys.executable, "-m", "build", "--no-isolation", source)  # by way of the sdist
    return next(source.glob("dist/*.whl"))


def git_url(source):
    git = (program("git"), "-C", source, "-c", "user.name=test", "-c", "user.email=test@localhost")
    for arguments in (("init",), ("add", "."), ("commit", "-m", "Test")):
        run(*git, *arguments)
    return f"git+{source.as_uri()}"


def install(requirement, home):
    """Into a new environment, which borrows the dependencies of this one but not its Shimless."""
    venv.create(home, symlinks=sys.platform != "win32")
    places = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    Path(places["purelib"], "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    python = Path(places["scripts"], "python")
    options = ("--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed")
    run(python, "-m", "pip", "install", *options, requirement, PYTHONPATH="")
    where = run(
        python, "-c", "import parametric; print(parametric.__file__)", cwd=home, PYTHONPATH=""
    )
    assert Path(where.stdout.strip()).is_relative_to(home)
    return Path(places["scripts"], "shimless")


@pytest.mark.parametrize("package", [wheel, git_url])
def test_every_template_builds(source, tmp_path, package):
    shimless, work = install(package(source), tmp_path / "environment"), tmp_path / "work"
    shutil.rmtree(source, ignore_errors=True)
    work.mkdir()
    for name in TEMPLATES:
        run(shimless, "new", name, cwd=work, PYTHONPATH="")
    done = run(
        shimless,
        "build",
        *(f"{name}.toml" for name in TEMPLATES),
        "--json",
        cwd=work,
        PYTHONPATH="",
    )
    builds = json.loads(done.stdout)["builds"]
    assert [(b["size"]["name"], b["measured"]["passed"]) for b in builds] == [
        (n, True) for n in TEMPLATES
    ]
    assert all((work / b["folder"] / b["report"]).is_file() for b in builds)
