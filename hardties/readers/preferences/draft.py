"""Preference lists as a file gave them, on their way to an instance.

Every format of lists with ties ends here. ``Instance`` checks lists too, but knows nothing of
files, so a draft finds the same faults again and gives their lines.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from hardties.readers.text.document import Document, counted
from smti.errors import InputError
from smti.instance import Instance, Side, Tie

OTHER_SIDE: dict[Side, Side] = {"man": "woman", "woman": "man"}


class Person(NamedTuple):
    """Somebody's list, with the line on which it stands."""

    line: int | None
    name: str
    entries: Sequence[str | Tie]
    #: None if the file gives no capacity.
    capacity: int | None = None

    def listed(self) -> Iterator[str]:
        """The names in the list, without regard to ties."""
        for entry in self.entries:
            if isinstance(entry, str):
                yield entry
            else:
                yield from entry

    def has_capacity_other_than_one(self) -> bool:
        return self.capacity not in (None, 1)


class OneSidedEntry(NamedTuple):
    """``person``, who is of ``side``, lists ``other``, who does not list them."""

    side: Side
    person: Person
    other: str


class InstanceDraft:
    """The lists of both sides, not yet checked.

    The first check is always to build the instance. Only if that fails are the lists searched
    for the cause, so a sound file is not checked twice.
    """

    def __init__(
        self,
        document: Document,
        men: Sequence[Person],
        women: Sequence[Person],
        document_of_women: Document | None = None,
    ) -> None:
        self._documents: dict[Side, Document] = {
            "man": document,
            "woman": document_of_women or document,
        }
        self._men = men
        self._women = women

    def instance(self) -> Instance:
        """The instance. One-sided entries are dropped with a warning, and other faults refused."""
        if instance := self.instance_if_flawless():
            return instance
        if error := self.first_error():
            raise error
        one_sided = self.one_sided_entries()
        if not one_sided:
            # The fault is of a kind that only ``Instance`` checks, so this raises its error.
            return self._build(_entries_as_given)
        self._require_last_list_whole(one_sided)
        side, first, other = one_sided[0]
        self._documents[side].warn(
            first.line,
            f"dropped {counted(len(one_sided), 'one-sided entry', 'one-sided entries')}: "
            f"{side} {first.name} lists {other}, who does not list {first.name}",
        )
        return self._build_without(one_sided)

    def instance_if_flawless(self) -> Instance | None:
        """The instance, if the lists need no repair."""
        try:
            instance = self._build(_entries_as_given)
        except InputError:
            return None
        # If somebody has two lists, the second has replaced the first and a person is missing.
        if instance.size[:2] != (len(self._men), len(self._women)):
            return None
        return instance

    def first_error(self) -> InputError | None:
        """The error for the first person who has two lists, is listed twice or does not exist."""
        known: dict[Side, set[str]] = {"man": set(), "woman": set()}
        for side, person in self._people():
            if person.name in known[side]:
                return self._error(side, person, "has two lists")
            known[side].add(person.name)
        for side, person in self._people():
            other_side = OTHER_SIDE[side]
            seen = set()
            for other in person.listed():
                if other in seen:
                    return self._error(side, person, f"lists {other} twice")
                if other not in known[other_side]:
                    fault = f"lists {other}, but there is no {other_side} {other}"
                    return self._error(side, person, fault)
                seen.add(other)
        return None

    def one_sided_entries(self) -> list[OneSidedEntry]:
        """The entries that the other side does not return. There must be no ``first_error``."""
        accepts = {(side, person.name): set(person.listed()) for side, person in self._people()}
        return [
            OneSidedEntry(side, person, other)
            for side, person in self._people()
            for other in person.listed()
            if person.name not in accepts[OTHER_SIDE[side], other]
        ]

    def _people(self) -> Iterator[tuple[Side, Person]]:
        for man in self._men:
            yield "man", man
        for woman in self._women:
            yield "woman", woman

    def _error(self, side: Side, person: Person, fault: str) -> InputError:
        return self._documents[side].error(person.line, f"{side} {person.name} {fault}")

    def _build(self, entries_of: Callable[[Side, Person], Sequence[str | Tie]]) -> Instance:
        men = {man.name: entries_of("man", man) for man in self._men}
        women = {woman.name: entries_of("woman", woman) for woman in self._women}
        capacities = {w.name: w.capacity for w in self._women if w.capacity is not None}
        return Instance(men, women, capacities)

    def _build_without(self, one_sided: Sequence[OneSidedEntry]) -> Instance:
        dropped = {(side, person.name, other) for side, person, other in one_sided}

        def kept_ties(side: Side, person: Person) -> list[Tie]:
            ties = []
            for entry in person.entries:
                tie = (entry,) if isinstance(entry, str) else entry
                ties.append(tuple(name for name in tie if (side, person.name, name) not in dropped))
            return ties

        return self._build(kept_ties)

    def _require_last_list_whole(self, one_sided: Sequence[OneSidedEntry]) -> None:
        """Refuse a file that is cut off in its last list, which makes entries one-sided too."""
        document = self._documents["woman"]
        last = self._women[-1]
        ends_in_last_list = last.line == document.line_at(len(document.text))
        # A dictionary and a fact show by their last character that they are whole.
        if not ends_in_last_list or document.text.rstrip().endswith(("}", ".")):
            return
        missing = [person for side, person, _ in one_sided if side == "man"]
        all_concern_last = all(e.other == last.name or e.person is last for e in one_sided)
        if missing and all_concern_last:
            raise document.error(
                last.line,
                f"the file seems cut off: its last list lacks {missing[0].name} and a line end "
                "(if the list is whole, add the line end)",
            )


def _entries_as_given(_: Side, person: Person) -> Sequence[str | Tie]:
    return person.entries
