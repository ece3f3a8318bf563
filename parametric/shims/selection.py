"""Sizes a shim design, or refuses it with every obstacle and with remedies that work."""

from dataclasses import replace

from parametric.core.explanation import Explanation
from parametric.core.remedies import sought
from parametric.errors import InfeasibleError
from parametric.shims import wording
from parametric.shims.design import ShimDesign
from parametric.shims.plan import ShimPlan
from parametric.shims.sizing.kit import Refusal
from parametric.shims.sizing.search import search


class ShimSizing(ShimPlan):
    def summary(self) -> str:
        return f"{wording.title(self)}."

    def explain(self) -> Explanation:
        return wording.explain(self)


def size(design: ShimDesign) -> ShimSizing:
    found = search(design)
    if isinstance(found, Refusal):
        raise _refused(found)
    widest = found.most * (found.need.upper - found.need.lower) / 2
    sizing = ShimSizing(
        design, (), replace(found.demand, height_tolerance=widest), found.chart, found
    )
    return replace(sizing, warnings=tuple(wording.warnings(sizing)))


def _refused(refusal: Refusal) -> InfeasibleError:
    from parametric.shims.sizing.remedies import remedies  # a design that sizes need not load it

    return InfeasibleError(f"{'. Also, '.join(refusal.causes)}.", sought(lambda: remedies(refusal)))
