"""The built-in kinds of question by name."""

from collections.abc import Mapping

from smti.errors import InputError
from smti.problem import Kind, Problem
from smti.problems.bipartite.problems import (
    BiholeProblem,
    BipartiteExactMaximalProblem,
    BipartiteMinimumMaximalProblem,
)
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.formulas.two_two import TwoTwoSatProblem
from smti.problems.graphs.edge_domination import EdgeDominationProblem
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.graphs.vertex_sets import IndependentSetProblem, VertexCoverProblem
from smti.problems.lists.stable_matching import StableMatchingProblem

_PROBLEMS: list[type[Problem]] = [
    MaximalMatchingProblem,
    StableMatchingProblem,
    SatisfiabilityProblem,
    BipartiteMinimumMaximalProblem,
    BipartiteExactMaximalProblem,
    BiholeProblem,
    IndependentSetProblem,
    VertexCoverProblem,
    TwoTwoSatProblem,
    EdgeDominationProblem,
]
KINDS: Mapping[str, Kind] = {
    kind.name: kind for problem in _PROBLEMS for kind in problem.question_kinds()
}


def as_kinds(given: str | type[Problem]) -> tuple[Kind, ...]:
    """The built-in kind of this name, or all the kinds of a class."""
    if isinstance(given, type) and issubclass(given, Problem):
        return given.question_kinds()
    if not isinstance(given, str) or given not in KINDS:
        raise InputError(f"{given!r} is neither a class of problem nor one of {', '.join(KINDS)}")
    return (KINDS[given],)
