"""The matching that attains the answer to a generated instance: a man and a woman on each line.

The people of such an instance are named by their numbers, so no name needs quotes.
"""

from collections.abc import Iterator
from pathlib import Path

from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem


def render_witness(problem: StableMatchingProblem, matching: Matching) -> Iterator[str]:
    return (f"{man} {woman}\n" for man, woman in problem.ordered(matching))


def read_witness(path: Path, problem: StableMatchingProblem) -> Matching:
    """The pairs in the file. Whether they solve the problem is not checked."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return problem.read(tuple(line.split()) for line in lines)
