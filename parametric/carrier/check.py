"""Measures the exported bushes, and nests them at the set angles in the fitted bores."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from parametric.carrier.correction import CHEEKS, local_error
from parametric.core.checks import MICRON, Check
from parametric.geometry.curves import polar
from parametric.measure.meshes import MeshPart
from parametric.measure.surfaces import Circle, Surface, diameter_checks, fit_circle

BESIDE_THE_BORE = 0.2  # nearer to it than any mark but the zero mark comes
ON_THE_WALL = 0.05


def check(size: Mapping[str, Any], parts: Sequence[MeshPart]) -> list[Check]:
    by_role = {part.role: part for part in parts}
    checks: list[Check] = []
    offsets = []
    for target in size["bushes"]:
        part = by_role[target["role"]]
        surface = Surface(part.mesh)
        outside, bore = map(fit_circle, surface.outlines)
        offsets.append(bore.centre - outside.centre)
        checks += diameter_checks(part.name, outside, bore, target)
        checks += [
            Check.near(part.name, "length", "", target["length"], part.mesh.bounds[1, 2], MICRON),
            Check.near(
                part.name, "eccentricity", "", size["eccentricity"], abs(offsets[-1]), MICRON
            ),
            *(_upright(part, name, wall) for name, wall in (("outside", outside), ("bore", bore))),
            _zero_mark(part.name, surface, bore, offsets[-1]),
        ]
    for bore_target in size["bores"]:
        checks += _pins(bore_target, offsets, size["style"])
    return checks


def _upright(part: MeshPart, name: str, wall: Circle) -> Check:
    """The circle was found on the flat face; the wall must end on it at the top too."""
    x, y, z = part.mesh.vertices.T
    off = np.abs(np.abs(x + 1j * y - wall.centre) - wall.radius)[z > z.max() - MICRON]
    departure = max(off.min(), off[off < ON_THE_WALL].max(initial=0.0))
    return Check.near(part.name, "wall's lean", name, 0, departure, MICRON)


def _zero_mark(name: str, surface: Surface, bore: Circle, offset: complex) -> Check:
    way = offset / abs(offset) * (bore.radius + BESIDE_THE_BORE)
    marked, opposite = surface.heights_at(np.array([bore.centre + way, bore.centre - way]))
    return Check.holds(name, "zero mark is where the bore is offset", "", 0 < marked < opposite)


def _pins(bore: Mapping[str, Any], offsets: list[complex], style: str) -> Iterator[Check]:
    for cheek in CHEEKS:
        # The far cheek's bushes go in turned over about X.
        arms = offsets if cheek == "left" else [offset.conjugate() for offset in offsets]
        turned = zip(arms, bore[f"{cheek}_angles"], strict=True)
        pin = complex(*bore[cheek]) + sum(arm * polar(1, angle) for arm, angle in turned)
        error, where = local_error(pin, complex(*bore["target"])), f"bore {bore['bore']}, {cheek}"
        if style == "double":
            yield Check.near(
                "bushes", "pin's distance from its target", where, 0, abs(error), MICRON
            )
        else:
            remainder = bore[f"{cheek}_after"][0]
            yield Check.near("bush", "pin's tangential error", where, 0, error.imag, MICRON)
            yield Check.near("bush", "pin's radial remainder", where, remainder, error.real, MICRON)
