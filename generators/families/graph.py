"""The family ``graph``: instances from graphs that the user names or brings.

An exact solver finds a largest packing, from which the answer follows as
``generators.recipes.graph_recipe`` explains. Each instance numbers the vertices in a new random
order, so that several instances of one graph differ.
"""

from typing import Any

import networkx as nx

from generators.family import Family
from generators.graphs import random_graphs
from generators.recipes.graph_recipe import GraphRecipe
from generators.recipes.recipe import Variants
from smti.errors import InputError
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.support.chance import Chance


class GivenGraph(GraphRecipe, tag="graph", frozen=True, kw_only=True):
    """The recipe holds the edges of the graph, so a rebuild needs no other file."""

    edges: tuple[tuple[int, int], ...] = ()

    @classmethod
    def for_request(cls, request: dict[str, Any]) -> list[Variants]:
        if "graphs" not in request:
            raise InputError("the source graph needs graphs (--graph)")
        if "size" in request:
            raise InputError("a graph has its own size: leave the size out")
        fields_of_graphs = [graph_fields(graph) for graph in request.pop("graphs")]
        if not fields_of_graphs:
            raise InputError("no graph was given")
        return [cls.variants(request | fields) for fields in fields_of_graphs]

    @property
    def edges_per_piece(self) -> int:
        return len(self.edges)

    def validate(self) -> None:
        if not self.edges:
            raise InputError("the graph has no edge, so there is nothing to ask")
        last = self.size - 1
        for u, v in self.edges:
            if not 0 <= u < v <= last:
                raise InputError(
                    f"{[u, v]} is not an edge on the vertices 0 to {last}, the smaller first"
                )
        super().validate()

    def draw_piece(self, chance: Chance) -> tuple["nx.Graph[int]", list[int]]:
        new_numbers = chance.shuffled(range(self.size))
        return random_graphs.renumbered(self.edges, new_numbers), []


def graph_fields(graph: "nx.Graph[Any]") -> dict[str, Any]:
    """The fields ``size`` and ``edges`` of a ``GivenGraph``, with the vertices numbered from 0."""
    # Making a problem of the graph refuses loops and directions. It also sorts the edges, so
    # that the order in which the user added them does not matter.
    problem = MaximalMatchingProblem(graph, 0, exact=True)
    position = problem.position
    edges = tuple((position[u], position[v]) for u, v in problem.edges)
    return {"size": len(problem.graph), "edges": edges}


FAMILY = Family(
    name="graph",
    description="Named graphs, and your own graph files.",
    default_source=GivenGraph,
    fixed_options={"source": "graph"},
)
