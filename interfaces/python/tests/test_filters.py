"""Filters that are Python functions."""

import threading
import time
import traceback

import pytest

import gitfan


def one_equation(face):
    """One equation has a zero in the torus exactly if it has two terms or more."""
    if len(face.equations) == 1:
        return len(face.equations[0]) > 1
    return None


def always(face):
    return True


def test_a_filter_sees_the_equations_on_its_face():
    seen, huge = [], 10**30
    problem = gitfan.Problem(f"a*b - {huge}*c^2 + d^2, a*d - b*d", variables="a, b, c, d")
    problem.decide("a, b, c", filters=seen.append)
    [face] = seen
    assert (face.variables, face.names, len(face)) == ([1, 2, 3], ["a", "b", "c"], 3)
    assert face.equations == [{(1, 1, 0): 1, (0, 0, 2): -huge}]
    assert face.polynomials == [f"a*b - {huge}*c^2"]
    assert 3 in face and 4 not in face and problem.decide(face)


def test_a_filter_decides_and_runs_on_the_calling_thread():
    threads, problem = set(), gitfan.example("g25")
    afaces = problem.afaces(
        filters=[lambda face: threads.add(threading.get_ident()), one_equation], audit=True
    )
    assert afaces == problem.afaces() and threads == {threading.get_ident()}
    first, second, _ = afaces.stats["deciders"]
    assert second["name"] == "one_equation" and first["asked"] >= second["yes"] > 0


def test_a_function_does_not_replace_the_backend_of_its_name():
    def groebner(face):
        return None

    verdict = gitfan.example("g24").decide(range(1, 7), filters=[groebner])
    assert [link["name"] for link in verdict.stats["deciders"]] == ["groebner'", "groebner"]


def test_an_audit_finds_a_wrong_filter():
    with pytest.raises(gitfan.Error, match="audit failed: the filter `always` from Python"):
        gitfan.Problem("T1 - T2, T1^2 + T2^2").afaces(filters=[always], audit=True)


@pytest.mark.parametrize(
    "run",
    [
        lambda function: gitfan.example("g26").fan(filters=[function]),
        gitfan.check_filter,
        lambda function: gitfan.compare_filters(function, corpus="binomials"),
    ],
)
def test_an_exception_ends_the_run_with_its_traceback(run):
    calls = []

    def faulty(face):
        calls.append(face)
        return 1 // 0

    with pytest.raises(ZeroDivisionError) as caught:
        run(faulty)
    assert "return 1 // 0" in "".join(traceback.format_exception(caught.value))
    assert len(calls) == 1


def test_only_three_values_are_verdicts():
    with pytest.raises(
        TypeError, match="returned 0 of the type int, but must return True, False or None"
    ):
        gitfan.example("g24").afaces(filters=[lambda face: 0])


def test_the_check():
    passed = gitfan.check_filter(one_equation)
    assert min(passed.n_ideals, passed.n_yes, passed.n_no, passed.n_unknown) > 100
    with pytest.raises(gitfan.Error, match="`always` is wrong: the answer is no, not yes"):
        gitfan.check_filter(always)


def endless(face):
    while True:
        pass


def test_a_time_limit_ends_a_filter_that_does_not_return():
    began = time.monotonic()
    with pytest.raises(gitfan.LimitReached, match="time limit"):
        gitfan.example("g24").afaces(filters=[endless], time_limit=0.2)
    assert time.monotonic() - began < 5


def test_a_comparison(tmp_path):
    faces = tmp_path / "faces.toml"
    faces.write_text("""
        [[ideals]]
        ideal = ["T1 - T2", "T1*T3 + T2*T3"]
        faces = [{ face = [1, 2], is_aface = true }, { face = [1, 2, 3], is_aface = false }]
    """)
    report = gitfan.compare_filters(
        endless, [one_equation, "witness"], always, faces=faces, time_limit=0.5
    )
    counts = {c["name"]: (c["yes"], c["no"], c["wrong"], c["timed_out"]) for c in report.chains}
    assert counts == {
        "endless": (0, 0, 0, 2),
        "one_equation+witness": (1, 1, 0, 0),
        "always": (1, 0, 1, 0),
        "groebner alone": (1, 1, 0, 0),
    }
    assert len(report.faults) == 1 and "`always`" in report.faults[0]
    assert "one_equation" in str(report) and "<svg" in report._repr_svg_()
