"""Fits a carrier's bores to its readings, and sizes the bushes that correct them."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from parametric.carrier import correction, shapes, wording
from parametric.carrier.blunders import Screening, screen
from parametric.carrier.correction import CHEEKS, Seat
from parametric.carrier.design import CarrierDesign
from parametric.carrier.fit import Centres
from parametric.carrier.layout import Bush, lay_out, loosest
from parametric.carrier.readings import read_readings
from parametric.core.explanation import Explanation
from parametric.core.family import Part, Placement, Sizing
from parametric.core.units import Units, round_up
from parametric.errors import InfeasibleError
from parametric.geometry.curves import Point

ROUND_FIGURES = [Fraction(tenths, 10) for tenths in (10, 12, 15, 20, 25, 30, 40, 50, 60, 80)]
SMALLEST_ECCENTRICITY = Fraction(2, 100)


@dataclass(frozen=True)
class CarrierSizing(Sizing):
    design: CarrierDesign
    screening: Screening
    needed: float  # the least eccentricity that would do
    seats: tuple[Seat, ...]
    bushes: tuple[Bush, ...]

    @property
    def eccentricity(self) -> Fraction:
        return self.bushes[0].eccentricity

    @property
    def deviations(self) -> Centres:
        """Of the centres, widened by the scatter if the readings are worse than stated."""
        widening = max(self.screening.scatter, 1.0) if self.screening.agrees is False else 1.0
        return self.screening.fit.coordinate_deviations() * widening

    @property
    def largest_deviation(self) -> float:
        return float(max(self.deviations.real.max(), self.deviations.imag.max()))

    @property
    def play(self) -> Fraction:
        """Radial, at the loosest, with carrier and pin made to the bushes' own classes."""
        joints = [(self.bushes[0].outside.size), *(bush.bore.size for bush in self.bushes)]
        return sum((loosest(self.design, size) for size in joints), Fraction(0)) / 2

    @property
    def span(self) -> float:
        """Between the cheeks; where it is not given, just enough for a clear picture."""
        return float(self.design.carrier.span or 2 * self.design.bushes.length)

    def bores(self) -> list[tuple[Seat, Seat]]:
        return list(zip(self.seats[::2], self.seats[1::2], strict=True))

    def figures(self) -> dict[str, Any]:
        screening, fit = self.screening, self.screening.fit
        readings, deviations = fit.readings, self.deviations

        def reading(index: int) -> dict[str, Any]:
            bore, column = readings.place(index)
            return {
                "bore": bore,
                "reading": column,
                "value": float(readings.values[index]),
                "residual": float(fit.residuals[index]),
            }

        return {
            "style": self.design.bushes.style,
            "eccentricity": float(self.eccentricity),
            "eccentricity_needed": self.needed,
            "polygon_turn": math.degrees(cmath.phase(self.seats[0].target)),
            "suspects": [
                {**reading(index), "certain": index in screening.named}
                for index in (*screening.named, *screening.rivals)
            ],
            "fit": {
                "chi_square": fit.chi_square,
                "degrees_of_freedom": fit.freedom,
                "scatter": screening.scatter,
                "agrees": screening.agrees,
            },
            "bores": [
                _bore_figures(ends, deviations[:, ends[0].bore - 1]) for ends in self.bores()
            ],
            "residuals": [
                {**reading(index), "standardised": score if fit.used[index] else None}
                for index, score in enumerate(fit.standardised.tolist())
                if readings.taken[index]
            ],
            "bushes": [
                {
                    "role": bush.role,
                    "outer_diameter": float(bush.outside.size),
                    "inner_diameter": float(bush.bore.size),
                    "length": float(bush.length),
                    "division": bush.scale.division,
                }
                for bush in self.bushes
            ],
        }

    def promise(self) -> str:
        return wording.promise(self)

    def explain(self) -> Explanation:
        return wording.explain(self)

    def parts(self) -> tuple[Part, ...]:
        return tuple(shapes.part(bush, len(self.seats)) for bush in self.bushes)

    def placements(self) -> tuple[Placement, ...]:
        return tuple(shapes.nested(self.bushes, self.seats, self.span))


def _pair(point: Point) -> list[float]:
    return [float(point.real), float(point.imag)]


def _bore_figures(ends: tuple[Seat, Seat], deviations: Centres) -> dict[str, Any]:
    left, right = ends
    figures: dict[str, Any] = {"bore": left.bore, "target": _pair(left.target)}
    for cheek, seat, deviation in zip(CHEEKS, ends, deviations, strict=True):
        figures |= {
            cheek: _pair(seat.centre),
            f"{cheek}_uncertainty": _pair(deviation),
            f"{cheek}_angles": list(seat.angles),
            f"{cheek}_bench_angles": list(seat.bench_angles),
            f"{cheek}_before": _pair(seat.before),
            f"{cheek}_after": _pair(seat.after),
        }
    return figures | {
        "skew_before": _pair(right.before - left.before),
        "skew_after": _pair(right.after - left.after),
    }


def _round_eccentricities(units: Units) -> Iterator[Fraction]:
    for power in range(-4, 4):
        yield from (units.scale * figure * Fraction(10) ** power for figure in ROUND_FIGURES)


def size(design: CarrierDesign) -> CarrierSizing:
    units, count, radius = design.units, design.bushes.count, float(design.carrier.radius)
    screening = screen(read_readings(design), radius, units)
    centres = screening.fit.centres
    targets = correction.best_polygon(centres, radius)
    needed = correction.eccentricity_needed(centres, targets, count)
    least = max(Fraction(needed), SMALLEST_ECCENTRICITY)
    eccentricity = design.bushes.eccentricity or next(
        e for e in _round_eccentricities(units) if e >= least
    )
    if eccentricity < needed:
        raise InfeasibleError(
            f"a correction of {units.show(count * needed)} is beyond the bushes' reach of "
            f"{units.show(count * eccentricity)}. Raise bushes.eccentricity to "
            f'{units.show(round_up(Fraction(needed), units.fine_grid))}, or set it to "auto".'
        )
    seats = tuple(correction.seats(centres, targets, count, float(eccentricity)))
    sizing = CarrierSizing(design, (), screening, needed, seats, lay_out(design, eccentricity))
    return replace(sizing, warnings=tuple(_warnings(sizing)))


def _warnings(sizing: CarrierSizing) -> Iterator[str]:
    screening, fit, show = sizing.screening, sizing.screening.fit, sizing.design.units.show
    readings = fit.readings
    yield from readings.warnings
    for index in screening.named:
        yield (
            f"{readings.name(index)} = {show(readings.values[index])} is a blunder: the other "
            f"readings give {show(readings.values[index] - fit.residuals[index], 3)}. It was left "
            "out and the fit repeated. Measure it again."
        )
    if screening.rivals:
        yield (
            "a reading is wrong, but the data cannot tell which of these it is: "
            f"{', '.join(map(readings.name, screening.rivals))}. All were left out, which makes "
            "the centres less certain. Measure them again."
        )
    if screening.agrees is False:
        yield (
            f"the fit does not agree with the stated uncertainty: the readings scatter "
            f"{screening.scatter:.1f} times as much, and the centres' uncertainty was widened to "
            f"match. Check {readings.name(int(np.argmax(abs(fit.standardised))))} first."
        )
    if unchecked := np.flatnonzero(fit.used & (fit.redundancy < 0.01)).tolist():
        yield (
            f"no other reading checks {readings.name(unchecked[0])}"
            + (f" and {len(unchecked) - 1} more" if len(unchecked) > 1 else "")
            + ", so a blunder there would go unseen. Take the missing readings."
        )
    errors = [seat.before for seat in sizing.seats]
    common = sum(error.real for error in errors) / len(errors)
    if abs(common) > 3 * max(abs(error - common) for error in errors) + 0.1:
        yield f"every bore is about {show(common, 2)} off the nominal radius. Check carrier.radius."
    if sizing.play > max(map(abs, errors)):
        yield (
            f"the fits allow more play, {show(sizing.play, 3)}, than the largest error that is "
            "corrected. Choose closer bushes.bore_fit and bushes.outside_fit."
        )
    if sizing.design.bushes.count == 1:
        left = max(abs(seat.after.real) for seat in sizing.seats)
        yield (
            f"single bushes leave radial errors of up to {show(left, 3)}, where the bores "
            "have up to "
            f'{show(max(abs(e.real) for e in errors), 3)}. style = "double" cancels them too.'
        )
    if sizing.design.process.kind == "print":
        yield "a printer cannot hold these fits or this eccentricity: print them for a trial only."
