"""Sage's rings, matrices and toric varieties in, and its cones and fans out.

Nothing is imported to read a value: it can be of a class only if the module of that is loaded.
"""

from __future__ import annotations

import sys
from typing import Any

from ._errors import InputError

_POLYNOMIAL = "rings.polynomial.commutative_polynomial.CommutativePolynomial"
_POLYNOMIAL_RINGS = (
    "rings.polynomial.multi_polynomial_ring_base.MPolynomialRing_base",
    "rings.polynomial.polynomial_ring.PolynomialRing_generic",
    "rings.polynomial.polynomial_ring.PolynomialRing_commutative",
)
_TORIC_VARIETY = "schemes.toric.variety.ToricVariety_field"
_TORIC_SUBSCHEME = "schemes.toric.toric_subscheme.AlgebraicScheme_subscheme_toric"


def _is(value: object, *classes: str) -> bool:
    """Whether a value is of one of these classes, each named by its path below `sage`."""
    if "sage" not in sys.modules:
        return False
    paths = (f"sage.{path}".rpartition(".") for path in classes)
    return any(isinstance(value, getattr(sys.modules.get(m), name, ())) for m, _, name in paths)


def is_list(value: object) -> bool:
    """Whether a value iterates over its rows or entries."""
    return _is(
        value,
        "structure.element.Matrix",
        "structure.element.Vector",
        "geometry.point_collection.PointCollection",
        "combinat.permutation.Permutation",
    )


def formula(value: Any) -> str | None:
    """The text of a value that is a polynomial or a symbolic expression."""
    if _is(value, _POLYNOMIAL):
        # The text does not show the field, so one that is not allowed is refused here.
        _field_keys(value.base_ring())
    return str(value) if _is(value, _POLYNOMIAL, "structure.element.Expression") else None


def keys_of(key: str, value: Any) -> dict[str, Any] | None:
    """The keys of a problem that a value of Sage stands for, if it is given as `key`."""
    if key == "ideal" and _is(value, _TORIC_SUBSCHEME):
        return {**_toric_keys(value.ambient_space()), "ideal": value.defining_polynomials()}
    if key in ("ideal", "rays") and _is(value, _TORIC_VARIETY):
        return _toric_keys(value)
    if key == "rays" and _is(value, "geometry.fan.RationalPolyhedralFan"):
        return {"rays": value.rays()}
    if key == "support" and _is(value, "geometry.cone.ConvexRationalPolyhedralCone"):
        return {"support": {"rays": value.rays()}}
    if key == "ideal" and _is(value, "rings.quotient_ring.QuotientRing_nc"):
        return keys_of(key, value.defining_ideal())
    if key == "ideal" and _is(value, "rings.ideal.Ideal_generic"):
        return {**_ring_keys(value.ring()), "ideal": value.gens()}
    if key in ("ideal", "variables") and _is(value, *_POLYNOMIAL_RINGS):
        return _ring_keys(value)
    return None


def ring_keys(generators: list[Any]) -> dict[str, Any]:
    """The keys for the variables and the field, if the generators are polynomials of one ring."""
    rings = {f.parent() for f in generators if _is(f, _POLYNOMIAL)}
    return _ring_keys(rings.pop()) if len(rings) == 1 else {}


def _toric_keys(variety: Any) -> dict[str, Any]:
    return {**_ring_keys(variety.coordinate_ring()), "rays": variety.fan().rays()}


def _ring_keys(ring: Any) -> dict[str, Any]:
    if not _is(ring, *_POLYNOMIAL_RINGS):
        raise InputError(f"the ideal must lie in a polynomial ring, and not in {ring}")
    return {"variables": ring.variable_names(), **_field_keys(ring.base_ring())}


def _field_keys(field: Any) -> dict[str, Any]:
    """The keys `parameters` and `algebraic` for a tower of extensions of Q."""
    rationals = ("rings.rational_field.RationalField", "rings.integer_ring.IntegerRing_class")
    if _is(field, *rationals):
        return {}
    if _is(field, "rings.number_field.number_field_base.NumberField"):
        below, name = _field_keys(field.base_field()), field.variable_name()
        polynomial = str(field.relative_polynomial().change_variable_name(name))
        return {**below, "algebraic": {**below.get("algebraic", {}), name: polynomial}}
    if _is(field, "rings.fraction_field.FractionField_generic"):
        below = _ring_keys(field.ring())
        names = below.pop("variables")
        return {**below, "parameters": [*below.get("parameters", []), *names]}
    raise InputError(
        "the coefficients must be rational, or lie in a number field or a field of rational "
        f"functions over one, and not in {field}"
    )


def cone(rays: list[list[int]], lineality: list[list[int]], rank: int) -> Any:
    """The `Cone` with these generators in a lattice of this rank."""
    from sage.geometry.cone import Cone
    from sage.geometry.toric_lattice import ToricLattice

    opposite = [[-entry for entry in line] for line in lineality]
    return Cone(rays + lineality + opposite, ToricLattice(rank), check=False)


def fan(cones: list[list[int]], rays: list[list[int]], rank: int) -> Any:
    """The `Fan` of pointed cones that are known to form one, each by the positions of its rays."""
    from sage.geometry.fan import Fan
    from sage.geometry.toric_lattice import ToricLattice

    return Fan(cones, rays, ToricLattice(rank), check=False)
