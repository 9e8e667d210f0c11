"""Footnote 4: edge dominating set to minimum maximal matching, both in the subdivision.

The graph and K stay. A maximal matching touches every edge, so it is a dominating set
as it is; that is the backward map.

Forward: from a dominating set D, first pick a maximal matching M among the edges of D,
and then add edges of the whole graph until it is maximal there. An added edge touches
D, so one of its ends is an end of an edge of D and free in M. That edge of D is not in
M, and its other end is matched in M, so no other added edge is charged to it. The
result is therefore no larger than D.
"""

from collections.abc import Hashable

from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Size
from smti.problems.graphs.edge_domination import EdgeDominationProblem
from smti.problems.graphs.maximal_matching import Halves, MaximalMatchingProblem


class FromEdgeDomination(Reduction[EdgeDominationProblem]):
    name = "from-edge-domination"
    theorem = "footnote 4"
    claim = (
        "An edge dominating set of size at most K exists iff "
        "a maximal matching of size at most K does."
    )
    accepts = ("edge-domination",)
    produces = "minimum-maximal"

    def size(self, source: EdgeDominationProblem) -> Size:
        return source.dimensions

    def build(self, source: EdgeDominationProblem, order: Order) -> Construction:
        def forward(dominating: Halves) -> Halves:
            # The half (u, v) joins the vertex u to the edge uv. We say that u points to v.
            points_to: dict[Hashable, Hashable] = {}
            for u, v in *source.ordered(dominating), *source.parts():
                if u not in points_to and points_to.get(v) != u:
                    points_to[u] = v
            return frozenset(points_to.items())

        target = MaximalMatchingProblem(source.graph, source.k, exact=False)
        return Construction(target, forward, frozenset)
