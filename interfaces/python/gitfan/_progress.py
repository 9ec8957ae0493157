"""Where the notes and the progress of a computation go."""

from __future__ import annotations

import sys
from collections.abc import Callable
from time import monotonic

from ._records import Record, parse

#: The seconds before a line is first shown.
_DELAY = 0.5


class Progress(Record):
    """How far a computation is. It prints as its `text`.

    Attributes:
        text: The line that the command `gitfan` would show.
        seconds: The time since the question was asked.
        chambers, orbits, aface_tests: What has been found or done so far.
        steps: A count that moves even while those stand still.
    """

    text: str
    seconds: float
    chambers: int
    orbits: int
    aface_tests: int
    steps: int

    def __str__(self) -> str:
        return self.text


class Listener:
    """Receives the events of one computation. As a context it wipes its line at the end."""

    def __init__(self, progress: Callable[[Progress], object] | bool | None) -> None:
        self._wanted = progress
        self._began = monotonic()
        self._width = 0

    def note(self, text: str) -> None:
        """Logs a note. Unless the program has set up logging, it goes to standard error."""
        import logging

        self._show("")
        logging.getLogger("gitfan").warning("note: %s", text)

    def progress(self, counters: str) -> None:
        """Hands the counters, which come as JSON, to the callback or shows them."""
        progress = Progress({**parse(counters), "seconds": monotonic() - self._began})
        if callable(self._wanted):
            self._wanted(progress)
        elif progress.seconds > _DELAY and (
            _is_watched() if self._wanted is None else self._wanted
        ):
            from shutil import get_terminal_size

            self._show(f"{progress.seconds:3.0f}s {progress}"[: get_terminal_size().columns - 1])

    def _show(self, line: str) -> None:
        if line or self._width:
            print(
                "\r" + line.ljust(self._width),
                end="" if line else "\r",
                file=sys.stderr,
                flush=True,
            )
        self._width = len(line)

    def __enter__(self) -> Listener:
        self._began = monotonic()
        return self

    def __exit__(self, *exception: object) -> None:
        self._show("")


def _is_watched() -> bool:
    """Whether standard error is a terminal or a notebook."""
    return sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
