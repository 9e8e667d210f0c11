"""With ties, it is NP-hard to tell whether roommates have any stable matching at all."""

from dataclasses import dataclass

from hardties import Construction, Reduction, SubsetProblem


@dataclass(frozen=True)
class Roommates(SubsetProblem):
    rank: dict[str, dict[str, int]]  # rank[p][q] is q's place in p's list; equal places are a tie

    def parts(self):
        return [(p, q) for p in self.rank for q in self.rank[p] if p < q]

    def no_worse(self, p, q):
        """The pairs that p likes at least as much as living with q."""
        return [(min(p, r), max(p, r)) for r in self.rank[p] if self.rank[p][r] <= self.rank[p][q]]

    def flaw(self, solution):
        if len({p for pair in solution for p in pair}) < 2 * len(solution):
            return "somebody has two roommates"
        for p, q in self.parts():
            if solution.isdisjoint(self.no_worse(p, q) + self.no_worse(q, p)):
                return f"{p} and {q} would rather live together"

    def encode(self, x, model):
        for p in self.rank:
            model.at_most(1, [x[min(p, q), max(p, q)] for q in self.rank[p]])
        for p, q in x:
            model.clause(*(x[pair] for pair in self.no_worse(p, q) + self.no_worse(q, p)))


class OddCycles(Reduction):
    name = "marriage-to-roommates"
    accepts = ("complete",)  # can a stable matching marry everybody?

    def obstacle(self, source):
        return "hospitals are not roommates" if source.instance.capacities else None

    def build(self, source, order):
        rank = {}
        extra_pairs = set()  # each a and b, who live together once their person is married
        for own, other, lists in ("m", "w", source.instance.men), ("w", "m", source.instance.women):
            for name, ties in lists.items():
                # The person p ranks two extra people a and b last, and each of the three prefers
                # the next. No matching among them alone is stable, so p must marry.
                p, a, b = f"{own}:{name}", f"a:{own}:{name}", f"b:{own}:{name}"
                rank[p] = {f"{other}:{q}": place for place, tie in enumerate(ties) for q in tie}
                rank[p] |= {a: len(ties), b: len(ties) + 1}
                rank[a], rank[b] = {b: 0, p: 1}, {p: 0, a: 1}
                extra_pairs.add((a, b))

        def forward(marriages):
            return {(f"m:{man}", f"w:{woman}") for man, woman in marriages} | extra_pairs

        def backward(rooms):  # the slices drop the prefixes "m:" and "w:"
            return {(man[2:], woman[2:]) for man, woman in rooms - extra_pairs}

        return Construction(Roommates(rank), forward, backward)
