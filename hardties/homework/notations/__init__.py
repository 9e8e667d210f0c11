"""How each sort of input is drawn, typed, compared and spoiled."""

from hardties.course.layout.problem_view import ProblemView
from hardties.homework.notations.formulas import FormulaNotation, TwoTwoNotation
from hardties.homework.notations.graphs import BipartiteNotation, GraphNotation
from hardties.homework.notations.lists import ListNotation
from hardties.homework.notations.notation import Notation
from hardties.homework.notations.records import RecordNotation
from smti.domain.base import Domain
from smti.problem import Problem
from smti.problems.bipartite.domain import BipartiteGraphs
from smti.problems.formulas.domain import Formulas
from smti.problems.formulas.two_two_domain import TwoTwoFormulas
from smti.problems.graphs.domain import Graphs
from smti.problems.lists.domain import Lists

_NOTATIONS: dict[type, Notation] = {
    Lists: ListNotation(),
    Graphs: GraphNotation(),
    BipartiteGraphs: BipartiteNotation(),
    Formulas: FormulaNotation(),
    TwoTwoFormulas: TwoTwoNotation(),
    Domain: RecordNotation(),
}


def notation_of(problem: Problem | type[Problem]) -> Notation:
    sorts = type(problem.input_domain()).__mro__
    return next(_NOTATIONS[sort] for sort in sorts if sort in _NOTATIONS)


def has_bound(problem: Problem) -> bool:
    """Whether K is typed beside the input. A record holds its own."""
    return problem.threshold is not None and problem.input_data is not problem


def typed_out(stage: ProblemView, with_sides: bool = False) -> str:
    """A whole problem, as a student would hand it in."""
    bound = f"\nK = {stage.problem.threshold}\n" * has_bound(stage.problem)
    return notation_of(stage.problem).write(stage, with_sides) + bound
