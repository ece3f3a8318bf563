"""Drawing symbols, as geometry: few fonts have them, and few viewers draw TOLERANCE entities."""

from typing import Literal

from parametric.drafting.layers import Layer
from parametric.drafting.lettering import LARGE, NORMAL, text_width
from parametric.drafting.sheet import Sheet
from parametric.geometry.curves import Point, polar

Characteristic = Literal["flatness", "parallelism", "angularity"]
FRAME_HEIGHT = 5.5
# ISO 1101 symbols as strokes, about the centre of their cell.
_STROKES: dict[Characteristic, tuple[tuple[complex, ...], ...]] = {
    "flatness": ((-2 - 1.1j, 0.9 - 1.1j, 2 + 1.1j, -0.9 + 1.1j, -2 - 1.1j),),
    "parallelism": ((-1.6 - 1.6j, 0.2 + 1.6j), (-0.2 - 1.6j, 1.6 + 1.6j)),
    "angularity": ((1.6 + 1.3j, -1.8 - 1.3j, 1.8 - 1.3j),),
}


def tolerance_frame(
    sheet: Sheet,
    on: Point,
    lead: complex,
    kind: Characteristic,
    *cells: str,
    leftwards: bool = False,
) -> None:
    """A frame at the end of a leader, whose arrow is at `on`."""
    widths = [FRAME_HEIGHT, *(max(text_width(cell, NORMAL) + 3, FRAME_HEIGHT) for cell in cells)]
    knee = on + lead
    start = knee + (-3 if leftwards else 3)
    sheet.polyline((on, knee, start), Layer.SYMBOLS)
    sheet.arrow(on, -lead, Layer.SYMBOLS)
    at = start - (sum(widths) if leftwards else 0)
    for stroke in _STROKES[kind]:
        sheet.polyline((at + FRAME_HEIGHT / 2 + point for point in stroke), Layer.SYMBOLS)
    for width, cell in zip(widths, ("", *cells), strict=True):
        sheet.box(at - FRAME_HEIGHT / 2 * 1j, complex(width, FRAME_HEIGHT), Layer.SYMBOLS)
        sheet.label(cell, at + width / 2)
        at += width


def exact_value(sheet: Sheet, centre: Point, text: str) -> None:
    """A theoretically exact dimension, in its box."""
    size = complex(text_width(text, NORMAL) + 3, FRAME_HEIGHT)
    sheet.box(centre - size / 2, size, Layer.SYMBOLS)
    sheet.label(text, centre)


def datum(sheet: Sheet, on: Point, away: complex, letter: str) -> None:
    """A datum triangle on a face, with its letter in the direction `away`."""
    sheet.triangle((on + away * 1.4j, on - away * 1.4j, on + away * 2.4), Layer.SYMBOLS)
    sheet.line(on + away * 2.4, on + away * 4.5, Layer.SYMBOLS)
    centre, side = on + away * (4.5 + FRAME_HEIGHT / 2), FRAME_HEIGHT * (1 + 1j)
    sheet.box(centre - side / 2, side, Layer.SYMBOLS)
    sheet.label(letter, centre, LARGE)


def surface_finish(sheet: Sheet, on: Point, roughness: str, lead: complex = 0j) -> None:
    """The ISO 21920 symbol for a machined face; on a leader from `on`, if `lead` is given."""
    tip = on + lead
    if lead:
        tip += 5
        sheet.polyline((on, on + lead, tip + 3), Layer.SYMBOLS)
        sheet.arrow(on, -lead, Layer.SYMBOLS)
    short, long = tip + polar(4, 120), tip + polar(8.6, 60)
    reach = text_width(roughness, NORMAL) + 1.5
    sheet.polyline((tip + polar(4, 60), short, tip, long, long + reach), Layer.SYMBOLS)
    sheet.text(roughness, long + 0.6 - 3.4j)


def projection(sheet: Sheet, centre: Point, third_angle: bool) -> None:
    """ISO 5456-2: a cone that widens to the right; its end view is on the side of the method."""
    way = -1 if third_angle else 1
    cone, end_view = centre - 5 * way, centre + 5.5 * way
    sheet.polyline((cone + p for p in (-4 - 2j, 4 - 4j, 4 + 4j, -4 + 2j)), closed=True)
    for radius in (2, 4):
        sheet.circle(end_view, radius)
    sheet.line(centre - 11, centre + 11, Layer.CENTRE)
    sheet.line(end_view - 5j, end_view + 5j, Layer.CENTRE)


def callout(sheet: Sheet, on: Point, knee: Point, *lines: str, leftwards: bool = False) -> None:
    """A leader whose first line of text stands on its shelf, and the rest hang below."""
    width = max(text_width(line, NORMAL) for line in lines) + 2
    sheet.polyline((on, knee, knee + (-width if leftwards else width)), Layer.SYMBOLS)
    sheet.arrow(on, on - knee, Layer.SYMBOLS)
    start = knee + 1 - (width if leftwards else 0)
    for index, line in enumerate(lines):
        sheet.text(line, start + (1 - 4.5 * index) * 1j)


def balloon(sheet: Sheet, on: Point, centre: Point, item: int) -> None:
    sheet.circle(centre, 3.5, Layer.SYMBOLS)
    sheet.circle(on, 0.25)
    sheet.line(on, centre + (on - centre) / abs(on - centre) * 3.5, Layer.SYMBOLS)
    sheet.label(str(item), centre, LARGE)


def break_line(sheet: Sheet, start: Point, end: Point) -> None:
    along, middle = (end - start) / abs(end - start), (start + end) / 2
    zigzag = (middle + along * point for point in (-1.5, -0.5 + 1.5j, 0.5 - 1.5j, 1.5))
    sheet.polyline((start - 2 * along, *zigzag, end + 2 * along), Layer.SYMBOLS)
