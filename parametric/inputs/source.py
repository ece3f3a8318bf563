"""An input file, read once and kept, so that a manifest can hold what a design referred to."""

from dataclasses import dataclass, field
from pathlib import Path

from parametric.errors import InputError

MAX_FILE_BYTES = 64 * 2**20


@dataclass(frozen=True)
class Source:
    """A file's bytes, and the name by which messages call it."""

    name: str
    data: bytes = field(repr=False)


def read_source(path: Path, name: str | None = None, limit: int = MAX_FILE_BYTES) -> Source:
    """Read a file, refusing what is missing, unreadable or larger than `limit` bytes."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: is not a file. Give the path of a file.")
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check the path.") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot be read ({cause}). Check the path.") from None
    if len(data) > limit:
        raise InputError(
            f"{path}: is larger than the limit of {limit // 2**20} MiB. "
            "Check that it is the right file, or split it."
        )
    return Source(name or str(path), data)
