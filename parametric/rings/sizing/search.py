"""Chooses stages, positions and seats together, for the face, the room and the load at once.

The rings' tolerance and the height that they lose depend on the rings, and the rings on them. So
each is widened until the rings that it leads to stay within it.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from parametric.axial.demand import Demand, Loss, demand_of
from parametric.rings.design import RingDesign
from parametric.rings.grades import width_of
from parametric.rings.planner import seat_choices
from parametric.rings.sizing.candidates import Found, best_for
from parametric.rings.sizing.obstacles import Refusal

MORE_SEATS = (4, 5, 6, 8, 10, 12, 16, 20, 24, 30, 36)
STIFF_ENOUGH = Fraction(1, 10)  # of the window, that the load may cost before more seats are tried


def search(design: RingDesign, *, any_will_do: bool = False) -> Found | Refusal:
    """The best rings, or else the obstacles to those that come nearest."""
    best = _search(design, any_will_do)
    if any_will_do or isinstance(best, Found) or not _depends_on_itself(design):
        return best
    # The best rings for a first guess may lead nowhere, where others settle.
    found = _search(design, True)
    return found if isinstance(found, Found) else best


def _depends_on_itself(design: RingDesign) -> bool:
    return design.compensates or isinstance(design.rings.height_tolerance, str)


def _search(design: RingDesign, any_will_do: bool) -> Found | Refusal:
    workable, refusals = None, []
    given = design.bostan.stages if design.bostan else design.rings.stages
    for stages in (1, 2) if given == "auto" else (given,):
        outcome = _with_best_seats(design, stages, any_will_do)
        if isinstance(outcome, Refusal):
            refusals.append(outcome)
        elif any_will_do or outcome.layout.is_easy_to_make:
            return outcome
        else:
            workable = workable or outcome
    if workable:
        return workable
    nearest = min(refusals, key=Refusal.distance)
    return (
        replace(nearest, single=refusals[0])
        if refusals[0].loading and not nearest.loading
        else nearest
    )


def _with_best_seats(design: RingDesign, stages: int, any_will_do: bool) -> Found | Refusal:
    """More seats sag less, but leave narrower treads."""
    usual = seat_choices(design.rings)
    best = _settled(design, stages, usual, any_will_do)
    if design.rings.seats != "auto" or not design.compensates:
        return best
    for seats in (count for count in MORE_SEATS if count > usual[0]):
        if not _wants_stiffness(best, any_will_do):
            break
        outcome = _settled(design, stages, [seats], any_will_do)
        if _rank(outcome) < _rank(best):
            best = outcome
        elif isinstance(best, Found) or (isinstance(outcome, Refusal) and outcome.face):
            break
    return best


def _wants_stiffness(outcome: Found | Refusal, any_will_do: bool) -> bool:
    demand = outcome.demand
    if isinstance(outcome, Refusal):
        return bool(outcome.loading or demand.loss.most)
    window = demand.clearance_max - demand.clearance_min
    return not any_will_do and demand.loss.most - demand.loss.least > STIFF_ENOUGH * window


def _rank(outcome: Found | Refusal) -> tuple[object, ...]:
    if isinstance(outcome, Refusal):
        return True, outcome.distance()
    return False, not outcome.layout.is_easy_to_make, math.prod(outcome.ladder.counts)


def _settled(
    design: RingDesign, stages: int, seatings: Sequence[int], any_will_do: bool
) -> Found | Refusal:
    rings_for = partial(best_for, design, stages=stages, seatings=seatings, any_will_do=any_will_do)
    given = design.rings.height_tolerance
    if not isinstance(given, str):
        return _under_load(demand_of(design, design.clearance_max, given), rings_for)
    grade, rings = given.removeprefix("IT"), design.rings.count(stages)
    width = width_of(grade, Fraction(2), design.units)
    while True:
        outcome = _under_load(demand_of(design, design.clearance_max, rings * width / 2), rings_for)
        if isinstance(outcome, Refusal):
            return outcome
        if (needed := width_of(grade, outcome.layout.tallest, design.units)) <= width:
            return outcome
        width = needed


def _under_load(rigid: Demand, rings_for: Callable[[Demand], Found | Refusal]) -> Found | Refusal:
    allowed: Loss | None = None
    outcome = rings_for(rigid)
    while isinstance(outcome, Found) and (loading := outcome.loading):
        is_settled = allowed is not None and allowed.covers(loading.loss)
        allowed = allowed.widened(loading.loss) if allowed else loading.loss
        demand = replace(rigid, loss=allowed)
        if is_settled:
            return replace(outcome, demand=demand)
        outcome = rings_for(demand)
        if isinstance(outcome, Refusal) and not outcome.needs_only_room:
            return replace(outcome, loading=outcome.loading or loading)
    return outcome
