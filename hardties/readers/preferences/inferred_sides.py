"""Telling the men from the women, where one file has the lists of both.

Each function takes the people in the order of the file, and gives the side of each.

- ``sides_by_labels`` uses a table's column such as "side" or "role".
- ``sides_by_position`` is for typed lists, in which one side usually stands above the other.
- ``sides_by_colouring`` is for tables and dictionaries, whose rows may come in any order.
"""

from collections import deque
from collections.abc import Sequence

import networkx as nx

from hardties.readers.preferences.draft import OTHER_SIDE, InstanceDraft, Person
from hardties.readers.tables.vocabulary import side_called
from hardties.readers.text.document import Document
from smti.instance import Side

_ADVICE_FOR_TEXT = "put a line 'men' and a line 'women' above the two sides"
_ADVICE_FOR_TABLES = "add a column side, or give the second side's file with --other-side"
# The initials of woman and man, of female and male, and of hospital and resident.
_LABELS_WITH_WOMEN_FIRST = ["w", "m"], ["f", "m"], ["h", "r"]


def sides_by_labels(people: Sequence[Person], labels: Sequence[str]) -> list[Side] | None:
    """The sides that the labels give, or None if the labels do not divide the lists.

    They need not, because a column such as "group" may be about something else.
    """
    labels = [label.casefold() for label in labels]
    distinct = list(dict.fromkeys(labels))
    called = [side_called(label) for label in distinct]
    if len(distinct) == 1 and called[0] and not any(person.entries for person in people):
        return [called[0]] * len(labels)
    if len(distinct) != 2:
        return None
    women_first = called[0] == "woman" or called[1] == "man" or distinct in _LABELS_WITH_WOMEN_FIRST
    label_of_men = distinct[1] if women_first else distinct[0]
    sides: list[Side] = ["man" if label == label_of_men else "woman" for label in labels]
    placed = {(person.name, side) for person, side in zip(people, sides, strict=True)}
    for person, side in zip(people, sides, strict=True):
        for name in person.listed():
            if (name, side) in placed and (name, OTHER_SIDE[side]) not in placed:
                return None
    return sides


def sides_by_position(
    document: Document, people: Sequence[Person], first: Side | None, advice: str = _ADVICE_FOR_TEXT
) -> list[Side]:
    """The sides, if they can be told. ``first`` is that of the first person, or None for a man.

    ``advice`` tells the user what to do if both sides seem to have the same name.
    """
    if not people:
        return []
    names = [person.name for person in people]
    if len(set(names)) < len(names):
        is_with_first = _split_with_shared_names(document, people, advice)
    else:
        is_with_first = _split_with_distinct_names(document, people)
    if first is None and _women_seem_first(names, is_with_first):
        message = f"{names[0]} comes first, so is read as a man; else {_ADVICE_FOR_TEXT}"
        document.warn(people[0].line, message)
    side = first or "man"
    return [side if with_first else OTHER_SIDE[side] for with_first in is_with_first]


def _women_seem_first(names: Sequence[str], is_with_first: Sequence[bool]) -> bool:
    """Whether names such as w1 stand above m1, or h1 above r1."""
    initials = {(name[0].lower(), first) for name, first in zip(names, is_with_first, strict=True)}
    return initials in ({("w", True), ("m", False)}, {("h", True), ("r", False)})


def _split_with_shared_names(
    document: Document, people: Sequence[Person], advice: str
) -> list[bool]:
    """Who is on the first person's side, if some name has two lists.

    The second side begins after the only blank line, or else at the first name that comes again.
    """
    repeat = _position_of_first_repeat(people)
    gaps = _positions_after_gaps(people)
    cuts = [gaps[0], repeat] if len(gaps) == 1 else [repeat]
    for cut in cuts:
        if not InstanceDraft(document, people[:cut], people[cut:]).first_error():
            return _split_at(cut, people)
    cause = f"{people[repeat].name} has two lists (if both sides have that name, {advice})"
    raise document.error(people[repeat].line, cause)


def _split_with_distinct_names(document: Document, people: Sequence[Person]) -> list[bool]:
    """Who is on the first person's side, by the first kind of evidence that leaves no doubt."""
    links = _links(document, people)
    # One side stands above the other if some cut lies between the two ends of every link.
    earliest_cut = max(map(min, links), default=0) + 1
    latest_cut = min(map(max, links), default=len(people) - 1)
    cuts = range(earliest_cut, latest_cut + 1)
    if len(cuts) == 1:
        return _split_at(cuts[0], people)

    gaps = _positions_after_gaps(people)
    cuts_at_gaps = [gap for gap in gaps if gap in cuts]
    if len(cuts_at_gaps) == 1:
        return _split_at(cuts_at_gaps[0], people)

    # The initials tell the sides in names such as m1 and w1, but not in Al and Bo.
    initials = [person.name[0] for person in people]
    if len(set(initials)) == 2 and not any(person.name.isalpha() for person in people):
        return [initial == initials[0] for initial in initials]

    graph = nx.empty_graph(len(people))
    graph.add_edges_from(links)
    if links and nx.is_connected(graph) and nx.is_bipartite(graph):
        colour = nx.bipartite.color(graph)
        return [colour[i] == colour[0] for i in graph]

    if len(gaps) == 1:
        return _split_at(gaps[0], people)
    in_doubt = people[cuts[0] if cuts else 0]
    raise document.error(in_doubt.line, f"cannot tell the men from the women: {_ADVICE_FOR_TEXT}")


def _links(document: Document, people: Sequence[Person]) -> list[tuple[int, int]]:
    """For each name on each list, the positions of the list's owner and of that person."""
    position = {person.name: i for i, person in enumerate(people)}
    links = []
    for i, person in enumerate(people):
        for other in person.listed():
            if other not in position:
                raise document.error(person.line, f"{person.name} lists {other}, who has no list")
            links.append((i, position[other]))
    return links


def _position_of_first_repeat(people: Sequence[Person]) -> int:
    first_position: dict[str, int] = {}
    return next(i for i, p in enumerate(people) if first_position.setdefault(p.name, i) < i)


def _positions_after_gaps(people: Sequence[Person]) -> list[int]:
    """The positions of those who have a blank line or a comment just above them."""
    lines = [person.line or 0 for person in people]
    return [i for i in range(1, len(lines)) if lines[i] > lines[i - 1] + 1]


def _split_at(cut: int, people: Sequence[Person]) -> list[bool]:
    return [i < cut for i in range(len(people))]


def sides_by_colouring(
    document: Document, people: Sequence[Person], omits_empty_lists: bool
) -> list[Side]:
    """The two-colouring of the graph of who lists whom.

    Those with capacities are women. In a component without any, the earliest person is a man.
    With ``omits_empty_lists``, somebody may be listed without being one of ``people``.
    """
    if len({person.name for person in people}) < len(people):
        return sides_by_position(document, people, "man", _ADVICE_FOR_TABLES)
    graph = _graph_of_lists(document, people, omits_empty_lists)
    hospitals = _evident_hospitals(people)
    side_of: dict[str, Side] = dict.fromkeys(hospitals, "woman")
    for hospital in hospitals:
        _colour_from(hospital, graph, side_of, document)
    assumed_men = []
    for name in graph:
        if name not in side_of:
            side_of[name] = "man"
            assumed_men.append(name)
            _colour_from(name, graph, side_of, document)
    sides = [side_of[person.name] for person in people]
    if hospitals or len(assumed_men) < 2:
        return sides

    # Each component could be either way round, and the positions in the file may tell which.
    if not omits_empty_lists:
        by_position = document.attempt(lambda trial: sides_by_position(trial, people, "man"))
        if by_position:
            return by_position
    men_stand_above_women = sides == sorted(sides, key=lambda side: side == "woman")
    if not men_stand_above_women:
        guess = f"read {assumed_men[1]} as on the side of {assumed_men[0]}"
        document.warn(None, f"{guess}; else {_ADVICE_FOR_TABLES}")
    return sides


def _graph_of_lists(
    document: Document, people: Sequence[Person], omits_empty_lists: bool
) -> "nx.Graph[str]":
    known = {person.name for person in people}
    graph: nx.Graph[str] = nx.empty_graph(person.name for person in people)
    for person in people:
        for name in person.listed():
            if name not in known and not omits_empty_lists:
                raise document.error(person.line, f"{person.name} lists {name}, who has no list")
            graph.add_edge(person.name, name)
    return graph


def _evident_hospitals(people: Sequence[Person]) -> list[str]:
    """Those who have a capacity. If everybody has one, a capacity of 1 shows nothing."""
    if all(person.capacity is not None for person in people):
        return [person.name for person in people if person.has_capacity_other_than_one()]
    return [person.name for person in people if person.capacity is not None]


def _colour_from(
    start: str, graph: "nx.Graph[str]", side_of: dict[str, Side], document: Document
) -> None:
    """Extend ``side_of`` by a breadth-first search from somebody whose side it has."""
    queue = deque([start])
    while queue:
        name = queue.popleft()
        for other in graph[name]:
            if other not in side_of:
                side_of[other] = OTHER_SIDE[side_of[name]]
                queue.append(other)
            elif side_of[other] == side_of[name]:
                cause = f"the lists have no two sides: {name} and {other} would be on one"
                raise document.error(None, cause)
