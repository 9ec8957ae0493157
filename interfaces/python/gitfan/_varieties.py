"""The varieties of a Cox ring."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, ClassVar

from . import _sage
from ._records import Answer, Convert, Matrix, Record, Vector, fraction


class Invariants(Record):
    """The invariants of a model. What is undefined or undecided is None, and `reasons` says why.

    Attributes:
        contracted: The variables whose divisors the model contracts.
        dim: Its dimension.
        class_group, picard_group: The orders of their cyclic factors, with 0 for Z.
        picard_index: The index of the second in the first.
        is_projective, is_q_factorial, is_factorial, is_smooth, is_fano: What they say.
        singular_stratum: The variables that are not zero on a stratum with a singular point.
        anticanonical_class: The class -K.
        gorenstein_index: The least multiple of -K that is Cartier.
        fano_index: The largest divisor of -K in the Picard group.
        anticanonical_degree: The top self-intersection of -K.
        reasons: A sentence for each attribute that is unknown.
    """

    contracted: Vector
    dim: int | None
    class_group: Vector | None
    picard_group: Vector | None
    picard_index: int | None
    is_projective: bool
    is_q_factorial: bool
    is_factorial: bool
    is_smooth: bool | None
    is_fano: bool | None
    singular_stratum: Vector | None
    anticanonical_class: Vector | None
    gorenstein_index: int | None
    fano_index: int | None
    anticanonical_degree: Fraction | None
    reasons: dict[str, str]

    _parts: ClassVar[Mapping[str, Convert]] = {"anticanonical_degree": fraction}


class ChamberModel(Invariants):
    """The model of a chamber in the moving cone, with the attributes of `Invariants`.

    Attributes:
        chamber: Its number, counted from 1.
        orbit, size: In its place with `orbits=True`, the number and the size of its orbit.
        ample: A class inside the chamber.
    """

    chamber: int | None = None
    orbit: int | None = None
    size: int | None = None
    ample: Vector


class Region(Record):
    """The chambers whose classes have one stable base locus.

    Attributes:
        stable_base_locus: The minimal sets of variables whose zero sets make it up.
        chambers: Their numbers, counted from 1.
    """

    stable_base_locus: Matrix
    chambers: Vector


class ToricFan(Record):
    """The fan of the smallest toric variety that holds a model.

    Attributes:
        variables, rays: The variables that have a ray, and their rays.
        maximal_cones: Each by the positions of its rays, counted from 1.
    """

    variables: Vector
    rays: Matrix
    maximal_cones: Matrix

    def to_sage(self) -> Any:
        """The same as a `Fan` of Sage, with the rays in their order."""
        cones = [[position - 1 for position in cone] for cone in self.maximal_cones]
        return _sage.fan(cones, self.rays, len(self.rays[0]) if self.rays else 0)


class IntersectionNumber(Record):
    """The `value` of the product of the given classes, each to the power in `exponents`."""

    exponents: Vector
    value: Fraction

    _parts: ClassVar[Mapping[str, Convert]] = {"value": fraction}


class Variety(Invariants, Answer):
    """The model of one weight, with the attributes of `Invariants`. What was not asked for is None.

    Attributes:
        weight: The weight.
        ambient_fan: The fan of the ambient toric variety.
        divisor: The class that was given as `divisor`.
        is_effective, is_big, is_movable, is_nef, is_ample: Whether that class is.
        stable_base_locus: The minimal sets of variables whose zero sets make up that of the class.
        intersection_numbers: All products of the classes that were given as `intersect`.
    """

    weight: list[Fraction]
    ambient_fan: ToricFan
    divisor: list[Fraction] | None = None
    is_effective: bool | None = None
    is_big: bool | None = None
    is_movable: bool | None = None
    is_nef: bool | None = None
    is_ample: bool | None = None
    stable_base_locus: Matrix | None = None
    intersection_numbers: list[IntersectionNumber] | None = None

    _parts: ClassVar[Mapping[str, Convert]] = {
        **Invariants._parts,
        "weight": fraction,
        "ambient_fan": ToricFan,
        "divisor": fraction,
        "intersection_numbers": IntersectionNumber,
    }
