"""Exact GIT-fans: Mori chamber decompositions and GKZ fans.

>>> import gitfan
>>> problem = gitfan.Problem(grading=[[1, 1, 1], [1, -1, 0]], ideal=["T1*T2 - T3^2"])
>>> [chamber.rays for chamber in problem.fan().chambers()]
[[[1, -1], [1, 1]]]
>>> gitfan.example("g26").fan().n_chambers
81

`Problem`, `load` and `example` give a problem, and its methods are the questions of the command
`gitfan`. An answer has the keys of that command's JSON as its attributes. Vectors are lists of
integers, and variables and chambers are counted from 1.
"""

from ._answers import AFaces, Cones, FaceVerdict, Picture, Verification, WeightCone
from ._catalogue import Backend, Family, backends, families
from ._cones import Chamber, Cone, OrbitCone, Wall
from ._errors import Error, InputError, LimitReached
from ._fan import Fan
from ._filters import FilterCheck, FilterComparison, check_filter, compare_filters
from ._native import VERSION, Face
from ._problem import Problem, example, load
from ._progress import Progress
from ._settings import Settings
from ._varieties import ChamberModel, IntersectionNumber, Invariants, Region, ToricFan, Variety

__version__ = VERSION
__all__ = [
    "AFaces",
    "Backend",
    "Chamber",
    "ChamberModel",
    "Cone",
    "Cones",
    "Error",
    "Face",
    "FaceVerdict",
    "Family",
    "Fan",
    "FilterCheck",
    "FilterComparison",
    "InputError",
    "IntersectionNumber",
    "Invariants",
    "LimitReached",
    "OrbitCone",
    "Picture",
    "Problem",
    "Progress",
    "Region",
    "Settings",
    "ToricFan",
    "Variety",
    "Verification",
    "Wall",
    "WeightCone",
    "backends",
    "check_filter",
    "compare_filters",
    "example",
    "families",
    "load",
]
