"""The paper's notation with free names, as in ``m2: w1 (w2 w3)``."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from hardties.readers.claims import CERTAIN, LIKELY, MAYBE, NO, Claim
from hardties.readers.preferences.draft import OTHER, Draft, Person
from hardties.readers.preferences.inferred_sides import inferred_sides
from hardties.readers.preferences.two_sides import Listing
from hardties.readers.text.document import MOST_TITLE_LINES, Document, Line, excerpt
from hardties.readers.text.words import (
    PUNCTUATION,
    QUOTED,
    SPACED_COLON,
    parse_ties,
    quoted,
    unquoted,
    without_attributes,
    words,
)
from smti.formats.numbered import spelled_ties
from smti.instance import Instance, Side

_HEADING = re.compile(
    r"[#\[ ]*+(?:(men|residents)|women|hospitals)"
    r"(?:['\N{RIGHT SINGLE QUOTATION MARK}]s?)?(?: preferences?)?(?: lists)?[\]: ]*",
    re.IGNORECASE,
)
_HEAD = re.compile(rf'({QUOTED}|[^\s,;():"]++)(?: *\( *[0-9.]+ *\))? *:')
_SAMPLE = 50


def claim(document: Document) -> Claim:
    """Addresses and times hold colons too, but do not open each line with a new name."""
    content = document.content
    if not content or not (has_lists(content) or _has_colon(content[-1].text)):
        return NO
    sample = [line.text for line in content[-_SAMPLE:]]
    headed = [found for text in sample if (found := _HEAD.match(text))]
    if any(heading(line.text) for line in content[:_SAMPLE]):
        return (
            CERTAIN if headed or all(map(heading, sample)) else NO if document.other_side else MAYBE
        )
    is_spaced = [bool(SPACED_COLON.search(text)) for text in sample]
    is_table = all(re.search(r"[,;\t]", text) for text in sample)
    is_varied = 2 * len({found[1] for found in headed}) > len(sample)
    if any(is_spaced) and (is_varied or not is_table) and 2 * sum(is_spaced) >= len(sample):
        return LIKELY if document.wanted == "lists" and is_varied else MAYBE
    is_two_names = all(len(re.split(r"[\s,;]+", text)) == 2 for text in sample[1:] or sample)
    if is_varied and not is_two_names and all(found.string.count(":") == 1 for found in headed):
        return MAYBE
    return NO if document.attempt(parse_paper) is None else MAYBE


def has_lists(lines: Sequence[Line]) -> bool:
    """Whether there is a heading, or a colon on more lines than a title would have."""
    sample = [line.text for line in lines[:_SAMPLE]]
    return any(map(heading, sample)) or sum(map(_has_colon, sample)) > 2


def _has_colon(text: str) -> bool:
    """After a name; sparse6 has one at the start."""
    return ":" in words(without_attributes(text).removeprefix(">>sparse6<<"))[1:]


def heading(text: str) -> Side | None:
    """The side that a line such as ``men`` or ``Women's preferences:`` announces."""
    found = _HEADING.fullmatch(text)
    return None if not found else "man" if found[1] else "woman"


def render_paper(instance: Instance) -> Iterator[str]:
    men, women = ({p: _spelled(p) for p in side} for side in (instance.men, instance.women))
    yield "residents\n" if instance.capacities else "men\n"
    for man, preferences in instance.men.items():
        yield " ".join([f"{men[man]}:", *spelled_ties(preferences, women)]) + "\n"
    yield "\nhospitals\n" if instance.capacities else "\nwomen\n"
    for woman, preferences in instance.women.items():
        posts = f" ({instance.capacity(woman)})" if instance.capacities else ""
        yield " ".join([f"{women[woman]}{posts}:", *spelled_ties(preferences, men)]) + "\n"


def _spelled(name: str) -> str:
    return f'"{name}"' if heading(name) else quoted(name)


def parse_paper(document: Document) -> Instance:
    headings = {line.number: side for line in document.lines if (side := heading(line.text))}
    lines = [line for line in document.content if line.number not in headings]
    lines = _below_title(document, lines, headings)
    people = [person for line in lines for person in _people_on(document, line)]
    if not people and not headings:
        raise document.error(None, "there is no list such as 'm1: w1 (w2 w3)'")
    sides = _headed_sides(people, headings)
    if len(set(headings.values())) < 2 and len(set(sides)) < 2:
        sides = inferred_sides(document, people, next(iter(headings.values()), None))
    by_side: dict[Side, list[Person]] = {"man": [], "woman": []}
    for person, side in zip(people, sides, strict=True):
        if side == "man" and person.capacity not in (None, 1):
            raise document.error(person.line, "only the second side can have capacities")
        by_side[side].append(person)
    return Draft(document, by_side["man"], by_side["woman"]).instance()


def listing(document: Document) -> Listing:
    """The lists of a file that holds one side."""
    lines = [line for line in document.content if not heading(line.text)]
    return Listing(document, [person for line in lines for person in _people_on(document, line)])


def _headed_sides(people: Sequence[Person], headings: dict[int, Side]) -> list[Side]:
    """Lists above the first heading belong to the other side."""
    pending = list(reversed(headings.items()))
    side = OTHER[pending[-1][1]] if pending else "man"
    sides = []
    for person in people:
        while pending and pending[-1][0] < (person.line or 0):
            side = pending.pop()[1]
        sides.append(side)
    return sides


def _below_title(document: Document, lines: list[Line], headings: dict[int, Side]) -> list[Line]:
    first_heading, both_headed = min(headings, default=0), len(set(headings.values())) == 2
    for i, line in enumerate(lines[:MOST_TITLE_LINES]):
        if line.number > first_heading > 0:
            return lines[i:]
        if not both_headed and not (lines[i + 1 :] and _is_title(line, lines[i + 1 :])):
            return lines[i:]
        if ":" in line.text:
            document.warn(line.number, f"read {excerpt(line.text)} as a title, not as a list")
    return lines[MOST_TITLE_LINES:]


def _is_title(line: Line, below: Sequence[Line]) -> bool:
    """A title is a line of which the lists below know nothing."""
    first, *rest = words(line.text) or [""]
    has_head = rest[:1] == [":"] or (rest[:1] == ["("] and ":" in rest)
    if has_head and not first.isalpha():
        return False
    known = {word for later in below for word in words(later.text)}
    entries = set(rest) - PUNCTUATION
    if first in known:
        return False
    if not has_head:
        # A list that lacks only its colon is an error.
        return not entries or not entries <= known or rest[-1].isdigit()
    if entries:
        return entries.isdisjoint(known)
    # "Example:" above m1 is a title, but above Bob it is somebody with an empty list.
    return not "".join(words(below[0].text)[:1]).isalpha()


def _people_on(document: Document, line: Line) -> Iterator[Person]:
    """Usually one person; two where the sides stand in columns, as they do in the paper."""
    found = words(line.text)
    colons = [i for i, word in enumerate(found) if word == ":"]
    starts = [i - 4 if i >= 4 and found[i - 3 : i : 2] == ["(", ")"] else i - 1 for i in colons]
    if starts[:1] != [0] or any(found[start] in PUNCTUATION for start in starts):
        hint = " (put a name with spaces in double quotes)" if starts and starts[0] > 0 else ""
        cause = f"expected a name, a colon and a list, found {excerpt(line.text)}{hint}"
        raise document.error(line.number, cause)
    name_of = partial(unquoted, document, line.number)
    for start, colon, end in zip(starts, colons, [*starts[1:], len(found)], strict=True):
        capacity = None
        if colon - start > 1:
            capacity = document.number(line.number, found[start + 2], "a capacity")
        entries = parse_ties(document, line, found[colon + 1 : end], name_of, {"(": ")"})
        yield Person(line.number, name_of(found[start]), entries, capacity)
