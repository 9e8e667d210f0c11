"""Graphs that a user can ask for by name, in place of a file.

A name is that of one graph, such as ``petersen``, or that of a series with a number, such as
``cycle7`` or ``C7``. Two numbers, as in ``K3,3``, give a complete bipartite graph.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

import networkx as nx

from hardties.readers.text.document import MOST_DECLARED
from smti.errors import InputError
from smti.problems.graphs.simple_graph import Graph

#: The graphs whose names take no number.
FIXED_GRAPHS: dict[str, Callable[[], Graph]] = {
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


class _Series(NamedTuple):
    """A graph for each number from ``smallest`` on."""

    build: Callable[[int], Graph]
    smallest: int
    #: The number of edges, so that a huge graph is refused before it is built.
    size: Callable[[int], int]


_SERIES = {
    "complete": _Series(nx.complete_graph, 1, lambda n: n * (n - 1) // 2),
    "cycle": _Series(nx.cycle_graph, 3, lambda n: n),
    "path": _Series(nx.path_graph, 1, lambda n: n - 1),
    "prism": _Series(nx.circular_ladder_graph, 3, lambda n: 3 * n),
    "star": _Series(nx.star_graph, 1, lambda n: n),
    "wheel": _Series(nx.wheel_graph, 4, lambda n: 2 * n - 2),
}
_ABBREVIATIONS = {"k": "complete", "c": "cycle", "p": "path"}
_NUMBERED_NAME = re.compile(
    r"(?P<series>[a-z]+)[-_:]?(?P<first>[0-9]{1,18})(?:[,_x](?P<second>[0-9]{1,18}))?"
)


def named_graph(name: str) -> Graph | None:
    """The graph with this name, in upper or lower case, or None if it is no name of a graph."""
    name = name.lower()
    if name in FIXED_GRAPHS:
        return FIXED_GRAPHS[name]()
    match = _NUMBERED_NAME.fullmatch(name)
    if not match:
        return None
    series_name = _ABBREVIATIONS.get(match["series"], match["series"])
    if series_name not in _SERIES:
        return None
    if name == "k33":
        raise InputError("k33 could be two graphs: write k3,3 or complete33")
    first = int(match["first"])
    if match["second"] is None:
        series = _SERIES[series_name]
        _require_in_range(name, first, series.smallest, size=series.size(first))
        return series.build(first)
    if series_name != "complete":
        return None
    second = int(match["second"])
    _require_in_range(name, min(first, second), smallest=1, size=first * second)
    bipartite: Graph = nx.complete_bipartite_graph(first, second)
    return bipartite


def _require_in_range(name: str, number: int, smallest: int, size: int) -> None:
    if number < smallest:
        raise InputError(f"there is no graph {name}: the family starts at {smallest}")
    if size > MOST_DECLARED:
        raise InputError(f"{name} has {size:,} edges, past the limit of {MOST_DECLARED:,}")
