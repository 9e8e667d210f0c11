"""The letters of one table, and the notes that say what they stand for."""

import re
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from itertools import chain, count, groupby
from operator import attrgetter
from typing import Any

from hardties.course.tables.vocabulary import ELEMENTS, Element

_SPARE_LETTERS = "klhgfduvpqrs"
_SPARE_CAPITALS = "RSFHMY"


class NoWordsError(Exception):
    """A definition has something that a table cannot say. The message names it."""


class Letters:
    """No letter gets two meanings, except that loops which are not nested may share an index.

    ``chosen`` is a lesson's key ``letters``, which docs/teaching.md describes. ``ambiguous`` has
    the letters that the elements of the input cannot have.
    """

    def __init__(
        self, families: Iterable[str], ambiguous: Collection[str], chosen: Mapping[str, Any]
    ) -> None:
        self._chosen = chosen
        self._ambiguous = ambiguous
        #: The best letters for a loop over 1, 2, ...
        self.counters = chosen.get("t", "ts")
        self._families = set(families)
        self._taken = {"K"}
        self._indices: set[str] = set()
        self._elements: dict[Hashable, Element] = {}
        #: The name of each abbreviation, by the rest of the sentence that defines it, and by the
        #: name of its symbol if it has one.
        self._notes: dict[tuple[str, str], str] = {}

    def element(self, shape: Hashable) -> Element:
        """The words for a kind of element, with the letters that it has in this table."""
        if shape not in self._elements:
            if shape not in ELEMENTS:
                raise NoWordsError("a kind of element that has no notation")
            usual = ELEMENTS[shape]
            is_ambiguous = usual.letter in {*self._ambiguous, *self._taken, *self._indices}
            self._taken.add(usual.letter)
            self._elements[shape] = usual._replace(
                letter=self._new("uv") if is_ambiguous else usual.letter,
                indices=self._chosen.get(usual.letter or usual.plural, usual.indices),
                size=self._new([self._chosen.get(f"|{usual.letter}|", usual.size), "n", "n'", "N"]),
            )
        return self._elements[shape]

    def numberings(self) -> Iterator[str]:
        """Sentences that introduce each kind of element that the table has used."""
        used = (self._elements[s] for s in ELEMENTS if s in self._elements and ELEMENTS[s].order)
        for order, elements in groupby(used, key=attrgetter("order")):
            ranges = " and ".join(
                f"${each.letter}_1, …, {with_subscript(each.letter, each.size)}$ "
                f"for the {each.plural}"
                for each in elements
            )
            yield f"Write {ranges}, {order}."

    def index(self, best: Iterable[str], in_scope: Collection[str]) -> str:
        """A letter for the variable of a loop."""
        used = {*self._families, *self._taken, *in_scope}
        letter = next(each for each in _candidates(best, _SPARE_LETTERS) if each not in used)
        self._indices.add(letter)
        return letter

    def number(self, words: str, name: str = "") -> str:
        """The letter for a number that only words describe. ``name`` is that of its symbol."""
        key = f"is {words}", name
        if key not in self._notes:
            usual = name if re.fullmatch("[A-Za-z]", name) else self._chosen.get("numbers", "rs")
            self._notes[key] = self._new(self._chosen.get(name, usual))
        return self._notes[key]

    def sequence(self, words: str, indices: Iterable[str], best: str = "") -> str:
        """The name for a sequence, such as R_j. The words follow it, and begin with a verb."""
        if (words, "") not in self._notes:
            letter = self._new(best or self._chosen.get("sequences", ""), _SPARE_CAPITALS)
            self.explain(with_subscript(letter, ",".join(indices)), words)
        return self._notes[words, ""]

    def explain(self, name: str, words: str) -> None:
        self._notes[words, ""] = name

    def notes(self) -> Iterator[str]:
        """A sentence for each abbreviation, after those that it uses."""
        return (f"${name}$ {words}." for (words, _), name in self._notes.items())

    def _new(self, best: Iterable[str], spare: str = _SPARE_LETTERS[::-1]) -> str:
        used = self._families | self._taken | self._indices
        letter = next(each for each in _candidates(best, spare) if each not in used)
        self._taken.add(letter)
        return letter


def _candidates(best: Iterable[str], spare: str) -> Iterator[str]:
    return chain(best, (letter + "'" * primes for primes in count() for letter in spare))


def with_subscript(letter: str, subscript: str, sign: str = "_") -> str:
    if not subscript:
        return letter
    return letter + sign + (subscript if len(subscript) == 1 else f"{{{subscript}}}")
