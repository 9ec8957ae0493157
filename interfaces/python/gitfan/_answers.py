"""The answers to all questions but that for the fan."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, ClassVar

from ._cones import Cone, OrbitCone
from ._records import Answer, Convert, Matrix, Vector, entries, fraction


class AFaces(Answer):
    """All a-faces of an ideal. Iterating lists them lazily, by size and then lexicographically.

    Each is the list of the numbers of its variables, counted from 1.

    Attributes:
        n_afaces: Their number, which `len` gives too unless it is above 2^63.
    """

    n_afaces: int

    @property
    def afaces(self) -> Matrix:
        """All of them in one list."""
        return list(self)

    def __iter__(self) -> Iterator[Vector]:
        afaces = self._outcome.list(orbits=False)
        return entries(afaces) if afaces else iter(())

    def __len__(self) -> int:
        return self.n_afaces

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, AFaces):
            return NotImplemented
        return self.n_afaces == other.n_afaces and all(map(list.__eq__, self, other))


class FaceVerdict(Answer):
    """Whether one face is an a-face. It is true if so.

    Attributes:
        face: The numbers of its variables.
        is_aface: The verdict.
        decided_by: The filter or oracle that gave it.
    """

    face: Vector
    is_aface: bool
    decided_by: str

    def __bool__(self) -> bool:
        return self.is_aface


class WeightCone(Cone, Answer):
    """The cone of one weight. For a maximal chamber the last two attributes are None.

    Attributes:
        weight: The weight.
        semistable_faces: The minimal a-faces whose cones contain it.
        irrelevant_ideal: The product of the variables of each.
    """

    weight: list[Fraction]
    semistable_faces: Matrix | None = None
    irrelevant_ideal: list[str] | None = None

    _parts: ClassVar[Mapping[str, Convert]] = {"weight": fraction}


class Cones(Answer):
    """The cones that belong to a grading. Those that were not computed are None.

    Attributes:
        effective: The cone over all degrees.
        moving: The intersection of the cones over all degrees but one.
        orbit_cones: The distinct cones over the degrees of the a-faces, of all dimensions.
    """

    effective: Cone | None = None
    moving: Cone | None = None
    orbit_cones: list[OrbitCone] | None = None

    _parts: ClassVar[Mapping[str, Convert]] = {
        "effective": Cone,
        "moving": Cone,
        "orbit_cones": OrbitCone,
    }


class Verification(Answer):
    """The check of a fan from the definitions. It is true if the fan holds.

    Attributes:
        valid: Whether the chambers are those of the problem.
        is_fan: If so, whether the GIT cones of all weights are their faces.
        witness: If not, the `kind` of the fault, a `message`, and what shows it.
    """

    valid: bool
    is_fan: bool | None = None
    witness: dict[str, Any] | None = None

    def __bool__(self) -> bool:
        return self.valid


class Picture(Answer):
    """A picture of a fan, which a notebook shows. `save` writes a file *.svg or *.tex.

    Attributes:
        svg: A standalone SVG document.
        tikz: A `tikzpicture` for LaTeX.
    """

    svg: str
    tikz: str

    def _read(self) -> dict[str, Any]:
        return {format: self.dumps(format) for format in ("svg", "tikz")}

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<Picture of a fan>"
