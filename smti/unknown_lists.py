"""Any instance of stable marriage at once, in first-order logic. A proof trusts this module."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from itertools import groupby
from operator import attrgetter
from typing import Any, ClassVar

from smti import list_lookups as lookups
from smti.instance import Instance, Size, listed
from smti.list_lookups import Lists
from smti.lists_question import ListsQuestion, Side
from smti.logic.formulas import all_of, any_of, negated, same
from smti.logic.language import Entries, InputSequence, count, exists
from smti.logic.statement import SEQUENCE, Model, Ordering, UnknownInput
from smti.logic.syntax import BOOL, INT, Apply, CopiedTies, For, Sort, Symbol, Term, Variable, Yield
from smti.logic.tracing import Collection, DefinitionError, Truth, Value, as_element, as_item

MAN, WOMAN = Sort("man"), Sort("woman")
_K = Symbol("K", INT, lambda problem: problem.threshold or 0)
_ACCEPTABLE = Symbol("acceptable", BOOL, lookups.acceptable)
_PAIR_COUNT = Symbol("pair_count", INT, attrgetter("dimensions.pairs"))
_LONGEST_LIST = Symbol("longest_list", INT, attrgetter("instance.longest_list"))
_IS_PERSON = {
    MAN: Symbol("is_man", BOOL, attrgetter("instance.men.__contains__")),
    WOMAN: Symbol("is_woman", BOOL, attrgetter("instance.women.__contains__")),
}


class UnknownSide(InputSequence, Side):
    """The men or the women of any instance. ``side[person]`` is that person's list, best first."""

    def __init__(self, plural: str, sort: Sort, other_sort: Sort) -> None:
        self._sort, self._other_sort = sort, other_sort
        lists_of = attrgetter(f"instance.{plural}")

        def symbol(name: str, result: Sort, meaning: Callable[[Lists], Any]) -> Symbol:
            return Symbol(f"{sort.name}_{name}", result, lambda problem: meaning(lists_of(problem)))

        def stretch(name: str, ties: slice) -> Symbol:
            return symbol(name, SEQUENCE, lambda lists: cache(lambda p: [*listed(lists[p][ties])]))

        def written(name: str, cut: Callable[[int], slice]) -> Symbol:
            return symbol(name, SEQUENCE, partial(lookups.written_stretch, cut))

        self._ranks_higher = symbol("prefers", BOOL, lookups.preferences)
        self._writes_earlier = symbol("writes_earlier", BOOL, lookups.written_order)
        # This is the same order again. Its further axioms thus burden only the proofs that ask.
        self._stands_before = symbol("stands_before", BOOL, lookups.stands_before)
        self._stands_next = symbol("stands_next", BOOL, lookups.is_next)
        self._stands_last = symbol("stands_last", BOOL, lookups.is_last)
        self._adds_to_ranks = Symbol(
            "adds_to_ranks", BOOL, partial(lookups.adding_to_ranks, plural)
        )
        self._has_in_head = symbol("has_in_head", BOOL, lookups.heads)
        self._place = symbol("place", INT, lookups.places)
        self._number = symbol("number", INT, lookups.numbers)
        self._has_ties = {
            n: symbol(f"has_{n}_ties", BOOL, partial(lookups.has_ties, n)) for n in (1, 2, 3)
        }
        self._tie_count = symbol("tie_count", INT, lambda lists: lambda p: len(lists[p]))
        self._ties = symbol("ties", SEQUENCE, lambda lists: lists.__getitem__)
        self._list = stretch("list", slice(None))
        self._head = stretch("head", slice(1))
        self._tail = stretch("tail", slice(1, None))
        self._reversed = symbol("reversed", SEQUENCE, lambda s: lambda p: [*listed(s[p])][::-1])
        self._last = symbol("last", SEQUENCE, lambda s: lambda p: s[p][-1][-1:] if s[p] else ())
        self._comes_earlier_backwards = Symbol("backwards", BOOL)
        self._before = written("before", lambda place: slice(place - 1))
        self._up_to = written("up_to", slice)
        self._previous = written("previous", lambda place: slice(max(place - 2, 0), place - 1))
        self._following = written("following", lambda place: slice(place, place + 1))

        order = Symbol(f"earlier_{sort.name}", BOOL)()
        how_many = Symbol(f"{sort.name}_count", INT, attrgetter(f"dimensions.{plural}"))
        everybody = Symbol(plural, SEQUENCE, lists_of)
        super().__init__(everybody(), [sort], _IS_PERSON[sort], order, length=how_many())

        def named(problem: Any) -> list[str]:
            person = getattr(problem, sort.name)
            return [] if person is None else [person]

        is_named = Symbol(
            f"{sort.name}_is_named", BOOL, lambda problem: named(problem).__contains__
        )
        self.named = InputSequence(
            Symbol(f"named_{plural}", SEQUENCE, named)(),
            [sort],
            lambda person: all_of([_IS_PERSON[sort](person), is_named(person)]),
            order,
        )

    def lists(self, person: Value, other: Value) -> Value:
        return Value(self._lists(self._ours(person), self._theirs(other)))

    def prefers(self, person: Value, better: Value, worse: Value) -> Value:
        p, a, b = self._ours(person), self._theirs(better), self._theirs(worse)
        return Value(all_of([self._lists(p, a), self._lists(p, b), self._ranks_higher(p, a, b)]))

    def ties(self, person: Value, one: Value, other: Value) -> Value:
        p, a, b = self._ours(person), self._theirs(one), self._theirs(other)
        apart = same(a, b), self._ranks_higher(p, a, b), self._ranks_higher(p, b, a)
        return Value(all_of([self._lists(p, a), self._lists(p, b), *map(negated, apart)]))

    def adds_to_ranks(self, person: Value, other: Value) -> Value:
        return Value(self._adds_to_ranks(self._ours(person), self._theirs(other)))

    def __getitem__(self, person: Value) -> Collection:
        """A loop over it takes the members of a tie one after another, as they are written."""
        return self._stretch(self._list, person, lambda *_: True, sum_of_lengths=_PAIR_COUNT())

    def head(self, person: Value) -> Collection:
        """The first tie of the person's list."""
        return self._stretch(self._head, person, self._has_in_head)

    def tail(self, person: Value) -> Collection:
        """The rest of the person's list."""
        return self._stretch(self._tail, person, lambda *pair: negated(self._has_in_head(*pair)))

    def backwards(self, person: Value) -> Collection:
        """The person's list from its end. Logic knows nothing of this order."""
        loop = self[person].block
        assert isinstance(loop, For)
        owner = self._ours(person)
        order = self._comes_earlier_backwards(owner)
        return Collection(replace(loop, over=self._reversed(owner), order=order))

    def last(self, person: Value) -> Collection:
        """Whoever is written last on the person's list. That is one person or none."""
        return self._stretch(self._last, person, self._stands_last)

    def before(self, person: Value, other: Value) -> Collection:
        """Those who are written before the other on the person's list."""
        return self._beside(self._before, person, other, self._stands_before)

    def up_to(self, person: Value, other: Value) -> Collection:
        """The same, followed by the other."""

        def belongs(p: Term, a: Term, b: Term) -> Term:
            is_other = all_of([same(a, b), self._is_listed(p, b)])
            return any_of([is_other, self._stands_before(p, a, b)])

        return self._beside(self._up_to, person, other, belongs)

    def previous(self, person: Value, other: Value) -> Collection:
        """Whoever is written just before the other. That is one person or none."""
        return self._beside(self._previous, person, other, self._is_just_before)

    def following(self, person: Value, other: Value) -> Collection:
        """Whoever is written just after the other."""
        return self._beside(
            self._following, person, other, lambda p, a, b: self._is_just_before(p, b, a)
        )

    def copied(self, person: Value, new: Callable[[Value], Value] = lambda other: other) -> Entries:
        """The person's list with its ties, and with ``new(other)`` in place of each other."""
        owner, loop = self._ours(person), self[person].block
        assert isinstance(loop, For)
        body = Yield(as_item(new(Value(*loop.variables))))
        copy = replace(loop, order=self._ranks_higher(owner), body=body)
        return Entries(CopiedTies(self._ties(owner), copy))

    def has_ties(self, person: Value, at_least: int) -> Value:
        """Whether the person's list has so many ties or more, each of any length from 1."""
        if at_least not in self._has_ties:
            raise DefinitionError("has_ties() asks for 1, 2 or 3 ties")
        return Value(self._has_ties[at_least](self._ours(person)))

    def tie_count(self, person: Value) -> Value:
        """How many ties the person's list has, of any length from 1. It is meant for messages."""
        return Value(self._tie_count(self._ours(person)))

    def number(self, person: Value) -> Value:
        """The person's place among all of this side, from 1. It is meant for subscripts."""
        return Value(self._number(self._ours(person)))

    def place(self, person: Value, other: Value) -> Value:
        """The other's place on the person's list, from 1. It is meant for subscripts."""
        return Value(self._place(self._ours(person), self._theirs(other)))

    def impossibilities(self) -> Iterator[str]:
        def writes_earlier(person: Value, a: Value, b: Value) -> Value:
            return Value(self._writes_earlier(person.item, a.item, b.item))

        def pairs() -> Iterator[tuple[Value, Value, Value]]:
            return ((p, a, b) for p in self for a in self[p] for b in self[p])

        prefers = self.prefers
        for p, a, b in pairs():
            if prefers(p, a, b) and prefers(p, b, a):
                yield "each of two people is preferred to the other"
        for p, a, b in pairs():
            for c in self[p]:
                if prefers(p, a, b) and not prefers(p, a, c) and not prefers(p, c, b):
                    yield "preferences are not a sequence of ties"
        for p, a, b in pairs():
            if prefers(p, a, b) and not writes_earlier(p, a, b):
                yield "a list is not written best first"
        for p, a, b in pairs():
            if writes_earlier(p, a, b) and writes_earlier(p, b, a):
                yield "each of two people is written before the other"
        for p in self:
            for a in self.head(p):
                if exists(prefers(p, b, a) for b in self[p]):
                    yield "somebody is preferred to the head of a list"
            for a in self.tail(p):
                if not exists(prefers(p, b, a) for b in self.head(p)):
                    yield "the head of a list is not preferred to its tail"
        for at_least in self._has_ties:
            for p in self:
                if self.has_ties(p, at_least) != self._has_chain(p, at_least):
                    yield "the ties of a list are miscounted"
        for p in self:
            if count(self[p]) > Value(_LONGEST_LIST()):
                yield "a list is longer than the longest"
        yield from self._impossible_places()

    def _impossible_places(self) -> Iterator[str]:
        """The places on a list are a finite total order."""

        def is_before(p: Value, a: Value, b: Value) -> Value:
            return Value(self._stands_before(p.item, a.item, b.item))

        def pairs() -> Iterator[tuple[Value, Value, Value]]:
            return ((p, a, b) for p in self for a in self[p] for b in self[p])

        for p in self:
            for a in self[p]:
                if exists(b not in self[p] for b in self.before(p, a)):
                    yield "a stranger stands before somebody"
                if exists(b not in self[p] for b in self.following(p, a)):
                    yield "a stranger stands after somebody"
        for p, a, b in pairs():
            if is_before(p, a, b) and is_before(p, b, a):
                yield "each of two people stands before the other"
        for p, a, b in pairs():
            if a != b and not is_before(p, a, b) and not is_before(p, b, a):
                yield "neither of two people stands before the other"
        for p, a, b in pairs():
            if is_before(p, a, b) and exists(not is_before(p, c, b) for c in self.before(p, a)):
                yield "places are not transitive"
        for p, a, b in pairs():
            if self.prefers(p, a, b) and not is_before(p, a, b):
                yield "somebody better stands later"
        for p, a, b in pairs():
            if a in self.previous(p, b) and exists(is_before(p, a, c) for c in self.before(p, b)):
                yield "somebody stands between two neighbours"
        for p, a, b in pairs():
            if is_before(p, a, b) and not exists(True for _ in self.previous(p, b)):
                yield "nobody stands just before a later person"
        for p in self:
            for a in self[p]:
                if a not in self.last(p) and not exists(True for _ in self.following(p, a)):
                    yield "nobody stands just after somebody who is not last"
        # The next three follow from the others, but the solver is slow to see it.
        for p, a, b in pairs():
            if a != b and exists(a in self.previous(p, c) for c in self.following(p, b)):
                yield "two people stand just before one"
        for p, a, b in pairs():
            if a != b and exists(a in self.following(p, c) for c in self.previous(p, b)):
                yield "two people stand just after one"
        for p, a, b in pairs():
            if a != b and a in self.last(p) and b in self.last(p):
                yield "two people stand last"
        for p, a, b in pairs():
            if is_before(p, a, b) and a in self.last(p):
                yield "somebody stands after the last"
        for p in self:
            if exists(True for _ in self[p]) and not exists(True for _ in self.last(p)):
                yield "nobody stands last"

    def ordering(self) -> Ordering:
        """The places on one person's list."""
        p, q = Variable(self._sort), Variable(self._sort)
        a, b = Variable(self._other_sort), Variable(self._other_sort)
        return Ordering((p, a), (q, b), all_of([same(p, q), self._stands_before(p, a, b)]))

    def _has_chain(self, p: Value, length: int, below: Value | None = None) -> Truth:
        """Whether the list has so many people, each preferred to the next."""
        if length == 0:
            return True
        rest = (a for a in self[p] if below is None or self.prefers(p, below, a))
        return exists(self._has_chain(p, length - 1, a) for a in rest)

    def lists_in(self, model: Model, names: Mapping[Variable, str]) -> dict[str, list[list[str]]]:
        """The lists of this side in a solver's model, whose people have these names."""
        lists = {}
        for p in (person for person in names if person.sort == self._sort):
            others = [o for o in names if o.sort != p.sort and model.holds(self._lists(p, o))]
            rank = {
                a: sum(model.holds(self._ranks_higher(p, b, a)) for b in others) for a in others
            }
            ties = groupby(sorted(others, key=rank.__getitem__), key=rank.__getitem__)
            lists[names[p]] = [[names[other] for other in tie] for _, tie in ties]
        return lists

    def _ours(self, person: Value) -> Term:
        return as_element(person, self._sort)

    def _theirs(self, other: Value) -> Term:
        return as_element(other, self._other_sort)

    def _lists(self, person: Term, other: Term) -> Apply:
        return _ACCEPTABLE(person, other) if self._sort == MAN else _ACCEPTABLE(other, person)

    def _stretch(
        self,
        values: Symbol,
        person: Value,
        belongs: Callable[[Term, Term], Term],
        sum_of_lengths: Term | None = None,
    ) -> Collection:
        """The part of a person's list for whose members ``belongs`` holds."""
        owner, sort = self._ours(person), self._other_sort

        def condition(other: Term) -> Term:
            return all_of([self._is_listed(owner, other), belongs(owner, other)])

        order = self._writes_earlier(owner)
        return InputSequence(values(owner), [sort], condition, order, sum_of_lengths=sum_of_lengths)

    def _beside(
        self, values: Symbol, person: Value, other: Value, belongs: Callable[..., Term]
    ) -> Collection:
        """Those on a list of whom ``belongs`` holds. There are none if the other is not on it."""
        owner, mark = self._ours(person), self._theirs(other)
        sorts, order = [self._other_sort], self._stands_before(owner)
        return InputSequence(
            values(owner, mark), sorts, lambda one: belongs(owner, one, mark), order
        )

    def _is_just_before(self, owner: Term, one: Term, other: Term) -> Term:
        return all_of(
            [self._stands_before(owner, one, other), self._stands_next(owner, one, other)]
        )

    def _is_listed(self, owner: Term, other: Term) -> Term:
        return all_of([_IS_PERSON[self._other_sort](other), self._lists(owner, other)])


class UnknownLists(UnknownInput, ListsQuestion):
    """Any instance of stable marriage with ties and incomplete lists, with any K."""

    part_kinds: ClassVar = {MAN: "man", WOMAN: "woman"}

    men: UnknownSide = UnknownSide("men", MAN, WOMAN)
    women: UnknownSide = UnknownSide("women", WOMAN, MAN)

    @property
    def k(self) -> Value:
        return Value(_K())

    @property
    def size(self) -> Size:
        """Like that of an ``Instance``, but of unknown numbers."""
        pairs = count(woman for man in self.men for woman in self.men[man])
        unknown: Any = count(self.men), count(self.women), pairs
        return Size(*unknown)

    @property
    def longest_list(self) -> Value:
        return Value(_LONGEST_LIST())

    def orderings(self) -> list[Ordering]:
        return [self.men.ordering(), self.women.ordering()]

    def elements(self) -> Mapping[Sort, Collection]:
        return {MAN: self.men, WOMAN: self.women}

    def side_sizes(self) -> tuple[Value, Value]:
        return ListsQuestion.side_sizes(self)

    def impossibilities(self) -> Iterator[str]:
        yield from super().impossibilities()
        yield from self.men.impossibilities()
        yield from self.women.impossibilities()

    def data_in(self, model: Model) -> Instance:
        names: dict[Variable, str] = {}
        for sort, letter in (MAN, "m"), (WOMAN, "w"):
            people = [p for p in model.elements(sort) if model.holds(_IS_PERSON[sort](p))]
            names |= {person: f"{letter}{i}" for i, person in enumerate(people, 1)}
        return Instance(self.men.lists_in(model, names), self.women.lists_in(model, names))
