"""Graphs that can be asked for by name."""

import re
from collections.abc import Callable

import networkx as nx

from hardties.readers.graphs.draft import Graph
from hardties.readers.text.document import MOST_DECLARED
from smti.errors import InputError

SINGLE: dict[str, Callable[[], Graph]] = {
    "bull": nx.bull_graph,
    "chvatal": nx.chvatal_graph,
    "claw": lambda: nx.star_graph(3),
    "cube": nx.cubical_graph,
    "desargues": nx.desargues_graph,
    "diamond": nx.diamond_graph,
    "dodecahedron": nx.dodecahedral_graph,
    "edge": lambda: nx.path_graph(2),
    "frucht": nx.frucht_graph,
    "heawood": nx.heawood_graph,
    "house": nx.house_graph,
    "icosahedron": nx.icosahedral_graph,
    "moebius-kantor": nx.moebius_kantor_graph,
    "octahedron": nx.octahedral_graph,
    "pappus": nx.pappus_graph,
    "petersen": nx.petersen_graph,
    "prism": lambda: nx.circular_ladder_graph(3),
    "square": lambda: nx.cycle_graph(4),
    "tetrahedron": nx.tetrahedral_graph,
    "triangle": lambda: nx.cycle_graph(3),
    "tutte": nx.tutte_graph,
}
# The builder, the least number that it takes, and the number of edges.
_FAMILIES: dict[str, tuple[Callable[[int], Graph], int, Callable[[int], int]]] = {
    "complete": (nx.complete_graph, 1, lambda n: n * (n - 1) // 2),
    "cycle": (nx.cycle_graph, 3, lambda n: n),
    "path": (nx.path_graph, 1, lambda n: n - 1),
    "prism": (nx.circular_ladder_graph, 3, lambda n: 3 * n),
    "star": (nx.star_graph, 1, lambda n: n),
    "wheel": (nx.wheel_graph, 4, lambda n: 2 * n - 2),
}
_LETTERS = {"k": "complete", "c": "cycle", "p": "path"}
_MEMBER = re.compile(r"([a-z]+)[-_:]?([0-9]{1,18})(?:[,_x]([0-9]{1,18}))?")


def named_graph(name: str) -> Graph | None:
    """The graph with a name such as ``petersen``, ``K4``, ``K3,3`` or ``cycle7``, if any."""
    name = name.lower()
    if name in SINGLE:
        return SINGLE[name]()
    found = _MEMBER.fullmatch(name)
    if not found or (family := _LETTERS.get(found[1], found[1])) not in _FAMILIES:
        return None
    if name == "k33":
        raise InputError("k33 could be two graphs: write k3,3 or complete33")
    n = int(found[2])
    if found[3] is None:
        build, least, edges = _FAMILIES[family]
        _require_size(name, n, least, edges(n))
        return build(n)
    if family != "complete":
        return None
    _require_size(name, min(n, int(found[3])), 1, n * int(found[3]))
    bipartite: Graph = nx.complete_bipartite_graph(n, int(found[3]))
    return bipartite


def _require_size(name: str, number: int, least: int, edges: int) -> None:
    if number < least:
        raise InputError(f"there is no graph {name}: the family starts at {least}")
    if edges > MOST_DECLARED:
        raise InputError(f"{name} has {edges:,} edges, past the limit of {MOST_DECLARED:,}")
