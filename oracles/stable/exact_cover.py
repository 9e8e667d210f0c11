"""A stable matching question as an exact cover with conflicts, a form that can be contracted.

A solution is a choice of *columns*. At first, a column is a pair or says that somebody stays
unmatched. There are three kinds of constraint:

- A *row* is a set of columns of which exactly one is chosen. At first, a row is a person. Each
  column lies in one row or in two.
- A *conflict* is two sets of columns, its *sides*, and forbids choosing from both. At first, it is
  a pair that could block, and each side holds the columns in which one of the two does worse. The
  sides of conflict i have the numbers 2i and 2i + 1, so ``side ^ 1`` is the opposite of ``side``.
- A *total* is a constant plus an *amount* for each chosen column. Total 0 is the cost, and every
  other must come to 0. A hospital is not a row but a total: its residents and its free posts, less
  its capacity. A group of interchangeable people is treated like one hospital.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import cycle

from oracles.stable.cost import Cost
from oracles.stable.market import Market, Pairs, PossibleBlock
from smti.program import Linear, Program

#: The number of the total that is the question's cost.
COST = 0

# For each person, the (level, column) of each way in which one of their posts can end.
_Outcomes = list[list[tuple[int, int]]]


class ExactCover:
    """Rows, columns, sides and totals are numbers. The rules of ``contraction`` change them."""

    def __init__(self, market: Market) -> None:
        self.deadline = market.deadline
        self._cost = Cost(market)
        self._cost_by_level = [self._cost.by_level(p) for p in market.people]
        blocks = list(market.possible_blocks())

        # The people who have a total, each with the group of people whom that total stands for.
        self._groups = {p: [p] for p in market.women if market.capacity[p] != 1}
        self._groups |= self._interchangeable_groups(market, blocks)
        grouped = {p for group in self._groups.values() for p in group}

        #: The columns of each row.
        self.rows: dict[int, set[int]] = {p: set() for p in market.people if p not in grouped}
        #: The one or two rows of each column. The keys are the columns that are left.
        self.rows_of: dict[int, tuple[int, ...]] = {}
        #: The columns on each side of a conflict. No side is empty.
        self.sides: dict[int, set[int]] = {}
        #: The sides that each column is on.
        self.sides_of: dict[int, set[int]] = {}
        #: ``amounts[column][total]`` is what the column adds to the total, if that is not 0.
        self.amounts: dict[int, dict[int, int]] = {}
        #: The constant of each total.
        self.constants = [self._cost.constant]
        #: Whether the cost must equal a given number, so that a lower one is no better.
        self.cost_is_exact = market.problem.size is not None
        #: The rows that have lost a column since they were last looked at, as an ordered set.
        self.changed_rows = dict.fromkeys(self.rows)
        #: A function for each change that needs undoing. It turns a set of chosen columns, in
        #: place, from a solution after that change into a solution before it.
        self.undo_steps: list[Callable[[set[int]], None]] = []
        self._pair_of: dict[int, tuple[int, int]] = {}

        # The total of each group, under the group's first member.
        total_of = {}
        for p, group in self._groups.items():
            total_of[p] = len(self.constants)
            self.constants.append(-market.capacity[p] * len(group))
        outcomes: _Outcomes = [[] for _ in market.people]
        self._add_pair_columns(market, total_of, outcomes)
        self._add_free_post_columns(market, total_of, outcomes)
        for p, level_of_q, q, level_of_p in blocks:
            self._add_side({column for level, column in outcomes[p] if level > level_of_q})
            self._add_side({column for level, column in outcomes[q] if level > level_of_p})

    def _interchangeable_groups(
        self, market: Market, blocks: list[PossibleBlock]
    ) -> dict[int, list[int]]:
        """Groups of required people who cannot block, and whom no conflict or cost tells apart.

        Each is listed under its first member. ``contraction.merge_twins`` would find them too, but
        only after a column had been made for every pair.
        """
        blocking_levels: list[set[int]] = [set() for _ in market.people]
        for p, level_of_q, q, level_of_p in blocks:
            blocking_levels[p].add(level_of_q)
            blocking_levels[q].add(level_of_p)
        sorted_levels = list(map(sorted, blocking_levels))
        cost_by_level = self._cost_by_level

        alike = defaultdict(list)
        for p, options in enumerate(market.options):
            # With one or two options, a person's row is removed by the rules on short rows.
            has_long_row = market.capacity[p] == 1 and len(options) > 2
            if not has_long_row or not market.required[p] or blocking_levels[p]:
                continue
            signature = []
            for q, level_of_q in options.items():
                level_of_p = market.level[q][p]
                # The column is in the conflicts of q's blocking levels that are better than p.
                conflicts = bisect_left(sorted_levels[q], level_of_p)
                cost = cost_by_level[p][level_of_q] + cost_by_level[q][level_of_p]
                signature.append((q, conflicts, cost))
            alike[frozenset(signature)].append(p)

        groups = {}
        without_row = set(self._groups)
        for group in alike.values():
            # Every column needs a row, so a group must not be paired with a group or a hospital.
            if len(group) > 1 and without_row.isdisjoint(market.options[group[0]]):
                groups[group[0]] = group
                without_row.update(group)
        return groups

    def _add_column(self, cost: int, *rows: int) -> int:
        column = len(self.rows_of)
        self.rows_of[column] = rows
        self.sides_of[column] = set()
        self.amounts[column] = {COST: cost} if cost else {}
        for row in rows:
            self.rows[row].add(column)
        return column

    def _add_pair_columns(
        self, market: Market, total_of: dict[int, int], outcomes: _Outcomes
    ) -> None:
        cost_by_level = self._cost_by_level
        # The first member of a group stands in for the others, who get no columns.
        is_present = (self.rows.keys() | total_of.keys()).__contains__
        for man in filter(is_present, market.men):
            self.deadline.check()
            for woman in filter(is_present, market.options[man]):
                his_level = market.level[man][woman]
                her_level = market.level[woman][man]
                cost = cost_by_level[man][his_level] + cost_by_level[woman][her_level]
                if woman in total_of:
                    column = self._add_column(cost, man)
                    self.amounts[column][total_of[woman]] = 1
                elif man in total_of:
                    column = self._add_column(cost, woman)
                    self.amounts[column][total_of[man]] = 1
                else:
                    column = self._add_column(cost, man, woman)
                self._pair_of[column] = man, woman
                outcomes[man].append((his_level, column))
                outcomes[woman].append((her_level, column))

    def _add_free_post_columns(
        self, market: Market, total_of: dict[int, int], outcomes: _Outcomes
    ) -> None:
        for p in market.people:
            if market.required[p]:
                continue
            free_level = len(market.ties[p])
            cost = self._cost_by_level[p][free_level]
            if p not in total_of:
                outcomes[p].append((free_level, self._add_column(cost, p)))
                continue
            # A hospital's number of free posts is in binary. Each bit is a row of its own, with a
            # column for 0 and a column for 1.
            for place in range(market.capacity[p].bit_length()):
                posts = 2**place
                new_row = len(market.people) + len(self.rows_of)
                self.rows[new_row] = set()
                self._add_column(0, new_row)
                column = self._add_column(cost * posts, new_row)
                self.amounts[column][total_of[p]] = posts
                outcomes[p].append((free_level, column))

    def _add_side(self, columns: set[int]) -> None:
        side = len(self.sides)
        self.sides[side] = columns
        for column in columns:
            self.sides_of[column].add(side)

    def delete_columns(self, columns: Iterable[int]) -> None:
        """Delete those of the columns that are left, and each conflict that loses a whole side."""
        rows, sides, changed_rows = self.rows, self.sides, self.changed_rows
        # The argument may be a row or a side, which changes during the loop.
        for column in list(columns):
            if column not in self.rows_of:
                continue
            for row in self.rows_of.pop(column):
                rows[row].discard(column)
                changed_rows[row] = None
            own_sides = self.sides_of[column]
            while own_sides:
                side = own_sides.pop()
                sides[side].discard(column)
                if not sides[side]:
                    self.drop_conflict(side)
            del self.sides_of[column], self.amounts[column]

    def take_off_side(self, column: int, side: int) -> None:
        """Take a column off one side of a conflict, and drop the conflict if that side is empty."""
        if side in self.sides:
            self.sides[side].discard(column)
            self.sides_of[column].discard(side)
            if not self.sides[side]:
                self.drop_conflict(side)

    def drop_conflict(self, side: int) -> None:
        """Drop the conflict that has this side. Its columns stay."""
        for either in side, side ^ 1:
            for column in self.sides.pop(either):
                self.sides_of[column].discard(either)

    def drop_row(self, row: int) -> None:
        """Drop the constraint of a row. Its columns stay."""
        for column in self.rows.pop(row):
            self.rows_of[column] = tuple(other for other in self.rows_of[column] if other != row)

    def shared_rows(self, columns: Iterable[int]) -> set[int]:
        """The rows that hold all of these columns, of which there must be at least one."""
        remaining = iter(columns)
        shared = set(self.rows_of[next(remaining)])
        for column in remaining:
            if not shared:
                break
            shared.intersection_update(self.rows_of[column])
        return shared

    def program(self) -> Program:
        """The 0-1 program of what is left, whose ``parts`` are columns."""
        program = Program()
        variable_of = {column: program.variable(column) for column in self.rows_of}
        for columns in self.rows.values():
            program.rows.append([variable_of[column] for column in sorted(columns)])

        literal_by_columns: dict[frozenset[int], int] = {}

        def chosen_from(side: int) -> int:
            """A literal that is true if a column on this side is chosen."""
            columns = frozenset(self.sides[side])
            if columns not in literal_by_columns:
                variables = [variable_of[column] for column in sorted(columns)]
                if self.shared_rows(columns):
                    literal = program.sum_of(variables)
                else:
                    literal = program.variable()
                    program.clauses += ([-variable, literal] for variable in variables)
                literal_by_columns[columns] = literal
            return literal_by_columns[columns]

        first_sides = (side for side in self.sides if side % 2 == 0)
        conflicts = [[-chosen_from(side), -chosen_from(side ^ 1)] for side in first_sides]
        program.clauses += conflicts

        terms = defaultdict(list)
        for column, amounts in self.amounts.items():
            for total, amount in amounts.items():
                terms[total].append((amount, variable_of[column]))
        for total, constant in enumerate(self.constants):
            linear = Linear.of(terms[total], constant)
            if total == COST:
                self._cost.impose(program, linear)
            else:
                program.exactly(linear, 0)
        return program

    def matching(self, columns: Iterable[int]) -> Pairs:
        """The matching of the original question that a choice of the remaining columns means."""
        chosen = set(columns)
        for undo in reversed(self.undo_steps):
            undo(chosen)
        # The partners of a group go to its members one after another.
        members = {p: cycle(group) for p, group in self._groups.items()}

        def next_member(p: int) -> int:
            return next(members[p]) if p in members else p

        pairs = (self._pair_of[column] for column in chosen if column in self._pair_of)
        return [(next_member(man), next_member(woman)) for man, woman in pairs]


def conflict_members(market: Market) -> int:
    """About how many columns the sides of the market's cover would hold, without building it.

    This can be quadratic in the length of a list.
    """
    levels = [list(options.values()) for options in market.options]

    def outcomes_below(p: int, level: int) -> int:
        # The one further outcome is a free post.
        return len(levels[p]) - bisect_right(levels[p], level) + 1

    return sum(
        outcomes_below(p, level_of_q) + outcomes_below(q, level_of_p)
        for p, level_of_q, q, level_of_p in market.possible_blocks()
    )
