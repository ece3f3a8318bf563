import math
import tracemalloc

import pytest
from pytest import approx

import parametric

HEADER = "name,nominal,upper,lower,direction"
# The motor of Drake, Dimensioning and Tolerancing Handbook, chapter 9, in inches, as quoted by the
# dimstack package; the book itself was not seen.
DRAKE = """A,.375,0,-.031,-1 B,.032,.002,-.002,1 C,.06,.003,-.003,1 D,.438,0,-.015,1
E,.12,.005,-.005,1 F,1.5,.01,-.004,1 G,.12,.005,-.005,1 H,.438,0,-.015,1 I,.45,.007,-.007,1
J,3.019,.012,0,-1 K,.3,.03,-.03,1"""
# Closes at 50.1 − 0.5 × 20.03 + 2 × 9.94, with half ranges of 0.2, 0.005 and 0.12.
UNEQUAL = "a,50,0.3,-0.1,1 b,20,0.04,0.02,-0.5 c,10,0,-0.12,2"
HALVES = (0.2, 0.005, 0.12)


@pytest.fixture
def analyse(write):
    def analyse(rows, header=HEADER, samples=1000, **options):
        table = write("\n".join((header, *rows.split())))
        return parametric.analyse_chain(table, samples=samples, **options).to_json()

    return analyse


def inches(span):
    return [span["min"] / 25.4, span["max"] / 25.4]


def test_drakes_motor(analyse):
    found = analyse(DRAKE, units="in")
    assert found["mean"] / 25.4 == approx(0.0615)
    assert inches(found["worst_case"]) == approx([-0.034, 0.157])
    assert inches(found["rss"]) == approx([0.02342, 0.09958], abs=5e-6)


def test_shigley_example_1_3(analyse):
    rows = "a,1.75,.003,-.003,+ b,.75,.001,-.001,- c,.12,.005,-.005,- d,{},.001,-.001,-"
    assert inches(analyse(rows.format(0.875), units="in")["worst_case"]) == approx([-0.005, 0.015])
    assert inches(analyse(rows.format(0.867), units="in")["worst_case"])[0] == approx(0.003)


def test_shigley_example_7_7(analyse):
    found = analyse("hole,34H11,+ shaft,34c11,-", "name,size,direction")
    assert [(link["upper"], link["lower"]) for link in found["links"]] == [
        (0.16, 0),
        (-0.12, -0.28),
    ]
    assert found["worst_case"] == approx({"min": 34 - 33.88, "max": 34.16 - 33.72})


def test_a_six_sigma_stack_with_cpk_2(analyse):
    """From newconceptzdesign.com, as quoted by the dimstack package."""
    found = analyse(
        "a,.319,.005,-.005,-,2 b,10.486,.01,-.01,+,2 c,.319,.005,-.005,-,2",
        f"{HEADER},cpk",
        units="in",
    )
    assert inches(found["worst_case"]) == approx([9.828, 9.868])
    assert 6 * found["sigma"] / 25.4 == approx(0.0122, abs=5e-5)


@pytest.mark.parametrize(
    ("distribution", "cpk", "divisor"),
    [("normal", 1, 3), ("normal", 1.5, 4.5), ("uniform", 1, 3**0.5), ("triangular", 1, 6**0.5)],
)
def test_monte_carlo_agrees_with_the_analytic_mean_and_spread(analyse, distribution, cpk, divisor):
    found = analyse(UNEQUAL, distribution=distribution, cpk=cpk, samples=400_000)
    mean, sigma = 59.965, math.hypot(*HALVES) / divisor
    assert [found["nominal"], found["mean"], found["sigma"]] == approx([60, mean, sigma])
    assert found["worst_case"] == approx({"min": mean - 0.325, "max": mean + 0.325})
    assert found["monte_carlo"]["mean"] == approx(mean, abs=4 * sigma / math.sqrt(400_000))
    assert found["monte_carlo"]["sigma"] == approx(sigma, rel=0.005)


def test_the_seed_decides_the_samples(analyse):
    first, again, other = (analyse(UNEQUAL, seed=seed)["monte_carlo"] for seed in (7, 7, 8))
    assert first == again
    assert first["mean"] != other["mean"]


def test_memory_does_not_grow_with_the_samples(analyse):
    def peak(samples):
        tracemalloc.start()
        analyse(UNEQUAL, samples=samples)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(100_000) * 1.05 > peak(3_000_000)


def test_shares_come_largest_first(analyse):
    found = analyse(UNEQUAL)["contributions"]
    assert [each["name"] for each in found] == ["a", "c", "b"]
    assert [each["share"] for each in found] == approx(
        [h**2 / 0.054425 for h in (0.2, 0.12, 0.005)]
    )


def test_rejects(analyse):
    normal = analyse("a,10,0.3,-0.3,+", limits=(9.8, 10.1), samples=400_000)["rejects"]
    assert [normal["below"], normal["above"]] == approx([0.02275, 0.15866], abs=0.002)
    assert normal["normal"] == approx(0.18141, abs=1e-5)
    flat = analyse("a,10,0.3,-0.3,+", limits=(9.8, 10.1), distribution="uniform", samples=400_000)
    assert flat["rejects"]["share"] == approx(0.5, abs=0.003)


def test_a_chain_with_no_spread(analyse):
    found = analyse("a,10,0,0,+", limits=(10, 11))
    assert (found["rss"], found["rejects"]["share"]) == ({"min": 10, "max": 10}, 0)


@pytest.mark.parametrize(
    ("heading", "case", "shaft"),
    [
        ("expansion", 23, 11.5),
        ("CTE (10⁻⁵/K)", 2.3, 1.15),
        ("CTE (mm/m/K)", 0.023, 0.0115),
        ("CTE [1/K]", "23e-6", "1.15e-5"),
        ("alpha (1e-6/°F)", 23 / 1.8, 11.5 / 1.8),
    ],
)
def test_thermal_growth(analyse, heading, case, shaft):
    found = analyse(
        f"a,100,0,0,+,{case} b,80,0,0,-,{shaft}", f"{HEADER},{heading}", temperature=(0, 120)
    )
    assert found["thermal"]["growth"] == approx({"min": -20 * 0.00138, "max": 100 * 0.00138})


@pytest.mark.parametrize(
    "options",
    [{"limits": (2, 1)}, {"samples": 0}, {"cpk": 0}, {"general": "x"}, {"temperature": (80, 20)}],
)
def test_bad_options_are_named(analyse, options):
    with pytest.raises(parametric.InputError, match=f"--{next(iter(options))}"):
        analyse(UNEQUAL, **options)
