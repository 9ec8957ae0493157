"""The Python of the manual and of the docstrings, run as it is written."""

import doctest
import inspect
import re

import pytest
from conftest import ROOT

import gitfan


def blocks(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert found
    return found


@pytest.fixture(autouse=True)
def in_a_scratch_directory(in_the_checkout, monkeypatch, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("text", ["\n".join(blocks("docs/python.md", "pycon")), gitfan.__doc__])
def test_sessions(text):
    test = doctest.DocTestParser().get_doctest(text, {}, "manual", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert attempted > 3 and not failed


def test_the_json_goes_into_sage():
    from sage.all__sagemath_polyhedra import Cone, Fan, Polyhedron

    fan = gitfan.example("g25").fan(rays=True)
    fan.save("g25.json")
    names = {"Cone": Cone, "Fan": Fan, "Polyhedron": Polyhedron}
    exec("\n".join(blocks("docs/output.md", "python")), names)
    assert names["F"].is_equivalent(fan.to_sage())


def test_everything_public_has_a_docstring():
    for item in (getattr(gitfan, name) for name in gitfan.__all__):
        assert item.__doc__, item
        for name, member in vars(item).items() if inspect.isclass(item) else ():
            is_code = inspect.isroutine(member) or inspect.isdatadescriptor(member)
            assert name.startswith("_") or not is_code or member.__doc__, (item, name)
