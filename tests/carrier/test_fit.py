"""On simulated carriers, made from known coordinates."""

from random import Random

import numpy as np
import pytest
from pytest import approx

import parametric
from tests.support import carriers
from tests.support.carriers import NOISE
from tests.support.designs import COLUMNS, carrier, readings_of, true_bores, write_readings


@pytest.mark.parametrize("planets", range(3, 13))
def test_exact_recovery_without_noise(tmp_path, planets):
    bores = true_bores(Random(planets), planets, error=0.3)
    found = carriers.size(tmp_path, readings_of(bores))
    assert carriers.centres(found) == approx(np.array(bores), abs=1e-8)
    assert found["suspects"] == []


@pytest.fixture(scope="module", params=[3, 5, 9])
def trials(request, tmp_path_factory):
    return carriers.Trials(tmp_path_factory.mktemp("trials"), request.param, 150)


def test_the_error_is_within_a_tenth_of_the_theoretical_bound(trials):
    assert trials.error == approx(trials.bound, rel=0.1)


def test_95_percent_intervals_cover_about_95_percent(trials):
    assert trials.coverage == approx(0.95, abs=0.02)


def test_false_alarms_are_few(trials):
    assert trials.false_alarms <= 0.02
    assert trials.disagreements <= 0.03


def test_the_fit_gains_on_chords_alone(trials):
    assert trials.error_by_chords > 1.1 * trials.error


def test_a_column_stated_to_be_poor_counts_for_less(tmp_path):
    random, stated = Random(0), dict.fromkeys(COLUMNS, 0.002) | {"chord_right": 0.05}
    weighted, alike = [], []
    for _ in range(15):
        bores = true_bores(random, 5)
        rows = [
            {c: v + random.gauss(0, stated[c]) for c, v in row.items()}
            for row in readings_of(bores)
        ]
        for errors, uncertainty in ((weighted, stated), (alike, 0.05)):
            found = carriers.size(tmp_path, rows, carrier={"uncertainty": uncertainty})
            errors.append(carriers.centres(found) - bores)
    assert np.std(weighted) < np.std(alike) / 3


def test_an_understated_uncertainty_is_not_taken_for_blunders(tmp_path):
    random = Random(3)
    rows = readings_of(true_bores(random, 5), random, 5 * NOISE)
    found, honest = (
        carriers.size(tmp_path, rows, carrier={"uncertainty": u}) for u in (NOISE, 5 * NOISE)
    )
    assert (found["fit"]["agrees"], honest["fit"]["agrees"], found["suspects"]) == (False, True, [])
    assert found["bores"][2]["left_uncertainty"] == approx(
        honest["bores"][2]["left_uncertainty"], rel=0.4
    )


def test_residuals_are_reading_less_fit(tmp_path):
    random = Random(4)
    rows = readings_of(true_bores(random, 4), random, NOISE)
    found = carriers.size(tmp_path, rows)
    fitted = readings_of(carriers.centres(found))
    expected = {(n + 1, c): rows[n][c] - fitted[n][c] for n in range(4) for c in COLUMNS}
    assert {(r["bore"], r["reading"]): r["residual"] for r in found["residuals"]} == approx(
        expected, abs=1e-8
    )


def test_missing_readings_are_fine_while_the_rest_determine_the_bores(tmp_path):
    bores = true_bores(Random(5), 5)
    rows = [row | {"chord_skew": None} for row in readings_of(bores)]
    rows[2]["radius_left"] = None
    assert carriers.centres(carriers.size(tmp_path, rows)) == approx(np.array(bores), abs=1e-7)


def test_otherwise_it_names_what_to_measure(tmp_path):
    whole = readings_of(true_bores(Random(6), 5))
    rows = [row | {"skew": None, "chord_skew": None} for row in whole]
    with pytest.raises(parametric.InfeasibleError, match=r"Measure skew of bore 1\.$"):
        carriers.size(tmp_path, rows)
    rows[0]["skew"] = whole[0]["skew"]
    assert "no other reading checks skew of bore 1" in carriers.size(tmp_path, rows)["warnings"][0]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("\n3,", "\n2,", "row 4: bore 2 is in row 3 too"),
        ("\n3,", "\n7,", "there is no bore 7"),
        ("\n3,", "\n,", "row 4.*is empty"),
    ],
)
def test_faulty_bore_numbers(tmp_path, old, new, cause):
    table = write_readings(tmp_path / "readings.csv", readings_of(true_bores(Random(0), 5)))
    table.write_text(table.read_text().replace(old, new))
    with pytest.raises(parametric.InputError, match=cause):
        parametric.size(carrier(table))


def test_a_missing_bore(tmp_path):
    with pytest.raises(parametric.InputError, match="no row for bore 5 of 5"):
        carriers.size(tmp_path, readings_of(true_bores(Random(0), 5))[:4], carrier={"planets": 5})


def test_readings_of_another_radius_belong_to_no_such_carrier(tmp_path):
    with pytest.raises(parametric.InfeasibleError, match="belong to no carrier of 5 planets"):
        carriers.size(tmp_path, readings_of(true_bores(Random(0), 5, radius=250)))


def test_readings_that_contradict_each_other_belong_to_no_one_carrier(tmp_path):
    random = Random(0)
    with pytest.raises(parametric.InfeasibleError, match="belong to no one carrier"):
        carriers.size(tmp_path, readings_of(true_bores(random, 5), random, 0.5))
