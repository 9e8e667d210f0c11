"""From "can everybody marry?" to "is there a large stable matching?".

Each man m gets a last resort r_m, who also has an admirer a_m but prefers m. If m marries as
before, then r_m takes a_m, and otherwise a_m stays single. So with equal sides, everybody could
marry just if the new instance has a stable matching of two pairs for each man.
"""

from hardties import Restriction
from hardties.definitions import DefinedReduction, Definition, Table, count


class LastResort(DefinedReduction):
    name = "last-resort"
    accepts = ("complete",)
    produces = "max"
    requires = (Restriction.EQUAL_SIDES,)

    def define(self, source):
        P, Q = source.men, source.women
        table = Table()
        men, women = table.men, table.women
        a, r = men.family("a", P), women.family("r", P)

        for m in P:
            men[m] = P.copied(m), r[m]
            men[a[m]] = r[m]
            women[r[m]] = m, a[m]
        for w in Q:
            women[w] = Q.copied(w)

        def old_couples(matching):
            for m in P:
                for w in P[m]:
                    if (m, w) in matching:
                        yield m, w

        def forward(matching):
            yield from old_couples(matching)
            for m in P:
                yield a[m], r[m]

        return Definition(table.question("max", 2 * count(P)), forward, old_couples)
