from fractions import Fraction

import pytest

from parametric.standards import iso286, iso2768

LETTERS = "a b c cd d e ef f fg g h js j k m n p r s t u v x y z za zb zc"
# Size, class, and the upper and lower deviation in µm, as fit tables list them.
CLASSES = """50 H7 25 0, 50.01 H7 30 0, 30 js6 6.5 -6.5, 25 g6 -7 -20, 40 f7 -25 -50, 60 k6 21 2,
20 p6 35 22, 100 s6 93 71, 45 u6 86 70, 12 j6 8 -3, 80 d9 -100 -174, 200 m6 46 17, 2 h6 0 -6,
35 k8 39 0, 60 K7 9 -21, 25 N7 -7 -28, 25 P7 -14 -35, 100 M7 0 -35, 30 F8 53 20, 10 N9 0 -36,
10 P9 -15 -51, 70 J7 18 -12, 300 M6 -9 -41, 3 K7 0 -10, 90 S7 -58 -93, 500 H11 400 0"""


@pytest.mark.parametrize("case", CLASSES.split(","), ids=str.strip)
def test_iso_286_classes(case):
    size, name, *microns = case.split()
    assert iso286.deviations(Fraction(size), name) == tuple(Fraction(m) / 1000 for m in microns)


@pytest.mark.parametrize("letter", LETTERS.split())
def test_every_letter_is_one_grade_wide_for_shafts_and_holes(letter):
    sizes = {8: 15} if letter in ("cd", "ef", "fg") else {28: 21, 500: 63}
    for size, microns in sizes.items():
        for name in (letter, letter.upper()):
            upper, lower = iso286.deviations(Fraction(size), f"{name}7")
            assert upper - lower == Fraction(microns, 1000)


def test_the_grades_follow_the_standards_formula():
    """IT6 to IT12 are multiples of i = 0.45 ∛D + 0.001 D, rounded."""
    edges = (6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
    for over, up_to in zip((3, *edges), edges, strict=False):
        middle = (over * up_to) ** 0.5
        unit = 0.45 * middle ** (1 / 3) + 0.001 * middle
        found = [float(1000 * iso286.tolerance(Fraction(up_to), str(g))) for g in range(6, 13)]
        assert found == pytest.approx([n * unit for n in (10, 16, 25, 40, 64, 100, 160)], rel=0.1)


@pytest.mark.parametrize(
    ("size", "name"), [(501, "H7"), (20, "t6"), (20, "q6"), (20, "H19"), (0.5, "a11"), (20, "j9")]
)
def test_what_iso_286_lacks_is_refused(size, name):
    with pytest.raises(ValueError, match="ISO 286"):
        iso286.deviations(Fraction(size), name)


@pytest.mark.parametrize(
    ("size", "letter", "half"),
    [(6, "m", "0.1"), (6.1, "m", "0.2"), (100, "f", "0.15"), (500, "c", "2"), (20, "v", "1")],
)
def test_iso_2768(size, letter, half):
    assert iso2768.general_tolerance(Fraction(size), letter) == Fraction(half)


@pytest.mark.parametrize(("size", "letter"), [(0.3, "m"), (2, "v"), (3000, "f"), (5000, "m")])
def test_what_iso_2768_lacks_is_refused(size, letter):
    with pytest.raises(ValueError, match="gives no tolerance"):
        iso2768.general_tolerance(Fraction(size), letter)
