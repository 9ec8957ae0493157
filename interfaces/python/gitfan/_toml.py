"""Python's values in the notation of the library's readers, which then judge them.

Only types whose meaning is certain are written. An object is not taken for a list just because it
can be iterated: a polyhedron of Sage would give its inequalities, and a set has no order.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence, ValuesView
from datetime import timedelta
from decimal import Decimal
from numbers import Integral, Rational, Real
from os import PathLike, fspath
from typing import Any

from . import _sage, _sympy

#: Floats hold all integers below this exactly.
_EXACT = 2**53


def lines(keys: Mapping[str, object]) -> str:
    """One line for each key whose value is not None."""
    given = {key: value for key, value in keys.items() if value is not None}
    return "".join(f"{key} = {_written(plain(value, key))}\n" for key, value in given.items())


def listed(value: object, key: str) -> str:
    """A class or a face as the command line takes it, such as `3,-1/2,0`."""
    return ",".join(map(_digits, _flattened(plain(value, key))))


def optional(value: object, key: str) -> str | None:
    """The same for a keyword that may be left out."""
    return None if value is None else listed(value, key)


def several(values: object, key: str) -> list[str]:
    """The same for each of a list of classes."""
    classes = plain(values, key)
    return [listed(value, key) for value in (classes if isinstance(classes, list) else [classes])]


def polynomials(ideal: object) -> object:
    """The generators of an ideal. One that has cancelled to a number, such as 0, becomes a text."""
    generators = None if ideal is None else plain(ideal, "ideal")
    if not isinstance(generators, list):
        return _digits(generators) if type(generators) is int else generators
    return [_digits(item) if type(item) is int else item for item in generators]


def plain(value: Any, key: str) -> Any:
    """A value of the keyword `key`, made of `bool`, `int`, `float`, `str`, `list` and `dict`."""
    if type(value) in (bool, int, str):
        return value
    if isinstance(value, Sequence | Iterator | ValuesView) or _sage.is_list(value):
        return str(value) if isinstance(value, str) else [plain(item, key) for item in value]
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return str(value)
    if text := _sage.formula(value) or _sympy.formula(value):
        return text
    if isinstance(value, Mapping):
        return {str(name): plain(item, key) for name, item in value.items()}
    if isinstance(value, Real):
        # NumPy's arrays hold floats unless they are told otherwise.
        number = float(value)
        return int(number) if number.is_integer() and abs(number) < _EXACT else number
    if isinstance(value, timedelta):
        return value.total_seconds()
    if isinstance(value, PathLike):
        return fspath(value)
    if hasattr(value, "tolist"):
        return plain(value.tolist(), key)
    raise TypeError(f"`{key}` cannot take a value of the type {type(value).__name__}")


def _flattened(value: Any) -> list[Any]:
    """The entries of a vector, which may be a matrix of one row or one column."""
    if not isinstance(value, list):
        return [value]
    if len(value) == 1:
        return _flattened(value[0])
    return [item[0] if isinstance(item, list) and len(item) == 1 else item for item in value]


def _digits(value: object) -> str:
    # `str` refuses an integer of more than 4,300 digits, and `Decimal` does not.
    return str(Decimal(value) if type(value) is int and abs(value) > _EXACT else value)


def _written(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(_written(item) for item in value)}]"
    if isinstance(value, dict):
        pairs = (f"{_written(name)} = {_written(item)}" for name, item in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return _digits(value)
