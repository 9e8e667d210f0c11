"""Preference lists as a plain table, and the first fault of a student's table.

Unlike an ``Instance``, a table is never checked. So it can hold whatever a student has typed, and
can be changed one list at a time.
"""

from itertools import combinations

from smti.display.description import Part
from smti.instance import Instance

#: One person's list, from best to worst. A name that is tied with no other is a tie of its own.
Ties = list[list[str]]
#: The list of each person, whose part has the kind "man" or "woman".
ListTable = dict[Part, Ties]

OTHER_SIDE = {"man": "woman", "woman": "man"}
_PRONOUNS = {"man": "he", "woman": "she"}


def table_of(instance: Instance) -> ListTable:
    return {Part(side, name): list(map(list, ties)) for side, name, ties in instance.people()}


def instance_of(table: ListTable) -> Instance:
    men = {person.name: ties for person, ties in table.items() if person.kind == "man"}
    women = {person.name: ties for person, ties in table.items() if person.kind == "woman"}
    return Instance(men, women)


def names_on(ties: Ties) -> list[str]:
    return [name for tie in ties for name in tie]


def first_difference(typed: ListTable, wanted: ListTable) -> str | None:
    """In words. An empty list may be left out, and the order within a tie does not matter."""
    for person, ties in wanted.items():
        if ties and person not in typed:
            return f"the list of {person.kind} {person.name} is missing"
    # A wrong entry on any list is reported before a wrong order. It misleads the search for the
    # student's free orders, so an order may look wrong only because of it.
    for find_fault in _wrong_entry, _wrong_order:
        for person, ties in wanted.items():
            fault = find_fault(person, typed.get(person, []), ties)
            if fault:
                return fault
    return None


def _wrong_entry(person: Part, typed: Ties, wanted: Ties) -> str | None:
    typed_names = names_on(typed)
    wanted_names = names_on(wanted)
    for name in typed_names:
        if name not in wanted_names:
            return f"{name} does not belong on the list of {person.name}"
        if typed_names.count(name) > 1:
            return f"{person.name} lists {name} twice"
    for name in wanted_names:
        if name not in typed_names:
            return f"the list of {person.name} lacks {name}"
    return None


def _wrong_order(person: Part, typed: Ties, wanted: Ties) -> str | None:
    """For two lists with the same names."""
    typed_rank = _ranks(typed)
    wanted_rank = _ranks(wanted)
    for a, b in combinations(wanted_rank, 2):
        should_be_tied = wanted_rank[a] == wanted_rank[b]
        are_tied = typed_rank[a] == typed_rank[b]
        if are_tied != should_be_tied:
            both = " and ".join(sorted([a, b]))
            should = "should" if should_be_tied else "should not"
            return f"{both} {should} be tied on the list of {person.name}"
        if wanted_rank[a] < wanted_rank[b] and typed_rank[a] > typed_rank[b]:
            pronoun = _PRONOUNS[person.kind]
            return f"{person.name} should prefer {a} to {b}, but {pronoun} prefers {b}"
    return None


def _ranks(ties: Ties) -> dict[str, int]:
    return {name: rank for rank, tie in enumerate(ties) for name in tie}
