"""The statistics of the carrier fit, on simulated carriers with known bores.

python -m benchmarks.carrier [CARRIERS]
"""

import sys
import tempfile
from pathlib import Path

from tests.support import carriers
from tests.support.designs import COLUMNS


def share_named(scratch: Path, planets: int, count: int) -> float:
    """Of tables with one reading 20σ out, those in which it alone is named."""
    named = 0
    for seed in range(count):
        column = COLUMNS[seed % len(COLUMNS)]
        rows, bore, _ = carriers.with_blunder(seed, planets, column)
        suspects = carriers.size(scratch, rows)["suspects"]
        named += [(s["bore"], s["reading"], s["certain"]) for s in suspects] == [
            (bore, column, True)
        ]
    return named / count


def main(count: int = 1200) -> None:
    print(
        "| Planets | Error / bound | 95 % intervals cover | False alarms | Fit said to disagree | "
        "20σ blunder alone named | Chords' error / fit's |"
    )
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for planets in (3, 5, 8, 12):
            trials = carriers.Trials(Path(scratch), planets, count)
            shares = (
                trials.coverage,
                trials.false_alarms,
                trials.disagreements,
                share_named(Path(scratch), planets, count),
            )
            cells = (
                planets,
                f"{trials.error / trials.bound:.2f}",
                *(f"{100 * share:.1f} %" for share in shares),
                f"{trials.error_by_chords / trials.error:.2f}",
            )
            print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
