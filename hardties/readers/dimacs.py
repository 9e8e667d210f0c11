"""The formats with a ``p`` line: DIMACS CNF, DIMACS ``.col`` and PACE ``.gr``."""

import re
from collections.abc import Iterable, Iterator, Sequence

from hardties.readers.claims import Claim, marked
from hardties.readers.graphs.draft import Graph, GraphDraft
from hardties.readers.text.document import MOST_TITLE_LINES, Document, Line, counted, excerpt
from smti.problems.formulas.satisfiability import SatisfiabilityProblem

_PROBLEM = re.compile(r"p\s+(?:(w?cnf|edges?|col)(?:\s+[-0-9].*)?|([a-z]+)(?:\s+[0-9]+){2,3})")
_COMMENT = re.compile(r"c(?![a-z])", re.IGNORECASE)
_LITERAL = re.compile(r"[-+]?[0-9]{1,18}")


def render_cnf(formula: SatisfiabilityProblem) -> Iterator[str]:
    return cnf_lines(formula.variables, formula.clauses)


def cnf_lines(variables: int, clauses: Sequence[Sequence[int]]) -> Iterator[str]:
    yield f"p cnf {variables} {len(clauses)}\n"
    yield from map(clause_line, clauses)


def clause_line(literals: Iterable[int]) -> str:
    return " ".join([*map(str, literals), "0\n"])


def render_col(graph: Graph) -> Iterator[str]:
    return _graph_lines(graph, "edge", "e ")


def render_gr(graph: Graph) -> Iterator[str]:
    return _graph_lines(graph, "tw", "")


def _graph_lines(graph: Graph, kind: str, prefix: str) -> Iterator[str]:
    number = {vertex: i for i, vertex in enumerate(graph, 1)}
    yield f"p {kind} {len(graph)} {graph.number_of_edges()}\n"
    yield from (f"{prefix}{number[u]} {number[v]}\n" for u, v in graph.edges())


def claim_cnf(document: Document) -> Claim:
    lines = _from_problem_line(document)
    return marked(lines and lines[0].text.split()[1].endswith("cnf"))


def claim_graph(document: Document) -> Claim:
    return marked(_from_problem_line(document))


def _from_problem_line(document: Document) -> list[Line]:
    lines = [line for line in document.content if not _COMMENT.match(line.text)]
    for i, line in enumerate(lines[: MOST_TITLE_LINES + 1]):
        if _PROBLEM.fullmatch(line.text):
            return lines[i:]
        if not any(map(str.isalpha, line.text[1:])):
            break
    return []


def _split(document: Document, example: str, things: str) -> tuple[int, int, int, list[Line]]:
    """The number of the ``p`` line, its two counts, and the lines below it."""
    lines = _from_problem_line(document)
    if not lines:
        raise document.error(None, f"expected a line such as '{example}' above the data")
    line, fields = lines[0].number, lines[0].text.split()
    if len(fields) != 4 or (fields[1] == "cnf") != ("cnf" in example) or fields[1] == "wcnf":
        found = excerpt(lines[0].text)
        raise document.error(line, f"expected a line such as '{example}', found {found}")
    first, second = (document.number(line, field, "a count") for field in fields[2:])
    document.require_modest(line, first, things)
    return line, first, second, lines[1:]


def literal(document: Document, line: int, word: str, variables: int | None) -> int:
    if not _LITERAL.fullmatch(word):
        raise document.error(line, f"expected a literal, found {excerpt(word)}")
    if variables is not None and abs(int(word)) > variables:
        raise document.error(line, f"{word} is no literal of {counted(variables, 'variable')}")
    return int(word)


def parse_cnf(document: Document) -> SatisfiabilityProblem:
    header, variables, promised, lines = _split(document, "p cnf 3 2", "variables")
    # The files of SATLIB end with a line % and a stray 0.
    marks = (each.number for each in document.lines if each.text == "%" and each.number > header)
    end = max(marks, default=0)
    if [each.text for each in lines if each.number > end] == ["0"] and end:
        lines = lines[:-1]
    clauses: list[list[int]] = [[]]
    for number, text in lines:
        for word in text.partition("#")[0].split():
            if value := literal(document, number, word, variables):
                clauses[-1].append(value)
            else:
                clauses.append([])
    if clauses.pop():
        raise document.error(lines[-1].number, "the last clause lacks its 0: is the file cut off?")
    if len(clauses) != promised:
        cause = (
            f"the header counts {counted(promised, 'clause')}, but the file has {len(clauses):,}"
        )
        raise document.error(header, cause)
    return SatisfiabilityProblem(variables, clauses)


def parse_dimacs_graph(document: Document) -> Graph:
    header, order, promised, lines = _split(document, "p edge 3 2", "vertices")
    draft = GraphDraft(document, map(str, range(1, order + 1)))
    for number, text in lines:
        fields = text.partition("#")[0].split()
        if fields[0] == "n":  # the weight of a vertex
            continue
        ends = fields[1:3] if fields[0] == "e" and len(fields) <= 4 else fields
        if len(ends) != 2:
            raise document.error(number, f"expected an edge, found {excerpt(text)}")
        u, v = (str(document.number(number, end, "a vertex's number")) for end in ends)
        draft.add_edge(number, u, v)
    # Some published files give each edge in both directions, and count either way.
    given = len(draft.edges) + len(draft.mirrored)
    if promised not in (given, len(draft.edges)):
        cause = f"the header counts {counted(promised, 'edge')}, but the file has {given:,}"
        raise document.error(header, cause)
    return draft.graph()
