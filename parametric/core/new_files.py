"""Writing files for the user, never over one that exists."""

from pathlib import Path

from parametric.errors import InputError


def write_new_files(contents: dict[Path, str]) -> None:
    """Write them all or none."""
    written: list[Path] = []
    for path, text in contents.items():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("x", encoding="utf-8") as stream:
                written.append(path)
                stream.write(text)
        except OSError as error:
            for partial in written:
                partial.unlink()
            exists = isinstance(error, FileExistsError)
            cause = "already exists" if exists else f"cannot be written ({error.strerror})"
            raise InputError(f"{error.filename or path}: {cause}. Give another name.") from None
