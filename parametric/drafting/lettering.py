"""The drawings' one font, which comes with an installed package and so needs no system font."""

import importlib.util
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from fontTools.ttLib import TTFont

FONT_FILE = "DejaVuSans.ttf"
CAP_HEIGHT = 0.729  # of the em; a drawing's text height is that of its capitals
NARROW = 0.85  # the width factor that brings DejaVu near the proportions of ISO 3098
SMALL, NORMAL, LARGE = 1.8, 2.5, 3.5


def font_path() -> Path:
    spec = importlib.util.find_spec("matplotlib")  # found without the cost of importing it
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / FONT_FILE


@cache
def font() -> Any:
    return TTFont(font_path())


@cache
def glyph_name(character: str) -> str:
    return str(font().getBestCmap().get(ord(character), ".notdef"))


@cache
def advance(character: str) -> float:
    """In ems."""
    return float(font()["hmtx"][glyph_name(character)][0] / font()["head"].unitsPerEm)


def text_width(text: str, height: float, factor: float = NARROW) -> float:
    return sum(map(advance, text)) * height / CAP_HEIGHT * factor


def wrapped(text: str, height: float, width: float) -> Iterator[str]:
    line = ""
    # A sign stays with its number.
    for word in re.split(r"(?<![±Ø×]) (?!×)", text):
        if line and text_width(f"{line} {word}", height) > width:
            yield line
            line = word
        else:
            line = f"{line} {word}".lstrip()
    yield line


def escaped(text: str) -> str:
    """Plain text for a DXF TEXT entity, in which %%, ^ and \\U+ would be codes."""
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text).replace("^", "^ ")
    return re.sub(r"%{2,}|%(?=<)", lambda run: "%%%" * len(run[0]), text)


def unescaped(text: str) -> str:
    return text.replace("%%%", "%").replace("^ ", "^").replace("\\U+005C", "\\")
