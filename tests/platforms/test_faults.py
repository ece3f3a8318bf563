"""Faults of Windows and of shared drives, as a user would meet them."""

import json
import os
import struct
import sys
from pathlib import Path

import cadquery as cq
import pytest

import parametric
from parametric.cad import step
from tests.support import windows
from tests.support.designs import rings_with, template
from tests.support.meshes import manifest_of
from tests.support.programs import SHIMLESS, run

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc, groups or ACLs of Linux")


def build(folder, name="r"):
    return parametric.build(rings_with(2, name=name), folder, only=["stl"])


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = build(tmp_path_factory.mktemp("original")).folder
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def earlier(original, tmp_path):
    (tmp_path / "out").mkdir()
    for name, data in original.items():
        (tmp_path / "out" / name).write_bytes(data)
    return tmp_path / "out"


@linux
def test_no_read_is_pending_on_standard_input_while_the_helper_imports(earlier, write):
    site = write(windows.HANGS_ON_IMPORT, "sitecustomize.py").parent
    path = os.pathsep.join((str(site), os.environ.get("PYTHONPATH", "")))
    assert "Verified" in run(*SHIMLESS, "verify", earlier, PYTHONPATH=path).stdout


def test_a_rename_that_a_scanner_blocks_is_tried_again(earlier, monkeypatch):
    windows.hold_open(monkeypatch, "s-base.stl", times=3)
    build(earlier, "s")
    assert sorted(p.name for p in earlier.iterdir()) == [
        "manifest.json",
        "s-auxiliary.stl",
        "s-base.stl",
    ]


@linux
def test_files_take_the_group_and_the_access_rules_of_their_folder(tmp_path):
    folder, anyone = tmp_path / "shared", 2**32 - 1
    others = [4242] if os.geteuid() == 0 else list(set(os.getgroups()) - {os.getegid()})
    if not others:
        pytest.skip("needs a second group")
    folder.mkdir()
    os.chown(folder, -1, others[0])
    folder.chmod(0o2775)
    # The owner, the user 4243, the group, the mask and all others.
    rules = [(1, 7, anyone), (2, 6, 4243), (4, 7, anyone), (16, 7, anyone), (32, 5, anyone)]
    packed = [struct.pack("<HHI", *rule) for rule in rules]
    os.setxattr(folder, "system.posix_acl_default", b"".join((struct.pack("<I", 2), *packed)))
    files = list(build(folder).folder.iterdir())
    assert [(p.stat().st_gid, p.stat().st_mode & 0o777) for p in files] == [(others[0], 0o664)] * 3
    assert all(packed[1] in os.getxattr(path, "system.posix_acl_access") for path in files)


def test_a_name_may_change_its_case_where_case_does_not_matter(earlier, monkeypatch):
    windows.ignore_case(monkeypatch)
    build(earlier, "R")
    assert sorted(p.name for p in earlier.iterdir()) == [
        "R-auxiliary.stl",
        "R-base.stl",
        "manifest.json",
    ]


class Killed(BaseException):
    pass


def test_a_file_saved_after_a_kill_during_the_move_is_kept(earlier, monkeypatch):
    def rename(path, target, real=os.rename):
        if Path(target) == earlier / "s-base.stl":
            raise Killed
        real(path, target)

    with monkeypatch.context() as patch, pytest.raises(Killed):
        patch.setattr(os, "rename", rename)
        build(earlier, "s")
    (earlier / "s-base.stl").write_text("mine")
    found = parametric.verify(earlier)
    assert [path.read_text() for path in earlier.glob("edited/*")] == ["mine"]
    assert (found.passed, manifest_of(earlier)["design"]["name"]) == (True, "s")
    assert "s-base.stl" in found.warnings[0]


@pytest.mark.parametrize(
    "error",
    [
        MemoryError(),
        RuntimeError("std::bad_alloc"),
        OSError(12, "Cannot allocate memory"),
        ImportError("DLL load failed while importing OCP: The paging file is too small"),
    ],
)
def test_running_out_of_memory_is_no_internal_error(shimless, monkeypatch, error):
    def size(_):
        raise error

    monkeypatch.setattr(parametric, "size", size)
    done = shimless("size", template("reducer"), "--json")
    assert (done.code, json.loads(done.out)["exit"]) == (2, 2)
    assert "not enough memory" in done.err


def test_a_letter_beyond_the_basic_plane_is_written_as_iso_10303_21_says(tmp_path):
    written = step.part_step("ä𠮷-a", cq.Solid.makeBox(1, 1, 1), "#808080")
    assert rb"PRODUCT('\X2\00E4\X0\\X4\00020BB7\X0\-a'" in written
