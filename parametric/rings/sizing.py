"""Sizes a ring design: the heights that it needs, on rings that can be made."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from parametric.core.explanation import Explanation
from parametric.core.family import Part, Placement, Sizing
from parametric.core.units import json_range, trimmed
from parametric.errors import InfeasibleError
from parametric.rings import advice, shapes, wording
from parametric.rings.bostan import paper_ladder
from parametric.rings.chart import Chart, stacks
from parametric.rings.demand import Demand, demand_of
from parametric.rings.design import RingDesign
from parametric.rings.face import CrowdedError
from parametric.rings.guaranteed import Coverage, cover
from parametric.rings.ladder import Ladder
from parametric.rings.layout import LayoutPlanner, Pair
from parametric.rings.outlook import Outlook, outlook


@dataclass(frozen=True)
class RingSizing(Sizing):
    design: RingDesign
    demand: Demand
    ladder: Ladder
    pairs: tuple[Pair, ...]
    chart: Chart

    @cached_property
    def outlook(self) -> Outlook | None:
        chain = self.demand.chain
        return outlook(chain, self.demand, self.chart, self.pairs) if chain else None

    @property
    def bearing_area(self) -> float:
        """At the worst position of the worse pair."""
        return min(min(pair.bearing_areas) for pair in self.pairs)

    @property
    def shims_replaced(self) -> int:
        """How many thicknesses of selective shim would do the same job."""
        return sum(band.high > band.low for band in self.chart.bands)

    @property
    def shown_positions(self) -> tuple[int, ...]:
        """The setting for the middle of the range, at which the assembly is drawn."""
        return self.chart.bands[len(self.chart.bands) // 2].stack.positions

    def figures(self) -> dict[str, Any]:
        demand, load = self.demand, self.design.load
        return {
            "method": "guaranteed" if self.ladder.paper is None else "bostan",
            "sense": self.design.clearance.sense,
            "gap": json_range(demand.gap_min, demand.gap_max),
            "clearance": json_range(*self.chart.worst_case()),
            "height_tolerance": float(demand.height_tolerance),
            "thermal_change": json_range(*demand.growth),
            "stages": [_stage_figures(pair) for pair in self.pairs],
            "bands": [
                {**json_range(band.low, band.high), "positions": list(band.stack.positions)}
                for band in self.chart.bands
            ],
            "shims_replaced": self.shims_replaced,
            "load": load
            and {
                "axial_force": float(load.axial_force),
                "allowable_pressure": float(load.allowable_pressure),
                "pressure": float(load.axial_force) / self.bearing_area,
            },
            "assemblies": self.outlook and self.outlook.to_json(),
            "bostan": self.ladder.paper,
        }

    def promise(self) -> str:
        units, demand = self.design.units, self.demand
        service = (
            f", as assembled and at {self.design.thermal.temperatures()}"
            if self.design.thermal
            else ""
        )
        return (
            f"Every gap from {units.span(demand.gap_min, demand.gap_max)} is set to a clearance of "
            f"{units.span(*self.chart.worst_case())}, with all tolerances at their worst{service}."
        )

    def explain(self) -> Explanation:
        return wording.explain(self)

    def parts(self) -> tuple[Part, ...]:
        return tuple(part for pair in self.pairs for part in shapes.parts(pair))

    def placements(self) -> tuple[Placement, ...]:
        return tuple(shapes.stacked(self.pairs, self.shown_positions))


def _stage_figures(pair: Pair) -> dict[str, Any]:
    face = pair.face
    return {
        "name": pair.name,
        "positions": pair.flight.positions,
        "step": float(pair.flight.step),
        "heights": [float(height) for height in pair.heights],
        "angles": [float(angle) for angle in pair.angles],
        "angular_window": float(face.window),
        "seats": face.seats,
        "style": pair.style,
        "slots_in": pair.slots_in,
        "outer_diameter": float(face.outer_diameter),
        "inner_diameter": float(face.inner_diameter),
        "bolt": face.bolt.name,
        "bolt_circle": float(face.bolt_circle),
        "hole": float(face.hole),
        "groove": float(face.groove),
        "ring_tolerance": float(pair.tolerance),
        "it_grade": advice.grade(pair),
        "stand_off": float(pair.stand_off),
        "bearing_areas": [round(area, 6) for area in pair.bearing_areas],
    }


def size(design: RingDesign) -> RingSizing:
    demand = demand_of(design)
    planner = LayoutPlanner(design, demand.height_tolerance)
    units, layer = design.units, design.process.layer_height
    if design.bostan is None:
        ladder, pairs = _fit_guaranteed(design, cover(demand, units, layer), planner)
    else:
        ladder = paper_ladder(demand, design.bostan, units, layer)
        pairs = _fit_paper(ladder, planner)
    choices = stacks([pair.heights for pair in pairs], demand.height_tolerance)
    sizing = RingSizing(design, (), demand, ladder, pairs, Chart(demand, choices, ladder.aim))
    _check_load(sizing)
    return replace(sizing, warnings=tuple(advice.warnings(sizing)))


def _fit_guaranteed(
    design: RingDesign, coverage: Coverage, planner: LayoutPlanner
) -> tuple[Ladder, tuple[Pair, ...]]:
    stages = design.rings.stages
    ladders = [] if stages == 2 else [coverage.in_one_stage()]
    ladders += [] if stages == 1 else coverage.in_two_stages()
    crowded, too_thin = [], []
    for ladder in ladders:
        try:
            return ladder, planner.pairs(ladder)
        except CrowdedError as refusal:
            crowded.append(refusal)
        except InfeasibleError as refusal:
            too_thin.append(refusal)
    if too_thin:
        raise too_thin[0]
    most = [planner.coarse.most_positions()]
    most += [] if stages == 1 else [planner.fine.most_positions()]
    if min(most) < 2:
        raise InfeasibleError(
            f"not even two positions fit: {crowded[-1]}. Use fewer seats, a smaller bolt or "
            "cutter, or larger rings."
        )
    total = most[0] * (most[1] if len(most) > 1 else 1)
    remedy = f"raise clearance.max to about {design.units.show(coverage.window_for(total))}"
    raise InfeasibleError(
        f"{crowded[0]}. {coverage.positions} positions are needed, and these rings take at most "
        f"{' × '.join(map(str, most))}. Use fewer seats or larger rings, "
        + (f'set rings.stages = "auto", or {remedy}.' if stages == 1 else f"or {remedy}.")
    )


def _fit_paper(ladder: Ladder, planner: LayoutPlanner) -> tuple[Pair, ...]:
    try:
        return planner.pairs(ladder)
    except CrowdedError as refusal:
        most = min(
            p.most_positions() for p in (planner.coarse, planner.fine)[: len(ladder.flights)]
        )
        raise InfeasibleError(
            f"{refusal}. These rings take at most {most} positions. "
            "Use larger steps in [bostan], fewer seats or larger rings."
        ) from None


def _check_load(sizing: RingSizing) -> None:
    load, area = sizing.design.load, sizing.bearing_area
    if load is None or load.axial_force <= load.allowable_pressure * area:
        return
    wider_lugs = "set rings.stages = 2 for wider lugs, " * (len(sizing.pairs) == 1)
    raise InfeasibleError(
        f"the bearing pressure is {trimmed(load.axial_force / area, 1)} MPa at the worst position, "
        f"above the allowable {trimmed(load.allowable_pressure)} MPa: {trimmed(area, 1)} mm² bear, "
        f"and {trimmed(load.axial_force / load.allowable_pressure, 1)} mm² are needed. Widen the "
        f"face, use a smaller bolt, {wider_lugs}or keep load.axial_force to "
        f"{int(load.allowable_pressure * area)} N."
    )
