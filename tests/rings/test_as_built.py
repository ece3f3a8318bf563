from fractions import Fraction
from random import Random

import pytest

import parametric
from tests.support.designs import rings, rings_with

# Positions 0.08 apart from 29.89, each serving 0.1 of gap if its height is known exactly.
DESIGN = rings_with(4)


def table(*heights):
    return "position,height\n" + "".join(f"{k},{height}\n" for k, height in enumerate(heights))


def test_the_choice_goes_by_the_measured_heights(write):
    made = parametric.read_as_built(DESIGN, write(table(29.89, 29.985, 30.05, 30.13)))
    assert parametric.setting(DESIGN, gap=30.082).to_json()["positions"] == [1]
    found = parametric.setting(DESIGN, gap=30.082, as_built=made).to_json()
    assert (found["positions"], found["height"], found["clearance"]) == ([0], 29.89, 0.192)
    assert made.to_json()["uncovered"] == []


def test_gaps_that_are_no_longer_covered_are_named_and_refused(write):
    made = parametric.read_as_built(DESIGN, write(table(29.91, 29.97, 30.09, 30.11)))
    assert made.to_json()["uncovered"] == [
        {"min": 30, "max": 30.01},
        {"min": 30.17, "max": 30.19},
        {"min": 30.31, "max": 30.32},
    ]
    with pytest.raises(parametric.InfeasibleError, match=r"30\.17 to 30\.19 mm"):
        parametric.setting(DESIGN, gap=30.18, as_built=made)


@pytest.mark.parametrize("seed", range(12))
def test_a_setting_is_given_exactly_where_some_stack_is_sure_to_do(write, seed):
    random, sign = Random(seed), 1 if seed % 2 else -1
    sizing = parametric.size(
        rings(
            gap={"uncertainty": 0.004},
            clearance={"sense": "closes" if sign > 0 else "opens"},
            rings={"stages": 2},
        )
    )
    made = {
        stage["name"]: [
            Fraction(round(1000 * h) + random.randint(-25, 25), 1000) for h in stage["heights"]
        ]
        for stage in sizing.to_json()["stages"]
    }
    rows = (f"{name};{k};{float(h)};0.001" for name in made for k, h in enumerate(made[name]))
    bench = parametric.read_as_built(sizing, write("\n".join(("stage;position;height;±", *rows))))
    for gap in (Fraction(half_microns, 2000) for half_microns in range(24_011, 25_550, 6)):
        sure = [
            [i, j]
            for i, coarse in enumerate(made["coarse"])
            for j, fine in enumerate(made["fine"])
            if Fraction("0.106") <= sign * (gap - coarse - fine) <= Fraction("0.194")
        ]
        assert any(low < gap < high for low, high in bench.uncovered) == (not sure)
        if sure:
            assert (
                parametric.setting(sizing, gap=gap, as_built=bench).to_json()["positions"] in sure
            )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table(29.89, 29.97, 30.05), "no height for position 3"),
        (table(29.89, 29.97, 30.05, 30.13, 30.2), "row 6: there is no position 4"),
        (table(29.89, 29.97) + "1,29.97", "row 4: position 1 is given twice"),
        (table(15, 15.1, 15.2, 15.3), "row 2: 15 mm is far from the drawn"),
        ("stage,position,height\nfine,0,29.89", "the stage is 'fine'"),
    ],
)
def test_a_faulty_table_is_refused(write, text, cause):
    with pytest.raises(parametric.InputError, match=cause):
        parametric.read_as_built(DESIGN, write(text))
