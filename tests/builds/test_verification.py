import json
import re

import cadquery as cq
import pytest

import parametric
from parametric.builds import pipeline
from parametric.cad.three_mf import write_3mf
from parametric.measure.step import step_facts
from tests.support.designs import TEMPLATES, rings_with, template
from tests.support.meshes import failures_with, manifest_of, mesh_of, moved, post, reworked


def failures(folder):
    return "\n".join(parametric.verify(folder).failures)


@pytest.mark.parametrize("name", TEMPLATES)
def test_the_manifest_lists_what_was_built_and_measured(built, name):
    manifest = manifest_of(built / name)
    assert manifest["size"] == json.loads(json.dumps(parametric.size(template(name)).to_json()))
    assert (manifest["format"], manifest["version"], manifest["measured"]["passed"]) == (
        1,
        parametric.__version__,
        True,
    )
    assert all(
        set(part["files"]) - {"points"}
        == {"step", "stl", "3mf", "dxf", "pdf", "svg", "cam", "inspection"}
        for part in manifest["parts"]
    )
    assert {*manifest["checksums"], "manifest.json"} == {
        path.name for path in (built / name).iterdir()
    }
    assert (
        parametric.size(built / name / "manifest.json").to_json()
        == parametric.size(template(name)).to_json()
    )


def test_verify_repeats_the_builds_measurements(built, shimless):
    done = shimless("verify", built / "bevel-gear", "--json")
    at_build = manifest_of(built / "bevel-gear")["measured"]["checks"]
    assert (done.code, done.json["checks"][-len(at_build) :]) == (0, at_build)


def test_missing_unreadable_and_differing_files(copy_of):
    folder = copy_of("reducer")
    (folder / "reducer-base.pdf").unlink()
    (folder / "reducer-auxiliary.step").write_text("ISO-10303-21; rubbish")
    (folder / "reducer-auxiliary.3mf").write_bytes(b"PK")
    mesh = mesh_of(folder, "base")
    top = round(mesh.bounds[1, 2], 4)
    write_3mf(
        moved(mesh, mesh.vertices[:, 2] > top - 0.001, (0, 0, 0.01)),
        "base",
        folder / "reducer-base.3mf",
    )
    (folder / "reducer-assembly.step").write_bytes((folder / "reducer-base.step").read_bytes())
    step = folder / "reducer-base.step"
    step.write_text(re.sub(rf",\s*{top}\)", f",{top + 0.01:.4f})", step.read_text()))
    found = parametric.verify(folder)
    for failure in (
        "reducer-base.pdf: file is there: no",
        "reducer-auxiliary.step: file can be read: no",
        "reducer-auxiliary.3mf: file can be read: no",
        "reducer-base.3mf: distance from the measured mesh is 0.01 mm",
        "reducer-base.step: corners' distance from the mesh is 0.01 mm",
        "reducer-assembly.step: count of solids is 1, target 2",
        "reducer-assembly.step: volume is",
    ):
        assert failure in "\n".join(found.failures)
    assert "reducer-base.step has been changed since it was built." in found.warnings


def test_a_step_that_is_invalid_or_in_two_pieces(copy_of):
    folder = copy_of("reducer")
    two = cq.Workplane().pushPoints([(0, 0), (9, 0)]).box(1, 1, 1)
    cq.exporters.export(two, str(folder / "reducer-base.step"))
    for step in (folder / "reducer-auxiliary.step", folder / "reducer-assembly.step"):
        step.write_text(re.sub(r"(CLOSED_SHELL\('',\()#\d+,", r"\1", step.read_text()))
    found = failures(folder)
    assert "reducer-base.step: count of solids is 2" in found
    assert "reducer-base.step: volume is 2 mm³" in found
    assert "reducer-auxiliary.step: solid is valid: no" in found
    assert "reducer-assembly.step: solid is valid: no" in found


@pytest.mark.parametrize("file", ["bevel-gear-washer.step", "bevel-gear-assembly.step"])
@pytest.mark.parametrize(
    ("sound", "damaged", "readable"),
    [
        (r"(VERTEX_POINT\('',)#\d+", r"\1#999999", False),
        (r"(VECTOR\('',)#\d+", r"\1#2", False),
        (r"(ORIENTED_EDGE\('',\*,\*,#\d+,)\.T\.", r"\1.F.", True),
        (r"(CYLINDRICAL_SURFACE\('',#\d+,56\.)", r"\g<1>002", True),
    ],
    ids=["refers to nothing", "to the wrong kind", "edge reversed", "wall 2 µm off its edges"],
)
def test_a_damaged_step_is_not_mended_and_crashes_nothing(
    built, tmp_path, file, sound, damaged, readable
):
    text, count = re.subn(sound, damaged, (built / "bevel-gear" / file).read_text(), count=1)
    (tmp_path / file).write_text(text)
    examined = {}
    assert count and step_facts(built / "bevel-gear" / file, examined).valid
    facts = step_facts(tmp_path / file, examined)
    assert not facts.valid if readable else facts is None


def test_a_sound_mesh_of_something_else(built, tmp_path):
    block = reworked(mesh_of(built / "reducer", "base"), add=post(0, 0, 130, 0, 9))
    assert "shapes are those of the manifest: no" in failures_with(
        built / "reducer", tmp_path, "base", block
    )


def test_a_build_of_step_alone_is_measured_on_the_step(tmp_path):
    folder = parametric.build(rings_with(2, name="r"), tmp_path / "out", only=["step"]).folder
    assert sorted(path.name for path in folder.iterdir()) == [
        "manifest.json",
        "r-assembly.step",
        "r-auxiliary.step",
        "r-base.step",
    ]
    found = parametric.verify(folder)
    assert found.passed
    assert [c.measured for c in found.checks if c.quantity == "stack height"] == pytest.approx(
        [29.89, 29.97]
    )


def test_a_build_that_misses_its_targets_exits_1_and_writes_nothing(
    monkeypatch, shimless, tmp_path
):
    def too_tall(shape, path, real=pipeline.write_stl):
        real(cq.Shape(shape).scale(1.0005).wrapped, path)

    monkeypatch.setattr(pipeline, "write_stl", too_tall)
    done = shimless("build", template("reducer"), "--only", "stl", "--json")
    assert done.code == 1
    assert any("position 9: stack height" in failure for failure in done.json["failures"])
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda m: m | {"format": 2}, "Upgrade Shimless"),
        (lambda m: m | {"parts": []}, "not a whole Shimless manifest"),
        (lambda m: m | {"assembly": "../other.step"}, "must name a file in the build folder"),
        (lambda m: m | {"size": {"kind": "rings"}}, "targets are not whole"),
        (lambda m: [], "not a whole Shimless manifest"),
    ],
)
def test_a_faulty_manifest_is_bad_input(copy_of, change, cause):
    folder = copy_of("printed-gearbox")
    (folder / "manifest.json").write_text(json.dumps(change(manifest_of(folder))))
    with pytest.raises(parametric.InputError, match=cause):
        parametric.verify(folder)
