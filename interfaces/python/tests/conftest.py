import json
import subprocess
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
#: The script that pip has installed with the package.
COMMAND = Path(sysconfig.get_path("scripts")) / "gitfan"


def command(*words, stdin=None):
    words = [COMMAND, *map(str, words)]
    return subprocess.run(words, input=stdin, capture_output=True, text=True, cwd=ROOT, timeout=120)


def json_of(*words):
    """What the command answers, without the version of its format."""
    run = command(*words, "--format", "json")
    assert run.returncode == 0, run.stderr
    keys = json.loads(run.stdout)
    del keys["version"]
    return keys


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)
