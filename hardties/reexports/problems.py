"""The public problems of ``smti``."""

from smti.problem import Problem
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.graphs.graph_problem import GraphProblem
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.graphs.vertex_sets import IndependentSetProblem, VertexCoverProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.problems.records.subset import SubsetProblem

__all__ = [
    "GraphProblem",
    "IndependentSetProblem",
    "MaximalMatchingProblem",
    "Problem",
    "SatisfiabilityProblem",
    "StableMatchingProblem",
    "SubsetProblem",
    "VertexCoverProblem",
]
