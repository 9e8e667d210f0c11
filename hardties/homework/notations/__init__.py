"""For each sort of input, how it is drawn at random, typed, compared and spoiled."""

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
    """The notation for the problem's domain, or else for the nearest base class of that."""
    domain_classes = type(problem.input_domain()).__mro__
    return next(_NOTATIONS[domain] for domain in domain_classes if domain in _NOTATIONS)


def has_separate_k(problem: Problem) -> bool:
    """Whether K is typed on a line of its own. A user's record has any K among its fields."""
    return problem.threshold is not None and problem.input_data is not problem


def typed_out(view: ProblemView, with_sides: bool = False) -> str:
    """A whole problem with its K, as a student would hand it in."""
    text = notation_of(view.problem).write(view, with_sides)
    if has_separate_k(view.problem):
        text += f"\nK = {view.problem.threshold}\n"
    return text
