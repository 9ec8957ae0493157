"""The answer to the main question."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Any, ClassVar

from . import _native, _sage
from ._cones import Chamber
from ._errors import Error, InputError
from ._records import Answer, Convert, Matrix, Vector, entries
from ._varieties import ChamberModel, Region

if TYPE_CHECKING:
    from ._problem import Problem
    from ._settings import Settings

#: The flag of `Problem.fan` that each of these attributes and formats needs.
_FLAG_OF_ATTRIBUTE = {
    "rays": "rays",
    "n_rays": "rays",
    "f_vector": "f_vector",
    "edges": "graph",
    "n_edges": "graph",
    "n_moving": "graph",
    "varieties": "varieties",
}
_FLAG_OF_FORMAT = {"gfan": "rays", "polymake": "rays", "dot": "graph"}
#: The seconds that a notebook may wait for a picture.
_TIME_TO_DRAW = 3


class Fan(Answer):
    """A GIT-fan. A notebook shows its picture, if its rank is at most 4.

    Attributes:
        n_chambers: The number of maximal chambers.
        n_orbits: The number of their orbits under the symmetry group.
        group_order: The order of that group, as linear maps of the weights.
        orbit_sizes: For each `size` of an orbit, the `number` of them.
        dim, lineality, equations: Those of every chamber.
        support: "effective", "moving" or "given".
        complete: False in the partial answer of a `LimitReached`.
        symmetries: With `orbits=True`, generators of the group as matrices.
        base_loci: With `ample`, the regions of one stable base locus.

    The following take a second computation when they are first used, unless `Problem.fan` had
    the flag in brackets.

        rays, n_rays: The rays of the whole fan (`rays`).
        f_vector: The number of cones of each dimension above the lineality space's (`f_vector`).
        edges: The pairs of adjacent chambers or orbits, counted from 1 (`graph`).
        n_edges: The number of walls between two chambers (`graph`).
        n_moving: The number of chambers in the moving cone (`graph`).
        varieties: The model of each chamber or orbit in the moving cone (`varieties`).
    """

    n_chambers: int
    n_orbits: int
    group_order: int
    orbit_sizes: list[dict[str, int]]
    dim: int
    lineality: Matrix
    equations: Matrix
    support: str
    complete: bool
    symmetries: list[Matrix] | None = None
    base_loci: list[Region] | None = None
    rays: Matrix
    n_rays: int
    f_vector: Vector
    edges: Matrix
    n_edges: int
    n_moving: int
    varieties: list[ChamberModel]

    _parts: ClassVar[Mapping[str, Convert]] = {"base_loci": Region, "varieties": ChamberModel}

    def __init__(
        self,
        outcome: _native.Outcome,
        problem: Problem,
        flags: dict[str, Any],
        settings: Settings,
    ) -> None:
        super().__init__(outcome)
        self._problem, self._flags, self._settings = problem, flags, settings

    def chambers(self) -> Iterator[Chamber]:
        """All chambers, orbit by orbit. They are computed as they are read, in a fixed order."""
        return self._listed(orbits=False)

    def orbits(self) -> Iterator[Chamber]:
        """One chamber of each orbit, with the `size` of the orbit."""
        return self._listed(orbits=True)

    def to_sage(self) -> Any:
        """The same as a `Fan` of Sage, whose generating cones are the chambers in their order.

        Sage has only fans without a lineality space. `Chamber.to_sage` works for all.
        """
        if self.lineality:
            raise InputError(
                "a fan of Sage cannot have a lineality space; `to_sage` of each chamber works"
            )
        positions: dict[tuple[int, ...], int] = {}
        cones = [
            [positions.setdefault(tuple(ray), len(positions)) for ray in chamber.rays]
            for chamber in self.chambers()
        ]
        return _sage.fan(cones, list(map(list, positions)), self.dim + len(self.equations))

    def _listed(self, orbits: bool) -> Iterator[Chamber]:
        lazy = self._outcome.list(orbits)
        if lazy is None:
            cause = "it was only counted" if self._flags["count"] else "a limit was reached first"
            raise InputError(f"this fan has no list of its chambers, since {cause}")
        shared = {"dim": self.dim, "lineality": self.lineality, "equations": self.equations}
        return (Chamber(keys | shared) for keys in entries(lazy))

    def _with(self, flag: str | None) -> Fan:
        """This fan, or the same one computed with a further flag."""
        if flag is None or self._flags[flag] or not self.complete:
            return self
        return self._problem.fan(**{**self._flags, flag: True}, **self._settings)

    def _outcome_for(self, format: str) -> _native.Outcome:
        return self._with(_FLAG_OF_FORMAT.get(format))._outcome

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name in _FLAG_OF_ATTRIBUTE:
                vars(self).update(self._with(_FLAG_OF_ATTRIBUTE[name])._keys())
            return object.__getattribute__(self, name)

    def __eq__(self, other: object) -> bool:
        return self is other

    __hash__ = object.__hash__

    def __repr__(self) -> str:
        kind = "Fan" if self.complete else "Partial fan"
        counts = f"chambers: {self.n_chambers:,}, orbits: {self.n_orbits:,}"
        return f"<{kind} of dimension {self.dim}, {counts}>"

    def _repr_svg_(self) -> str | None:
        settings: Settings = {**self._settings, "time_limit": _TIME_TO_DRAW, "progress": False}
        settings.pop("checkpoint", None)
        settings.pop("max_chambers", None)
        classes = {key: self._flags[key] for key in ("ample", "anticanonical_class")}
        # Without a picture the notebook shows the text of `repr`.
        with suppress(Error):
            return self._problem.plot(**classes, **settings).svg if self.complete else None
        return None
