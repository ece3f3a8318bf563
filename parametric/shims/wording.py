"""A sized kit in words and tables."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby

from parametric.axial import wording as axial
from parametric.axial.chart import Band
from parametric.axial.load_wording import load_steps, load_warnings
from parametric.chain.analysis import links_table
from parametric.core.explanation import Explanation, Step, TextTable
from parametric.shims.plan import Shim, ShimPlan
from parametric.shims.sizing.choosing import CLOSEST_GROUND
from parametric.shims.sizing.kit import named
from parametric.units import Units, percent, round_down, round_up, trimmed

NO_SHIM = "no shim"
FOIL = Fraction(1, 20)  # thinner than this, a shim creases in the hand


def explain(sizing: ShimPlan) -> Explanation:
    tables = [kit_table(sizing), chart_table(sizing)]
    if sizing.demand.chain:
        tables.insert(0, links_table(sizing.demand.chain, sizing.design.units))
    steps = (sizing.sense_step(), *_working(sizing), *_results(sizing))
    return Explanation(sizing.summary(), steps, tuple(tables))


def title(sizing: ShimPlan) -> str:
    shims, unit, most = sizing.shims, sizing.design.units.value, sizing.kit.most
    used = "one a unit" if most == 1 else f"in packs of up to {most}"
    if len(shims) == 1:
        return f"A shim of {shims[0].text} {unit}, {used}"
    return f"Shims of {len(shims)} thicknesses, {shims[0].text} to {shims[-1].text} {unit}, {used}"


def tolerance_text(lower: Fraction, upper: Fraction, units: Units) -> str:
    if lower == -upper:
        return f"± {units.show(upper)}"
    signed = (f"{'+' * (limit > 0)}{units.number(limit)}" for limit in (upper, lower))
    return f"{' / '.join(signed)} {units.value}"


def pack_text(pack: Sequence[Shim]) -> str:
    """Such as "0.500 + 2 × 0.150"."""
    counted = ((shim.text, len(list(same))) for shim, same in groupby(pack))
    return " + ".join(f"{n} × {text}" if n > 1 else text for text, n in counted) or NO_SHIM


def telling_apart(sizing: ShimPlan) -> str:
    if sizing.kit.marking.way == "etch":
        return "Each shim has its thickness etched on it."
    if sizing.kit.marking.way == "label":
        return "The shims are not marked: keep each thickness in its own labelled bag."
    tens = ": a large one counts ten" * (len(sizing.shims) >= 10)
    return f"The notches in a shim's rim give its number{tens}."


def _working(sizing: ShimPlan) -> Iterator[Step]:
    demand, need, most, units = sizing.demand, sizing.kit.need, sizing.kit.most, sizing.design.units
    show, number = units.show, units.number
    yield Step(
        "Gap range T",
        show(demand.gap_range),
        f"{number(demand.gap_max)} − {number(demand.gap_min)}",
    )
    shared = "a tenth of the window" + f", shared over {sizing.kit.limit} shims" * (
        sizing.kit.limit > 1
    )
    given = "as given" if sizing.design.shims.deviations else shared
    yield Step("Each shim", tolerance_text(need.lower, need.upper, units), given)
    if demand.growth[1] > demand.growth[0]:
        working = "of the clearance between assembly and service, the shims' own growth included"
        yield Step("Thermal change", units.span(*demand.growth), working)
    working = (
        f"window {number(demand.clearance_max - demand.clearance_min)} − "
        f"{f'{most} × ' * (most > 1)}tolerance {number(need.upper - need.lower)}"
    )
    if demand.uncertainty:
        working += f" − 2 × reading uncertainty {number(demand.uncertainty)}"
    if drift := demand.drift[1] - demand.drift[0]:
        working += f" − change in service {number(drift)}"
    yield Step("Usable window W", show(need.width(most)), working)
    yield Step("Thicknesses", str(len(sizing.shims)), _how_chosen(sizing))


def _how_chosen(sizing: ShimPlan) -> str:
    kit, need = sizing.kit, sizing.kit.need
    if kit.is_least is None:
        unused = len(sizing.unused)
        return "from the stock" + f", which has {unused} more that no reading takes" * bool(unused)
    if kit.most > 1:
        singles = math.ceil((need.high - need.start) / need.width(1))
        fewest = "the fewest there can be" if kit.is_least else "the fewest that were found"
        return f"{fewest}; single shims would take {max(singles, 1)} at this tolerance"
    if sizing.design.process.layer_height:
        return "the fewest that cover T in whole layers"
    if not sizing.chart.bands[0].stack.positions:
        return "the fewest that cover what is left of T, since the tightest units take no shim"
    return f"⌈T / W⌉ = ⌈{trimmed(sizing.demand.gap_range / need.width(1), 3)}⌉"


def _results(sizing: ShimPlan) -> Iterator[Step]:
    load, area, allowable = (
        sizing.design.load,
        sizing.kit.bearing_area,
        sizing.design.allowable_pressure,
    )
    yield axial.worst_case_step(sizing)
    yield Step(
        "Bears",
        f"{trimmed(area, 1)} mm²",
        f"which allows {int(allowable * area):,} N at {'' if load else 'an assumed '}"
        f"{trimmed(allowable)} MPa",
    )
    yield from load_steps(sizing)
    yield from axial.outlook_steps(sizing)


def kit_table(sizing: ShimPlan) -> TextTable:
    face, units = sizing.design.face, sizing.design.units
    columns = {"No.": [str(shim.number) for shim in sizing.shims]}
    columns["Thickness"] = [shim.text for shim in sizing.shims]
    if sizing.kit.most > 1:
        columns["Most in a pack"] = [str(shim.most) for shim in sizing.shims]
    if sizing.outlook:
        uses = (shim.per_hundred or 0 for shim in sizing.shims)
        columns["For 100 units"] = [f"{use:.1f}" if use >= 0.05 else "< 0.1" for use in uses]
    outline = f"Ø {units.number(face.outer_diameter)} × Ø {units.show(face.inner_diameter)}"
    if holes := face.holes:
        outline += (
            f", with {holes.count} holes of Ø {units.number(holes.diameter)} for {holes.bolt.name} "
            f"on Ø {units.number(holes.circle)}"
        )
    rows = tuple(zip(*columns.values(), strict=True))
    return TextTable(
        f"Kit ({units.value})", tuple(columns), rows, f"{outline}. {telling_apart(sizing)}"
    )


def chart_table(sizing: ShimPlan) -> TextTable:
    """Each reading is in one row alone, as in a service manual."""
    units, chart = sizing.design.units, sizing.chart
    grid, places = units.fine_grid, units.places_for([units.fine_grid])

    def span(low: Fraction, high: Fraction) -> str:
        return units.fixed(low, places) + f" to {units.fixed(high, places)}" * (high > low)

    def cells(row: int, band: Band, readings: tuple[Fraction, Fraction]) -> dict[str, str]:
        pack, (least, most) = sizing.pack(band), chart.clearance(*readings, band.stack)
        total = sum((shim.thickness for shim in pack), Fraction(0))
        found = {"Measured gap": span(*readings), "Fit": pack_text(pack)}
        found["No."] = ", ".join(str(shim.number) for shim in pack)
        if sizing.kit.most > 1:
            found["Total"] = units.fixed(total, len(sizing.shims[0].text.partition(".")[2]))
        found["Clearance"] = span(round_down(least, grid), round_up(most, grid))
        if sizing.outlook:
            found["Used"] = percent(sizing.outlook.band_use[row], 1)
        return found

    # A range of readings that is narrower than the last place keeps its one row.
    every = [
        (row, band, chart.readings(band.low, band.high, band, grid))
        for row, band in enumerate(chart.bands)
    ]
    rows = {own[0]: cells(row, band, own) for row, band, own in every if own}
    rows = rows or {band.low: cells(row, band, (band.low, band.high)) for row, band, _ in every}
    headings = tuple(next(iter(rows.values())))
    for low, high in chart.unserved:
        if own := chart.readings(low, high, None, grid):
            rows[own[0]] = {"Measured gap": span(*own), "Fit": "NOT SERVED"}
    combined = "plus" if sizing.demand.sign > 0 else "less"
    return TextTable(
        f"Shim chart ({units.value})",
        headings,
        tuple(tuple(rows[first].get(name, "") for name in headings) for first in sorted(rows)),
        f"Measured over a trial shim, the gap is its thickness {combined} the play.",
    )


def warnings(sizing: ShimPlan) -> Iterator[str]:
    design, need, units = sizing.design, sizing.kit.need, sizing.design.units
    yield from axial.chain_warnings(sizing, "shims")
    yield from load_warnings(sizing)
    if sizing.chart.unserved:
        yield f"no pack serves readings of {named(sizing.chart.unserved, units)}."
    half, layer = (need.upper - need.lower) / 2, design.process.layer_height
    held = tolerance_text(need.lower, need.upper, units)
    if half == 0:
        yield (
            "shims.tolerance is 0, which no shim holds: whatever error they have adds to the "
            "clearance. Give a tolerance before ordering parts."
        )
    elif design.shims.thicknesses and design.shims.deviations is None:
        yield (
            f"the stock's tolerance is not given, so the chart takes each shim to be within "
            f"{held}. Give the supplier's as shims.tolerance."
        )
    elif layer and half < layer / 4:
        yield f"each shim must hold {held}, under a quarter of a layer. Measure each pack."
    elif not layer and half < CLOSEST_GROUND and not design.shims.thicknesses:
        fewer = " A lower shims.max_count leaves each shim more." * (sizing.kit.most > 1)
        yield f"each shim must hold {held}, which takes lapping, or sorting by measurement.{fewer}"
    if not layer and sizing.shims[0].thickness < FOIL and not design.shims.thicknesses:
        yield (
            f"the thinnest shim, of {units.show(sizing.shims[0].thickness)}, is a foil that "
            "creases easily, and wears through where a ring can turn on it. To avoid it, set "
            "shims.thinnest."
        )
