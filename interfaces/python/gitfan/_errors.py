"""The exceptions, one for each exit code of the command."""

from typing import Any


class Error(Exception):
    """A computation has failed: a backend, an audit or the machine. The others derive from this."""

    # A traceback shows this, and it is where users find the class.
    __module__ = "gitfan"


class InputError(Error, ValueError):
    """The problem or an argument is at fault. It prints with the line and a caret, if it has them.

    Attributes:
        message: The cause alone.
        file, line, column: The place, or None.
        help: How to mend it, or None.
    """

    __module__ = "gitfan"

    file: str | None
    line: int | None
    column: int | None

    def __init__(
        self,
        shown: str,
        message: str | None = None,
        place: tuple[str, int, int] | None = None,
        help: str | None = None,
    ) -> None:
        super().__init__(shown)
        self.message = message or shown
        self.file, self.line, self.column = place or (None, None, None)
        self.help = help


class LimitReached(Error):
    """A limit has ended the computation before the answer was complete.

    Attributes:
        stopped_by: "time_limit", "memory_limit" or "max_chambers".
        partial: The answer as far as it is known, or None.
    """

    __module__ = "gitfan"

    def __init__(self, stopped_by: str, message: str, partial: Any = None) -> None:
        super().__init__(message)
        self.stopped_by = stopped_by
        self.partial = partial

    def __reduce__(self) -> tuple[Any, ...]:
        # A partial answer cannot leave its process.
        return type(self), (self.stopped_by, str(self))
