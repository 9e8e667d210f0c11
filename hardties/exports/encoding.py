"""A stable matching question as a 0-1 program, from which every export is written."""

from functools import cached_property

from hardties.readers.text.words import json_string
from oracles.deadline import Deadline
from oracles.programs import program_of
from smti.formats.numbered import numbering
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.program import Linear


class Encoding:
    """A problem with its program. Some of the program's variables each stand for a pair."""

    def __init__(self, problem: StableMatchingProblem) -> None:
        program = program_of(problem, Deadline())
        assert program is not None, "every stable matching problem has a program"
        self.problem = problem
        self.program = program
        self.maximises = problem.cost_sign < 0

    @cached_property
    def pairs(self) -> dict[int, tuple[int, int]]:
        """For each variable of a pair, the man's and the woman's numbers in the numbered format."""
        number_of_man, number_of_woman = numbering(self.problem.instance)
        return {
            variable: (number_of_man[man], number_of_woman[woman])
            for variable, (man, woman) in self.program.parts.items()
        }

    @property
    def question(self) -> str:
        """The question in words, for a comment. It is escaped, so that no name can end the line."""
        escaped = json_string(self.problem.question)[1:-1]
        if self.problem.objective.measure.uses_ranks:
            return f"{escaped} ({self.problem.rank} ranks)"
        return escaped

    @property
    def measure_name(self) -> str:
        return self.problem.objective.measure.name

    @property
    def objective(self) -> Linear:
        """The size, weight or regret. A program only minimises, so its cost may be minus this."""
        return -self.program.cost if self.maximises else self.program.cost
