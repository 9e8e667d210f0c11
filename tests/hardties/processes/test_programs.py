import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from hardties.processes.programs import run_program
from smti.errors import InputError
from tests.hardties.processes.process_tree import alive, process_tree_command, started

linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux hands us the orphans")


def shell(script, time_limit=60, max_output=10_000):
    return run_program(["sh", "-c", script], {"GREETING": "hello"}, time_limit, max_output)


def test_output_errors_code_and_variables():
    run = shell("cat; echo $GREETING; echo oops >&2; exit 7")
    assert (run.output, run.errors, run.code) == (b"hello\n", "oops\n", 7)
    assert not run.timed_out and not run.exceeded_output


def test_a_signal_is_a_negative_code():
    assert shell("kill -PIPE $$").code == -signal.SIGPIPE


def test_closing_the_output_does_not_escape_the_time_limit():
    run = shell("trap '' TERM; exec >&- 2>&-; sleep 60", time_limit=0.1)
    assert run.timed_out and run.seconds == 0.1


def test_a_flood_is_cut_off():
    run = shell("yes")
    assert run.exceeded_output and not run.timed_out and len(run.output) == 10_000


def test_output_of_exactly_the_limit_is_read_whole():
    run = shell("head -c 300000 /dev/zero", max_output=300_000)
    assert not run.exceeded_output and len(run.output) == 300_000


def test_only_the_end_of_a_long_log_is_kept():
    run = shell("yes | head -c 3000000 >&2; echo last >&2; echo 1 2")
    assert run.output == b"1 2\n" and run.errors.endswith("last\n") and len(run.errors) == 2000


def test_a_missing_program_is_bad_input(tmp_path):
    with pytest.raises(InputError, match=r"cannot run .*absent: No such file"):
        run_program([str(tmp_path / "absent")], {}, 1, 1)


@linux
def test_nothing_outlives_a_normal_exit(tmp_path):
    run = run_program(process_tree_command(tmp_path, then="exit"), {}, 60, 100)
    assert (run.code, run.timed_out) == (0, False)
    assert alive(started(tmp_path)) == []


@linux
def test_nothing_outlives_a_time_out(tmp_path):
    # On a busy machine the first limit may pass before the whole family has started.
    for limit in (0.5, 5, 30):
        assert run_program(process_tree_command(tmp_path), {}, limit, 100).timed_out
        if (tmp_path / "ready").exists():
            break
    assert alive(started(tmp_path)) == []


@linux
def test_nothing_outlives_a_killed_grader(tmp_path):
    program = "import sys, hardties.processes.programs as p; p.run_program(sys.argv[1:], {}, 60, 9)"
    with subprocess.Popen(
        [sys.executable, "-c", program, *process_tree_command(tmp_path)]
    ) as grader:
        pids = started(tmp_path)
        assert alive(pids) == pids
        grader.kill()
    assert alive(pids, patience=30) == []


@linux
def test_no_file_stays_open():
    before = set(Path("/proc", str(os.getpid()), "fd").iterdir())
    shell("true")
    assert set(Path("/proc", str(os.getpid()), "fd").iterdir()) <= before
