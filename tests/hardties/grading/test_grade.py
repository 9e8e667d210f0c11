import hashlib
import json
import shlex
import signal
import subprocess
import sys

import pytest

from hardties.grading.grade import grade
from hardties.processes.programs import Run
from smti.errors import InputError
from tests.hardties.processes.process_tree import alive, process_tree_command, started

# Its stable matchings are {2 1} and {1 1, 2 2}.
PATH = b"0\n2\n2\n1 (1)\n2 (1) (2)\n1 (1 2)\n2 (2)\n"


@pytest.fixture
def suite(tmp_path):
    """Write a folder with one copy of PATH for each question."""

    def write(*questions):
        folder = tmp_path / "a suite"
        folder.mkdir()
        entries = []
        for i, question in enumerate(questions or [{"goal": "max", "answer": 2}]):
            (folder / f"{i}.txt").write_bytes(PATH)
            digest = hashlib.sha256(PATH).hexdigest()
            entries.append({"file": f"{i}.txt", "sha256": digest, "men": 2, **question})
        (folder / "manifest.json").write_text(json.dumps({"format": 1, "instances": entries}))
        return folder

    return write


def script(text):
    return shlex.join(["sh", "-c", text, "{}"])


@pytest.mark.parametrize(
    ("solver", "verdict", "reason", "code"),
    [
        ("echo 1 1; echo 2 2", "right", "", 0),
        ("echo 1 1", "wrong", "blocking pair", 1),
        ("echo 2 1", "suboptimal", "the optimum is 2", 3),
        ("echo '# status: unknown'; exit 3", "gave-up", "unknown", 3),
        ("echo 1 1; echo 2 2; echo no memory >&2; exit 3", "crashed", "exit code 3: no memory", 1),
        ("echo half a li; kill -KILL $$", "crashed", "signal 9", 1),
        ("echo hello", "unreadable", "line 1", 1),
        ("true", "unreadable", "neither", 1),
        ("yes 1 1", "unreadable", "stopped after printing", 1),
    ],
)
def test_verdicts_and_exit_codes(run, suite, solver, verdict, reason, code):
    result = run("grade", suite(), "--run", script(solver), "--json")
    (row,) = result.json["instances"]
    assert (row["verdict"], result.code) == (verdict, code)
    assert reason in row["reason"]
    assert result.json[verdict.replace("-", "_")] == 1


@pytest.mark.parametrize(
    ("status", "verdicts"), [("no", ["right", "wrong"]), ("unknown", ["gave-up"] * 2)]
)
def test_an_empty_matching_beside_no_or_unknown_is_no_claim(suite, status, verdicts):
    folder = suite({"goal": "max", "bound": 3, "answer": False}, {"goal": "any", "answer": True})
    reply = json.dumps({"status": status, "value": 0, "matching": []})
    report = grade(folder, script(f"echo '{reply}'"))
    assert [one.verdict for one in report.instances] == verdicts


def test_a_lone_surrogate_in_a_reply_is_quoted(suite):
    report = grade(suite(), script(r"""printf %s '{"matching": [["\ud800", 1]]}'"""))
    assert report.instances[0].verdict == "unreadable"
    assert rb"there is no man \ud800" in report._repr_html_().encode()


def test_a_late_answer_does_not_count(run, suite):
    solver = script("echo 1 1; echo 2 2; sleep 60")
    result = run("grade", suite(), "--run", solver, "--time-limit", 0.1, "--json")
    assert (result.code, result.json["timed_out"], result.json["right"]) == (3, 1, 0)


@pytest.mark.parametrize(
    ("answer", "verdict", "status"),
    [(1, "manifest-fault", "failed"), (None, "unchecked", "undecided")],
)
def test_a_false_or_missing_answer(suite, answer, verdict, status):
    report = grade(suite({"goal": "max", "answer": answer}), script("echo 1 1; echo 2 2"))
    assert (report.instances[0].verdict, report.status, report.times) == (verdict, status, [])


def test_table_and_plot(run, suite, tmp_path):
    folder = suite({"goal": "complete", "answer": True}, {"goal": "min", "answer": 1})
    result = run("grade", folder, "--run", script("echo 1 1; echo 2 2"), "--plot", "times.svg")
    rows = [line.split()[:6] for line in result.out.splitlines()]
    assert ["0.txt", "2", "complete", "yes", "2", "right"] in rows
    assert ["1.txt", "2", "min", "1", "2", "suboptimal"] in rows
    assert "undecided: 1 right, 1 suboptimal" in result.out
    assert "1 of 2 right" in (tmp_path / "times.svg").read_text()


def test_the_grades_survive_a_plot_that_cannot_be_written(run, suite, tmp_path):
    (tmp_path / "times.png").mkdir()
    result = run("grade", suite(), "--run", script("echo 2 1"), "--plot", "times.png", "--json")
    assert (result.code, result.json["suboptimal"]) == (2, 1) and "times.png" in result.err


@pytest.mark.parametrize("form", [[], ["--json"]])
@pytest.mark.parametrize(
    "question",
    [
        {"goal": "any", "answer": True},
        {"goal": "complete", "answer": True},
        {"goal": "max", "answer": 2},
        {"goal": "max", "bound": 3, "answer": False},
        {"goal": "min", "bound": 1, "answer": True},
        {"goal": "egalitarian", "answer": 2},
        {"goal": "regret", "answer": 1},
        {"goal": "size", "size": 0, "answer": False},
        {"goal": "pair", "pair": ["2", "1"], "answer": True},
        {"goal": "person", "woman": "2", "answer": True},
    ],
)
def test_our_own_solver_is_understood(run, suite, monkeypatch, question, form):
    def in_process(words, *_):
        result = run(*words[1:])
        return Run(0, result.code, result.out.encode())

    monkeypatch.setattr("hardties.grading.grade.run_program", in_process)
    assert (
        grade(suite(question), ["hardties", "solve", "{}", "{options}", *form]).status == "passed"
    )


def test_there_is_no_shell(run, suite, tmp_path):
    result = run("grade", suite(), "--run", "echo {} ; touch made $(touch made)")
    assert "no shell" in result.err and not (tmp_path / "made").exists()


@pytest.mark.parametrize("damage", ["changed", "missing"])
def test_every_file_is_checked_before_the_first_run(run, suite, tmp_path, damage):
    last = suite({"goal": "any"}, {"goal": "any"}) / "1.txt"
    last.write_bytes(PATH + b"\n") if damage == "changed" else last.unlink()
    result = run("grade", last.parent, "--run", script("touch ran"))
    assert result.code == 2 and "1.txt" in result.err and not (tmp_path / "ran").exists()


def test_a_solver_that_edits_its_input_is_judged_on_the_original(suite):
    report = grade(suite(), script('echo > "$0"; echo 1 1'))
    assert report.instances[0].verdict == "wrong"


@pytest.mark.parametrize(
    "options",
    [
        ("--plot", "times.pdf"),
        ("--plot", "absent/times.svg"),
        ("--time-limit", "0"),
        ("--time-limit", "nan"),
    ],
)
def test_bad_options_are_refused_before_the_first_run(run, suite, tmp_path, options):
    assert run("grade", suite(), "--run", script("touch ran"), *options).code == 2
    assert not (tmp_path / "ran").exists()


def test_an_empty_suite_does_not_pass(tmp_path):
    (tmp_path / "manifest.json").write_text('{"format": 1, "instances": []}')
    with pytest.raises(InputError, match="lists no instances"):
        grade(tmp_path, "true {}")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux hands us the orphans")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_nothing_outlives_an_interrupted_command(suite, tmp_path, number):
    solver = shlex.join([*process_tree_command(tmp_path), "{}"])
    with subprocess.Popen(
        [sys.executable, "-m", "hardties", "grade", suite(), "--run", solver],
        # A test run in the background would hand down an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as grader:
        pids = started(tmp_path)
        grader.send_signal(number)
    assert (grader.returncode, alive(pids)) == (128 + number, [])
