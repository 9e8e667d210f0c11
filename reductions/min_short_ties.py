"""Theorem 2.4: a small stable matching with ties of length 2.

A woman whose list is one tie of L >= 3 men becomes L copies with strict lists.
The people P, Q, R and s_j are always matched, in 2L - 1 pairs, and leave exactly
one copy free for the outside. s_j has a tie of L - 1 men and is replaced in turn.

The table has all these rounds at once. ``definitions.lists.rounds`` says how they are indexed.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from reductions.base.reduction import Outline
from reductions.definitions.defined import DefinedReduction, Definition, kept
from reductions.definitions.lists.rounds import (
    RoundFamilies,
    is_first,
    is_last,
    is_round,
    rounds_of,
    stays,
)
from reductions.definitions.lists.shared import Couples, old_couples
from reductions.definitions.lists.table import Table
from smti.instance import Size
from smti.logic.language import (
    Entries,
    UnknownSet,
    abbreviated,
    any_order,
    count,
    exists,
    forall,
    in_order,
    tie,
)
from smti.logic.tracing import Collection, Truth, Value
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.restrictions import Restriction
from smti.unknown_lists import UnknownLists

# The men and the women of the source.
P, Q = UnknownLists.men, UnknownLists.women


class MinShortTies(DefinedReduction[StableMatchingProblem]):
    name = "min-short-ties"
    theorem = "Theorem 2.4"
    claim = "A small stable matching stays hard to find with ties of length 2, at tails."
    accepts = ("min",)
    produces = "min"
    follows = "min-smti"
    needs_earlier_steps = True
    requires = Restriction.WOMEN_TIES_ONLY, Restriction.TIES_AT_TAILS
    ensures = (*requires, Restriction.TIES_OF_TWO, *kept(Restriction.EQUAL_SIDES))

    def obstacles(self, source: UnknownLists) -> Iterator[str]:
        for j in Q:
            if Q.has_ties(j, 2) and exists(
                Q.ties(j, a, b) and Q.ties(j, b, c)
                for a in Q[j]
                for b in Q.previous(j, a)
                for c in Q.previous(j, b)
            ):
                yield f"woman {j} has a tie of 3 or more that is not her whole list"

    def define(self, source: UnknownLists) -> Definition:
        table = Table()
        men, women = table.men, table.women
        people = RoundFamilies(table)
        p, q, r, s, w = people.p, people.q, people.r, people.s, people.w

        # With a seed, the orders within all rounds are drawn before those of the copies.
        def copies(j: Value, rounds: Collection) -> Entries:
            return in_order(
                any_order((w[j, t, n] for n in Q.up_to(j, t)), turn=(1,)) for t in rounds
            )

        def suitor(j: Value, t: Value, n: Value) -> Value | Entries:
            """Man n of the tie that a round shortens: an old man, or an r of the round before."""
            return n if is_first(j, t) else in_order(r[j, v, n] for v in Q.following(j, t))

        def write_round(j: Value, t: Value) -> None:
            all_q = any_order((q[j, t, n] for n in Q.before(j, t)), turn=(0,))
            for n in Q.before(j, t):
                men[p[j, t, n]] = q[j, t, n], w[j, t, n]
            men[p[j, t, t]] = all_q, w[j, t, t]
            for n in Q.before(j, t):
                men[r[j, t, n]] = s[j] if is_last(j, t) else copies(j, Q.previous(j, t)), q[j, t, n]
            for n in Q.up_to(j, t):
                others = (suitor(j, t, o) for o in Q.up_to(j, t) if o != n)
                women[w[j, t, n]] = p[j, t, n], suitor(j, t, n), any_order(others, turn=(0,))
            for n in Q.before(j, t):
                women[q[j, t, n]] = r[j, t, n], tie(p[j, t, n], p[j, t, t])

        for m in P:
            men[m] = in_order(j if stays(j) else copies(j, Q.last(j)) for j in P[m])
        for j in Q:
            if stays(j):
                women[j] = Q.copied(j)
        for j in Q:
            for t in rounds_of(j):
                write_round(j, t)
            if not stays(j):
                last = (t for t in rounds_of(j) if is_last(j, t))
                women[s[j]] = tie(r[j, t, n] for t in last for n in Q.before(j, t))

        def forward(matching: UnknownSet) -> Couples:
            def is_open(j: Value, t: Value, n: Value) -> Truth:
                """The copy that is left for the outside is her husband's, or else the last."""
                if n == t:
                    return not exists((m, j) in matching for m in Q.before(j, t))
                return (n, j) in matching

            for m, j in old_couples(source, matching):
                if stays(j):
                    yield m, j
                else:
                    yield from ((m, w[j, t, m]) for t in Q.last(j))
            for j, t, n in people.long:
                if not is_open(j, t, n):
                    yield p[j, t, n], w[j, t, n]
            for j, t, n in people.short:
                for u in Q.previous(j, t):
                    if is_open(j, u, n):
                        yield r[j, t, n], s[j] if is_last(j, t) else w[j, u, n]
                        yield p[j, t, n] if (n, j) in matching else p[j, t, t], q[j, t, n]
                    else:
                        yield r[j, t, n], q[j, t, n]

        def forward_lemmas(matching: UnknownSet) -> Iterator[str]:
            for m, j in old_couples(source, matching):
                for t in Q.last(j):
                    if m not in Q.up_to(j, t):
                        yield "a husband stands after the last man"
            for j in Q:
                for m in Q[j]:
                    he_would = forall(P.prefers(m, j, k) for k in P[m] if (m, k) in matching)
                    if not stays(j) and he_would and not exists((o, j) in matching for o in Q[j]):
                        yield "a man prefers a woman who is single"
            for j in Q:
                for m in Q[j]:
                    if not stays(j) and exists(Q.prefers(j, m, o) for o in Q[j]):
                        yield "a woman who is replaced has a preference"

        def backward(matching: UnknownSet) -> Couples:
            return ((m, j) for j in Q for m in Q[j] if _has_her_or_a_copy(people, matching, m, j))

        question = table.question("min", source.k + count(p) + count(r))
        return Definition(
            question,
            forward,
            backward,
            forward_lemmas=forward_lemmas,
            backward_lemmas=partial(_lemmas, people),
        )

    def outline(self, source: Outline) -> Outline:
        men, women, pairs = source.dimensions
        for shape, alike in source.list_shapes.items():
            # A woman with one tie gets a round for each length from that of her tie down to 3.
            for L in range(3, shape[0] + 1) if len(shape) == 1 else ():
                men += alike * (2 * L - 1)
                women += alike * (2 * L - 1)
                pairs += alike * (L * L + 4 * (L - 1))
        return source._replace(dimensions=Size(men, women, pairs))


def _has_her_or_a_copy(people: RoundFamilies, matching: UnknownSet, m: Value, j: Value) -> Truth:
    copies = (people.w[j, t, n] for t in Q.last(j) for n in Q[j])
    return (m, j) in matching or exists((m, copy) in matching for copy in copies)


def _lemmas(people: RoundFamilies, matching: UnknownSet) -> Iterator[str]:
    """The proof that every round leaves exactly one copy open, by induction from the last round.

    A copy is *open* if she does not have her p, and an r is *away* if he does not have his q.
    """
    p, q, r, s, w = people.p, people.q, people.r, people.s, people.w
    rounds, long, short = people.rounds, people.long, people.short

    def is_open(j: Value, t: Value, n: Value) -> Truth:
        return (p[j, t, n], w[j, t, n]) not in matching

    def is_away(j: Value, t: Value, n: Value) -> Truth:
        return (r[j, t, n], q[j, t, n]) not in matching

    def is_married(woman: Value, men: Collection) -> Value:
        return exists((man, woman) in matching for man in men)

    def two(has: Callable[..., Truth], j: Value, t: Value, men: Collection) -> Value:
        return exists(a != b and has(j, t, a) and has(j, t, b) for a in men for b in men)

    @abbreviated
    def two_are_open(j: Value, t: Value) -> Truth:
        return two(is_open, j, t, Q.up_to(j, t))

    @abbreviated
    def one_is_open(j: Value, t: Value) -> Truth:
        return exists(is_open(j, t, n) for n in Q.up_to(j, t))

    @abbreviated
    def would_leave(m: Value, j: Value) -> Truth:
        old_wives = (k for k in Q if (m, k) in matching)
        originals = (k for k, u, o in long if (m, w[k, u, o]) in matching)
        return all(forall(P.prefers(m, j, k) for k in wives) for wives in (old_wives, originals))

    # What single blocking pairs rule out.
    for j, t in rounds:
        if not is_last(j, t) and exists(not is_round(j, u) for u in Q.previous(j, t)):
            yield "the rounds have a gap"
    for j, t, n in long:
        her_p_has_a_q = exists((p[j, t, n], q[j, t, o]) in matching for o in Q.before(j, t))
        if is_open(j, t, n) and not her_p_has_a_q:
            yield "the p of an open copy has no q"
    for j, t, n in short:
        has_a_p = (p[j, t, n], q[j, t, n]) in matching or (p[j, t, t], q[j, t, n]) in matching
        if is_away(j, t, n) and not has_a_p:
            yield "the q of an r who is away has no p"
    for j, t, n in short:
        if is_last(j, t) and is_away(j, t, n) and (r[j, t, n], s[j]) not in matching:
            yield "an r of the last round is away, but not with s"
    for j, t, n in short:
        for u in Q.previous(j, t):
            wives = (o for o in Q.up_to(j, u) if (r[j, t, n], w[j, u, o]) in matching)
            has_open_copy = exists(is_open(j, u, o) for o in wives)
            if not is_last(j, t) and is_away(j, t, n) and not has_open_copy:
                yield "an r is away, but not with an open copy of the next round"
    for j, t, _ in short:
        if is_last(j, t) and not exists((r[j, t, o], s[j]) in matching for o in Q.before(j, t)):
            yield "s is single"
    for j, t, n in long:
        if is_married(w[j, t, n], P) and not is_first(j, t):
            yield "an old man has a copy of a later round"
    for j, u, n in long:
        for t in Q.following(j, u):
            if is_open(j, u, n) and not is_married(w[j, u, n], r) and not is_away(j, t, n):
                yield "an open copy is single, and her r is not away"

    # At most one copy is open.
    for j, t in rounds:
        if two_are_open(j, t) and not two(is_away, j, t, Q.before(j, t)):
            yield "two copies are open, but no two r are away"
    for j, t in rounds:
        if two_are_open(j, t) and is_last(j, t):
            yield "two copies of the last round are open"
    for j, t in rounds:
        for u in Q.previous(j, t):
            if not is_last(j, t) and two(is_away, j, t, Q.before(j, t)) and not two_are_open(j, u):
                yield "two r are away, but no two copies of the next round are open"
    for j, t in rounds:
        if two_are_open(j, t):
            yield "two copies of one round are open"

    # At least one is.
    for j, t in rounds:
        if is_last(j, t) and not one_is_open(j, t):
            yield "no copy of the last round is open"
    for j, u in rounds:
        for t in Q.following(j, u):
            if one_is_open(j, u) and not one_is_open(j, t):
                yield "a round has an open copy, but the round before it has none"
    for j, t in rounds:
        if not one_is_open(j, t):
            yield "no copy of a round is open"

    # So the open copy of the first round acts as the woman did.
    for j, t, n in long:
        if is_first(j, t) and is_married(w[j, t, n], r):
            yield "an r has a copy of the first round"
    for j, t, n in long:
        for m in P:
            is_suitor = m in Q[j] and n in Q[j] and t in Q.last(j) and not stays(j)
            if (m, w[j, t, n]) in matching and not is_suitor:
                yield "an old man has a copy of a stranger"
    for j, t, n in long:
        for m in Q[j]:
            is_single = is_first(j, t) and is_open(j, t, n) and not is_married(w[j, t, n], P)
            if is_single and would_leave(m, j):
                yield "an old man blocks with the open copy"
    for j in Q:
        for m in Q[j]:
            is_taken = exists(_has_her_or_a_copy(people, matching, o, j) for o in Q[j])
            if not stays(j) and not is_taken and would_leave(m, j):
                yield "a woman who was replaced is single, and blocks"
    for j in Q:
        for m in Q[j]:
            she_would = forall(Q.prefers(j, m, o) for o in Q[j] if (o, j) in matching)
            if stays(j) and she_would and would_leave(m, j):
                yield "a woman who stays blocks"

    # The size.
    for man in chain(p, r):
        if not exists((man, woman) in matching for woman in chain(q, s, w)):
            yield f"{man} is single"
