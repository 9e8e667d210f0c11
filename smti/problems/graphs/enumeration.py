"""Every graph up to a size: small ones from the atlas of networkx, and others from nauty's geng."""

import shutil
import subprocess
from collections.abc import Iterator
from functools import cache

import networkx as nx

from smti.errors import InputError
from smti.problems.graphs.simple_graph import Graph

_MOST_ATLAS_VERTICES = 7
_MOST_GENG_VERTICES = 32


def fits(graph: Graph, connected: bool, max_degree: int | None) -> bool:
    """Whether the graph is connected, if that is asked for, and has no degree above the maximum."""
    # networkx refuses to say whether a graph without vertices is connected.
    if connected and (len(graph) == 0 or not nx.is_connected(graph)):
        return False
    return max_degree is None or all(degree <= max_degree for _, degree in graph.degree)


def graphs(up_to: int, connected: bool = False, max_degree: int | None = None) -> Iterator[Graph]:
    """One graph of each isomorphism class, on 2 to ``up_to`` vertices.

    An impossible request raises InputError at once, and not when the first graph is taken.
    """
    if not 2 <= up_to <= _MOST_GENG_VERTICES:
        raise InputError(f"graphs go from 2 to {_MOST_GENG_VERTICES} vertices, not up to {up_to}")
    geng = shutil.which("geng") or shutil.which("nauty-geng")
    if up_to > _MOST_ATLAS_VERTICES and not geng:
        raise InputError(
            f"graphs of more than {_MOST_ATLAS_VERTICES} vertices need nauty's geng on PATH"
        )
    command = [str(geng), "-q"]
    if connected:
        command.append("-c")
    if max_degree is not None:
        command.append(f"-D{max_degree}")

    def stream() -> Iterator[Graph]:
        for graph in _atlas():
            if 2 <= len(graph) <= up_to and fits(graph, connected, max_degree):
                yield graph
        for vertices in range(_MOST_ATLAS_VERTICES + 1, up_to + 1):
            yield from _run_geng([*command, str(vertices)])

    return stream()


@cache
def _atlas() -> list[Graph]:
    return list(nx.graph_atlas_g())


def _run_geng(command: list[str]) -> Iterator[Graph]:
    """The graphs that geng prints. It is killed if the caller stops taking them."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as geng:
        assert geng.stdout and geng.stderr
        try:
            for line in geng.stdout:
                yield nx.from_graph6_bytes(line.strip())
            message = geng.stderr.read().decode(errors="replace").strip()
            has_failed = geng.wait() != 0
            # If no connected graph has so low a degree, geng fails with the word "impossible".
            if has_failed and "impossible" not in message:
                raise InputError(f"geng stopped early, so graphs are missing: {message}")
        finally:
            geng.kill()
