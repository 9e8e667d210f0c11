"""A row for each person and choice, with a rank or a score; or for each pair, with two."""

from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

from hardties.readers.claims import LIKELY, MAYBE, NO, Claim, Sure
from hardties.readers.graphs.headers import has_usual_header
from hardties.readers.preferences.draft import Person
from hardties.readers.preferences.ranking import better_end, ties_by_value, warn_of_zeros
from hardties.readers.preferences.two_sides import Listing, joined
from hardties.readers.tables import vocabulary as called
from hardties.readers.tables.cells import name_in
from hardties.readers.tables.rows import csv_line, is_missing
from hardties.readers.tables.sheet import Sheet, cell_at, may_be_sheet, sheet_of
from hardties.readers.text.document import Document, excerpt
from hardties.readers.text.words import survives_as_text
from smti.errors import InputError
from smti.instance import Instance, Tie

# A person's side, as far as the file gives it, and name.
_Key = tuple[str, str]


class _Columns(NamedTuple):
    person: int
    choice: int
    values: list[int]


def render_ranks(instance: Instance) -> Iterator[str]:
    """The ranks number the ties of a list: 1, 2, 2, 3. An empty list has a row without a choice."""
    for name in *instance.men, *instance.women:
        if name != name.strip() or not survives_as_text(name) or name.startswith("#"):
            raise InputError(f"CSV cannot hold the name {name!a}: use json or paper")
    has_posts = bool(instance.capacities)
    label = {"man": "resident", "woman": "hospital"} if has_posts else {}
    yield csv_line(["side", "person", "choice", "rank", *["capacity"] * has_posts])
    for side, person, ties in instance.people():
        posts = [instance.capacity(person) if side == "woman" else ""] * has_posts
        ranked = [(other, str(rank)) for rank, tie in enumerate(ties, 1) for other in tie]
        rows = ([label.get(side, side), person, *each, *posts] for each in ranked or [("", "")])
        yield "".join(map(csv_line, rows))


def claim(document: Document) -> Claim:
    is_wanted = document.wanted == "lists"
    sheet = (
        document.attempt(sheet_of)
        if may_be_sheet(document) or (is_wanted and _is_triple(document))
        else None
    )
    found = sheet and document.attempt(lambda _: _columns(sheet))
    if not sheet or not found or sheet.has_names_on_top():
        return NO
    people, choices = sheet.cells(found.person), sheet.cells(found.choice)
    heading = sheet.header[found.values[0]]
    if document.wanted == "graph":
        return NO
    if not is_wanted and document.attempt(has_usual_header):
        return Claim(Sure.BARELY, rival="edges") if called.RANK.search(heading) else NO
    if sheet.is_chosen and (not sheet.has_values(found.values[0]) or called.place_named(heading)):
        return NO
    is_named = bool(called.CHOICE.search(sheet.header[found.choice]))
    if called.RANK.search(heading) or (called.SCORE.search(heading) and (is_wanted or is_named)):
        return LIKELY
    pairs = set(zip(people, choices, strict=True))
    is_mutual = 2 * sum((choice, person) in pairs for person, choice in pairs) > len(pairs)
    if called.SCORE.search(heading):
        return LIKELY if is_mutual and document.attempt(parse_ranks) is not None else NO
    # Without such a heading it shows in the names that recur, and is otherwise a list of edges.
    is_long = len(set(people)) < len(people) or not sheet.has_values(found.choice)
    if not is_wanted or not is_long or len(found.values) > 1:
        return NO
    return LIKELY if is_mutual or document.other_side else MAYBE if is_named else NO


def _is_triple(document: Document) -> bool:
    return (
        bool(document.content) and len(document.content[-1].text.replace(":", " : ").split()) == 3
    )


def parse_ranks(document: Document) -> Instance:
    return joined(listing(document))


def listing(document: Document) -> Listing:
    sheet = sheet_of(document)
    person, choice, values = _columns(sheet)
    sheet.warn_of_unused([person, choice, *values])
    header, unlabelled = sheet.header, [""] * len(sheet.body)
    # Beside a resident and a hospital, a capacity is the hospital's, whoever gives the rank.
    sides = called.side_called(header[person]), called.side_called(header[choice])
    is_choices = sides[0] != "woman" and (sides[0] == "man" or sides[1] == "woman" or values[1:])
    posts = _capacities(sheet, choice, unlabelled) if is_choices else {}
    if len(values) == 1:
        labels = unlabelled if sheet.side is None else sheet.cells(sheet.side)
        own = {} if is_choices else _capacities(sheet, person, labels)
        people = _people(sheet, labels, person, choice, values[0], own)
    else:
        if not sheet.is_chosen:
            first, second = (excerpt(header[i]) for i in (values[0], person))
            advice = "if not, list the two sides and then their values in --columns"
            document.warn(sheet.top, f"read {first} as given by each {second}; {advice}")
        labels, others = ([f"{header[i]} {i}"] * len(sheet.body) for i in (person, choice))
        own = {} if is_choices else _capacities(sheet, person, labels)
        people = _people(sheet, labels, person, choice, values[0], own)
        people |= _people(sheet, others, choice, person, values[1], {})
    labels = [label for label, _ in people]
    by_name = {name: count for (_, name), count in posts.items()}
    return Listing(document, [*people.values()], labels, _spelled, True, by_name)


def _capacities(sheet: Sheet, column: int, labels: Sequence[str]) -> dict[_Key, int]:
    posts: dict[_Key, int] = {}
    for label, row in zip(labels, sheet.body, strict=True):
        name = cell_at(row, column)
        count = sheet.capacity_in(row, name) if name else None
        if count is not None and posts.setdefault((label, name), count) != count:
            raise sheet.document.error(row.line, f"{name} has two capacities")
    return posts


def _spelled(name: str, known: Container[str]) -> Sequence[str | Tie]:
    return [] if is_missing(name) and name not in known else [name_in(name, known)]


def _people(
    sheet: Sheet,
    labels: Sequence[str],
    person: int,
    choice: int,
    value: int,
    posts: Mapping[_Key, int],
) -> dict[_Key, Person]:
    document = sheet.document
    lists: dict[_Key, dict[str, float]] = {}
    lines: dict[_Key, int] = {}
    for label, row in zip(labels, sheet.body, strict=True):
        name, other, word = sheet.name_in(row, person), cell_at(row, choice), cell_at(row, value)
        own = lists.setdefault((label, name), {})
        lines.setdefault((label, name), row.line)
        if is_missing(word) or not other:
            continue
        if (number := called.value_in(word)) is None:
            raise document.error(row.line, f"expected a rank or a score, found {excerpt(word)}")
        if own.setdefault(other, number) != number:
            advice = "if both sides have these names, add a column side"
            raise document.error(row.line, f"{name} gives {other} two ranks ({advice})")
    better = better_end(document, sheet.header[value], lists.values())
    warn_of_zeros(document, lists.values())
    return {
        key: Person(lines[key], key[1], ties_by_value(own, better), posts.get(key))
        for key, own in lists.items()
    }


def _columns(sheet: Sheet) -> _Columns:
    header, columns = sheet.header, sheet.columns
    if sheet.is_chosen and len(columns) in (3, 4):
        return _Columns(columns[0], columns[1], columns[2:])
    headed = sorted({*sheet.headed(called.RANK), *sheet.headed(called.SCORE)})
    # A heading such as "rank 2" or "rank [North]" belongs to another layout.
    headed = [i for i in headed if called.place_named(header[i]) is None and "[" not in header[i]]
    values = [i for i in headed if sheet.has_values(i)]
    # A slip among the ranks is reported with its line later.
    values = values or [i for i in headed if any(map(called.value_in, sheet.filled(i)))]
    rest = [i for i in columns if i not in values and not called.BOOKKEEPING.search(header[i])]
    if sheet.top and len(rest) > 2 + (not values) and not header[rest[0]]:
        del rest[0]
    if not values and len(rest) == 3 and not any(called.place_named(header[i]) for i in rest):
        values = [i for i in rest[1:] if sheet.has_values(i) and all(sheet.cells(i))][-1:]
        rest = [i for i in rest if i not in values]
    if len(rest) > 2:
        named = {*sheet.headed(called.PERSON), *sheet.headed(called.CHOICE)}
        rest = [i for i in rest if i in named] if len(named.intersection(rest)) > 1 else rest
    if len(values) not in (1, 2) or len(rest) < 2:
        raise sheet.document.error(
            sheet.top, "expected columns for a person, a choice and a rank; --columns names them"
        )
    chosen = [i for i in rest if called.CHOICE.search(header[i])]
    of_a_side = [i for i in rest[1:] if called.side_called(header[i])]
    choice = chosen[0] if len(chosen) == 1 else of_a_side[-1] if of_a_side else rest[1]
    person = sheet.person_column([i for i in rest if i != choice])
    # "Resident rank" is given by the resident, and "rank of resident" to them.
    last = header[values[-1]].lower().replace("_", " ")
    if (header[choice] if " of " in last else header[person]).lower() in last:
        values.reverse()
    return _Columns(person, choice, values)
