"""SymPy's polynomials. If SymPy is not imported, no value can be one of its own."""

from __future__ import annotations

import sys
from typing import Any

from ._errors import InputError


def _is(value: object, *classes: str) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and any(isinstance(value, getattr(sympy, name)) for name in classes)


def _ring_of(value: Any) -> tuple[Any, Any] | None:
    """The variables and the coefficients of a value that knows them."""
    if _is(value, "Poly"):
        return value.gens, value.domain
    rings = sys.modules.get("sympy.polys.rings")
    if rings and isinstance(value, rings.PolyElement):
        return value.ring.symbols, value.ring.domain
    return None


def formula(value: Any) -> str | None:
    """The text of a value that is an expression, an equation or a polynomial."""
    if _is(value, "Equality"):
        return f"{value.lhs} = {value.rhs}"
    if (ring := _ring_of(value)) is None:
        return str(value) if _is(value, "Expr") and not _is(value, "MatrixBase") else None
    if ring[1].characteristic() != 0:
        raise InputError(f"the coefficients must have characteristic 0, and {ring[1]} has not")
    return str(value.as_expr())


def ring_keys(generators: list[Any]) -> dict[str, Any]:
    """The keys `variables` and `parameters`, if all generators are polynomials of one ring."""
    rings = list(map(_ring_of, generators))
    if not rings or rings[0] is None or any(not r or r[0] != rings[0][0] for r in rings):
        return {}
    symbols = (getattr(ring[1], "symbols", ()) for ring in rings if ring)
    parameters = dict.fromkeys(str(symbol) for some in symbols for symbol in some)
    return {"variables": rings[0][0], "parameters": list(parameters) or None}
