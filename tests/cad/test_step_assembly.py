"""Assemblies are read back by CadQuery, and held against its own transformations."""

import re

import cadquery as cq
import pytest
from pytest import approx

from parametric.cad.step import part_step
from parametric.cad.step_assembly import assembly_step
from parametric.core.sizing import Placement

BRICK, PEG = cq.Solid.makeBox(1, 2, 3), cq.Solid.makeCylinder(1, 5)
PARTS = {"brick": part_step("brick #7", BRICK, "#ff0000"), "peg": part_step("peg", PEG, "#0000ff")}
PLACES = (
    Placement("peg", "peg", offset=(0, 0, -5)),
    Placement("brick", "first", turn=30, offset=(10, 0.00001, 0)),
    Placement("brick", "second", flipped=True, turn=-100, offset=(-20, 5, 1000)),
)


def read_back(tmp_path, *arguments):
    (path := tmp_path / "all.step").write_bytes(assembly_step(*arguments))
    return cq.Assembly.importStep(str(path))


def test_each_part_has_its_place_name_and_colour(tmp_path):
    peg, first, second = read_back(tmp_path, "all", PARTS, PLACES).children
    assert (peg.name, first.name, second.name) == ("peg", "first", "second")
    assert (*peg.color.toTuple(), *second.color.toTuple()) == approx((0, 0, 1, 1, 1, 0, 0, 1))
    origin, x, z = (0, 0, 0), (1, 0, 0), (0, 0, 1)
    for child, expected in (
        (peg, PEG.translate((0, 0, -5))),
        (first, BRICK.rotate(origin, z, 30).translate((10, 0.00001, 0))),
        (second, BRICK.rotate(origin, x, 180).rotate(origin, z, -100).translate((-20, 5, 1000))),
    ):
        placed = child.obj.moved(child.loc)
        assert placed.Center().toTuple() == approx(expected.Center().toTuple(), abs=1e-9)
        assert placed.Volume() == approx(expected.Volume())


def test_every_entity_has_a_number_of_its_own_and_refers_to_others_that_are_there():
    text = assembly_step("all", PARTS, PLACES).decode()
    assert "PRODUCT('brick #7'" in text
    assert text.count("= APPLICATION_CONTEXT(") == 1
    text = re.sub("'[^']*'", "", text)
    numbers = sorted(map(int, re.findall(r"#(\d+) =", text)))
    assert numbers == list(range(1, len(numbers) + 1))
    assert set(map(int, re.findall(r"#(\d+)", text))) == set(numbers)


def test_a_part_is_there_once_however_many_places_it_has_and_not_at_all_without_one():
    assert assembly_step("all", PARTS, PLACES[1:]).count(b"MANIFOLD_SOLID_BREP") == 1


@pytest.mark.parametrize("name", ["я" * 40, "x" + "я" * 39, "ß" + "long" * 19, "o'clock #1"])
def test_a_long_name_in_any_script_survives(tmp_path, name):
    name += "-coarse-auxiliary"
    parts = {"a": part_step(name, BRICK, "#808080")}
    assembly = read_back(tmp_path, name, parts, [Placement("a", f"{name}-1")])
    assert (assembly.name, assembly.children[0].name) == (name, f"{name}-1")
