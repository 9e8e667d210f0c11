"""Theorem 2.4: a small stable matching with ties of length 2.

A woman whose list is one tie of L >= 3 men becomes L copies with strict lists.
The people P, Q, R and s_j are always matched, in 2L - 1 pairs, and leave exactly
one copy free for the outside. s_j has a tie of L - 1 men and is replaced in turn.
"""

from collections.abc import Iterable, Iterator
from itertools import count

from reductions.base.people import Cast, Part
from reductions.base.reduction import Construction, Order, Reduction
from smti.instance import Entries, Instance, Preferences, Size, Tie, listed
from smti.matching import Matching, Pair
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction, restrictions_met


class MinShortTies(Reduction[StableMatchingProblem]):
    name = "min-short-ties"
    theorem = "Theorem 2.4"
    claim = "A small stable matching stays hard to find with ties of length 2, at tails."
    accepts = ("min",)
    produces = "min"
    follows = "min-smti"
    needs_earlier_steps = True

    def obstacle(self, source: StableMatchingProblem) -> str | None:
        if source.bound is None:
            return "it needs a bound K on the size"
        for woman, ties in source.instance.women.items():
            if len(ties) > 1 and max(map(len, ties)) > 2:
                return f"woman {woman} has a tie of 3 or more that is not her whole list"
        men_have_ties = Restriction.WOMEN_TIES_ONLY.breach(source)
        return men_have_ties or Restriction.TIES_AT_TAILS.breach(source)

    def promises(self, source: StableMatchingProblem) -> Iterable[Restriction]:
        always = {Restriction.WOMEN_TIES_ONLY, Restriction.TIES_AT_TAILS, Restriction.TIES_OF_TWO}
        return always | restrictions_met(source, Restriction.EQUAL_SIDES)

    def size(self, source: StableMatchingProblem) -> Size:
        men, women, pairs = source.dimensions
        for shape, alike in source.list_shapes.items():
            if len(shape) != 1:
                continue
            # A woman with one tie gets a gadget for each length from that of her tie down to 3.
            for L in range(3, shape[0] + 1):
                men += alike * (2 * L - 1)
                women += alike * (2 * L - 1)
                pairs += alike * (L * L + 4 * (L - 1))
        return Size(men, women, pairs)

    def build(self, source: StableMatchingProblem, order: Order) -> Construction:
        old = source.instance
        cast = Cast(old.men, old.women)
        gadgets = list(_gadgets(old, cast))
        replaced = {gadget.woman: gadget for gadget in gadgets}

        strict = {man: list(listed(ties)) for man, ties in old.men.items()}
        women: dict[str, Entries] = dict(old.women)
        for gadget in gadgets:
            strict |= gadget.men(order)
            women |= gadget.women(order)
            del women[gadget.woman]

        def stand_ins(woman: str) -> list[str]:
            return order(replaced[woman].w.values()) if woman in replaced else [woman]

        men = {man: [new for w in his for new in stand_ins(w)] for man, his in strict.items()}

        def forward(matching: Matching) -> Iterable[Pair]:
            husband = {woman: man for man, woman in matching}
            for gadget in gadgets:
                husband |= gadget.husbands(husband.pop(gadget.woman, None))
            return ((man, woman) for woman, man in husband.items())

        def backward(matching: Matching) -> Iterable[Pair]:
            husband = {woman: man for man, woman in matching}
            for gadget in gadgets:
                for copy in gadget.w.values():
                    if husband.get(copy) in gadget.tie:
                        husband[gadget.woman] = husband[copy]
            return ((husband[woman], woman) for woman in old.women if woman in husband)

        assert source.bound is not None
        bound = source.bound + sum(2 * len(gadget.tie) - 1 for gadget in gadgets)
        target = StableMatchingProblem(Instance(men, women), "min", bound=bound)
        return Construction(target, forward, backward, cast=cast)


class _Gadget:
    """The people who replace one woman whose list is ``tie``, by their second subscript."""

    def __init__(self, woman: str, tie: Tie, j: int, origin: Part, cast: Cast) -> None:
        self.woman, self.tie = woman, tie
        full = {(j, n): origin for n in range(1, len(tie) + 1)}
        short = {(j, n): origin for n in range(1, len(tie))}
        self.p = {n: name for (_, n), name in cast.men("p", full).items()}
        self.r = {n: name for (_, n), name in cast.men("r", short).items()}
        self.w = {n: name for (_, n), name in cast.women("w", full).items()}
        self.q = {n: name for (_, n), name in cast.women("q", short).items()}
        self.s = cast.women("s", {j: origin})[j]

    def men(self, order: Order) -> dict[str, list[str]]:
        p, q, r, s, w, L = self.p, self.q, self.r, self.s, self.w, len(self.tie)
        return {
            **{p[n]: [q[n], w[n]] for n in q},
            p[L]: [*order(q.values()), w[L]],
            **{r[n]: [s, q[n]] for n in r},
        }

    def women(self, order: Order) -> dict[str, Entries]:
        p, q, r, s, w, L = self.p, self.q, self.r, self.s, self.w, len(self.tie)
        m = dict(enumerate(self.tie, 1))
        return {
            **{w[n]: [p[n], m[n], *order(m[i] for i in m if i != n)] for n in w},
            **{q[n]: [r[n], (p[n], p[L])] for n in q},
            s: [r.values()],
        }

    def husbands(self, man: str | None) -> dict[str, str]:
        """The gadget's partners when the woman had ``man``, or nobody."""
        # The copy w_a is left for the outside. So p_a marries q_b, and r_b marries s.
        a = len(self.tie) if man is None else self.tie.index(man) + 1
        b = min(a, len(self.tie) - 1)
        husband = {self.w[n]: self.p[n] for n in self.w if n != a}
        husband |= {self.q[n]: self.r[n] for n in self.q if n != b}
        husband |= {self.q[b]: self.p[a], self.s: self.r[b]}
        if man is not None:
            husband[self.w[a]] = man
        return husband


def _is_one_long_tie(preferences: Preferences) -> bool:
    return len(preferences) == 1 and len(preferences[0]) > 2


def _gadgets(instance: Instance, cast: Cast) -> Iterator[_Gadget]:
    """A gadget for each woman with a long tie, then one for that gadget's s_j, and so on.

    The subscript j of the first is the woman's number. Each later one gets an unused number.
    """
    unused = count(len(instance.women) + 1)
    for j, (woman, preferences) in enumerate(instance.women.items(), 1):
        if _is_one_long_tie(preferences):
            origin = Part("woman", woman)
            gadget = _Gadget(woman, preferences[0], j, origin, cast)
            yield gadget
            while len(gadget.r) > 2:
                del cast.roles[Part("woman", gadget.s)]
                gadget = _Gadget(gadget.s, tuple(gadget.r.values()), next(unused), origin, cast)
                yield gadget
