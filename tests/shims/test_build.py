"""The files of a kit, and the checks on them."""

import copy
import csv
import math

import ezdxf
import pytest

import parametric
from parametric.cad.solids import solid_of
from parametric.cad.stl import write_stl
from parametric.measure.meshes import MeshPart, read_mesh
from parametric.shims.check import check
from parametric.shims.drawing import draw
from tests.shims.jobs import job, shims
from tests.support import sheets
from tests.support.meshes import file_of, manifest_of, mesh_of, moved, polar_of, post, reworked


def failures(folder, part=None, damage=None, edit=None):
    manifest = manifest_of(folder)
    meshes = {each["name"]: mesh_of(folder, each["name"]) for each in manifest["parts"]}
    if damage:
        meshes[part] = damage(meshes[part])
    size = copy.deepcopy(manifest["size"])
    if edit:
        edit(size)
    parts = [MeshPart(name, "shim", None, mesh) for name, mesh in meshes.items()]
    return "\n".join(each.describe() for each in check(size, parts) if not each.passed)


def test_each_thickness_is_a_part_and_all_share_one_drawing(built):
    folder = built / "shim-pack"
    parts, area = manifest_of(folder)["parts"], math.pi / 4 * (116**2 - 80**2 - 4 * 9**2)
    assert [(p["role"], p["quantity"]) for p in parts] == [("shim", n) for n in (2, 1, 1, 2)]
    for kind, count in {"pdf": 1, "inspection": 1, "step": 4, "stl": 4, "3mf": 4, "cam": 4}.items():
        assert len({part["files"][kind] for part in parts}) == count
    for part, thickness in zip(parts, (0.1, 0.15, 0.3, 0.5), strict=True):
        assert mesh_of(folder, part["name"]).volume == pytest.approx(area * thickness, rel=1e-3)
        cuts = (
            ezdxf.readfile(file_of(folder, part["name"], "cam"))
            .modelspace()
            .query('CIRCLE[layer=="THROUGH"]')
        )
        assert sorted(2 * cut.dxf.radius for cut in cuts) == [9, 9, 9, 9, 80, 116]


def test_the_inspection_plan_has_the_limits_of_every_thickness(built):
    plan = file_of(built / "shim-pack", "shim-0.100", "inspection").read_text("utf-8-sig")
    rows = [r for r in csv.DictReader(plan.splitlines()) if "thickness T" in r["characteristic"]]
    limits = [(float(row["lower_limit"]), float(row["upper_limit"])) for row in rows]
    assert limits == [(0.095, 0.105), (0.145, 0.155), (0.295, 0.305), (0.495, 0.505)]


def top(mesh):
    return mesh.vertices[:, 2] > 0.01


def hole(mesh):
    return abs(mesh.vertices[:, 0] + 1j * mesh.vertices[:, 1] - 49) < 5


def wider(mesh, chosen, share, centre=(0, 0, 0)):
    return moved(mesh, chosen, (mesh.vertices[chosen] - centre) * (share, share, 0))


@pytest.mark.parametrize(
    ("damage", "failure"),
    [
        (lambda m: moved(m, top(m), (0, 0, 0.002)), "thickness is 0.302 mm"),
        (lambda m: moved(m, top(m), (0, 0, 0.003)), "most clearance"),
        (lambda m: moved(m, top(m), (0, 0, -0.003)), "least clearance"),
        (lambda m: moved(m, top(m) & (m.vertices[:, 0] > 0), (0, 0, -0.002)), "variation"),
        (lambda m: wider(m, polar_of(m)[0] > 57, 1e-4), "outer diameter"),
        (lambda m: wider(m, polar_of(m)[0] < 41, 1e-4), "inner diameter"),
        (lambda m: moved(m, polar_of(m)[0] < 41, (0.01, 0, 0)), "bore's offset"),
        (lambda m: moved(m, hole(m), (0, 0.01, 0)), "miss of their places"),
        (lambda m: wider(m, hole(m), 0.01, (49, 0, 0)), "holes' diameter"),
        (lambda m: reworked(m, add=post(49, 0, 11, 0, m.bounds[1, 2])), "count of bolt holes"),
        (lambda m: reworked(m, cut=post(58, 45, 2, -1, 1)), "notches give is 1"),
    ],
)
def test_a_damaged_shim_fails(built, damage, failure):
    assert failure in failures(built / "shim-pack", "shim-0.300", damage)


def test_a_shim_with_the_wrong_count_of_notches_fails(built):
    folder = built / "shim-set"
    third = manifest_of(folder)["parts"][2]["name"]
    assert failures(folder) == ""
    found = failures(folder, third, lambda mesh: reworked(mesh, cut=post(50, 200, 2, -1, 3)))
    assert "number that the notches give is 4, target 3" in found


@pytest.mark.parametrize(
    ("edit", "failure"),
    [
        (lambda size: size["bands"].pop(3), "not in the chart"),
        (lambda size: size["bands"][0].update(shims=[0.3]), "most clearance"),
        (lambda size: size["thicknesses"].append(0.7), "count of shims"),
    ],
)
def test_a_chart_that_is_wrong_fails(built, edit, failure):
    assert failure in failures(built / "shim-pack", edit=edit)


def test_a_large_notch_counts_ten(tmp_path):
    sizing = parametric.size(job("GM axle carrier", marking="notches"))
    relief = sizing.parts()[22].relief
    assert [cut.contour[0].radius for cut in relief.patches[1:]] == [3, 3, 1.5, 1.5, 1.5]
    write_stl(solid_of(relief).wrapped, tmp_path / "23.stl")
    size = sizing.to_json()
    size |= {"kit": size["kit"][4:5], "bands": size["bands"][4:5]}
    fifth = MeshPart(size["kit"][0]["part"], "shim", None, read_mesh(tmp_path / "23.stl"))
    assert "notches give is 23, target 5" in "".join(c.describe() for c in check(size, [fifth]))


@pytest.mark.parametrize(
    "design",
    [
        job("Crane worm", marking="notches") | {"drawing": {"projection": "third"}},
        job("Printed extruder")
        | {"material": {"name": "PETG"}, "process": {"kind": "print", "layer_height": 0.05}},
        shims((1, 2), (0, 0.1), outer_diameter=3, inner_diameter=2, method="pack"),
        shims((0.04, 0.08), (0, 0.008), outer_diameter=30, inner_diameter=28, bolts=24)
        | {"units": "in"},
    ],
)
def test_the_sheets_are_clean(design):
    for drawing in draw(parametric.size(design)).values():
        assert sheets.faults(drawing.document) == []
