import json
from dataclasses import replace

import cadquery as cq
import pytest
from trimesh.creation import annulus

import parametric
from parametric.builds.inspection import inspect_steps
from parametric.builds.manifest import read_manifest
from parametric.builds.older import with_placements
from parametric.cad.step_assembly import assembly_step
from parametric.measure.assembly import Place, stacking
from parametric.measure.step import step_facts
from tests.support.meshes import manifest_of


def rewrite_assembly(folder, target, placements):
    manifest = read_manifest(folder / "manifest.json")
    parts = {part.name: (folder / part.files["step"]).read_bytes() for part in manifest.parts}
    target.write_bytes(assembly_step("assembly", parts, placements))
    return target


def failures(folder, assembly, **changes):
    manifest = read_manifest(folder / "manifest.json").model_copy(update=changes)
    meshes = {part.name: [folder / part.files["stl"]] for part in manifest.parts}
    for part in manifest.parts:
        del part.files["step"]
    steps = {manifest.assembly: step_facts(assembly, {})}
    return [c.describe() for c in inspect_steps(manifest, meshes, steps) if not c.passed]


def with_last(folder, x=0, z=0, turn=0, flip=False):
    *others, last = read_manifest(folder / "manifest.json").placements
    offset = (last.offset[0] + x, last.offset[1], last.offset[2] + z)
    return [
        *others,
        replace(last, offset=offset, turn=last.turn + turn, flipped=last.flipped ^ flip),
    ]


@pytest.mark.parametrize(
    ("name", "by", "distance"),
    [
        ("printed-gearbox", {"z": 0.003}, "0.003 mm"),
        ("printed-gearbox", {"turn": 0.01}, "0.00611 mm"),  # on a radius of 35
        ("bevel-gear", {"turn": 180}, ""),
        ("bevel-gear", {"flip": True}, ""),
        ("carrier", {"x": 0.01}, "0.01 mm"),
    ],
)
def test_a_misplaced_part_fails_alone_and_by_name(built, tmp_path, name, by, distance):
    places = with_last(built / name, **by)
    (failure,) = failures(built / name, rewrite_assembly(built / name, tmp_path / "a.step", places))
    assert failure.startswith(f"{places[-1].label}, {name}-assembly.step: distance from its place")
    assert f"assembly is {distance}" in failure


@pytest.mark.parametrize(
    ("by", "claim"), [({"z": 0.005}, "rests on the part below"), ({"z": -0.005}, "cuts into no")]
)
def test_a_place_that_the_builder_got_wrong_fails(built, tmp_path, by, claim):
    folder = built / "bevel-gear"
    places = with_last(folder, **by)
    assembly = rewrite_assembly(folder, tmp_path / "a.step", places)
    (failure,) = failures(folder, assembly, placements=places)
    assert claim in failure


@pytest.mark.parametrize(("bore", "verdicts"), [(19, [False, True]), (20, []), (30, [])])
def test_a_ring_that_is_wider_than_all_below_it_need_not_rest_on_them(bore, verdicts):
    small = Place("small", annulus(10, 20, 2), False, 0, (0, 0, 0))
    large = Place("large", annulus(bore, 40, 2), False, 0, (0, 0, 3))
    assert [check.passed for check in stacking([large, small])] == verdicts


def test_an_assembly_that_another_program_has_saved_again_passes(built, tmp_path):
    solids = cq.importers.importStep(str(built / "bevel-gear/bevel-gear-assembly.step")).solids()
    cq.Compound.makeCompound(solids.vals()[::-1]).exportStep(str(tmp_path / "a.step"))
    assert failures(built / "bevel-gear", tmp_path / "a.step") == []


def test_a_folder_that_records_no_placements_is_measured_against_its_design(copy_of):
    folder = copy_of("bevel-gear")
    rewrite_assembly(folder, folder / "bevel-gear-assembly.step", with_last(folder, turn=1))
    manifest = manifest_of(folder)
    del manifest["placements"]
    (folder / "manifest.json").write_text(json.dumps(manifest))
    (failure,) = parametric.verify(folder).failures
    assert "distance from its place" in failure
    resized = read_manifest(folder / "manifest.json")
    resized.size["outer_diameter"] = 1
    assert with_placements(resized).placements is None
