"""Words and tables for people, which the terminal, the report and the drawings all show."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    """One line of a calculation: what it finds, the result, and the sum that gives it."""

    label: str
    value: str
    working: str = ""


@dataclass(frozen=True)
class TextTable:
    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""


@dataclass(frozen=True)
class Explanation:
    """Plain text in the design's units, never markup."""

    summary: str
    steps: tuple[Step, ...] = ()
    tables: tuple[TextTable, ...] = ()
