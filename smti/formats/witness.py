"""The file of a *witness*: a matching that attains the known answer to a generated instance.

Each line has a man, a space and a woman, in the order of the men. The people of a generated
instance are named by their numbers, so no name needs quotes.
"""

from collections.abc import Iterator
from pathlib import Path

from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem


def render_witness(problem: StableMatchingProblem, matching: Matching) -> Iterator[str]:
    """The lines of the file."""
    return (f"{man} {woman}\n" for man, woman in problem.ordered(matching))


def read_witness(path: Path, problem: StableMatchingProblem) -> Matching:
    """The pairs in the file. Whether they solve the problem is not checked."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return problem.read(tuple(line.split()) for line in lines)
