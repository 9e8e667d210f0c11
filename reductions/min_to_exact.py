"""From "at most K" to "exactly K" (the remark before Lemma 2.1).

Augmenting a maximal matching frees nobody, so it stays maximal. The sizes of
the maximal matchings therefore form an interval that ends at the size of a
maximum matching, and K can be cut down to that size.
"""

from collections.abc import Hashable

import networkx as nx

from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Size
from smti.problems.graphs.maximal_matching import Halves, MaximalMatchingProblem


class MinToExact(Reduction[MaximalMatchingProblem]):
    name = "min-to-exact"
    theorem = "before Lemma 2.1"
    claim = "A maximal matching of size at most K exists iff one of size min(K, maximum) does."
    accepts = ("minimum-maximal",)
    produces = "exact-maximal"

    def size(self, source: MaximalMatchingProblem) -> Size:
        return source.dimensions

    def build(self, source: MaximalMatchingProblem, order: Order) -> Construction:
        graph = source.graph
        # A tree can match all its edges, and any other component all its vertices.
        maximum = sum(
            min(len(component), sum(len(graph[v]) for v in component) // 2)
            for component in nx.connected_components(graph)
        )
        k = min(source.k, maximum)

        def forward(halves: Halves) -> Halves:
            # The half (u, v) joins the vertex u to the edge uv. We say that u points to v.
            points_to = dict(halves)
            stuck: set[Hashable] = set()
            for vertex in graph:
                if len(points_to) < k and vertex not in points_to:
                    _augment(source, points_to, vertex, stuck)
            return frozenset(points_to.items())

        return Construction(MaximalMatchingProblem(graph, k, exact=True), forward, frozenset)


def _augment(
    source: MaximalMatchingProblem,
    points_to: dict[Hashable, Hashable],
    start: Hashable,
    stuck: set[Hashable],
) -> None:
    """Match ``start`` by turning round a path of halves that leads to a free edge.

    If there is none, the vertices that were reached join ``stuck``, which later searches avoid.
    """
    parent = {start: start}
    queue = [start]
    for u in queue:
        for v in source.graph[u]:
            if points_to.get(u) == v or v in stuck:
                continue
            if points_to.get(v) != u:
                while u != start:
                    points_to[u] = v
                    u, v = parent[u], u
                points_to[start] = v
                return
            parent[v] = u
            queue.append(v)
    stuck.update(queue)
