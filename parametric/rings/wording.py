"""A ring sizing in words and tables."""

from collections.abc import Iterator

from parametric.axial import wording as axial
from parametric.axial.chart import Stack
from parametric.axial.load_wording import backed, load_steps
from parametric.chain.analysis import links_table
from parametric.core.explanation import Explanation, Step, TextTable
from parametric.rings.layout import Layout
from parametric.rings.plan import RingPlan
from parametric.units import degrees, percent, trimmed

USUAL_GRADES = 4  # of the table's, from the finest


def summary(sizing: RingPlan[Layout]) -> str:
    flights = " and ".join(
        f"{flight.positions} positions {sizing.design.units.show(flight.step)} apart"
        for flight in sizing.ladder.flights
    )
    return f"{sizing.layout.title()}, with {flights}."


def explain(sizing: RingPlan[Layout]) -> Explanation:
    tables = [sizing.layout.table(), chart_table(sizing)]
    if sizing.grades:
        tables.insert(1, _grades_table(sizing))
    if sizing.demand.chain:
        tables.insert(0, links_table(sizing.demand.chain, sizing.design.units))
    steps = (sizing.sense_step(), *sizing.ladder.working, *_results(sizing))
    return Explanation(summary(sizing), steps, tuple(tables))


def _results(sizing: RingPlan[Layout]) -> Iterator[Step]:
    design, area, allowable = sizing.design, sizing.layout.bearing_area, sizing.allowable_pressure
    assumed = design.load is None and "allowable_pressure" in design.stock.assumed
    if len(sizing.stages) == 2 and not sizing.design.bostan:
        coarse, fine = (flight.positions for flight in sizing.ladder.flights)
        working = f"{coarse} × {fine} = {coarse * fine} ≥ N, the fewest that do the job"
        yield Step("Two stages", f"{coarse} + {fine} positions", working)
    yield axial.worst_case_step(sizing)
    yield Step("Replaces", f"{sizing.shims_replaced} shims", "thicknesses to stock and pick from")
    bent = ""
    if (limit := sizing.loading.bending_limit) < allowable * area:
        bent = f"; but bending allows only {int(limit):,} N {backed(design)}"
    yield Step(
        "Bears",
        f"{trimmed(area, 1)} mm²",
        f"{percent(sizing.bearing_share, 1)} of the face at the worst position, which allows "
        f"{int(allowable * area):,} N at {'an assumed ' * assumed}{trimmed(allowable)} MPa{bent}",
    )
    yield from load_steps(sizing)
    yield from axial.outlook_steps(sizing)


def _grades_table(sizing: RingPlan[Layout]) -> TextTable:
    show = sizing.design.units.show
    rows = tuple(
        (g.grade, f"± {show(g.ring_tolerance)}", positions_text(g.stages) or "none fit", g.process)
        for g in sizing.grades
    )
    fitting = [g.grade for g in sizing.grades if g.stages][:USUAL_GRADES]
    return TextTable(
        "What a tolerance costs",
        ("Grade", "Each ring's heights", "Positions", "Held by"),
        rows,
        f'To choose one, write rings.height_tolerance = "{fitting[-1]}".' if fitting else "",
    )


def positions_text(positions: tuple[int, ...]) -> str:
    return " + ".join(map(str, positions))


def chart_table(sizing: RingPlan[Layout]) -> TextTable:
    def cells(stack: Stack) -> tuple[str, str]:
        turns = zip(sizing.stages, stack.positions, strict=True)
        angles = (degrees(position * stage.face.pitch) for stage, position in turns)
        return positions_text(stack.positions), " + ".join(angles)

    remark = "Positions are coarse + fine." * (len(sizing.stages) > 1)
    return axial.chart_table(sizing, ("Position", "Angle"), cells, remark)
