"""Mistakes in a table of preference lists, each in the lists of one family of people."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from hardties.course.text.phrases import Phrase
from hardties.homework.case import Case, Family
from hardties.homework.notations.notation import Flaw
from hardties.homework.typed import in_natural_order
from smti.display.description import Part
from smti.instance import Instance

Ties = list[list[str]]
Table = dict[Part, Ties]
#: A new list from an old one, and from the names of the family that the change is about.
Change = Callable[[Ties, Collection[str]], Ties]

OTHER = {"man": "woman", "woman": "man"}


def table_of(instance: Instance) -> Table:
    return {Part(side, name): list(map(list, ties)) for side, name, ties in instance.people()}


def instance_of(table: Table) -> Instance:
    men, women = ({p.name: ties for p, ties in table.items() if p.kind == side} for side in OTHER)
    return Instance(men, women)


def by_name(row: tuple[Part, Ties]) -> list[str]:
    return in_natural_order(str(row[0].name))


def _only(ties: Ties, names: Collection[str]) -> Ties:
    return [[name for name in tie if name in names] for tie in ties]


def _without(ties: Ties, names: Collection[str]) -> Ties:
    return [[name for name in tie if name not in names] for tie in ties]


_OF_WHOLE_LISTS: dict[str, tuple[str, Change]] = {
    "strict": (
        "every tie is broken into a strict order, by letter and then by increasing number",
        lambda ties, _: [[name] for tie in ties for name in sorted(tie, key=in_natural_order)],
    ),
    "tied": (
        "everybody is liked equally: the whole list is a single tie",
        lambda ties, _: [[name for tie in ties for name in tie]],
    ),
    "reversed": ("the order is reversed, and ties stay ties", lambda ties, _: ties[::-1]),
}
_OF_ENTRIES: dict[str, tuple[str, Change]] = {
    "front": ("to the front", lambda ties, names: _only(ties, names) + _without(ties, names)),
    "end": ("to the end", lambda ties, names: _without(ties, names) + _only(ties, names)),
}


def flaws(case: Case) -> Iterator[Flaw]:
    table, families = table_of(case.target.problem.input_data), case.families
    for owners in dict.fromkeys(families.values()):
        where = Phrase("On each list of ", case.called(owners), ", ")
        for name, (words, change) in _OF_WHOLE_LISTS.items():
            target = partial(_changed, [(owners, owners, change)])
            yield Flaw(f"{owners}: {name}", Phrase(where, words, "."), target)
        entries = (n for p in table if families[p] == owners for tie in table[p] for n in tie)
        for others in dict.fromkeys(families[Part(OTHER[owners.kind], n)] for n in entries):
            for name, (words, change) in _OF_ENTRIES.items():
                moved = Phrase(where, "we move ", case.called(others), f" {words}")
                target = partial(_changed, [(owners, others, change)])
                kept = ". Nothing changes among those who move, or among those who stay."
                yield Flaw(f"{owners}: {others} {name}", Phrase(moved, kept), target)
            if owners.kind == "man":
                both = Phrase(case.called(owners), " and ", case.called(others))
                target = partial(_changed, [(owners, others, _without), (others, owners, _without)])
                words_ = Phrase("We let ", both, " no longer list each other.")
                yield Flaw(f"{owners}: without {others}", words_, target)


def _changed(changes: list[tuple[Family, Family, Change]], case: Case) -> Any:
    problem: Any = case.target.problem
    table = table_of(problem.input_data)
    for owners, others, change in changes:
        names = {str(part.name) for part, family in case.families.items() if family == others}
        table |= {p: change(table[p], names) for p in table if case.families[p] == owners}
    return replace(problem, instance=instance_of(table))
