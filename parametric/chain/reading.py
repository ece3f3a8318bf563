"""Reads a stack-up table: which rows are links, and what is true of the table as a whole."""

import re
from dataclasses import dataclass, field, replace
from fractions import Fraction

from parametric.chain.columns import SCHEMA, TOLERANCE_KEYS, TOTALS
from parametric.chain.links import Chain, Distribution, Link
from parametric.chain.row import RowReader
from parametric.core.units import Units
from parametric.errors import InputError
from parametric.inputs.source import Source
from parametric.inputs.tables import Row, Table, TableOptions, read_table

MAX_LINKS = 2000
_FOLDED_TOTALS = tuple(word.casefold() for word in TOTALS)


@dataclass(frozen=True)
class ChainOptions:
    """The defaults for what a table leaves out."""

    units: Units = Units.MM
    general: str | None = None  # the letter of an ISO 2768 class
    distribution: Distribution = Distribution.NORMAL
    cpk: Fraction = Fraction(1)
    table: TableOptions = field(default_factory=TableOptions)


def read_chain(source: Source, options: ChainOptions) -> Chain:
    table = _settle_columns(read_table(source, SCHEMA, options.table))
    rows, skipped = _link_rows(table)
    if not rows:
        raise InputError(f"{table.name}: has no links under its header. Add a row for each size.")
    if len(rows) > MAX_LINKS:
        raise InputError(f"{table.name}: is beyond the limit of {MAX_LINKS:,} links. Split it.")
    readers = [RowReader(table, row, options.units.scale) for row in rows]
    links = [r.link(options.general, options.distribution, options.cpk) for r in readers]
    _check_units(table, rows, readers, options.units)
    _check_signs(table, rows, links)
    _check_no_total(table, rows[-1], links)
    warnings = (*table.warnings, *_doubts(table, rows, links))
    return Chain(source.name, tuple(links), warnings, (*table.skipped, *skipped))


def _settle_columns(table: Table) -> Table:
    columns = dict(table.columns)
    for signed, unsigned in (("upper", "plus"), ("lower", "minus")):
        if signed in columns and unsigned in columns:
            raise InputError(
                f"{table.name}: the columns {columns[signed].heading!r} and "
                f"{columns[unsigned].heading!r} give the same deviation. Remove one."
            )
    if "dimension" in columns:
        holds_sizes = "nominal" not in columns and ("max" not in columns or "name" in columns)
        dimension = columns.pop("dimension")
        if (
            holds_sizes
            or "name" not in columns
            or columns["name"].heading.lower() in ("item", "id")
        ):
            columns["nominal" if holds_sizes else "name"] = dimension
    return replace(table, columns=columns)


def _link_rows(table: Table) -> tuple[list[Row], list[str]]:
    rows: list[Row] = []
    skipped = []
    for row in table.rows:
        if reason := _reason_to_skip(table, row, rows[-1] if rows else None):
            skipped.append(f"row {row.number}: {reason}")
        else:
            rows.append(row)
    return rows, skipped


def _reason_to_skip(table: Table, row: Row, last_link: Row | None) -> str | None:
    name = table.text(row, "name")
    filled = [cell.strip() for cell in row.cells if cell.strip()]
    label = " ".join(re.findall(r"\w+", (name or filled[0]).casefold()))
    has_direction = bool(table.text(row, "direction") or table.text(row, "sensitivity"))
    if label in _FOLDED_TOTALS and has_direction:
        raise table.error(
            row, f"{name!r} has a direction, so it may be a total or a link. Rename or delete it"
        )
    needs_direction = "direction" in table.columns or "sensitivity" in table.columns
    total_like = label.split(" ")[0] in _FOLDED_TOTALS and needs_direction and not has_direction
    if label in _FOLDED_TOTALS or total_like:
        return f"a total ({(name or filled[0])[:40]!r})"
    if has_direction or any(table.text(row, key) for key in ("nominal", *TOLERANCE_KEYS)):
        return None
    if len(filled) == 1 and re.fullmatch(r"[A-Za-z]?[0-9]{0,5}\.?", filled[0]):
        return "numbered but empty"
    # A name right under the links is more likely a link whose numbers were forgotten.
    apart = last_link is not None and row.number > last_link.number + 1
    if not name or (apart and row is table.rows[-1]):
        return f"a remark ({' '.join(filled)[:40]!r})"
    return None


def _check_units(table: Table, rows: list[Row], readers: list[RowReader], units: Units) -> None:
    named = {reader.named_scale for reader in readers}
    if None in named and named - {None, units.scale}:
        bare = next(row for row, r in zip(rows, readers, strict=True) if r.named_scale is None)
        raise table.error(
            bare, f"has no unit, while other rows are not in {units.value}. Give every row its unit"
        )


def _check_signs(table: Table, rows: list[Row], links: list[Link]) -> None:
    directed = "direction" in table.columns or "sensitivity" in table.columns
    if not directed and len(links) > 1 and all(link.direction > 0 for link in links):
        raise InputError(
            f"{table.name}: has no direction column and no negative size, so nothing says which "
            "links subtract. Add a column headed direction, with + or - for each link."
        )
    if "minus" in table.columns:
        values = [
            (row, table.length(row, "minus", Fraction(1)))
            for row in rows
            if table.text(row, "minus")
        ]
        if any(value < 0 for _, value in values):
            for row in (row for row, value in values if value > 0):
                raise table.error(
                    row,
                    "has no sign in the minus column while other rows have one, which reads two "
                    "ways. Sign them alike, or head the columns upper and lower",
                )


def _check_no_total(table: Table, row: Row, links: list[Link]) -> None:
    """Where sizes carry their own signs, a total under any name looks just like a link."""
    *others, last = links
    if len(others) < 2 or table.text(row, "direction") or table.text(row, "sensitivity"):
        return
    above = Chain("", tuple(others))
    adds_up = last.mean == above.mean or last.direction * last.nominal == above.nominal
    if adds_up:
        raise table.error(
            row,
            f"{last.name!r} equals the sum of the rows above, so it may be a total or a link. "
            "Name it Total, or add a direction column",
        )


def _doubts(table: Table, rows: list[Row], links: list[Link]) -> list[str]:
    doubts = []
    if unused := table.unknown_headings:
        doubts.append(f"these columns were not used: {', '.join(map(repr, unused))}.")
    if "lower" in table.columns and min(link.lower for link in links) >= 0:
        for row, link in zip(rows, links, strict=True):
            if link.lower > 0 and not table.text(row, "lower").startswith("+"):
                doubts.append(
                    f"no lower deviation is negative, and row {row.number} was read as lying "
                    "wholly above nominal. If the column holds sizes below nominal, head it -tol."
                )
                break
    column = table.columns.get("tolerance")
    if column and not re.search(r"±|\+", column.heading):
        cells = (table.text(row, "tolerance") for row in rows)
        if any(re.fullmatch(r"[0-9.,]*[1-9][0-9.,]*", cell) for cell in cells):
            doubts.append(
                f"bare numbers under {column.heading!r} were read as ±, not as the whole band. "
                "Head the column ± to confirm it."
            )
    return [f"{table.name}: {doubt}" for doubt in doubts]
