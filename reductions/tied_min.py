"""Minimum maximal matching in a bipartite graph to a small stable matching.

The vertices of one side are the men, those of the other the women, and everybody
ties all their neighbours N:

    a: (N(a))        b: (N(b))

Nobody prefers one partner to another, so a pair blocks just if both are single.
That is an edge which could be added to the matching. The stable matchings are
therefore the maximal matchings, and both maps only rename.
"""

from collections.abc import Iterable

from reductions.base.from_bipartite import TwoSides
from reductions.base.people import Cast
from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Instance, Size
from smti.problems.bipartite.problems import BipartiteMinimumMaximalProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction


class TiedMin(Reduction[BipartiteMinimumMaximalProblem]):
    name = "tied-min"
    theorem = "not in the paper"
    claim = (
        "A bipartite graph has a maximal matching of size at most K iff "
        "a stable matching of size at most K exists."
    )
    accepts = ("bipartite-minimum-maximal",)
    produces = "min"

    def promises(self, source: BipartiteMinimumMaximalProblem) -> Iterable[Restriction]:
        first, second = map(len, source.sides)
        if first == second:
            return [Restriction.TIES_AT_TAILS, Restriction.EQUAL_SIDES]
        return [Restriction.TIES_AT_TAILS]

    def size(self, source: BipartiteMinimumMaximalProblem) -> Size:
        first, second = map(len, source.sides)
        return Size(first, second, source.graph.number_of_edges())

    def build(self, source: BipartiteMinimumMaximalProblem, order: Order) -> Construction:
        cast = Cast()
        people = TwoSides(source, cast)
        men = {a: [people.N[a]] for a in people.A}
        women = {b: [people.N[b]] for b in people.B}
        target = StableMatchingProblem(Instance(men, women), "min", bound=source.k)
        return Construction(target, people.pairs, people.edges, cast=cast)
