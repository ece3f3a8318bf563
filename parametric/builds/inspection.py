"""The worker's side of a build: all that needs trimesh."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from shapely.errors import GEOSException
from trimesh import Trimesh

from parametric.builds.manifest import Manifest
from parametric.builds.shop import check_drawings
from parametric.cad.three_mf import write_3mf
from parametric.core.checks import Check
from parametric.errors import InputError
from parametric.families import FAMILIES
from parametric.measure.assembly import Place, placing, stacking
from parametric.measure.meshes import (
    MeshPart,
    same_mesh,
    shared_mesh,
    soundness,
    step_agrees,
    volume_allowance,
)
from parametric.measure.step import StepFacts


def convert_to_3mf(stl: Path, name: str, target: Path, layer: float | None) -> None:
    if (mesh := shared_mesh(stl)) is not None:
        write_3mf(mesh, name, target, layer)
        shared_mesh(target)  # read back now, while the next part is still being meshed


def inspect_meshes(
    manifest: Manifest, paths: dict[str, list[Path]], folder: Path | None = None
) -> list[Check]:
    """With the build's folder, its drawings are held against the meshes too."""
    checks: list[Check] = []
    measured = []
    for part in manifest.parts:
        sound = []
        for path in paths[part.name]:
            mesh = shared_mesh(path)
            found = [Check.holds(part.name, "file can be read", path.name, mesh is not None)]
            if mesh is not None:
                found += soundness(part.name, path.name, mesh)
                if all(check.passed for check in found):
                    sound.append((path.name, mesh))
            checks += found
        if sound:
            measured.append(MeshPart(part.name, part.role, part.stage, sound[0][1]))
            checks += [same_mesh(part.name, *twin, sound[0][1]) for twin in sound[1:]]
    if len(measured) == len(manifest.parts):
        checks += _family_checks(manifest, measured)
        checks += check_drawings(folder, manifest, measured) if folder else ()
    return checks


def _family_checks(manifest: Manifest, parts: list[MeshPart]) -> list[Check]:
    family = FAMILIES[manifest.size["kind"]]
    try:
        return family.check(manifest.size, parts)
    except (KeyError, TypeError) as error:
        raise InputError(
            f"the manifest's targets are not whole ({error}). Build the design again."
        ) from None
    except (ValueError, IndexError, ZeroDivisionError, GEOSException, np.linalg.LinAlgError):
        return [
            Check.holds(
                ", ".join(p.name for p in parts), "shapes are those of the manifest", "", False
            )
        ]


def inspect_steps(
    manifest: Manifest, paths: dict[str, list[Path]], steps: dict[str, StepFacts | None]
) -> list[Check]:
    return list(_step_checks(manifest, paths, steps))


def _step_checks(
    manifest: Manifest, paths: dict[str, list[Path]], steps: dict[str, StepFacts | None]
) -> Iterator[Check]:
    meshes = {}
    for part in manifest.parts:
        mesh, file = shared_mesh(paths[part.name][0]), part.files.get("step")
        if file:
            yield Check.holds(part.name, "file can be read", file, steps[file] is not None)
        if mesh is not None:
            meshes[part.name] = mesh
            if file and (facts := steps[file]):
                yield from step_agrees(part.name, file, facts, mesh)
    if file := manifest.assembly:
        yield Check.holds("assembly", "file can be read", file, steps[file] is not None)
        if facts := steps[file]:
            yield from _assembly_checks(manifest, file, facts, meshes)


def _assembly_checks(
    manifest: Manifest, file: str, facts: StepFacts, meshes: dict[str, Trimesh]
) -> Iterator[Check]:
    placements = manifest.placements or []
    names = [p.part for p in placements] or [
        p.name for p in manifest.parts for _ in range(p.quantity)
    ]
    yield Check.holds("assembly", "solid is valid", file, facts.valid)
    yield Check.count("assembly", "count of solids", file, len(names), len(facts.volumes))
    if not set(names) <= set(meshes):
        return
    volume = sum(meshes[name].volume for name in names)
    allowance = sum(volume_allowance(meshes[name]) for name in names)
    yield Check.near("assembly", "volume", file, volume, sum(facts.volumes), allowance, "mm³")
    places = [Place(p.label, meshes[p.part], p.flipped, p.turn, p.offset) for p in placements]
    yield from placing(file, places, facts.corners)
    yield from stacking(places)
