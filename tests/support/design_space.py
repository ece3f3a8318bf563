"""Seeded random designs from the whole space that the program accepts."""

import math
from random import Random

import parametric
from tests.support import designs


def accepted_design(seed, scratch):
    """The first design from this seed that `size` accepts, and its sizing."""
    random = Random(seed)
    make = (_rings, _rings, _washers, _rings, _carrier)[seed % 5]
    while True:
        inches = random.random() < 0.2
        scale, places = (25.4, 4) if inches else (1, 3)

        def length(low, high=None, scale=scale, places=places):
            size = low if high is None else math.exp(random.uniform(math.log(low), math.log(high)))
            return round(size / scale, places)

        design = make(random, length, scratch / f"readings-{seed}.csv", scale)
        design |= {"name": f"seed-{seed}", "units": "in" if inches else "mm"}
        design["process"] = random.choice(
            [
                {},
                {},
                {"tool_diameter": length(0.3, 12)},
                {
                    "kind": "print",
                    "layer_height": length(random.choice([0.05, 0.1, 0.12, 0.2, 0.3])),
                },
            ]
        )
        design["drawing"] = {"projection": random.choice(["first", "third"])}
        try:
            return design, parametric.size(design)
        except parametric.ShimlessError:
            continue


def _diameters(random, length):
    outer = length(20, 1000)
    return {"outer_diameter": outer, "inner_diameter": round(outer * random.uniform(0.25, 0.93), 2)}


def _rings(random, length, _, scale):
    window, low, least = length(0.02, 1.5), length(3, 120), random.choice([0.05, 0.1, 0, -0.05])
    positions = random.choice(
        [random.uniform(1.1, 14), random.uniform(1.1, 14), random.uniform(10, 150)]
    )
    least = length(least)
    face = _diameters(random, length)
    keys = {
        **face,
        "seats": random.choice([3, 3, 4, 4, 5, 6, 7, 8, 12]),
        "stages": random.choice(["auto", "auto", 1, 2]),
        "style": random.choice(["lugs", "stairs"]),
        "slots_in": random.choice(["base", "auxiliary"]),
        "height_tolerance": random.choice([None, None, 0, round(window / 5, 4)]),
        "bolt": random.choice([None] * 5 + ["M2", "M6", "M20", "#10"]),
        "pitch": random.choice([None] * 3 + [round(random.uniform(1, 20), 2)]),
        "base_thickness": random.choice([None] * 3 + [round(low * random.uniform(0.1, 0.8), 1)]),
        "bolt_circle": random.choice([None, None, round(random.uniform(*face.values()), 2)]),
        "fine": random.choice([None] * 4 + [{"seats": 6}, _diameters(random, length)]),
    }
    paper = [{"step": window}, {"ratio": 0.7, "fine_steps": random.randint(2, 9)}]
    return designs.rings(
        gap={
            "min": low,
            "max": round(low + 0.8 * window * positions, 4),
            "uncertainty": random.choice([0, round(window / 10, 4)]),
        },
        clearance={
            "min": least,
            "max": round(least + window, 4),
            "sense": random.choice(["closes", "opens"]),
        },
        rings=keys,
        bostan=random.choice([None] * 8 + paper),
    )


def _washers(random, length, _, scale):
    return designs.washers(
        washers={
            **_diameters(random, length),
            "thickness": length(1.5, 60),
            "taper": random.choice(["auto", "auto", 0.0005, 0.012, 0.05]),
        },
        gear={"apex_distance": length(15, 1500), "spigot_length": length(3, 80)},
        error={"required": length(0.03, 4)},
    )


def _carrier(random, length, table, scale):
    planets, radius, bore = random.randint(3, 12), length(20, 1000), length(10, 400)
    bores = designs.true_bores(random, planets, radius * scale, random.uniform(0.005, 0.3))
    designs.write_readings(table, designs.readings_of(bores, random, 0.005), scale)
    return designs.carrier(
        table,
        planets,
        carrier={"radius": radius},
        bushes={
            "bore_diameter": bore,
            "pin_diameter": round(bore * random.uniform(0.25, 0.95), 2),
            "length": length(3, 300),
            "style": random.choice(["double", "single"]),
        },
    )
