"""Telling men from women in lists that have no headings."""

from collections.abc import Iterator, Sequence

import networkx as nx

from hardties.readers.preferences.draft import OTHER, Draft, Person
from hardties.readers.text.document import Document
from smti.instance import Side

_ADVICE = "put a line 'men' and a line 'women' above the two sides"


def inferred_sides(
    document: Document, people: Sequence[Person], first: Side | None, advice: str = _ADVICE
) -> list[Side]:
    """The side of each person. The first is a man unless ``first`` says otherwise."""
    if not people:
        return []
    names = [person.name for person in people]
    if len(set(names)) < len(names):
        with_first = _split_of_shared_names(document, people, advice)
    else:
        with_first = _split_of_distinct_names(document, people)
    initials = {(n[0].lower(), same) for n, same in zip(names, with_first, strict=True)}
    if first is None and initials in ({("w", True), ("m", False)}, {("h", True), ("r", False)}):
        document.warn(
            people[0].line, f"{names[0]} comes first, so is read as a man; else {_ADVICE}"
        )
    side = first or "man"
    return [side if same else OTHER[side] for same in with_first]


def _split_of_shared_names(document: Document, people: Sequence[Person], advice: str) -> list[bool]:
    first_at: dict[str, int] = {}
    again = next(i for i, each in enumerate(people) if first_at.setdefault(each.name, i) < i)
    person, gaps = people[again], list(_gaps(people))
    for cut in [*gaps, again] if len(gaps) == 1 else [again]:
        if not Draft(document, people[:cut], people[cut:]).fault():
            return _cut_at(cut, people)
    cause = f"{person.name} has two lists (if both sides have that name, {advice})"
    raise document.error(person.line, cause)


def _split_of_distinct_names(document: Document, people: Sequence[Person]) -> list[bool]:
    position = {person.name: i for i, person in enumerate(people)}
    links = []
    for i, person in enumerate(people):
        for other in person.listed():
            if other not in position:
                raise document.error(person.line, f"{person.name} lists {other}, who has no list")
            links.append((i, position[other]))
    # One side stands above the other if some cut lies between the ends of every link.
    lowest = max(map(min, links), default=0) + 1
    cuts = range(lowest, min(map(max, links), default=len(people) - 1) + 1)
    if len(cuts) == 1:
        return _cut_at(cuts[0], people)
    gaps = list(_gaps(people))
    if len(fitting := [gap for gap in gaps if gap in cuts]) == 1:
        return _cut_at(fitting[0], people)
    initials = [person.name[0] for person in people]
    if len(set(initials)) == 2 and not any(person.name.isalpha() for person in people):
        return [initial == initials[0] for initial in initials]
    graph = nx.empty_graph(len(people))
    graph.add_edges_from(links)
    if links and nx.is_connected(graph) and nx.is_bipartite(graph):
        colour = nx.bipartite.color(graph)
        return [colour[i] == colour[0] for i in graph]
    if len(gaps) == 1:
        return _cut_at(gaps[0], people)
    unclear = people[cuts[0] if cuts else 0]
    raise document.error(unclear.line, f"cannot tell the men from the women: {_ADVICE}")


def _gaps(people: Sequence[Person]) -> Iterator[int]:
    """The positions of those whose line does not follow the one before."""
    lines = [person.line or 0 for person in people]
    return (i for i in range(1, len(lines)) if lines[i] > lines[i - 1] + 1)


def _cut_at(cut: int, people: Sequence[Person]) -> list[bool]:
    return [i < cut for i in range(len(people))]
