"""The cells of a CSV, TSV or XLSX file, before anything is known of what they mean."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from typing import Any

from parametric.errors import InputError, ShimlessError
from parametric.inputs.headings import unit_of
from parametric.inputs.numbers import StoredNumber, Unreadable
from parametric.inputs.source import Source
from parametric.inputs.text import decode

MAX_ROWS = 1_100_000  # more than a worksheet holds
MAX_COLUMNS = 1000
MAX_CELLS = 20_000_000
MAX_UNPACKED_BYTES = 256 * 2**20
# Tried first, so that a table of one column is not split at its decimal commas.
NO_DELIMITER = "\x1f"
DELIMITERS = (NO_DELIMITER, "\t", ";", ",", "|")

NumberedRow = tuple[int, list[str]]


@dataclass(frozen=True)
class Grid:
    """One way to see a file as rows: a worksheet, or its text split at one delimiter."""

    rows: Callable[[], Iterator[NumberedRow]]
    sheet: str | None = None
    delimiter: str | None = None
    warnings: tuple[str, ...] = ()


def grids(source: Source, encoding: str | None, sheet: str | None) -> list[Grid]:
    if source.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{source.name}: is an old or password-protected workbook. Save it as .xlsx or CSV."
        )
    if source.data.startswith(b"PK\x03\x04"):
        return _worksheets(source, sheet)
    if sheet is not None:
        raise InputError(f'{source.name}: is text and has no sheet "{sheet}". Name no sheet.')
    decoded = decode(source, encoding)
    if decoded.text.count("\n") > MAX_ROWS:
        raise _too_large(source, f"{MAX_ROWS:,} rows")
    text, delimiters = decoded.text, tuple(DELIMITERS)
    if declared := re.match(r'"?sep=(.)"?(?=\n)', text):
        text, delimiters = text[declared.end() :], (declared[1],)
    return [
        Grid(partial(_text_rows, source, text, delimiter), None, delimiter, decoded.warnings)
        for delimiter in delimiters
    ]


def _too_large(source: Source, limit: str) -> InputError:
    return InputError(f"{source.name}: is beyond the limit of {limit}. Split it, or trim it.")


def _within_limits(source: Source, rows: Iterable[NumberedRow]) -> Iterator[NumberedRow]:
    total = 0
    for number, cells in rows:
        total += len(cells)
        while cells and not cells[-1].strip():
            cells.pop()
        if number > MAX_ROWS or len(cells) > MAX_COLUMNS or total > MAX_CELLS:
            limit = f"{MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells"
            raise _too_large(source, limit)
        if cells:
            yield number, cells


def _text_rows(source: Source, text: str, delimiter: str) -> Iterator[NumberedRow]:
    def rows() -> Iterator[NumberedRow]:
        line = 1
        try:
            reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
            for cells in reader:
                # An open quote swallows the rows after it.
                if reader.line_num > line and any(
                    cell.count(delimiter) > 1 and re.search(r"\n.*[0-9]", cell) for cell in cells
                ):
                    raise csv.Error("a quote is not closed")
                yield line, cells
                line = reader.line_num + 1
        except (csv.Error, ValueError, TypeError) as error:
            raise InputError(
                f"{source.name}, row {line}: cannot be split into cells ({error}). Check its "
                "quotes."
            ) from None

    return _within_limits(source, rows())


def _damaged(source: Source) -> InputError:
    return InputError(f"{source.name}: is not a readable XLSX workbook. Save it again as .xlsx.")


def _worksheets(source: Source, wanted: str | None) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise _too_large(source, f"{MAX_UNPACKED_BYTES // 2**20} MiB unpacked")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=stored)
                for stored in (True, False)
            )
        names = [sheet.title for sheet in values.worksheets]
    except ShimlessError:
        raise
    except Exception:  # openpyxl passes on whatever its ZIP and XML readers raise
        raise _damaged(source) from None
    chosen = [name for name in names if wanted is None or name.casefold() == wanted.casefold()]
    if not chosen:
        raise InputError(
            f'{source.name}: has no sheet "{wanted}". Choose from: {", ".join(names)}.'
        )
    return [
        Grid(
            partial(_sheet_rows, source, values[n], formulas[n]),
            n,
            None,
            _hidden(source, values[n]),
        )
        for n in chosen
    ]


def _hidden(source: Source, sheet: Any) -> tuple[str, ...]:
    """A warning of hidden rows, which openpyxl's streaming reader does not report."""
    try:
        with sheet._get_source() as stream:
            tags = re.findall(rb'<row [^>]*hidden="(?:1|true)"[^>]*>', stream.read())
    except Exception:
        raise _damaged(source) from None
    numbers = [n.decode() for tag in tags[:10] for n in re.findall(rb' r="(\d+)"', tag)]
    listed = ", ".join(numbers) + " and more" * (len(tags) > 10)
    warning = f"{source.name}: hidden rows were read like the others: {listed}."
    return (warning,) if tags else ()


def _sheet_rows(source: Source, values: Any, formulas: Any) -> Iterator[NumberedRow]:
    def rows() -> Iterator[NumberedRow]:
        # Some programs state a wrong extent, which would cut rows off.
        values.reset_dimensions()
        formulas.reset_dimensions()
        try:
            both = zip(values.iter_rows(), formulas.iter_rows(values_only=True), strict=True)
            for number, (stored, written) in enumerate(both, 1):
                yield number, [_cell_text(*pair) for pair in zip_longest(stored, written)]
        except Exception:
            raise _damaged(source) from None

    return _within_limits(source, rows())


def _cell_text(cell: Any, written: object) -> str:
    value = cell.value
    if value is None:
        # A formula whose result is empty text is stored with the type "str".
        if written is None or cell.data_type == "str":
            return ""
        return Unreadable(
            "is a formula with no stored value. Open the workbook in a spreadsheet and save it"
        )
    if cell.has_style and cell.font.strike and re.search("[0-9]", str(value)):
        return Unreadable("is struck through. Delete the row, or clear the format")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _as_shown(value, cell.number_format)
    return str(value)


def _as_shown(value: float, number_format: str) -> str:
    """With any unit that the cell's format adds. Beyond 15 digits is a spreadsheet's noise."""
    shown = number_format.partition(";")[0]
    if "%" in shown:
        return f"{100 * value:.15g}%"
    unit = re.split(r"[0#?]", shown)[-1].replace('\\"', "″").replace("\\", "").strip('" ')
    return f"{value:.15g} {unit}" if unit_of(unit) else StoredNumber(f"{value:.15g}")
