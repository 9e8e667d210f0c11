"""Named graphs, and users' graphs and formulas, as fields of a recipe that needs no file."""

import os
import reprlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import networkx as nx

from generators.graphs.random_graphs import from_edges
from smti.errors import InputError
from smti.formats import read, read_all
from smti.formats.named import named_graph
from smti.problems.formulas.satisfiability import FORMULAS
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem

# In graph6. networkx does not promise to keep its numbering of these, and the bytes depend on it.
FROZEN = {
    "bull": b"DyG",
    "chvatal": b"KhdLA_hc?L_y",
    "claw": b"Cs",
    "cube": b"Gl_XIS",
    "desargues": b"ShEGGC@AG?c@?@?Ga?GC@O?C?AGA?K?OC",
    "diamond": b"Cz",
    "dodecahedron": b"ShCHGD@?K?_@?@?C_GGG@??cG?G?GK_?C",
    "edge": b"A_",
    "frucht": b"KhCKM?_EGK?L",
    "heawood": b"MhEGHC@AI?_PC@_G_",
    "house": b"DrK",
    "icosahedron": b"KhFKFCrEk[n_",
    "moebius-kantor": b"OhEGHC@AG?_PO@?Ga?K?P",
    "octahedron": b"E}lw",
    "pappus": b"QhEGGD@?G__P?@G?_GGO@?CE?AG",
    "petersen": b"IheA@GUAo",
    "prism": b"E{Sw",
    "square": b"Cl",
    "tetrahedron": b"C~",
    "triangle": b"Bw",
    "tutte": (
        b"msOGGC@?H?c??@??_GG?A??C??G_?G_????@???G??__??A???@????g???GC??G????CC"
        b"???G????G???AC??_????_??G?????_A???@???A?????G??_?????G??G??@A???G_??_"
        b"???c??W???O???O??C_??B???_????aO??"
    ),
}


def graph_fields(given: Any) -> list[dict[str, Any]]:
    """From a networkx graph, a name or a file of graphs, or from a list of those."""
    sources = given if isinstance(given, list | tuple) else [given]
    # The problem refuses loops and directions, and orders the edges by the vertices alone.
    problems = [MaximalMatchingProblem(g, 0, exact=True) for s in sources for g in _graphs(s)]
    if not problems:
        raise InputError("no graph was given")
    return [
        {"size": len(p.graph), "edges": tuple((p.position[u], p.position[v]) for u, v in p.edges)}
        for p in problems
    ]


def formula_fields(given: Any) -> list[dict[str, Any]]:
    """From a SatisfiabilityProblem or a DIMACS file, or from a list of those."""
    sources = given if isinstance(given, list | tuple) else [given]
    formulas: list[Any] = [read(s) if isinstance(s, str | os.PathLike) else s for s in sources]
    for source, formula in zip(sources, formulas, strict=True):
        if not FORMULAS.holds(formula):
            raise InputError(f"{reprlib.repr(source)} is not a formula, nor a file that holds one")
    if not formulas:
        raise InputError("no formula was given")
    return [{"size": max(formula.variables, 1), "clauses": formula.clauses} for formula in formulas]


def _graphs(source: Any) -> Iterator["nx.Graph[Any]"]:
    if isinstance(source, nx.Graph):
        yield source
    elif not isinstance(source, str | os.PathLike):
        raise InputError(f"expected a graph, its name or its file, not {type(source).__name__}")
    elif isinstance(source, str) and not Path(source).exists() and (graph := _named(source)):
        yield graph
    else:
        for data in read_all(source):
            if not isinstance(data, nx.Graph):
                raise InputError(f"{source} does not hold graphs")
            yield data


def _named(name: str) -> "nx.Graph[int] | None":
    if name.lower() in FROZEN:
        return nx.from_graph6_bytes(FROZEN[name.lower()])
    # The numbers along a cycle, a path and the like are documented, but not their order of entry.
    graph = named_graph(name)
    return graph and from_edges(len(graph), graph.edges)
