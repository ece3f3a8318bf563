"""What the rings gain over a fixed spacer, for gaps that spread as their chain predicts."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from parametric.chain.analysis import share_below
from parametric.chain.links import Chain
from parametric.rings.chart import Chart
from parametric.rings.demand import Demand
from parametric.rings.layout import Pair


@dataclass(frozen=True)
class Outlook:
    """Shares of all assemblies. One counts as in the window only if it is sure to be, with the
    rings or the spacer anywhere in the same height tolerance."""

    with_rings: float
    with_spacer: float
    spacer: Fraction
    outside_range: float
    band_use: tuple[float, ...]
    position_use: tuple[tuple[float, ...], ...]  # for each stage
    share_below: Callable[[float], float]

    def to_json(self) -> dict[str, Any]:
        return {
            "in_window": self.with_rings,
            "in_window_with_spacer": self.with_spacer,
            "spacer": float(self.spacer),
            "outside_range": self.outside_range,
            "position_use": [list(stage) for stage in self.position_use],
        }


def outlook(chain: Chain, demand: Demand, chart: Chart, pairs: tuple[Pair, ...]) -> Outlook:
    below = share_below(chain)

    def between(low: Fraction, high: Fraction) -> float:
        low, high = max(low, demand.gap_min), min(high, demand.gap_max)
        return max(below(float(high)) - below(float(low)), 0.0)

    least, most = demand.safe_window
    band_use, in_window = [], 0.0
    position_use = [[0.0] * pair.flight.positions for pair in pairs]
    for band in chart.bands:
        band_use.append(between(band.low, band.high))
        for stage, position in zip(position_use, band.stack.positions, strict=True):
            stage[position] += band_use[-1]
        # The paper's method leaves part of some bands outside the window.
        good = sorted(band.stack.height + demand.sign * left for left in (least, most))
        in_window += between(max(band.low, good[0]), min(band.high, good[1]))
    # Every link's spread is symmetric with one peak, so the best spacer serves the mean.
    half = max(most - least, Fraction(0)) / 2
    return Outlook(
        with_rings=min(in_window, 1.0),
        with_spacer=below(float(chain.mean + half)) - below(float(chain.mean - half)),
        spacer=chain.mean - demand.sign * (least + most) / 2,
        outside_range=1 - between(demand.gap_min, demand.gap_max),
        band_use=tuple(band_use),
        position_use=tuple(map(tuple, position_use)),
        share_below=below,
    )
