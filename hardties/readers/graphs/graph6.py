r"""The formats of nauty that put a graph on one line: graph6, sparse6 and digraph6::

    Bw      a triangle in graph6
    :BcN    a triangle in sparse6, which opens with a colon
    &B\o    a triangle in digraph6, which opens with an ampersand

After that prefix comes the *code*, in which each character from ``?`` to ``~`` holds six bits. It
gives the number of vertices, and then the upper half of the adjacency matrix (graph6), a list of
edges (sparse6) or the whole matrix (digraph6). A file may hold many graphs.
"""

import re
from collections.abc import Callable, Iterable, Iterator

import networkx as nx

from hardties.readers.claims import LIKELY, MAYBE, NO, Claim
from hardties.readers.graphs.builder import GraphBuilder, require_simple
from hardties.readers.text.document import Document, Line, excerpt
from smti.errors import InputError
from smti.problems.graphs.simple_graph import Graph

_LINE = re.compile(r"(?:>>(?:graph6|sparse6|digraph6)<<)?(?P<prefix>[:&]?)(?P<code>[?-~]+)")
_DIGRAPH6_PREFIX = "&"
_BITS_PER_CHARACTER = 6
_ZERO = ord("?")
# graph6 spends a bit on every pair of vertices, so it grows too long for larger graphs.
_MAX_GRAPH6_ORDER = 5_000


def claim(document: Document) -> Claim:
    lines = document.below_title(_LINE.fullmatch)
    if not any(is_complete_line(line.text) for line in lines[:2]):
        # If every line has only these characters, the graphs are damaged, and our error says how.
        is_damaged = lines and all(_LINE.fullmatch(line.text) for line in document.content)
        return LIKELY if is_damaged else NO
    if len(lines) > 1 and not _LINE.fullmatch(lines[1].text):
        return NO
    # Below other lines, a word such as Cy may as well be the last line of an adjacency list.
    return LIKELY if len(lines) == len(document.content) else MAYBE


def is_complete_line(text: str) -> bool:
    """Whether a line is graph6 of just the right length, or has the prefix of the other two."""
    match = _LINE.fullmatch(text)
    if not match:
        return False
    return bool(match["prefix"]) or _missing_characters(match["code"]) == 0


def parse_graph6(document: Document) -> Iterator[Graph]:
    """The graphs below any titles, in any of the three formats."""
    lines = document.below_title(_LINE.fullmatch) or document.content or document.lines
    if len(lines) > 1 and not is_complete_line(lines[0].text) and lines[0].text.isalpha():
        # A title of one word is made of the same characters as a graph.
        lines = lines[1:]
    for title in document.content[: -len(lines)]:
        # A single word could as well be a damaged graph.
        if " " not in title.text:
            document.warn(title.number, f"read {excerpt(title.text)} as a title, not as a graph")
    return graphs_on_lines(document, lines)


def graphs_on_lines(document: Document, lines: Iterable[Line]) -> Iterator[Graph]:
    """The graph on each line, as the lines come. ``document`` gives only a name and options."""
    for line, text in lines:
        match = _LINE.fullmatch(text)
        if not match:
            raise document.error(line, f"{excerpt(text)} is neither graph6 nor sparse6")
        prefix, code = match.groups()
        order, order_length = _decode_order(code)
        if prefix == _DIGRAPH6_PREFIX:
            yield _from_digraph6(document, line, order, code[order_length:])
            continue
        # The number of vertices fixes the length of graph6, but not that of sparse6.
        if len(code) < order_length or (not prefix and _missing_characters(code)):
            fault = "is cut off" if _missing_characters(code) > 0 else "is too long"
            raise document.error(line, f"as graph6 of {order:,} vertices, {excerpt(text)} {fault}")
        document.require_within_limit(line, order, "vertices")
        decode: Callable[..., Graph] = nx.from_sparse6_bytes if prefix else nx.from_graph6_bytes
        graph = decode((prefix + code).encode())
        try:
            require_simple(graph)
        except InputError as error:
            raise document.error(line, str(error)) from None
        yield graph


def render_graph6(graph: Graph) -> Iterator[str]:
    if len(graph) > _MAX_GRAPH6_ORDER:
        raise InputError(f"graph6 is written for up to {_MAX_GRAPH6_ORDER:,} vertices: use sparse6")
    yield nx.to_graph6_bytes(nx.convert_node_labels_to_integers(graph), header=False).decode()


def render_sparse6(graph: Graph) -> Iterator[str]:
    yield nx.to_sparse6_bytes(nx.convert_node_labels_to_integers(graph), header=False).decode()


def _from_digraph6(document: Document, line: int, order: int, matrix_code: str) -> Graph:
    """``matrix_code`` holds the adjacency matrix row by row. networkx has no reader for it."""
    if len(matrix_code) != _characters_for(order**2):
        raise document.error(line, f"as digraph6 of {order:,} vertices, it has the wrong length")
    padded_bits = "".join(f"{ord(character) - _ZERO:06b}" for character in matrix_code)
    builder = GraphBuilder(document, map(str, range(order)))
    for bit in re.finditer("1", padded_bits[: order**2]):
        tail, head = divmod(bit.start(), order)
        builder.add_edge(line, str(tail), str(head), is_arc=True)
    return builder.graph()


def _decode_order(code: str) -> tuple[int, int]:
    """The number of vertices, and how many characters at the start of the code give it.

    The number takes one character, or three after ``~``, or six after ``~~``.
    """
    if code.startswith("~~"):
        start, end = 2, 8
    elif code.startswith("~"):
        start, end = 1, 4
    else:
        start, end = 0, 1
    order = 0
    for character in code[start:end]:
        order = (order << _BITS_PER_CHARACTER) + ord(character) - _ZERO
    return order, end


def _missing_characters(code: str) -> int:
    """How many characters the code lacks as graph6. This is negative if it has too many."""
    order, order_length = _decode_order(code)
    pairs = order * (order - 1) // 2
    return order_length + _characters_for(pairs) - len(code)


def _characters_for(bits: int) -> int:
    return (bits + _BITS_PER_CHARACTER - 1) // _BITS_PER_CHARACTER
