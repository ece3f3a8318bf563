import ast

import pytest

import parametric
from parametric.families import FAMILIES
from tests.support.designs import ROOT

PACKAGE = ROOT / "parametric"


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_nothing_imports_a_family_but_that_family():
    strays = [
        (path.name, name)
        for path in PACKAGE.rglob("*.py")
        for name in imports(path)
        for family in FAMILIES.values()
        if name.startswith(f"{family.package}.")
        and path.parent.name != family.package.split(".")[1]
    ]
    assert strays == []


@pytest.mark.parametrize("kind", FAMILIES)
def test_the_families_have_one_shape(kind):
    offers = {
        "design": "DESIGN",
        "sizing": "size",
        "solids": "model",
        "check": "check",
        "drawing": "draw",
        "report": "page",
    }
    assert all(hasattr(FAMILIES[kind].module(module), name) for module, name in offers.items())


def test_measuring_takes_no_geometry_from_the_builder():
    builder = ("layout", "shapes", "solids", "sizing", "face", "kinematics", "relief", "terraces")
    measuring = [*PACKAGE.glob("measure/*.py"), *PACKAGE.glob("*/check.py")]
    assert [
        name for path in measuring for name in imports(path) if set(name.split(".")) & set(builder)
    ] == []


def test_every_public_name_is_there():
    assert all(getattr(parametric, name) for name in parametric.__all__)
