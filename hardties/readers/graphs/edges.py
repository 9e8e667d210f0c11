"""Edge lists: two vertices a line."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from hardties.readers.claims import BARELY, CERTAIN, LIKELY, Claim
from hardties.readers.graphs.draft import Graph, GraphDraft, labels, sides_to_write
from hardties.readers.graphs.ends import AS_ROW_NUMBERS, ends_under, opens_with_row_numbers
from hardties.readers.graphs.headers import has_usual_header, top_of
from hardties.readers.tables.rows import Row, chosen_columns, in_columns, rows
from hardties.readers.text.document import (
    MOST_TITLE_LINES,
    Document,
    excerpt,
    is_number,
    whole_number,
)
from hardties.readers.text.words import quoted, unquoted, words

# Comments to other tools. Here they keep the order, the vertices that have no edge, and the sides.
VERTEX_ORDER, _SECOND_SIDE = "# vertex order:", "# second side:"

_NUMBERS = re.compile(r"[0-9]+(?: +[0-9]+)+")


def claim(document: Document) -> Claim:
    """Nearly any text is an edge list, so this is the format when no other is."""
    if _declared(document, VERTEX_ORDER) is not None:
        return CERTAIN
    has_two_columns = len(document.options.get("columns") or ()) == 2
    return LIKELY if has_two_columns or document.attempt(has_usual_header) else BARELY


def render_edges(graph: Graph) -> Iterator[str]:
    name = {vertex: quoted(label) for vertex, label in labels(graph).items()}
    yield " ".join([VERTEX_ORDER, *name.values()]) + "\n"
    if sides := sides_to_write(graph):
        yield " ".join([_SECOND_SIDE, *(name[v] for v in graph if sides[v])]) + "\n"
    yield from (f"{name[u]} {name[v]}\n" for u, v in graph.edges())


def _declared(document: Document, comment: str) -> list[str] | None:
    for line in document.lines[: MOST_TITLE_LINES + 1 + (comment == _SECOND_SIDE)]:
        if line.text.startswith(comment):
            names = words(line.text.removeprefix(comment))
            return [unquoted(document, line.number, name) for name in names]
    return None


def parse_edges(document: Document) -> Graph:
    declared = _declared(document, VERTEX_ORDER)
    table = _edge_rows(document, declared)
    if declared is None:
        table = _in_one_spelling(table)
        _warn_of_slips(document, table)
    sides = None
    if declared is not None and (second := _declared(document, _SECOND_SIDE)) is not None:
        sides = dict.fromkeys(declared, 0) | dict.fromkeys(second, 1)
        for stranger in list(sides)[len(declared) :]:
            raise document.error(None, f"the graph declares no vertex {stranger}")
    return graph_of_rows(document, table, declared, sides)


def _edge_rows(document: Document, declared: list[str] | None) -> list[Row]:
    """The rows that hold edges, each opening with its two ends."""
    if not (table := rows(document)):
        return table
    if document.options.get("columns"):
        named_above, columns = chosen_columns(document, table)
        start = named_above or top_of(document, table, declared or ()).length
        return in_columns(table[start:], columns[:2])
    start, header = top_of(document, table, declared or ())
    body = table[start:]
    if header:
        if not body:
            raise document.error(header.line, "there is no edge below the header")
        return in_columns(body, ends_under(document, header, body))
    if declared is None and opens_with_row_numbers(document, body):
        document.warn(body[0].line, AS_ROW_NUMBERS)
        return [row._replace(cells=row.cells[1:]) for row in body]
    return body


def _warn_of_slips(document: Document, table: Sequence[Row]) -> None:
    """Nothing declares the vertices, so OSLO for Oslo, or n/a for a number, would add one."""
    first_line = {end: row.line for row in reversed(table) for end in row.cells[:2]}
    vertices = sorted(first_line, key=first_line.__getitem__)
    names = [vertex for vertex in vertices if not is_number(vertex)]
    if 0 < 2 * len(names) < len(vertices):
        document.warn(first_line[names[0]], f"read {excerpt(names[0])} as a vertex among numbers")
    elif "NA" in first_line and any(len(name) > 2 for name in names):
        document.warn(first_line["NA"], "read 'NA' as a vertex, not as a missing value")
    first_spelling: dict[str, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name[:200]).casefold().rstrip(".") + name[200:]
        if len(plain) > 2 and (earlier := first_spelling.setdefault(plain, name)) != name:
            document.warn(first_line[name], f"{name} and {earlier} are read as two vertices")
            return


def _in_one_spelling(table: list[Row]) -> list[Row]:
    """Among numbers, ``7.0`` and ``07`` are 7; but ``07`` stays if it is always spelled so."""
    numbers = {cell: whole_number(cell) for each in table for cell in each.cells[:2]}
    uniform = len(set(numbers.values())) == len(numbers) and all(map(str.isdigit, numbers))
    if uniform or None in numbers.values():
        return table
    return [
        each._replace(cells=[*(str(numbers[end]) for end in each.cells[:2]), *each.cells[2:]])
        for each in table
    ]


def graph_of_rows(
    document: Document,
    table: Sequence[Row],
    declared: list[str] | None,
    sides: dict[str, int] | None = None,
) -> Graph:
    draft = GraphDraft(document, declared)
    edges = [each for each in table if len(each.cells) > 1]
    for line, cells, _ in table:
        if len(cells) == 1 and edges and declared is None:
            draft.vertices[cells[0]] = None
        elif len(cells) < 2 or not all(cells[:2]) or len(cells) != len(edges[0].cells):
            raise document.error(line, f"expected an edge, found {excerpt(' '.join(cells))}")
        elif declared is None and any(map(_NUMBERS.fullmatch, cells[:2])):
            raise document.error(line, "expected one edge a line, with one kind of separator")
        elif len(cells) > 2 and not is_number(cells[2]):
            cause = f"expected two vertices and at most a weight, found {excerpt(' '.join(cells))}"
            raise document.error(line, f"{cause}; --columns picks the two ends")
        else:
            draft.add_edge(line, cells[0], cells[1])
    ends = {end for edge in draft.edges for end in edge}
    alone = [each for each in table if len(each.cells) == 1]
    for line, (vertex,), _ in alone:
        if vertex in ends:
            raise document.error(line, f"the edge at {vertex} lacks its other end: is it cut off?")
    if alone:
        document.warn(alone[0].line, f"read {alone[0].cells[0]} as a vertex without edges")
    if edges and len(edges[0].cells) > 2:
        advice = "for other columns use --columns"
        document.warn(edges[0].line, f"ignored everything after the first two columns; {advice}")
    return draft.graph(sides)
