"""The numbered layouts of published solvers: the two counts, then a line for each person."""

from collections.abc import Iterator, Sequence

from hardties.readers.claims import BARELY, CERTAIN, MAYBE, NO, Claim
from hardties.readers.preferences import paper
from hardties.readers.preferences.draft import Draft, Person
from hardties.readers.tables.rows import DASHES
from hardties.readers.text.document import (
    MOST_DECLARED,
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


def render_libstablematching(instance: Instance) -> Iterator[str]:
    # There a first line 0 announces capacities, even where it is the number of men.
    capacities = bool(instance.capacities) or not instance.men
    yield "0\n" * capacities + f"{len(instance.men)}\n{len(instance.women)}\n"
    yield from person_lines(instance, capacities, bracket_all=False)


def render_algmatch(instance: Instance) -> Iterator[str]:
    yield f"{len(instance.men)} {len(instance.women)}\n"
    yield from person_lines(instance, bool(instance.capacities), bracket_all=False)


def header_counts(text: str) -> list[int]:
    """The one or two numbers of a line that could belong to a header; else nothing."""
    found = [whole_number(word.strip('"')) for word in words(text)[:3]]
    counts = [count for count in found if count is not None]
    return counts if len(counts) == len(found) <= 2 else []


def claim(document: Document) -> Claim:
    """A file that opens with one or two numbers may be a graph as well."""
    _require_two_sides(document)
    lines = _without_parameters(document.below_title(header_counts))
    above = [line for line in document.content[:4] if lines and line.number < lines[0].number]
    if not lines or paper.has_lists(above) or not all(any(map(str.isalpha, t)) for _, t in above):
        return NO
    header = header_counts(lines[0].text)
    lengths = (len(_bare_words(line.text)) for line in lines[1:])
    if len(header) == 2 and document.wanted != "lists" and all(n <= 2 for n in lengths):
        return _claim_against_edges(document, lines)
    # In an adjacency list no two lines open alike, but here both sides have a person 1.
    body = lines[1 if len(header) == 2 else 3 if header == [0] else 2 :]
    is_repeating = len({"".join(words(text[:30])[:1]) for _, text in body}) < len(body)
    try:
        _layout(document)
    except InputError:
        is_damaged = is_repeating or len(header) == 1 or "(" in lines[-1].text
        # pandas writes the header 0,1 above edges.
        return MAYBE if (is_damaged or document.wanted == "lists") and header != [0, 1] else BARELY
    if is_repeating and not above:
        return CERTAIN
    return MAYBE if document.attempt(parse_numbered, flawless=True) is None else CERTAIN


def _bare_words(text: str) -> list[str]:
    text = text.strip("()") if text.startswith("(") else text
    return [word for word in words(without_attributes(text)) if word not in DASHES]


def _claim_against_edges(document: Document, lines: Sequence[Line]) -> Claim:
    """For a file in which no line has more than two numbers."""
    first, second = header_counts(lines[0].text)
    if first == second > MOST_DECLARED:
        return MAYBE
    if document.wanted == "graph" or not (lists := _as_marriage(document)):
        return NO
    body = [_bare_words(line.text) for line in lines[1:]]
    has_loop = first == second or any(row[1:] == row[:1] for row in body)
    if has_loop or all(len(row) == 1 for row in body):
        return CERTAIN if lists.flawless() else MAYBE
    if lists.flawless():
        cause = "this reads as preference lists and as edges: use --from marriage or --from edges"
        raise document.error(lines[0].number, cause)
    return NO


def parse_numbered(document: Document, hospitals: bool | None = None) -> Instance:
    """``hospitals`` says whether a capacity follows each second-side number, if that is known."""
    if not hospitals and (tidy := read_as_written(document.text)):
        return tidy
    _require_two_sides(document)
    opens_with_zero, men, women = _people(document)
    if any(woman.capacity is not None for woman in women):
        if hospitals is False:
            raise document.error(women[0].line, "the lists have capacities: use --from hospitals")
        hospitals = True
    lacking = [woman for woman in women if not _may_have_capacity(woman)]
    if hospitals and lacking:
        raise document.error(lacking[0].line, f"hospital {lacking[0].name} has no capacity")
    if hospitals is False or lacking:
        return Draft(document, men, women).instance()
    posts = [_with_capacity(woman) for woman in women]
    if instance := _with_bare_quotas(document, men, women, posts):
        return instance
    if hospitals or (opens_with_zero and _all_bracketed([*men, *posts])):
        return Draft(document, men, posts).instance()
    readings = Draft(document, men, women), Draft(document, men, posts)
    if instance := _decided_by_content(*readings, capacities_expected=opens_with_zero):
        return instance
    raise document.error(
        women[0].line,
        f"cannot tell whether {women[0].entries[0]} is a capacity or the first choice of "
        f"{women[0].name}: use --from hospitals or --from marriage",
    )


def _with_bare_quotas(
    document: Document, men: Sequence[Person], women: Sequence[Person], posts: Sequence[Person]
) -> Instance | None:
    """Two numbers before each list are a lower and an upper quota, if nothing else fits."""
    if not women or not all(w.capacity is None for w in women):
        return None
    if not all(any(isinstance(e, str) for e in each.entries[:1]) for each in posts):
        return None
    # Most files are ruled out here, before any instance is built.
    listed = sum(len(list(man.listed())) for man in men)
    if sum(len(list(each.listed())) - 1 for each in posts) != listed:
        return None
    upper = [_with_capacity(each._replace(capacity=None)) for each in posts]
    if any(
        (low.capacity or 0) > (high.capacity or 0) for low, high in zip(posts, upper, strict=True)
    ):
        return None
    if instance := Draft(document, men, upper).flawless():
        for each in posts:
            require_no_lower_quota(document, each.line, f"hospital {each.name}", each.capacity)
        if Draft(document, men, women).fault() is None:
            document.warn(
                women[0].line, "read the first two numbers as quotas; else use --from marriage"
            )
    return instance


def _require_two_sides(document: Document) -> None:
    """Three counts that add up to the lines below them are students, projects and lecturers."""
    lines = _without_parameters(document.content)
    for length in 1, 3:
        counts = [whole_number(word) for line in lines[:length] for word in line.text.split()[:4]]
        if len(counts) != 3 or not all(counts) or sum(filter(None, counts)) != len(lines) - length:
            continue
        heads = [whole_number("".join(words(line.text[:30])[:1])) for line in lines[length:]]
        if heads == [i + 1 for count in counts for i in range(count or 0)]:
            raise document.error(lines[0].number, STUDENT_PROJECT_REFUSAL)


def _without_parameters(lines: list[Line]) -> list[Line]:
    """The generator of the package matchingproblems describes itself below the lists."""
    for i in range(max(0, len(lines) - 30), len(lines)):
        if lines[i].text == "instance generation parameters":
            return lines[:i]
    return lines


def _decided_by_content(
    marriage: Draft, hospitals: Draft, capacities_expected: bool
) -> Instance | None:
    """In at most one of the two readings is every entry returned by the other side."""
    if instance := marriage.flawless():
        return instance
    fault, instance = marriage.fault(), hospitals.flawless()
    if instance and (fault or capacities_expected or not instance.capacities):
        return instance
    if fault:
        hint = "" if hospitals.fault() else " (if the lists open with capacities: --from hospitals)"
        raise InputError(f"{fault}{hint}")
    if hospitals.fault() or len(marriage.unreturned()) < len(hospitals.unreturned()):
        return marriage.instance()
    return None


def _as_marriage(document: Document) -> Draft | None:
    """The lists, if the counts fit and nobody is unknown or repeated."""
    try:
        _, men, women = _people(document)
    except InputError:
        return None
    draft = Draft(document, men, women)
    return None if draft.fault() else draft


def _may_have_capacity(woman: Person) -> bool:
    return woman.capacity is not None or any(isinstance(e, str) for e in woman.entries[:1])


def _with_capacity(woman: Person) -> Person:
    if woman.capacity is not None:
        return woman
    return woman._replace(entries=woman.entries[1:], capacity=int(str(woman.entries[0])))


def _all_bracketed(people: Sequence[Person]) -> bool:
    return not any(isinstance(entry, str) for person in people for entry in person.entries)


def _layout(document: Document) -> tuple[bool, int, list[Line]]:
    """Whether the header opens with a line 0, the number of men, and everybody's line."""
    lines = document.below_title(lambda text: not any(map(str.isalpha, "".join(words(text)))))
    lines = _without_parameters(lines)
    counts = header_counts(lines[0].text) if lines else []
    length = 1 if len(counts) == 2 else 3 if counts == [0] else 2
    header, body = lines[:length], lines[length:]
    for line in header or document.content[:1]:
        if len(header_counts(line.text)) != (2 if length == 1 else 1):
            cause = f"expected the number of men or women, found {excerpt(line.text)}"
            raise document.error(line.number, cause)
    if len(header) < length:
        raise document.error(document.lines[-1].number, "the file is cut off within its header")
    men, women = [count for line in header for count in header_counts(line.text)][-2:]
    if men + women != len(body):
        raise document.error(
            header[-min(length, 2)].number,
            f"the header counts {counted(men, 'man', 'men')} and "
            f"{counted(women, 'woman', 'women')}, but the file has {counted(len(body), 'list')}"
            + (": is it cut off?" if men + women > len(body) else ""),
        )
    return length == 3, men, body


def _people(document: Document) -> tuple[bool, list[Person], list[Person]]:
    """Whether the header opens with a line 0, and the lists of both sides."""
    opens_with_zero, men, body = _layout(document)
    names = _Names(document)
    people = [_person(document, line, names) for line in body]
    for man in people[:men]:
        if man.capacity is not None:
            raise document.error(man.line, "only the second side can have capacities")
    return opens_with_zero, people[:men], people[men:]


class _Names(dict[str, str]):
    """The standard spelling of each number met so far."""

    def __init__(self, document: Document) -> None:
        self._document, self.line = document, 0

    def __missing__(self, word: str) -> str:
        self[word] = str(self._document.number(self.line, word.strip('"'), "a person's number"))
        return self[word]


def _person(document: Document, line: Line, names: _Names) -> Person:
    names.line = line.number
    first, *rest = words(line.text) or [line.text]
    name, capacity = names[first], None
    rest = rest[1:] if rest[:1] == [":"] else rest
    if rest[1:4:2] == [":", ":"]:
        require_no_lower_quota(document, line.number, f"hospital {name}", rest[0])
        rest = rest[2:]
    if rest[1:2] == [":"]:
        capacity, rest = document.number(line.number, rest[0], "a capacity"), rest[2:]
    entries = parse_ties(document, line, rest, names.__getitem__, _BRACKETS)
    return Person(line.number, name, entries, capacity)
