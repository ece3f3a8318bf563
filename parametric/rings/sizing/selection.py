"""Sizes a ring design, or refuses it with every obstacle and with remedies that work."""

from dataclasses import replace
from functools import cached_property

from parametric.axial.chart import Chart, stacks
from parametric.core.explanation import Explanation
from parametric.core.remedies import sought
from parametric.errors import InfeasibleError
from parametric.rings import wording
from parametric.rings.design import RingDesign
from parametric.rings.grades import Grade
from parametric.rings.layout import Layout
from parametric.rings.plan import RingPlan
from parametric.rings.sizing import advice
from parametric.rings.sizing.grades import grades
from parametric.rings.sizing.obstacles import Refusal
from parametric.rings.sizing.search import search

WHAT_ELSE = "`shimless compare` shows what else fits this gap, shims included."


class RingSizing(RingPlan[Layout]):
    @cached_property
    def grades(self) -> tuple[Grade, ...]:
        return () if self.design.bostan else sought(lambda: grades(self.layout))

    def summary(self) -> str:
        return wording.summary(self)

    def explain(self) -> Explanation:
        return wording.explain(self)


def size(design: RingDesign) -> RingSizing:
    found = search(design)
    if isinstance(found, Refusal):
        raise _refused(found)
    demand, ladder, layout = found.demand, found.ladder, found.layout
    choices = stacks([stage.heights for stage in layout.stages], demand.height_tolerance)
    sizing = RingSizing(design, (), demand, Chart(demand, choices, ladder.aim), ladder, layout)
    return replace(sizing, warnings=tuple(advice.warnings(sizing)))


def _refused(refusal: Refusal) -> InfeasibleError:
    from parametric.rings.sizing.remedies import remedies  # a design that sizes need not load it

    cause = ". Also, ".join(refusal.obstacles())
    return InfeasibleError(f"{cause}. {WHAT_ELSE}", sought(lambda: remedies(refusal)))
