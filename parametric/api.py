"""The functions that the commands are made of. Each imports only what it needs."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from parametric.builds.names import safe_stem
from parametric.core.design import Design
from parametric.core.family import Sizing
from parametric.core.units import Units
from parametric.errors import InfeasibleError, InputError
from parametric.families import FAMILIES
from parametric.inputs.design_file import MAX_DESIGN_BYTES, parse_toml, validate
from parametric.inputs.numbers import typed_number
from parametric.inputs.source import Source, read_source
from parametric.inputs.tables import TableOptions

if TYPE_CHECKING:
    import cadquery

    from parametric.batches import Batch
    from parametric.builds.pipeline import Build
    from parametric.builds.verification import Verification
    from parametric.chain.analysis import ChainAnalysis
    from parametric.core.bench import AsBuilt, Bench, Setting

FilePath = str | os.PathLike[str]
DesignLike = FilePath | Mapping[str, Any] | Design | Sizing
Value = str | float | Decimal | Fraction
Result = TypeVar("Result")


def load(design: FilePath | Mapping[str, Any]) -> Design:
    """Check a design: a TOML file, a mapping with the same keys, or a build's manifest.json."""
    if isinstance(design, Mapping):
        return validate({"name": "design", **design}, "design", FAMILIES, _tables_in(Path()))
    path = Path(design)
    if path.suffix.lower() == ".json":
        from parametric.builds.manifest import read_manifest

        manifest = read_manifest(path)
        return validate(manifest.design, str(path), FAMILIES, manifest.table)
    keys, warnings = parse_toml(read_source(path, limit=MAX_DESIGN_BYTES))
    stem = "".join(c if c.isprintable() else "-" for c in path.stem[:80])
    return validate({"name": stem, **keys}, str(path), FAMILIES, _tables_in(path.parent), warnings)


def _tables_in(folder: Path) -> Callable[[str], Source]:
    return lambda name: read_source(folder / name.replace("\\", "/"), name)


def size(design: DesignLike) -> Sizing:
    """Size a compensator, without loading CAD. Raises InfeasibleError if it cannot work."""
    if isinstance(design, Sizing):
        return design
    checked = design if isinstance(design, Design) else load(design)
    try:
        sizing: Sizing = FAMILIES[checked.kind].module("sizing").size(checked)
    except InfeasibleError as error:
        raise InfeasibleError(f"{checked.origin}: {error}") from None
    return replace(sizing, warnings=(*checked.warnings, *sizing.warnings))


def model(design: DesignLike) -> dict[str, cadquery.Solid]:
    """Each part's CadQuery solid by name, in millimetres, lying as it is machined."""
    from parametric.cad import kernel

    sizing = size(design)
    kernel.load()
    solids: dict[str, cadquery.Solid] = FAMILIES[sizing.design.kind].module("solids").model(sizing)
    return solids


def build(
    design: DesignLike,
    folder: FilePath | None = None,
    *,
    only: Iterable[str] | None = None,
    progress: Callable[[str], None] | None = None,
) -> Build:
    """Size, model, export and verify into `folder`, by default out/<name>.

    `only` chooses from step, stl, 3mf, drawings and report. `progress` is told of each stage.
    """
    sizing = size(design)
    target = Path("out", safe_stem(sizing.design.name)) if folder is None else Path(folder)
    (done,) = _build_each({target: sizing}, only, progress)
    return done


def build_all(
    designs: Iterable[DesignLike],
    folder: FilePath = "out",
    *,
    only: Iterable[str] | None = None,
    progress: Callable[[str], None] | None = None,
) -> list[Build]:
    """Build each design into <folder>/<name>. All are sized before any is built."""
    targets: dict[str, tuple[Path, Sizing]] = {}
    for sizing in map(size, designs):
        stem = safe_stem(sizing.design.name)
        if stem.casefold() in targets:
            raise InputError(
                f"{sizing.design.origin} and {targets[stem.casefold()][1].design.origin} would "
                f"both be built into {Path(folder, stem)}. Give each its own name."
            )
        targets[stem.casefold()] = Path(folder, stem), sizing
    return list(_build_each(dict(targets.values()), only, progress))


def _build_each(
    targets: dict[Path, Sizing], only: Iterable[str] | None, progress: Callable[[str], None] | None
) -> Iterator[Build]:
    from parametric.builds.pipeline import OUTPUTS, build_folder
    from parametric.builds.worker import Worker

    listed = only.split(",") if isinstance(only, str) else OUTPUTS if only is None else only
    outputs = [output.strip().lower() for output in listed]
    if unknown := [output for output in outputs or [""] if output not in OUTPUTS]:
        raise InputError(f'--only has no output "{unknown[0]}". Choose from {", ".join(OUTPUTS)}.')
    with Worker() as worker:
        for folder, sizing in targets.items():

            def tell(stage: str, name: str = sizing.design.name) -> None:
                if progress:
                    progress(f"{name}: {stage}")

            yield build_folder(sizing, folder, outputs, worker, tell)


def verify(folder: FilePath) -> Verification:
    """Measure the files of a build again. See `passed` and `failures` on the result."""
    from parametric.builds.verification import verify_folder

    try:
        return verify_folder(Path(folder))
    except OSError as error:
        raise InputError(f"{folder}: cannot be read ({error.strerror}). Check the path.") from None


def setting(
    design: DesignLike,
    *,
    gap: Value | None = None,
    offset: tuple[Value, Value] | None = None,
    as_built: AsBuilt | None = None,
) -> Setting:
    """The setting for one measurement, in the design's units; InfeasibleError if out of range."""
    sizing = size(design)
    bench = as_built or _bench(sizing)
    given: dict[str, Sequence[Value] | None] = {
        "gap": None if gap is None else [gap],
        "offset": offset,
    }
    values = given.pop(bench.option)
    if values is None or len(values) != len(bench.readings) or any(given.values()):
        usage = " ".join(key.upper() for key in bench.readings)
        raise InputError(
            f"{sizing.design.origin}: {sizing.design.kind} are set with --{bench.option} {usage}. "
            "Give that alone."
        )
    return bench.solve([sizing.design.units.to_mm(_typed(bench.option, v)) for v in values])


def batch(
    design: DesignLike,
    table: FilePath,
    *,
    as_built: AsBuilt | None = None,
    options: TableOptions | None = None,
) -> Batch:
    """The setting for each unit in a table. A unit that gets none is marked in its row."""
    from parametric.batches import Batch

    sizing = size(design)
    bench = as_built or _bench(sizing)
    return Batch(bench, sizing.design.units, read_source(Path(table)), options or TableOptions())


def read_as_built(
    design: DesignLike, table: FilePath, *, options: TableOptions | None = None
) -> AsBuilt:
    """The heights measured on rings as made, to pass to `setting` or `batch`."""
    return _bench(size(design)).as_built(read_source(Path(table)), options or TableOptions())


def _bench(sizing: Sizing) -> Bench:
    family = FAMILIES[sizing.design.kind]
    if not family.has("setting"):
        raise InputError(
            f"{sizing.design.origin}: a {sizing.design.kind} design holds its own measurements. "
            "`shimless size` gives its settings."
        )
    bench: Bench = family.module("setting").bench(sizing)
    return bench


def analyse_chain(
    table: FilePath,
    *,
    units: Literal["mm", "in"] = "mm",
    limits: tuple[Value, Value] | None = None,
    general: str | None = None,
    distribution: Literal["normal", "uniform", "triangular"] = "normal",
    cpk: Value = 1,
    temperature: tuple[Value, Value] | None = None,
    assembly_temperature: Value = 20,
    samples: int = 1_000_000,
    seed: int = 0,
    options: TableOptions | None = None,
) -> ChainAnalysis:
    """Stack up a dimension chain. `general`, `distribution` and `cpk` fill in for blank cells."""
    from parametric.chain.analysis import MAX_SAMPLES, analyse
    from parametric.chain.links import Distribution
    from parametric.chain.reading import ChainOptions, read_chain
    from parametric.chain.row import checked_cpk
    from parametric.chain.thermal import Temperatures
    from parametric.standards.iso2768 import class_letter

    defaults = ChainOptions(
        _checked("units", units, Units),
        None if general is None else _checked("general", general, class_letter),
        _checked("distribution", distribution, Distribution),
        _checked("cpk", cpk, lambda value: checked_cpk(typed_number(value))),
        options or TableOptions(),
    )
    if not 1 <= samples <= MAX_SAMPLES or seed < 0:
        raise InputError(f"--samples must be from 1 to {MAX_SAMPLES:,}, and --seed at least 0.")
    bounds = None
    if limits is not None:
        low, high = (defaults.units.to_mm(_typed("limits", limit)) for limit in limits)
        if low > high:
            raise InputError(f"--limits {limits[0]} {limits[1]} are reversed. Swap them.")
        bounds = low, high
    service = None
    if temperature is not None:
        degrees = [_typed("temperature", t) for t in (*temperature, assembly_temperature)]
        service = _checked("temperature", temperature, lambda _: Temperatures(*degrees))
    chain = read_chain(read_source(Path(table)), defaults)
    return analyse(chain, defaults.units, samples, seed, bounds, service)


def _checked(option: str, value: Any, convert: Callable[[Any], Result]) -> Result:
    try:
        return convert(value)
    except ValueError as error:
        raise InputError(f"--{option} {value!r} {error}.") from None


def _typed(option: str, value: Value) -> Fraction:
    return _checked(option, value, typed_number)
