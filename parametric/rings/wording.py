"""A ring sizing in words and tables."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from parametric.chain.analysis import links_table
from parametric.core.explanation import Explanation, Step, TextTable
from parametric.core.units import degrees, percent, round_down, round_up, trimmed
from parametric.rings import advice
from parametric.rings.chart import Band
from parametric.rings.layout import Pair

if TYPE_CHECKING:
    from parametric.rings.sizing import RingSizing


def explain(sizing: RingSizing) -> Explanation:
    units, pairs = sizing.design.units, sizing.pairs
    flights = " and ".join(
        f"{pair.flight.positions} positions {units.show(pair.flight.step)} apart" for pair in pairs
    )
    tables = [_pairs_table(sizing), chart_table(sizing)]
    if sizing.demand.chain:
        tables.insert(0, links_table(sizing.demand.chain, units))
    summary = f"{'One ring pair' if len(pairs) == 1 else 'Two ring pairs'}, with {flights}."
    return Explanation(summary, (*sizing.ladder.working, *_results(sizing)), tuple(tables))


def _results(sizing: RingSizing) -> Iterator[Step]:
    units, load, outlook = sizing.design.units, sizing.design.load, sizing.outlook
    yield Step(
        "True worst case",
        units.span(*sizing.chart.worst_case()),
        "gap − stack" if sizing.demand.sign > 0 else "stack − gap",
    )
    yield Step("Replaces", f"{sizing.shims_replaced} shims", "thicknesses to stock and pick from")
    if load:
        yield Step(
            "Bearing pressure",
            f"{trimmed(load.axial_force / sizing.bearing_area, 1)} MPa",
            f"{trimmed(load.axial_force)} N on {trimmed(sizing.bearing_area, 1)} mm² at the worst "
            f"position; allowable {trimmed(load.allowable_pressure)} MPa",
        )
    if outlook:
        yield Step(
            "In the window",
            percent(outlook.with_rings, 3),
            f"of assemblies, by the chain's spread; {percent(outlook.outside_range, 3)} fall "
            "outside the gap range",
        )
        yield Step(
            "With a fixed spacer",
            percent(outlook.with_spacer, 1),
            f"the best one, {units.show(outlook.spacer)} thick, at the same tolerance",
        )


def _pairs_table(sizing: RingSizing) -> TextTable:
    show, number = sizing.design.units.show, sizing.design.units.number
    process = sizing.design.process
    rows: dict[str, Callable[[Pair], str]] = {
        "Diameters": lambda p: f"{number(p.face.outer_diameter)} / {show(p.face.inner_diameter)}",
        "Stack height": lambda p: sizing.design.units.span(p.heights[0], p.heights[-1]),
        "Style": lambda p: f"{p.style}, slots in the {p.slots_in} ring",
        "Bolts": lambda p: f"{p.face.seats} × {p.face.bolt.name} on Ø {show(p.face.bolt_circle)}",
        "Holes and slots": lambda p: (
            show(p.face.hole)
            + (f", with an allowance of {show(process.allowance)}" if process.allowance else "")
        ),
        "Turn for a position": lambda p: degrees(p.face.pitch),
        "Seating window": lambda p: f"± {degrees(p.face.window)}",
        "Grooves": lambda p: f"{show(p.face.groove)} wide",
        "Each ring's heights": lambda p: (
            f"± {show(p.tolerance)}" + (f" ({grade})" if (grade := advice.grade(p)) else "")
        ),
    }
    names = ["Pair" if p.name == "single" else f"{p.name.capitalize()} pair" for p in sizing.pairs]
    layer = process.layer_height
    return TextTable(
        "Rings",
        ("", *names),
        tuple((label, *(cell(pair) for pair in sizing.pairs)) for label, cell in rows.items()),
        "" if layer is None else print_note(sizing),
    )


def print_note(sizing: RingSizing) -> str:
    layer = sizing.design.units.show(sizing.design.process.layer_height or 0)
    return f"Print flat face down, without support, with every layer {layer} high, the first too."


def positions_text(positions: tuple[int, ...]) -> str:
    return " + ".join(map(str, positions))


def chart_table(sizing: RingSizing) -> TextTable:
    units, chart, closes = sizing.design.units, sizing.chart, sizing.demand.sign > 0
    edges = [edge for band in chart.bands for edge in (band.low, band.high)]
    places = units.places_for([*edges, *(band.stack.height for band in chart.bands)])
    grid = units.scale / 10**places

    def edge(value: Fraction) -> str:
        # Rounded so that a reading with as many places falls in the band that `set` gives.
        return units.fixed((round_up if closes else round_down)(value, grid), places)

    def row(band: Band) -> tuple[str, ...]:
        positions = band.stack.positions
        angles = (pair.angles[k] for pair, k in zip(sizing.pairs, positions, strict=True))
        least, most = chart.clearance(band.low, band.high, band.stack)
        return (
            edge(band.low) + f" to {edge(band.high)}" * (band.high > band.low),
            positions_text(positions),
            " + ".join(map(degrees, angles)),
            units.fixed(band.stack.height, places),
            f"{units.fixed(least, places)} to {units.fixed(most, places)}",
        )

    headings, rows = (
        ("Measured gap", "Position", "Angle", "Stack", "Clearance"),
        map(row, chart.bands),
    )
    note = f"A reading on an edge takes the row that it {'begins' if closes else 'ends'}."
    note += " Positions are coarse + fine." * (len(sizing.pairs) > 1)
    title = f"Setting chart ({units.value})"
    if sizing.outlook is None:
        return TextTable(title, headings, tuple(rows), note)
    uses = zip(rows, sizing.outlook.band_use, strict=True)
    return TextTable(title, (*headings, "Used"), tuple((*r, percent(u, 1)) for r, u in uses), note)
