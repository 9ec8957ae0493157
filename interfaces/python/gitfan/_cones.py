"""Cones, and what a fan tells of its chambers."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, ClassVar

from . import _sage
from ._records import Convert, Matrix, Record, Vector


class Cone(Record):
    """A rational cone in the coordinates of the grading. Its vectors are primitive and sorted.

    Two cones are equal if they are the same set.

    Attributes:
        dim: Its dimension.
        facets: The irredundant inward normals, each within the span of the cone.
        rays: The extreme rays, each orthogonal to the lineality space.
        lineality: A basis of the largest linear subspace in it.
        equations: A basis of the linear forms that vanish on it.
    """

    dim: int
    facets: Matrix
    rays: Matrix
    lineality: Matrix
    equations: Matrix

    def to_sage(self) -> Any:
        """The same as a `Cone` of Sage."""
        return _sage.cone(self.rays, self.lineality, self.dim + len(self.equations))

    def _inequalities(self) -> tuple[object, ...]:
        return self.dim, *map(tuple, self.facets), None, *map(tuple, self.equations)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Cone) and other._inequalities() == self._inequalities()

    def __hash__(self) -> int:
        return hash(self._inequalities())


class OrbitCone(Cone):
    """The cone over the degrees of an a-face.

    Attributes:
        afaces: All a-faces that give it.
    """

    afaces: Matrix


class Wall(Record):
    """A facet of a chamber.

    Attributes:
        to: The number of the chamber or orbit beyond, counted from 1; None outside the support.
        kind: "flip", "divisorial" or "boundary".
        contracts, extracts: The variable whose divisor goes or comes there, or None.
        fibration: False for a boundary that ends only a given support, and otherwise None.
    """

    to: int | None
    kind: str
    contracts: int | None = None
    extracts: int | None = None
    fibration: bool | None = None


class Chamber(Cone):
    """A maximal cone of a fan. What was not asked for is None.

    Attributes:
        size: From `Fan.orbits`, the number of chambers in its orbit.
        triangulation: With `triangulations=True`, its maximal simplices as lists of variables.
        walls: With `graph=True`, a `Wall` for each of its facets in turn.
        moving: With `graph=True`, whether it lies in the moving cone.
        contracted: With `graph=True`, the variables whose divisors its model contracts.
    """

    size: int | None = None
    triangulation: Matrix | None = None
    walls: list[Wall] | None = None
    moving: bool | None = None
    contracted: Vector | None = None

    _parts: ClassVar[Mapping[str, Convert]] = {"walls": Wall}
