"""The one date that output files carry, so that the same design gives the same bytes."""

import os
from datetime import UTC, datetime

from parametric.errors import InputError

# The earliest date that a ZIP file, and so a 3MF, can hold.
NO_DATE = datetime(1980, 1, 1, tzinfo=UTC)


def source_date() -> datetime | None:
    """The time in SOURCE_DATE_EPOCH, if it is set."""
    text = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if not text:
        return None
    try:
        return datetime.fromtimestamp(int(text), UTC)
    except (ValueError, OverflowError, OSError):
        raise InputError(
            f"SOURCE_DATE_EPOCH = {text!r} is not a time. Give whole seconds since 1970, or "
            "unset it."
        ) from None


def timestamp() -> datetime:
    """The time for a file format that demands one."""
    return source_date() or NO_DATE
