"""Sizes a washer pair by the method of Shoobidov, Kovalevsky and Mamasobirov, "Analysis of methods
for compensation of differences of inter-axial distance in a cone transmission"."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from parametric.core.explanation import Explanation
from parametric.core.family import Part, Placement, Sizing
from parametric.core.units import round_up, trimmed
from parametric.errors import InfeasibleError
from parametric.geometry.curves import polar
from parametric.geometry.turning import spread_for
from parametric.washers import shapes, wording
from parametric.washers.design import PAPER_DISPERSION, STEEPEST_TAPER, ErrorBudget, WasherDesign
from parametric.washers.kinematics import Linkage
from parametric.washers.layout import GRIP_ANGLES, Washer, division_error, lay_out

STANDARD_TAPERS = (Fraction(2, 1000), Fraction(3, 1000), Fraction(5, 1000))
# The offsets at which a build is assembled and measured: shares of the reach, and directions.
TRIALS = (
    (0, 0),
    (0.1, 20),
    (0.25, 75),
    (0.4, 130),
    (0.5, 180),
    (0.6, 215),
    (0.75, 270),
    (0.9, 320),
    (1, 45),
)


@dataclass(frozen=True)
class WasherSizing(Sizing):
    design: WasherDesign
    total_error: float | None
    required: float
    radius: Fraction
    washer: Washer

    @property
    def reach(self) -> float:
        return float(2 * self.radius * self.washer.taper)

    @property
    def linkage(self) -> Linkage:
        washer = self.washer
        return Linkage(float(self.radius), float(washer.taper), float(2 * washer.thickness))

    @property
    def psi(self) -> float:
        """The paper's 2 asin(t″ / reach)."""
        return 180 - 2 * spread_for(self.required, self.reach / 2)

    @property
    def phi(self) -> float:
        return 180 - self.psi / 2

    @property
    def tilt(self) -> float:
        """Of the shaft, at the required compensation."""
        return self.linkage.cancelling(self.required).tilt

    @property
    def division_error(self) -> float:
        return division_error(self.radius, self.washer.taper, self.washer.scale.division)

    @property
    def taper_error(self) -> float:
        """At the apex, with both washers at the limit of the taper's tolerance."""
        return float(2 * self.radius * self.washer.taper_tolerance)

    def spigot_play(self, tilt: float) -> float | None:
        """How far the spigot's far end swings, about the pivot in the middle of the pair."""
        length = self.design.gear.spigot_length
        return (
            None
            if length is None
            else (length + self.washer.thickness) * math.sin(math.radians(tilt))
        )

    def figures(self) -> dict[str, Any]:
        washer = self.washer
        poses = (self.linkage.cancelling(polar(share * self.reach, way)) for share, way in TRIALS)
        return {
            "taper": float(washer.taper),
            "radius": float(self.radius),
            "reach": self.reach,
            "total_error": self.total_error,
            "required": self.required,
            "psi": self.psi,
            "phi": self.phi,
            "tilt": self.tilt,
            "reach_used": self.required / self.reach,
            "division": washer.scale.division,
            "division_error": self.division_error,
            "taper_tolerance": float(washer.taper_tolerance),
            "taper_error": self.taper_error,
            "spigot_play": self.spigot_play(self.tilt),
            "outer_diameter": float(washer.outer_diameter),
            "inner_diameter": float(washer.inner_diameter),
            "thickness": float(2 * washer.thickness),
            "thickest": washer.thickest,
            "thinnest": washer.thinnest,
            "scale_marks": len(washer.scale.angles()),
            "turning_notches": len(GRIP_ANGLES),
            "trials": [
                {
                    "angles": list(p.angles),
                    "height": p.height,
                    "tilt": p.tilt,
                    "shift": [p.shift.real, p.shift.imag],
                }
                for p in poses
            ],
        }

    def promise(self) -> str:
        show = self.design.units.show
        return (
            f"Any apex offset up to {show(self.reach)}, in any direction, can be cancelled; "
            f"{show(self.required, 3)} is required."
        )

    def explain(self) -> Explanation:
        return wording.explain(self)

    def parts(self) -> tuple[Part, ...]:
        return (shapes.part(self.washer),)

    def placements(self) -> tuple[Placement, ...]:
        return shapes.neutral(self.washer)


def total_error(budget: ErrorBudget) -> float:
    """Equations 3 and 4, times the paper's factor for elastic deflection."""
    squares = sum((link.coefficient * link.tolerance) ** 2 for link in budget.links or ())
    dispersion = budget.dispersion or PAPER_DISPERSION
    return (budget.deflection_factor or 1) * math.sqrt(
        (budget.base or 0) ** 2 + dispersion**2 * squares
    )


def taper_remedy(distance: float, radius: Fraction) -> str:
    """Names the taper that would reach so far."""
    least = Fraction(distance) / (2 * radius)
    taper = next((t for t in STANDARD_TAPERS if t >= least), round_up(least, Fraction(1, 10_000)))
    if taper > STEEPEST_TAPER:
        return (
            f"That takes a taper of {trimmed(taper)}, above the limit of {trimmed(STEEPEST_TAPER)}"
        )
    return f"Washers with taper = {trimmed(taper)} would reach it"


def size(design: WasherDesign) -> WasherSizing:
    error, required = None, design.error.required
    if required is None:
        error = total_error(design.error)
        required = Fraction(error) + 2 * design.gear.axis_tolerance
    radius = design.gear.apex_distance + design.washers.thickness / 2
    tapers = STANDARD_TAPERS if design.washers.taper is None else (design.washers.taper,)
    taper = next((taper for taper in tapers if 2 * radius * taper >= required), None)
    if taper is None:
        raise InfeasibleError(
            f"{design.units.show(required, 3)} must be compensated, beyond the reach of "
            f"{design.units.show(2 * radius * tapers[-1])} at a taper of {trimmed(tapers[-1], 6)}. "
            f"{taper_remedy(float(required), radius)}."
        )
    sizing = WasherSizing(
        design, (), error, float(required), radius, lay_out(design, radius, taper)
    )
    return replace(sizing, warnings=tuple(_warnings(sizing)))


def _warnings(sizing: WasherSizing) -> Iterator[str]:
    washer, design = sizing.washer, sizing.design
    show, allowed = design.units.show, design.gear.axis_tolerance
    if layer := design.process.layer_height:
        wedge = washer.thickest - washer.thinnest
        yield (
            f"printed in layers of {show(layer)}, the slope of {show(wedge, 3)} becomes about "
            f"{math.ceil(wedge / layer)} terraces, each {show(layer / math.tan(washer.taper), 1)} "
            f"wide. One layer across the washer moves the apex by "
            f"{show(sizing.radius * layer / washer.outer_diameter, 3)}: use them for a trial "
            "fit only."
        )
    if washer.taper > STANDARD_TAPERS[-1]:
        yield (
            f"the taper is steeper than the paper's series, and tilts the shaft by up to "
            f"{trimmed(math.degrees(2 * washer.taper), 2)}°. Check the shaft angle and the "
            "bolts' seats."
        )
    if allowed and sizing.division_error > allowed:
        yield (
            f"one division of the scale moves the apex by {show(sizing.division_error, 3)}, more "
            f"than the axis tolerance of {show(allowed)}. Read between the marks, and measure "
            "again."
        )
    if allowed and sizing.taper_error > allowed:
        yield (
            f"the taper's tolerance can move the apex by {show(sizing.taper_error, 3)}, more than "
            f"the axis tolerance of {show(allowed)}. Tighten washers.taper_tolerance."
        )
