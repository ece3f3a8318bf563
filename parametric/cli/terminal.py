"""Results on standard output; warnings, errors and progress on standard error."""

import json
import os
import sys
import threading
import time
import unicodedata
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import accumulate, cycle
from typing import Any, Protocol

import click

from parametric.core.explanation import Explanation, TextTable
from parametric.core.progress import watched
from parametric.errors import InfeasibleError, ShimlessError, VerificationError
from parametric.version import FORMAT

PIPED_WIDTH = 160
QUIET_FOR = 0.5  # seconds of work that need no spinner


class Result(Protocol):
    @property
    def warnings(self) -> tuple[str, ...]: ...
    def to_json(self) -> dict[str, Any]: ...
    def explain(self) -> Explanation: ...


def _harmless(text: str) -> str:
    """Users' text, without the control characters that could drive a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(click.style("Warning: ", fg="yellow") + _harmless(warning), err=True)


def fail(error: ShimlessError, as_json: bool = False) -> None:
    click.echo(click.style("Error: ", fg="red") + _harmless(str(error)), err=True)
    if as_json:
        keys: dict[str, Any] = {"format": FORMAT, "error": str(error), "exit": error.exit_code}
        if isinstance(error, VerificationError):
            keys["failures"] = error.failures
        if isinstance(error, InfeasibleError):
            keys["remedies"] = [remedy.to_json() for remedy in error.remedies]
        print_json(keys)


def print_json(value: dict[str, Any]) -> None:
    click.echo(json.dumps(value, indent=2 if sys.stdout.isatty() else None, allow_nan=False))


def show(result: Result, as_json: bool, headline: str = "") -> None:
    if as_json:
        print_json(result.to_json())
    else:
        explain(result.explain(), headline)
    warn(result.warnings)


def explain(explanation: Explanation, headline: str = "") -> None:
    from rich.console import Console
    from rich.table import Column, Table

    width = None if sys.stdout.isatty() else PIPED_WIDTH
    console = Console(markup=False, highlight=False, emoji=False, width=width)
    first, *rest = _harmless(f"{explanation.summary}\n{headline}").strip().split("\n")
    with console.capture() as captured:
        console.print(first, style="bold", soft_wrap=True)
        for line in rest:
            console.print(line, soft_wrap=True)
        if explanation.steps:
            columns = (Column(style=style, overflow="fold") for style in ("", "bold", "dim"))
            grid = Table.grid(*columns, padding=(0, 2))
            for step in explanation.steps:
                grid.add_row(*map(_harmless, (step.label, step.value, step.working)))
            console.print("", grid)
        for table in explanation.tables:
            console.print(f"\n{_harmless(table.title)}", style="bold", soft_wrap=True)
            console.print(_plain_table(table, console) or _rich_table(table))
            if table.note:
                console.print(_harmless(table.note), style="dim")
    click.echo("\n".join(line.rstrip() for line in captured.get().splitlines()))


def _plain_table(table: TextTable, console: Any) -> Any:
    """Rich takes a millisecond a row, so a table that needs no wrapping is laid out here."""
    from rich.cells import cell_len
    from rich.segment import Segment, Segments

    rows = [[_harmless(cell) for cell in row] for row in (table.headings, *table.rows)]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "   ".join(c + " " * (width - cell_len(c)) for c, width in zip(row, widths, strict=True))
        for row in rows
    ]
    if (width := cell_len(lines[0])) > console.width or any("\n" in line for line in lines):
        return None
    lines.insert(1, ("-" if console.options.ascii_only else "─") * width)
    return Segments(Segment(f"{line}\n") for line in lines)


def _rich_table(table: TextTable) -> Any:
    from rich import box
    from rich.table import Column, Table

    columns = (Column(heading, overflow="fold") for heading in table.headings)
    drawn = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="")
    for row in table.rows:
        drawn.add_row(*map(_harmless, row))
    return drawn


@contextmanager
def progress(first: str) -> Iterator[None]:
    """A spinner with the block's latest stage, if a person is kept waiting. Print only after it."""
    if not sys.stderr.isatty():
        yield
        return
    latest, done = deque([first], maxlen=1), threading.Event()
    spinner = threading.Thread(target=_spin, args=(latest, done), daemon=True)
    spinner.start()
    try:
        with watched(latest.append):
            yield
    finally:
        done.set()
        spinner.join()


def _spin(latest: deque[str], done: threading.Event) -> None:
    start, shown = time.monotonic(), 0
    done.wait(QUIET_FOR)
    # Plain letters and a carriage return, which the oldest Windows console understands too.
    with suppress(OSError, ValueError):  # the terminal has gone
        for spoke in cycle("|/-\\"):
            if done.is_set():
                break
            line = f"{spoke} {time.monotonic() - start:.0f} s  {' '.join(latest[0].split())}"
            line, width = _cut(_harmless(line), _columns() - 1)
            click.echo(f"\r{line}{' ' * (shown - width)}", nl=False, err=True)
            shown = width
            done.wait(0.1)
        click.echo(f"\r{' ' * shown}\r" * bool(shown), nl=False, err=True)


def _columns() -> int:
    try:
        return os.get_terminal_size(sys.stderr.fileno()).columns or 80
    except OSError:  # Windows calls NUL a terminal
        return 80


def _cut(line: str, columns: int) -> tuple[str, int]:
    """As much as fits without wrapping, and its width."""
    widths = accumulate(1 + (unicodedata.east_asian_width(c) in "WF") for c in line)
    fitting = [width for width in widths if width <= columns]
    return line[: len(fitting)], max(fitting, default=0)
