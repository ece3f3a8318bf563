"""The frame of a STEP file around its entities, as ISO 10303-21 has it."""

import re

from parametric.core.timestamp import timestamp
from parametric.version import __version__


def step_file(name: str, entities: str) -> bytes:
    """With a header of our own, since the kernel's takes the time from the clock."""
    text = (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Open CASCADE Model'),'2;1');\n"
        f"FILE_NAME({quoted(name)},'{timestamp():%Y-%m-%dT%H:%M:%S}',(''),(''),"
        f"'Open CASCADE','Shimless {__version__}','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\n"
        f"ENDSEC;\nDATA;\n{entities}ENDSEC;\nEND-ISO-10303-21;\n"
    )
    return (text if text.isascii() else _escaped(text)).encode("ascii")


def entities_in(text: str) -> str:
    return text.partition("\nDATA;\n")[2].rpartition("ENDSEC;")[0]


def quoted(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


def _escaped(text: str) -> str:
    """Strings are ASCII. Other letters take four hexadecimal digits, or eight."""

    def digits(run: re.Match[str]) -> str:
        size = 4 if run[0] >= "\U00010000" else 2
        return f"\\X{size}\\{''.join(f'{ord(c):0{2 * size}X}' for c in run[0])}\\X0\\"

    return re.sub(r"[\x80-\uffff]+|[\U00010000-\U0010ffff]+", digits, text)
