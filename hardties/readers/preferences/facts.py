"""The format ``asp``: the facts of an answer-set program.

::

    man(1..2). woman(x; "St Luke").
    capacity(x,2).
    mrank(1,x,1). mrank(2,x,1).   % man 1 gives x the rank 1
    wrank(x,1,1). wrank(x,2,1).

Low ranks are better, and equal ranks are a tie. People may be declared by a range such as
``1..2``, or by a pool such as ``a;b``. Rules and other predicates are refused.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from hardties.readers.claims import Claim, certain_if
from hardties.readers.preferences.draft import OTHER_SIDE, InstanceDraft, Person
from hardties.readers.preferences.rank_or_score import ties_by_value
from hardties.readers.text.document import Document, excerpt
from hardties.readers.text.words import survives_as_text
from smti.errors import InputError
from smti.instance import Instance, Side

_ARITY = {"man": 1, "woman": 1, "mrank": 3, "wrank": 3, "capacity": 2}
# The start of a fact, but not "man (2):", which is a hospital in the paper's notation.
_OPENING = re.compile(r"(?:man|woman|mrank|wrank|capacity) *\((?![0-9]+\) *:)")

_STRING = r'"(?:[^"\\\n]|\\.)*+"'
# What may stand between facts: spaces, block and line comments, #show, and our own comments.
_BETWEEN_FACTS = re.compile(r"(?:\s|%\*(?s:.*?)(?:\*%|\Z)|%.*|#show\b[^.\n]*\.|# .*)*+")
_FACT = re.compile(rf'(?P<predicate>\w+)\s*+\((?P<arguments>(?:{_STRING}|[^()"])*+)\)\s*+\.')
_TERM_OR_SEPARATOR = re.compile(rf"{_STRING}|[,;]|[^\s,;]+")
_RANGE = re.compile(r"(-?[0-9]{1,18})\.\.(-?[0-9]{1,18})")
_INTEGER = re.compile(r"-?[0-9]{1,18}")
# The names that can be written without quotes. "not" is a keyword, and integers have 32 bits.
_BARE_TERM = re.compile(r"(?!not$)[a-z][A-Za-z0-9_']*|0|[1-9][0-9]{0,8}")


class _Fact(NamedTuple):
    line: int
    predicate: str
    arguments: list[str]


def claim(document: Document) -> Claim:
    return certain_if(_opens_with_fact(document.text) or document.below_title(_OPENING.match))


def _opens_with_fact(text: str) -> bool:
    return bool(_OPENING.match(text, _start_of_next_fact(text, 0)))


def _start_of_next_fact(text: str, position: int) -> int:
    skipped = _BETWEEN_FACTS.match(text, position)
    return skipped.end() if skipped else position


def parse_facts(document: Document) -> Instance:
    facts = _FactBase(document)
    for fact in _facts(document):
        facts.add(fact)
    facts.require_all_declared()
    return InstanceDraft(document, facts.people("man"), facts.people("woman")).instance()


class _FactBase:
    """What the facts have said so far. They may come in any order."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._ranks: dict[tuple[Side, str], dict[str, int]] = defaultdict(dict)
        self._capacities: dict[str, int] = {}
        # For errors, these hold the line of each declaration, first mention and first rank given.
        self._declared_on: dict[Side, dict[str, int]] = {"man": {}, "woman": {}}
        self._mentioned_on: dict[tuple[Side, str], int] = {}
        self._list_on: dict[tuple[Side, str], int] = {}

    def add(self, fact: _Fact) -> None:
        line, predicate, arguments = fact
        if predicate == "mrank":
            self._add_rank(line, "man", *arguments)
        elif predicate == "wrank":
            self._add_rank(line, "woman", *arguments)
        elif predicate == "capacity":
            self._add_capacity(line, *arguments)
        else:
            side: Side = "man" if predicate == "man" else "woman"
            self._declared_on[side].setdefault(arguments[0], line)

    def _add_rank(self, line: int, side: Side, name: str, other: str, word: str) -> None:
        self._list_on.setdefault((side, name), line)
        self._mentioned_on.setdefault((side, name), line)
        self._mentioned_on.setdefault((OTHER_SIDE[side], other), line)
        rank = self._document.number(line, word, "a rank")
        if self._ranks[side, name].setdefault(other, rank) != rank:
            raise self._document.error(line, f"{side} {name} gives {other} two ranks")

    def _add_capacity(self, line: int, name: str, word: str) -> None:
        self._mentioned_on.setdefault(("woman", name), line)
        capacity = self._document.number(line, word, "a capacity")
        if self._capacities.setdefault(name, capacity) != capacity:
            raise self._document.error(line, f"{name} has two capacities")

    def require_all_declared(self) -> None:
        for (side, name), line in self._mentioned_on.items():
            if name not in self._declared_on[side]:
                cause = f"there is no {side} {name}: the fact {side}({name}) is missing"
                raise self._document.error(line, cause)

    def people(self, side: Side) -> list[Person]:
        """The people of a side, in the order in which they were declared."""
        people = []
        for name, declaration_line in self._declared_on[side].items():
            line = self._list_on.get((side, name), declaration_line)
            ties = ties_by_value(self._ranks[side, name], "low")
            capacity = self._capacities.get(name) if side == "woman" else None
            people.append(Person(line, name, ties, capacity))
        return people


def _facts(document: Document) -> Iterator[_Fact]:
    """Each fact, with names as its arguments. A range or a pool gives a fact for each person."""
    people_in_ranges = 0
    for line, predicate, terms in _facts_as_written(document):
        if _ARITY[predicate] > 1:
            yield _Fact(line, predicate, [_name_of(document, line, term) for term in terms])
            continue
        for term in terms:
            bounds = _RANGE.fullmatch(term)
            if bounds:
                numbers = range(int(bounds[1]), int(bounds[2]) + 1)
                people_in_ranges += len(numbers)
                document.require_within_limit(line, people_in_ranges, "people")
                yield from (_Fact(line, predicate, [str(number)]) for number in numbers)
            else:
                yield _Fact(line, predicate, [_name_of(document, line, term)])


def _facts_as_written(document: Document) -> Iterator[tuple[int, str, list[str]]]:
    """The line, the predicate and the terms of each fact in the text."""
    text = document.text
    if not _opens_with_fact(text):
        text = document.text_below_title(_OPENING.match)
    start = _start_of_next_fact(text, 0)
    line = 1 + text.count("\n", 0, start)
    while start < len(text):
        fact = _FACT.match(text, start)
        if not fact or fact["predicate"] not in _ARITY:
            found = excerpt(text[start:].partition("\n")[0])
            known = ", ".join(f"{name}/{arity}" for name, arity in _ARITY.items())
            raise document.error(line, f"expected a whole fact ({known}), found {found}")
        yield line, fact["predicate"], _terms(document, line, fact)
        next_start = _start_of_next_fact(text, fact.end())
        line += text.count("\n", start, next_start)
        start = next_start


def _terms(document: Document, line: int, fact: re.Match[str]) -> list[str]:
    """The arguments of a fact, or the members of its pool if it takes a single argument."""
    arity = _ARITY[fact["predicate"]]
    tokens = _TERM_OR_SEPARATOR.findall(fact["arguments"])
    terms = tokens[::2]
    separators = tokens[1::2]
    if arity == 1:
        fits = bool(terms) and separators == [";"] * (len(terms) - 1)
    else:
        fits = len(terms) == arity and separators == [","] * (arity - 1)
    if not fits:
        raise document.error(line, f"{excerpt(fact[0])} does not fit {fact['predicate']}/{arity}")
    return terms


def _name_of(document: Document, line: int, term: str) -> str:
    """The name that an integer, a string or a constant stands for."""
    if _INTEGER.fullmatch(term):
        return str(int(term))
    if len(term) > 2 and term[0] == term[-1] == '"':
        return re.sub(r"\\(.)", lambda escape: "\n" if escape[1] == "n" else escape[1], term[1:-1])
    if not term.replace("'", "").isidentifier():
        raise document.error(line, f"expected a name or a number, found {excerpt(term)}")
    return term


def render_facts(instance: Instance) -> Iterator[str]:
    """The ranks number the ties of a list: 1, 2, 2, 3."""
    term = {name: _term_of(name) for name in (*instance.men, *instance.women)}
    yield from (f"man({term[man]}).\n" for man in instance.men)
    yield from (f"woman({term[woman]}).\n" for woman in instance.women)
    for woman, capacity in instance.capacities.items():
        yield f"capacity({term[woman]},{capacity}).\n"
    for side, person, ties in instance.people():
        predicate = "mrank" if side == "man" else "wrank"
        yield "".join(
            f"{predicate}({term[person]},{term[other]},{rank}).\n"
            for rank, tie in enumerate(ties, 1)
            for other in tie
        )
    if not term:
        # An empty file could not be read back, so an instance of nobody gets an empty range.
        yield "man(1..0).\n"


def _term_of(name: str) -> str:
    if _BARE_TERM.fullmatch(name):
        return name
    # Of the characters that do not print, a string has an escape only for the line end.
    if not survives_as_text(name.replace("\n", "n")):
        raise InputError(f"answer-set facts cannot hold the name {name!a}: use json or numbered")
    escaped = name.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return f'"{escaped}"'
