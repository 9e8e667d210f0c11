"""The built-in kinds of question by name, as reductions and the command line refer to them."""

from collections.abc import Mapping

import networkx as nx

from smti.errors import InputError
from smti.instance import Instance
from smti.partial_orders import PartialOrders
from smti.problem import Kind, Problem
from smti.problems.bipartite.problems import (
    BiholeProblem,
    BipartiteExactMaximalProblem,
    BipartiteMinimumMaximalProblem,
)
from smti.problems.formulas.satisfiability import FORMULAS, SatisfiabilityProblem
from smti.problems.formulas.two_two import TwoTwoSatProblem
from smti.problems.graphs.edge_domination import EdgeDominationProblem
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.graphs.vertex_sets import IndependentSetProblem, VertexCoverProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.problems.records.domain import Record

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


def input_noun(data: object) -> str:
    """What messages call this sort of input, such as "a graph"."""
    if isinstance(data, Instance):
        return "an instance"
    if isinstance(data, PartialOrders):
        return "lists that are partial orders"
    if isinstance(data, nx.Graph):
        return "a graph"
    if FORMULAS.holds(data):
        return "a formula"
    if isinstance(data, Problem | Record):
        return "a problem of your own"
    raise InputError(f"expected an instance, a graph or a formula, not {type(data).__name__}")
