"""A command opens each of its input files once, so that a file may be a pipe."""

import os
import shutil
import sys
from collections import Counter
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[3] / "examples"
LINES = [
    "reduce min-smti triangle.g6 -k 2",
    "reduce my_reduction.py triangle.g6 -k 2",
    "map-forward min-smti triangle.g6 triangle-halves.txt -k 2",
    "map-forward max-smti path.txt edge.txt -k 1 --subdivided",
    "map-back swap-sides two-sizes.txt swapped.txt",
    "verify min-smti triangle.g6 --workers 1",
    "verify my_reduction.py triangle.g6 --workers 1 --journal journal",
    "verify my_reduction.py --up-to 2 --workers 1",
    "solve residents.csv --other-side hospitals.csv --capacities posts.txt --goal max",
    "check three-sizes.txt three-sizes-small.txt",
    "enumerate two-sizes.txt",
    "interpolate three-sizes.txt three-sizes-small.txt three-sizes-large.txt --size 3",
    "convert two-sizes.txt --format lp --goal max",
    "convert two-sizes.txt --model two-sizes.model --goal complete",
    "convert three-sizes.txt --format csv --matching three-sizes-small.txt",
    "generate min-smti --graph triangle.g6 --count 2 -o folder",
    "generate max-short-lists --formula formula.cnf -o folder",
    "explain my_reduction.py triangle.g6 -k 2",
    "exercise min-smti --task build --students class.txt -o folder",
    "exercise my_reduction.py --task forward --count 1 -o folder",
]


@pytest.fixture(scope="module")
def opened():
    """How often each path has been opened. Python cannot remove an audit hook, so it is muted."""
    counts = Counter()
    listening = True

    def count(event, arguments):
        if listening and event == "open" and not isinstance(arguments[0], int):
            counts[os.fsdecode(arguments[0])] += 1

    sys.addaudithook(count)
    yield counts
    listening = False


@pytest.mark.parametrize("line", LINES)
def test_each_file_is_opened_once(run, opened, line):
    shutil.copytree(EXAMPLES, ".", dirs_exist_ok=True)
    Path("path.txt").write_text("a b\nb c\n")
    Path("edge.txt").write_text("b c\n")
    Path("swapped.txt").write_text("w1 m1\nw2 m2\n")
    Path("posts.txt").write_text("North 1\nSouth 2\n")
    Path("class.txt").write_text("ada\nbob\n")
    files = [word for word in line.split() if Path(word).is_file()]
    opened.clear()
    result = run(*line.split())
    assert result.code == 0, result.err
    assert {file: opened[file] for file in files} == dict.fromkeys(files, 1)
