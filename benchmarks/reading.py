"""How the time to read a file grows when the file is ten times as large.

Each figure is the processor time of ``hardties.read`` in this process, without any option, so
it includes telling the format. A reader in linear time has a ratio near that of the bytes.
"""

import gc
import gzip
import json
import time
import warnings
from argparse import ArgumentParser
from collections.abc import Callable, Iterable, Iterator
from math import isqrt
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import networkx as nx
import openpyxl

import hardties
from benchmarks.tables import publish, table
from hardties.readers.graphs.draft import Graph
from smti.instance import Instance


class Style(NamedTuple):
    #: Writes a file of about so many edges or acceptable pairs, and returns their exact number.
    write: Callable[[Path, int], int]
    #: A slow library gets a smaller file, so that the whole run stays under a minute.
    share: float = 1


def main(arguments: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, help="folder for the table")
    add("--size", type=int, default=2_000, help="edges or pairs in the smaller file (2,000)")
    add("--repeats", type=int, default=1, help="keep the least of so many runs (1)")
    options = parser.parse_args(arguments)
    if options.size < 100 or options.repeats < 1:
        parser.error("it takes a size of at least 100 and one run")
    with TemporaryDirectory() as scratch:
        rows = [
            [name, *_row(style, Path(scratch, "file"), options.size, options.repeats)]
            for name, style in STYLES.items()
        ]
    headers = ["format", "edges or pairs", "seconds", "ratio of bytes", "ratio of seconds"]
    publish(options.output, table(headers, rows))


def _row(style: Style, path: Path, size: int, repeats: int) -> list[str]:
    seconds, lengths = [], []
    # The first and smallest run loads the libraries.
    for factor in 0, 1, 10:
        links = style.write(path, max(20, round(size * style.share * factor)))
        seconds.append(min(_seconds(path, links) for _ in range(repeats)))
        lengths.append(path.stat().st_size)
    ratios = (f"{large / small:.1f}" for _, small, large in (lengths, seconds))
    return [f"{links:,}", f"{seconds[-1]:.2f}", *ratios]


def _seconds(path: Path, links: int) -> float:
    gc.collect()
    with warnings.catch_warnings(action="ignore"):
        start = time.process_time()
        data = hardties.read(path)
        seconds = time.process_time() - start
    found = len(data.edges) if isinstance(data, nx.Graph) else data
    if (found.size.pairs if isinstance(found, Instance) else found) != links:
        raise RuntimeError(f"misread a file of {links} edges or pairs as {data}")
    return seconds


def _lines(rows: Iterable[Iterable[object]], separator: str = " ") -> str:
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def _of_graph(text: Callable[[Graph], str], share: float = 1, dense: bool = False) -> Style:
    def write(path: Path, size: int) -> int:
        order = isqrt(4 * size) if dense else size // 3 + 4
        path.write_text(text(nx.gnm_random_graph(order, size, seed=1)))
        return size

    return Style(write, share)


def _market(size: int, dense: bool = False) -> Instance:
    """Each resident lists five of ten hospitals, so the hospitals' lists grow with the file."""
    hospitals = isqrt(2 * size) if dense else 10
    length = hospitals // 2
    men = {
        f"r{i}": [f"h{(i + j) % hospitals}" for j in range(length)] for i in range(size // length)
    }
    women: dict[str, list[str]] = {f"h{j}": [] for j in range(hospitals)}
    for man, choices in men.items():
        for woman in choices:
            women[woman].append(man)
    return Instance(men, women)


def _of_market(
    save: Callable[[Path, Instance], object], share: float = 1, dense: bool = False
) -> Style:
    def write(path: Path, size: int) -> int:
        save(path, market := _market(size, dense))
        return market.size.pairs

    return Style(write, share)


def _ranks(market: Instance) -> dict[str, dict[str, int]]:
    people = market.people()
    return {p: {tie[0]: rank for rank, tie in enumerate(ties, 1)} for _, p, ties in people}


def _choices(market: Instance) -> Iterator[list[str]]:
    yield ["name", "choice 1", "choice 2"]
    yield from ([person, *ranks] for person, ranks in _ranks(market).items())


def _two_tables(market: Instance) -> str:
    ranks, blocks = _ranks(market), []
    for side, others in (market.men, market.women), (market.women, market.men):
        rows = ([person, *(ranks[person].get(other, "") for other in others)] for person in side)
        blocks.append(_lines([["", *others], *rows], ","))
    return "\n".join(blocks)


def _save_workbook(path: Path, market: Instance) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for line in hardties.convert(market, "csv").splitlines():
        sheet.append(line.split(","))
    book.save(path)


def _dot(graph: Graph) -> str:
    return "graph {\n" + _lines((u, "--", v) for u, v in graph.edges) + "}\n"


def _matrix_market(graph: Graph) -> str:
    rows = [(len(graph), len(graph), len(graph.edges)), *((v + 1, u + 1) for u, v in graph.edges)]
    return "%%MatrixMarket matrix coordinate pattern symmetric\n" + _lines(rows)


STYLES = {
    "edges": _of_graph(lambda g: _lines(g.edges)),
    "edges under a header": _of_graph(
        lambda g: _lines([("Person 1", "Person 2"), *((f"p{u}", f"p{v}") for u, v in g.edges)], ",")
    ),
    "edges with row numbers": _of_graph(
        lambda g: _lines([("", "V1", "V2"), *((i, *edge) for i, edge in enumerate(g.edges))], ",")
    ),
    "counted-edges": _of_graph(lambda g: _lines([[len(g)], [len(g.edges)], *g.edges])),
    "adjacency": _of_graph(lambda g: _lines([u, *g[u]] for u in g)),
    "adjacency with colons": _of_graph(lambda g: _lines([f"{u}:", *g[u]] for u in g)),
    "matrix": _of_graph(lambda g: _lines(nx.to_numpy_array(g).astype(int), ","), dense=True),
    "dot": _of_graph(_dot, share=0.1),
    "pajek": _of_graph(lambda g: "\n".join(nx.generate_pajek(g))),
    "mtx": _of_graph(_matrix_market),
    "gml": _of_graph(lambda g: "\n".join(nx.generate_gml(g)), share=0.5),
    "graphml": _of_graph(lambda g: "\n".join(nx.generate_graphml(g))),
    "choices": _of_market(lambda path, m: path.write_text(_lines(_choices(m), ","))),
    "ranks": _of_market(lambda path, m: path.write_text(hardties.convert(m, "csv"))),
    "rank-table": _of_market(lambda path, m: path.write_text(_two_tables(m)), dense=True),
    "ranks in xlsx": _of_market(_save_workbook, share=0.2),
    "json of ranks": _of_market(lambda path, m: path.write_text(json.dumps(_ranks(m)))),
    "paper in gzip": _of_market(
        lambda path, m: path.write_bytes(gzip.compress(hardties.convert(m, "paper").encode(), 0))
    ),
}

if __name__ == "__main__":
    main()
