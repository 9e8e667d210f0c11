"""Answer-set facts: ``man/1``, ``woman/1``, ``mrank/3``, ``wrank/3`` and ``capacity/2``."""

import re
from collections import defaultdict
from collections.abc import Iterator

from hardties.readers.claims import Claim, marked
from hardties.readers.preferences.draft import Draft, Person
from hardties.readers.text.document import Document, excerpt
from hardties.readers.text.words import survives_as_text
from smti.errors import InputError
from smti.instance import Instance

# In the paper's notation `man (2):` would be a hospital.
_OPENING = re.compile(r"(?:man|woman|mrank|wrank|capacity) *\((?![0-9]+\) *:)")

_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_SKIPPED = re.compile(r"(?:\s|%\*(?s:.*?)(?:\*%|\Z)|%.*|#show\b[^.\n]*\.|# .*)*+")
_FACT = re.compile(rf'(\w+)\s*+\(((?:{_STRING}|[^()"])*+)\)\s*+\.')
_TOKEN = re.compile(rf"{_STRING}|[,;]|[^\s,;]+")
_RANGE = re.compile(r"(-?[0-9]{1,18})\.\.(-?[0-9]{1,18})")
_INTEGER = re.compile(r"-?[0-9]{1,18}")
_CONSTANT = re.compile(r"(?!not$)[a-z][A-Za-z0-9_']*|0|[1-9][0-9]{0,8}")
_RANKS = {"mrank": "man", "wrank": "woman"}
_ARITY = {"man": 1, "woman": 1, "mrank": 3, "wrank": 3, "capacity": 2}


def render_facts(instance: Instance) -> Iterator[str]:
    """The ranks number the ties of a list: 1, 2, 2, 3."""
    term = {name: _term(name) for name in (*instance.men, *instance.women)}
    yield from (f"man({term[man]}).\n" for man in instance.men)
    yield from (f"woman({term[woman]}).\n" for woman in instance.women)
    yield from (f"capacity({term[w]},{posts}).\n" for w, posts in instance.capacities.items())
    for side, person, ties in instance.people():
        yield "".join(
            f"{side[0]}rank({term[person]},{term[other]},{rank}).\n"
            for rank, tie in enumerate(ties, 1)
            for other in tie
        )
    if not term:
        yield "man(1..0).\n"


def _term(name: str) -> str:
    if _CONSTANT.fullmatch(name):
        return name
    if not survives_as_text(name.replace("\n", "n")):
        raise InputError(f"answer-set facts cannot hold the name {name!a}: use json or numbered")
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def claim(document: Document) -> Claim:
    at_once = _OPENING.match(document.text, _after_comments(document.text, 0))
    return marked(at_once or document.below_title(_OPENING.match))


def _after_comments(text: str, start: int) -> int:
    skipped = _SKIPPED.match(text, start)
    return skipped.end() if skipped else start


def parse_facts(document: Document) -> Instance:
    declared: dict[str, dict[str, int]] = {"man": {}, "woman": {}}
    ranks: dict[tuple[str, str], dict[str, int]] = defaultdict(dict)
    capacities: dict[str, int] = {}
    mentions: dict[tuple[str, str], int] = {}
    list_lines: dict[tuple[str, str], int] = {}
    for line, predicate, terms in _facts(document):
        if predicate in declared:
            declared[predicate].setdefault(terms[0], line)
        elif predicate == "capacity":
            mentions.setdefault(("woman", terms[0]), line)
            posts = document.number(line, terms[1], "a capacity")
            if capacities.setdefault(terms[0], posts) != posts:
                raise document.error(line, f"{terms[0]} has two capacities")
        else:
            (person, other, word), side = terms, _RANKS[predicate]
            list_lines.setdefault((side, person), line)
            mentions.setdefault((side, person), line)
            mentions.setdefault(("woman" if side == "man" else "man", other), line)
            rank = document.number(line, word, "a rank")
            if ranks[side, person].setdefault(other, rank) != rank:
                raise document.error(line, f"{side} {person} gives {other} two ranks")
    for (side, name), line in mentions.items():
        if name not in declared[side]:
            raise document.error(
                line, f"there is no {side} {name}: the fact {side}({name}) is missing"
            )

    def people(side: str) -> Iterator[Person]:
        for name, line in declared[side].items():
            ties = defaultdict(list)
            for other, rank in ranks[side, name].items():
                ties[rank].append(other)
            entries = [tuple(ties[rank]) for rank in sorted(ties)]
            yield Person(list_lines.get((side, name), line), name, entries, capacities.get(name))

    return Draft(document, list(people("man")), list(people("woman"))).instance()


def _facts(document: Document) -> Iterator[tuple[int, str, list[str]]]:
    """Each fact with its line. Ranges and pools of people are spelled out."""
    text = document.text
    if not _OPENING.match(text, _after_comments(text, 0)):
        text = document.text_below_title(_OPENING.match)
    line, counted_to, end, ranged = 1, 0, 0, 0
    while (start := _after_comments(text, end)) < len(text):
        line, counted_to = line + text.count("\n", counted_to, start), start
        fact = _FACT.match(text, start)
        if not fact or fact[1] not in _ARITY:
            found = excerpt(text[start : start + 50].partition("\n")[0])
            known = ", ".join(f"{name}/{arity}" for name, arity in _ARITY.items())
            raise document.error(line, f"expected a whole fact ({known}), found {found}")
        end, predicate, tokens = fact.end(), fact[1], _TOKEN.findall(fact[2])
        arity, terms, separators = _ARITY[predicate], tokens[::2], tokens[1::2]
        if (
            separators != [";" if arity == 1 else ","] * (len(terms) - 1)
            or not terms
            or (arity > 1 and len(terms) != arity)
        ):
            raise document.error(line, f"{excerpt(fact[0])} does not fit {predicate}/{arity}")
        if arity > 1:
            yield line, predicate, [_name(document, line, term) for term in terms]
            continue
        for term in terms:
            if span := _RANGE.fullmatch(term):
                numbers = range(int(span[1]), int(span[2]) + 1)
                ranged += len(numbers)
                document.require_modest(line, ranged, "people")
                yield from ((line, predicate, [str(number)]) for number in numbers)
            else:
                yield line, predicate, [_name(document, line, term)]


def _name(document: Document, line: int, term: str) -> str:
    if _INTEGER.fullmatch(term):
        return str(int(term))
    if len(term) > 2 and term[0] == term[-1] == '"':
        return re.sub(r"\\(.)", lambda escape: "\n" if escape[1] == "n" else escape[1], term[1:-1])
    if not term.replace("'", "").isidentifier():
        raise document.error(line, f"expected a name or a number, found {excerpt(term)}")
    return term
