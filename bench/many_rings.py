"""Times 10,000 small rings: one by one from Python, and as one list for the command `gitfan`.

It needs the package, as `pip install .` builds it.
"""

import json
import random
import subprocess
import sysconfig
import time
from collections.abc import Callable
from pathlib import Path

import gitfan

Matrix = list[list[int]]

N_RINGS = 10_000
QUADRIC = ["T1*T2 + T3*T4 + T5*T6 + T7*T8"]


def grading(rank: int, rng: random.Random) -> Matrix:
    """A positive grading of ten variables, for which the quadric is homogeneous."""

    def degree() -> list[int]:
        return [rng.randint(1, 9), *(rng.randint(-5, 5) for _ in range(rank - 1))]

    of_quadric = [10, *(rng.randint(-3, 3) for _ in range(rank - 1))]
    degrees = []
    for _ in range(4):
        factor = degree()
        degrees += [factor, [a - b for a, b in zip(of_quadric, factor, strict=True)]]
    return [list(row) for row in zip(*degrees, degree(), degree(), strict=True)]


def fans(gradings: list[Matrix]) -> int:
    """Computes each fan."""
    return sum(gitfan.Problem(QUADRIC, rows).fan().n_chambers for rows in gradings)


def fans_with_rays(gradings: list[Matrix]) -> int:
    """Also reads the facets and rays of every chamber."""
    return sum(len(list(gitfan.Problem(QUADRIC, rows).fan().chambers())) for rows in gradings)


def one_list(gradings: list[Matrix]) -> int:
    """Has the command count the chambers of all."""
    lines = "".join(json.dumps({"ideal": QUADRIC, "grading": rows}) + "\n" for rows in gradings)
    command = Path(sysconfig.get_path("scripts")) / "gitfan"
    words = [str(command), "fan", "-", "--batch", "--count", "--format=jsonl"]
    answers = subprocess.check_output(words, input=lines, text=True).splitlines()
    return sum(json.loads(answer)["result"]["n_chambers"] for answer in answers)


def main() -> None:
    """Prints the time of each way, and the number of chambers that it has found."""
    rng = random.Random(1)
    gradings = [grading(2 + number % 2, rng) for number in range(N_RINGS)]
    ways: list[Callable[[list[Matrix]], int]] = [fans, fans_with_rays, one_list]
    for way in ways:
        began = time.perf_counter()
        n_chambers = way(gradings)
        print(f"{way.__name__:15} {time.perf_counter() - began:5.1f} s  {n_chambers:,} chambers")


if __name__ == "__main__":
    main()
