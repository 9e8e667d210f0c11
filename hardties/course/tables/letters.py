"""The letters of one table, and the notes that say what they stand for."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from itertools import chain, count, groupby
from operator import attrgetter

from hardties.course.tables.vocabulary import ELEMENTS, Element

_SPARE_LETTERS = "klhgfduvpqrs"
_SPARE_CAPITALS = "RSFHMY"


class NoWordsError(Exception):
    """A definition has something that a table cannot say. The message names it."""


class Letters:
    """No letter gets two meanings, except that loops which are not nested may share an index.

    ``chosen`` is a lesson's notation. Under the letter of a kind of element, such as "v", it has
    those for its number, and under "|v|" the one for how many there are. Under "t" it has those
    for counting, and under "numbers" and
    "sequences" it has those for abbreviations.
    """

    def __init__(
        self, families: Iterable[str], ambiguous: Collection[str], chosen: Mapping[str, str]
    ) -> None:
        self._chosen = chosen
        self._ambiguous = ambiguous
        #: The best letters for a loop over 1, 2, ...
        self.counters = chosen.get("t", "ts")
        self._taken = {"K", *families, *(element.letter for element in ELEMENTS.values())}
        self._indices: set[str] = set()
        self._elements: dict[Hashable, Element] = {}
        #: The name of each abbreviation, by the rest of the sentence that defines it.
        self.notes: dict[str, str] = {}

    def element(self, shape: Hashable) -> Element:
        """The words for a kind of element, with the letters that it has in this table."""
        if shape not in self._elements:
            if shape not in ELEMENTS:
                raise NoWordsError("a kind of element that has no notation")
            usual = ELEMENTS[shape]
            is_ambiguous = usual.letter in self._ambiguous
            self._elements[shape] = usual._replace(
                letter=self._new("uv") if is_ambiguous else usual.letter,
                indices=self._chosen.get(usual.letter, usual.indices),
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
        free = (each for each in _candidates(best, _SPARE_LETTERS) if each not in self._taken)
        letter = next(each for each in free if each not in in_scope)
        self._indices.add(letter)
        return letter

    def number(self, words: str, name: str = "") -> str:
        """The letter for a number that only words describe. ``name`` is that of its symbol."""
        words = f"is {words}"
        if words not in self.notes:
            self.notes[words] = self._new(self._chosen.get(name, self._chosen.get("numbers", "rs")))
        return self.notes[words]

    def sequence(self, words: str, indices: Iterable[str], best: str = "") -> str:
        """The name for a sequence, such as R_j. The words follow it, and begin with a verb."""
        if words not in self.notes:
            letter = self._new(best or self._chosen.get("sequences", ""), _SPARE_CAPITALS)
            self.notes[words] = with_subscript(letter, ",".join(indices))
        return self.notes[words]

    def _new(self, best: Iterable[str], spare: str = _SPARE_LETTERS[::-1]) -> str:
        used = self._taken | self._indices
        letter = next(each for each in _candidates(best, spare) if each not in used)
        self._taken.add(letter)
        return letter


def _candidates(best: Iterable[str], spare: str) -> Iterator[str]:
    return chain(best, (letter + "'" * primes for primes in count() for letter in spare))


def with_subscript(letter: str, subscript: str, sign: str = "_") -> str:
    if not subscript:
        return letter
    return letter + sign + (subscript if len(subscript) == 1 else f"{{{subscript}}}")
