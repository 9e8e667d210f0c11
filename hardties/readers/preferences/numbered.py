"""The format ``numbered``: the layouts of published solvers, in which people are numbers.

A header counts the men and the women. Then each person has a line, men first, with their number
and their list. Here is one instance in each of the three layouts::

    KRR-SU         libstablematching    algmatch
    0              2                    2 1
    2              1                    1 1
    1              1 1                  2 1
    1 (1)          2 1                  1 (1 2)
    2 (1)          1 (1 2)
    1 (1 2)

A hospital's number is followed by its capacity, and perhaps before that by a lower quota. Nothing
in the header says so, and ``1 2 3 1`` may be a woman who lists 2, 3 and 1, or a hospital with two
posts that lists 3 and 1. We call these the *marriage reading* and the *hospitals reading*. Colons,
as in ``1: 2: 3 1``, leave no doubt. Otherwise ``parse_numbered`` decides by the lists.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hardties.readers.claims import BARELY, CERTAIN, MAYBE, NO, Claim
from hardties.readers.preferences import paper
from hardties.readers.preferences.draft import InstanceDraft, Person
from hardties.readers.tables.rows import DASHES
from hardties.readers.text.document import (
    MOST_DECLARED,
    MOST_TITLE_LINES,
    Document,
    Line,
    counted,
    excerpt,
    whole_number,
)
from hardties.readers.text.quotas import STUDENT_PROJECT_REFUSAL, require_no_lower_quota
from hardties.readers.text.words import parse_ties, without_attributes, words
from smti.errors import InputError
from smti.formats.as_written import read_as_written
from smti.formats.numbered import person_lines
from smti.instance import Instance

_BRACKETS = {"(": ")", "[": "]"}
# A person's number lies within this many characters, so a long list need not be split to find it.
_LONGEST_FIRST_WORD = 30
# The generator of the package matchingproblems describes itself in a few lines below the lists.
_FOOTER_HEADING = "instance generation parameters"
_MOST_FOOTER_LINES = 30


class _Layout(NamedTuple):
    """What the header says, and the lines below it, whose number fits the header."""

    opens_with_zero: bool
    number_of_men: int
    body: list[Line]


class _Lists(NamedTuple):
    """Everybody's list. Only a number that has its own colon has been read as a capacity."""

    opens_with_zero: bool
    men: list[Person]
    women: list[Person]


def claim(document: Document) -> Claim:
    """A file that opens with one or two numbers may be a graph as well."""
    _require_no_student_projects(document)
    lines = _without_footer(document.below_title(_header_counts))
    if not lines:
        return NO
    opening = document.content[: MOST_TITLE_LINES + 1]
    titles = [line for line in opening if line.number < lines[0].number]
    if paper.has_lists(titles) or not all(_has_letter(line.text) for line in titles):
        return NO
    counts = _header_counts(lines[0].text)
    may_be_edges = len(counts) == 2 and document.wanted != "lists"
    if may_be_edges and all(len(_words_of_edge(line.text)) <= 2 for line in lines[1:]):
        return _claim_against_edges(document, lines)

    # In an adjacency list no two lines open alike, but here both sides have a person 1.
    body = lines[_lines_in_header(counts) :]
    numbers_repeat = len({_first_word(line.text) for line in body}) < len(body)
    try:
        _layout(document)
    except InputError:
        if counts == [0, 1]:
            # pandas writes this header above a list of edges.
            return BARELY
        seems_damaged = numbers_repeat or len(counts) == 1 or "(" in lines[-1].text
        return MAYBE if seems_damaged or document.wanted == "lists" else BARELY
    if numbers_repeat and not titles:
        return CERTAIN
    return MAYBE if document.attempt(parse_numbered, flawless=True) is None else CERTAIN


def _claim_against_edges(document: Document, lines: Sequence[Line]) -> Claim:
    """The claim for a file in which no line has more than two numbers."""
    men, women = _header_counts(lines[0].text)
    if men == women > MOST_DECLARED:
        # As an edge this would be a loop, and as the size of a graph it would be too large.
        return MAYBE
    if document.wanted == "graph":
        return NO
    marriage = _valid_marriage_reading(document)
    if marriage is None:
        return NO
    body = [_words_of_edge(line.text) for line in lines[1:]]
    has_loop = men == women or any(row[1:] == row[:1] for row in body)
    if has_loop or all(len(row) == 1 for row in body):
        return CERTAIN if marriage.instance_if_flawless() else MAYBE
    if marriage.instance_if_flawless():
        cause = "this reads as preference lists and as edges: use --from marriage or --from edges"
        raise document.error(lines[0].number, cause)
    return NO


def _valid_marriage_reading(document: Document) -> InstanceDraft | None:
    """The marriage reading, if the counts fit and nobody is unknown or repeated."""
    try:
        _, men, women = _lists(document)
    except InputError:
        return None
    draft = InstanceDraft(document, men, women)
    return None if draft.first_error() else draft


def _words_of_edge(text: str) -> list[str]:
    """The words of a line, without what may surround the ends of an edge: ``(1, 2)``, ``1 - 2``."""
    if text.startswith("("):
        text = text.strip("()")
    return [word for word in words(without_attributes(text)) if word not in DASHES]


def parse_numbered(document: Document, hospitals: bool | None = None) -> Instance:
    """The instance. ``hospitals`` says which reading is right, if the user has said so."""
    # A file that is exactly as we write it has a much quicker reader.
    if not hospitals and (instance := read_as_written(document.text)):
        return instance
    _require_no_student_projects(document)
    opens_with_zero, men, women = _lists(document)
    if any(woman.capacity is not None for woman in women):
        if hospitals is False:
            raise document.error(women[0].line, "the lists have capacities: use --from hospitals")
        hospitals = True
    lacking = [w for w in women if w.capacity is None and not _opens_with_bare_number(w)]
    if hospitals and lacking:
        raise document.error(lacking[0].line, f"hospital {lacking[0].name} has no capacity")
    marriage_reading = InstanceDraft(document, men, women)
    if hospitals is False or lacking:
        return marriage_reading.instance()

    if instance := _read_with_two_quotas(document, men, women):
        return instance
    as_hospitals = [_first_entry_as_capacity(w) if w.capacity is None else w for w in women]
    hospitals_reading = InstanceDraft(document, men, as_hospitals)
    # The KRR-SU layout brackets every entry, so a number outside brackets is a capacity.
    if hospitals or (opens_with_zero and _are_all_bracketed([*men, *as_hospitals])):
        return hospitals_reading.instance()
    if instance := _better_reading(marriage_reading, hospitals_reading, opens_with_zero):
        return instance
    raise document.error(
        women[0].line,
        f"cannot tell whether {women[0].entries[0]} is a capacity or the first choice of "
        f"{women[0].name}: use --from hospitals or --from marriage",
    )


def _read_with_two_quotas(
    document: Document, men: Sequence[Person], women: Sequence[Person]
) -> Instance | None:
    """The instance in which each woman's list opens with a lower and an upper quota, if flawless.

    Every woman must have a capacity, or a list that opens with a number outside brackets.
    """
    if not women or any(woman.capacity is not None for woman in women):
        return None
    # The lower quota is held in the field of the capacity, until the next number replaces it.
    with_lower = [_first_entry_as_capacity(woman) for woman in women]
    if not all(map(_opens_with_bare_number, with_lower)):
        return None
    # Most files are ruled out by this count, before any instance is built.
    if _total_length(with_lower) - len(women) != _total_length(men):
        return None
    with_upper = [_first_entry_as_capacity(woman) for woman in with_lower]
    for lower, upper in zip(with_lower, with_upper, strict=True):
        if (lower.capacity or 0) > (upper.capacity or 0):
            return None
    instance = InstanceDraft(document, men, with_upper).instance_if_flawless()
    if not instance:
        return None
    for woman in with_lower:
        require_no_lower_quota(document, woman.line, f"hospital {woman.name}", woman.capacity)
    if InstanceDraft(document, men, women).first_error() is None:
        message = "read the first two numbers as quotas; else use --from marriage"
        document.warn(women[0].line, message)
    return instance


def _better_reading(
    marriage: InstanceDraft, hospitals: InstanceDraft, opens_with_zero: bool
) -> Instance | None:
    """The instance of the reading that the lists support, or None if they leave a doubt.

    The readings differ in their number of entries, so at most one of them is flawless.
    """
    if instance := marriage.instance_if_flawless():
        return instance
    marriage_error = marriage.first_error()
    instance = hospitals.instance_if_flawless()
    # A marriage with one one-sided entry at the head of each woman's list looks the same. So the
    # hospitals reading needs more evidence, such as the line 0 with which libstablematching
    # announces capacities, or that every capacity is 1.
    if instance and (marriage_error or opens_with_zero or not instance.capacities):
        return instance
    if marriage_error:
        cause = str(marriage_error)
        if not hospitals.first_error():
            cause += " (if the lists open with capacities: --from hospitals)"
        raise InputError(cause)
    if hospitals.first_error():
        return marriage.instance()
    if len(marriage.one_sided_entries()) < len(hospitals.one_sided_entries()):
        return marriage.instance()
    return None


def _opens_with_bare_number(person: Person) -> bool:
    """Whether the first entry stands outside brackets, and so could be a quota."""
    return bool(person.entries) and isinstance(person.entries[0], str)


def _first_entry_as_capacity(woman: Person) -> Person:
    return woman._replace(entries=woman.entries[1:], capacity=int(str(woman.entries[0])))


def _are_all_bracketed(people: Sequence[Person]) -> bool:
    return not any(isinstance(entry, str) for person in people for entry in person.entries)


def _total_length(people: Sequence[Person]) -> int:
    return sum(len(list(person.listed())) for person in people)


def _require_no_student_projects(document: Document) -> None:
    """Refuse a file of the same style that numbers students, projects and lecturers."""
    lines = _without_footer(document.content)
    # Its three counts stand on one line, or on three.
    for header_length in 1, 3:
        header = lines[:header_length]
        body = lines[header_length:]
        numbers = [whole_number(word) for line in header for word in line.text.split()[:4]]
        counts = [number for number in numbers if number]
        if not len(numbers) == len(counts) == 3 or sum(counts) != len(body):
            continue
        numbering = [number for count in counts for number in range(1, count + 1)]
        if [whole_number(_first_word(line.text)) for line in body] == numbering:
            raise document.error(lines[0].number, STUDENT_PROJECT_REFUSAL)


def _layout(document: Document) -> _Layout:
    """Read the header, and check that there is a line for everybody whom it counts."""
    lines = document.below_title(lambda text: not _has_letter("".join(words(text))))
    lines = _without_footer(lines)
    header_length = _lines_in_header(_header_counts(lines[0].text) if lines else [])
    header = lines[:header_length]
    body = lines[header_length:]
    counts_per_line = 2 if header_length == 1 else 1
    for line in header or document.content[:1]:
        if len(_header_counts(line.text)) != counts_per_line:
            cause = f"expected the number of men or women, found {excerpt(line.text)}"
            raise document.error(line.number, cause)
    if len(header) < header_length:
        raise document.error(document.lines[-1].number, "the file is cut off within its header")

    opens_with_zero = header_length == 3
    count_lines = header[1:] if opens_with_zero else header
    men, women = [count for line in count_lines for count in _header_counts(line.text)]
    if men + women != len(body):
        cause = (
            f"the header counts {counted(men, 'man', 'men')} and "
            f"{counted(women, 'woman', 'women')}, but the file has {counted(len(body), 'list')}"
        )
        if men + women > len(body):
            cause += ": is it cut off?"
        raise document.error(count_lines[0].number, cause)
    return _Layout(opens_with_zero, men, body)


def _header_counts(text: str) -> list[int]:
    """The numbers of a line that has just one or two, as a header's lines do. Else nothing."""
    numbers = [whole_number(word.strip('"')) for word in words(text)[:3]]
    counts = [number for number in numbers if number is not None]
    return counts if len(counts) == len(numbers) <= 2 else []


def _lines_in_header(first_counts: list[int]) -> int:
    """How many lines a header has whose first line holds these numbers."""
    if len(first_counts) == 2:
        return 1
    return 3 if first_counts == [0] else 2


def _without_footer(lines: list[Line]) -> list[Line]:
    for i in range(max(0, len(lines) - _MOST_FOOTER_LINES), len(lines)):
        if lines[i].text == _FOOTER_HEADING:
            return lines[:i]
    return lines


def _has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))


def _first_word(text: str) -> str:
    line_words = words(text[:_LONGEST_FIRST_WORD])
    return line_words[0] if line_words else ""


def _lists(document: Document) -> _Lists:
    layout = _layout(document)
    names = _NameOfNumber(document)
    people = [_person(document, line, names) for line in layout.body]
    men = people[: layout.number_of_men]
    for man in men:
        if man.capacity is not None:
            raise document.error(man.line, "only the second side can have capacities")
    return _Lists(layout.opens_with_zero, men, people[layout.number_of_men :])


class _NameOfNumber(dict[str, str]):
    """Maps words such as ``07`` and ``7.0`` to the name "7", and refuses other words.

    A large file repeats each word very often. As a dictionary, this parses each only once.
    """

    def __init__(self, document: Document) -> None:
        self._document = document
        #: The line that is being read, for errors.
        self.line = 0

    def __missing__(self, word: str) -> str:
        self[word] = str(self._document.number(self.line, word.strip('"'), "a person's number"))
        return self[word]


def _person(document: Document, line: Line, names: _NameOfNumber) -> Person:
    """Read ``1 3 4`` or ``1: 3 4``, or with quotas ``1: 2: 3 4`` or ``1: 0: 2: 3 4``."""
    names.line = line.number
    first, *rest = words(line.text) or [line.text]
    name = names[first]
    if rest[:1] == [":"]:
        rest = rest[1:]
    if rest[1:2] == rest[3:4] == [":"]:
        require_no_lower_quota(document, line.number, f"hospital {name}", rest[0])
        rest = rest[2:]
    capacity = None
    if rest[1:2] == [":"]:
        capacity = document.number(line.number, rest[0], "a capacity")
        rest = rest[2:]
    entries = parse_ties(document, line, rest, names.__getitem__, _BRACKETS)
    return Person(line.number, name, entries, capacity)


def render_libstablematching(instance: Instance) -> Iterator[str]:
    # That library takes a first line 0 to announce capacities, even where it is the number of men.
    has_capacities = bool(instance.capacities) or not instance.men
    counts = f"{len(instance.men)}\n{len(instance.women)}\n"
    yield f"0\n{counts}" if has_capacities else counts
    yield from person_lines(instance, has_capacities, bracket_all=False)


def render_algmatch(instance: Instance) -> Iterator[str]:
    yield f"{len(instance.men)} {len(instance.women)}\n"
    yield from person_lines(instance, bool(instance.capacities), bracket_all=False)
