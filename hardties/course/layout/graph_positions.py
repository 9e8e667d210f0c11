"""Positions for a graph or its subdivision, chosen so that nothing covers a label."""

import cmath
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, count, product
from statistics import fmean
from typing import Any, NamedTuple

import networkx as nx

# Points are complex numbers. Nodes are vertices 0, 1, ... and, if subdivided, edges (u, v).
Points = dict[Any, complex]

#: The least distance between two nodes, and between a node and a line that is not its own.
NODE_GAP, LINE_GAP = 62, 25
_MARGIN, _ROW_WIDTH = 27, 460


class Layout(NamedTuple):
    points: Points
    width: float
    height: float


@lru_cache(maxsize=32)
def layout(vertex_count: int, edges: tuple[tuple[int, int], ...], subdivided: bool) -> Layout:
    """Each component in its most compact clear drawing, packed in rows."""
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(range(vertex_count))
    graph.add_edges_from(edges)
    components = [_component(c, edges, subdivided) for c in nx.connected_components(graph)]
    limit = max([_ROW_WIDTH, *(component.width for component in components)])
    points: Points = {}
    x = top = width = height = 0.0
    for component in components:
        if x + component.width > limit:
            x, top = 0, height
        points |= {node: z + complex(x, top) for node, z in component.points.items()}
        x += component.width + NODE_GAP - 2 * _MARGIN
        width = max(width, x)
        height = max(height, top + component.height + NODE_GAP - 2 * _MARGIN)
    return Layout(points, width, height)


def in_two_rows(rows: Sequence[Sequence[int]]) -> Layout:
    """A bipartite graph, tall enough that its most slanted edge passes no vertex closely."""
    height = max(1.8, 0.5 * max(map(len, rows)))
    points: Points = {
        vertex: 1.25 * NODE_GAP * complex(i - len(row) / 2, level * height)
        for level, row in enumerate(rows)
        for i, vertex in enumerate(row)
    }
    return _framed(points) if points else Layout({}, 0, 0)


def _component(
    vertices: set[int], all_edges: Sequence[tuple[int, int]], subdivided: bool
) -> Layout:
    edges = [edge for edge in all_edges if edge[0] in vertices]
    if not edges:
        return _framed(dict.fromkeys(vertices, 0j))
    lines: list[tuple[Any, Any]] = [(e, end) for e in edges for end in e] if subdivided else edges
    best, least = None, 0.0
    for points in _candidates(sorted(vertices), edges, lines, subdivided):
        # A small graph gets room to spare.
        scale = (1.35 if len(all_edges) <= 6 else 1) / max(_clearance(points, lines), 1e-9)
        drawing = _framed({node: z * scale for node, z in points.items()})
        lengths = [abs(points[a] - points[b]) for a, b in lines]
        mess = 0.08 * _crossings(points, lines)
        if not subdivided:
            # There is room to spare, so short edges matter more than a compact drawing.
            mess = 5 * mess + max(lengths) / fmean(lengths) - 1
        cost = abs(complex(drawing.width, 2 * drawing.height)) * (1 + mess)
        # The earlier candidates are the more regular ones, and win a close call.
        if best is None or cost < 0.9 * least:
            best, least = drawing, cost
    assert best is not None
    return best


def _candidates(
    vertices: list[int],
    edges: list[tuple[int, int]],
    lines: list[tuple[Any, Any]],
    subdivided: bool,
) -> Iterator[Points]:
    graph: nx.Graph[Any] = nx.Graph()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(edges)
    middles = edges if subdivided else []
    if len(vertices) == 2:
        yield {vertices[0]: 0, vertices[1]: 2} | dict.fromkeys(middles, 1)
        return
    for order in vertices, list(nx.dfs_preorder_nodes(graph)):
        yield _with_edges(_ring(order), middles)
    if nx.is_tree(graph):
        yield _with_edges(_layered(graph), middles)
    hub = max(vertices, key=lambda vertex: len(graph[vertex]))
    rim = list(nx.dfs_preorder_nodes(nx.restricted_view(graph, [hub], [])))
    yield _with_edges(_ring(rim) | {hub: 0j}, middles)
    for seed, flatness in product(range(3), (1, 0.55)):
        yield (straight := _with_edges(_sprung(graph, seed, flatness), middles))
        yield _relaxed(straight, lines)
    if subdivided:
        # Two rows are never pretty, but always clear.
        yield {v: i * len(edges) / len(vertices) for i, v in enumerate(vertices)} | {
            edge: complex(i, len(edges) / 2) for i, edge in enumerate(edges)
        }


def _ring(order: Sequence[int]) -> Points:
    turn = 2j * cmath.pi / len(order)
    return {vertex: -1j * cmath.exp(-turn * i) for i, vertex in enumerate(order)}


def _layered(tree: "nx.Graph[int]") -> Points:
    """From left to right, starting at one end, with a row for each leaf."""
    rooted = nx.dfs_tree(tree, root := nx.periphery(tree)[0])
    depth, rows = nx.shortest_path_length(rooted, root), count()
    row: dict[int, float] = {}
    for vertex in nx.dfs_postorder_nodes(rooted, root):
        row[vertex] = (
            fmean(row[child] for child in rooted[vertex]) if rooted[vertex] else next(rows)
        )
    return {vertex: complex(depth[vertex], 1.2 * row[vertex]) for vertex in tree}


def _sprung(graph: "nx.Graph[Any]", seed: int, flatness: float) -> Points:
    """A spring layout with its long axis level, and its height scaled by ``flatness``."""
    found = nx.spring_layout(graph, seed=seed, iterations=150)
    points = {node: complex(x, y) for node, (x, y) in found.items()}
    turn = cmath.exp(-0.5j * cmath.phase(sum(z * z for z in points.values())))
    return {n: complex((z * turn).real, (z * turn).imag * flatness) for n, z in points.items()}


def _relaxed(points: Points, lines: list[tuple[Any, Any]]) -> Points:
    """Push nodes apart and off foreign lines, at a scale that leaves room for it."""
    usual = sum(abs(points[a] - points[b]) for a, b in lines) / len(lines)
    points = {node: z * 1.3 * NODE_GAP / usual for node, z in points.items()}
    for _ in range(25):
        for a, b in combinations(points, 2):
            if 0 < (distance := abs(away := points[a] - points[b])) < NODE_GAP:
                push = away * (NODE_GAP / distance - 1) / 2
                points[a], points[b] = points[a] + push, points[b] - push
        for node, a, b in _foreign(points, lines):
            if (
                0
                < (distance := abs(away := _offset(points[node], points[a], points[b])))
                < LINE_GAP
            ):
                push = away * (LINE_GAP / distance - 1) / 2
                for moved, share in (node, 1), (a, -1), (b, -1):
                    points[moved] += share * push
    return points


def _with_edges(points: Points, edges: list[tuple[int, int]]) -> Points:
    """Put each edge's node midway, or slide it along the edge away from what crosses there."""
    for u, v in edges:
        others = [(points[a], points[b]) for a, b in edges if (a, b) != (u, v)]

        def room(z: complex, others: list[tuple[complex, complex]] = others) -> float:
            nodes = (abs(z - other) / NODE_GAP for other in points.values())
            return min(*nodes, *(abs(_offset(z, a, b)) / LINE_GAP for a, b in others)) + 1e-12

        middle, *aside = (
            points[u] + t * (points[v] - points[u]) for t in (0.5, 0.35, 0.65, 0.25, 0.75)
        )
        points[u, v] = max([middle, *aside], key=lambda z: room(z) * (1.3 if z == middle else 1))
    return points


def _clearance(points: Points, lines: Sequence[tuple[Any, Any]]) -> float:
    """The tightest distance, as a share of what it has to be."""
    nodes = (abs(a - b) / NODE_GAP for a, b in combinations(points.values(), 2))
    offsets = (_offset(points[n], points[a], points[b]) for n, a, b in _foreign(points, lines))
    return min([*nodes, *(abs(offset) / LINE_GAP for offset in offsets)])


def _foreign(points: Points, lines: Sequence[tuple[Any, Any]]) -> Iterator[tuple[Any, Any, Any]]:
    return ((node, a, b) for a, b in lines for node in points if node not in (a, b))


def _offset(z: complex, a: complex, b: complex) -> complex:
    """From the nearest point of the line ab to z."""
    along = min(1, max(0, ((z - a) / (b - a)).real)) if a != b else 0
    return z - a - along * (b - a)


def _crossings(points: Points, lines: Sequence[tuple[Any, Any]]) -> int:
    def splits(line: tuple[Any, Any], other: tuple[Any, Any]) -> bool:
        a, b = points[line[0]], points[line[1]]
        first, second = (((points[end] - a) * (b - a).conjugate()).imag for end in other)
        return first * second < -1e-12

    return sum(splits(one, other) and splits(other, one) for one, other in combinations(lines, 2))


def _framed(points: Points) -> Layout:
    xs, ys = [z.real for z in points.values()], [z.imag for z in points.values()]
    corner = complex(min(xs) - _MARGIN, min(ys) - _MARGIN)
    moved = {node: z - corner for node, z in points.items()}
    return Layout(moved, max(xs) - min(xs) + 2 * _MARGIN, max(ys) - min(ys) + 2 * _MARGIN)
