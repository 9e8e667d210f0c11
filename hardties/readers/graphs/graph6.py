"""The one-line formats of nauty: graph6, sparse6 and digraph6."""

import re
from collections.abc import Callable, Iterable, Iterator

import networkx as nx

from hardties.readers.claims import LIKELY, MAYBE, NO, Claim
from hardties.readers.graphs.draft import Graph, GraphDraft, require_simple
from hardties.readers.text.document import Document, Line, excerpt
from smti.errors import InputError

SHAPE = re.compile(r"(?:>>(?:graph6|sparse6|digraph6)<<)?([:&]?)([?-~]+)")

# graph6 spends a bit on every pair of vertices.
_MOST_WRITTEN = 5_000


def claim(document: Document) -> Claim:
    """Damaged lines count too, unless there is more of something else."""
    lines = document.below_title(SHAPE.fullmatch)
    if any(is_whole(line.text) for line in lines[:2]):
        # Below other lines, a word such as Cy may as well end an adjacency list.
        sure = LIKELY if len(lines) == len(document.content) else MAYBE
        return sure if len(lines) == 1 or SHAPE.fullmatch(lines[1].text) else NO
    return LIKELY if lines and all(SHAPE.fullmatch(line.text) for line in document.content) else NO


def render_graph6(graph: Graph) -> Iterator[str]:
    if len(graph) > _MOST_WRITTEN:
        raise InputError(f"graph6 is written for up to {_MOST_WRITTEN:,} vertices: use sparse6")
    yield nx.to_graph6_bytes(nx.convert_node_labels_to_integers(graph), header=False).decode()


def render_sparse6(graph: Graph) -> Iterator[str]:
    yield nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(graph), header=False).decode()


def is_whole(text: str) -> bool:
    """Whether this is sparse6, or graph6 of just the right length."""
    found = SHAPE.fullmatch(text)
    return bool(found and (found[1] or _missing(found[2]) == 0))


def parse_graph6(document: Document) -> Iterator[Graph]:
    lines = document.below_title(SHAPE.fullmatch) or document.content or document.lines
    if len(lines) > 1 and not is_whole(lines[0].text) and lines[0].text.isalpha():
        lines = lines[1:]
    for line in document.content[: -len(lines)]:
        # A single word could as well be a damaged graph.
        if " " not in line.text:
            document.warn(line.number, f"read {excerpt(line.text)} as a title, not as a graph")
    return graphs_on(document, lines)


def graphs_on(document: Document, lines: Iterable[Line]) -> Iterator[Graph]:
    for number, text in lines:
        found = SHAPE.fullmatch(text)
        if not found:
            raise document.error(number, f"{excerpt(text)} is neither graph6 nor sparse6")
        mark, code = found.groups()
        order, used = _order(code)
        if mark == "&":
            yield _from_digraph6(document, number, order, code[used:])
            continue
        if len(code) < used or (not mark and _missing(code)):
            fault = "is cut off" if _missing(code) > 0 else "is too long"
            raise document.error(
                number, f"as graph6 of {order:,} vertices, {excerpt(text)} {fault}"
            )
        document.require_modest(number, order, "vertices")
        decode: Callable[..., Graph] = nx.from_sparse6_bytes if mark else nx.from_graph6_bytes
        graph = decode((mark + code).encode())
        try:
            require_simple(graph)
        except InputError as error:
            raise document.error(number, str(error)) from None
        yield graph


def _from_digraph6(document: Document, line: int, order: int, code: str) -> Graph:
    """The whole adjacency matrix, row by row, at six bits a character."""
    if len(code) != (order**2 + 5) // 6:
        raise document.error(line, f"as digraph6 of {order:,} vertices, it has the wrong length")
    bits = "".join(f"{ord(character) - 63:06b}" for character in code)[: order**2]
    draft = GraphDraft(document, map(str, range(order)))
    for bit in re.finditer("1", bits):
        u, v = divmod(bit.start(), order)
        draft.add_edge(line, str(u), str(v), is_arc=True)
    return draft.graph()


def _order(code: str) -> tuple[int, int]:
    """The number of vertices, and how many characters say it."""
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code.startswith("~") else (0, 1)
    order = 0
    for character in code[start:end]:
        order = order * 64 + ord(character) - 63
    return order, end


def _missing(code: str) -> int:
    order, used = _order(code)
    return used + (order * (order - 1) // 2 + 5) // 6 - len(code)
