"""A 0-1 program as clauses in conjunctive normal form.

A row ("exactly one") becomes a clause and an at-most-one constraint. A limit on a sum becomes a
totalizer, which is a tree of unary adders, or a binary adder if the totalizer would be too large.

PySAT has such encodings too. We write our own because PySAT's take over SIGINT while they run,
and because exported files should not change with a library's version.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from itertools import combinations, product

from oracles.settings import DEFAULT_SETTINGS, Settings
from smti.program import Limit, Program, Term

# A number in unary: the literal at index i stands for "the number is greater than i".
_Unary = list[int]
# A number in binary: a literal for each bit, lowest first, or None for a bit that is always 0.
_Binary = list[int | None]

# A long at-most-one constraint is cut into groups of this many literals.
_GROUP_SIZE = 3


class Cnf:
    """The ``clauses`` of a program, over the variables 1 to ``variables``.

    The program's variables keep their numbers. Its cost is not encoded, but ``add_limit`` can
    bound the cost later.
    """

    def __init__(self, program: Program, settings: Settings = DEFAULT_SETTINGS) -> None:
        self._settings = settings
        self.variables = program.variables
        self.clauses = list(program.clauses)
        # An optimisation limits one sum again and again, and all those limits share an adder.
        self._binary_sums: dict[tuple[Term, ...], _Binary] = {}
        for row in program.rows:
            self.clauses.append(row)
            self._at_most_one(row)
        for limit in program.limits:
            self.add_limit(limit)

    def add_limit(self, limit: Limit) -> list[list[int]]:
        """Encode one more limit. Returns the new clauses, for a solver that has the others."""
        start = len(self.clauses)
        self._at_most(limit)
        return self.clauses[start:]

    def _new_variable(self) -> int:
        self.variables += 1
        return self.variables

    def _at_most_one(self, literals: Sequence[int]) -> None:
        """Forbid pairs within small groups, so that the number of clauses stays linear.

        Each group has a new literal that is true if one of its members is, and that literal is a
        member of the next group.
        """
        start = 0
        carried: list[int] = []
        while len(carried) + len(literals) - start > self._settings.pairwise_literals:
            end = start + _GROUP_SIZE - len(carried)
            group = [*carried, *literals[start:end]]
            any_member = self._new_variable()
            self.clauses += ([-a, -b] for a, b in combinations([*group, -any_member], 2))
            start = end
            carried = [any_member]
        self.clauses += ([-a, -b] for a, b in combinations([*carried, *literals[start:]], 2))

    def _at_most(self, limit: Limit) -> None:
        most = limit.most
        if most < 0:
            self.clauses.append([])
            return
        self.clauses += ([-literal] for weight, literal in limit.terms if weight > most)
        terms = [(weight, literal) for weight, literal in limit.terms if weight <= most]
        total = sum(weight for weight, _ in terms)
        # At most `most` of the weight is true exactly if at least `excess` of it is false. A
        # totalizer counts whichever of the two is smaller.
        excess = total - most
        if excess <= 0:
            return
        if total * min(most + 1, excess) > self._settings.unary_clauses:
            self._binary_at_most(limit)
        elif most < excess:
            numbers = [[literal] * weight for weight, literal in terms]
            true_weight = self._totalizer(numbers, most + 1, self._at_least_the_sum)
            self.clauses.append([-true_weight[most]])
        else:
            numbers = [[-literal] * weight for weight, literal in terms]
            false_weight = self._totalizer(numbers, excess, self._at_most_the_sum)
            self.clauses.append([false_weight[excess - 1]])

    def _totalizer(
        self, numbers: list[_Unary], cap: int, relate: Callable[[_Unary, _Unary, _Unary], None]
    ) -> _Unary:
        """Add the numbers two at a time, counting no further than ``cap``.

        ``relate(result, a, b)`` writes the clauses of one addition. A limit needs them in one
        direction only: either the result is at least a + b, or it is at most a + b.
        """
        while len(numbers) > 1:
            sums = []
            for a, b in zip(numbers[::2], numbers[1::2], strict=False):
                result = [self._new_variable() for _ in range(min(len(a) + len(b), cap))]
                relate(result, a, b)
                sums.append(result)
            unpaired = numbers[2 * len(sums) :]
            numbers = sums + unpaired
        return numbers[0]

    def _at_least_the_sum(self, result: _Unary, a: _Unary, b: _Unary) -> None:
        for summand in a, b:
            self.clauses += ([-x, z] for x, z in zip(summand, result, strict=False))
        # If a > i and b > j, then the result > i + j + 1.
        for i, x in enumerate(a):
            self.clauses += ([-x, -y, z] for y, z in zip(b, result[i + 1 :], strict=False))

    def _at_most_the_sum(self, result: _Unary, a: _Unary, b: _Unary) -> None:
        # If one summand <= i, then the result <= i + the most that the other can be.
        for summand, other in (a, b), (b, a):
            self.clauses += ([x, -z] for x, z in zip(summand, result[len(other) :], strict=False))
        # If a <= i and b <= j, then the result <= i + j.
        for i, x in enumerate(a):
            self.clauses += ([x, y, -z] for y, z in zip(b, result[i:], strict=False))

    def _binary_at_most(self, limit: Limit) -> None:
        if limit.terms not in self._binary_sums:
            self._binary_sums[limit.terms] = self._binary_sum(limit.terms)
        bits = self._binary_sums[limit.terms]
        ones_of_limit = [place for place in range(len(bits)) if limit.most >> place & 1]
        # The sum is too large if it has a 1 where the limit has a 0, and also has every 1 that
        # the limit has in a higher place.
        for place, bit in enumerate(bits):
            if bit is None or place in ones_of_limit:
                continue
            higher_bits = [bits[higher] for higher in ones_of_limit if higher > place]
            if None not in higher_bits:
                self.clauses.append([-bit, *(-higher for higher in higher_bits if higher)])

    def _binary_sum(self, terms: Sequence[Term]) -> _Binary:
        """Add the weights of the true literals column by column, as on paper."""
        columns: dict[int, deque[int]] = defaultdict(deque)
        for weight, literal in terms:
            for place in range(weight.bit_length()):
                if weight >> place & 1:
                    columns[place].append(literal)
        bits: _Binary = []
        while columns:
            place = len(bits)
            column = columns.pop(place, deque())
            while len(column) > 1:
                inputs = [column.popleft() for _ in range(min(len(column), 3))]
                digit, carry = self._add_bits(inputs)
                column.append(digit)
                columns[place + 1].append(carry)
            bits.append(column[0] if column else None)
        return bits

    def _add_bits(self, inputs: list[int]) -> tuple[int, int]:
        """A half or full adder, written out from its truth table. Returns the digit and carry."""
        digit = self._new_variable()
        carry = self._new_variable()
        for values in product((0, 1), repeat=len(inputs)):
            inputs_differ = [-x if value else x for x, value in zip(inputs, values, strict=True)]
            self.clauses.append([*inputs_differ, digit if sum(values) % 2 else -digit])
            self.clauses.append([*inputs_differ, carry if sum(values) > 1 else -carry])
        return digit, carry
