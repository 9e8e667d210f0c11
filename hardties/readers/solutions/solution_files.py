"""Files of solutions: matchings, halves of edges, and assignments."""

import json
import re
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from hardties.readers.dimacs import clause_line
from hardties.readers.options import Source
from hardties.readers.solutions.assignments import parse_assignment
from hardties.readers.solutions.matchings import Pair, pairs_of_rows, pairs_of_value
from hardties.readers.tables.rows import UNNAMED, Row, in_columns, named_columns, rows
from hardties.readers.tables.vocabulary import FIRST_SIDE, PERSON, SECOND_SIDE
from hardties.readers.text.document import MOST_TITLE_LINES, Document, Line, excerpt, whole_number
from hardties.readers.text.literals import parse_literal
from hardties.readers.text.source import load
from hardties.readers.text.words import quoted
from smti.display.symbols import spelling
from smti.errors import InputError
from smti.formats.numbered import numbering
from smti.instance import Instance
from smti.problem import Problem, Solution

_OPENING = re.compile(r"(?=[{\[])")
_STATUS = re.compile(r"#\s*status:\s*(no|unknown)\b|=====(UNSATISFIABLE|UNKNOWN|ERROR)=====")
# MiniZinc ends each solution with the first, and a finished search with the second.
_END_OF_SOLUTION, _END_OF_SEARCH = "-" * 10, "=" * 10
_FIRST = re.compile(rf"(?:{FIRST_SIDE})s?(?:[ _](?:id|name))?|u", re.IGNORECASE)
_SECOND = re.compile(rf"(?:{SECOND_SIDE})s?(?:[ _](?:id|name))?|v", re.IGNORECASE)
_TITLE_WORD = re.compile(r"\b(?:matchings?|solutions?|pairs|results?)\b", re.IGNORECASE)


def read_solution(source: Source, problem: Problem) -> Solution:
    """A proposal for the problem, in standard form. Whether it is a solution is not checked."""
    return _solution(load(source), problem)


def parse_solution(text: str, problem: Problem) -> Solution:
    """Like ``read_solution``, from text. People go by their names, or all by their numbers.

    >>> from smti.problems.lists.stable_matching import StableMatchingProblem
    >>> problem = StableMatchingProblem(Instance({"Al": ["Bea"]}, {"Bea": ["Al"]}))
    >>> parse_solution("1 1", problem)
    frozenset({('Al', 'Bea')})
    """
    return _solution(Document(text), problem)


def solution_from(proposal: Iterable[Any], problem: Problem) -> Solution:
    """Like ``read_solution``, from Python's values."""
    return problem.read(_FORMS[problem.solution_format].parts(proposal, problem))


def read_pairs(source: Source) -> list[tuple[str, str]]:
    """The pairs of a solution file as they are spelled there."""
    return [(first, second) for _, first, second in _pairs(load(source))]


def render_solution(problem: Problem, solution: Solution, numbered: bool = False) -> Iterator[str]:
    """With ``numbered``, people go by their numbers in the numbered format."""
    form = _FORMS[problem.solution_format]
    return form.lines(form.spelled(problem, solution, numbered))


def solution_fields(problem: Problem, solution: Solution, numbered: bool = False) -> dict[str, Any]:
    """The same as fields of a JSON object, of which ``matching`` is always one."""
    form = _FORMS[problem.solution_format]
    return {"matching": None, form.field: form.spelled(problem, solution, numbered)}


def _solution(document: Document, problem: Problem) -> Solution:
    return _FORMS[problem.solution_format].parse(document, problem)


def _assignment(document: Document, problem: Problem) -> Solution:
    if document.content and document.content[0].text.startswith("{"):
        parts = [(None, each) for each in _listed(document, parse_literal(document))]
        return _read(document, problem, parts)
    _require_answer(document, not document.content)
    literals = parse_assignment(document, variables := problem.input_data.variables)
    if variables and not literals:
        raise document.error(None, "there is no assignment in it")
    return problem.read(literals)


def _matching(document: Document, problem: Problem) -> Solution:
    instance = problem.input_data
    if document.below_title(_OPENING.match):
        value = _unwrapped(document, parse_literal(document, _OPENING, bare_names=True))
        pairs = pairs_of_value(document, value, instance)
    else:
        table = _rows_of_pairs(document, {*instance.men, *instance.women})
        pairs = pairs_of_rows(document, table, instance)
    pairs = _by_name(instance, pairs)
    return _read(document, problem, [(line, (man, woman)) for line, man, woman in pairs])


def _matched(proposal: Any, problem: Problem) -> list[tuple[str, str]]:
    return [pair[1:] for pair in pairs_of_value(Document(""), proposal, problem.input_data)]


def _vertex_pairs(document: Document, problem: Problem) -> Solution:
    known = problem.input_data if isinstance(problem.input_data, Iterable) else ()
    pairs = _pairs(document, set(map(str, known)))
    return _read(document, problem, [(line, (u, v)) for line, u, v in pairs])


def _parts(document: Document, problem: Problem) -> Solution:
    """A part on each line, or several single words on one, or a list in JSON or Python."""
    if document.below_title(_OPENING.match) == document.content != []:
        listed = _listed(document, parse_literal(document, _OPENING))
        return _read(document, problem, [(None, part) for part in listed])
    _require_answer(document, not document.content)
    parts: list[tuple[int | None, Any]] = []
    for line, cells, _ in rows(document, document.content):
        try:
            problem.read([tuple(cells)])
            parts.append((line, tuple(cells)))
        except InputError:
            parts += ((line, cell) for cell in cells)
    return _read(document, problem, parts)


def _as_text(problem: Problem, solution: Solution, numbered: bool) -> list[Any]:
    return list(map(spelling, problem.ordered(solution)))


def _as_vertices(problem: Problem, solution: Solution, numbered: bool) -> list[Any]:
    return [(str(u), str(v)) for u, v in problem.ordered(solution)]


def _as_people(problem: Problem, solution: Solution, numbered: bool) -> list[Any]:
    if not numbered:
        return problem.ordered(solution)
    his, hers = numbering(problem.input_data)
    return list(map(spelling, sorted((his[man], hers[woman]) for man, woman in solution)))


def _word_lines(parts: list[Any]) -> Iterator[str]:
    rows = [part if isinstance(part, tuple) else (part,) for part in parts]
    if any(isinstance(word, tuple) for row in rows for word in row) or () in rows:
        return iter([json.dumps(parts), "\n"])
    return (" ".join(map(quoted, row)) + "\n" for row in rows)


class _Form(NamedTuple):
    """One way for solutions to stand in files, and in JSON under ``field``."""

    field: str
    parse: Callable[[Document, Problem], Solution]
    spelled: Callable[[Problem, Solution, bool], list[Any]] = _as_text
    lines: Callable[[list[Any]], Iterator[str]] = _word_lines
    parts: Callable[[Any, Problem], Iterable[Any]] = lambda proposal, _: proposal


_FORMS = {
    "matching": _Form("matching", _matching, _as_people, parts=_matched),
    "pairs": _Form("matching", _vertex_pairs, _as_vertices),
    "parts": _Form("solution", _parts),
    "assignment": _Form(
        "assignment",
        _assignment,
        lambda problem, solution, numbered: problem.ordered(solution),
        lambda literals: iter(["v " + clause_line(literals)]),
    ),
}


def _read(
    document: Document, problem: Problem, parts: Sequence[tuple[int | None, Any]]
) -> Solution:
    found: set[Any] = set()
    for line, part in parts:
        try:
            (standard,) = problem.read([part])
        except InputError as error:
            raise document.error(line, str(error)) from None
        if standard in found:
            spelled = " ".join(part) if isinstance(part, tuple) else part
            raise document.error(line, f"{spelled} is repeated")
        found.add(standard)
    return frozenset(found)


def _by_name(instance: Instance, pairs: list[Pair]) -> list[Pair]:
    """Turn numbers into names, unless the file gives names."""
    men, women = instance.men, instance.women
    if all(man in men and woman in women for _, man, woman in pairs):
        return pairs
    if any(whole_number(word) is None for _, *both in pairs for word in both):
        return pairs
    his, hers = ({number: name for name, number in side.items()} for side in numbering(instance))

    def named(names: Mapping[int, str], word: str) -> str:
        return names.get(whole_number(word) or 0, f"number {word}")

    return [Pair(line, named(his, man), named(hers, woman)) for line, man, woman in pairs]


def _pairs(document: Document, known: Container[str] = ()) -> list[Pair]:
    if document.below_title(_OPENING.match):
        return list(_literal_pairs(document))
    pairs = []
    for line, cells, _ in _rows_of_pairs(document, known):
        if len(cells) != 2 or not all(cells):
            raise document.error(line, f"expected a pair, found {excerpt(' '.join(cells))}")
        pairs.append(Pair(line, *cells))
    return pairs


def _rows_of_pairs(document: Document, known: Container[str]) -> list[Row]:
    table = _below_titles(document, rows(document, _last_solution(document.content)), known)
    _require_answer(document, not table)
    return table


def _require_answer(document: Document, is_empty: bool) -> None:
    """A solver's "no" is not the empty matching."""
    for number, text in document.lines:
        if (status := _STATUS.match(text)) and (is_empty or status[2]):
            raise document.error(
                number, f"there is no solution: the status is {status[1] or status[2]}"
            )


def _last_solution(lines: list[Line]) -> list[Line]:
    ends = [-1, *(i for i, line in enumerate(lines) if line.text == _END_OF_SOLUTION)]
    if len(ends) > 1 and all(line.text == _END_OF_SEARCH for line in lines[ends[-1] + 1 :]):
        return lines[ends[-2] + 1 : ends[-1]]
    return lines


def _below_titles(document: Document, table: list[Row], known: Container[str]) -> list[Row]:
    """Only what cannot be a mistyped pair is passed over. A header picks the columns."""
    opening = list(
        takewhile(
            lambda row: row.cells[0] not in known and row.cells[0].removesuffix(":") not in known,
            table[: MOST_TITLE_LINES + 1],
        )
    )
    for i, row in enumerate(opening):
        if columns := named_columns(row, _FIRST, _SECOND):
            return _under(row, table[i + 1 :], columns)
        if row.delimiter != " " and _is_header(row, known):
            width = max(len(each.cells) for each in table)
            has_index = width > 2 and UNNAMED.fullmatch(row.cells[0])
            return [
                each._replace(cells=each.cells[bool(has_index) :] or [""])
                for each in table[i + 1 :]
            ]
    for i, (line, cells, _) in enumerate(opening):
        text = " ".join(cells)
        could_be_pair = len(cells) == 2 and not _TITLE_WORD.search(text)
        if could_be_pair or cells[0][-1:].isdigit() or i + 1 == len(table):
            return table[i:]
        document.warn(line, f"read {excerpt(text)} as a title")
    return table[len(opening) :]


def _under(header: Row, table: list[Row], columns: list[int]) -> list[Row]:
    """The two columns; or whole rows, where a hospital comes first and its residents follow."""
    is_grouped = any(len(row.cells) > 2 or re.search("[,;]", row.cells[-1]) for row in table)
    is_plural = len(header.cells) == 2 and header.cells[1].lower().endswith(("s", "en"))
    return table if columns == [1, 0] and is_plural and is_grouped else in_columns(table, columns)


def _is_header(row: Row, known: Container[str]) -> bool:
    """Whether a row that names nobody has an empty corner, or a word for people on its own."""
    is_headed = UNNAMED.fullmatch(row.cells[0]) or PERSON.fullmatch(row.cells[0])
    return bool(is_headed) and all(cell not in known or cell.isdigit() for cell in row.cells)


def _unwrapped(document: Document, value: Any) -> Any:
    """The solution in the object that ``solve --json`` prints, or on its own."""
    if isinstance(value, dict):
        key = next((k for k in ("solution", "assignment", "matching") if k in value), None)
        if key is None and ("error" in value or "status" in value):
            raise document.error(None, "the object has no field matching")
        value = value[key] if key else value
    if value is None:
        raise document.error(None, "there is no solution: the field matching is null")
    return value


def _listed(document: Document, value: Any) -> list[Any]:
    value = _unwrapped(document, value)
    value = list(value.items()) if isinstance(value, dict) else value
    if not isinstance(value, list | set):
        raise document.error(None, f"expected a list, found {excerpt(str(value))}")
    return list(value)


def _literal_pairs(document: Document) -> Iterator[Pair]:
    for pair in _listed(document, parse_literal(document, _OPENING)):
        if (
            not isinstance(pair, list | tuple)
            or [isinstance(p, str | int) for p in pair] != [True] * 2
        ):
            raise document.error(None, f"expected a pair, found {excerpt(str(pair))}")
        yield Pair(None, str(pair[0]), str(pair[1]))
