"""The flaws of a construction that builds preference lists.

Each flaw changes the lists of one group of people, the *owners*. It changes each list as a whole,
or else moves or removes the entries that belong to a second group.
"""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from hardties.course.text.phrases import Phrase
from hardties.homework.answer_tokens import natural_order_key
from hardties.homework.applied_reduction import AppliedReduction, PartGroup
from hardties.homework.notations.list_tables import (
    OTHER_SIDE,
    ListTable,
    Ties,
    instance_of,
    names_on,
    table_of,
)
from hardties.homework.notations.notation import Flaw
from smti.display.description import Part

#: Takes a list and the names of the second group, and gives the new list. It may leave a tie
#: empty, since an ``Instance`` drops empty ties.
_ListChange = Callable[[Ties, Collection[str]], Ties]


class _Edit(NamedTuple):
    """One change to the lists of all the owners."""

    owners: PartGroup
    change: _ListChange
    #: The group whose entries are moved or removed. A change of a whole list has none.
    listed: PartGroup | None = None


def _only(ties: Ties, names: Collection[str]) -> Ties:
    return [[name for name in tie if name in names] for tie in ties]


def _without(ties: Ties, names: Collection[str]) -> Ties:
    return [[name for name in tie if name not in names] for tie in ties]


def _with_ties_broken(ties: Ties, _: Collection[str]) -> Ties:
    return [[name] for tie in ties for name in sorted(tie, key=natural_order_key)]


# Both tables give, by the word in a flaw's name, the words on the sheet and the change.
_WHOLE_LIST_CHANGES: dict[str, tuple[str, _ListChange]] = {
    "strict": (
        "every tie is broken into a strict order, by letter and then by increasing number",
        _with_ties_broken,
    ),
    "tied": (
        "everybody is liked equally: the whole list is a single tie",
        lambda ties, _: [names_on(ties)],
    ),
    "reversed": ("the order is reversed, and ties stay ties", lambda ties, _: ties[::-1]),
}
_MOVES: dict[str, tuple[str, _ListChange]] = {
    "front": ("to the front", lambda ties, names: _only(ties, names) + _without(ties, names)),
    "end": ("to the end", lambda ties, names: _without(ties, names) + _only(ties, names)),
}


def list_flaws(applied: AppliedReduction) -> Iterator[Flaw]:
    table = table_of(applied.target.problem.input_data)
    for owners in dict.fromkeys(applied.part_groups.values()):
        opening = Phrase("On each list of ", applied.group_in_words(owners), ", ")
        for name, (words, change) in _WHOLE_LIST_CHANGES.items():
            yield _flaw(f"{owners}: {name}", Phrase(opening, words, "."), _Edit(owners, change))
        for listed in _groups_listed_by(owners, table, applied):
            for name, (words, change) in _MOVES.items():
                description = Phrase(
                    opening,
                    "we move ",
                    applied.group_in_words(listed),
                    f" {words}. Nothing changes among those who move, or among those who stay.",
                )
                yield _flaw(
                    f"{owners}: {listed} {name}", description, _Edit(owners, change, listed)
                )
            # Removing pairs changes the lists of both groups, so only the men's turn yields it.
            if owners.kind == "man":
                yield _flaw_without_pairs(applied, owners, listed)


def _groups_listed_by(
    owners: PartGroup, table: ListTable, applied: AppliedReduction
) -> list[PartGroup]:
    """In the order in which they first occur on the owners' lists."""
    groups = applied.part_groups
    listed = []
    for person, ties in table.items():
        if groups[person] == owners:
            listed += [groups[Part(OTHER_SIDE[owners.kind], name)] for name in names_on(ties)]
    return list(dict.fromkeys(listed))


def _flaw_without_pairs(applied: AppliedReduction, men: PartGroup, women: PartGroup) -> Flaw:
    both = Phrase(applied.group_in_words(men), " and ", applied.group_in_words(women))
    description = Phrase("We let ", both, " no longer list each other.")
    edits = _Edit(men, _without, listed=women), _Edit(women, _without, listed=men)
    return _flaw(f"{men}: without {women}", description, *edits)


def _flaw(name: str, description: Phrase, *edits: _Edit) -> Flaw:
    return Flaw(name, description, partial(_edited_target, edits))


def _edited_target(edits: tuple[_Edit, ...], applied: AppliedReduction) -> Any:
    problem: Any = applied.target.problem
    table = table_of(problem.input_data)
    groups = applied.part_groups
    for owners, change, listed in edits:
        listed_names = {str(part.name) for part, group in groups.items() if group == listed}
        for person, ties in table.items():
            if groups[person] == owners:
                table[person] = change(ties, listed_names)
    return replace(problem, instance=instance_of(table))
