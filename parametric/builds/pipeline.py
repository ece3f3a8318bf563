"""One build, from a sizing to a verified folder."""

import base64
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from parametric.builds.folder import BuildFolder, cause_of
from parametric.builds.manifest import MANIFEST, Manifest, PartEntry, checksum
from parametric.builds.verification import INSPECTION, Verification, measure
from parametric.builds.worker import Worker
from parametric.cad import kernel
from parametric.cad.step_assembly import assembly_step
from parametric.cad.stl import write_stl
from parametric.core.checks import CHORD_TOLERANCE
from parametric.core.explanation import Explanation, TextTable
from parametric.core.memory import is_out_of_memory
from parametric.core.names import safe_stem
from parametric.core.progress import tell
from parametric.core.shop_tables import ShopTables
from parametric.core.sizing import ASSEMBLY, Part, Sizing
from parametric.core.timestamp import source_date
from parametric.errors import InputError
from parametric.families import FAMILIES
from parametric.version import FORMAT, __version__

OUTPUTS = ("step", "stl", "3mf", "drawings", "report")
SHEET_FORMATS = ("dxf", "pdf", "svg")
DRAW = "parametric.builds.drawings:draw"
REPORT = "parametric.builds.report:write_report"


@dataclass(frozen=True)
class Build:
    """A verified build folder."""

    folder: Path
    sizing: Sizing
    verification: Verification
    warnings: tuple[str, ...]
    _manifest: Manifest

    def to_json(self) -> dict[str, Any]:
        """The object that `shimless build --json` prints: the manifest, and where it is."""
        manifest = self._manifest.model_dump(mode="json")
        return {**manifest, "folder": str(self.folder), "warnings": list(self.warnings)}

    def explain(self) -> Explanation:
        kinds: dict[str, list[str]] = {}
        for _, file in (*self._manifest.files(), ("", MANIFEST)):
            stem, _, suffix = file.rpartition(".")
            kinds.setdefault(stem, []).append(f".{suffix}")
        rows = tuple((stem, " ".join(suffixes)) for stem, suffixes in kinds.items())
        summary = (
            self.sizing.summary(),
            self.sizing.promise(),
            self.verification.verdict(),
        )
        written = TextTable(f"Written to {self.folder}", ("File", "Formats"), rows)
        return Explanation("\n".join(summary), tables=(written,))


def build_folder(sizing: Sizing, folder: Path, outputs: Collection[str], worker: Worker) -> Build:
    source_date()  # refuses a bad value before any work is done
    manifest = planned(sizing, outputs)
    target = BuildFolder(folder)
    try:
        target.check_room_for(file for _, file in manifest.files())
        with worker.scratch() as staging:
            verification = _make(sizing, manifest, staging, worker)
            tell("Moving the files in")
            target.publish(staging)
    except OSError as error:
        if is_out_of_memory(error):
            raise
        raise InputError(
            f"{folder}: cannot be written ({cause_of(error)}). Free some space there and in the "
            "temporary folder, close its files or choose another folder; any earlier build in it "
            "is untouched."
        ) from None
    warnings = (*sizing.warnings, *verification.warnings, *target.warnings)
    return Build(folder, sizing, verification, warnings, manifest)


def planned(sizing: Sizing, outputs: Collection[str]) -> Manifest:
    """The manifest, all but what can be known only afterwards."""
    stem = safe_stem(sizing.design.name)
    sheets = SHEET_FORMATS if "drawings" in outputs else ()
    tables = FAMILIES[sizing.design.kind].shop_tables(sizing) if sheets else ShopTables()

    def files(part: Part) -> dict[str, str]:
        own, drawing = f"{stem}-{part.name}", f"{stem}-{part.drawing or part.name}"
        names = {kind: f"{own}.{kind}" for kind in ("step", "stl", "3mf") if kind in outputs}
        if sheets:
            names |= {kind: f"{drawing}.{kind}" for kind in sheets}
            names |= {"cam": f"{own}-cam.dxf", "inspection": f"{drawing}-inspection.csv"}
        return names | ({"points": f"{own}-points.csv"} if part.name in tables.points else {})

    return Manifest(
        format=FORMAT,
        version=__version__,
        design=sizing.design.to_json(),
        tables={table.name: base64.b64encode(table.data) for table in sizing.design.tables()},
        size=sizing.to_json(),
        parts=[
            PartEntry(name=p.name, role=p.role, stage=p.stage, quantity=p.quantity, files=files(p))
            for p in sizing.parts()
        ],
        assembly=f"{stem}-{ASSEMBLY}.step" if "step" in outputs else None,
        placements=list(sizing.placements()),
        assembly_drawing={kind: f"{stem}-{ASSEMBLY}.{kind}" for kind in sheets},
        as_built=f"{stem}-as-built.csv" if tables.as_built else None,
        report=f"{stem}-report.html" if "report" in outputs else None,
        chord_tolerance=CHORD_TOLERANCE,
        measured={},
        checksums={},
    )


def _make(sizing: Sizing, manifest: Manifest, staging: Path, worker: Worker) -> Verification:
    tasks = []
    if manifest.assembly_drawing:
        tasks.append(worker.submit(DRAW, sizing, manifest, staging))
    tasks.append(worker.submit(REPORT.partition(":")[0] if manifest.report else INSPECTION))
    tell("Loading the CAD kernel")
    kernel.load()
    tell("Modelling")
    solids = FAMILIES[sizing.design.kind].model(sizing)
    tell("Exporting")
    meshes = {}
    for part in manifest.parts:
        # Every build is measured on an STL, whether or not that is kept.
        stl = staging / part.files.get("stl", f"{part.name}.stl")
        write_stl(solids[part.name].wrapped, stl)
        meshes[part.name] = [stl]
        if file := part.files.get("3mf"):
            meshes[part.name].append(staging / file)
            conversion = (stl, Path(file).stem, staging / file, manifest.layer_height)
            tasks.append(worker.submit(f"{INSPECTION}:convert_to_3mf", *conversion))
    _write_steps(sizing, manifest, solids, staging)
    tell("Verifying")
    checks = measure(staging, manifest, meshes, worker)
    warnings = [warning for task in tasks for warning in task.result() or ()]
    verification = Verification(tuple(checks), tuple(warnings))
    if not verification.passed:
        raise verification.error(sizing.design.origin, "Nothing was written; please report this.")
    if manifest.report:
        tell("Writing the report")
        arguments = (sizing, manifest, verification, meshes, staging)
        worker.submit(REPORT, *arguments).result()
    manifest.measured = verification.to_json()
    manifest.checksums = {file: checksum(staging / file) for _, file in manifest.files()}
    (staging / MANIFEST).write_bytes(manifest.text().encode())
    return verification


def _write_steps(sizing: Sizing, manifest: Manifest, solids: dict[str, Any], staging: Path) -> None:
    from parametric.cad.step import part_step

    if manifest.assembly is None:
        return
    colours, parts = sizing.colours(), {}
    for part in manifest.parts:
        path = staging / part.files["step"]
        parts[part.name] = part_step(path.stem, solids[part.name], colours[part.name])
        path.write_bytes(parts[part.name])
    path = staging / manifest.assembly
    path.write_bytes(assembly_step(path.stem, parts, sizing.placements()))
