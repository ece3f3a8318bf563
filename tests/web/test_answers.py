import io
import tomllib
import zipfile

import pytest

import parametric
from parametric.core.progress import tell
from parametric.web.turns import Superseded, Turns
from tests.support.designs import TEMPLATES, template
from tests.support.meshes import manifest_of


def verdict(server, template, **changes):
    return server.json("/answers/verdict", server.draft(template, **changes))


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_template_gets_the_verdict_of_the_command_line(server, name):
    answer, sizing = verdict(server, name), parametric.size(template(name))
    assert answer["promise"] == sizing.promise()
    assert list(answer["meshes"]) == [part.name for part in sizing.parts()]
    added = set(answer["text"].splitlines()) ^ set(template(name).read_text("utf-8").splitlines())
    assert added == {f'name = "{name}"'}


@pytest.mark.parametrize("name", ["from-chain", "preload-inch", "bevel-gear", "carrier"])
def test_a_manifest_or_its_zip_opens_as_the_design_that_was_built(server, built, name, tmp_path):
    manifest, packed = (built / name / "manifest.json").read_bytes(), io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(f"{name}/manifest.json", manifest)
    draft = server.json("/designs", manifest, name="manifest.json")
    assert server.json("/designs", packed.getvalue(), name="parts.ZIP") == draft
    answer = server.json("/answers/verdict", draft | {"entries": None})
    answer = server.json("/answers/verdict", draft | {"entries": answer["entries"]})
    assert answer["state"] == "sized"
    assert tomllib.loads(answer["text"]) == manifest_of(built / name)["design"]


@pytest.mark.parametrize(
    ("name", "changes", "keys", "message"),
    [
        ("reducer", {"gap": {"min": "a"}}, ["gap.min"], '“Smallest gap” = "a" is not a number'),
        ("reducer", {"gap": {"min": "13"}}, ["gap.min", "gap.max"], "13 is above “Largest gap”"),
        ("reducer", {"clearance": {"max": None}}, ["clearance.max"], "“Most clearance” is missing"),
        ("reducer", {"rings": {"inner_diameter": None}}, ["rings.inner_diameter"], "is needed"),
        ("reducer", {"rings": {"fine": {"seats": "1"}}}, ["rings.fine.seats"], "“Seats” = 1"),
        ("reducer", {"thermal": {"min": "0", "max": "9"}}, ["thermal"], "Give “Tolerance stack”"),
        ("from-chain", {"gap": {"general_tolerance": None}}, ["gap.chain"], "row 7"),
        ("carrier", {"carrier": {"planets": "6"}}, ["carrier.measurements"], "no row for bore 6"),
        (
            "bevel-gear",
            {"error": {"links": [{"coefficient": "1", "tolerance": "-1"}]}},
            ["error.links.0.tolerance"],
            "“Tolerance” = -1 must not be negative",
        ),
    ],
)
def test_an_error_names_its_fields(server, name, changes, keys, message):
    (fault,) = verdict(server, name, **changes)["faults"]
    assert fault["keys"] == keys and message in fault["message"]


def test_one_remedy_removes_all_that_a_new_style_has_no_use_for(server):
    (remedy,) = verdict(server, "reducer", rings={"style": "pockets"})["remedies"]
    keys = ("rings.bolt", "rings.bolt_circle", "rings.slots_in", "load.bolt_grade")
    assert remedy["keys"] == dict.fromkeys(keys)


def test_a_refusal_comes_before_its_remedies_are_sought(server, monkeypatch):
    draft = server.draft("reducer", gap={"min": "1", "max": "1.8"})
    assert server.json("/answers/remedies", draft)["remedies"]
    monkeypatch.setattr("parametric.rings.sizing.remedies.remedies", None)
    assert "too thin" in server.json("/answers/verdict", draft)["cause"]


def test_work_stops_when_its_own_page_asks_anew():
    turns = Turns()
    with turns.taken("a", 1):
        with turns.taken("b", 5):
            pass
        tell("Going on")
        with turns.taken("a", 2):
            pass
        with pytest.raises(Superseded):
            tell("Going on")


def test_a_question_that_was_overtaken_is_not_answered(server):
    draft = server.draft("reducer")
    assert server.json("/answers/verdict", draft, page="p", turn=8)["state"] == "sized"
    assert server.json("/answers/verdict", draft, page="p", turn=7) == {"superseded": True}


def test_a_comma_that_may_mark_thousands_is_not_guessed(server):
    (fault,) = verdict(server, "pockets-in-bore", load={"axial_force": "30,000"})["faults"]
    assert fault["keys"] == ["load.axial_force"] and "30.000 or 30000" in fault["message"]
    assert verdict(server, "pockets-in-bore", clearance={"min": "0,105"})["state"] == "sized"


def test_the_long_tables_follow_the_verdict(server):
    draft = server.draft("reducer")
    first, working = (server.json(f"/answers/{each}", draft) for each in ("verdict", "working"))
    assert first["summary"] == working["summary"]
    for title in ("What a tolerance costs", "Setting chart"):
        assert title in str(working) and title not in str(first)
