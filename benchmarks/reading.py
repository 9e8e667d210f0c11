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
from collections.abc import Callable, Iterable
from math import isqrt
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import networkx as nx
import openpyxl

import hardties
from benchmarks.harness.report import markdown_table, publish
from smti.instance import Instance

# The *size* of a file is the number of its edges or acceptable pairs.
_GROWTH = 10
_SMALLEST_SIZE = 20


class _GraphFile(NamedTuple):
    """One way to write a graph."""

    text: Callable[["nx.Graph[int]"], str]
    #: A format with a slow library gets smaller files, so that the whole run takes under a minute.
    scale: float = 1
    #: A matrix has a cell for every two vertices, so only a dense graph keeps its bytes linear.
    dense: bool = False

    def write(self, path: Path, size: int) -> int:
        """Write a random graph with so many edges, and return that number."""
        vertices = isqrt(4 * size) if self.dense else size // 3 + 4
        path.write_text(self.text(nx.gnm_random_graph(vertices, size, seed=1)))
        return size


class _MarketFile(NamedTuple):
    """One way to write preference lists. ``scale`` and ``dense`` are as for a graph."""

    save: Callable[[Path, Instance], None]
    scale: float = 1
    dense: bool = False

    def write(self, path: Path, size: int) -> int:
        """Write a market with about so many acceptable pairs, and return their exact number."""
        # With a fixed number of hospitals, their lists grow with the file.
        hospitals = isqrt(2 * size) if self.dense else 10
        market = _market(hospitals, size)
        self.save(path, market)
        return market.size.pairs


class _Reading(NamedTuple):
    size: int
    file_bytes: int
    seconds: float


def main(arguments: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, help="folder for the table")
    add("--size", type=int, default=2_000, help="edges or pairs in the smaller file (2,000)")
    add("--repeats", type=int, default=1, help="keep the least of so many runs (1)")
    options = parser.parse_args(arguments)
    if options.size < 100 or options.repeats < 1:
        parser.error("it takes a size of at least 100 and one run")

    rows = []
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "file")
        for name, kind in _KINDS_OF_FILE.items():
            rows.append([name, *_growth_cells(kind, path, options.size, options.repeats)])
    headers = ["format", "edges or pairs", "seconds", "ratio of bytes", "ratio of seconds"]
    publish(options.output, markdown_table(headers, rows))


def _growth_cells(kind: _GraphFile | _MarketFile, path: Path, size: int, repeats: int) -> list[str]:
    def read_file_of(wanted_size: float) -> _Reading:
        exact_size = kind.write(path, max(_SMALLEST_SIZE, round(wanted_size)))
        seconds = min(_seconds_to_read(path, exact_size) for _ in range(repeats))
        return _Reading(exact_size, path.stat().st_size, seconds)

    read_file_of(_SMALLEST_SIZE)  # This imports the reader's libraries, which is not to be timed.
    small = read_file_of(size * kind.scale)
    large = read_file_of(size * kind.scale * _GROWTH)
    return [
        f"{large.size:,}",
        f"{large.seconds:.2f}",
        f"{large.file_bytes / small.file_bytes:.1f}",
        f"{large.seconds / small.seconds:.1f}",
    ]


def _seconds_to_read(path: Path, size: int) -> float:
    """Raises RuntimeError unless what is read has this size."""
    gc.collect()
    with warnings.catch_warnings(action="ignore"):
        start = time.process_time()
        data = hardties.read(path)
        seconds = time.process_time() - start
    if _size_of(data) != size:
        raise RuntimeError(f"misread a file of {size} edges or pairs as {data}")
    return seconds


def _size_of(data: object) -> int | None:
    if isinstance(data, nx.Graph):
        return len(data.edges)
    if isinstance(data, Instance):
        return data.size.pairs
    return None


def _lines(rows: Iterable[Iterable[object]], separator: str = " ") -> str:
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def _edges_under_header(graph: "nx.Graph[int]") -> str:
    rows = [(f"p{u}", f"p{v}") for u, v in graph.edges]
    return _lines([("Person 1", "Person 2"), *rows], ",")


def _edges_with_row_numbers(graph: "nx.Graph[int]") -> str:
    rows = [(number, u, v) for number, (u, v) in enumerate(graph.edges)]
    return _lines([("", "V1", "V2"), *rows], ",")


def _counted_edges(graph: "nx.Graph[int]") -> str:
    return f"{len(graph)}\n{len(graph.edges)}\n" + _lines(graph.edges)


def _matrix(graph: "nx.Graph[int]") -> str:
    return _lines(nx.to_numpy_array(graph).astype(int), ",")


def _dot(graph: "nx.Graph[int]") -> str:
    return "graph {\n" + _lines((u, "--", v) for u, v in graph.edges) + "}\n"


def _matrix_market(graph: "nx.Graph[int]") -> str:
    header = "%%MatrixMarket matrix coordinate pattern symmetric\n"
    dimensions = f"{len(graph)} {len(graph)} {len(graph.edges)}\n"
    return header + dimensions + _lines((v + 1, u + 1) for u, v in graph.edges)


def _market(hospitals: int, pairs: int) -> Instance:
    """Strict lists with about so many pairs, in which each resident lists half the hospitals."""
    list_length = hospitals // 2
    choices: dict[str, list[str]] = {}
    applicants: dict[str, list[str]] = {f"h{j}": [] for j in range(hospitals)}
    for i in range(pairs // list_length):
        resident = f"r{i}"
        choices[resident] = [f"h{(i + j) % hospitals}" for j in range(list_length)]
        for hospital in choices[resident]:
            applicants[hospital].append(resident)
    return Instance(choices, applicants)


def _ranks(market: Instance) -> dict[str, dict[str, int]]:
    """For each person, the rank of everybody on their strict list."""
    ranks = {}
    for _, person, ties in market.people():
        ranks[person] = {other: rank for rank, (other,) in enumerate(ties, 1)}
    return ranks


def _save_choices(path: Path, market: Instance) -> None:
    rows = [[person, *others] for person, others in _ranks(market).items()]
    path.write_text(_lines([["name", "choice 1", "choice 2"], *rows], ","))


def _save_ranks_as_csv(path: Path, market: Instance) -> None:
    path.write_text(hardties.convert(market, "csv"))


def _save_rank_tables(path: Path, market: Instance) -> None:
    """A table for each side, with a row for each of its people and a column for each other."""
    ranks = _ranks(market)
    tables = []
    for side, others in (market.men, market.women), (market.women, market.men):
        rows: list[list[object]] = [["", *others]]
        for person in side:
            rows.append([person, *(ranks[person].get(other, "") for other in others)])
        tables.append(_lines(rows, ","))
    path.write_text("\n".join(tables))


def _save_workbook(path: Path, market: Instance) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for line in hardties.convert(market, "csv").splitlines():
        sheet.append(line.split(","))
    book.save(path)


def _save_ranks_as_json(path: Path, market: Instance) -> None:
    path.write_text(json.dumps(_ranks(market)))


def _save_gzipped(path: Path, market: Instance) -> None:
    text = hardties.convert(market, "paper")
    # Without any compression, the bytes grow as the text does.
    path.write_bytes(gzip.compress(text.encode(), compresslevel=0))


_KINDS_OF_FILE: dict[str, _GraphFile | _MarketFile] = {
    "edges": _GraphFile(lambda graph: _lines(graph.edges)),
    "edges under a header": _GraphFile(_edges_under_header),
    "edges with row numbers": _GraphFile(_edges_with_row_numbers),
    "counted-edges": _GraphFile(_counted_edges),
    "adjacency": _GraphFile(lambda graph: _lines([u, *graph[u]] for u in graph)),
    "adjacency with colons": _GraphFile(lambda graph: _lines([f"{u}:", *graph[u]] for u in graph)),
    "matrix": _GraphFile(_matrix, dense=True),
    "dot": _GraphFile(_dot, scale=0.1),
    "pajek": _GraphFile(lambda graph: "\n".join(nx.generate_pajek(graph))),
    "mtx": _GraphFile(_matrix_market),
    "gml": _GraphFile(lambda graph: "\n".join(nx.generate_gml(graph)), scale=0.5),
    "graphml": _GraphFile(lambda graph: "\n".join(nx.generate_graphml(graph))),
    "choices": _MarketFile(_save_choices),
    "ranks": _MarketFile(_save_ranks_as_csv),
    "rank-table": _MarketFile(_save_rank_tables, dense=True),
    "ranks in xlsx": _MarketFile(_save_workbook, scale=0.2),
    "json of ranks": _MarketFile(_save_ranks_as_json),
    "paper in gzip": _MarketFile(_save_gzipped),
}

if __name__ == "__main__":
    main()
