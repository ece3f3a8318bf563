"""Simulated carriers, and the statistics of fitting them."""

import cmath
import math
from random import Random

import numpy as np

import parametric
from tests.support.designs import carrier, readings_of, true_bores, write_readings

NOISE = 0.005


def size(scratch, rows, **changes):
    table = write_readings(scratch / "readings.csv", rows)
    return parametric.size(carrier(table, len(rows), **changes)).to_json()


def centres(found, suffix=""):
    return np.array(
        [[complex(*b[cheek + suffix]) for b in found["bores"]] for cheek in ("left", "right")]
    )


def free_coordinates(points):
    """Every x and y but the one that fixes the frame."""
    points = np.ravel(points)
    return np.concatenate((points.real, points.imag[1:]))


def cramer_rao_bound(planets):
    """The least RMS error of a coordinate that any unbiased fit can have."""
    nominal = np.array(true_bores(Random(0), planets, error=0))

    def readings(bores):
        return np.array([list(row.values()) for row in readings_of(bores)]).ravel()

    units = np.eye(2 * planets).reshape(-1, 2, planets)
    slopes = np.array(
        [
            (readings(nominal + 1e-4 * u) - readings(nominal)) / 1e-4
            for u in (*units, *(1j * units[1:]))
        ]
    )
    return NOISE * math.sqrt(np.trace(np.linalg.inv(slopes @ slopes.T)) / len(slopes))


def by_chords(rows):
    """Each cheek alone, from its chords and radii, with the closing error shared out equally.

    Nothing ties the cheeks together but the skew of bore 1.
    """
    cheeks = []
    for cheek, start in (("left", 0), ("right", rows[0]["skew"] / rows[0]["radius_right"])):
        radii = [row[f"radius_{cheek}"] for row in rows]
        turns = [
            math.acos(
                (radii[n] ** 2 + radii[n - 1] ** 2 - row[f"chord_{cheek}"] ** 2)
                / (2 * radii[n] * radii[n - 1])
            )
            for n, row in enumerate(rows)
        ]
        angles = start + np.cumsum(
            [0, *(np.array(turns) + (math.tau - sum(turns)) / len(rows))[1:]]
        )
        cheeks.append(list(map(cmath.rect, radii, angles)))
    return np.array(cheeks)


class Trials:
    """Seeded carriers with sound readings, each fitted by the program."""

    def __init__(self, scratch, planets, count):
        random = Random(planets)
        errors, stated, chord_errors, alarms, doubts = [], [], [], 0, 0
        for _ in range(count):
            bores = true_bores(random, planets)
            rows = readings_of(bores, random, NOISE)
            found = size(scratch, rows)
            errors.append(free_coordinates(centres(found) - bores))
            stated.append(free_coordinates(centres(found, "_uncertainty")))
            chord_errors.append(free_coordinates(by_chords(rows) - bores))
            alarms += bool(found["suspects"])
            doubts += not found["fit"]["agrees"]
        self.bound = cramer_rao_bound(planets)
        self.error, self.error_by_chords = (
            math.sqrt(np.mean(np.square(e))) for e in (errors, chord_errors)
        )
        self.coverage = float(np.mean(np.abs(errors) < 1.96 * np.array(stated)))
        self.false_alarms, self.disagreements = alarms / count, doubts / count


def with_blunder(seed, planets, column, sigmas=20):
    """Readings with one wrong, the number of its bore, and the true centres."""
    random = Random(f"{seed} {planets} {column}")
    bores = true_bores(random, planets)
    rows, index = readings_of(bores, random, NOISE), random.randrange(planets)
    rows[index][column] += random.choice([-1, 1]) * sigmas * NOISE
    return rows, index + 1, bores
