"""Each question gives what the command line gives."""

import json
import pickle
from fractions import Fraction
from itertools import islice
from xml.etree import ElementTree

import pytest
from conftest import ROOT, command, json_of

import gitfan

G24 = "examples/g24.toml"
QUADRIC = "examples/tutorial/quadric.toml"


def assert_has(answer, keys):
    """Every key of the command's JSON is an attribute with the same value."""
    if isinstance(keys, list):
        for item, expected in zip(answer, keys, strict=True):
            assert_has(item, expected)
    elif isinstance(keys, dict) and not isinstance(answer, dict):
        for key, value in keys.items():
            assert_has(getattr(answer, key), value)
    else:
        assert (str(answer) if isinstance(answer, Fraction) else answer) == keys


def test_the_first_lines():
    problem = gitfan.Problem(grading=[[1, 1, 1], [1, -1, 0]], ideal=["T1*T2 - T3^2"])
    fan = gitfan.example("g26").fan()
    assert fan.n_chambers == len([chamber.rays for chamber in fan.chambers()]) == 81
    assert list(problem.afaces(filters=[lambda face: None])) == [[], [1], [2], [1, 2, 3]]


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("g26", ""),
        ("g25-s5", "orbits graph"),
        ("del-pezzo-5", "rays f_vector graph"),
        ("gkz-g25", "triangulations"),
    ],
)
def test_fans(name, flags):
    path, flags = f"examples/{name}.toml", flags.split()
    expected = json_of("fan", path, *(f"--{flag}".replace("_", "-") for flag in flags))
    fan = gitfan.load(path).fan(**dict.fromkeys(flags, True))
    assert json.loads(fan.dumps()) == {"version": 1, **expected}
    key = "orbits" if "orbits" in flags else "chambers"
    for chamber, keys in zip(getattr(fan, key)(), expected.pop(key), strict=True):
        assert_has(chamber, keys)
    assert_has(fan, expected)


def test_what_was_not_asked_for_is_computed_when_it_is_used():
    fan = gitfan.load(G24).fan()
    expected = json_of("fan", G24, "--rays", "--f-vector", "--graph")
    del expected["chambers"]
    assert_has(fan, expected)
    assert not hasattr(fan, "colour")
    for format in ("gfan", "polymake", "dot", "jsonl"):
        assert fan.dumps(format) == command("fan", G24, "--format", format).stdout


def test_orbits_do_not_get_the_graph_of_the_chambers():
    fan = gitfan.example("g25-s5").fan(graph=True)
    assert sum(orbit.size for orbit in fan.orbits()) == fan.n_chambers == 76
    assert all(orbit.walls is None for orbit in fan.orbits())
    assert all(len(chamber.walls) == len(chamber.facets) for chamber in fan.chambers())


def test_lists_are_lazy():
    fan = gitfan.example("g27-s7").fan()
    assert fan.n_chambers == 122_914
    assert len(set(islice(fan.chambers(), 600))) == 600
    afaces = gitfan.Problem(grading=[1] * 100).afaces()
    assert afaces.n_afaces == 2**100
    assert list(islice(afaces, 3)) == [[], [1], [2]]


@pytest.mark.parametrize("chambers", ["lazy-cones", "lazy-walls"])
def test_lazy_strategies_list_their_chambers_after_the_job(chambers):
    problem = gitfan.example("g25")
    fan = problem.fan(chambers=chambers, filters=[lambda face: None])
    assert list(fan.chambers()) == list(problem.fan().chambers())


def test_a_count_has_no_list():
    fan = gitfan.load(G24).fan(count=True)
    assert fan.n_chambers == 4
    with pytest.raises(gitfan.InputError, match="only counted"):
        fan.chambers()


def test_afaces_and_verdicts():
    problem, expected = gitfan.load(G24), json_of("afaces", G24)
    afaces = problem.afaces()
    assert (len(afaces), list(afaces)) == (expected["n_afaces"], expected["afaces"])
    assert_has(afaces, expected)
    assert afaces == problem.afaces(search="exhaustive") != gitfan.example("g25").afaces()
    assert_has(problem.decide([1, 2, 5]), json_of("afaces", G24, "--face", "1,2,5"))
    assert problem.decide([]) and problem.decide({1, 2}) and not problem.decide(["T1", 6])


def test_the_cone_of_a_weight():
    problem, path = gitfan.example("del-pezzo-6"), "examples/del-pezzo-6.toml"
    weight = [3, -1, Fraction(-1, 2), 0]
    cone, expected = problem.chamber(weight), json_of("chamber", path, "--weight", "3,-1,-1/2,0")
    assert cone.weight == weight
    assert_has(cone, expected)
    assert cone not in problem.fan().chambers()
    assert problem.chamber("3, -1, -1/2, 0", maximal=True) in problem.fan().chambers()


def test_varieties():
    problem = gitfan.load(QUADRIC)
    variety = problem.variety([3, -1, -1], divisor="x3", intersect=[(1, 0, 0), "-K"])
    flags = ["--weight", "3,-1,-1", "--divisor", "x3", "--intersect", "1,0,0", "--intersect", "-K"]
    assert_has(variety, json_of("variety", QUADRIC, *flags))
    assert isinstance(variety.intersection_numbers[0].value, Fraction)
    plane = gitfan.Problem(grading=[1, 1, 3])
    assert plane.variety(anticanonical=True).anticanonical_degree == Fraction(25, 3)
    with pytest.raises(TypeError, match="either"):
        plane.variety()


def test_a_given_anticanonical_class():
    ideal = gitfan.example("g25").ideal
    grassmannian = gitfan.Problem(ideal, [1] * 10, variables=gitfan.example("g25").variables)
    assert grassmannian.variety(1, anticanonical_class=5).fano_index == 5
    with pytest.raises(gitfan.InputError, match="must be integers"):
        grassmannian.variety(1, anticanonical_class=Fraction(1, 2))


def test_the_models_and_base_loci_of_a_fan():
    fan = gitfan.load(QUADRIC).fan(ample=[3, -1, -1])
    expected = json_of("fan", QUADRIC, "--count", "--varieties", "--ample", "3,-1,-1")
    assert_has(fan, expected)
    assert len(fan.varieties) == fan.n_moving and len(fan.base_loci) > 1
    assert fan._repr_svg_() == command("plot", QUADRIC, "--ample", "3,-1,-1").stdout


def test_cones():
    problem = gitfan.load(G24)
    assert_has(problem.cones(), json_of("cones", G24))
    cones = problem.cones(moving=True, rays=False)
    assert cones.effective is None and not hasattr(cones.moving, "rays")
    assert cones.moving == problem.cones().moving


def test_verify(tmp_path):
    problem = gitfan.example("del-pezzo-5")
    assert problem.verify(problem.fan()).is_fan
    assert problem.verify(problem.fan(support="moving"))
    stored = json.loads(problem.fan().dumps())
    stored["chambers"][0] = stored["chambers"][1]
    (tmp_path / "wrong.json").write_text(json.dumps(stored))
    verdict = problem.verify(tmp_path / "wrong.json")
    assert not verdict and verdict.witness["kind"] == "repeated"


def test_pictures(tmp_path):
    problem = gitfan.load(G24)
    assert problem.fan()._repr_svg_() == command("plot", G24).stdout
    assert gitfan.example("g26").fan()._repr_svg_() is None
    picture = problem.plot(numbers=True, slice=["T1", [0, 1, 1], "T2"])
    assert ElementTree.fromstring(picture._repr_svg_()).tag.endswith("svg")
    for mark, flag in ({"H": [1, 1, 1]}, "H=1,1,1"), ("-K", "-K"):
        assert problem.plot(mark=mark).svg == command("plot", G24, "--mark", flag).stdout
    picture.save(tmp_path / "fan.tex")
    assert (tmp_path / "fan.tex").read_text() == picture.tikz


def test_saving_spares_the_problem_file(tmp_path):
    path = tmp_path / "problem.json"
    path.write_text('{"points": [0, 1, 2, 3]}')
    fan = gitfan.load(path).fan()
    with pytest.raises(gitfan.InputError):
        fan.save(path)
    with pytest.raises(gitfan.InputError, match="unknown format"):
        fan.save(tmp_path / "fan.xlsx")
    fan.save(str(tmp_path / "fan.json"))
    assert sorted(file.name for file in tmp_path.iterdir()) == ["fan.json", "problem.json"]
    assert gitfan.load(path).verify(tmp_path / "fan.json").valid


def test_conversions_and_catalogues():
    problem = gitfan.load(G24)
    assert problem.to_singular() == command("convert", G24).stdout
    assert gitfan.example("g24").to_toml() == command("example", "g24").stdout
    for other in (
        gitfan.Problem.from_text(problem.to_singular()),
        pickle.loads(pickle.dumps(problem)),
    ):
        assert (other.ideal, other.grading) == (problem.ideal, problem.grading)
    assert [vars(backend) for backend in gitfan.backends()] == json_of("backends")["backends"]
    assert all(family.pattern in command("example").stdout for family in gitfan.families()[:2])
    assert command("--version").stdout.split() == ["gitfan", gitfan.__version__]


def test_settings():
    problem = gitfan.example("g25")
    fan = problem.fan(
        search="top",
        filters=["newton", {"name": "veronese", "degrees": 1}],
        symmetry=False,
        threads=1,
        time_limit="1h",
        seed=None,
    )
    assert fan.n_orbits == fan.n_chambers == problem.fan().n_chambers
    assert [link["name"] for link in fan.stats["deciders"]] == ["newton", "veronese", "groebner"]
    config = ROOT / "config/strategies/search-orbits.toml"
    assert problem.fan(config=config).stats["search"] == "orbits"
    assert problem.fan(config=config, search="top").stats["search"] == "top"
