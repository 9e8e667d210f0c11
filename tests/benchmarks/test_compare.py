import hashlib
import json

import pytest

from benchmarks import compare, largest_hole
from benchmarks.harness import timing
from benchmarks.harness.running import run_and_exit
from benchmarks.harness.timing import Run
from hardties.generating import generate


def solved(seconds, answer=False):
    return Run("solved", seconds, answer)


def test_everybody_finds_the_answer_of_a_generated_folder(tmp_path):
    generate("min-smti", tmp_path / "in", size=4, ask="optimum")
    (result,) = compare.main([str(tmp_path / "in"), "-o", str(tmp_path), "--side-by-side"])
    assert {name: run.answer for name, run in result.runs.items()} == dict.fromkeys(
        ["cpsat", "compact", "highs", "cadical", "hardties"], 13
    )
    assert "| min-smti-001.txt | 16 | 13 |" in (tmp_path / "table.md").read_text()
    assert "cadical (1 solved)" in (tmp_path / "cactus.svg").read_text()


def test_the_folder_of_another_generator_may_be_laid_out_otherwise(tmp_path, monkeypatch):
    content = b"0\r\n1\r\n1\r\n1 (1) \r\n1 (1) \r\n"
    (tmp_path / "a.txt").write_bytes(content)
    sha256 = hashlib.sha256(content).hexdigest()
    entry = {"file": "a.txt", "sha256": sha256, "men": 1, "goal": "min", "answer": 1}
    (tmp_path / "manifest.json").write_text(json.dumps({"format": 1, "instances": [entry]}))
    (result,) = compare.main([str(tmp_path), "--solvers", "cadical", "-o", str(tmp_path / "out")])
    assert result.runs["cadical"].answer == 1
    monkeypatch.setattr("sys.argv", ["largest_hole", str(tmp_path)])
    assert largest_hole.main() == 0


def test_a_wrong_expected_value_fails_the_run(tmp_path):
    (tmp_path / "a.txt").write_text("0\n1\n1\n1 (1)\n1 (1)\n")
    (tmp_path / "known.tsv").write_text("file\tmax\nsome/a.txt\t2\n")
    words = [
        tmp_path,
        "--goal",
        "max",
        "--expected",
        tmp_path / "known.tsv",
        "--solvers",
        "cadical",
    ]
    with pytest.raises(SystemExit, match=r"a\.txt: the answers differ"):
        run_and_exit(lambda: compare.main([*map(str, words), "-o", str(tmp_path / "out")]))


def test_a_baseline_is_cut_off_once_it_is_beaten(tmp_path, monkeypatch):
    def run(names, problem, limit):
        needs = {"cpsat": 4, "compact": 9, "highs": 2, "cadical": 3, "hardties": 5}
        return {n: solved(needs[n]) if needs[n] < limit else Run("timed out", limit) for n in names}

    monkeypatch.setattr(timing, "run_solvers", run)
    compare.main(["max-smti-no", "--sizes", "4", "--cut-off", "-o", str(tmp_path)])
    assert "| 4 | > 4.04 | 2 | > 2.02 | 5 | 0.4 |" in (tmp_path / "table.md").read_text()
