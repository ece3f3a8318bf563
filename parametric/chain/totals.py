"""Tells a stack-up table's links from its totals, results and remarks."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

from parametric.chain.columns import REMARKS, RESULTS, TOLERANCE_KEYS, TOTALS
from parametric.chain.links import Chain, Link
from parametric.inputs.tables import Row, Table


def link_rows(table: Table) -> tuple[list[Row], list[str]]:
    """The rows that are links, and a line on each of the others."""
    rows: list[Row] = []
    skipped, total = [], None
    for row in table.rows:
        if reason := _reason_to_skip(table, row, rows[-1] if rows else None):
            skipped.append(f"row {row.number}: {reason}")
            label = " ".join(_words(table, row))
            total = row if rows and label in TOTALS and label != "subtotal" else total
        elif total:
            raise table.error(
                row,
                f"comes after the total in row {total.number}, so it may be a link or a "
                "requirement. Move it above the total, or delete it",
            )
        else:
            rows.append(row)
    return rows, skipped


def _filled(row: Row) -> list[str]:
    return [cell.strip() for cell in row.cells if cell.strip()]


def _words(table: Table, row: Row) -> list[str]:
    return re.findall(r"\w+", (table.text(row, "name") or _filled(row)[0]).casefold()) or [""]


def _has_direction(table: Table, row: Row) -> bool:
    return bool(table.text(row, "direction") or table.text(row, "sensitivity"))


def _reason_to_skip(table: Table, row: Row, last_link: Row | None) -> str | None:
    name, filled, words = table.text(row, "name"), _filled(row), _words(table, row)
    has_direction, is_total = _has_direction(table, row), " ".join(words) in TOTALS
    if is_total and has_direction:
        raise table.error(
            row, f"{name!r} has a direction, so it may be a total or a link. Rename or delete it"
        )
    needs_direction = "direction" in table.columns or "sensitivity" in table.columns
    if is_total or (words[0] in TOTALS and needs_direction and not has_direction):
        return f"a total ({(name or filled[0])[:40]!r})"
    if has_direction or any(table.text(row, key) for key in ("nominal", *TOLERANCE_KEYS)):
        return None
    if len(filled) == 1 and re.fullmatch(r"[A-Za-z]?[0-9]{0,5}\.?", filled[0]):
        return "numbered but empty"
    # A name right under the links is more likely a link whose numbers were forgotten.
    apart = last_link is not None and row.number > last_link.number + 1
    if not name or words[0] in REMARKS or (apart and row is table.rows[-1]):
        return f"a remark ({' '.join(filled)[:40]!r})"
    return None


def hidden_totals(table: Table, rows: list[Row], links: list[Link]) -> Iterator[str]:
    """A total under any name looks just like a link. Stops at a likely one; warns of the rest."""
    whole = Chain("", tuple(links))
    mean, nominal = whole.mean, whole.nominal
    sums_of_others = set(_sums_of_others(links))
    for row, link in zip(rows, links, strict=True):
        # The others add up to it, or, in a closed loop, to its opposite.
        repeats = mean == 2 * link.mean or nominal == 2 * link.direction * link.nominal
        closes = len(links) > 2 and link.nominal and (repeats or 0 in (mean, nominal))
        named = any(word in RESULTS or word in TOTALS for word in _words(table, row))
        last = row is rows[-1] and not _has_direction(table, row)
        if (named and (closes or link in sums_of_others)) or (last and closes and repeats):
            raise table.error(
                row,
                f"{link.name!r} equals the sum of other rows, so it may be a total or a link. "
                "Delete it if it is a total; if not, give it a part's name and a direction",
            )
        if link in sums_of_others:
            yield (
                f"row {row.number}, {link.name!r}, equals the sum of other rows in size and "
                "tolerance, and was read as a link. Delete it if it is their total."
            )


def _sums_of_others(links: list[Link]) -> Iterator[Link]:
    """Those that match several rows just above them, or all the rows below."""
    means = list(accumulate((link.mean for link in links), initial=Fraction(0)))
    halves = list(accumulate((link.half_range for link in links), initial=Fraction(0)))
    starts = {sums: index for index, sums in enumerate(zip(means, halves, strict=True))}
    for index, link in enumerate(links):
        for mean in (link.mean, -link.mean) if link.half_range else ():
            start = starts.get((means[index] - mean, halves[index] - link.half_range), index)
            end = starts.get((means[index + 1] + mean, halves[index + 1] + link.half_range))
            if index - start > 1 or (index == 0 and end == len(links) > 2):
                yield link
