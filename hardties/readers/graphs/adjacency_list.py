"""Adjacency lists: a vertex and then its neighbours. These layouts are read::

    a b c       a: b c      a -> b, c       node,neighbours     {"a": ["b", "c"],
    b a         b: a        b -> a          a,"b,c"              "b": ["a"],
    c a         c: a        c -> a          b,a                  "c": ["a"]}
                                            c,a

So are networkx's two formats, ``adjlist`` and ``multiline_adjlist``. An edge may be listed at one
end or at both. The lists are *closed* if every neighbour has a list of its own.

Much of this module tells adjacency lists from what looks the same: edge lists, perhaps with
weights, and preference lists without ties.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import networkx as nx

from hardties.readers.claims import BARELY, CERTAIN, LIKELY, NO, Claim, Confidence
from hardties.readers.graphs.builder import GraphBuilder
from hardties.readers.graphs.edge_list_header import TITLE_WORD
from hardties.readers.tables.rows import DASHES, Row, is_missing, rows
from hardties.readers.text.document import (
    MOST_TITLE_LINES,
    Document,
    excerpt,
    real_number,
    whole_number,
)
from hardties.readers.text.literals import DICTIONARY_OPENING, name_from, parse_literal
from hardties.readers.text.words import QUOTED, SPACED_COLON, unquoted
from smti.problems.graphs.simple_graph import Graph

_NAME_OR_COMMENT = re.compile(rf"{QUOTED}|#.*|[^\s,;\[\]{{}}\"]+")
_ARROW = "|".join(map(re.escape, DASHES))
# A line such as `a: b c` or `a -> b c`. Names may hold colons, as addresses do.
_MARKED_LIST = re.compile(
    # The vertex ends at a colon before a space, or else at its first colon or at an arrow.
    rf"""(?P<vertex>(?:[^\s:,;()"]|:(?!\s|$))++(?=:)|{QUOTED}|[^\s:,;()"]++)"""
    rf"""(?:\s*:|\s+(?:{_ARROW})(?=\s|$))"""
    # The neighbours have no round brackets, since those would be ties in a preference list.
    rf"""(?P<neighbours>(?:{QUOTED}|[^:()"]|(?<=\S):(?=\S))*+)"""
)
_LIST_WITH_TIE = re.compile(r":.*\(|\) *:")
_NEIGHBOURS_HEADING = re.compile(r".*(?:neighbou?r|adjacen).*|friends|connections", re.IGNORECASE)
# networkx opens its files with three comments, of which one gives the time.
_NETWORKX_TIMESTAMP = re.compile(r"# GMT \w{3} \w{3} ")
# With more rows than this, a table of two columns is taken for an edge list at once.
_LONG_TABLE_ROWS = 100


class NeighbourList(NamedTuple):
    """One vertex with its neighbours, and the line that lists them."""

    line: int | None
    vertex: str
    neighbours: list[str]


class _Layout(NamedTuple):
    """The lists of a file, and the rows above them: titles, a header or counts."""

    preamble: list[Row]
    lists: list[NeighbourList]
    #: The format of preference lists that has this same layout, if there is one.
    rival: str | None = None


def parse_adjacency(document: Document) -> Graph:
    preamble, lists, _ = _layout(document)
    for row in preamble:
        if not _is_neighbours_header(row):
            text = excerpt(" ".join(row.cells))
            document.warn(row.line, f"read {text} as a title or a count, not as a vertex's list")
    _warn_if_cut_off(document, lists)
    builder = GraphBuilder(document)
    for line, vertex, _ in lists:
        if vertex in builder.vertices:
            raise document.error(line, f"the vertex {vertex} has two lists")
        builder.vertices[vertex] = None
    for line, vertex, neighbours in lists:
        for neighbour in neighbours:
            builder.add_edge(line, vertex, neighbour)
    return builder.graph()


def _warn_if_cut_off(document: Document, lists: Sequence[NeighbourList]) -> None:
    """An edge list that breaks off within its last line reads as adjacency lists."""
    if not lists:
        return
    *earlier, last = lists
    lacks_line_end = last.line == document.line_at(len(document.text))
    if lacks_line_end and not last.neighbours and _degrees(earlier) <= {1}:
        warning = f"read {last.vertex} as a whole line; an edge may be cut off here"
        document.warn(last.line, warning)


# Telling adjacency lists from other formats


def claim(document: Document) -> Claim:
    if _is_from_networkx(document):
        return CERTAIN
    if document.attempt(_is_long_edge_list):
        return NO
    layout = document.attempt(_layout)
    if layout is None or not layout.lists:
        return NO
    preamble, lists, rival = layout
    if len({each.vertex for each in lists}) < len(lists):
        return NO
    if rival:
        if not document.wanted and _is_closed(lists) and _has_syntax_of_graph(document, rival):
            return LIKELY
        return claim_against_preferences(document, lists, rival)
    # Below the first line, which may be a title, such a colon belongs to preference lists.
    last_lines = document.content[1:][-2:]
    if any(SPACED_COLON.search(line.text) for line in last_lines):
        return NO
    if any(map(_is_neighbours_header, preamble)):
        return LIKELY
    if _has_arrow(document.content[-1].text) and _degrees(lists) != {1}:
        return LIKELY
    return _claim_against_edge_list(preamble, lists)


def claim_against_preferences(
    document: Document, lists: Sequence[NeighbourList], rival: str
) -> Claim:
    """How sure it is that these are adjacency lists, and not preferences in the format ``rival``.

    Preference lists without ties are just the adjacency lists of a bipartite graph, in which each
    edge is listed at both ends.
    """
    if document.wanted == "graph":
        return LIKELY if _is_closed(lists) else Claim(Confidence.MAYBE, rival="edges")
    arcs = _arcs(lists)
    if not arcs:
        return BARELY
    # Names such as m1 and w1, or r1 and h1, are those of men and women, or residents and hospitals.
    initials = {name[0].lower() for arc in arcs for name in arc}
    if initials in ({"m", "w"}, {"r", "h"}) and not lists[0].vertex.isalpha():
        return BARELY
    mutual_arcs = sum((v, u) in arcs for u, v in arcs)
    if mutual_arcs == 0:
        # Either each edge is listed once, or these are the preferences of one side only.
        if document.wanted:
            return BARELY
        return LIKELY if _is_closed(lists) else Claim(Confidence.LIKELY, rival)
    if mutual_arcs < len(arcs):
        return BARELY
    if not nx.is_bipartite(nx.Graph(list(arcs))):
        return LIKELY
    if document.wanted:
        return BARELY

    # Both readings work, so the way in which the lists are set out has to decide.
    if _lists_one_side_first(lists, arcs):
        lines_spanned = (lists[-1].line or 0) - (lists[0].line or 0) + 1
        has_one_blank_line = lines_spanned == len(lists) + 1
        if has_one_blank_line:
            return BARELY
    elif all(each.vertex.isdigit() or len(each.vertex) == 1 for each in lists):
        return Claim(Confidence.LIKELY, rival)
    return Claim(Confidence.BARELY, rival)


def _lists_one_side_first(lists: Sequence[NeighbourList], arcs: set[tuple[str, str]]) -> bool:
    """Whether the lists can be cut in two so that every edge joins the two parts."""
    position = {each.vertex: i for i, each in enumerate(lists)}
    last_of_first_side = max(min(position[u], position[v]) for u, v in arcs)
    first_of_second_side = min(max(position[u], position[v]) for u, v in arcs)
    return last_of_first_side < first_of_second_side


def _claim_against_edge_list(preamble: Sequence[Row], lists: Sequence[NeighbourList]) -> Claim:
    """An edge list has one "neighbour" on every line, or two if the second is a weight."""
    arcs = _arcs(lists)
    degrees = _degrees(lists)
    if not arcs or degrees == {1} or any(u == v for u, v in arcs):
        return NO
    if _is_closed(lists):
        if len(degrees) > 1:
            return LIKELY
        if not all((v, u) in arcs for u, v in arcs):
            return BARELY
        return Claim(Confidence.LIKELY, rival="edges") if degrees == {2} else LIKELY
    has_header = any(row.delimiter != " " and len(row.cells) > 2 for row in preamble)
    has_weights = any(real_number(v) is not None and whole_number(v) is None for _, v in arcs)
    if len(degrees - {0}) > 1 and not has_header and not has_weights:
        return Claim(Confidence.MAYBE, rival="edges")
    return BARELY


def _is_long_edge_list(document: Document) -> bool:
    """Edge lists are the most common large files, and this spares reading them as lists too."""
    table = rows(document)
    if len(table) <= _LONG_TABLE_ROWS or _is_neighbours_header(table[0]) or ":" in document.text:
        return False
    return all(len(row.cells) == 2 for row in table)


def _has_syntax_of_graph(document: Document, rival: str) -> bool:
    """Whether the lists are written as ``a: [b, c]`` or ``{"a": {"b": {}}}``.

    Preferences have no square brackets after a colon, and no dictionary for each choice.
    """
    if rival == "paper":
        return all(line.text.endswith("]") for line in document.content[-3:])
    edge_values: list[object] = []
    for neighbours in parse_literal(document).values():
        if isinstance(neighbours, dict):
            edge_values.extend(neighbours.values())
    return bool(edge_values) and all(isinstance(value, dict) for value in edge_values)


def _has_arrow(text: str) -> bool:
    return ":" not in text and bool(_MARKED_LIST.fullmatch(text))


def _arcs(lists: Sequence[NeighbourList]) -> set[tuple[str, str]]:
    return {(vertex, neighbour) for _, vertex, neighbours in lists for neighbour in neighbours}


def _degrees(lists: Sequence[NeighbourList]) -> set[int]:
    """The lengths that occur among the lists."""
    return {len(each.neighbours) for each in lists}


def _is_closed(lists: Sequence[NeighbourList]) -> bool:
    vertices = {each.vertex for each in lists}
    return all(vertices.issuperset(each.neighbours) for each in lists)


# Finding the lists in each layout


def _layout(document: Document) -> _Layout:
    if document.below_title(DICTIONARY_OPENING.match):
        return _Layout([], _lists_in_dictionary(document), rival="json")
    is_from_networkx = _is_from_networkx(document)
    if not is_from_networkx:
        layout = _layout_with_marks(document)
        if layout:
            return layout
    table = _with_whole_names(rows(document))
    if not table:
        raise document.error(None, "there is no list of neighbours")
    if is_from_networkx:
        # Only the multiline format ends a line with the dictionary of an edge's attributes.
        if any(line.text.endswith("}") for line in document.content):
            return _Layout([], _multiline_lists(document, table))
        return _Layout([], _lists_in_rows(table))
    if _is_neighbours_header(table[0]) and len(table) > 1:
        # If a vertex had two rows, this would be an edge list with the heading "neighbour".
        first_cells = {row.cells[0] for row in table}
        if len(first_cells) == len(table):
            return _Layout(table[:1], _lists_in_one_cell(table[1:]))
    start = _preamble_length(table)
    return _Layout(table[:start], _lists_in_rows(table[start:]))


def _is_from_networkx(document: Document) -> bool:
    return any(_NETWORKX_TIMESTAMP.match(line.text) for line in document.lines[:3])


def _is_neighbours_header(row: Row) -> bool:
    return len(row.cells) == 2 and bool(_NEIGHBOURS_HEADING.fullmatch(row.cells[1]))


def _lists_in_dictionary(document: Document) -> list[NeighbourList]:
    """Read networkx's dictionary of lists, or its dictionary of dictionaries."""
    expected = "expected a dictionary with the neighbours of each vertex"
    dictionary = parse_literal(document)
    if not isinstance(dictionary, dict):
        raise document.error(None, expected)
    lists = []
    for key, collection in dictionary.items():
        if not isinstance(collection, list | tuple | set | dict):
            raise document.error(None, expected)
        vertex = name_from(document, None, key)
        neighbours = [name_from(document, None, neighbour) for neighbour in collection]
        if isinstance(collection, set):
            # The order of a set differs from run to run.
            neighbours.sort()
        lists.append(NeighbourList(None, vertex, neighbours))
    return lists


def _layout_with_marks(document: Document) -> _Layout | None:
    """The layout, if every line below the titles has a colon or an arrow after its vertex."""
    lines = document.below_title(_MARKED_LIST.fullmatch)
    lists = []
    for line, text in lines:
        match = _MARKED_LIST.fullmatch(text)
        if not match:
            return None
        # Brackets only separate names, so a line such as `}:` has no vertex.
        if not _names(document, line, match["vertex"]):
            cause = f"expected a vertex and its neighbours, found {excerpt(text)}"
            raise document.error(line, cause)
        vertex, *neighbours = _names(document, line, f"{match['vertex']} {match['neighbours']}")
        lists.append(NeighbourList(line, vertex, neighbours))
    titles = document.content[: len(document.content) - len(lines)]
    if len(lists) <= len(titles):
        return None
    # A line with a tie is somebody's list of preferences, and no title.
    if any(_LIST_WITH_TIE.search(title.text) for title in titles):
        return None
    if not any(SPACED_COLON.search(line.text) for line in lines):
        # Lines such as `a -- b` are edges, and so are two names of which one holds a colon.
        degrees = _degrees(lists)
        are_edges = degrees == {1} or (degrees == {2} and not _is_closed(lists))
        has_addresses = any(":" in name for each in lists for name in each.neighbours)
        if are_edges or has_addresses:
            return None
    preamble = [Row(line, [text], " ") for line, text in titles]
    return _Layout(preamble, lists, rival="paper" if ":" in lines[-1].text else None)


def _names(document: Document, line: int, text: str) -> list[str]:
    """The names in a text up to any comment, without their double or single quotes."""
    words = [word for word in _NAME_OR_COMMENT.findall(text) if not word.startswith("#")]
    return [unquoted(document, line, word).strip("'") or word for word in words]


def _with_whole_names(table: Sequence[Row]) -> list[Row]:
    """Among lines with commas, ``New York`` alone is one vertex, and not two split at the space."""
    names = {cell for row in table if row.delimiter != " " for cell in row.cells}
    if not names:
        return list(table)
    rejoined = []
    for row in table:
        whole = " ".join(row.cells)
        rejoined.append(row._replace(cells=[whole]) if whole in names else row)
    return rejoined


def _lists_in_rows(table: Sequence[Row]) -> list[NeighbourList]:
    """Read each row as a vertex and its neighbours.

    pandas and R pad short rows with words such as NA, and pandas writes 7.0 for 7 in a column
    that is padded. Both are undone, unless the cell is spelled just like some row's vertex.
    """
    vertices = {row.cells[0] for row in table}
    lists = []
    for line, (vertex, *cells), _ in table:
        if not vertex:
            continue
        neighbours = []
        for cell in cells:
            if cell in vertices:
                neighbours.append(cell)
            elif not is_missing(cell):
                number = whole_number(cell)
                neighbours.append(cell if number is None else str(number))
        lists.append(NeighbourList(line, vertex, neighbours))
    return lists


def _lists_in_one_cell(table: Sequence[Row]) -> list[NeighbourList]:
    """Read rows such as ``a,"b,c"``, where one cell holds all the neighbours."""
    vertices = {row.cells[0] for row in table}
    spread_rows = []
    for row in table:
        neighbours = [name for cell in row.cells[1:] for name in _names_in_cell(cell, vertices)]
        spread_rows.append(row._replace(cells=[row.cells[0], *neighbours]))
    return _lists_in_rows(spread_rows)


def _names_in_cell(cell: str, vertices: set[str]) -> list[str]:
    """Split a cell at its punctuation, and at spaces too if that leaves an unknown name."""
    text = cell.strip("[]{}")
    names = [part.strip(" '") for part in re.split(r"[,;|]", text)]
    if vertices.issuperset(filter(None, names)):
        return names
    return [part.strip(" '") for part in re.split(r"[,;|\s]", text)]


def _multiline_lists(document: Document, table: Sequence[Row]) -> list[NeighbourList]:
    """Read networkx's multiline format: a vertex with its degree, then a neighbour on each line."""
    lists = []
    remaining_rows = iter(table)
    for line, cells, _ in remaining_rows:
        degree = document.number(line, cells[-1], "a degree")
        neighbours = [row.cells[0] for row in islice(remaining_rows, degree)]
        if len(neighbours) < degree:
            raise document.error(line, f"the neighbours of {cells[0]} are cut off")
        lists.append(NeighbourList(line, cells[0], neighbours))
    return lists


def _preamble_length(table: Sequence[Row]) -> int:
    """How many rows at the top are titles, a header, or the numbers of vertices and edges."""
    # For each name, the number of rows that hold it.
    uses = Counter(cell for row in table for cell in set(row.cells))
    vertices_are_numbers = all(whole_number(cell) is not None for cell in table[-1].cells)
    list_delimiter = next((row.delimiter for row in reversed(table) if len(row.cells) > 1), " ")
    for i, row in enumerate(table[: min(MOST_TITLE_LINES + 1, len(table) - 1)]):
        if _holds_counts_of(row, table[i + 1 :]):
            return i + 1
        first = row.cells[0]
        if whole_number(first) is not None:
            return i
        has_several_cells = len(row.cells) > 1
        names_no_vertex = has_several_cells and all(uses[cell] == 1 for cell in row.cells if cell)
        has_other_delimiter = has_several_cells and row.delimiter != list_delimiter
        is_unlike_lists = vertices_are_numbers or has_other_delimiter or TITLE_WORD.search(first)
        is_title = uses[first] == 1 and is_unlike_lists
        if not names_no_vertex and not is_title:
            return i
    return min(MOST_TITLE_LINES, len(table) - 1)


def _holds_counts_of(row: Row, below: Sequence[Row]) -> bool:
    """Whether the row is the number of lists below it, perhaps followed by that of their edges."""
    numbers = [whole_number(cell) for cell in row.cells]
    if len(numbers) > 2 or None in numbers or numbers[0] != len(below):
        return False
    lists = _lists_in_rows(below)
    size = len({frozenset(arc) for arc in _arcs(lists)})
    return numbers[1:] in ([], [size]) and _is_closed(lists)
