"""The examples and the backends that there are."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from os import PathLike
from typing import Any, NamedTuple

from . import _native
from ._records import Path, Record, parse


class Family(NamedTuple):
    """A family of examples: the `pattern` of its names, a `sample` name, and a `summary`."""

    pattern: str
    sample: str
    summary: str


class Backend(Record):
    """A backend that the keywords of a question can select.

    Attributes:
        name: The name by which they do.
        kind: "filter", "oracle", "chambers", "kernel" or "traversal".
        origin: "bundled", or its plugin.
        summary: One line on what it does.
        options: Each with its `name`, `default` and `summary`.
    """

    name: str
    kind: str
    origin: str
    summary: str
    options: list[dict[str, Any]]


def families() -> list[Family]:
    """The families whose members `example` generates."""
    return [Family(*family) for family in _native.families()]


def backends(plugins: Path | Sequence[Path] = ()) -> list[Backend]:
    """The bundled backends, with those of these plugins and of `GITFAN_PLUGIN_PATH`."""
    return list(map(Backend, parse(_native.backends(paths(plugins)))["backends"]))


@cache
def bundled_names() -> frozenset[str]:
    """The names of the backends that need no keyword `plugins`."""
    return frozenset(backend.name for backend in backends())


def paths(given: Path | Sequence[Path]) -> list[Path]:
    """One path or several as a list."""
    return [given] if isinstance(given, str | PathLike) else list(given)
