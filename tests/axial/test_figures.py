import pytest
from pytest import approx

import parametric
from parametric.axial.figures import strokes
from tests.support.designs import TEMPLATES, rings, template

AXIAL = [name for name in TEMPLATES if name not in ("bevel-gear", "carrier")]


def test_a_stroke_and_its_margin_by_hand():
    # Ten stacks 0.078 apart, each ± 0.01, of which the lowest leaves 0.11 in the least gap.
    nominal, margin = next(strokes(parametric.size(rings())))
    assert nominal == approx([12 + 0.11j, 12.078 + 0.188j])
    assert margin == approx([12 + 0.1j, 12.078 + 0.178j, 12.078 + 0.198j, 12 + 0.12j])


@pytest.mark.parametrize("name", AXIAL)
def test_the_plot_shows_the_exact_clearances(name):
    sizing = parametric.size(template(name))
    chart, scale = sizing.chart, float(sizing.design.units.scale)
    for band, (nominal, margin) in zip(chart.bands, strokes(sizing), strict=True):
        for end, gap in enumerate((band.low, band.high)):
            usual = sizing.demand.clearance(gap, band.stack.height)
            exact = [complex(gap, y) for y in (usual, *chart.clearance(gap, gap, band.stack))]
            shown = nominal[end], margin[end], margin[3 - end]
            assert [point * scale for point in shown] == approx(exact, abs=1e-9)
