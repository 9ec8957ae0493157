"""In and out of Sage itself."""

import pytest
from sage.all__sagemath_polyhedra import (
    GF,
    QQ,
    RDF,
    ZZ,
    Cone,
    Fan,
    Polyhedron,
    PolynomialRing,
    matrix,
    toric_varieties,
    vector,
)
from sage.rings.number_field.number_field import NumberField

import gitfan

GRADING = matrix(ZZ, [[1, 1, 1], [1, -1, 0]])


def test_an_ideal_brings_its_ring():
    ring = PolynomialRing(QQ, "z, y, x")
    z, y, x = ring.gens()
    f = (z * y - x**2) / 3
    for ideal in ring.ideal(f), [f], f, ring.quotient(f):
        problem = gitfan.Problem(ideal, GRADING)
        assert (problem.variables, problem.ideal) == (["z", "y", "x"], ["z*y - x^2"])
    assert gitfan.Problem(ring, GRADING).fan().n_chambers == 2
    assert gitfan.Problem(ring.ideal(0), degrees=GRADING.columns()).fan().n_chambers == 2
    assert not gitfan.Problem(f).decide([z, y], threads=ZZ(1), time_limit=RDF(30.5))


def test_parameters_are_general():
    field = PolynomialRing(QQ, "s, t").fraction_field()
    (s, t), (x, y) = field.gens(), PolynomialRing(field, "x, y").gens()
    assert gitfan.Problem([x - s / (s - t) * y, (s - t) * x - s * y]).decide([x, y])
    assert not gitfan.Problem([x - s * y, x - t * y]).decide([x, y])


def test_number_fields_keep_their_relations():
    lower = NumberField(PolynomialRing(QQ, "u")([-2, 0, 1]), "a")
    a = lower.gen()
    x, y = PolynomialRing(lower, "x, y").gens()
    assert gitfan.Problem([x - a * y, x**2 - 2 * y**2]).decide([x, y])
    assert not gitfan.Problem([x - a * y, x**2 - 3 * y**2]).decide([x, y])
    upper = lower.extension(PolynomialRing(lower, "u")([-a, 0, 1]), "b")
    x, y = PolynomialRing(upper, "x, y").gens()
    assert gitfan.Problem([x - upper.gen() * y, x**4 - 2 * y**4]).decide([x, y])


@pytest.mark.parametrize("field", [GF(5), RDF, QQ["s"]])
def test_other_coefficients_are_refused(field):
    x, y = PolynomialRing(field, "x, y").gens()
    other = PolynomialRing(QQ, "x, y").gen()
    for ideal in [x - y], x.parent().ideal(x - y), [x - y, other]:
        with pytest.raises(gitfan.InputError, match="coefficients must be rational"):
            gitfan.Problem(ideal, variables="x, y")


@pytest.mark.parametrize("points", [matrix(GF(5), [[1], [2]]), Polyhedron([[0], [2]])])
def test_what_only_looks_like_a_matrix_is_refused(points):
    with pytest.raises(TypeError, match="`points` cannot take"):
        gitfan.Problem(points=points)


def test_the_nef_cone_of_a_toric_variety_is_a_chamber():
    variety = toric_varieties.dP6()
    problem = gitfan.Problem(variety)
    assert problem.variables == list(variety.variable_names())
    assert problem.grading == gitfan.Problem(rays=variety.fan()).grading
    own = sorted([i + 1 for i in cone.ambient_ray_indices()] for cone in variety.fan())
    chambers = problem.fan(triangulations=True).chambers()
    [nef] = [chamber for chamber in chambers if chamber.triangulation == own]
    ours, theirs = nef.to_sage(), variety.Kaehler_cone()
    assert (ours.dim(), ours.nrays()) == (theirs.dim(), theirs.nrays()) == (4, 5)


def test_the_ambient_fan_gives_the_toric_variety_back():
    variety = toric_varieties.dP7()
    model = gitfan.Problem(variety).variety(anticanonical=True)
    assert model.ambient_fan.to_sage().is_isomorphic(variety.fan())
    assert model.anticanonical_degree == 7


def test_a_subscheme_brings_its_equations():
    variety = toric_varieties.P1xP1()
    s, t, x, y = variety.gens()
    problem = gitfan.Problem(variety.subscheme(s * x - t * y))
    assert problem.ideal == ["s*x - t*y"] and len(problem.grading) == 2
    with pytest.raises(TypeError, match="`rays` cannot take"):
        gitfan.Problem(s * y, rays=variety.subscheme(s * x - t * y))


def test_fans_and_cones_go_back():
    fan = gitfan.example("del-pezzo-6").fan()
    cones = [chamber.to_sage() for chamber in fan.chambers()]
    assert fan.to_sage().is_equivalent(Fan(cones, check=True))
    assert all(one.is_equivalent(two) for one, two in zip(fan.to_sage(), cones, strict=True))
    assert [len(fan.to_sage()(dim)) for dim in range(1, 5)] == fan.f_vector


def test_cones_with_lines_or_without_rays():
    problem = gitfan.Problem(grading=[[1, -1, 0], [0, 0, 1]], ideal="T1*T2 - 1")
    assert problem.cones().effective.to_sage().is_equivalent(Cone([(1, 0), (-1, 0), (0, 1)]))
    with pytest.raises(gitfan.InputError, match="lineality"):
        problem.fan().to_sage()
    origin = gitfan.Problem(grading=GRADING).chamber(vector(QQ, [0, 0])).to_sage()
    assert (origin.dim(), origin.lattice_dim()) == (0, 2)


def test_a_cone_is_a_support():
    support = Cone([(1, 0), (1, 1)])
    problem = gitfan.Problem(grading=GRADING, support=support)
    assert problem.chamber(vector([1, QQ(1) / 2])).to_sage().is_equivalent(support)
    assert problem.fan().n_chambers == 1
