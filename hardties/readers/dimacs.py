"""The formats with a *problem line*, which begins with ``p`` and gives two counts.

::

    cnf: DIMACS CNF        col: DIMACS graph      gr: PACE graph
    c a comment            p edge 3 2             p tw 3 2
    p cnf 3 2              e 1 2                  1 2
    1 -2 0                 e 2 3                  2 3
    2 3 0

The counts are of variables and clauses, or of vertices and edges. Variables and vertices are
numbered from 1. A clause ends with 0, and may run over several lines.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from hardties.readers.claims import Claim, certain_if
from hardties.readers.graphs.builder import GraphBuilder
from hardties.readers.text.document import MOST_TITLE_LINES, Document, Line, counted, excerpt
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.graphs.simple_graph import Graph

# After a word that we know, damaged counts are matched too, so that they can be reported. PACE
# has another word for each challenge, and after an unknown word only sound counts are matched.
_PROBLEM_LINE = re.compile(r"p\s+(?:(?:w?cnf|edges?|col)(?:\s+[-0-9].*)?|[a-z]+(?:\s+[0-9]+){2,3})")
_COMMENT = re.compile(r"c(?![a-z])", re.IGNORECASE)
_LITERAL = re.compile(r"[-+]?[0-9]{1,18}")


class _ProblemLine(NamedTuple):
    number: int
    #: The number of variables or of vertices.
    size: int
    #: The number of clauses or of edges that should follow.
    promised: int


def claim_cnf(document: Document) -> Claim:
    lines = _from_problem_line(document)
    return certain_if(lines and lines[0].text.split()[1].endswith("cnf"))


def claim_graph(document: Document) -> Claim:
    """Any problem line will do, because the catalogue asks ``claim_cnf`` first."""
    return certain_if(_from_problem_line(document))


def _from_problem_line(document: Document) -> list[Line]:
    """The problem line and the lines below it, without comments. Empty if there is none."""
    lines = [line for line in document.content if not _COMMENT.match(line.text)]
    for i, line in enumerate(lines[: MOST_TITLE_LINES + 1]):
        if _PROBLEM_LINE.fullmatch(line.text):
            return lines[i:]
        is_title = any(map(str.isalpha, line.text[1:]))
        if not is_title:
            break
    return []


def _header_and_body(document: Document, is_formula: bool) -> tuple[_ProblemLine, list[Line]]:
    example = "p cnf 3 2" if is_formula else "p edge 3 2"
    lines = _from_problem_line(document)
    if not lines:
        raise document.error(None, f"expected a line such as '{example}' above the data")
    line, text = lines[0]
    _, kind, *counts = text.split()
    is_right_kind = kind == "cnf" if is_formula else kind not in ("cnf", "wcnf")
    if not is_right_kind or len(counts) != 2:
        raise document.error(line, f"expected a line such as '{example}', found {excerpt(text)}")
    size, promised = (document.number(line, word, "a count") for word in counts)
    document.require_within_limit(line, size, "variables" if is_formula else "vertices")
    return _ProblemLine(line, size, promised), lines[1:]


def _words_before_comment(text: str) -> list[str]:
    return text.partition("#")[0].split()


def parse_cnf(document: Document) -> SatisfiabilityProblem:
    header, body = _header_and_body(document, is_formula=True)
    body = _without_satlib_ending(document, header, body)
    clauses = []
    clause: list[int] = []
    for line, text in body:
        for word in _words_before_comment(text):
            value = checked_literal(document, line, word, header.size)
            if value:
                clause.append(value)
            else:
                clauses.append(clause)
                clause = []
    if clause:
        raise document.error(body[-1].number, "the last clause lacks its 0: is the file cut off?")
    if len(clauses) != header.promised:
        promised = counted(header.promised, "clause")
        cause = f"the header counts {promised}, but the file has {len(clauses):,}"
        raise document.error(header.number, cause)
    return SatisfiabilityProblem(header.size, clauses)


def _without_satlib_ending(
    document: Document, header: _ProblemLine, body: list[Line]
) -> list[Line]:
    """The files of SATLIB end with a line ``%`` and a 0, which is not an empty clause."""
    last_mark = max((line.number for line in document.lines if line.text == "%"), default=0)
    if last_mark < header.number:
        return body
    below_mark = [line.text for line in body if line.number > last_mark]
    return body[:-1] if below_mark == ["0"] else body


def checked_literal(document: Document, line: int, word: str, variables: int | None) -> int:
    """The literal that a word spells, or 0. Its variable may not exceed ``variables``, if given."""
    if not _LITERAL.fullmatch(word):
        raise document.error(line, f"expected a literal, found {excerpt(word)}")
    if variables is not None and abs(int(word)) > variables:
        raise document.error(line, f"{word} is no literal of {counted(variables, 'variable')}")
    return int(word)


def parse_dimacs_graph(document: Document) -> Graph:
    """The graph in a file of either format. The weights of vertices and edges are ignored."""
    header, body = _header_and_body(document, is_formula=False)
    builder = GraphBuilder(document, map(str, range(1, header.size + 1)))
    for line, text in body:
        words = _words_before_comment(text)
        if words[0] == "n":
            continue  # This line gives a vertex its weight.
        ends = words[1:3] if words[0] == "e" and len(words) <= 4 else words
        if len(ends) != 2:
            raise document.error(line, f"expected an edge, found {excerpt(text)}")
        u, v = (str(document.number(line, end, "a vertex's number")) for end in ends)
        builder.add_edge(line, u, v)
    # Some published files give each edge in both directions, and count it once or twice.
    given = len(builder.edges) + len(builder.mirrored)
    if header.promised not in (given, len(builder.edges)):
        cause = f"the header counts {counted(header.promised, 'edge')}, but the file has {given:,}"
        raise document.error(header.number, cause)
    return builder.graph()


def render_cnf(formula: SatisfiabilityProblem) -> Iterator[str]:
    return cnf_lines(formula.variables, formula.clauses)


def cnf_lines(variables: int, clauses: Sequence[Sequence[int]]) -> Iterator[str]:
    yield f"p cnf {variables} {len(clauses)}\n"
    yield from map(clause_line, clauses)


def clause_line(literals: Iterable[int]) -> str:
    return " ".join([*map(str, literals), "0\n"])


def render_col(graph: Graph) -> Iterator[str]:
    return _graph_lines(graph, kind="edge", edge_prefix="e ")


def render_gr(graph: Graph) -> Iterator[str]:
    return _graph_lines(graph, kind="tw", edge_prefix="")


def _graph_lines(graph: Graph, kind: str, edge_prefix: str) -> Iterator[str]:
    number = {vertex: i for i, vertex in enumerate(graph, 1)}
    yield f"p {kind} {len(graph)} {graph.number_of_edges()}\n"
    yield from (f"{edge_prefix}{number[u]} {number[v]}\n" for u, v in graph.edges())
