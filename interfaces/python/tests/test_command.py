"""The command that comes with the package, where it depends on how the process was started."""

from conftest import command


def test_exit_codes_and_standard_input():
    run = command("fan", "-", stdin=command("example", "g26").stdout)
    assert run.returncode == 0 and "81" in run.stdout
    assert command("fan", "examples/gkz-g26.toml", "--max-chambers", 1).returncode == 3
    for run in command("fan", "absent.toml"), command("fun"):
        assert run.returncode == 2 and "Traceback" not in run.stderr
    assert "Usage: gitfan [OPTIONS]" in command("--help").stdout


def test_a_benchmark_starts_the_command_again(tmp_path):
    plan = tmp_path / "plan.toml"
    plan.write_text('[bench]\nproblems = [{ example = "g24" }]\nwarmup = 0\nrepeats = 1\n')
    run = command("bench", plan, "--format", "csv")
    assert run.returncode == 0 and "finished" in run.stdout, run.stderr
