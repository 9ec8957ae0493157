"""Limits, progress, Ctrl-C and threads."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from conftest import COMMAND

import gitfan

#: Its fan takes far longer than any test.
ENDLESS = "weights-8x40"


def test_a_limit_raises_and_a_checkpoint_resumes(tmp_path, caplog):
    problem = gitfan.example("gkz-g26")
    settings = {"checkpoint": tmp_path / "saved", "symmetry": False, "count": True}
    with pytest.raises(gitfan.LimitReached) as caught:
        problem.fan(max_chambers=100, **settings)
    partial = caught.value.partial
    assert caught.value.stopped_by == "max_chambers"
    assert not partial.complete and 100 <= partial.n_chambers < 61_920
    assert '"complete":false' in partial.dumps() and not hasattr(partial, "rays")
    with pytest.raises(gitfan.LimitReached):
        partial.dumps("gfan")
    assert problem.fan(**settings).n_chambers == 61_920
    assert "resuming" in caplog.text


def test_progress_and_a_callback_that_raises():
    reports = []

    def watch(progress):
        reports.append(progress)
        if len(reports) == 3:
            raise StopIteration

    with pytest.raises(StopIteration):
        gitfan.example(ENDLESS).fan(count=True, progress=watch)
    assert len(reports) == 3 and "steps" in str(reports[2])
    assert reports[0].steps < reports[2].steps and reports[0].seconds < reports[2].seconds


@pytest.mark.parametrize("progress", [True, None])
def test_the_progress_line(progress, capsys):
    with pytest.raises(gitfan.LimitReached):
        gitfan.example(ENDLESS).fan(count=True, time_limit=1, progress=progress)
    assert ("steps" in capsys.readouterr().err) == bool(progress)


@pytest.mark.parametrize(
    "work",
    [
        lambda path: gitfan.example(ENDLESS).fan(count=True),
        lambda path: gitfan.Problem(grading=[1] * 60).afaces().save(path / "all.json"),
        lambda path: gitfan.compare_filters("tropical", time_limit=60),
    ],
)
def test_ctrl_c_from_a_thread_that_needs_the_gil(work, tmp_path):
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    began = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        work(tmp_path)
    assert time.monotonic() - began < 10
    assert not any(tmp_path.iterdir())
    assert gitfan.example("g24").fan().n_chambers == 4


def test_ctrl_c_ends_the_command():
    process = subprocess.Popen(
        [COMMAND, "fan", "-", "--count"], stdin=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    )
    # A pipe holds less than this, so the program has started when all is written.
    process.stdin.write(gitfan.example(ENDLESS).to_toml() + "#" * 200_000)
    process.stdin.close()
    process.send_signal(signal.SIGINT)
    assert process.wait(timeout=20) == 130
    assert "Traceback" not in process.stderr.read()


def count_threads():
    return len(os.listdir("/proc/self/task"))


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
def test_answers_keep_no_threads():
    before = count_threads()
    problem = gitfan.Problem(points=[0, 1, 2, 3])
    fans = [problem.fan(threads=4) for _ in range(200)]
    assert all(len(list(fan.chambers())) == 4 for fan in fans)
    deadline = time.monotonic() + 30
    while count_threads() > before:
        assert time.monotonic() < deadline
        time.sleep(0.01)


def count(problem):
    return problem.fan(threads=1).n_chambers


def test_pools_of_threads_and_processes():
    problems = [gitfan.example(f"polygon-{n}") for n in range(4, 9)]
    catalan = [2, 5, 14, 42, 132]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(count, problems)) == catalan
    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        assert list(pool.map(count, problems)) == catalan


def test_a_fork_while_the_threads_wait_for_more_work():
    problem = gitfan.example("polygon-6")

    def ask():
        assert len(list(problem.fan(threads=2).chambers())) == 14

    for _ in range(20):
        ask()
        child = multiprocessing.get_context("fork").Process(target=ask, daemon=True)
        child.start()
        child.join(30)
        assert child.exitcode == 0
