"""Adjacency lists: a vertex and then its neighbours on each line, with or without a colon."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import networkx as nx

from hardties.readers.claims import BARELY, CERTAIN, LIKELY, NO, Claim, Sure
from hardties.readers.graphs.draft import Graph, GraphDraft
from hardties.readers.graphs.headers import TITLE_WORD
from hardties.readers.tables.rows import DASHES, Row, is_missing, rows
from hardties.readers.text.document import (
    MOST_TITLE_LINES,
    Document,
    excerpt,
    real_number,
    whole_number,
)
from hardties.readers.text.literals import OPENING, name_from, parse_literal
from hardties.readers.text.words import QUOTED, SPACED_COLON, unquoted

_NAME = re.compile(rf"{QUOTED}|#.*|[^\s,;\[\]{{}}\"]+")
_ARROW = "|".join(map(re.escape, DASHES))
_HEADED = re.compile(
    # The name ends at a colon before a space, or else at its first colon or an arrow.
    rf"""((?:[^\s:,;()"]|:(?!\s|$))++(?=:)|{QUOTED}|[^\s:,;()"]++)"""
    rf"""(?:\s*:|\s+(?:{_ARROW})(?=\s|$))((?:{QUOTED}|[^:()"]|(?<=\S):(?=\S))*+)"""
)
_NEIGHBOURS = re.compile(r".*(?:neighbou?r|adjacen).*|friends|connections", re.IGNORECASE)
_STAMP = re.compile(r"# GMT \w{3} \w{3} ")


class Around(NamedTuple):
    line: int | None
    vertex: str
    neighbours: list[str]


class _Lists(NamedTuple):
    titles: list[Row]
    lists: list[Around]
    #: The format of preference lists that look the same.
    rival: str | None = None


def claim(document: Document) -> Claim:
    if _is_from_networkx(document):
        return CERTAIN
    found = None if document.attempt(_is_two_columns) else document.attempt(_split)
    if not found or not 0 < len(found.lists) == len({each.vertex for each in found.lists}):
        return NO
    if found.rival:
        # Preferences have no square brackets after a colon, and no attributes in a dictionary.
        if not document.wanted and _is_closed(found.lists) and _has_no_ranks(document, found.rival):
            return LIKELY
        return claim_against_preferences(document, found.lists, found.rival)
    if any(SPACED_COLON.search(line.text) for line in document.content[-3:][1:]):
        return NO
    if any(map(_names_neighbours, found.titles)):
        return LIKELY
    if _has_arrow(document.content[-1].text) and {len(a.neighbours) for a in found.lists} != {1}:
        return LIKELY
    return _claim_against_edges(found)


def _is_two_columns(document: Document) -> bool:
    """A quick way out for edge lists, which are the most common large files."""
    table = rows(document)
    is_plain = len(table) > 100 and not _names_neighbours(table[0]) and ":" not in document.text
    return is_plain and all(len(row.cells) == 2 for row in table)


def _has_no_ranks(document: Document, rival: str) -> bool:
    if rival == "paper":
        return all(line.text.endswith("]") for line in document.content[-3:])
    fields = parse_literal(document)
    inner = [
        each for around in fields.values() if isinstance(around, dict) for each in around.values()
    ]
    return bool(inner) and all(isinstance(each, dict) for each in inner)


def _claim_against_edges(found: _Lists) -> Claim:
    lists = found.lists
    arcs = _arcs(lists)
    lengths = {len(each.neighbours) for each in lists}
    if not arcs or lengths == {1} or any(u == v for u, v in arcs):
        return NO
    if _is_closed(lists):
        if len(lengths) > 1:
            return LIKELY
        is_symmetric = all((v, u) in arcs for u, v in arcs)
        return Claim(Sure.LIKELY, "edges" if lengths == {2} else None) if is_symmetric else BARELY
    has_header = any(title.delimiter != " " and len(title.cells) > 2 for title in found.titles)
    has_weights = any(real_number(v) is not None and whole_number(v) is None for _, v in arcs)
    if len(lengths - {0}) > 1 and not has_header and not has_weights:
        return Claim(Sure.MAYBE, rival="edges")
    return BARELY


def claim_against_preferences(document: Document, lists: Sequence[Around], rival: str) -> Claim:
    """Preference lists without ties are the adjacency lists of a bipartite graph."""
    arcs = _arcs(lists)
    returned = sum((v, u) in arcs for u, v in arcs)
    if document.wanted == "graph":
        return LIKELY if _is_closed(lists) else Claim(Sure.MAYBE, rival="edges")
    initials = {name[0].lower() for arc in arcs for name in arc}
    is_lettered = initials in ({"m", "w"}, {"r", "h"}) and not lists[0].vertex.isalpha()
    if not arcs or is_lettered or 0 < returned < len(arcs):
        return BARELY
    if not returned:
        if document.wanted:
            return BARELY
        return LIKELY if _is_closed(lists) else Claim(Sure.LIKELY, rival)
    if not nx.is_bipartite(nx.Graph(list(arcs))):
        return LIKELY
    if document.wanted:
        return BARELY
    place = {each.vertex: i for i, each in enumerate(lists)}
    spans = [sorted((place[u], place[v])) for u, v in arcs]
    is_side_by_side = max(low for low, _ in spans) < min(high for _, high in spans)
    if not is_side_by_side and all(name.isdigit() or len(name) == 1 for name in place):
        return Claim(Sure.LIKELY, rival)
    has_gap = (lists[-1].line or 0) - (lists[0].line or 0) == len(lists)
    return BARELY if is_side_by_side and has_gap else Claim(Sure.BARELY, rival)


def parse_adjacency(document: Document) -> Graph:
    titles, lists, _ = _split(document)
    for title in titles:
        if not _names_neighbours(title):
            text = excerpt(" ".join(title.cells))
            document.warn(title.line, f"read {text} as a title or a count, not as a vertex's list")
    for line, vertex, neighbours in lists[-1:]:
        is_open_ended = line == document.line_at(len(document.text)) and not neighbours
        if is_open_ended and all(len(each.neighbours) == 1 for each in lists[:-1]):
            document.warn(line, f"read {vertex} as a whole line; an edge may be cut off here")
    draft = GraphDraft(document)
    for line, vertex, _ in lists:
        if vertex in draft.vertices:
            raise document.error(line, f"the vertex {vertex} has two lists")
        draft.vertices[vertex] = None
    for line, vertex, neighbours in lists:
        for neighbour in neighbours:
            draft.add_edge(line, vertex, neighbour)
    return draft.graph()


def _arcs(lists: Sequence[Around]) -> set[tuple[str, str]]:
    return {(vertex, other) for _, vertex, neighbours in lists for other in neighbours}


def _is_closed(lists: Sequence[Around]) -> bool:
    """Whether every neighbour has a line of its own."""
    vertices = {each.vertex for each in lists}
    return all(vertices.issuperset(each.neighbours) for each in lists)


def _is_from_networkx(document: Document) -> bool:
    return any(_STAMP.match(line.text) for line in document.lines[:3])


def _has_arrow(text: str) -> bool:
    return ":" not in text and bool(_HEADED.fullmatch(text))


def _names_neighbours(header: Row) -> bool:
    return len(header.cells) == 2 and bool(_NEIGHBOURS.fullmatch(header.cells[1]))


def _in_dictionary(document: Document) -> list[Around]:
    """networkx's dictionary of lists, or of dictionaries."""
    fields, lists = parse_literal(document), []
    for key, around in fields.items() if isinstance(fields, dict) else [(None, None)]:
        if not isinstance(around, list | tuple | set | dict):
            raise document.error(None, "expected a dictionary with the neighbours of each vertex")
        vertex, *neighbours = (name_from(document, None, each) for each in [key, *around])
        lists.append(
            Around(None, vertex, sorted(neighbours) if isinstance(around, set) else neighbours)
        )
    return lists


def _split(document: Document) -> _Lists:
    if document.below_title(OPENING.match):
        return _Lists([], _in_dictionary(document), "json")
    if not _is_from_networkx(document) and (found := _with_colons(document)):
        return found
    table = _with_whole_names(rows(document))
    if not table:
        raise document.error(None, "there is no list of neighbours")
    if _is_from_networkx(document):
        is_multiline = any(line.text.endswith("}") for line in document.content)
        return _Lists([], _multiline(document, table) if is_multiline else _lists(table))
    if _names_neighbours(table[0]) and len({row.cells[0] for row in table}) == len(table) > 1:
        return _Lists(table[:1], _in_one_cell(table[1:]))
    start = _title_length(table)
    return _Lists(table[:start], _lists(table[start:]))


def _with_whole_names(table: Sequence[Row]) -> list[Row]:
    """Among lines with commas, ``New York`` alone is a vertex and not an edge."""
    names = {cell for row in table if row.delimiter != " " for cell in row.cells}
    return [
        row._replace(cells=[name]) if names and (name := " ".join(row.cells)) in names else row
        for row in table
    ]


def _lists(table: Sequence[Row]) -> list[Around]:
    """A table that pandas or R saved is padded, and a padded column of numbers has decimals."""
    names = {row.cells[0] for row in table}

    def spelled(cell: str) -> str:
        return cell if cell in names or (n := whole_number(cell)) is None else str(n)

    return [
        Around(line, cells[0], [spelled(c) for c in cells[1:] if c in names or not is_missing(c)])
        for line, cells, _ in table
        if cells[0]
    ]


def _in_one_cell(table: Sequence[Row]) -> list[Around]:
    names = {row.cells[0] for row in table}

    def split(cell: str) -> list[str]:
        for pattern in r"[,;|]", r"[,;|\s]":
            parts = [part.strip(" '") for part in re.split(pattern, cell.strip("[]{}"))]
            if names.issuperset(filter(None, parts)):
                break
        return parts

    return _lists(
        [r._replace(cells=[r.cells[0], *(n for c in r.cells[1:] for n in split(c))]) for r in table]
    )


def _multiline(document: Document, table: Sequence[Row]) -> list[Around]:
    """networkx's other layout: a vertex with its degree, then a neighbour a line."""
    lists, remaining = [], iter(table)
    for line, cells, _ in remaining:
        degree = document.number(line, cells[-1], "a degree")
        neighbours = [row.cells[0] for row in islice(remaining, degree)]
        if len(neighbours) < degree:
            raise document.error(line, f"the neighbours of {cells[0]} are cut off")
        lists.append(Around(line, cells[0], neighbours))
    return lists


def _with_colons(document: Document) -> _Lists | None:
    content = document.below_title(_HEADED.fullmatch)
    lists = []
    for line, text in content:
        if not (found := _HEADED.fullmatch(text)):
            return None
        words = [word for word in _NAME.findall(f"{found[1]} {found[2]}") if word[0] != "#"]
        vertex, *neighbours = (unquoted(document, line, word).strip("'") or word for word in words)
        lists.append(Around(line, vertex, neighbours))
    above = document.content[: -len(lists)]
    # A line with a tie is somebody's list of preferences, and no title.
    if any(re.search(r":.*\(|\) *:", line.text) for line in above):
        return None
    # Lines such as `a -- b` are edges, and so are two names of which one holds a colon.
    is_spaced = any(SPACED_COLON.search(line.text) for line in content)
    lengths = {len(each.neighbours) for each in lists}
    is_edges = lengths == {1} or (lengths == {2} and not _is_closed(lists))
    has_addresses = any(":" in name for each in lists for name in each.neighbours)
    if len(lists) <= len(above) or ((is_edges or has_addresses) and not is_spaced):
        return None
    return _Lists(
        [Row(line, [text], " ") for line, text in above],
        lists,
        "paper" if ":" in content[-1].text else None,
    )


def _title_length(table: Sequence[Row]) -> int:
    """How many rows at the top are titles, a header, or the number of vertices."""
    uses = Counter(cell for row in table for cell in set(row.cells))
    last = table[-1]
    is_numbered = all(whole_number(cell) is not None for cell in last.cells)
    delimiter = next((row.delimiter for row in reversed(table) if len(row.cells) > 1), " ")
    for i, (_, cells, own) in enumerate(table[: min(MOST_TITLE_LINES + 1, len(table) - 1)]):
        numbers = [whole_number(cell) for cell in cells]
        below = table[i + 1 :]
        if numbers[0] == len(below) and len(cells) <= 2 and None not in numbers:
            size = len({frozenset(arc) for arc in _arcs(_lists(below))})
            if numbers[1:] in ([], [size]) and _is_closed(_lists(below)):
                return i + 1
        is_foreign = len(cells) > 1 and all(uses[cell] == 1 for cell in cells if cell)
        is_prose = uses[cells[0]] == 1 and (
            is_numbered or (len(cells) > 1 and own != delimiter) or TITLE_WORD.search(cells[0])
        )
        if numbers[0] is not None or not (is_foreign or is_prose):
            return i
    return min(MOST_TITLE_LINES, len(table) - 1)
