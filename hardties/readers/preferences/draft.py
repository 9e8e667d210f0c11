"""Preference lists as a file gave them, on their way to an instance."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from hardties.readers.text.document import Document, counted
from smti.errors import InputError
from smti.instance import Instance, Side, Tie

OTHER: dict[Side, Side] = {"man": "woman", "woman": "man"}


class Person(NamedTuple):
    line: int | None
    name: str
    entries: Sequence[str | Tie]
    capacity: int | None = None

    def listed(self) -> Iterator[str]:
        for entry in self.entries:
            yield from (entry,) if isinstance(entry, str) else entry


class Unreturned(NamedTuple):
    side: Side
    person: Person
    other: str


class Draft:
    """Both sides' lists. Their faults are looked for, with lines, once ``Instance`` objects."""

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
        self._sides: dict[Side, Sequence[Person]] = {"man": men, "woman": women}

    def flawless(self) -> Instance | None:
        """The instance, if the lists need no repair."""
        with suppress(InputError):
            instance = self._built(lambda _, person: person.entries)
            if instance.size[:2] == tuple(map(len, self._sides.values())):
                return instance
        return None

    def instance(self) -> Instance:
        """The instance, without the entries that the other side does not return."""
        if instance := self.flawless():
            return instance
        if fault := self.fault():
            raise fault
        if not (unreturned := self.unreturned()):
            # The fault is one that only the instance knows.
            return self._built(lambda _, person: person.entries)
        self._require_last_line_whole(unreturned)
        side, first, other = unreturned[0]
        self._documents[side].warn(
            first.line,
            f"dropped {counted(len(unreturned), 'one-sided entry', 'one-sided entries')}: "
            f"{side} {first.name} lists {other}, who does not list {first.name}",
        )
        dropped = {(side, person.name, other) for side, person, other in unreturned}

        def kept(side: Side, person: Person) -> list[Tie]:
            ties = ((entry,) if isinstance(entry, str) else entry for entry in person.entries)
            return [tuple(o for o in t if (side, person.name, o) not in dropped) for t in ties]

        return self._built(kept)

    def fault(self) -> InputError | None:
        """The first repeated or unknown person."""
        known: dict[Side, set[str]] = {"man": set(), "woman": set()}
        for side, person in self._people():
            if person.name in known[side]:
                return self._documents[side].error(
                    person.line, f"{side} {person.name} has two lists"
                )
            known[side].add(person.name)
        for side, person in self._people():
            seen = set()
            for other in person.listed():
                if other in seen or other not in known[OTHER[side]]:
                    why = " twice" if other in seen else f", but there is no {OTHER[side]} {other}"
                    cause = f"{side} {person.name} lists {other}{why}"
                    return self._documents[side].error(person.line, cause)
                seen.add(other)
        return None

    def unreturned(self) -> list[Unreturned]:
        """The one-sided entries of a draft that has no fault."""
        accepts = {(side, person.name): set(person.listed()) for side, person in self._people()}
        return [
            Unreturned(side, person, other)
            for side, person in self._people()
            for other in person.listed()
            if person.name not in accepts[OTHER[side], other]
        ]

    def _people(self) -> Iterator[tuple[Side, Person]]:
        return ((side, person) for side, people in self._sides.items() for person in people)

    def _built(self, entries: Callable[[Side, Person], Sequence[str | Tie]]) -> Instance:
        men, women = ({p.name: entries(s, p) for p in people} for s, people in self._sides.items())
        capacities = {p.name: p.capacity for p in self._sides["woman"] if p.capacity is not None}
        return Instance(men, women, capacities)

    def _require_last_line_whole(self, unreturned: Sequence[Unreturned]) -> None:
        """A file cut within its last list would pass for one with one-sided entries."""
        document, last = self._documents["woman"], self._sides["woman"][-1]
        text = document.text
        if last.line != document.line_at(len(text)) or text.rstrip().endswith(("}", ".")):
            return
        missing = [person for side, person, other in unreturned if side == "man"]
        if missing and all(u.other == last.name or u.person is last for u in unreturned):
            raise document.error(
                last.line,
                f"the file seems cut off: its last list lacks {missing[0].name} and a line end "
                "(if the list is whole, add the line end)",
            )
