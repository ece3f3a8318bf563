"""Finds tables that were taken by another convention, which a fit would partly absorb unseen."""

from dataclasses import replace
from itertools import product

import numpy as np

from parametric.carrier.design import COLUMNS
from parametric.carrier.readings import Readings

TO_THE_NEXT = "each chord ran to the next bore, not to the one before"
SKEW_REVERSED = "skew had the other sign, as it has when bores are counted clockwise"
CHORD_SKEW_REVERSED = "chord_skew had the other sign"


def other_readings(readings: Readings) -> list[tuple[str, Readings]]:
    """Each other way in which the table may have been meant, with the readings put right."""
    found = []
    for slips in product(("", TO_THE_NEXT), ("", SKEW_REVERSED), ("", CHORD_SKEW_REVERSED)):
        values = readings.values.reshape(len(COLUMNS), -1).copy()
        if TO_THE_NEXT in slips:
            chords = [index for index, column in enumerate(COLUMNS) if column.startswith("chord")]
            values[chords] = np.roll(values[chords], 1, axis=1)
        for slip, column in ((SKEW_REVERSED, "skew"), (CHORD_SKEW_REVERSED, "chord_skew")):
            values[COLUMNS.index(column)] *= -1 if slip in slips else 1
        if any(slips):
            found.append(
                (" and ".join(filter(None, slips)), replace(readings, values=values.ravel()))
            )
    return found
