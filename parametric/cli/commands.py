"""The commands, each a thin call into the API. One that returns a number exits with it."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

import parametric
from parametric.cli import terminal
from parametric.core.explanation import Explanation, TextTable
from parametric.core.new_files import write_new_files
from parametric.errors import InfeasibleError
from parametric.version import FORMAT, __version__

json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")


def table_options(command: Callable[..., Any]) -> Callable[..., Any]:
    @click.option("--sheet", help="The worksheet, if several hold such a table.")
    @click.option("--encoding", help="The code page of a text file, such as cp1251.")
    @click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark.")
    @wraps(command)
    def with_options(sheet: str | None, encoding: str | None, decimal: Any, **rest: Any) -> Any:
        return command(options=parametric.TableOptions(sheet, encoding, decimal), **rest)

    return with_options


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__)
def shimless() -> None:
    """Design parts that are turned to set a gearbox, in place of shim packs.

    Start with `shimless new reducer`, then `shimless build reducer.toml`.

    Exit 0: done. Exit 1: understood, but the answer is no. Exit 2: bad input.
    """


@shimless.command()
@click.argument("template", required=False)
@click.argument("file", required=False)
def new(template: str | None, file: str | None) -> None:
    """Write a commented starter design, or list the templates."""
    if template is None:
        listing = TextTable("Templates", ("Name", "Design"), tuple(parametric.templates().items()))
        terminal.explain(Explanation("shimless new TEMPLATE [FILE]", tables=(listing,)))
        return
    for path in parametric.new(template, file):
        click.echo(f"Wrote {path}")


@shimless.command()
@click.argument("design")
@json_option
def size(design: str, as_json: bool) -> None:
    """Size the compensator and explain the result."""
    sizing = parametric.size(design)
    terminal.show(sizing, as_json, sizing.promise())


@shimless.command()
@click.argument("designs", metavar="DESIGN...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="DIR", help="The folder.  [default: out/<name>]")
@click.option("--only", metavar="LIST", help="Some of step,stl,3mf,drawings,report.")
@json_option
def build(designs: tuple[str, ...], output: str | None, only: str | None, as_json: bool) -> None:
    """Size, model, export and verify.

    Several designs go into DIR/<name> each. A build's manifest.json serves as a design too.
    """
    with terminal.progress() as progress:
        if len(designs) == 1:
            builds = [parametric.build(designs[0], output, only=only, progress=progress)]
        else:
            builds = parametric.build_all(designs, output or "out", only=only, progress=progress)
    if as_json and len(builds) > 1:
        terminal.print_json({"format": FORMAT, "builds": [done.to_json() for done in builds]})
        terminal.warn(f"{b.sizing.design.name}: {line}" for b in builds for line in b.warnings)
        return
    for done in builds:
        click.echo("\n" * (done is not builds[0]), nl=False)
        terminal.show(done, as_json)


@shimless.command()
@click.argument("folder", metavar="DIR")
@json_option
def verify(folder: str, as_json: bool) -> int:
    """Measure the files of a build against its manifest."""
    verification = parametric.verify(folder)
    terminal.show(verification, as_json)
    if not verification.passed:
        terminal.fail(verification.error(folder, "Build it again before making parts."))
    return int(not verification.passed)


@shimless.command("set")
@click.argument("design")
@click.option("--gap", metavar="G", help="Rings: the measured gap.")
@click.option("--offset", nargs=2, metavar="X Y", help="Washers: the measured apex offset.")
@click.option("--batch", metavar="TABLE", help="A table of units; prints CSV.")
@click.option("--as-built", metavar="TABLE", help="Rings: the heights measured on them as made.")
@click.option("-o", "--output", metavar="FILE", help="With --batch: a new file for the CSV.")
@json_option
@table_options
def set_(
    design: str,
    gap: str | None,
    offset: tuple[str, str] | None,
    batch: str | None,
    as_built: str | None,
    output: str | None,
    as_json: bool,
    options: "parametric.TableOptions",
) -> int:
    """Give the setting for a measurement, in the design's units."""
    measured = gap is not None or offset is not None
    if (batch and measured) or (output and not batch):
        raise click.UsageError("--batch goes without --gap and --offset, and -o needs it.")
    sizing = parametric.size(design)
    made = parametric.read_as_built(sizing, as_built, options=options) if as_built else None
    if batch:
        return _set_batch(
            parametric.batch(sizing, batch, as_built=made, options=options), output, as_json
        )
    if made and not measured:
        terminal.show(made, as_json)
        return int(bool(made.uncovered))
    terminal.show(parametric.setting(sizing, gap=gap, offset=offset, as_built=made), as_json)
    return 0


def _set_batch(units: "parametric.Batch", output: str | None, as_json: bool) -> int:
    if output:
        # The byte-order mark is how Excel knows UTF-8.
        write_new_files({Path(output): f"\ufeff{units.to_csv()}"})
    if as_json:
        terminal.print_json(units.to_json())
    elif not output:
        click.echo(units.to_csv(), nl=False)
    terminal.warn(units.warnings)
    if units.failed:
        cause = f"{units.failed} of {len(units)} units have no setting. Their rows say why."
        terminal.fail(InfeasibleError(cause))
    return int(bool(units.failed))


@shimless.command()
@click.argument("table")
@click.option("--limits", nargs=2, metavar="MIN MAX", help="Predict the rejects outside these.")
@click.option("--units", type=click.Choice(["mm", "in"]), default="mm", help="Of bare sizes.")
@click.option("--general", metavar="CLASS", help="ISO 2768 class for links with no tolerance.")
@click.option(
    "--distribution",
    type=click.Choice(["normal", "uniform", "triangular"]),
    default="normal",
    help="For links that name none.",
)
@click.option("--cpk", default="1", metavar="CPK", help="For normal links that name none.")
@click.option("--temperature", nargs=2, metavar="MIN MAX", help="In service, in °C.")
@click.option("--assembly-temperature", default="20", metavar="T", show_default=True)
@click.option("--samples", default=1_000_000, show_default=True, help="For Monte Carlo.")
@click.option("--seed", default=0, show_default=True)
@json_option
@table_options
def chain(table: str, as_json: bool, **settings: Any) -> None:
    """Analyse a dimension chain from CSV, TSV or XLSX."""
    terminal.show(parametric.analyse_chain(table, **settings), as_json)
