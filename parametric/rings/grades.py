"""The ISO 286 grades for the rings' heights, and what process holds each."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from parametric.standards import iso286
from parametric.units import Units, round_up

# A rule of thumb, for a height over a short span from a flat face.
MACHINING = {
    "5": "jig grinding, on a lapped back",
    "6": "jig grinding",
    "7": "fine milling, on a ground back",
    "8": "finish milling",
    "9": "milling",
    "10": "milling",
}
PRINTING = ("10", "11", "12", "13")


def width_of(grade: str, height: Fraction, units: Units) -> Fraction:
    """In inches it is widened to whole tenths of a thou, or the heights would have six places."""
    width = iso286.tolerance(height, grade)
    return round_up(width, units.fine_grid) if units is Units.IN else width


@dataclass(frozen=True)
class Grade:
    grade: str
    ring_tolerance: float  # ±
    stages: tuple[int, ...]  # the positions of each; empty where no rings fit
    process: str

    def to_json(self) -> dict[str, Any]:
        return {
            "grade": self.grade,
            "ring_tolerance": self.ring_tolerance,
            "positions": math.prod(self.stages) if self.stages else None,
            "stages": list(self.stages),
            "process": self.process,
        }
