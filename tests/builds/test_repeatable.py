import pytest

import parametric
from tests.support.designs import TEMPLATES, rings_with, template
from tests.support.meshes import manifest_of
from tests.support.programs import SHIMLESS, run


def test_every_template_builds_again_from_its_manifest_to_the_same_bytes(built, tmp_path):
    manifests = [built / name / "manifest.json" for name in reversed(TEMPLATES)]
    run(*SHIMLESS, "build", *manifests, "-o", tmp_path, PYTHONHASHSEED="12345", TZ="Asia/Tokyo")
    for name in TEMPLATES:
        assert manifest_of(tmp_path / name)["checksums"] == manifest_of(built / name)["checksums"]
        assert manifest_of(tmp_path / name) == manifest_of(built / name)


def test_source_date_epoch_dates_the_files(monkeypatch, tmp_path):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    folder = parametric.build(
        rings_with(2, name="r"), tmp_path / "out", only=["step", "drawings"]
    ).folder
    for suffix, date in (
        ("step", b"2023-11-14T22:13:20"),
        ("pdf", b"D:20231114221320"),
        ("dxf", b"2023-11-14"),
    ):
        assert date in (folder / f"r-base.{suffix}").read_bytes()


def test_a_bad_source_date_epoch_is_refused(monkeypatch, tmp_path):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    with pytest.raises(parametric.InputError, match="SOURCE_DATE_EPOCH"):
        parametric.build(template("reducer"), tmp_path)
