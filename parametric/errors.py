"""The errors that users see. Each message is one line with the cause and the remedy."""


class ShimlessError(Exception):
    """Base of every error that Shimless raises on purpose."""

    exit_code = 2


class InputError(ShimlessError):
    """A file, value or option cannot be understood, or a file cannot be written."""


class InfeasibleError(ShimlessError):
    """The input is understood, but no part or setting can meet it."""

    exit_code = 1


class VerificationError(ShimlessError):
    """The exported files miss their targets. `failures` has a line for each miss."""

    exit_code = 1

    def __init__(self, message: str, failures: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.failures = failures
