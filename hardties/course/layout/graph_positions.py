"""Positions for a graph or its subdivision, chosen so that nothing covers a label.

A *node* is something that is drawn with a label: a vertex 0, 1, ..., or in a subdivision also an
edge (u, v). A *line* joins two nodes. A point is a complex number, in pixels, with y downwards.

For each component we try several standard drawings, scale each until its nodes are clear of each
other and of the lines, and keep the one that is then the smallest and tidiest.
"""

import cmath
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, count, product
from statistics import fmean
from typing import Any, NamedTuple

import networkx as nx

#: The point of each node.
Points = dict[Any, complex]
_Edge = tuple[int, int]
_Line = tuple[Any, Any]

# The least distance between two nodes, and between a node and a line that does not end at it.
_NODE_GAP = 62
_LINE_GAP = 25
# The space around the centres of the outermost nodes.
_MARGIN = 27
# Components stand side by side up to this width, and then start a new row.
_ROW_WIDTH = 460
# A graph with at most so many edges is drawn larger than it has to be, by this factor.
_FEW_EDGES = 6
_SMALL_GRAPH_SCALE = 1.35
# Each crossing makes a drawing count as larger by this share.
_CROSSING_PENALTY = 0.08
# The drawings are tried from the most regular, and a later one must cost less than this share.
_CLEAR_IMPROVEMENT = 0.9
_SPRING_SEEDS = range(3)
# A page has more width than height to spare, so each spring layout is also tried flattened.
_HEIGHT_SCALES = (1, 0.55)
_RELAXATION_ROUNDS = 25
# The node of an edge stands at its middle, unless one of these other places along the edge is
# clearer by this factor.
_OFF_CENTRE_PLACES = (0.35, 0.65, 0.25, 0.75)
_PREFERENCE_FOR_MIDDLE = 1.3


class Placement(NamedTuple):
    """Points that lie within a rectangle whose upper left corner is 0."""

    points: Points
    width: float
    height: float


@lru_cache(maxsize=32)
def place_graph(vertex_count: int, edges: tuple[_Edge, ...], is_subdivided: bool) -> Placement:
    """The best drawing of each component, packed in rows."""
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(range(vertex_count))
    graph.add_edges_from(edges)
    components = [
        _place_component(vertices, edges, is_subdivided)
        for vertices in nx.connected_components(graph)
    ]
    row_width = max([_ROW_WIDTH, *(component.width for component in components)])
    points: Points = {}
    left = top = width = height = 0.0
    for component in components:
        if left + component.width > row_width:
            left = 0
            top = height
        for node, point in component.points.items():
            points[node] = point + complex(left, top)
        # The margins of two neighbouring components count towards the gap between them.
        left += component.width + _NODE_GAP - 2 * _MARGIN
        width = max(width, left)
        height = max(height, top + component.height + _NODE_GAP - 2 * _MARGIN)
    return Placement(points, width, height)


def place_in_two_rows(upper: Sequence[int], lower: Sequence[int]) -> Placement:
    """The two sides of a bipartite graph, each centred in its row."""
    if not upper and not lower:
        return Placement({}, 0, 0)
    spacing = 1.25 * _NODE_GAP
    # Longer rows stand further apart, so that the most slanted edge passes no vertex closely.
    row_distance = max(1.8, 0.5 * max(len(upper), len(lower)))
    points: Points = {}
    for level, row in enumerate([upper, lower]):
        for i, vertex in enumerate(row):
            points[vertex] = spacing * complex(i - len(row) / 2, level * row_distance)
    return _framed(points)


def _place_component(
    vertices: set[int], all_edges: Sequence[_Edge], is_subdivided: bool
) -> Placement:
    edges = [edge for edge in all_edges if edge[0] in vertices]
    if not edges:
        return _framed(dict.fromkeys(vertices, 0j))
    lines: list[_Line] = list(edges)
    if is_subdivided:
        lines = [(edge, end) for edge in edges for end in edge]
    enlargement = _SMALL_GRAPH_SCALE if len(all_edges) <= _FEW_EDGES else 1
    best = None
    best_cost = 0.0
    for points in _candidate_drawings(sorted(vertices), edges, lines, is_subdivided):
        # The clearance is 0 if a node lies on a line. Such a drawing becomes huge, and so loses.
        scale = enlargement / max(_clearance(points, lines), 1e-9)
        placement = _framed({node: point * scale for node, point in points.items()})
        # This is the length of the diagonal, with height counted twice as dear as width.
        size = abs(complex(placement.width, 2 * placement.height))
        cost = size * (1 + _untidiness(points, lines, is_subdivided))
        if best is None or cost < _CLEAR_IMPROVEMENT * best_cost:
            best = placement
            best_cost = cost
    assert best is not None
    return best


def _untidiness(points: Points, lines: Sequence[_Line], is_subdivided: bool) -> float:
    """The share by which a drawing counts as larger than it is."""
    crossing_penalty = _CROSSING_PENALTY * _count_crossings(points, lines)
    if is_subdivided:
        return crossing_penalty
    # Without nodes on its edges a drawing is small anyway, so few crossings and edges of like
    # length matter more than its size.
    lengths = [abs(points[a] - points[b]) for a, b in lines]
    return 5 * crossing_penalty + max(lengths) / fmean(lengths) - 1


def _candidate_drawings(
    vertices: list[int], edges: list[_Edge], lines: list[_Line], is_subdivided: bool
) -> Iterator[Points]:
    """Drawings of a connected graph, at any scale, with the most regular ones first."""
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(edges)
    edge_nodes = edges if is_subdivided else []
    if len(vertices) == 2:
        yield {vertices[0]: 0, vertices[1]: 2} | dict.fromkeys(edge_nodes, 1)
        return
    yield _with_edge_nodes(_on_a_circle(vertices), edge_nodes)
    yield _with_edge_nodes(_on_a_circle(list(nx.dfs_preorder_nodes(graph))), edge_nodes)
    if nx.is_tree(graph):
        yield _with_edge_nodes(_as_a_tree(graph), edge_nodes)
    yield _with_edge_nodes(_as_a_wheel(graph), edge_nodes)
    for seed, height_scale in product(_SPRING_SEEDS, _HEIGHT_SCALES):
        points = _with_edge_nodes(_by_springs(graph, seed, height_scale), edge_nodes)
        yield points
        yield _pushed_apart(points, lines)
    if is_subdivided:
        # A row of vertices above a row of edges is never pretty, but no line meets a third node.
        upper: Points = {v: i * len(edges) / len(vertices) for i, v in enumerate(vertices)}
        lower: Points = {edge: complex(i, len(edges) / 2) for i, edge in enumerate(edges)}
        yield upper | lower


def _on_a_circle(vertices: Sequence[int]) -> Points:
    """In the given order, from the top."""
    turn = 2j * cmath.pi / len(vertices)
    return {vertex: -1j * cmath.exp(-turn * i) for i, vertex in enumerate(vertices)}


def _as_a_wheel(graph: "nx.Graph[int]") -> Points:
    """A vertex of the highest degree in the middle, and the others on a circle around it."""
    hub = max(graph, key=lambda vertex: len(graph[vertex]))
    rim = nx.dfs_preorder_nodes(nx.restricted_view(graph, [hub], []))
    return _on_a_circle(list(rim)) | {hub: 0j}


def _as_a_tree(tree: "nx.Graph[int]") -> Points:
    """From left to right, starting at one end of a longest path, with a row for each leaf."""
    root = nx.periphery(tree)[0]
    rooted = nx.dfs_tree(tree, root)
    depth = nx.shortest_path_length(rooted, root)
    free_rows = count()
    row: dict[int, float] = {}
    for vertex in nx.dfs_postorder_nodes(rooted, root):
        children = rooted[vertex]
        row[vertex] = fmean(row[child] for child in children) if children else next(free_rows)
    return {vertex: complex(depth[vertex], 1.2 * row[vertex]) for vertex in tree}


def _by_springs(graph: "nx.Graph[int]", seed: int, height_scale: float) -> Points:
    """A spring layout, turned so that its long axis is level."""
    positions = nx.spring_layout(graph, seed=seed, iterations=150)
    points = {vertex: complex(x, y) for vertex, (x, y) in positions.items()}
    # Squaring doubles each angle, so the points at both ends of the long axis add up.
    twice_the_tilt = cmath.phase(sum(point * point for point in points.values()))
    turn = cmath.exp(-0.5j * twice_the_tilt)
    level = {vertex: point * turn for vertex, point in points.items()}
    return {vertex: complex(z.real, z.imag * height_scale) for vertex, z in level.items()}


def _pushed_apart(points: Points, lines: list[_Line]) -> Points:
    """A copy in which nodes have been pushed away from each other and from other nodes' lines."""
    # At this scale an average line is a little longer than it has to be, so nodes can move.
    mean_length = sum(abs(points[a] - points[b]) for a, b in lines) / len(lines)
    points = {node: point * 1.3 * _NODE_GAP / mean_length for node, point in points.items()}
    for _ in range(_RELAXATION_ROUNDS):
        for a, b in combinations(points, 2):
            offset = points[a] - points[b]
            if 0 < abs(offset) < _NODE_GAP:
                push = offset * (_NODE_GAP / abs(offset) - 1) / 2
                points[a] += push
                points[b] -= push
        for node, a, b in _nodes_and_other_lines(points, lines):
            offset = _offset_from_line(points[node], points[a], points[b])
            if 0 < abs(offset) < _LINE_GAP:
                push = offset * (_LINE_GAP / abs(offset) - 1) / 2
                points[node] += push
                points[a] -= push
                points[b] -= push
    return points


def _with_edge_nodes(vertex_points: Points, edges: list[_Edge]) -> Points:
    """Put each edge's node midway, or slide it along the edge away from what crosses there."""
    points = dict(vertex_points)
    for u, v in edges:
        other_edges = [(points[a], points[b]) for a, b in edges if (a, b) != (u, v)]
        span = points[v] - points[u]
        best = points[u] + 0.5 * span
        best_clearance = _clearance_at(best, points, other_edges) * _PREFERENCE_FOR_MIDDLE
        for share in _OFF_CENTRE_PLACES:
            place = points[u] + share * span
            clearance = _clearance_at(place, points, other_edges)
            if clearance > best_clearance:
                best = place
                best_clearance = clearance
        points[u, v] = best
    return points


def _clearance_at(place: complex, points: Points, lines: list[tuple[complex, complex]]) -> float:
    """The distance from a place to the nearest node or line, as a share of what it has to be."""
    shares = [abs(place - point) / _NODE_GAP for point in points.values()]
    shares += [abs(_offset_from_line(place, a, b)) / _LINE_GAP for a, b in lines]
    # The result is never 0, so that the preference for the middle decides among blocked places.
    return min(shares) + 1e-12


def _clearance(points: Points, lines: Sequence[_Line]) -> float:
    """The tightest distance in a drawing, as a share of what it has to be."""
    shares = [abs(a - b) / _NODE_GAP for a, b in combinations(points.values(), 2)]
    for node, a, b in _nodes_and_other_lines(points, lines):
        offset = _offset_from_line(points[node], points[a], points[b])
        shares.append(abs(offset) / _LINE_GAP)
    return min(shares)


def _nodes_and_other_lines(
    points: Points, lines: Sequence[_Line]
) -> Iterator[tuple[Any, Any, Any]]:
    """Each node, with the two ends of each line that does not end at it."""
    for a, b in lines:
        for node in points:
            if node not in (a, b):
                yield node, a, b


def _offset_from_line(point: complex, a: complex, b: complex) -> complex:
    """The vector to ``point`` from the nearest point of the line between a and b."""
    if a == b:
        return point - a
    projection = ((point - a) / (b - a)).real
    share = min(1, max(0, projection))
    return point - a - share * (b - a)


def _count_crossings(points: Points, lines: Sequence[_Line]) -> int:
    def separates(line: _Line, other: _Line) -> bool:
        """Whether the ends of ``other`` lie strictly on different sides of ``line``."""
        a, b = (points[end] for end in line)
        # The sign of each cross product tells the side.
        first, second = (((points[end] - a) * (b - a).conjugate()).imag for end in other)
        return first * second < -1e-12

    pairs = combinations(lines, 2)
    return sum(separates(one, other) and separates(other, one) for one, other in pairs)


def _framed(points: Points) -> Placement:
    """The points, moved into the smallest rectangle that leaves a margin around them."""
    xs = [point.real for point in points.values()]
    ys = [point.imag for point in points.values()]
    corner = complex(min(xs) - _MARGIN, min(ys) - _MARGIN)
    return Placement(
        {node: point - corner for node, point in points.items()},
        width=max(xs) - min(xs) + 2 * _MARGIN,
        height=max(ys) - min(ys) + 2 * _MARGIN,
    )
