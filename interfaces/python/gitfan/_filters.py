"""Filters on trial: in the conformance suite, and against each other on hard faces."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from . import _native, _toml
from ._catalogue import paths
from ._progress import Listener, Progress
from ._records import Path, Record, parse
from ._settings import Choice, Filters, Function, Functions, Time


class FilterCheck(Record):
    """What a filter that has passed `check_filter` was asked, and how it answered.

    Attributes:
        n_ideals: The number of ideals. Every face of each was asked.
        n_yes, n_no, n_unknown: The numbers of faces with each answer.
    """

    n_ideals: int
    n_yes: int
    n_no: int
    n_unknown: int


class FilterComparison(Record):
    """The report of `compare_filters`. It prints as tables, and a notebook shows its chart.

    Attributes:
        faults: A sentence for each wrong verdict, disagreement and failure.
        chains: For each chain, what it has decided and what its filters have saved and wasted.
        classes: The same for each class of faces.
        trials: One entry for each face and chain.
        text: The tables.
        svg: The chart of the faces decided against the time allowed.
    """

    faults: list[str]
    chains: list[dict[str, Any]]
    classes: list[dict[str, Any]]
    trials: list[dict[str, Any]]
    text: str
    svg: str

    def __repr__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str:
        return self.svg


def check_filter(function: Function) -> FilterCheck:
    """Asks a filter about every face of some 200 small ideals, as `gitfan plugin check` does.

    Raises:
        Error: With the smallest face on which the filter is wrong.
    """
    if not callable(function):
        raise TypeError(f"`check_filter` takes a function, and not {function!r}")
    return FilterCheck(parse(_native.check_filter((Functions().name(function), function))))


def compare_filters(
    *chains: Filters,
    corpus: str | Sequence[str] | None = None,
    faces: Path | Sequence[Path] = (),
    oracle: Choice | None = None,
    time_limit: Time | None = None,
    repeats: int | None = None,
    plugins: Path | Sequence[Path] = (),
    progress: Callable[[Progress], object] | bool | None = None,
) -> FilterComparison:
    """Times filters on single hard faces, as the task `faces` of `gitfan bench` does.

    Args:
        chains: Each is a filter or a list of them, and is put before the oracle. The oracle
            alone is added.
        corpus: Classes of the bundled faces, such as "matroids". Without `faces` it is "all".
        faces: Files with lists of faces, such as `--slow-faces` writes.
        oracle: The oracle of every chain.
        time_limit: For one face under one chain; by default 1 s.
        repeats: The runs of each trial, of which the middle one counts.
        plugins, progress: As in `Settings`.
    """
    functions, files = Functions(), paths(faces)
    classes = [corpus] if isinstance(corpus, str) else corpus or ([] if files else ["all"])
    common = {} if oracle is None else {"oracle": oracle}
    plan = {
        "bench.faces": [*({"corpus": name} for name in classes), *files],
        "bench.time_limit": time_limit,
        "bench.repeats": repeats,
        "strategies": [{"filters": functions.choices(chain), **common} for chain in chains],
    }
    with Listener(progress) as listener:
        keys, text, svg = _native.compare_filters(
            _toml.lines(plan), functions.named, paths(plugins), listener
        )
    return FilterComparison({**parse(keys), "text": text, "svg": svg})
