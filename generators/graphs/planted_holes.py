"""Random regular bipartite graphs with a planted hole and a small second singular value.

A *hole* of size k is k vertices of each side with no edge between them. Here both sides are
numbered from 0 to n - 1, and the hole is the first k vertices of each. Its edges are spread evenly
over the other vertices, so that at degree d it adds a singular value of about dk / (n - k) and no
more.

A *switch* replaces the edges a-b and c-e by a-e and c-b, which keeps all degrees. Throughout, a and
c are left vertices, and b and e are right ones.
"""

from itertools import combinations
from operator import sub

from generators.graphs.random_graphs import Edge
from smti.support.chance import Chance

#: For each left vertex, the set of its neighbours on the right.
Bipartite = list[set[int]]

# This many random switches are attempted for each edge, so that no trace of the start remains.
_SWITCHES_PER_EDGE = 10


def with_hole(n: int, degree: int, hole: int, chance: Chance) -> Bipartite:
    """A random regular graph with a hole of this size, which may be 0.

    >>> graph = with_hole(10, 4, 3, Chance(1))
    >>> {len(neighbours) for neighbours in graph}, min(graph[0] | graph[1] | graph[2])
    ({4}, 3)
    """
    # These give the degrees of either side in three subgraphs, which are drawn one by one.
    outside = range(hole, n)
    from_hole = dict.fromkeys(range(hole), degree)
    # The numbers of edges into the hole add up to degree * hole, and differ by at most 1.
    into_hole = {v: (degree * hole + v - hole) // len(outside) for v in outside}
    among_outside = {v: degree - into_hole[v] for v in outside}

    edges = _random_edges(from_hole, into_hole, chance)
    edges += _random_edges(into_hole, from_hole, chance)
    edges += _random_edges(among_outside, among_outside, chance)
    graph: Bipartite = [set() for _ in range(n)]
    for a, b in edges:
        graph[a].add(b)
    return graph


def reduce_four_cycles(graph: Bipartite, hole: int, chance: Chance) -> None:
    """Go once through the pairs of left vertices, making the switch that removes most 4-cycles.

    Up to constants, the number of 4-cycles is the sum of the fourth powers of the singular values,
    so lowering it pulls the largest ones down. The two vertices of each side of a switch are both
    inside the hole or both outside, so the hole and the even spread of its edges stay.
    """
    cycles = _FourCycles(graph, hole)
    pairs = [*combinations(range(hole), 2), *combinations(range(hole, len(graph)), 2)]
    for a, c in chance.shuffled(pairs):
        best = cycles.best_switch(a, c)
        if best is None:
            continue
        change, b, e = best
        # A switch that removes no cycle is made too, as it may open the way to one that does.
        if change <= 0:
            cycles.switch(a, b, c, e)


class _FourCycles:
    """A graph with tables that tell quickly how a switch would change its number of 4-cycles."""

    def __init__(self, graph: Bipartite, hole: int) -> None:
        self._graph = graph
        self._hole = hole
        # The neighbours of each right vertex are kept both as a set and as the bits of a number.
        self._left_of: list[set[int]] = [set() for _ in graph]
        for a, neighbours in enumerate(graph):
            for b in neighbours:
                self._left_of[b].add(a)
        self._left_bits = [sum(1 << a for a in neighbours) for neighbours in self._left_of]
        # Two left vertices with t common neighbours lie on t(t - 1) / 2 cycles together.
        self._common = [[len(one & other) for other in graph] for one in graph]

    def best_switch(self, a: int, c: int) -> tuple[int, int, int] | None:
        """The least change in the number of cycles from a switch of a-b and c-e, with b and e.

        Take another left vertex x, and let surplus[x] be how many more neighbours it shares with a
        than with c. If x is adjacent to e and not to b, the switch adds 1 + surplus[x] cycles
        through x. If x is adjacent to b and not to e, it adds 1 - surplus[x].
        """
        hole = self._hole
        left_bits = self._left_bits
        surplus = list(map(sub, self._common[a], self._common[c]))
        surplus[a] = surplus[c] = 0
        only_of_a = self._graph[a] - self._graph[c]
        only_of_c = self._graph[c] - self._graph[a]
        surplus_at = {
            v: sum(map(surplus.__getitem__, self._left_of[v])) for v in only_of_a | only_of_c
        }

        switches = []
        for b in only_of_a:
            for e in only_of_c:
                # A switch that fails the first test is sure to add cycles.
                if surplus_at[e] <= surplus_at[b] and (b < hole) == (e < hole):
                    # This counts the x that are adjacent to just one of b and e, without a and c.
                    affected = (left_bits[b] ^ left_bits[e]).bit_count() - 2
                    switches.append((affected + surplus_at[e] - surplus_at[b], b, e))
        return min(switches, default=None)

    def switch(self, a: int, b: int, c: int, e: int) -> None:
        graph = self._graph
        for left in a, c:
            graph[left] ^= {b, e}
        for right in b, e:
            self._left_of[right] ^= {a, c}
            self._left_bits[right] ^= (1 << a) | (1 << c)
        affected = self._left_of[b] ^ self._left_of[e]
        for left in a, c:
            for x in affected:
                self._common[left][x] = self._common[x][left] = len(graph[left] & graph[x])


def matching_outside(graph: Bipartite, hole: int) -> list[Edge] | None:
    """A perfect matching of the vertices outside the hole, or None if there is none.

    Only the hole stays free, so the matching is maximal in the whole graph. It is not left to
    networkx, whose choice among the matchings may change with its version.
    """
    left_partner: dict[int, int] = {}
    for start in range(hole, len(graph)):
        new_pairs = _augmenting_path(graph, hole, left_partner, start)
        if new_pairs is None:
            return None
        for a, b in new_pairs:
            left_partner[b] = a
    return sorted((a, b) for b, a in left_partner.items())


def _augmenting_path(
    graph: Bipartite, hole: int, left_partner: dict[int, int], start: int
) -> list[Edge] | None:
    """The pairs to marry so that the free left vertex ``start`` is matched too, if that can be."""
    # The breadth-first search holds left vertices, each with the new pairs that would set it free.
    queue: list[tuple[int, list[Edge]]] = [(start, [])]
    seen = set(range(hole))
    for a, new_pairs in queue:
        reached = sorted(graph[a] - seen)
        for b in reached:
            if b not in left_partner:
                return [*new_pairs, (a, b)]
            queue.append((left_partner[b], [*new_pairs, (a, b)]))
        seen.update(reached)
    return None


def _random_edges(
    left_degrees: dict[int, int], right_degrees: dict[int, int], chance: Chance
) -> list[Edge]:
    """A simple graph with these degrees: Gale and Ryser's greedy one, mixed by random switches."""
    edges = []
    lacking = dict(right_degrees)
    for a, degree in left_degrees.items():
        most_lacking_first = sorted(lacking, key=lacking.__getitem__, reverse=True)
        for b in most_lacking_first[:degree]:
            edges.append((a, b))
            lacking[b] -= 1

    present = set(edges)
    for _ in range(_SWITCHES_PER_EDGE * len(edges)):
        i = chance.below(len(edges))
        j = chance.below(len(edges))
        a, b = edges[i]
        c, e = edges[j]
        if (a, e) not in present and (c, b) not in present:
            present ^= {(a, b), (c, e), (a, e), (c, b)}
            edges[i] = a, e
            edges[j] = c, b
    return edges
