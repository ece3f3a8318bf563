import io
import zipfile
from types import SimpleNamespace

import pytest

from parametric.builds.kept import KeptBuilder
from parametric.web.building import MOST_KEPT, Job


@pytest.fixture
def folders(monkeypatch):
    """Stands in for the kernel, and lists the folders that it was given."""

    def build(_, sizing, folder, progress):
        folder.mkdir(parents=True)
        (folder / "report.html").write_text(sizing.design.name)
        given.append(folder)
        verification = SimpleNamespace(verdict=lambda: "Verified")
        return SimpleNamespace(
            verification=verification, warnings=(), to_json=lambda: {"report": 0}
        )

    given = []
    monkeypatch.setattr(KeptBuilder, "warm_up", lambda _: None)
    monkeypatch.setattr(KeptBuilder, "build", build)
    return given


def built(server, draft):
    build = server.json("/builds", draft)["id"]
    assert server.outcome(build)["files"] == ["report.html"]
    return build


def test_only_the_last_few_builds_take_up_the_disk(server, folders):
    draft = server.draft("bevel-gear")
    first, second, *_ = [built(server, draft) for _ in range(MOST_KEPT + 1)]
    assert [folder.exists() for folder in folders] == [False, *[True] * MOST_KEPT]
    assert "Build again" in server.json(f"/builds/{first}/zip")["error"]
    with zipfile.ZipFile(io.BytesIO(server.send(f"/builds/{second}/zip")[2])) as archive:
        assert archive.read("report.html") == b"bevel-gear"


def test_a_builds_own_files_alone_are_served_and_as_strangers_to_the_page(server, folders):
    place = f"/files/{server.token}/{built(server, server.draft('bevel-gear'))}"
    status, headers, _ = server.send(f"{place}/report.html", token=None)
    assert status == 200 and headers["Content-Security-Policy"].startswith("sandbox allow-scripts")
    assert "allow-same-origin" not in headers["Content-Security-Policy"]
    for name in ("..", "..%5Cbuild.zip", "other.html"):
        assert server.send(f"{place}/{name}")[0] == 404


def test_a_users_name_is_made_harmless_for_the_download(server, folders):
    draft = server.draft("bevel-gear")
    draft["entries"]["name"] = '../Вал "2"'
    disposition = server.send(f"/builds/{built(server, draft)}/zip")[1]["Content-Disposition"]
    assert disposition.endswith("filename*=UTF-8''%D0%92%D0%B0%D0%BB-2.zip")


def test_a_lesser_step_does_not_set_the_progress_back(tmp_path):
    job, shown = Job(tmp_path, "gearbox"), []
    for stage in ("Modelling", "Reading row 5", "Verifying"):
        job.hear(stage)
        shown.append((job.to_json()["stage"], job.to_json()["share"]))
    assert shown == [("Modelling", 2 / 8), ("Modelling", 2 / 8), ("Verifying", 4 / 8)]
