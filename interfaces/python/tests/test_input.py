"""What a problem may be made of, and how a fault in it is told."""

import pickle
import subprocess
import sys
from fractions import Fraction

import numpy
import pytest
import sympy

import gitfan

GRADING = [[1, 1, 1], [1, -1, 0]]
x, y, z, s = sympy.symbols("x y z s")


@pytest.mark.parametrize(
    "grading",
    [
        ((1, 1, 1), (1, -1, 0)),
        "1 1 1\n1 -1 0",
        [[Fraction(2, 2), 1, 1], [1, -1, 0]],
        numpy.array(GRADING),
        numpy.array(GRADING, dtype=float),
        list(numpy.array(GRADING, dtype=numpy.int8)),
        sympy.Matrix(GRADING),
        sympy.ImmutableMatrix(GRADING),
    ],
)
def test_matrices(grading):
    assert gitfan.Problem("T1*T2 - T3^2", grading).grading == GRADING


@pytest.mark.parametrize(
    "keys",
    [
        {"ideal": "x*y = z**2", "variables": "x, y, z"},
        {"ideal": [x * y / 2 - z**2 / 2], "variables": [x, y, z]},
        {"ideal": sympy.Eq(x * y, z**2), "variables": (x, y, z)},
        {"ideal": (f for f in [sympy.Poly(x * y - z**2, x, y, z)])},
        {"ideal": sympy.ring("x, y, z", sympy.QQ)[0](x * y - z**2)},
    ],
)
def test_polynomials(keys):
    problem = gitfan.Problem(grading=GRADING, **keys)
    assert (problem.variables, problem.ideal) == (["x", "y", "z"], ["x*y - z^2"])


def test_the_other_keys():
    assert "parameters" in gitfan.Problem(sympy.Poly(x * y - s * z**2, x, y, z), GRADING).to_toml()
    assert gitfan.Problem(points=numpy.arange(4)).fan().n_chambers == 4
    assert gitfan.Problem(degrees=zip(*GRADING, strict=True)).grading == GRADING
    assert gitfan.Problem(grading=GRADING, general=[[2, 0]]).afaces().n_afaces == 4
    assert gitfan.Problem("T1^2 - i*T2^2", [1, 1], algebraic={"i": "i^2 + 1"}).decide([1, 2])
    assert gitfan.Problem(grading=GRADING, orders=[0, 2]).grading == GRADING[:1]
    assert gitfan.Problem([x - x], GRADING).ideal == gitfan.Problem(0, GRADING).ideal == []
    half = gitfan.Problem(grading=GRADING, support={"rays": [[1, 0], [1, 1]]})
    assert half.fan().n_chambers == 1
    for symmetry, orbits in ([[2, 1, 3]], 1), ({"generators": "(1 2)"}, 1), (False, 2), (True, 1):
        assert gitfan.Problem(grading=GRADING, symmetry=symmetry).fan().n_orbits == orbits


def test_weights():
    problem = gitfan.Problem(grading=GRADING)
    for weight in numpy.array([2, 1]), sympy.Matrix([1, sympy.Rational(1, 2)]), (2, "1"):
        assert problem.chamber(weight).rays == [[1, 0], [1, 1]]


def test_integers_of_any_length():
    huge = 10**5000 + 1
    [chamber] = gitfan.Problem(grading=[[1, 1], [0, huge]]).fan().chambers()
    assert chamber.rays == [[1, 0], [1, huge]]


def test_text_stays_text():
    names = ['a" = 1', "b\\", "\U0001d521"]
    assert gitfan.Problem(grading=[1, 1, 1], variables=names).variables == names


def test_a_fault_has_its_place():
    with pytest.raises(ValueError, match="not homogeneous") as caught:
        gitfan.Problem(grading=GRADING, ideal=["T1*T2 - T3^2", "T1 - T3"])
    assert '"T1 - T3"' in str(caught.value) and "^^^^^^^" in str(caught.value)
    with pytest.raises(gitfan.InputError) as caught:
        gitfan.load("tests/cases/bad-hidden-monomial.toml").fan()
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.file.endswith("bad-hidden-monomial.toml") and error.line > 1
    assert "\n" not in error.message and str(error).startswith(error.message)


@pytest.mark.parametrize(
    ("call", "kind", "phrase"),
    [
        (lambda: gitfan.Problem(), gitfan.InputError, "no variables"),
        (lambda: gitfan.Problem(grading=[[1, 0.5]]), gitfan.InputError, "decimal"),
        (lambda: gitfan.Problem(grading=[[1, 2.0**60]]), gitfan.InputError, "decimal"),
        (lambda: gitfan.Problem(grading=[[1, None]]), TypeError, "`grading`.*NoneType"),
        (lambda: gitfan.Problem(x - y, variables={x, y}), TypeError, "`variables`.*set"),
        (lambda: gitfan.Problem(x * y - z**2, GRADING), gitfan.InputError, "variables"),
        (lambda: gitfan.Problem(sympy.Poly(x - y, modulus=5)), gitfan.InputError, "character"),
        (lambda: gitfan.Problem(x - 0.5 * y, variables=[x, y]), gitfan.InputError, "decimal"),
        (lambda: gitfan.Problem("T1 - T2").fan(), gitfan.InputError, "no grading"),
        (lambda: gitfan.load("absent.toml"), gitfan.InputError, "absent.toml"),
        (lambda: gitfan.example("h26"), gitfan.InputError, "h26"),
        (lambda: gitfan.example("g24").fan(thread=1), TypeError, "did you mean `threads`"),
        (lambda: gitfan.example("g24").fan(threads=0), gitfan.InputError, "threads"),
        (lambda: gitfan.example("g24").fan(kernel="lq"), gitfan.InputError, "unknown kernel"),
        (lambda: gitfan.example("g24").fan(support="all"), gitfan.InputError, "moving"),
        (lambda: gitfan.example("g24").fan(symmetry="(1 2)"), TypeError, "go to `Problem`"),
        (lambda: gitfan.example("g24").chamber([1, 1]), gitfan.InputError, "3"),
        (lambda: gitfan.example("g24").decide([0]), gitfan.InputError, "0"),
    ],
)
def test_refusals(call, kind, phrase):
    with pytest.raises(kind, match=phrase):
        call()


def test_the_package_imports_no_other_system():
    script = """
import sys, gitfan
gitfan.Problem(points=[0.0, 1, 2]).fan()
assert not {"numpy", "sage", "sympy", "typing_extensions"} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", script], check=True)
