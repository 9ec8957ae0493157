"""A problem, and the questions that it can be asked."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native, _sage, _sympy, _toml
from ._answers import AFaces, Cones, FaceVerdict, Picture, Verification, WeightCone
from ._errors import InputError, LimitReached
from ._fan import Fan
from ._records import Matrix, Path, parse
from ._settings import Settings, Setup
from ._varieties import Variety

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Answer = TypeVar("_Answer")


class Problem:
    """An ideal with a grading. The arguments are the keys of `[problem]` in a problem file.

    Each takes what the file takes, pasted text included. A matrix may also be one of Sage, SymPy or
    NumPy. Every question takes the keywords of `Settings`, and releases the GIL while it computes.

    Args:
        ideal: The generators, as texts or as polynomials of Sage or SymPy; by default none. An
            ideal of Sage brings its variables and its field, and a toric variety of Sage or a
            subscheme of one also its rays.
        grading: A matrix with one column for each variable.
        variables: Their names; by default `T1`, `T2` and so on.
        degrees: In place of `grading`, one row for each variable.
        points, rays: In place of `grading`, a configuration whose secondary fan is wanted.
        orders: For each entry of a degree its order, with 0 for Z.
        torsion: The finite factors of the group, as `[{"order": 2, "degrees": [1, 1, 0]}]`.
        parameters: The names of general values among the coefficients.
        algebraic: Algebraic numbers by their minimal polynomials, as `{"z": "z^2 + z + 1"}`.
        general: The degrees of further generators with general coefficients.
        support: "effective", "moving", `{"rays": M}`, `{"inequalities": M}` or a cone of Sage.
        symmetry: Generators of a group, as `[[2, 1, 3]]` or `["(1 2)"]`, or False for none. By
            default the symmetries are detected.

    Raises:
        InputError: At the first fault, such as a generator that is not homogeneous.
    """

    def __init__(
        self,
        ideal: Any = None,
        grading: Any = None,
        *,
        variables: Any = None,
        degrees: Any = None,
        points: Any = None,
        rays: Any = None,
        orders: Any = None,
        torsion: Any = None,
        parameters: Any = None,
        algebraic: Any = None,
        general: Any = None,
        support: Any = None,
        symmetry: Any = None,
    ) -> None:
        keys = {
            "variables": variables,
            "parameters": parameters,
            "algebraic": algebraic,
            "ideal": list(ideal) if isinstance(ideal, Iterator | Set) else ideal,
            "general": general,
            "grading": grading,
            "degrees": degrees,
            "points": points,
            "rays": rays,
            "orders": orders,
            "torsion": torsion,
            "support": support,
        }
        text = "[problem]\n" + _toml.lines(_with_rings(keys))
        if symmetry is not None:
            key = "detect" if isinstance(symmetry, bool) else "generators"
            table = symmetry if isinstance(symmetry, Mapping) else {key: symmetry}
            text += "[symmetry]\n" + _toml.lines(table)
        self._native = _native.Problem("keywords", text)

    @classmethod
    def _of(cls, native: _native.Problem) -> Problem:
        problem = cls.__new__(cls)
        problem._native = native
        return problem

    @classmethod
    def from_text(cls, text: str) -> Problem:
        """The problem in a text that `load` would read from a file."""
        return cls._of(_native.Problem("text", text))

    @property
    def variables(self) -> list[str]:
        """The names of the variables."""
        return self._native.variables()

    @property
    def ideal(self) -> list[str]:
        """The generators, expanded and scaled to coprime integers, without the general ones."""
        return self._native.ideal()

    @property
    def grading(self) -> Matrix:
        """The free part of the grading, by rows. For points or rays it is their Gale dual."""
        rows: Matrix = parse(self._native.grading())
        return rows

    def to_toml(self) -> str:
        """The text of a problem file."""
        return self._native.to_toml()

    def to_singular(self) -> str:
        """The text of a script for Singular."""
        return self._native.to_singular()

    def __repr__(self) -> str:
        counts = len(self.variables), len(self.ideal), len(self.grading)
        return "<Problem with variables: {}, equations: {}, rows: {}>".format(*counts)

    def fan(
        self,
        *,
        count: bool = False,
        orbits: bool = False,
        rays: bool = False,
        f_vector: bool = False,
        graph: bool = False,
        triangulations: bool = False,
        varieties: bool = False,
        ample: Any = None,
        anticanonical_class: Any = None,
        **settings: Unpack[Settings],
    ) -> Fan:
        """The GIT-fan.

        Args:
            count: Keeps no chambers, which is the fastest and needs the least memory.
            orbits: Makes the graph and the written formats those of the orbits.
            rays: Also lists the rays of the whole fan.
            f_vector: Also counts the cones of each dimension.
            graph: Also finds where each wall leads, and of which kind it is.
            triangulations: Also gives each chamber its triangulation or toric fan.
            varieties: Also describes the model of each chamber or orbit in the moving cone.
            ample: Also groups the chambers by their stable base loci on the variety on which this
                class is ample. A class is given as for `variety`.
            anticanonical_class: As for `variety`.
        """
        flags = {
            "count": count,
            "orbits": orbits,
            "rays": rays,
            "f_vector": f_vector,
            "graph": graph,
            "triangulations": triangulations,
            "varieties": varieties,
        }
        setup = Setup(settings, ample, anticanonical_class)
        asked = {**flags, "ample": setup.ample, "anticanonical_class": setup.anticanonical_class}
        return self._ask(
            lambda job: job.fan({key: bool(flag) for key, flag in flags.items()}),
            lambda found: Fan(found, self, asked, settings),
            setup,
        )

    def variety(
        self,
        weight: Any = None,
        *,
        anticanonical: bool = False,
        divisor: Any = None,
        intersect: Iterable[Any] = (),
        anticanonical_class: Any = None,
        **settings: Unpack[Settings],
    ) -> Variety:
        """The variety of one weight, if the ring is a Cox ring.

        A class is an integer or a fraction for each row of the grading, a variable, or "-K".

        Args:
            weight: A big class, which may lie on a wall or outside the moving cone.
            anticanonical: Takes -K as the weight.
            divisor: A class whose positivity and stable base locus are wanted.
            intersect: Classes whose intersection numbers are wanted.
            anticanonical_class: The entries of -K, with its torsion at the end, for a ring that
                is no complete intersection.
        """
        if anticanonical == (weight is not None):
            raise TypeError("give either a weight or `anticanonical=True`")
        classes = (
            "-K" if anticanonical else _toml.listed(weight, "weight"),
            _toml.optional(divisor, "divisor"),
            _toml.several(intersect, "intersect"),
        )
        setup = Setup(settings, anticanonical_class=anticanonical_class)
        return self._ask(lambda job: job.variety(*classes), Variety, setup)

    def afaces(self, **settings: Unpack[Settings]) -> AFaces:
        """All a-faces: the sets of variables that are non-zero at some point of the variety."""
        return self._ask(lambda job: job.afaces(), AFaces, Setup(settings))

    def decide(self, face: Iterable[Any], **settings: Unpack[Settings]) -> FaceVerdict:
        """Whether one face is an a-face. Its variables go by name, or by number from 1."""
        text = _toml.listed(list(face) if isinstance(face, Set | _native.Face) else face, "face")
        return self._ask(lambda job: job.decide(text), FaceVerdict, Setup(settings))

    def chamber(
        self, weight: Any = None, *, maximal: bool = False, **settings: Unpack[Settings]
    ) -> WeightCone:
        """The GIT cone of one weight and its irrelevant ideal, without the whole fan.

        Args:
            weight: An integer or a fraction for each row of the grading. It may lie on a wall.
                Only a script that calls `gitCone` needs none.
            maximal: Gives a maximal chamber that contains the weight instead.
        """
        text = _toml.optional(weight, "weight")
        return self._ask(lambda job: job.chamber(text, maximal), WeightCone, Setup(settings))

    def cones(
        self,
        *,
        effective: bool = False,
        moving: bool = False,
        orbit_cones: bool = False,
        rays: bool = True,
        **settings: Unpack[Settings],
    ) -> Cones:
        """The effective cone, the moving cone and the orbit cones.

        Without a choice all are given, less the parts that would be very long; a note names those.
        With `rays=False` the moving cone has only `dim`, `facets` and `equations`.
        """
        choice = effective, moving, orbit_cones, rays
        return self._ask(lambda job: job.cones(*choice), Cones, Setup(settings))

    def plot(
        self,
        *,
        slice: Iterable[Any] = (),
        view: Sequence[float] | None = None,
        numbers: bool = False,
        mark: Mapping[str, Any] | Iterable[Any] = (),
        ample: Any = None,
        anticanonical_class: Any = None,
        **settings: Unpack[Settings],
    ) -> Picture:
        """Draws the fan: whole for rank 2, in cross-section for rank 3, projected for rank 4.

        Args:
            slice: Two or three classes, given as for `variety`, that span a slice to draw instead.
            view: For rank 4, the azimuth and the elevation in degrees.
            numbers: Numbers the chambers from 1, as `Fan.chambers` lists them.
            mark: Classes to show, as `{"H": [1, 0, 0]}`, or as `["-K"]` under their own names.
            ample: Shows the nef cone and the base loci of the variety on which this class is ample.
            anticanonical_class: As for `variety`.
        """
        weights = _toml.several(slice, "slice")
        marked = _toml.several(mark.values() if isinstance(mark, Mapping) else mark, "mark")
        marks = list(zip(mark if isinstance(mark, Mapping) else marked, marked, strict=True))
        setup = Setup(settings, ample, anticanonical_class)
        return self._ask(lambda job: job.plot(weights, view, numbers, marks), Picture, setup)

    def verify(self, result: Fan | Path, **settings: Unpack[Settings]) -> Verification:
        """Checks a fan from the definitions: an answer of `fan`, or a file with its JSON."""
        if not isinstance(result, Fan):
            return self._ask(lambda job: job.verify_file(result), Verification, Setup(settings))
        if result.support != "given":
            settings.setdefault("support", result.support)
        return self._ask(lambda job: job.verify_text(result.dumps()), Verification, Setup(settings))

    def _ask(
        self,
        question: Callable[[_native.Job], _native.Outcome],
        answer: Callable[[_native.Outcome], _Answer],
        setup: Setup,
    ) -> _Answer:
        with setup.listener:
            outcome = question(_native.Job(self._native, setup))
        if stop := outcome.stop():
            raise LimitReached(*stop, answer(outcome) if outcome.has_answer() else None)
        return answer(outcome)


def load(path: Path) -> Problem:
    """The problem in a file, with its settings: TOML, JSON, a Singular script or TOPCOM's input."""
    return Problem._of(_native.Problem.load(path))


def example(name: str) -> Problem:
    """A ready problem, such as "g26" or "del-pezzo-3". `families` lists the kinds of names."""
    return Problem._of(_native.Problem.example(name))


def _with_rings(keys: dict[str, Any]) -> dict[str, Any]:
    """The keys, with what the objects of Sage and SymPy among them know of their ring."""
    given = {key: value for key, value in keys.items() if value is not None}
    generators = given.get("ideal")
    generators = list(generators) if isinstance(generators, list | tuple) else [generators]
    implied = {**_sympy.ring_keys(generators), **_sage.ring_keys(generators)}
    for key, value in list(given.items()):
        if (parts := _sage.keys_of(key, value)) is not None:
            del given[key]
            implied.update(parts)
    if "rays" in implied and "rays" in given:
        raise InputError("a toric variety has its own rays, so `rays` cannot be given too")
    keys = {**implied, **given}
    return {**keys, "ideal": _toml.polynomials(keys.get("ideal"))}
