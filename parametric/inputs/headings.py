"""What a table's headings and titles say: which column is which, and in what unit."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction

from parametric.inputs.numbers import LONGEST_CELL, UNIT_SCALES, Unreadable, tidy

_BRACKETED = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_TRAILING_WORD = re.compile(r"(?:\s+in\s+|[\s,_/]+)(\w+)$")
_OTHER_UNIT = re.compile(
    r"[%‰]|\b(?:percent|ft|feet|[µμu]in|[nd]m)\b|^[x×*]? ?[0-9.,][0-9.,/e^⁻²³-]+ ?[^\s°]*$"
)
_STATEMENT = re.compile(r"\b(?:in|units? ?[:=]) ?(\w\w+)")


def folded(heading: str) -> str:
    """A heading without case, spaces or punctuation, but with the signs that give it meaning."""
    text = re.sub(r"\+\s*/?\s*-", "±", tidy(heading).casefold())
    return re.sub(r"[^\w+\-±]|_|(?<=\w\w)-(?=\w\w)", "", text)


def unit_of(text: str) -> Fraction | None:
    """Millimetres in the unit that the text names, if that is all that it says."""
    return UNIT_SCALES.get(text.strip(" ()[]").lower().removesuffix("."))


def understand(heading: str, known: Mapping[str, str]) -> tuple[str | None, Fraction | None]:
    """The folded name that a heading is known by, and the unit that it gives."""
    if isinstance(heading, Unreadable) or len(heading) > LONGEST_CELL:
        return None, None
    text, scale = heading.strip(), None
    for match in (*_BRACKETED.finditer(text), _TRAILING_WORD.search(text)):
        if match and (found := unit_of(match[1])):
            text, scale = text.replace(match[0], " "), found
    for candidate in (folded(text), folded(_BRACKETED.sub(" ", text))):
        if candidate in known:
            return candidate, scale
    return None, None


def names_another_unit(heading: str) -> bool:
    """Whether it has a unit or a factor that we cannot convert, such as (%) or (0.001 mm)."""
    remarks = (text.strip().lower() for text in _BRACKETED.findall(heading))
    return "%" in heading or any(map(_OTHER_UNIT.search, remarks))


def units_stated(title: str) -> Iterator[Fraction]:
    """Those in a remark such as "All dimensions in inches"."""
    text = title[:LONGEST_CELL].lower()
    words = (text, *_BRACKETED.findall(text), *_STATEMENT.findall(text))
    return filter(None, (unit_of(word) for word in words if len(word) > 1))
