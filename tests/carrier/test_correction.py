import cmath
import math
import re
from random import Random

import numpy as np
import pytest
from pytest import approx

import parametric
from tests.support import carriers
from tests.support.designs import readings_of, template, true_bores

CHEEKS = ("left", "right")


def size(scratch, seed=0, **bushes):
    return carriers.size(
        scratch, readings_of(true_bores(Random(seed), 3 + seed % 10)), bushes=bushes
    )


def pin(found, bore, cheek):
    return complex(*bore[cheek]) + sum(
        cmath.rect(found["eccentricity"], math.radians(a)) for a in bore[f"{cheek}_angles"]
    )


@pytest.mark.parametrize("seed", range(10))
def test_double_bushes_put_the_pins_on_the_nearest_regular_polygon(tmp_path, seed):
    found = size(tmp_path, seed)
    pins = np.array([[pin(found, bore, cheek) for bore in found["bores"]] for cheek in CHEEKS])
    corners = 300 * np.exp(
        1j * (np.angle(pins[0, 0]) + np.linspace(0, math.tau, len(pins[0]), False))
    )
    assert pins == approx(np.array([corners, corners]), abs=1e-8)
    less, this, more = (
        np.sum(np.abs(carriers.centres(found) - corners * cmath.rect(1, turn)) ** 2)
        for turn in (-1e-6, 0, 1e-6)
    )
    assert less > this < more
    assert found["eccentricity_needed"] == approx(np.abs(carriers.centres(found) - pins).max() / 2)


@pytest.mark.parametrize("seed", range(10))
def test_a_single_bush_cancels_the_tangential_error_and_reports_the_rest(tmp_path, seed):
    found = size(tmp_path, seed, style="single")
    for bore in found["bores"]:
        for cheek in CHEEKS:
            place = pin(found, bore, cheek)
            assert cmath.phase(place / complex(*bore["target"])) == approx(0, abs=1e-10)
            assert bore[f"{cheek}_after"] == approx([abs(place) - 300, 0], abs=1e-8)


def test_the_far_cheek_is_mirrored_for_the_fitter(tmp_path):
    # Bore 1 lies 0.1 mm anticlockwise in both cheeks: upwards, from either side.
    bores = true_bores(Random(0), 4, error=0)
    bores = [[cheek[0], *(c * cmath.rect(1, -0.1 / 300) for c in cheek[1:])] for cheek in bores]
    first = carriers.size(tmp_path, readings_of(bores))["bores"][0]
    left, right = (
        sum(cmath.rect(1, math.radians(a)) for a in first[f"{c}_bench_angles"]) for c in CHEEKS
    )
    # From outwards, down is a quarter turn clockwise on the near side, anticlockwise on the far.
    assert np.degrees(np.angle([left, right])) == approx([-90, 90], abs=0.01)


def test_a_correction_beyond_reach_is_refused_with_an_eccentricity_that_works(tmp_path):
    with pytest.raises(parametric.InfeasibleError, match="beyond the bushes' reach") as caught:
        size(tmp_path, eccentricity=0.01)
    enough = float(re.search(r"eccentricity to ([\d.]+)", str(caught.value))[1])
    assert size(tmp_path, eccentricity=enough)["eccentricity_needed"] == approx(enough, abs=0.001)


def test_a_thin_wall_is_refused_with_a_pin_that_works(tmp_path):
    with pytest.raises(parametric.InfeasibleError, match="wall is too thin") as caught:
        size(tmp_path, pin_diameter=77)
    smaller = float(re.search(r"pin_diameter to ([\d.]+)", str(caught.value))[1])
    assert size(tmp_path, pin_diameter=smaller)["bushes"][1]["inner_diameter"] == smaller


def test_bores_that_would_meet_are_refused(tmp_path):
    with pytest.raises(parametric.InfeasibleError, match="would meet"):
        size(tmp_path, 9, bore_diameter=200)


def test_the_template_has_five_planets_and_says_that_it_is_simulated():
    assert len(parametric.size(template("carrier")).to_json()["bores"]) == 5
    assert "simulated" in parametric.templates()["carrier"]
