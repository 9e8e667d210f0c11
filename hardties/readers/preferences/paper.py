"""The format ``paper``: lists in the paper's notation, with any names.

::

    residents
    r1: h1 "St Luke"
    r2: (h1 "St Luke")

    hospitals
    h1 (2): r2 r1
    "St Luke": r1 r2

A list is best first, with its ties in round brackets. The *head* of a list is its owner's name,
perhaps a capacity in brackets, and a colon. The *headings* above the two sides are optional, and
may also be ``men`` and ``women``. The sides may stand beside each other, as they do in the paper.
"""

import re
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from hardties.readers.claims import CERTAIN, LIKELY, MAYBE, NO, Claim
from hardties.readers.preferences.draft import OTHER_SIDE, InstanceDraft, Person
from hardties.readers.preferences.inferred_sides import sides_by_position
from hardties.readers.preferences.two_sides import FileLists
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
from smti.formats.numbered import entries_as_text
from smti.instance import Instance, Side

_HEADING = re.compile(
    r"[#\[ ]*+(?:(?P<first_side>men|residents)|women|hospitals)"
    r"(?:['\N{RIGHT SINGLE QUOTATION MARK}]s?)?(?: preferences?)?(?: lists)?[\]: ]*",
    re.IGNORECASE,
)
_HEAD = re.compile(rf'(?P<name>{QUOTED}|[^\s,;():"]++)(?: *\( *[0-9.]+ *\))? *:')
# A claim looks at this many lines from the start of the file, and as many from its end.
_SAMPLE_LINES = 50
_MOST_COLONS_IN_TITLES = 2


def claim(document: Document) -> Claim:
    """Addresses and times hold colons too, but do not open each line with a new name."""
    content = document.content
    if not content or not (has_lists(content) or _has_colon(content[-1].text)):
        return NO
    sample = [line.text for line in content[-_SAMPLE_LINES:]]
    heads = [head for head in map(_HEAD.match, sample) if head]
    if any(_side_announced(line.text) for line in content[:_SAMPLE_LINES]):
        if heads or all(map(_side_announced, sample)):
            return CERTAIN
        # "Hospitals" may be the title of a table.
        return NO if document.other_side else MAYBE

    names_vary = 2 * len({head["name"] for head in heads}) > len(sample)
    most_open_a_list = 2 * sum(bool(SPACED_COLON.search(text)) for text in sample) >= len(sample)
    may_be_table = all(re.search(r"[,;\t]", text) for text in sample)
    if most_open_a_list and (names_vary or not may_be_table):
        return LIKELY if document.wanted == "lists" and names_vary else MAYBE

    # What is left has no spaces at its colons, like "m1:w1 w2" but also like the edge "a:1 b:2".
    may_be_edges = all(len(re.split(r"[\s,;]+", text)) == 2 for text in sample[1:] or sample)
    if names_vary and not may_be_edges and all(head.string.count(":") == 1 for head in heads):
        return MAYBE
    return NO if document.attempt(parse_paper) is None else MAYBE


def has_lists(lines: Sequence[Line]) -> bool:
    """Whether the first lines have a heading, or more colons than titles would."""
    sample = [line.text for line in lines[:_SAMPLE_LINES]]
    if any(map(_side_announced, sample)):
        return True
    return sum(map(_has_colon, sample)) > _MOST_COLONS_IN_TITLES


def _has_colon(text: str) -> bool:
    """Whether a colon follows a word. That which begins a line of sparse6 does not count."""
    return ":" in words(without_attributes(text).removeprefix(">>sparse6<<"))[1:]


def _side_announced(text: str) -> Side | None:
    """The side whose heading this line is, such as ``men`` or ``Women's preferences:``."""
    heading = _HEADING.fullmatch(text)
    if not heading:
        return None
    return "man" if heading["first_side"] else "woman"


def parse_paper(document: Document) -> Instance:
    # A heading may be written as a comment, so all lines are searched.
    headings: dict[int, Side] = {}
    for line in document.lines:
        if side := _side_announced(line.text):
            headings[line.number] = side
    lines = [line for line in document.content if line.number not in headings]
    lines = _without_titles(document, lines, headings)
    people = [person for line in lines for person in _people_on(document, line)]
    if not people and not headings:
        raise document.error(None, "there is no list such as 'm1: w1 (w2 w3)'")

    sides = _sides_by_headings(people, headings)
    if not _has_both_sides(headings) and len(set(sides)) < 2:
        sides = sides_by_position(document, people, next(iter(headings.values()), None))
    by_side: dict[Side, list[Person]] = {"man": [], "woman": []}
    for person, side in zip(people, sides, strict=True):
        if side == "man" and person.has_capacity_other_than_one():
            raise document.error(person.line, "only the second side can have capacities")
        by_side[side].append(person)
    return InstanceDraft(document, by_side["man"], by_side["woman"]).instance()


def parse_lists(document: Document) -> FileLists:
    """The lists of a file that holds one side."""
    lines = [line for line in document.content if not _side_announced(line.text)]
    return FileLists(document, [person for line in lines for person in _people_on(document, line)])


def _has_both_sides(headings: Mapping[int, Side]) -> bool:
    return len(set(headings.values())) == 2


def _sides_by_headings(people: Sequence[Person], headings: Mapping[int, Side]) -> list[Side]:
    """The side of the last heading above each person. ``headings`` has them by their lines.

    Those above the first heading are of the side that it does not announce.
    """
    ahead = deque(headings)
    side = OTHER_SIDE[headings[ahead[0]]] if ahead else "man"
    sides = []
    for person in people:
        while ahead and ahead[0] < (person.line or 0):
            side = headings[ahead.popleft()]
        sides.append(side)
    return sides


def _without_titles(
    document: Document, lines: list[Line], headings: Mapping[int, Side]
) -> list[Line]:
    """The lines from the first list on. No title stands below a heading."""
    for i, line in enumerate(lines[:MOST_TITLE_LINES]):
        if headings and line.number > min(headings):
            return lines[i:]
        # If each side has its heading, then whatever stands above both is a title.
        if not _has_both_sides(headings) and not _is_title(line, lines[i + 1 :]):
            return lines[i:]
        if ":" in line.text:
            document.warn(line.number, f"read {excerpt(line.text)} as a title, not as a list")
    return lines[MOST_TITLE_LINES:]


def _is_title(line: Line, below: Sequence[Line]) -> bool:
    """Whether the line is a title, which shows in words that the lists below do not have."""
    if not below:
        return False
    first, *rest = words(line.text) or [""]
    has_head = rest[:1] == [":"] or (rest[:1] == ["("] and ":" in rest)
    if has_head and not first.isalpha():
        return False
    words_below = {word for later in below for word in words(later.text)}
    if first in words_below:
        return False
    entries = set(rest) - PUNCTUATION
    if not has_head:
        # A list that lacks only its colon must be reported, but "Example 2" is a title even
        # where somebody is called 2.
        is_list = bool(entries) and entries <= words_below and not rest[-1].isdigit()
        return not is_list
    if entries:
        return entries.isdisjoint(words_below)
    # "Example:" above m1 is a title, but above Bob it is somebody with an empty list.
    next_words = words(below[0].text)
    return not (next_words and next_words[0].isalpha())


def _people_on(document: Document, line: Line) -> Iterator[Person]:
    """The person on a line, or the two people where the sides stand beside each other."""
    line_words = words(line.text)
    colons = [i for i, word in enumerate(line_words) if word == ":"]
    starts = [_start_of_head(line_words, colon) for colon in colons]
    if starts[:1] != [0] or any(line_words[start] in PUNCTUATION for start in starts):
        cause = f"expected a name, a colon and a list, found {excerpt(line.text)}"
        if starts and starts[0] > 0:
            cause += " (put a name with spaces in double quotes)"
        raise document.error(line.number, cause)
    ends = [*starts[1:], len(line_words)]
    name_of = partial(unquoted, document, line.number)
    for start, colon, end in zip(starts, colons, ends, strict=True):
        capacity = None
        if colon - start > 1:
            capacity = document.number(line.number, line_words[start + 2], "a capacity")
        entries = parse_ties(document, line, line_words[colon + 1 : end], name_of, {"(": ")"})
        yield Person(line.number, name_of(line_words[start]), entries, capacity)


def _start_of_head(line_words: Sequence[str], colon: int) -> int:
    """The position of the name before this colon. ``h1 (2):`` has three words between them."""
    has_capacity = colon >= 4 and line_words[colon - 3] == "(" and line_words[colon - 1] == ")"
    return colon - 4 if has_capacity else colon - 1


def render_paper(instance: Instance) -> Iterator[str]:
    men = {man: _as_word(man) for man in instance.men}
    women = {woman: _as_word(woman) for woman in instance.women}
    yield "residents\n" if instance.capacities else "men\n"
    for man, preferences in instance.men.items():
        yield " ".join([f"{men[man]}:", *entries_as_text(preferences, women)]) + "\n"
    yield "\nhospitals\n" if instance.capacities else "\nwomen\n"
    for woman, preferences in instance.women.items():
        capacity = f" ({instance.capacity(woman)})" if instance.capacities else ""
        yield " ".join([f"{women[woman]}{capacity}:", *entries_as_text(preferences, men)]) + "\n"


def _as_word(name: str) -> str:
    """Somebody who is called "men" gets quotes, or an empty list of theirs would be a heading."""
    return f'"{name}"' if _side_announced(name) else quoted(name)
