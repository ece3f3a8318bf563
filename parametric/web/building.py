"""Builds for the page, in the background, and keeps the last few to be downloaded."""

import secrets
import shutil
import tempfile
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from parametric.core.names import safe_stem
from parametric.core.sizing import Sizing
from parametric.core.timestamp import NO_DATE, timestamp
from parametric.errors import InputError, ShimlessError
from parametric.web.faults import without_origin

if TYPE_CHECKING:
    from parametric.builds.kept import KeptBuilder

MOST_KEPT = 4
STAGES = (
    "Loading the CAD kernel",  # which the first build waits for
    "Modelling",
    "Exporting",
    "Verifying",
    "Writing the report",
    "Moving the files in",
    "Packing",
)


@dataclass
class Job:
    folder: Path
    stem: str
    stage: str = STAGES[0]
    outcome: dict[str, Any] | None = None
    files: list[str] = field(default_factory=list)
    ended: threading.Event = field(default_factory=threading.Event)

    def hear(self, stage: str) -> None:
        """Lesser steps, such as reading a table's rows, would set the progress back."""
        if stage in STAGES:
            self.stage = stage

    def to_json(self) -> dict[str, Any]:
        share = (STAGES.index(self.stage) + 1) / (len(STAGES) + 1)
        return {"stage": self.stage, "share": share, "stem": self.stem, "outcome": self.outcome}

    @property
    def archive(self) -> Path:
        return self.folder / "build.zip"

    @property
    def parts(self) -> Path:
        return self.folder / "build"


class Workshop:
    def __init__(self) -> None:
        self._home = Path(tempfile.mkdtemp(prefix="shimless-"))
        self._jobs: dict[str, Job] = {}
        self._builder: KeptBuilder | None = None
        self._guard, self._closed = threading.RLock(), False
        self._queue = ThreadPoolExecutor(1)

    def warm_up(self) -> "KeptBuilder":
        """Begins to load the CAD kernel, in a process of its own."""
        from parametric.builds.kept import KeptBuilder

        with self._guard:
            if self._closed:
                raise InputError("Shimless is stopping. Start it again.")
            self._builder = self._builder or KeptBuilder()
            self._builder.warm_up()
            return self._builder

    def start(self, sizing: Sizing) -> str:
        """The name by which to ask after the build."""
        name = secrets.token_hex(8)
        job = Job(self._home / name, safe_stem(sizing.design.name))
        with self._guard:
            done = [name for name, each in self._jobs.items() if each.outcome]
            if len(self._jobs) - len(done) >= MOST_KEPT:
                raise InputError("Several builds are waiting. Try again when they are done.")
            for old in map(self._jobs.pop, done[: 1 - MOST_KEPT]):
                shutil.rmtree(old.folder, ignore_errors=True)
            self._jobs[name] = job
            self._queue.submit(self._run, job, sizing).add_done_callback(lambda _: job.ended.set())
        return name

    def job(self, name: str) -> Job:
        if job := self._jobs.get(name):
            return job
        raise InputError("That build is no longer kept. Build again.")

    def close(self) -> None:
        with self._guard:
            self._closed = True
            if self._builder:
                self._builder.close()
        self._queue.shutdown(cancel_futures=True)
        shutil.rmtree(self._home, ignore_errors=True)

    def _run(self, job: Job, sizing: Sizing) -> None:
        try:
            built = self.warm_up().build(sizing, job.parts, progress=job.hear)
            job.hear("Packing")
            job.files = _pack(job.parts, job.archive)
        except ShimlessError as error:
            job.outcome = {"error": without_origin(str(error))}
        except Exception as error:  # the page must hear of it, and go on
            job.outcome = {"error": unexpected(error)}
        else:
            job.outcome = {
                "verdict": built.verification.verdict(),
                "warnings": [line for line in built.warnings if line not in sizing.warnings],
                "files": job.files,
                "report": built.to_json()["report"],
                "bytes": job.archive.stat().st_size,
            }


def unexpected(error: Exception) -> str:
    cause = str(error).strip().rpartition("\n")[2]
    return f"Internal error ({type(error).__name__}: {cause}). Please report it with the design."


def _pack(folder: Path, archive: Path) -> list[str]:
    names = sorted(path.name for path in folder.iterdir())
    with zipfile.ZipFile(archive, "w") as packed:
        for name in names:
            member = zipfile.ZipInfo(name, max(timestamp(), NO_DATE).timetuple()[:6])
            member.external_attr = 0o644 << 16
            packed.writestr(member, (folder / name).read_bytes(), zipfile.ZIP_DEFLATED, 1)
    return names
