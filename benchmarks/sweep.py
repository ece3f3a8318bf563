"""Builds seeded random designs: whatever `size` accepts must build, verify and draw cleanly.

python -m benchmarks.sweep [COUNT] [FIRST_SEED]
"""

import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

import ezdxf

import parametric
from tests.support import sheets
from tests.support.design_space import accepted_design

# Designs that are built in one call, which loads the libraries once.
GROUP = 10


def faults_of(sizings: list[parametric.Sizing], folder: Path) -> dict[str, list[str]]:
    try:
        builds = parametric.build_all(sizings, folder)
    except Exception as error:
        if len(sizings) == 1:
            return {sizings[0].design.name: [str(error)]}
        return {name: found for one in sizings for name, found in faults_of([one], folder).items()}
    faults = {}
    for build in builds:
        drawings = (path for path in build.folder.glob("*.dxf") if not path.stem.endswith("-cam"))
        if found := [f"{p.name}: {f}" for p in drawings for f in sheets.faults(ezdxf.readfile(p))]:
            faults[build.sizing.design.name] = found
        shutil.rmtree(build.folder)
    return faults


def main(count: int = 500, first: int = 0) -> int:
    kinds: Counter[str] = Counter()
    failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        for start in range(first, first + count, GROUP):
            seeds = range(start, min(start + GROUP, first + count))
            sizings = [accepted_design(seed, Path(scratch))[1] for seed in seeds]
            for sizing in sizings:
                design, stages = sizing.design, len(sizing.to_json().get("stages", ()))
                kinds.update(
                    [design.kind, design.process.kind, design.units.value]
                    + ["two stages"] * (stages == 2)
                )
            for name, found in faults_of(sizings, Path(scratch)).items():
                failed += 1
                print(name, *found[:4], sep="\n  ", flush=True)
    print(f"{count - failed} of {count} designs built, verified and drew cleanly: {dict(kinds)}")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
