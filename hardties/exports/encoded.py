"""What the exports share: the 0-1 program, and its pairs by number."""

from functools import cached_property

from hardties.readers.text.words import json_string
from oracles.deadline import Deadline
from oracles.programs import program_of
from smti.formats.numbered import numbering
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.program import Linear


class Encoded:
    def __init__(self, problem: StableMatchingProblem) -> None:
        program = program_of(problem, Deadline())
        assert program is not None
        self.problem, self.program, self.maximises = problem, program, problem.cost_sign < 0

    @cached_property
    def pairs(self) -> dict[int, tuple[int, int]]:
        """The man and the woman of each deciding variable, as in the numbered file."""
        men, women = numbering(self.problem.instance)
        return {v: (men[man], women[woman]) for v, (man, woman) in self.program.parts.items()}

    @property
    def question(self) -> str:
        """For a comment: escaped, so that no name can end the line."""
        ranks = f" ({self.problem.rank} ranks)" if self.problem.objective.measure.uses_ranks else ""
        return json_string(self.problem.question)[1:-1] + ranks

    @property
    def measure(self) -> str:
        return self.problem.objective.measure.name

    @property
    def objective(self) -> Linear:
        """The size, weight or regret itself; the program minimises minus the size for ``max``."""
        return -self.program.cost if self.maximises else self.program.cost
