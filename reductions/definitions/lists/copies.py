"""The table of Theorems 4.1 and 4.2: C copies of an instance, and D dummy couples.

Everybody in a copy lists the *proper* partners, who are those of the original list in the same
copy, then the dummies, then the rest. The dummies rank each other first. So whoever finds no proper
partner must marry beyond the dummies, at a cost above D.
"""

from collections.abc import Iterator
from operator import itemgetter

from reductions.definitions.family import Family
from reductions.definitions.lists.shared import Couples, old_couples
from reductions.definitions.lists.table import Section, Table
from smti.logic.language import UnknownSet, any_order, exists, first, forall, numbers
from smti.logic.tracing import Value
from smti.unknown_lists import UnknownLists, UnknownSide


class Copies:
    """``m[j, a]`` is the man a in copy j, and ``m0[t]`` is a dummy. So are ``w`` and ``w0``."""

    def __init__(self, source: UnknownLists, C: Value, D: Value) -> None:
        self.source = source
        self.copies, self.dummies = numbers(C), numbers(D)
        self.table = Table(complete=True)
        men, women = self.table.men, self.table.women
        self.m0 = men.family("m", self.dummies, superscript=lambda _: 0)
        self.w0 = women.family("w", self.dummies, superscript=lambda _: 0)
        self.m = self._family(men, "m", source.men)
        self.w = self._family(women, "w", source.women)
        self._write(men, source.men, source.women, (self.m0, self.m), (self.w0, self.w))
        self._write(women, source.women, source.men, (self.w0, self.w), (self.m0, self.m))

    def _family(self, section: Section, letter: str, old: UnknownSide) -> Family:
        return section.family(
            letter,
            ((j, person) for j in self.copies for person in old),
            subscripts=lambda index: old.number(index[1]),
            superscript=itemgetter(0),
            stands_for=itemgetter(1),
        )

    def _write(
        self,
        section: Section,
        old: UnknownSide,
        others: UnknownSide,
        our_families: tuple[Family, Family],
        their_families: tuple[Family, Family],
    ) -> None:
        (our_dummy, ours), (their_dummy, theirs) = our_families, their_families

        def rest(j: Value, person: Value) -> Iterator[Value]:
            for k in self.copies:
                if k == j:
                    yield from (theirs[k, o] for o in others if not old.lists(person, o))
                else:
                    yield from (theirs[k, o] for o in others)

        for t in self.dummies:
            other_dummies = (their_dummy[u] for u in self.dummies if u != t)
            section[our_dummy[t]] = their_dummy[t], any_order(other_dummies, theirs)
        for j in self.copies:
            for person in old:
                proper = old.copied(person, lambda o: theirs[j, o])  # noqa: B023
                section[ours[j, person]] = (
                    proper,
                    any_order(their_dummy),
                    any_order(rest(j, person)),
                )

    def forward(self, matching: UnknownSet) -> Couples:
        for t in self.dummies:
            yield self.m0[t], self.w0[t]
        for j in self.copies:
            for a, b in old_couples(self.source, matching):
                yield self.m[j, a], self.w[j, b]

    def backward(self, matching: UnknownSet) -> Couples:
        """A cheap matching has a copy in which every man has a proper wife."""
        for j in first(1, (j for j in self.copies if self.is_proper(matching, j))):
            yield from self.proper_couples(matching, j)

    def proper_couples(self, matching: UnknownSet, j: Value) -> Couples:
        P = self.source.men
        return ((a, b) for a in P for b in P[a] if (self.m[j, a], self.w[j, b]) in matching)

    def has_proper_wife(self, matching: UnknownSet, j: Value, a: Value) -> Value:
        return exists((self.m[j, a], self.w[j, b]) in matching for b in self.source.men[a])

    def has_proper_husband(self, matching: UnknownSet, j: Value, b: Value) -> Value:
        return exists((self.m[j, a], self.w[j, b]) in matching for a in self.source.women[b])

    def is_proper(self, matching: UnknownSet, j: Value) -> Value:
        return forall(self.has_proper_wife(matching, j, a) for a in self.source.men)

    def lemmas(self, matching: UnknownSet) -> Iterator[str]:
        """What never happens in a stable matching, whatever it costs."""
        if not exists(True for _ in self.copies):
            yield "there is no copy"
        for t in self.dummies:
            if (self.m0[t], self.w0[t]) not in matching:
                yield "two dummies do not marry"
        for man in self.m:
            if not exists((man, woman) in matching for woman in self.w):
                yield "a man is single"
        for woman in self.w:
            if not exists((man, woman) in matching for man in self.m):
                yield "a woman is single"
