"""Random regular bipartite graphs with a planted hole and a small second singular value.

Both sides are numbered from 0 to n - 1, and a graph is the list of the neighbours of one
side. The hole is the first k vertices of each side. Its edges are spread evenly over the
other vertices, so that it adds a singular value of about dk / (n - k) and no more.

Every change is a switch: the edges a-b and c-e become a-e and c-b, which keeps all degrees.
"""

from itertools import combinations, product
from operator import sub

from smti.support.chance import Chance

Bipartite = list[set[int]]

# Attempted switches for each edge: enough that no trace of the start remains.
_SWITCHES = 10


def with_hole(n: int, degree: int, hole: int, chance: Chance) -> Bipartite:
    """A random regular graph with a hole of this size, which may be 0.

    >>> graph = with_hole(10, 4, 3, Chance(1))
    >>> {len(neighbours) for neighbours in graph}, min(graph[0] | graph[1] | graph[2])
    ({4}, 3)
    """
    inside, outside = dict.fromkeys(range(hole), degree), range(hole, n)
    to_hole = {v: (degree * hole + v - hole) // (n - hole) for v in outside}
    rest = {v: degree - to_hole[v] for v in outside}
    graph: Bipartite = [set() for _ in range(n)]
    for left, right in (inside, to_hole), (to_hole, inside), (rest, rest):
        for a, b in _random_edges(left, right, chance):
            graph[a].add(b)
    return graph


def flatten(graph: Bipartite, hole: int, chance: Chance) -> None:
    """Make the best switch between each two vertices of a side, for fewer cycles of length 4.

    Up to constants, their number is the sum of the fourth powers of the singular values,
    so lowering it pulls the largest ones down. The hole and its even spread stay.
    """
    n = len(graph)
    others: Bipartite = [{a for a in range(n) if b in graph[a]} for b in range(n)]
    masks = [sum(1 << a for a in neighbours) for neighbours in others]
    common = [[len(u & v) for v in graph] for u in graph]
    pairs = [*combinations(range(hole), 2), *combinations(range(hole, n), 2)]
    for a, c in chance.shuffled(pairs):
        lead = list(map(sub, common[a], common[c]))
        lead[a] = lead[c] = 0
        ours, theirs = graph[a] - graph[c], graph[c] - graph[a]
        weight = {b: sum(map(lead.__getitem__, others[b])) for b in ours | theirs}
        change, b, e = min(
            (
                (weight[e] - weight[b] + (masks[b] ^ masks[e]).bit_count() - 2, b, e)
                for b in ours
                for e in theirs
                if weight[e] <= weight[b] and (b < hole) == (e < hole)
            ),
            default=(1, 0, 0),
        )
        # A switch that changes nothing may open the way to one that does.
        if change <= 0:
            for v in a, c:
                graph[v] ^= {b, e}
            for v in b, e:
                others[v] ^= {a, c}
                masks[v] ^= 1 << a | 1 << c
            for v, x in product((a, c), others[b] ^ others[e]):
                common[v][x] = common[x][v] = len(graph[v] & graph[x])


def matching_outside(graph: Bipartite, hole: int) -> list[tuple[int, int]] | None:
    """A perfect matching of the vertices outside the hole, which is maximal in the graph."""
    partner: dict[int, int] = {}
    for start in range(hole, len(graph)):
        # Each path is the list of pairs that would replace those along it.
        paths, seen = [(start, list[tuple[int, int]]())], set(range(hole))
        for a, path in paths:
            reached = sorted(graph[a] - seen)
            if free := [b for b in reached if b not in partner]:
                partner.update([*path, (free[0], a)])
                break
            seen.update(reached)
            paths += ((partner[b], [*path, (b, a)]) for b in reached)
        else:
            return None
    return sorted((a, b) for b, a in partner.items())


def _random_edges(
    left: dict[int, int], right: dict[int, int], chance: Chance
) -> list[tuple[int, int]]:
    """A simple graph with these degrees: Gale and Ryser's greedy one, mixed by switches."""
    edges, lacking = [], dict(right)
    for a, degree in left.items():
        for b in sorted(lacking, key=lacking.__getitem__, reverse=True)[:degree]:
            edges.append((a, b))
            lacking[b] -= 1
    present = set(edges)
    for _ in range(_SWITCHES * len(edges)):
        i, j = chance.below(len(edges)), chance.below(len(edges))
        (a, b), (c, e) = edges[i], edges[j]
        if (a, e) not in present and (c, b) not in present:
            present ^= {(a, b), (c, e), (a, e), (c, b)}
            edges[i], edges[j] = (a, e), (c, b)
    return edges
