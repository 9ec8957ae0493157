"""The library's JSON as Python objects."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from os import PathLike
from os.path import splitext
from typing import Any, ClassVar, TypeAlias

from . import _native
from ._errors import LimitReached

Vector: TypeAlias = list[int]
Matrix: TypeAlias = list[list[int]]
Path: TypeAlias = str | PathLike[str]
Convert: TypeAlias = Callable[[Any], object]

#: The entries that are fetched at a time from a lazy list.
_PIECE = 512
#: The endings of files that differ from the names of their formats.
_FORMAT_OF_ENDING = {"fan": "gfan", "tex": "tikz", "txt": "text"}


def parse(text: str) -> Any:
    """Reads JSON whose integers have any length."""
    try:
        return json.loads(text)
    except ValueError:
        return json.loads(text, parse_int=_integer)


def fraction(text: str) -> Fraction:
    """Reads a fraction such as `-1/2`."""
    numerator, _, denominator = text.partition("/")
    return Fraction(_integer(numerator), _integer(denominator or "1"))


def _integer(digits: str) -> int:
    # `int` refuses a text of more than 4,300 digits, and `Decimal` does not.
    return int(Decimal(digits))


def entries(lazy: _native.List) -> Iterator[Any]:
    """The entries of a list, which are computed as they are read."""
    while True:
        piece = parse(lazy.take(_PIECE))
        yield from piece
        if len(piece) < _PIECE:
            return


class Record:
    """An object of JSON, with its keys as attributes."""

    #: For some keys, what makes their value or each item of it from its JSON.
    _parts: ClassVar[Mapping[str, Convert]] = {}

    def __init__(self, keys: Mapping[str, Any]) -> None:
        vars(self).update(keys)
        for key, part in self._parts.items():
            if (value := keys.get(key)) is not None:
                vars(self)[key] = list(map(part, value)) if isinstance(value, list) else part(value)

    def _keys(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if not key.startswith("_")}

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other._keys() == self._keys()

    def __repr__(self) -> str:
        keys = ", ".join(f"{key}={value!r}" for key, value in self._keys().items())
        return f"{type(self).__name__}({keys})"


class Answer(Record):
    """The answer to a question, which can be written as the command `gitfan` writes it."""

    def __init__(self, outcome: _native.Outcome) -> None:
        self._outcome = outcome
        keys = self._read()
        keys.pop("version", None)
        super().__init__(keys)

    def _read(self) -> dict[str, Any]:
        keys: dict[str, Any] = parse(self._outcome.summary() or self.dumps("json"))
        return keys

    @property
    def stats(self) -> dict[str, Any]:
        """The times and the counters of the computation, as `--stats` gives them."""
        stats: dict[str, Any] = parse(self._outcome.stats())
        return stats

    def dumps(self, format: str = "json") -> str:
        """The answer in a format of the command line, such as "text" or "json"."""
        outcome = self._outcome_for(format)
        with outcome.listener():
            text, stop = outcome.text(format)
        # A partial answer is written as such if the format allows, but no other is cut short.
        if stop and not (text and outcome.stop()):
            raise LimitReached(*stop)
        return text

    def save(self, path: Path, format: str | None = None) -> None:
        """Writes a file in one step. Without a `format`, the ending of the file names it.

        Raises:
            LimitReached: If the file is marked as partial, or is not written for that reason.
        """
        if format is None:
            ending = splitext(path)[1].removeprefix(".").lower() or "txt"
            format = _FORMAT_OF_ENDING.get(ending, ending)
        outcome = self._outcome_for(format)
        with outcome.listener():
            stop = outcome.save(path, format)
        if stop:
            raise LimitReached(*stop)

    def _outcome_for(self, format: str) -> _native.Outcome:
        return self._outcome
