from random import Random

import numpy as np
import pytest

import parametric
from tests.support import carriers
from tests.support.designs import COLUMNS, readings_of, true_bores


def named(found):
    return [(s["bore"], s["reading"]) for s in found["suspects"] if s["certain"]]


@pytest.mark.parametrize("planets", [3, 4, 5, 7, 12])
@pytest.mark.parametrize("column", COLUMNS)
def test_a_20_sigma_blunder_is_named_and_left_out(tmp_path, planets, column):
    for seed in range(4):
        rows, bore, bores = carriers.with_blunder(seed, planets, column)
        found = carriers.size(tmp_path, rows)
        assert named(found) == [(bore, column)]
        assert f"{column} of bore {bore}" in found["warnings"][0]
        assert np.abs(carriers.centres(found) - bores).max() < 7 * carriers.NOISE


@pytest.mark.parametrize(
    "typed", [lambda v: v * 10, lambda v: v / 1000, lambda v: -v, lambda v: v + 1, lambda v: 0]
)
def test_a_gross_slip_is_named(tmp_path, typed):
    rows, bore, _ = carriers.with_blunder(0, 5, "chord_right", 0)
    rows[bore - 1]["chord_right"] = typed(rows[bore - 1]["chord_right"])
    assert named(carriers.size(tmp_path, rows)) == [(bore, "chord_right")]


def test_two_blunders_are_both_named(tmp_path):
    random = Random(1)
    rows = readings_of(true_bores(random, 6), random, carriers.NOISE)
    rows[0]["radius_left"] += 0.3
    rows[3]["skew"] -= 0.2
    assert named(carriers.size(tmp_path, rows)) == [(1, "radius_left"), (4, "skew")]


def test_it_says_when_the_data_cannot_tell_which_reading_is_wrong(tmp_path):
    # With one skew left to tie the cheeks, each cheek has only its own closure as a check.
    rows = [
        row | {"chord_skew": None, "skew": None} for row in readings_of(true_bores(Random(2), 5))
    ]
    rows[0]["skew"] = 0.01
    rows[2]["chord_left"] += 0.2
    with pytest.raises(
        parametric.InfeasibleError, match=r"cannot tell which.*chord_left of bore 3"
    ):
        carriers.size(tmp_path, rows)


def test_rivals_for_a_small_blunder_are_all_listed_and_left_out(tmp_path):
    doubtful = 0
    for seed in range(30):
        rows, bore, _ = carriers.with_blunder(seed, 3, "chord_left", 8)
        found = carriers.size(tmp_path, rows)
        if rivals := [(s["bore"], s["reading"]) for s in found["suspects"] if not s["certain"]]:
            doubtful += 1
            assert (bore, "chord_left") in rivals
            assert "cannot tell which" in found["warnings"][0]
            assert found["fit"]["degrees_of_freedom"] == 18 - 11 - len(rivals)
    assert doubtful


def chords_to_the_next(rows):
    following = [*rows[1:], rows[0]]
    return [
        row | {c: after[c] for c in COLUMNS[3:]} for row, after in zip(rows, following, strict=True)
    ]


def reversed_in(column):
    return lambda rows: [row | {column: -row[column]} for row in rows]


@pytest.mark.parametrize("planets", [3, 5, 8])
@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        (chords_to_the_next, "if each chord ran to the next bore"),
        (reversed_in("skew"), "if skew had the other sign"),
        (reversed_in("chord_skew"), "if chord_skew had the other sign"),
    ],
)
def test_a_table_taken_by_another_convention_is_refused(tmp_path, planets, slip, cause):
    for seed in range(5):
        random = Random(seed)
        rows = readings_of(true_bores(random, planets), random, carriers.NOISE)
        with pytest.raises(parametric.InfeasibleError, match=cause):
            carriers.size(tmp_path, slip(rows))
