import shlex
import sys
from pathlib import Path

import pytest

import hardties

EXAMPLES = Path(__file__).parents[3] / "examples"
RIGHT = (EXAMPLES / "my_reduction.py").read_text()


def test_one_line_verifies_a_file():
    assert hardties.assert_verified(EXAMPLES / "my_reduction.py", up_to=4).cases > 30
    with pytest.raises(AssertionError, match="is a blocking pair"):
        hardties.assert_verified(EXAMPLES / "first_try.py")


def test_a_refutation_is_saved_and_replays(run):
    Path("it's mine.py").write_text((EXAMPLES / "first_try.py").read_text())
    found = run("verify", "it's mine.py", "petersen", "--json")
    counterexample = found.json["counterexample"]
    assert (found.code, counterexample["k"]) == (1, 1)
    (saved,) = Path().glob("counterexample-*")
    assert counterexample["replay"] in saved.read_text()
    again = run(*shlex.split(counterexample["replay"])[1:], "--json")
    assert again.json["counterexample"]["reason"] == counterexample["reason"]


def test_the_folder_stays_off_the_import_path(run):
    Path("work").mkdir()
    Path("work/neighbour.py").write_text("")
    Path("work/mine.py").write_text("import neighbour\n" + RIGHT)
    before = list(sys.path)
    result = run("verify", "work/mine.py")
    assert (result.code, sys.path) == (2, before)
    assert "No module named 'neighbour'" in result.err


def test_an_exception_is_reported_as_the_users(run):
    Path("mine.py").write_text(RIGHT.replace("return [pair[half]", "print('hi'); return [pair[0]"))
    result = run("verify", "mine.py", "--json")
    counterexample = result.json["counterexample"]
    assert (result.code, counterexample["check"]) == (1, "exception")
    assert 'File "mine.py"' in counterexample["reason"]
    assert "KeyError: 0" in counterexample["reason"]
    assert "verifier" not in counterexample["reason"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 1", "must define one subclass of Reduction; found none"),
        ("def f(:", "SyntaxError"),
        (RIGHT.replace('("minimum-maximal",)', '"minimum-maximal"'), "must be a tuple of kinds"),
        (RIGHT.replace('name = "all-tied"', ""), "AllTied needs a name"),
    ],
)
def test_a_file_that_cannot_be_loaded(run, text, message):
    Path("mine.py").write_text(text)
    result = run("verify", "mine.py")
    assert result.code == 2
    assert message in result.err


def test_other_commands_report_a_wrong_map_as_the_users(run):
    wrong = EXAMPLES / "first_try.py"
    mapped = run("map-forward", wrong, "triangle", "-", "-k", 2, stdin="1 0\n2 0\n")
    assert (mapped.code, run("explain", wrong, "triangle", "-k", 2).code) == (1, 1)
    assert "the forward map of all-tied is wrong" in mapped.err


def test_workers_get_the_reduction_too(monkeypatch):
    monkeypatch.setattr("hardties.processes.workers._SECONDS_BEFORE_POOL", 0)
    path = EXAMPLES / "my_reduction.py"
    assert hardties.run_campaign(path, up_to=4, workers=2) == hardties.run_campaign(path, up_to=4)


@pytest.mark.parametrize(
    ("member", "code", "words"),
    [
        ("def size(self, s): return [len(s.edges), len(s.graph), 2 * len(s.edges)]", 0, "verified"),
        ("def size(self, s): return 5", 1, "raised an exception"),
        ("def promises(self, s): return ['short']", 1, "raised an exception"),
        ("def build(self, s, order): pass", 1, "must return a Construction"),
        ("def build(self, s, order): return Construction(s, set, set, gap=(1, 2))", 1, "a Gap"),
        ("accepts = {'minimum-maximal'}", 2, "must be a tuple"),
        ("accepts = ('complete', 'exact-maximal')", 2, "mixes questions"),
    ],
)
def test_slips_in_the_declarations(run, member, code, words):
    Path("mine.py").write_text(f"{RIGHT}\n    {member}\n")
    result = run("verify", "mine.py", "triangle")
    assert result.code == code
    assert words in result.out + result.err


def test_maps_that_never_ran_are_not_verified_unawares(run):
    never_yes = "def obstacle(self, s): return None if s.k == 1 < len(s.edges) else 'too easy'"
    Path("mine.py").write_text(f"{RIGHT}\n    {never_yes}\n")
    result = run("verify", "mine.py", "--trials", 0, "--no-growth")
    assert result.code == 3
    assert "no map was tried" in result.out
