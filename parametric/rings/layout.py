"""Every dimension of the rings. Solids, drawings and targets all take their numbers from here."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from parametric.core.units import round_down, round_up
from parametric.errors import InfeasibleError
from parametric.rings.design import RingDesign
from parametric.rings.face import CrowdedError, Face, FacePlanner
from parametric.rings.ladder import Flight, Ladder

TALLEST_STACK = 500
LEAST_RELIEF = Fraction(1, 4)  # beyond the ring's own height tolerance
USUAL_RELIEF = Fraction(1, 2)
THINNEST_WEB = Fraction(4, 5)
DIAMETERS_PER_WEB = 400  # the thinnest web on a large ring


@dataclass(frozen=True)
class Pair:
    """A base ring and an auxiliary ring. Heights are from each ring's flat face."""

    name: str
    flight: Flight
    face: Face
    style: str
    slots_in: str
    webs: dict[str, Fraction]  # by role, each ring's thickness between the pads
    first_tread: Fraction
    lug: Fraction  # with stairs, the auxiliary ring's tallest tread
    tolerance: Fraction  # ± on each ring's heights
    grid: Fraction  # on which the floors of the marks lie

    @property
    def treads(self) -> list[Fraction]:
        return [self.first_tread + k * self.flight.step for k in range(self.flight.positions)]

    @property
    def lugs(self) -> list[Fraction]:
        """The auxiliary ring's heights in one seat, clockwise from the pointer."""
        count = self.flight.positions if self.style == "stairs" else 1
        return [self.lug - k * self.flight.step for k in range(count)]

    @property
    def heights(self) -> list[Fraction]:
        return [tread + self.lug for tread in self.treads]

    @property
    def angles(self) -> list[Fraction]:
        return [k * self.face.pitch for k in range(self.flight.positions)]

    @property
    def bolt_angle(self) -> Fraction:
        """Where the first round hole is, on whichever ring has the holes."""
        if self.slots_in == "base":
            return Fraction(0)
        # As near to the faces that bear as one place can be: stairs always bear on the top tread.
        return self.angles[-1] if self.style == "stairs" else self.angles[-1] / 2

    @property
    def slot(self) -> tuple[Fraction, Fraction]:
        """The angles of the centres of the first slot's ends, on whichever ring has the slots."""
        return -self.bolt_angle, self.angles[-1] - self.bolt_angle

    @property
    def bearing_areas(self) -> list[float]:
        count, area = self.flight.positions, self.face.bearing_area()
        return [area * (count - k if self.style == "stairs" else 1) for k in range(count)]

    @property
    def stand_off(self) -> Fraction:
        """The least space, at any position, between faces that are not meant to bear."""
        relief = self.first_tread - self.webs["base"]
        if self.style == "stairs":
            return min(relief, self.flight.positions * self.flight.step)
        return relief

    def part_name(self, role: str) -> str:
        return role if self.name == "single" else f"{self.name}-{role}"


class LayoutPlanner:
    def __init__(self, design: RingDesign, height_tolerance: Fraction) -> None:
        self._design, self._height_tolerance = design, height_tolerance
        process, units, rings = design.process, design.units, design.rings
        self.coarse = FacePlanner(rings, process, units, "rings")
        self.fine = FacePlanner(rings.for_fine_stage(), process, units, "rings.fine")

    def pairs(self, ladder: Ladder) -> tuple[Pair, ...]:
        """Raises CrowdedError where the treads do not fit, InfeasibleError for other causes."""
        rings, flights = self._design.rings, ladder.flights
        faces = self._faces([flight.positions for flight in flights])
        tolerance = self._height_tolerance / (2 * len(flights))
        grid = self._design.process.layer_height or self._design.units.coarse_grid
        webs, relief = self._thicknesses(ladder, faces, tolerance, grid)
        tread = webs["base"] + relief
        lugs = [webs["auxiliary"] + relief + flight.rise for flight in flights]
        lugs[-1] += ladder.lowest - sum(lugs) - len(flights) * tread
        names = ("single",) if len(flights) == 1 else ("coarse", "fine")
        return tuple(
            Pair(name, flight, face, rings.style, rings.slots_in, webs, tread, lug, tolerance, grid)
            for name, flight, face, lug in zip(names, flights, faces, lugs, strict=True)
        )

    def _faces(self, counts: Sequence[int]) -> list[Face]:
        if len(counts) == 1 or self.fine.rings == self.coarse.rings:
            return _on_one_bolt(self.coarse, counts)
        return [*_on_one_bolt(self.coarse, counts[:1]), *_on_one_bolt(self.fine, counts[1:])]

    def _thicknesses(
        self, ladder: Ladder, faces: list[Face], tolerance: Fraction, grid: Fraction
    ) -> tuple[dict[str, Fraction], Fraction]:
        """The webs, which the pairs have alike, and the relief under the lowest faces."""
        show, count = self._design.units.show, 2 * len(faces)
        rise = sum(flight.rise for flight in ladder.flights)
        if ladder.lowest + rise > TALLEST_STACK:
            raise InfeasibleError(
                f"the stack would be {show(ladder.lowest + rise)} tall, beyond the limit of "
                f"{show(TALLEST_STACK)}. Fill the rest of the gap with a plain spacer."
            )
        widest = max(face.outer_diameter for face in faces)
        # Three units of the grid give the short and long marks a floor each.
        thinnest = round_up(max(THINNEST_WEB, widest / DIAMETERS_PER_WEB, 3 * grid), grid)
        least_relief = round_up(LEAST_RELIEF + tolerance, grid)
        share = (ladder.lowest - rise) / count
        for relief in (max(round_up(USUAL_RELIEF, grid), least_relief), least_relief):
            if share - relief >= thinnest:
                return self._shared(round_down(share - relief, grid), thinnest, relief), relief
        needed = count * (thinnest + least_relief) + rise
        wanting = round_up(needed - ladder.lowest, self._design.process.layer_height or grid / 10)
        raise InfeasibleError(
            f"the gap is too thin: the lowest stack is {show(ladder.lowest)}, and {count} rings "
            f"with a rise of {show(rise)} need {show(needed)}. Make the gap {show(wanting)} wider."
        )

    def _shared(self, even: Fraction, thinnest: Fraction, relief: Fraction) -> dict[str, Fraction]:
        """Two even webs, unless the base ring's thickness is given."""
        design, given = self._design, self._design.rings.base_thickness
        base, layer = even if given is None else given - relief, design.process.layer_height
        if not thinnest <= base <= 2 * even - thinnest or (layer and base % layer):
            span = design.units.span(thinnest + relief, 2 * even - thinnest + relief)
            raise InfeasibleError(
                f"rings.base_thickness = {design.units.show(base + relief)} does not fit this gap. "
                f"Choose from {span}{', in whole layers' if layer else ''}, or leave it out."
            )
        return {"base": base, "auxiliary": 2 * even - base}


def _on_one_bolt(planner: FacePlanner, counts: Sequence[int]) -> list[Face]:
    *larger, smallest = planner.bolts()
    for bolt in larger:
        try:
            return [planner.plan(count, bolt) for count in counts]
        except CrowdedError:
            continue
    return [planner.plan(count, smallest) for count in counts]


def share_bolts(pairs: Sequence[Pair]) -> bool:
    return len({(p.face.bolt, p.face.bolt_circle, p.face.seats) for p in pairs}) == 1
