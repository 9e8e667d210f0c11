"""Exactly two ties on every woman's list (the remark after Lemma 2.1).

A woman e_j who is short of a tie gets a last choice a_j whom she can never have:
a_j and c_j rank each other first, and so do b_j and d_j.
"""

from collections import Counter
from collections.abc import Iterable

from reductions.base.people import Cast, Part
from reductions.base.reduction import Construction, Order, Outline, Reduction
from smti.instance import Entries, Instance, Size
from smti.matching import Matching
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction, restrictions_met


class TwoTies(Reduction[StableMatchingProblem]):
    name = "two-ties"
    theorem = "after Lemma 2.1"
    claim = "Giving every woman exactly two ties keeps the complete stable matchings."
    accepts = ("complete",)
    produces = "complete"
    follows = "max-smti"
    needs_earlier_steps = True

    def obstacle(self, source: StableMatchingProblem) -> str | None:
        for woman, preferences in source.instance.women.items():
            if len(preferences) > 2:
                return f"woman {woman} has {len(preferences)} levels of preference, more than 2"
        return Restriction.WOMEN_TIES_ONLY.breach(source)

    def promises(self, source: StableMatchingProblem) -> Iterable[Restriction]:
        always = {Restriction.WOMEN_TIES_ONLY, Restriction.TWO_TIES}
        return always | restrictions_met(source, Restriction.EQUAL_SIDES)

    def size(self, source: StableMatchingProblem) -> Size:
        men, women, pairs = source.dimensions
        missing = sum((2 - len(shape)) * count for shape, count in source.list_shapes.items())
        return Size(men + 2 * missing, women + 2 * missing, pairs + 5 * missing)

    def outline(self, source: Outline) -> Outline:
        shapes = Counter[tuple[int, ...]]()
        for shape, count in source.list_shapes.items():
            # A missing tie is filled by one man, and adds two women with strict lists of two.
            shapes[(*shape, 1, 1)[:2]] += count
            shapes[1, 1] += 2 * (2 - len(shape)) * count
        return super().outline(source)._replace(list_shapes=shapes)

    def build(self, source: StableMatchingProblem, order: Order) -> Construction:
        old = source.instance
        # A woman is listed once for each tie that she lacks, and so twice if her list is empty.
        lacking = [woman for woman, ties in old.women.items() for _ in range(2 - len(ties))]
        e = dict(enumerate(lacking, 1))
        cast = Cast(old.men, old.women)
        origins = {j: Part("woman", woman) for j, woman in e.items()}
        a, b = cast.men("a", origins), cast.men("b", origins)
        c, d = cast.women("c", origins), cast.women("d", origins)

        men: dict[str, Entries] = dict(old.men)
        women: dict[str, Entries] = dict(old.women)
        for j in e:
            women[e[j]] = [*women[e[j]], a[j]]
            men[a[j]] = [c[j], d[j], e[j]]
            men[b[j]] = [d[j], c[j]]
            women[c[j]] = [a[j], b[j]]
            women[d[j]] = [b[j], a[j]]
        fixed = frozenset(pair for j in e for pair in [(a[j], c[j]), (b[j], d[j])])

        def forward(matching: Matching) -> Matching:
            return matching | fixed

        def backward(matching: Matching) -> Matching:
            return matching - fixed

        target = StableMatchingProblem(Instance(men, women), "complete")
        return Construction(target, forward, backward, cast=cast)
