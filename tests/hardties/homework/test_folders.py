import csv
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import hardties
from hardties import REDUCTIONS, InputError
from hardties.homework import input_selection
from hardties.homework.flaws import flaws_of
from hardties.homework.homework_json import HomeworkJson
from tests import brute

EXAMPLES = Path(__file__).parents[3] / "examples"


def contents(folder):
    return {str(p.relative_to(folder)): p.read_text() for p in Path(folder).rglob("*.*")}


def verdicts(folder, answers):
    return [mark.verdict for mark in hardties.mark(folder, answers).marks]


@pytest.mark.parametrize("task", ["build", "forward", "backward"])
@pytest.mark.parametrize("name", REDUCTIONS)
def test_every_reduction_has_homework(tmp_path, monkeypatch, name, task):
    if (name, task) == ("from-edge-domination", "build"):
        monkeypatch.setattr(input_selection, "MOST_MISSES", 20)
        with pytest.raises(InputError, match="would show its own answer"):
            hardties.exercise(name, tmp_path, task=task)
        return
    hardties.exercise(name, tmp_path, task=task, count=1)
    assert verdicts(tmp_path, tmp_path / "keys") == ["right"]
    key = tmp_path / "keys/sheet-001.txt"
    for sheet in (tmp_path / "sheets").iterdir():
        assert len(key.read_text()) < 10 or key.read_text().strip() not in sheet.read_text()
        assert not re.search(r"<script|https?:|\\(input|usepackage)", sheet.read_text())


def test_each_flaw_is_refuted_by_its_key_and_not_by_its_sheet(tmp_path):
    """Decided by brute force, which shares no code with the oracles."""

    def is_complete(problem):
        lists = problem.instance
        sizes = map(len, brute.stable_matchings(lists.men, lists.women))
        return max(sizes) == len(lists.men) == len(lists.women)

    hardties.exercise("swap-sides", tmp_path, task="find-the-flaw", count=4)
    assert verdicts(tmp_path, tmp_path / "keys") == ["right"] * 4
    for sheet in HomeworkJson.read(tmp_path).sheets:
        start, name = sheet.exercise(REDUCTIONS["swap-sides"])
        lists = hardties.read(tmp_path / f"keys/{sheet.id}.txt")
        key = start.with_source(hardties.StableMatchingProblem(lists, "complete"))
        flawed = flaws_of(start)[name].target
        assert is_complete(start.step.source) == is_complete(flawed(start))
        assert is_complete(key.step.source) != is_complete(flawed(key))


@pytest.mark.parametrize(
    ("name", "task"),
    [
        ("sat-to-independent-set", "find-the-flaw"),
        ("tied-min", "find-the-flaw"),
        (EXAMPLES / "first_try.py", "find-the-flaw"),
        (EXAMPLES / "three_sat_to_three_colouring.py", "build"),
        (EXAMPLES / "three_sat_to_three_colouring.py", "forward"),
        (EXAMPLES / "marriage_to_roommates.py", "build"),
    ],
)
def test_other_inputs_and_a_users_own_reduction(tmp_path, name, task):
    hardties.exercise(name, tmp_path, task=task, count=1)
    assert verdicts(tmp_path, tmp_path / "keys") == ["right"]


def test_the_seed_fixes_the_sheets_and_more_can_be_added(tmp_path):
    for folder, count, seed in ("a", 6, 1), ("b", 2, 1), ("c", 2, 2):
        hardties.exercise("stable-pair", tmp_path / folder, task="build", count=count, seed=seed)
    a, b, c = (contents(tmp_path / folder / "keys") for folder in "abc")
    assert len(set(a.values())) == 6
    assert b.items() <= a.items() and b != c
    assert contents(tmp_path / "b/sheets").items() <= contents(tmp_path / "a/sheets").items()
    with pytest.raises(InputError, match="exists and would change"):
        hardties.exercise("stable-pair", tmp_path / "b", task="build", count=2, seed=2)
    assert contents(tmp_path / "b/keys") == b


def test_a_users_problem_survives_any_counterexample(tmp_path):
    own = EXAMPLES / "subset_sum_to_partition.py"
    hardties.exercise(own, tmp_path, task="find-the-flaw", count=3)
    (tmp_path / "keys/sheet-001.txt").write_text("SubsetSum(numbers=None, total=1)")
    (tmp_path / "keys/sheet-002.txt").write_text("SubsetSum(numbers=(1,), total=0xFFFFFFFF)")
    assert verdicts(tmp_path, tmp_path / "keys") == ["unreadable", "unreadable", "right"]


def test_a_count_that_cannot_be_met_is_refused(run):
    code = (EXAMPLES / "subset_sum_to_partition.py").read_text()
    few = re.sub(r"return st\.builds.*", "return [cls((1, 2), 1), cls((1, 2), 3)]", code)
    Path("few.py").write_text(few)
    result = run("exercise", "few.py", "--task", "build", "--count", 3, "-o", "out")
    assert (result.code, Path("out").exists()) == (2, False)
    assert "only 2 different build exercises" in result.err


def test_no_file_stops_the_marking(run):
    run("exercise", "two-ties", "--task", "forward", "--count", 9, "-o", "week")
    keys = [path.read_text() for path in sorted(Path("week/keys").iterdir())]
    Path("in/sheet-008.txt").mkdir(parents=True)
    files = {
        "Sheet_001.TXT": keys[0].replace("\n", "\r\n").encode("utf-16"),
        "sheet-002.txt.txt": ("# Zo\xeb\n" + keys[1]).encode("cp1252"),
        "sheet-003.txt": keys[2].partition("\n")[2].encode("utf-8-sig"),
        "sheet-004.txt": keys[3].encode() * 10_000,
        "sheet-005.txt": bytes(range(256)),
        "sheet-006.pdf": b"%PDF-1.5",
        "sheet-007.txt": b"m" + b"1" * 40_000 + b" \x1b[2Jw1",
        "notes.txt": b"",
    }
    for name, raw in files.items():
        Path("in", name).write_bytes(raw)
    result = run("mark", "week", "in", "--json")
    marks = result.json["marks"]
    assert [mark["verdict"] for mark in marks] == [
        *["right", "right", "wrong"], *["unreadable"] * 5, "missing"
    ]  # fmt: skip
    assert "blocking pair" in marks[2]["reason"] or "single" in marks[2]["reason"]
    assert all(0 < len(m["reason"]) < 500 and m["reason"].isprintable() for m in marks)
    assert (result.code, result.json["unclaimed"]) == (1, ["notes.txt"])


def test_names_stay_text(run):
    names = ["Zoë O'Neil", "=1+1", "007", "李明", "Zoe O Neil"]
    rows = ["Algorithms II", "Group;Student name", *(f"A;{name}" for name in names)]
    Path("class.csv").write_text("\n".join(rows), encoding="utf-16")
    options = "--task", "build", "--students", "class.csv", "-o", "week", "--json"
    ids = run("exercise", "swap-sides", *options).json["sheets"]
    assert ids == ["zoe-o-neil", "1-1", "007", "sheet-004", "zoe-o-neil-005"]
    assert run("mark", "week", "week/keys", "--csv", "marks.csv").code == 0
    rows = list(csv.DictReader(Path("marks.csv").read_text("utf-8-sig").splitlines()))
    assert [row["student"] for row in rows] == [names[0], "'=1+1", "'007", *names[3:]]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 2}, "has format 2, and this hardties reads 1"),
        ({"sheets": 3}, "is damaged"),
        ({"reduction": "stable-pair"}, "no longer builds the target"),
    ],
)
def test_a_record_that_does_not_fit_is_refused(tmp_path, change, message):
    hardties.exercise("stable-person", tmp_path, task="build", count=1)
    record = tmp_path / "homework.json"
    record.write_text(json.dumps(json.loads(record.read_text()) | change))
    with pytest.raises(InputError, match=message):
        hardties.mark(tmp_path, tmp_path / "keys")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_a_sheet_compiles_whatever_the_code_holds(tmp_path):
    code = (EXAMPLES / "my_reduction.py").read_text() + "# Zoë, 李, \\end{document} $ % ~ <b>\n"
    (tmp_path / "own.py").write_text(code)
    hardties.exercise(tmp_path / "own.py", tmp_path, task="build", count=1)
    assert (
        "<b>"
        not in (tmp_path / "sheets/sheet-001.html")
        .read_text()
        .partition("<pre>")[2]
        .split("</pre>")[0]
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "sheets/sheet-001.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    assert b"Overfull" not in done.stdout
