"""Any formula to a (2,2)-formula: three literals a clause, and every literal exactly twice.

A formula of that form stays as it is. Any other goes through four steps, each of which
keeps the answer and the numbers of its variables, and no clause of the result repeats
a variable.

1. Long clauses are cut into pieces of three, linked by new variables. Repeated literals
   and clauses that are always true are dropped, and an empty one becomes y and not y.
2. A variable that occurs three times or more with one sign becomes a cycle of copies,
   each of which implies the next, so that all are equal. The cycle uses each copy once
   with each sign, which leaves it one occurrence of each sign for the clauses.
3. Clauses of one or two literals are filled with variables f that must be false, each
   used at most twice. The clauses (-f u u) and (-f -u -u) would force that, but repeat
   u. So each such (k l m) is written with three new variables as
       (k -a b) (l -b c) (m -c a) (a b c) (-a -b -c).
   If k, l and m are false, the first three make a, b and c equal, which the last two
   forbid. If one of them is true, its variable alone is made true.
4. The occurrences still missing go, four at a time, into (k u v) (l -u -v) (m u v)
   (n -u -v), which u and not v satisfy. To make their number a multiple of four, up to
   three clauses of three new variables come first; each leaves nine more missing.

Forward: copies take their variable's value, a link is true while its clause is not yet
satisfied, and all other new variables have fixed values. Backward: forget the new ones.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, cycle, islice

from reductions.base.people import Cast, Part, Role
from reductions.base.reduction import Construction, Order, Reduction
from reductions.from_sat import short_clauses
from smti.instance import Size
from smti.problems.formulas.satisfiability import Assignment, SatisfiabilityProblem
from smti.problems.formulas.two_two import TwoTwoSatProblem, two_two_breach


class TwoTwoSat(Reduction[SatisfiabilityProblem]):
    name = "two-two-sat"
    theorem = "later result"
    claim = (
        "A formula is satisfiable iff one is that has three literals in each clause "
        "and each variable exactly twice with each sign."
    )
    accepts = ("sat",)
    produces = "two-two-sat"

    def size(self, source: SatisfiabilityProblem) -> Size:
        if not two_two_breach(source):
            return source.dimensions
        pieces = [piece for _, piece in short_clauses(source)]
        cycles = _cycle_lengths(pieces)
        # Each copy in a cycle brings one implication, which is a clause of two literals.
        lengths = [len(piece) for piece in pieces] + [2] * sum(cycles.values())
        falses = _falses_needed(lengths)
        variables = _variable_count(source, pieces) + sum(cycles.values()) - len(cycles)
        clauses = len(lengths) + 10 * falses
        missing = 4 * (variables + 8 * falses) - 3 * clauses
        # Step 4 adds a clause for each missing occurrence. A clause of three new variables leaves
        # nine more missing, and so comes to ten clauses.
        clauses += missing + 10 * (-missing % 4)
        return Size(clauses, 3 * clauses // 4, 3 * clauses)

    def build(self, source: SatisfiabilityProblem, order: Order) -> Construction:
        if not two_two_breach(source):
            return Construction(
                TwoTwoSatProblem(source.variables, source.clauses), frozenset, frozenset
            )
        pieces = list(short_clauses(source))
        formula = _Formula(source.variables)
        for number, piece in pieces:
            if piece[-1] > formula.variables:
                formula.variable(Part("clause", number))
            formula.add(Part("clause", number), piece)
        copies = formula.copy_frequent_variables()
        formula.fill_short_clauses()
        formula.add_missing_occurrences()

        def forward(assignment: Assignment) -> Iterable[int]:
            true = set(assignment)
            for _, piece in pieces:
                link = piece[-1]
                if link > source.variables:
                    true.add(link if true.isdisjoint(piece) else -link)
            copied = [copy if original in true else -copy for copy, original in copies.items()]
            return [*true, *copied, *formula.fixed]

        def backward(assignment: Assignment) -> Iterable[int]:
            return (literal for literal in assignment if abs(literal) <= source.variables)

        target = TwoTwoSatProblem(formula.variables, formula.clauses)
        return Construction(target, forward, backward, cast=formula.cast)


class _Formula:
    """A growing formula, with a method for each of the steps 2 to 4."""

    def __init__(self, variables: int) -> None:
        self.variables = variables
        self.cast = Cast()
        self.clauses: list[list[int]] = []
        #: The true literals of the new variables whose values never change.
        self.fixed: list[int] = []

    def variable(self, part: Part | None = None) -> int:
        self.variables += 1
        self.cast.roles[Part("variable", self.variables)] = Role("x", (self.variables,), None, part)
        return self.variables

    def constant(self, value: bool) -> int:
        """A new variable to which the forward map always gives this value."""
        variable = self.variable()
        self.fixed.append(variable if value else -variable)
        return variable

    def add(self, part: Part | None, *clauses: Sequence[int]) -> None:
        for clause in clauses:
            self.clauses.append(list(clause))
            number = len(self.clauses)
            self.cast.roles[Part("clause", number)] = Role("C", (number,), None, part)

    def copy_frequent_variables(self) -> dict[int, int]:
        """Step 2. Returns the original of each new copy. A variable is its own first copy."""
        old = list(self.clauses)
        originals: dict[int, int] = {}
        unused: dict[int, Iterator[int]] = {}
        for x, length in _cycle_lengths(old).items():
            part = self.cast.origin(Part("variable", x))
            ring = [x, *(self.variable(part) for _ in range(length - 1))]
            originals |= dict.fromkeys(ring[1:], x)
            unused |= {x: iter(ring), -x: iter([-copy for copy in ring])}
            self.add(part, *([-a, b] for a, b in zip(ring, [*ring[1:], x], strict=True)))
        for clause in old:
            clause[:] = [next(unused[x]) if x in unused else x for x in clause]
        return originals

    def fill_short_clauses(self) -> None:
        """Step 3."""
        old = list(self.clauses)
        needed = _falses_needed([len(clause) for clause in old])
        falses = cycle([self._false() for _ in range(needed)])
        for clause in old:
            clause += islice(falses, 3 - len(clause))

    def add_missing_occurrences(self) -> None:
        """Step 4. In the end a variable occurs four times, and a clause has three places."""
        while (4 * self.variables - 3 * len(self.clauses)) % 4:
            self.add(None, [self.constant(True) for _ in range(3)])
        uses = Counter(chain(*self.clauses))
        literals = (sign * x for x in range(1, self.variables + 1) for sign in (1, -1))
        missing = [literal for literal in literals for _ in range(2 - uses[literal])]
        for start in range(0, len(missing), 4):
            u, v = self.constant(True), self.constant(False)
            for literal, sign in zip(missing[start : start + 4], cycle([1, -1])):
                self.add(None, [literal, sign * u, sign * v])

    def _false(self) -> int:
        """A new variable that ten new clauses, over seven more variables, force to be false."""
        f, u = self.constant(False), self.constant(True)
        for either in u, -u:
            a, b, c = self.constant(True), self.constant(False), self.constant(False)
            self.add(None, [-f, -a, b], [either, -b, c], [either, -c, a], [a, b, c], [-a, -b, -c])
        return f


def _variable_count(source: SatisfiabilityProblem, pieces: Sequence[Sequence[int]]) -> int:
    """The number of variables after step 1, which adds the links between pieces."""
    return max([source.variables, *(piece[-1] for piece in pieces)])


def _cycle_lengths(clauses: Sequence[Sequence[int]]) -> dict[int, int]:
    """The number of copies of each variable that needs any."""
    uses = Counter(chain(*clauses))
    frequent = sorted({abs(literal) for literal, count in uses.items() if count > 2})
    return {x: max(uses[x], uses[-x]) for x in frequent}


def _falses_needed(lengths: Sequence[int]) -> int:
    """How many false variables fill clauses of these lengths.

    Each can fill two places, but not two of the same clause.
    """
    places = [3 - length for length in lengths]
    return max([(sum(places) + 1) // 2, *places])
