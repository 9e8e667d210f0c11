"""Users' graphs and formulas as fields of a recipe, so that a rebuild needs no file of theirs."""

from collections.abc import Iterable
from typing import Any

import networkx as nx

from smti.errors import InputError
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem


def graph_fields(graphs: Iterable["nx.Graph[Any]"]) -> list[dict[str, Any]]:
    """The size and the edges of each graph, with its vertices numbered from 0."""
    # The problem refuses loops and directions, and orders the edges by the vertices alone.
    problems = [MaximalMatchingProblem(graph, 0, exact=True) for graph in graphs]
    if not problems:
        raise InputError("no graph was given")
    return [
        {"size": len(p.graph), "edges": tuple((p.position[u], p.position[v]) for u, v in p.edges)}
        for p in problems
    ]


def formula_fields(formulas: Iterable[SatisfiabilityProblem]) -> list[dict[str, Any]]:
    """The size and the clauses of each formula."""
    fields = [
        {"size": max(formula.variables, 1), "clauses": formula.clauses} for formula in formulas
    ]
    if not fields:
        raise InputError("no formula was given")
    return fields
