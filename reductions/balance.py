"""Equal sides by padding (inside the proof of Lemma 2.1).

U is the set of the graph's edges, and W that of its vertices. They are the two sides of
its subdivision. If |U| = |W| + r, add r paths b_i - a_i - c_i. Each is the subdivision
of one new edge b_i c_i, and every maximal matching takes exactly one of its halves.
"""

from collections import Counter
from collections.abc import Iterable

from reductions.base.people import Cast, Part, Role
from reductions.base.reduction import Construction, Order, Outline, Reduction
from smti.instance import Size
from smti.problems.graphs.maximal_matching import Halves, MaximalMatchingProblem
from smti.restrictions import Restriction


class Balance(Reduction[MaximalMatchingProblem]):
    name = "balance"
    theorem = "proof of Lemma 2.1"
    claim = "Adding r separate edges turns maximal matchings of size K into those of size K + r."
    accepts = ("exact-maximal", "minimum-maximal")

    def promises(self, source: MaximalMatchingProblem) -> Iterable[Restriction]:
        return [Restriction.EQUAL_SIDES] if len(source.edges) >= len(source.graph) else []

    def size(self, source: MaximalMatchingProblem) -> Size:
        u, w, halves = source.dimensions
        r = max(u - w, 0)
        return Size(u + r, w + 2 * r, halves + 2 * r)

    def outline(self, source: Outline) -> Outline:
        size = super().outline(source).dimensions
        r = size.men - source.dimensions.men
        return Outline(size, source.k + r, Counter(source.list_shapes) + Counter({(1,): 2 * r}))

    def build(self, source: MaximalMatchingProblem, order: Order) -> Construction:
        r = len(source.edges) - len(source.graph)
        numbers = range(1, r + 1)
        taken = set(map(str, source.graph))
        # The new letters gain stars until no name clashes with a vertex of the source.
        mark = ""
        while any(f"{letter}{mark}{i}" in taken for letter in "bc" for i in numbers):
            mark += "*"
        padding = [(f"b{mark}{i}", f"c{mark}{i}") for i in numbers]

        cast = Cast()
        for i, (b, c) in enumerate(padding, 1):
            cast.roles[Part("edge", (b, c))] = Role("a" + mark, (i,), None, None)
            cast.roles[Part("vertex", b)] = Role("b" + mark, (i,), None, None)
            cast.roles[Part("vertex", c)] = Role("c" + mark, (i,), None, None)
        graph = source.graph.copy()
        graph.add_edges_from(padding)

        def forward(halves: Halves) -> Halves:
            return halves.union(padding)

        def backward(halves: Halves) -> Halves:
            return frozenset((u, v) for u, v in halves if u in source.graph)

        target = MaximalMatchingProblem(graph, source.k + len(padding), exact=source.exact)
        return Construction(target, forward, backward, cast=cast)
