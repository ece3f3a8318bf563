"""The table of grades says what writing each grade gives."""

from fractions import Fraction

import pytest

import parametric
from tests.rings.refusals import edited, sizes
from tests.support.designs import rings

ONE_PAIR_OR_TWO = rings(
    gap={"min": 15.178, "max": 16.505},
    clearance={"min": -0.08, "max": 0},
    rings={"outer_diameter": 200, "inner_diameter": 111.5, "height_tolerance": "IT8"},
)


@pytest.mark.parametrize("design", [ONE_PAIR_OR_TWO, rings(load={"bolt_grade": 8.8})])
def test_each_row_is_the_sizing_with_that_grade(design):
    rows = parametric.size(design).to_json()["grades"]
    assert {bool(row["stages"]) for row in rows} == {True, False}
    for row in rows:
        graded = edited(design, {"rings.height_tolerance": row["grade"]})
        stages = parametric.size(graded).to_json()["stages"] if sizes(graded) else []
        assert row["stages"] == [stage["positions"] for stage in stages]


def test_the_finer_grade_needs_one_pair_where_the_coarser_needs_two():
    rows = {row["grade"]: row for row in parametric.size(ONE_PAIR_OR_TWO).to_json()["grades"]}
    # IT7 is 15 µm from 6 to 10 mm, so two rings leave 0.05 of the window: ⌈1.327 / 0.05⌉.
    assert (rows["IT7"]["stages"], len(rows["IT8"]["stages"])) == ([27], 2)


def test_a_grade_in_inches_gives_heights_of_four_places():
    design = rings(
        units="in",
        gap={"min": 0.6, "max": 0.62},
        clearance={"min": 0.002, "max": 0.006},
        rings={"outer_diameter": 5.5, "inner_diameter": 4, "height_tolerance": "IT7"},
    )
    sizing = parametric.size(design)
    # IT7 is 15 µm from 6 to 10 mm, which is 0.00059 in. Each of two rings has ± half of that.
    assert sizing.to_json()["height_tolerance"] == pytest.approx(0.0006 * 25.4)
    for band in sizing.chart.bands:
        assert band.stack.height % Fraction("0.00254") == 0
