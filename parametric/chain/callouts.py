"""Sizes and tolerances as drawings write them: `30 ±0.1`, `80 +0.2/0`, `50 H7`."""

import re
from dataclasses import dataclass
from fractions import Fraction

from parametric.inputs.numbers import DecimalMark, parse_number, split_unit
from parametric.standards import iso286

_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)"
_SIZE = re.compile(rf"[Øø⌀∅]? ?([+-]? ?{_NUMBER})(?![0-9.,]) ?(mm\b|in\b|\")? ?(.*)")
_EQUAL = re.compile(rf"(?:±|\+ ?/? ?-) ?({_NUMBER})")
_PAIR = re.compile(rf"([+-]? ?{_NUMBER})(?: ?/ ?| |(?=[+-]))([+-]? ?{_NUMBER})")


@dataclass(frozen=True)
class Callout:
    """What one cell says, in its own unit."""

    size: Fraction | None = None
    deviations: tuple[Fraction, Fraction] | None = None  # upper, lower
    fit: str | None = None
    scale: Fraction | None = None


def parse_size(text: str, mark: DecimalMark | None) -> Callout:
    """A size, with or without its tolerance. `50 E7` and `50e7` are fits, not powers of ten."""
    text, scale = split_unit(text)
    match = _SIZE.fullmatch(text)
    if match is None or not match[3] or re.fullmatch(r"[eE][+-][0-9]+|[.,].*", match[3]):
        return Callout(
            parse_number(text if match is None or match[3] else match[1], mark), scale=scale
        )
    own = split_unit(f"0{match[2]}")[1] if match[2] else None
    if own and scale and own != scale:
        raise ValueError("mixes two units. Use one")
    rest = _parse_band(match[3], mark)
    return Callout(parse_number(match[1], mark), rest.deviations, rest.fit, own or scale)


def parse_tolerance(text: str, mark: DecimalMark | None) -> Callout:
    """A tolerance alone, where a bare number is ±."""
    text, scale = split_unit(text)
    if re.fullmatch(rf"{_NUMBER}(?:[eE]-[0-9]+)?", text):
        half = parse_number(text, mark)
        return Callout(deviations=(half, -half), scale=scale)
    band = _parse_band(text, mark)
    return Callout(deviations=band.deviations, fit=band.fit, scale=scale)


def _parse_band(text: str, mark: DecimalMark | None) -> Callout:
    text = text.removeprefix("(").removesuffix(")").strip()
    if iso286.CLASS.fullmatch(text):
        return Callout(fit=text)
    if equal := _EQUAL.fullmatch(text):
        half = parse_number(equal[1], mark)
        return Callout(deviations=(half, -half))
    if pair := _PAIR.fullmatch(text):
        values = [parse_number(part, mark) for part in pair.groups()]
        if all(part[0] in "+-" or not v for part, v in zip(pair.groups(), values, strict=True)):
            return Callout(deviations=(max(values), min(values)))
    raise ValueError(
        "is not a size or tolerance that reads one way. "
        "Write it like 30, 30 ±0.1, 80 +0.2/0 or 50 H7, with both deviations and their signs"
    )
