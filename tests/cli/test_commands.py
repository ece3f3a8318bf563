import os
import subprocess
import sys
from contextlib import suppress

import pytest

import parametric
from parametric.cli import terminal
from parametric.core.explanation import Explanation, TextTable
from tests.support.designs import TEMPLATES, template
from tests.support.loads import RIGID_REDUCER
from tests.support.programs import SHIMLESS, run

REDUCER, WASHERS, CARRIER = map(template, ("reducer", "bevel-gear", "carrier"))
COMMON = "format kind name warnings"


def test_new_lists_the_templates(shimless):
    done = shimless("new")
    assert (done.code, [name for name in TEMPLATES if name not in done.out]) == (0, [])


@pytest.mark.parametrize("name", TEMPLATES)
def test_what_new_writes_can_be_sized(shimless, name):
    assert shimless("new", name, "my designs/box.toml").code == 0
    done = shimless("size", "my designs/box.toml")
    assert (done.code, parametric.size(template(name)).promise() in done.out) == (0, True)


def test_new_overwrites_nothing(shimless, write, tmp_path):
    table = write("mine", "carrier.csv")
    done = shimless("new", "carrier")
    assert (done.code, "already exists" in done.err) == (2, True)
    assert (list(tmp_path.iterdir()), table.read_text()) == ([table], "mine")


def test_size_explains_itself(shimless):
    done = shimless("size", RIGID_REDUCER)
    lines = [" ".join(line.split()) for line in done.out.splitlines()]
    assert "12.312 to 12.390 4 35.6° 12.202 0.100 to 0.198" in lines
    for start in (
        "Positions N 10",
        "Step 0.078 mm",
        "True worst case 0.1 to 0.198 mm",
        "Replaces 10 shims",
        "Seating window ±",
    ):
        assert any(line.startswith(start) for line in lines)
    assert done.err.startswith("Warning: ")


@pytest.mark.parametrize(
    ("arguments", "keys"),
    [
        (("size", REDUCER), f"{COMMON} clearance stages"),
        (("size", WASHERS), f"{COMMON} taper radius reach total_error required psi phi"),
        (("size", CARRIER), f"{COMMON} eccentricity suspects bores"),
        (("set", REDUCER, "--gap", "12,4"), "positions angles height clearance"),
        (("set", WASHERS, "--offset", "-0.2", "-0,1"), "angles psi phi tilt residual"),
        (
            ("chain", template("from-chain").with_suffix(".csv"), "--general", "m"),
            "nominal mean worst_case rss contributions",
        ),
    ],
)
def test_json_is_one_object_with_the_fixed_keys(shimless, arguments, keys):
    done = shimless(*arguments, "--json")
    assert (done.code, set(keys.split()) - set(done.json)) == (0, set())
    assert shimless(*arguments).out.strip()


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (("set", REDUCER, "--gap", "13"), 1, "out of range"),
        (("set", WASHERS, "--offset", "2", "0"), 1, "taper = 0.0082"),
        (("set", REDUCER, "--gap", "nan"), 2, "--gap 'nan' is not a number"),
        (("set", REDUCER), 2, "--gap GAP"),
        (("set", REDUCER, "--offset", "0", "0"), 2, "--gap GAP"),
        (("set", WASHERS, "--as-built", REDUCER), 2, "is for stepped rings"),
        (("set", CARRIER, "--gap", "1"), 2, "`shimless size` gives its settings"),
        (("size", "nothing.toml"), 2, "nothing.toml: no such file"),
        (("size", "."), 2, "is not a file"),
        (("size",), 2, "Missing argument"),
        (("build", REDUCER, "--only", "stp"), 2, 'no output "stp"'),
        (("build", REDUCER, "-o", REDUCER), 2, "is a file"),
        (("build", REDUCER, REDUCER), 2, "Give each its own name"),
        (("verify", "."), 2, "has no manifest.json"),
    ],
)
def test_a_failure_is_one_line_and_an_exit_code(shimless, arguments, code, words):
    done = shimless(*arguments, "--json")
    assert (done.code, done.json["exit"], done.err.count("\n")) == (code, code, 1)
    assert words in done.err


def test_a_fault_of_ours_is_no_traceback_either(shimless, monkeypatch):
    monkeypatch.setattr(parametric, "size", lambda design: 1 / 0)
    done = shimless("size", REDUCER)
    assert (done.code, done.err.count("\n"), "internal error" in done.err) == (70, 1, True)


def test_size_and_set_import_no_cad_and_no_numpy():
    for arguments in (("size", REDUCER), ("set", REDUCER, "--gap", "12.4")):
        log = run(sys.executable, "-X", "importtime", "-m", "parametric", *arguments).stderr
        imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
        assert "parametric.rings.bolted.face" in imported
        assert imported.isdisjoint({"cadquery", "OCP", "trimesh", "ezdxf", "numpy"})


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_build_shows_progress_on_a_terminal_and_ends_with_a_summary(tmp_path):
    screen, terminal = os.openpty()
    command = [*SHIMLESS, "build", REDUCER, "--only", "stl"]
    environment = {**os.environ, "TERM": "xterm"}
    process = subprocess.Popen(
        command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, stderr=terminal
    )
    os.close(terminal)
    shown = b""
    with suppress(OSError):  # how Linux says that the other end has closed
        while more := os.read(screen, 4096):
            shown += more
    os.close(screen)
    summary = process.communicate()[0].decode()
    assert b"reducer: Verifying" in shown
    assert all(
        words in summary for words in ("Verified: all", "Written to out/reducer", "reducer-base")
    )


def test_a_table_that_fits_is_laid_out_as_rich_does_it(capsys, monkeypatch):
    rows = tuple((f"{n} 垫片", "x" * (n % 7)) for n in range(60))
    explanation = Explanation("Kit", tables=(TextTable("Chart", ("Gap", "Fit"), rows),))
    terminal.explain(explanation)
    own = capsys.readouterr().out
    monkeypatch.setattr(terminal, "_plain_table", lambda *_: None)
    terminal.explain(explanation)
    assert own == capsys.readouterr().out
