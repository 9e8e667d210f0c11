"""Every graph up to a size."""

import shutil
import subprocess
from collections.abc import Iterator
from functools import cache

import networkx as nx

from smti.errors import InputError

_ATLAS_VERTICES = 7
# geng's own limit.
_MOST_VERTICES = 32


def fits(graph: "nx.Graph[int]", connected: bool, max_degree: int | None) -> bool:
    if connected and not (len(graph) and nx.is_connected(graph)):
        return False
    return max_degree is None or all(degree <= max_degree for _, degree in graph.degree)


def graphs(
    up_to: int, connected: bool = False, max_degree: int | None = None
) -> Iterator["nx.Graph[int]"]:
    """One graph of each isomorphism class, on 2 to ``up_to`` vertices."""
    if not 2 <= up_to <= _MOST_VERTICES:
        raise InputError(f"graphs go from 2 to {_MOST_VERTICES} vertices, not up to {up_to}")
    geng = shutil.which("geng") or shutil.which("nauty-geng")
    if up_to > _ATLAS_VERTICES and not geng:
        raise InputError(
            f"graphs of more than {_ATLAS_VERTICES} vertices need nauty's geng on PATH"
        )

    def stream() -> Iterator["nx.Graph[int]"]:
        yield from (g for g in _atlas() if 2 <= len(g) <= up_to and fits(g, connected, max_degree))
        options = ["-c"] * connected + [f"-D{max_degree}"] * (max_degree is not None)
        for vertices in range(_ATLAS_VERTICES + 1, up_to + 1):
            yield from _generated([str(geng), "-q", *options, str(vertices)])

    return stream()


@cache
def _atlas() -> list["nx.Graph[int]"]:
    return list(nx.graph_atlas_g())


def _generated(command: list[str]) -> Iterator["nx.Graph[int]"]:
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as geng:
        assert geng.stdout and geng.stderr
        try:
            yield from (nx.from_graph6_bytes(line.strip()) for line in geng.stdout)
            complaint = geng.stderr.read().decode(errors="replace").strip()
            # geng calls it an error that no connected graph has so low a degree.
            if geng.wait() and "impossible" not in complaint:
                raise InputError(f"geng stopped early, so graphs are missing: {complaint}")
        finally:
            geng.kill()
