"""What each grade of tolerance costs in positions, found by sizing the rings to it."""

from collections.abc import Iterator

from parametric.errors import InfeasibleError
from parametric.rings.design import RingDesign
from parametric.rings.grades import MACHINING, PRINTING, Grade, width_of
from parametric.rings.layout import Layout
from parametric.rings.sizing.candidates import Found
from parametric.rings.sizing.search import search


def grades(layout: Layout) -> Iterator[Grade]:
    """Finest first. Once no rings fit, the coarser grades are not tried."""
    design, layer = layout.design, layout.design.process.layer_height
    have_fitted, have_ended = False, False
    for grade in MACHINING if layer is None else PRINTING:
        is_own = design.rings.height_tolerance == f"IT{grade}"
        rings = layout if is_own else None if have_ended else _held_to(design, grade)
        have_fitted, have_ended = have_fitted or bool(rings), have_fitted and not rings
        width = width_of(grade, layout.tallest, design.units)
        each = rings.stages[0].tolerance if rings else width / 2
        if layer is None:
            process = MACHINING[grade]
        else:
            process = "printing" if each >= layer / 4 else "printing, then set as built"
        counts = tuple(stage.flight.positions for stage in rings.stages) if rings else ()
        yield Grade(f"IT{grade}", float(each), counts, process)


def _held_to(design: RingDesign, grade: str) -> Layout | None:
    rings = design.rings.model_copy(update={"height_tolerance": f"IT{grade}"})
    try:
        found = search(design.model_copy(update={"rings": rings}))
    except InfeasibleError:  # a plain spacer would do
        return None
    return found.layout if isinstance(found, Found) else None
