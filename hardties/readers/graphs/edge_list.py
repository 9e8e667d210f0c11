"""Edge lists: the two ends of an edge on each line::

    source,target
    a,b
    b,c

Spaces, tabs, commas or semicolons separate the ends. Titles and a header may stand above the
edges, and other columns beside them. A vertex alone on a line has no edges.

The lists that we write open with comments, which other tools ignore. They *declare* the vertices,
so that their order and those without edges are kept, and give the sides of a bipartite graph::

    # vertex order: a b c d
    # second side: a c
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from hardties.readers.claims import BARELY, CERTAIN, LIKELY, Claim
from hardties.readers.graphs.builder import GraphBuilder
from hardties.readers.graphs.edge_list_columns import (
    ROW_NUMBERS_WARNING,
    end_columns,
    opens_with_row_numbers,
)
from hardties.readers.graphs.edge_list_header import find_preamble, has_usual_header
from hardties.readers.graphs.writing import sides_to_write, vertex_names
from hardties.readers.tables.rows import Row, chosen_columns, in_columns, rows
from hardties.readers.text.document import (
    MOST_TITLE_LINES,
    Document,
    excerpt,
    is_number,
    whole_number,
)
from hardties.readers.text.words import quoted, unquoted, words
from smti.problems.graphs.simple_graph import Graph

_VERTEX_ORDER = "# vertex order:"
_SECOND_SIDE = "# second side:"
# A cell such as "1 2" shows that a line holds several edges, as in `1 2, 2 3`.
_SEVERAL_NUMBERS = re.compile(r"[0-9]+(?: +[0-9]+)+")
# Normalising takes quadratic time on a run of accents, so only this many characters get it.
_NORMALISED_LENGTH = 200


def claim(document: Document) -> Claim:
    """Nearly any text is an edge list, so this is the format when no other is."""
    if _declared_vertices(document) is not None:
        return CERTAIN
    has_two_columns = len(document.options.get("columns") or ()) == 2
    return LIKELY if has_two_columns or document.attempt(has_usual_header) else BARELY


def parse_edges(document: Document) -> Graph:
    declared = _declared_vertices(document)
    table = _edge_rows(document, declared)
    if declared is not None:
        return graph_of_rows(document, table, declared, _declared_sides(document, declared))
    table = _with_numbers_in_one_spelling(table)
    _warn_of_slips(document, table)
    return graph_of_rows(document, table, declared=None)


def graph_of_rows(
    document: Document,
    table: Sequence[Row],
    declared: list[str] | None,
    sides: dict[str, int] | None = None,
) -> Graph:
    """The graph of rows that each hold two ends and perhaps a weight.

    If no vertices are ``declared``, a row may also hold a single vertex that has no edges.
    """
    builder = GraphBuilder(document, declared)
    first_edge = next((row for row in table if len(row.cells) > 1), None)
    width = len(first_edge.cells) if first_edge else None
    lone_rows = []
    for row in table:
        line, cells, _ = row
        if len(cells) == 1 and first_edge and declared is None:
            builder.vertices[cells[0]] = None
            lone_rows.append(row)
        elif len(cells) != width or not all(cells[:2]):
            raise document.error(line, f"expected an edge, found {excerpt(' '.join(cells))}")
        elif declared is None and any(map(_SEVERAL_NUMBERS.fullmatch, cells[:2])):
            raise document.error(line, "expected one edge a line, with one kind of separator")
        elif len(cells) > 2 and not is_number(cells[2]):
            cause = f"expected two vertices and at most a weight, found {excerpt(' '.join(cells))}"
            raise document.error(line, f"{cause}; --columns picks the two ends")
        else:
            builder.add_edge(line, cells[0], cells[1])
    if lone_rows:
        _check_lone_vertices(document, lone_rows, {end for edge in builder.edges for end in edge})
    if first_edge and len(first_edge.cells) > 2:
        advice = "for other columns use --columns"
        document.warn(first_edge.line, f"ignored everything after the first two columns; {advice}")
    return builder.graph(sides)


def render_edges(graph: Graph) -> Iterator[str]:
    names = {vertex: quoted(name) for vertex, name in vertex_names(graph).items()}
    yield " ".join([_VERTEX_ORDER, *names.values()]) + "\n"
    if sides := sides_to_write(graph):
        second_side = [names[vertex] for vertex in graph if sides[vertex]]
        yield " ".join([_SECOND_SIDE, *second_side]) + "\n"
    yield from (f"{names[u]} {names[v]}\n" for u, v in graph.edges())


def _declared_vertices(document: Document) -> list[str] | None:
    return _names_in_comment(document, _VERTEX_ORDER, within_lines=MOST_TITLE_LINES + 1)


def _declared_sides(document: Document, declared: list[str]) -> dict[str, int] | None:
    """The side of each vertex, 0 or 1, if a comment below that of the vertices gives them."""
    second_side = _names_in_comment(document, _SECOND_SIDE, within_lines=MOST_TITLE_LINES + 2)
    if second_side is None:
        return None
    sides = dict.fromkeys(declared, 0) | dict.fromkeys(second_side, 1)
    undeclared = list(sides)[len(declared) :]
    if undeclared:
        raise document.error(None, f"the graph declares no vertex {undeclared[0]}")
    return sides


def _names_in_comment(document: Document, opening: str, within_lines: int) -> list[str] | None:
    for line in document.lines[:within_lines]:
        if line.text.startswith(opening):
            names = words(line.text.removeprefix(opening))
            return [unquoted(document, line.number, name) for name in names]
    return None


def _edge_rows(document: Document, declared: list[str] | None) -> list[Row]:
    """The rows below the titles and the header, each opening with the two ends of its edge."""
    table = rows(document)
    if not table:
        return table
    if document.options.get("columns"):
        rows_through_header, columns = chosen_columns(document, table)
        start = rows_through_header or find_preamble(document, table, declared or ()).length
        return in_columns(table[start:], columns[:2])
    start, header = find_preamble(document, table, declared or ())
    body = table[start:]
    if header:
        if not body:
            raise document.error(header.line, "there is no edge below the header")
        return in_columns(body, end_columns(document, header, body))
    if declared is None and opens_with_row_numbers(document, body):
        document.warn(body[0].line, ROW_NUMBERS_WARNING)
        return [row._replace(cells=row.cells[1:]) for row in body]
    return body


def _with_numbers_in_one_spelling(table: list[Row]) -> list[Row]:
    """If all ends are numbers, ``7.0`` and ``07`` become 7. ``07`` stays if it is always so."""
    numbers = {end: whole_number(end) for row in table for end in row.cells[:2]}
    has_one_spelling_each = len(set(numbers.values())) == len(numbers)
    if None in numbers.values() or (has_one_spelling_each and all(map(str.isdigit, numbers))):
        return table
    respelled = []
    for row in table:
        ends = [str(numbers[end]) for end in row.cells[:2]]
        respelled.append(row._replace(cells=ends + row.cells[2:]))
    return respelled


def _warn_of_slips(document: Document, table: Sequence[Row]) -> None:
    """Where no vertices are declared, a slip such as OSLO for Oslo, or n/a, would add a vertex."""
    first_line = {end: row.line for row in reversed(table) for end in row.cells[:2]}
    vertices = sorted(first_line, key=first_line.__getitem__)
    names = [vertex for vertex in vertices if not is_number(vertex)]
    if names and 2 * len(names) < len(vertices):
        document.warn(first_line[names[0]], f"read {excerpt(names[0])} as a vertex among numbers")
    elif "NA" in first_line and any(len(name) > 2 for name in names):
        # Only among codes of two letters is NA an ordinary name.
        document.warn(first_line["NA"], "read 'NA' as a vertex, not as a missing value")
    first_spelling: dict[str, str] = {}
    for name in names:
        folded = _folded(name)
        # Short names such as a and A often differ on purpose.
        if len(folded) <= 2:
            continue
        earlier = first_spelling.setdefault(folded, name)
        if earlier != name:
            document.warn(first_line[name], f"{name} and {earlier} are read as two vertices")
            return


def _folded(name: str) -> str:
    """The name without differences of case, of Unicode form, or of a final full stop."""
    head, rest = name[:_NORMALISED_LENGTH], name[_NORMALISED_LENGTH:]
    return unicodedata.normalize("NFKC", head).casefold().rstrip(".") + rest


def _check_lone_vertices(document: Document, lone_rows: Sequence[Row], ends: set[str]) -> None:
    """A vertex alone on a line has no edges. If it is among the ``ends``, the line is damaged."""
    for line, (vertex,), _ in lone_rows:
        if vertex in ends:
            raise document.error(line, f"the edge at {vertex} lacks its other end: is it cut off?")
    first = lone_rows[0]
    document.warn(first.line, f"read {first.cells[0]} as a vertex without edges")
