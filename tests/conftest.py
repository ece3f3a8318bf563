import json
import os
import shutil
from dataclasses import dataclass

import pytest
from filelock import FileLock

import parametric
from parametric.cli import run
from tests.support.designs import TEMPLATES, template


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A folder with a full build of every template, made once for all processes. Read only."""
    root = tmp_path_factory.getbasetemp()
    folder = (root.parent if "PYTEST_XDIST_WORKER" in os.environ else root) / "built"
    with FileLock(f"{folder}.lock"):
        if not (folder / TEMPLATES[-1]).exists():
            parametric.build_all(map(template, TEMPLATES), folder)
    return folder


@pytest.fixture
def copy_of(built, tmp_path):
    return lambda name: shutil.copytree(built / name, tmp_path / name)


@pytest.fixture
def write(tmp_path):
    def write(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def shimless(capfd, monkeypatch, tmp_path):
    """Runs a command in this process, from an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SHIMLESS_DEBUG", raising=False)
    return lambda *arguments: Outcome(run(list(map(str, arguments))), *capfd.readouterr())
