"""Reading and writing the solutions of any problem.

A solution is a set of *parts*. A problem's ``solution_format`` says how a file gives them:

``matching``
    Pairs of a man and a woman, by name or by number: ``Al Di``.
``pairs``
    Pairs of vertices, whose order matters: ``0 1``.
``assignment``
    Literals, as a SAT solver prints them: ``v 1 -2 0``.
``parts``
    Anything else, such as the vertices of a cover, one on each line.

Each may also be a list in JSON or Python, or the object that ``solve --json`` prints.
"""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from hardties.readers.dimacs import clause_line
from hardties.readers.options import Source
from hardties.readers.solutions.assignments import parse_assignment
from hardties.readers.solutions.matchings import MatchingReader
from hardties.readers.solutions.pairs import PairReader, SpelledPair
from hardties.readers.solutions.solver_output import (
    LITERAL_OPENING,
    as_list,
    refuse_no_solution,
    unwrapped,
)
from hardties.readers.tables.rows import rows
from hardties.readers.text.document import Document
from hardties.readers.text.literals import parse_literal
from hardties.readers.text.source import load
from hardties.readers.text.words import quoted
from smti.display.symbols import spelling
from smti.errors import InputError
from smti.formats.numbered import numbering
from smti.problem import Problem, Solution

# A part as a file gives it, after the number of its line where that is known.
_PartOnLine = tuple[int | None, Any]


def read_solution(source: Source, problem: Problem) -> Solution:
    """What a file proposes for the problem, in standard form. It may well be no solution."""
    return _format_of(problem).parse(load(source), problem)


def parse_solution(text: str, problem: Problem) -> Solution:
    """Like ``read_solution``, from text. People go by their names, or all by their numbers.

    >>> from smti.instance import Instance
    >>> from smti.problems.lists.stable_matching import StableMatchingProblem
    >>> problem = StableMatchingProblem(Instance({"Al": ["Bea"]}, {"Bea": ["Al"]}))
    >>> parse_solution("1 1", problem)
    frozenset({('Al', 'Bea')})
    """
    return _format_of(problem).parse(Document(text), problem)


def solution_from(proposal: Iterable[Any], problem: Problem) -> Solution:
    """Like ``read_solution``, from Python's values."""
    return problem.read(_format_of(problem).parts_of_value(proposal, problem))


def read_pairs(source: Source) -> list[tuple[str, str]]:
    """The pairs of a file as they are spelled there, where no problem is at hand to check them."""
    return [(first, second) for _, first, second in PairReader(load(source)).read()]


def render_solution(problem: Problem, solution: Solution, numbered: bool = False) -> Iterator[str]:
    """The text of a solution's file. With ``numbered``, people go by their numbers."""
    format = _format_of(problem)
    return format.render(format.parts_to_write(problem, solution, numbered))


def solution_fields(problem: Problem, solution: Solution, numbered: bool = False) -> dict[str, Any]:
    """The solution as fields of a JSON object. ``matching`` is always there, if only as None."""
    format = _format_of(problem)
    parts = format.parts_to_write(problem, solution, numbered)
    return {"matching": None, format.json_field: parts}


class _PartsFormat:
    """Parts of any kind. The other formats change what they must of this one."""

    json_field = "solution"

    def parse(self, document: Document, problem: Problem) -> Solution:
        """A line holds one part of several words, or else several parts of one word."""
        if document.content and LITERAL_OPENING.match(document.content[0].text):
            return _solution_of_list(document, problem, parse_literal(document, LITERAL_OPENING))
        refuse_no_solution(document, is_empty=not document.content)
        parts: list[_PartOnLine] = []
        for line, cells, _ in rows(document, document.content):
            if _is_part(problem, tuple(cells)):
                parts.append((line, tuple(cells)))
            else:
                parts.extend((line, cell) for cell in cells)
        return _solution_of_parts(document, problem, parts)

    def parts_of_value(self, value: Iterable[Any], problem: Problem) -> Iterable[Any]:
        """The parts in a value that a caller gave in Python."""
        return value

    def parts_to_write(self, problem: Problem, solution: Solution, numbered: bool) -> list[Any]:
        """The parts in order, as values that JSON can hold."""
        return [spelling(part) for part in problem.ordered(solution)]

    def render(self, parts: list[Any]) -> Iterator[str]:
        """A line for each part; but JSON if some part is empty or nested, which no line shows."""
        lines = [part if isinstance(part, tuple) else (part,) for part in parts]
        is_nested = any(isinstance(word, tuple) for words in lines for word in words)
        if is_nested or () in lines:
            return iter([json.dumps(parts), "\n"])
        return (" ".join(map(quoted, words)) + "\n" for words in lines)


class _VertexPairsFormat(_PartsFormat):
    json_field = "matching"

    def parse(self, document: Document, problem: Problem) -> Solution:
        vertices = problem.input_data if isinstance(problem.input_data, Iterable) else ()
        pairs = PairReader(document, known_names=set(map(str, vertices))).read()
        return _solution_of_pairs(document, problem, pairs)

    def parts_to_write(self, problem: Problem, solution: Solution, numbered: bool) -> list[Any]:
        return [(str(u), str(v)) for u, v in problem.ordered(solution)]


class _MatchingFormat(_PartsFormat):
    json_field = "matching"

    def parse(self, document: Document, problem: Problem) -> Solution:
        pairs = MatchingReader(document, problem.input_data).read()
        return _solution_of_pairs(document, problem, pairs)

    def parts_of_value(self, value: Iterable[Any], problem: Problem) -> Iterable[Any]:
        # There is no file, and with an empty document the messages name none.
        pairs = MatchingReader(Document(""), problem.input_data).pairs_of_value(value)
        return [(man, woman) for _, man, woman in pairs]

    def parts_to_write(self, problem: Problem, solution: Solution, numbered: bool) -> list[Any]:
        if not numbered:
            return problem.ordered(solution)
        number_of_man, number_of_woman = numbering(problem.input_data)
        pairs = sorted((number_of_man[man], number_of_woman[woman]) for man, woman in solution)
        return [spelling(pair) for pair in pairs]


class _AssignmentFormat(_PartsFormat):
    json_field = "assignment"

    def parse(self, document: Document, problem: Problem) -> Solution:
        if document.content and document.content[0].text.startswith("{"):
            return _solution_of_list(document, problem, parse_literal(document))
        refuse_no_solution(document, is_empty=not document.content)
        variables = problem.input_data.variables
        literals = parse_assignment(document, variables)
        if variables and not literals:
            raise document.error(None, "there is no assignment in it")
        return problem.read(literals)

    def parts_to_write(self, problem: Problem, solution: Solution, numbered: bool) -> list[Any]:
        return problem.ordered(solution)

    def render(self, parts: list[Any]) -> Iterator[str]:
        return iter(["v " + clause_line(parts)])


_FORMATS = {
    "matching": _MatchingFormat(),
    "pairs": _VertexPairsFormat(),
    "parts": _PartsFormat(),
    "assignment": _AssignmentFormat(),
}


def _format_of(problem: Problem) -> _PartsFormat:
    return _FORMATS[problem.solution_format]


def _is_part(problem: Problem, candidate: Any) -> bool:
    try:
        problem.read([candidate])
    except InputError:
        return False
    return True


def _solution_of_list(document: Document, problem: Problem, value: Any) -> Solution:
    """The solution of a value in JSON or Python that lists the parts."""
    parts = as_list(document, unwrapped(document, value))
    return _solution_of_parts(document, problem, [(None, part) for part in parts])


def _solution_of_pairs(document: Document, problem: Problem, pairs: list[SpelledPair]) -> Solution:
    parts = [(line, (first, second)) for line, first, second in pairs]
    return _solution_of_parts(document, problem, parts)


def _solution_of_parts(
    document: Document, problem: Problem, parts: Iterable[_PartOnLine]
) -> Solution:
    """The problem reads the parts one at a time, so that an error can name its line."""
    solution: set[Any] = set()
    for line, part in parts:
        try:
            (standard_part,) = problem.read([part])
        except InputError as error:
            raise document.error(line, str(error)) from None
        if standard_part in solution:
            text = " ".join(map(str, part)) if isinstance(part, tuple) else part
            raise document.error(line, f"{text} is repeated")
        solution.add(standard_part)
    return frozenset(solution)
