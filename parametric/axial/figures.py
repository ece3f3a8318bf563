"""The report's plots of an axial compensator."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from parametric.axial.outlook import Outlook
from parametric.axial.sizing import AxialSizing
from parametric.axial.window import LABELS
from parametric.chain.analysis import contributions
from parametric.report.charts import Chart, bars, padded
from parametric.report.one_bar import one_bar
from parametric.report.page import Figure
from parametric.units import percent

SLICES = 160
COLOURS = {
    "step": "#2f62a0",
    "tolerance": "#7fa6d4",
    "reading": "#6aa896",
    "heat": "#d9a648",
    "preload_scatter": "#cf7f5a",
    "load": "#8a5a9c",
    "preload": "#ad2c22",
    "spare": "#dbe1e7",
}


def figures(sizing: AxialSizing, parts: str) -> Iterator[Figure]:
    """`parts` is what the captions call the compensator, such as "rings"."""
    yield _clearance(sizing, parts)
    yield window_bar(sizing)
    if sizing.demand.chain and sizing.outlook:
        yield _spread(sizing, sizing.outlook, parts)
        shares = [(each.link.name, each.share) for each in contributions(sizing.demand.chain)]
        yield bars("What makes the gap vary", "Each link's share of the variance.", shares)


def window_bar(sizing: AxialSizing) -> Figure:
    use, show = sizing.window_use(), sizing.design.units.show
    whole = sum(use.values(), Fraction(0))
    # What takes nothing is listed too, so that a reader sees what was left out.
    parts = [
        (LABELS[name], float(length), show(length), COLOURS[name])
        for name, length in use.items()
        if length > 0 or name not in ("preload", "spare")
    ]
    caption = "Each at its worst, and all at once."
    if use["spare"] < 0:
        caption += f" Together they overrun the window by {show(-use['spare'])}."
    named = f"Window: {show(whole)}"
    return one_bar("Where the window goes", caption, parts, float(whole) or 1e-9, named)


def _clearance(sizing: AxialSizing, parts: str) -> Figure:
    demand, bands, units = sizing.demand, sizing.chart.bands, sizing.design.units
    window = [
        complex(gap, clearance) / float(units.scale)
        for gap, clearance in (
            (bands[0].low, demand.clearance_min),
            (bands[-1].high, demand.clearance_max),
        )
    ]
    teeth, margins = zip(*strokes(sizing), strict=True)
    heights = (point.imag for points in (window, *margins) for point in points)
    chart = Chart(
        padded((window[0].real, window[1].real), 0.02),
        padded(heights, 0.15),
        f"Measured gap ({units.value})",
        f"Clearance ({units.value})",
    )
    chart.box(window[0], window[1], "window")
    chart.paths(margins, "band")
    chart.paths(teeth, "line")
    return chart.figure(
        "Clearance against gap",
        f"Each stroke is one setting of the {parts}.",
        ("window", "Window"),
        ("band", "With every error at its limit"),
        ("line", "Nominal"),
    )


def strokes(sizing: AxialSizing) -> Iterator[tuple[list[complex], list[complex]]]:
    """For each band, its nominal clearance and the outline of its worst, in the design's units.

    These are the demand's and the chart's `clearance` in floats: fractions are too slow for a
    plot that is drawn at each keystroke.
    """
    demand, sign, scale = sizing.demand, sizing.demand.sign, float(sizing.design.units.scale)
    exact = demand.gap_min, demand.gap_max, demand.uncertainty, demand.loss.usual, *demand.drift
    gap_min, gap_max, doubt, lost, lowered, raised = map(float, exact)
    for band in sizing.chart.bands:
        height, tolerance = float(band.stack.height), float(band.stack.tolerance)
        nominal, lower, upper = [], [], []
        for reading in float(band.low), float(band.high):
            gaps = max(reading - doubt, gap_min), min(reading + doubt, gap_max)
            least, most = sorted(sign * (gap - height) for gap in gaps)
            nominal.append(complex(reading, sign * (reading - height + lost)) / scale)
            lower.append(complex(reading, least - tolerance + lowered) / scale)
            upper.append(complex(reading, most + tolerance + raised) / scale)
        yield nominal, lower + upper[::-1]


def _spread(sizing: AxialSizing, outlook: Outlook, parts: str) -> Figure:
    demand, units, sign = sizing.demand, sizing.design.units, sizing.demand.sign
    with_spacer = (sign * (gap - outlook.spacer) for gap in (demand.gap_min, demand.gap_max))
    low, high = padded(map(float, (*with_spacer, demand.clearance_min, demand.clearance_max)), 0.02)
    edges = [low + (high - low) * n / SLICES for n in range(SLICES + 1)]

    def shares(height: Fraction, first: float, last: float) -> list[float]:
        """Of all assemblies, those with gaps from first to last that fall in each slice."""
        below = [
            outlook.share_below(min(max(float(height) + sign * edge, first), last))
            for edge in edges
        ]
        return [abs(after - before) for before, after in pairwise(below)]

    by_band = (shares(b.stack.height, float(b.low), float(b.high)) for b in sizing.chart.bands)
    curves = {
        "before": shares(outlook.spacer, -math.inf, math.inf),
        "after": [sum(column) for column in zip(*by_band, strict=True)],
    }
    scale, top = float(units.scale), 110 * max(map(max, curves.values())) or 1.0
    chart = Chart(
        (low / scale, high / scale),
        (0, top),
        f"Clearance as assembled ({units.value})",
        "Assemblies in a slice (%)",
    )
    for least, most in ((demand.clearance_min, demand.clearance_max), demand.safe_window):
        chart.box(complex(least / units.scale), complex(most / units.scale, top), "window")
    for style, values in curves.items():
        steps = [
            complex(x / scale, 100 * v)
            for span, v in zip(pairwise(edges), values, strict=True)
            for x in span
        ]
        chart.paths([(steps[0].real, *steps, steps[-1].real)], style)
    return chart.figure(
        f"With and without the {parts}",
        "Predicted from the chain, at the drawn heights. The shares count only the darker middle "
        "of the window, which stays inside it whatever the height tolerance and temperature do.",
        ("window", "Window"),
        ("before", f"Best fixed spacer: {percent(outlook.with_spacer, 1)} in the window"),
        ("after", f"{parts.capitalize()}: {percent(outlook.adjusted, 3)}"),
    )
