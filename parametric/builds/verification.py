"""Verifies a build folder against the targets in its manifest."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from parametric.builds.folder import BuildFolder
from parametric.builds.manifest import MANIFEST, Manifest, checksum, read_manifest
from parametric.builds.older import with_placements
from parametric.builds.worker import Worker
from parametric.cad import kernel
from parametric.cad.stl import write_stl
from parametric.core.checks import YES_OR_NO, Check
from parametric.core.explanation import Explanation, TextTable
from parametric.core.progress import tell
from parametric.errors import InputError, VerificationError
from parametric.families import FAMILIES
from parametric.measure.step import Examined, StepFacts, read_step, step_facts
from parametric.version import FORMAT

INSPECTION = "parametric.builds.inspection"
SHOWN_FAILURES = 12


@dataclass(frozen=True)
class Verification:
    """Every measurement made on the files of one build."""

    checks: tuple[Check, ...]
    warnings: tuple[str, ...] = ()
    remedy: str = ""  # for G-code that fails: what to change in the slicer

    @property
    def failures(self) -> tuple[str, ...]:
        return tuple(check.describe() for check in self.checks if not check.passed)

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    def to_json(self) -> dict[str, Any]:
        """The object that `shimless verify --json` prints, and a manifest holds as `measured`."""
        return {
            "format": FORMAT,
            "warnings": list(self.warnings),
            "passed": self.passed,
            "failures": list(self.failures),
            "checks": [check.to_json() for check in self.checks],
            **({"remedy": self.remedy} if self.remedy else {}),
        }

    def explain(self) -> Explanation:
        groups: dict[str, list[Check]] = {}
        for check in self.checks:
            groups.setdefault(check.quantity, []).append(check)
        rows = tuple(
            (
                quantity[0].upper() + quantity[1:],
                f"{sum(check.passed for check in group)} of {len(group)}",
                _worst(group),
            )
            for quantity, group in groups.items()
        )
        table = TextTable("Measured on the files", ("Quantity", "Passed", "Worst case"), rows)
        return Explanation(self.verdict(), tables=(table,))

    def verdict(self) -> str:
        if self.passed:
            return f"Verified: all {len(self.checks)} measurements meet their targets."
        return f"{len(self.failures)} of {len(self.checks)} measurements miss their targets."

    def error(self, subject: str, remedy: str) -> VerificationError:
        lines = [f"{subject}: verification failed. {self.verdict()} {remedy}"]
        shown = len(self.failures) if self.remedy else SHOWN_FAILURES
        lines += [f"  {failure}" for failure in self.failures[:shown]]
        if (more := len(self.failures) - shown) > 0:
            lines.append(f"  and {more} more; --json lists them all")
        return VerificationError("\n".join(lines), self.failures)


def _worst(group: list[Check]) -> str:
    first = group[0]
    if first.unit in ("", YES_OR_NO):
        return ""
    if first.above is None or first.below is None:
        tightest = min(group, key=lambda c: c.deviation if c.above is None else -c.deviation)
        slack = tightest.below or tightest.above
        for_chords = f", give or take {tightest.show(slack)} for the mesh" if slack else ""
        return f"{tightest.show(tightest.measured)}, against {tightest.show_target()}{for_chords}"
    worst = max(group, key=lambda check: abs(check.deviation))
    if worst.unit == "mm":
        return (
            f"off by {abs(worst.deviation) * 1000:.3f} µm, of {(worst.above or 0) * 1000:g} allowed"
        )
    return f"off by {worst.show(abs(worst.deviation))}, of {worst.show(worst.above or 0)} allowed"


def opened(folder: Path) -> tuple[BuildFolder, Manifest]:
    """A folder with a whole build in it, which has solids to measure."""
    folder = folder.parent if folder.name.lower() == MANIFEST else folder
    built = BuildFolder(folder)
    built.settle()
    if not (built.path / MANIFEST).is_file():
        raise InputError(f"{folder}: has no {MANIFEST}. Give a folder that `shimless build` wrote.")
    manifest = read_manifest(built.path / MANIFEST)
    if str(manifest.size.get("kind")) not in FAMILIES:
        raise InputError(f"{folder / MANIFEST}: size.kind is not a known kind. Build it again.")
    if not all({"step", "stl", "3mf"} & set(part.files) for part in manifest.parts):
        raise InputError(f"{folder}: has no solids to measure. Build it with step, stl or 3mf.")
    return built, manifest


def verify_folder(folder: Path) -> Verification:
    built, manifest = opened(folder)
    present = [
        Check.holds(owner, "file is there", file, (built.path / file).is_file())
        for owner, file in manifest.files()
    ]
    with Worker() as worker, worker.scratch() as scratch:
        worker.submit(INSPECTION)
        tell("Measuring the files")
        manifest = with_placements(manifest)
        meshes = dict(mesh_files(built.path, manifest, scratch))
        checks = measure(built.path, manifest, meshes, worker)
    warnings = (*built.warnings, *changed(built.path, manifest, manifest.checksums))
    if manifest.assembly and manifest.placements is None:
        warnings += (
            f"the placing of the parts in {manifest.assembly} was not measured: the manifest does "
            "not record it, and its design no longer gives these sizes.",
        )
    return Verification((*present, *checks), warnings)


def mesh_files(folder: Path, manifest: Manifest, scratch: Path) -> Iterator[tuple[str, list[Path]]]:
    for index, part in enumerate(manifest.parts):
        paths = [folder / part.files[kind] for kind in ("stl", "3mf") if kind in part.files]
        if not paths:
            kernel.load("OCP")
            paths = [scratch / f"{index}-from-step.stl"]
            if (shape := read_step(folder / part.files["step"])) is not None:
                write_stl(shape, paths[0])
        yield part.name, paths


def changed(folder: Path, manifest: Manifest, names: Iterable[str]) -> Iterator[str]:
    for name in names:
        if (folder / name).is_file() and checksum(folder / name) != manifest.checksums.get(name):
            yield f"{name} has been changed since it was built."


def measure(
    folder: Path, manifest: Manifest, meshes: dict[str, list[Path]], worker: Worker
) -> list[Check]:
    """The meshes are measured by the worker, while the STEP files are read back here."""
    on_meshes = worker.submit(f"{INSPECTION}:inspect_meshes", manifest, meshes, folder)
    files = [part.files.get("step") for part in manifest.parts] + [manifest.assembly]
    examined: Examined = {}
    steps = {file: _facts(folder / file, examined) for file in files if file}
    on_steps = worker.submit(f"{INSPECTION}:inspect_steps", manifest, meshes, steps)
    return [*on_meshes.result(), *on_steps.result()]


def _facts(path: Path, examined: Examined) -> StepFacts | None:
    kernel.load("OCP")
    return step_facts(path, examined)
