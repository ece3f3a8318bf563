"""What a designer should know before ordering the rings."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from parametric.core.units import percent
from parametric.rings.layout import Pair, share_bolts
from parametric.standards import iso286

if TYPE_CHECKING:
    from parametric.rings.sizing import RingSizing

FINEST_MILLED_GRADE = "7"
DIAMETERS_PER_STIFF_WEB = 100
DEEPEST_GROOVE = 5  # cutter diameters


def grade(pair: Pair) -> str | None:
    """The ISO 286 grade of the pair's tallest height, at each ring's share of the tolerance."""
    found = iso286.grade_within(max(pair.lug, pair.treads[-1]), 2 * pair.tolerance)
    return found and f"IT{found}"


def needs_grinding(pair: Pair) -> bool:
    tallest = max(pair.lug, pair.treads[-1])
    return 2 * pair.tolerance < iso286.tolerance(tallest, FINEST_MILLED_GRADE)


def warnings(sizing: RingSizing) -> Iterator[str]:
    if sizing.demand.chain:
        yield from sizing.demand.chain.warnings
    if sizing.design.gap.basis == "rss" and sizing.outlook:
        yield (
            f"the rings cover the RSS range only: {percent(sizing.outlook.outside_range)} of "
            'assemblies fall outside it and get no setting. basis = "worst-case" covers every '
            "assembly of parts in tolerance."
        )
    if sizing.design.bostan:
        yield from _of_the_paper(sizing)
    yield from _of_making(sizing)
    yield from _of_stages(sizing)


def _of_the_paper(sizing: RingSizing) -> Iterator[str]:
    demand, units = sizing.demand, sizing.design.units
    yield (
        f"the paper's method leaves a true clearance of {units.span(*sizing.chart.worst_case())}, "
        f"not {units.span(demand.clearance_min, demand.clearance_max)}: gaps within "
        f"{units.show(demand.clearance_min)} of the tight end get less than clearance.min, and it "
        "leaves out the rings' own tolerance. Remove [bostan] for a guaranteed window."
    )
    if sizing.ladder.aim < demand.clearance_min:
        yield (
            f"the paper's recalculated functional clearance is {units.show(sizing.ladder.aim, 3)}, "
            f"below the {units.show(demand.clearance_min)} asked for."
        )
    if sizing.pairs[-1].flight.step > demand.clearance_min:
        yield "the paper asks for a step no larger than clearance.min."


def _of_making(sizing: RingSizing) -> Iterator[str]:
    show, pairs, process = sizing.design.units.show, sizing.pairs, sizing.design.process
    tolerance = pairs[0].tolerance
    if tolerance == 0:
        yield (
            "rings.height_tolerance is 0, which no shop can hold: whatever error the rings have "
            "adds to the clearance. Give a tolerance before ordering parts."
        )
    elif process.layer_height is not None:
        if tolerance < process.layer_height / 4:
            yield (
                f"each ring's heights must hold ± {show(tolerance)}, under a quarter of a layer. "
                "Measure the printed rings and set them with --as-built."
            )
    elif ground := [pair for pair in pairs if needs_grinding(pair)]:
        yield (
            f"each ring's heights must hold ± {show(tolerance)} "
            f"({grade(ground[0]) or 'finer than IT01'}), which needs grinding: milling holds about "
            f"IT{FINEST_MILLED_GRADE}. A larger rings.height_tolerance eases it, and may cost "
            "positions."
        )
    widest = max(pair.face.outer_diameter for pair in pairs)
    thinnest = min(pairs[0].webs.values())
    if thinnest * DIAMETERS_PER_STIFF_WEB < widest:
        yield (
            f"a ring is only {show(thinnest)} thick between the treads, at Ø "
            f"{show(widest)}, and may warp when made. A wider gap gives stiffer rings."
        )
    for pair in pairs:
        depth = pair.treads[-1] - pair.webs["base"]
        if process.kind == "cnc" and depth > DEEPEST_GROOVE * pair.face.groove:
            yield (
                f"the {pair.part_name('base')} ring's grooves are {show(depth)} deep and "
                f"{show(pair.face.groove)} wide, which needs a long-reach cutter."
            )


def _of_stages(sizing: RingSizing) -> Iterator[str]:
    if len(sizing.pairs) == 1:
        if sizing.design.rings.fine is not None:
            yield "one stage does the job, so [rings.fine] is not used."
    elif not share_bolts(sizing.pairs):
        yield (
            "the two pairs have different bolts, so each needs its own place in the gearbox and "
            "their heights add. The assembly shows them on one axis only to give the whole stack."
        )
