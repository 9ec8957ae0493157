"""The keywords that every question takes."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import timedelta
from typing import Any, TypeAlias, TypedDict

from . import _native, _toml
from ._catalogue import bundled_names, paths
from ._progress import Listener, Progress
from ._records import Path

#: The name of a backend, or a mapping with its `name` and its options.
Choice: TypeAlias = str | Mapping[str, bool | int | str]
Function: TypeAlias = Callable[[_native.Face], bool | None]
Filters: TypeAlias = Choice | Function | Sequence[Choice | Function]
#: Seconds, or a text such as "10min".
Time: TypeAlias = float | str | timedelta


class _Backends(TypedDict, total=False):
    search: str
    filters: Filters
    oracle: Choice
    chambers: Choice
    kernel: Choice
    traversal: Choice


class _Run(TypedDict, total=False):
    threads: int
    seed: int
    audit: bool
    time_limit: Time
    max_chambers: int
    memory_limit: int | str
    checkpoint_every: Time


class Settings(_Backends, _Run, total=False):
    """The keywords of every question. They override the problem's own; None leaves one unset.

    Attributes:
        search, filters, oracle, chambers, kernel, traversal: The keys of `[backends]`. A filter may
            also be a function that takes a `Face` and returns True, False or None.
        threads, seed, audit, time_limit, max_chambers, memory_limit, checkpoint_every: The keys of
            `[run]`. A limit that is reached raises `LimitReached`.
        config: A configuration file, which these keywords override.
        plugins: Files or directories of plugins, which are native code that you trust.
        checkpoint: A directory to save the work in, and to resume from.
        support: "effective" or "moving", in place of the problem's.
        symmetry: False uses none, given or detected.
        progress: A function that gets a `Progress` ten times a second, or whether to show a line
            on standard error. By default a terminal or a notebook has the line.
    """

    config: Path
    plugins: Path | Sequence[Path]
    checkpoint: Path
    support: str
    symmetry: bool
    progress: Callable[[Progress], object] | bool


class Functions:
    """The functions among some filters, each under a name that no other backend has."""

    def __init__(self) -> None:
        self.named: list[tuple[str, Function]] = []

    def choices(self, filters: Any) -> list[Choice]:
        """One filter or several, with each function replaced by its name."""
        is_one = callable(filters) or isinstance(filters, str | Mapping)
        chain = [filters] if is_one else list(filters)
        taken = {item.get("name", "") for item in chain if isinstance(item, Mapping)}
        taken.update(item for item in chain if isinstance(item, str))
        return [self.name(item, taken) if callable(item) else item for item in chain]

    def name(self, function: Function, taken: Iterable[str] = ()) -> str:
        """The name of a function, with a prime added for each time that it is taken."""
        known = {id(other): name for name, other in self.named}
        if id(function) in known:
            return known[id(function)]
        name: str = getattr(function, "__name__", type(function).__name__)
        while name in {*taken, *known.values(), *bundled_names()}:
            name += "'"
        self.named.append((name, function))
        return name


class Setup:
    """The keywords of one question, sorted for the native module."""

    def __init__(
        self, settings: Settings, ample: object = None, anticanonical_class: object = None
    ) -> None:
        given: dict[str, Any] = {k: value for k, value in settings.items() if value is not None}
        for key in settings.keys() - Settings.__annotations__.keys():
            raise _unknown(key)
        functions = Functions()
        if "filters" in given:
            given["filters"] = functions.choices(given["filters"])
        self.functions = functions.named
        self.tables = _toml.lines(
            {
                f"{table}.{key}": given[key]
                for table, keys in (("backends", _Backends), ("run", _Run))
                for key in keys.__annotations__.keys() & given.keys()
            }
        )
        self.config = given.get("config")
        self.plugins = paths(given.get("plugins", ()))
        self.checkpoint = given.get("checkpoint")
        self.support = given.get("support")
        self.symmetry = given.get("symmetry", True)
        self.ample = _toml.optional(ample, "ample")
        self.anticanonical_class = _toml.optional(anticanonical_class, "anticanonical_class")
        if not isinstance(self.support, str | None) or not isinstance(self.symmetry, bool):
            raise TypeError("a cone as `support`, and generators as `symmetry`, go to `Problem`")
        self.listener = Listener(given.get("progress"))


def _unknown(key: str) -> TypeError:
    from difflib import get_close_matches

    known = list(Settings.__annotations__)
    meant = get_close_matches(key, known, 1)
    advice = f"did you mean `{meant[0]}`?" if meant else f"the settings are {', '.join(known)}"
    return TypeError(f"unknown keyword `{key}`; {advice}")
