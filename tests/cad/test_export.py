import math
import re
from itertools import combinations

import cadquery as cq
import lib3mf
import numpy as np
import pytest
from pytest import approx

import parametric
from parametric.cad import kernel, stl
from parametric.measure.meshes import read_mesh
from tests.support.designs import TEMPLATES, template
from tests.support.meshes import manifest_of, mesh_of, polar_of
from tests.support.programs import program, run

FAMILIES = ("reducer", "bevel-gear", "carrier")


def test_the_mesh_keeps_the_stated_chord_tolerance(built):
    mesh, tolerance = (
        mesh_of(built / "reducer", "auxiliary"),
        manifest_of(built / "reducer")["chord_tolerance"],
    )
    on_rim = (polar_of(mesh)[0] > 59.9999) & (mesh.vertices[:, 2] == 0)
    angles = np.sort(np.radians(polar_of(mesh)[1][on_rim]))
    assert tolerance / 20 < 60 * (1 - math.cos(np.diff(angles).max() / 2)) <= tolerance == 0.005


@pytest.mark.parametrize(("faces", "used"), [(6, ["Delabella"]), (5, ["Delabella", "Watson"])])
def test_a_mesh_with_a_bare_face_is_made_again(monkeypatch, tmp_path, faces, used):
    box, asked = cq.Solid.makeBox(1, 2, 3), []

    def faulty(shape, mesher, real=stl._mesh):
        real(shape if asked else cq.Compound.makeCompound(box.Faces()[:faces]).wrapped, mesher)
        asked.append(mesher)

    monkeypatch.setattr(stl, "_mesh", faulty)
    stl.write_stl(box.wrapped, tmp_path / "box.stl")
    mesh = read_mesh(tmp_path / "box.stl")
    assert (asked, mesh.is_watertight, mesh.volume) == (used, True, approx(6))


def test_the_assembly_is_named_and_coloured(built):
    assembly = cq.Assembly.importStep(
        str(built / "reducer-two-stage/reducer-two-stage-assembly.step")
    )
    assert assembly.name == "reducer-two-stage-assembly"
    assert [c.name for c in assembly.children] == [
        "coarse-base",
        "coarse-auxiliary",
        "fine-base",
        "fine-auxiliary",
    ]
    assert len({child.color.toTuple() for child in assembly.children}) == 4
    assert re.search(r"PRODUCT\('reducer-base'", (built / "reducer/reducer-base.step").read_text())


@pytest.mark.parametrize("name", ["reducer-two-stage", "bevel-gear"])
def test_parts_in_the_assembly_touch_without_overlapping(built, name):
    solids = cq.importers.importStep(str(built / name / f"{name}-assembly.step")).solids().vals()
    solids.sort(key=lambda solid: solid.Center().z)
    for (low, lower), (high, upper) in combinations(enumerate(solids), 2):
        if high == low + 1:
            assert lower.intersect(upper.translate((0, 0, 0.001))).Volume() == 0
            assert lower.intersect(upper.translate((0, 0, -0.001))).Volume() > 0


def test_the_carriers_assembly_has_each_pin_on_the_nominal_radius(built):
    solids = cq.importers.importStep(str(built / "carrier/carrier-assembly.step")).solids().vals()
    bores = [
        e.arcCenter()
        for s in solids
        for e in s.Edges()
        if e.geomType() == "CIRCLE" and abs(e.radius() - 30) < 1e-6
    ]
    assert len(solids) == 20
    assert [math.hypot(centre.x, centre.y) for centre in bores] == approx(
        [300] * len(bores), abs=1e-6
    )
    assert len({(round(centre.x, 4), round(centre.y, 4)) for centre in bores}) == 5


def test_the_api_gives_cadquery_solids():
    (washer,) = parametric.model(template("bevel-gear")).values()
    plain = math.pi * (56**2 - 40**2) * 2.25
    assert isinstance(washer, cq.Solid)
    assert 0.98 * plain < washer.Volume() < plain


@pytest.mark.parametrize("name", TEMPLATES)
def test_admesh_repairs_nothing(built, name):
    for part in manifest_of(built / name)["parts"]:
        report = run(program("admesh"), built / name / part["files"]["stl"]).stdout
        counts = dict(re.findall(r"^([A-Z][\w ]+?) +: +(\d+)", report, re.MULTILINE))
        repairs = (
            "Total disconnected facets",
            "Degenerate facets",
            "Edges fixed",
            "Facets removed",
            "Facets added",
            "Facets reversed",
            "Backwards edges",
        )
        assert [counts[key] for key in ("Number of parts", *repairs)] == ["1", *"0" * len(repairs)]


@pytest.mark.parametrize("name", FAMILIES)
def test_prusa_slicer_repairs_nothing(built, tmp_path, name):
    for path in (*(built / name).glob("*.stl"), *(built / name).glob("*.3mf")):
        info = run(program("prusa-slicer"), "--datadir", tmp_path, "--info", path).stdout
        assert "manifold = yes" in info
        assert "number_of_parts =  1" in info
        assert not re.search("fixed|removed|reversed|backwards|degenerate|open_edges", info)


@pytest.mark.parametrize("name", FAMILIES)
def test_lib3mf_reads_the_3mf_strictly(built, name):
    for part in manifest_of(built / name)["parts"]:
        model = lib3mf.get_wrapper().CreateModel()
        reader = model.QueryReader("3mf")
        reader.SetStrictModeActive(True)
        reader.ReadFromFile(str(built / name / part["files"]["3mf"]))
        meshes = model.GetMeshObjects()
        assert (reader.GetWarningCount(), model.GetUnit(), meshes.MoveNext()) == (
            0,
            lib3mf.ModelUnit.MilliMeter,
            True,
        )
        assert meshes.GetCurrentMeshObject().IsManifoldAndOriented()


def test_a_missing_libgl_gives_one_line_that_names_the_package(monkeypatch, shimless):
    def without_libgl(name, *rest, real=kernel.importlib.import_module):
        if name == "cadquery":
            raise ImportError(
                "libGL.so.1: cannot open shared object file: No such file or directory"
            )
        return real(name, *rest)

    monkeypatch.setattr(kernel.importlib, "import_module", without_libgl)
    done = shimless("build", template("reducer"))
    assert (done.code, done.err.count("\n")) == (2, 1)
    assert "apt-get install libgl1" in done.err


def test_the_cause_that_the_kernel_hides_is_found(monkeypatch):
    def without_memory(name):
        hidden = "libvtkCommonCore.so: failed to map segment from shared object"
        raise ImportError(hidden if name == "vtk" else "cannot import name 'IVtkOCC_Shape'")

    monkeypatch.setattr(kernel.importlib, "import_module", without_memory)
    with pytest.raises(parametric.InputError, match="not enough memory"):
        kernel.load()
