"""More than one solution of a problem: all of them, or a varied sample.

A solution is a set of parts, such as pairs or vertices, and each part has a literal in the
problem's 0-1 program. After each solution, the SAT solver gets a clause that forbids it.
"""

from collections.abc import Iterator
from typing import NamedTuple

from oracles.checking import accepted, solutions_by_brute_force
from oracles.deadline import Deadline
from oracles.engines.cnf import Cnf
from oracles.engines.sat import Sat
from oracles.programs import program_of
from smti.problem import Problem, Solution
from smti.program import Limit, Program
from smti.support.chance import Chance

# A solution with a given part is usually either found at once or as hard to rule out as a
# pigeonhole formula, so the search for one is soon given up.
_CONFLICTS_PER_PART = 30
# A large program gets one conflict more for this many variables.
_VARIABLES_PER_EXTRA_CONFLICT = 100
_CONFLICTS_FOR_ANY_SOLUTION = 3000
_CONFLICTS_PER_EXTREME = 100

# A sample stops asking for particular parts after this many misses for each solution that it is
# to have. A part that is in no new solution is one miss, and a search that is given up is several.
_MISSES_PER_SOLUTION = 4
_MISSES_FOR_GIVING_UP = 3

# How often the solver is asked to add one more wanted literal to a model.
_GREEDY_TRIES = 12
# With more parts than this, counting them in clauses would cost more than the rest of the sample.
_MOST_PARTS_FOR_EXTREMES = 120


class Sample(NamedTuple):
    solutions: list[Solution]
    #: Whether it is proved that there are no others.
    exhaustive: bool


def all_solutions(problem: Problem, *, time_limit: float | None = None) -> Iterator[Solution]:
    """Each solution once, as it is found. Raises OutOfTimeError at the limit."""
    deadline = Deadline(time_limit)
    program = program_of(problem, deadline, narrowed=True)
    if program is None:
        yield from solutions_by_brute_force(problem, deadline) or ()
        return
    with Sat(Cnf(program).clauses, deadline) as sat:
        while sat.solve():
            yield accepted(problem, _read_and_forbid(program, sat))


def sample(problem: Problem, known: Solution, count: int, seed: int, deadline: Deadline) -> Sample:
    """All solutions if there are at most ``count``, else about that many, ``known`` first.

    The sample serves to test a reduction's maps, and a wrong map is usually wrong about some
    part. So each new solution is asked to have a part that no earlier one has. A sample that
    reaches ``count`` ends with a few extreme solutions, such as a very large and a very small one.
    """
    chance = Chance(seed, "sample")
    program = program_of(problem, deadline, narrowed=True)
    if program is None:
        return _sample_by_brute_force(problem, known, count, chance, deadline)

    parts = program.parts
    # The literals of the parts that no solution has had so far, and that were not yet asked for.
    unseen = chance.shuffled(literal for literal, part in parts.items() if part not in known)
    seen_parts = set(known)
    solutions = [known]
    misses = 0
    conflicts_per_part = _CONFLICTS_PER_PART + program.variables // _VARIABLES_PER_EXTRA_CONFLICT
    with Sat([*Cnf(program).clauses, _clause_against(program, known)], deadline) as sat:
        while len(solutions) <= count:
            if (len(solutions) + misses) % 2:
                sat.prefer(literal if chance.fraction() < 0.5 else -literal for literal in parts)
            else:
                # On a hard instance, the only solutions within reach are near a known one.
                sat.prefer(x if part in known else -x for x, part in parts.items())

            while unseen and parts[unseen[-1]] in seen_parts:
                unseen.pop()
            asks_for_part = bool(unseen) and misses < _MISSES_PER_SOLUTION * count
            if asks_for_part:
                found = sat.solve([unseen.pop()], conflicts_per_part)
            else:
                found = sat.solve([], _CONFLICTS_FOR_ANY_SOLUTION)

            if found:
                solutions.append(accepted(problem, _read_and_forbid(program, sat)))
                seen_parts.update(solutions[-1])
            elif not asks_for_part:
                return Sample(solutions, exhaustive=found is False)
            elif found is None:
                misses += _MISSES_FOR_GIVING_UP
            elif sat.core():
                misses += 1
            else:
                # The refutation did not use the part that was asked for, so no solution is left.
                return Sample(solutions, exhaustive=True)
    extremes = [accepted(problem, extreme) for extreme in _extremes(program, solutions, deadline)]
    return Sample(list(dict.fromkeys([*solutions, *extremes])), exhaustive=False)


def _sample_by_brute_force(
    problem: Problem, known: Solution, count: int, chance: Chance, deadline: Deadline
) -> Sample:
    """``known``, then ``count`` other solutions at random, then a smallest and a largest one."""
    solutions = solutions_by_brute_force(problem, deadline) or ()
    others = chance.shuffled(solution for solution in solutions if solution != known)
    by_size = sorted(others, key=len)
    chosen = [known, *others[:count], *by_size[:1], *by_size[-1:]]
    return Sample(list(dict.fromkeys(chosen)), exhaustive=len(others) <= count)


def _extremes(program: Program, known: list[Solution], deadline: Deadline) -> Iterator[Solution]:
    """Up to four solutions that a random sample would hardly meet, as far as short searches go.

    The first has the earliest parts that fit together, and the second has the most parts. The
    third avoids the latest parts, and the fourth has the fewest.
    """
    # A truth assignment has a part for each literal of a variable. Only the positive ones count.
    counted = [literal for literal in program.parts if literal > 0]
    if len(counted) > _MOST_PARTS_FOR_EXTREMES:
        return
    sizes = {sum(program.parts[x] in solution for x in counted) for solution in known}
    sizes_may_differ = len(sizes) > 1 or program.solutions_may_nest
    for sign in 1, -1:
        cnf = Cnf(program)
        wanted = [sign * literal for literal in counted]
        with Sat(cnf.clauses, deadline) as sat:
            sat.prefer(wanted)
            if not sat.solve(conflicts=_CONFLICTS_PER_EXTREME):
                return
            by_priority = wanted if sign > 0 else wanted[::-1]
            model = _greedy_model(sat, by_priority, program.variables)
            yield program.solution(model)

            while sizes_may_differ:
                missing = sum(literal not in model for literal in wanted)
                fewer_missing = Limit(tuple((1, -literal) for literal in wanted), missing - 1)
                sat.add(cnf.add_limit(fewer_missing))
                if not sat.solve(conflicts=_CONFLICTS_PER_EXTREME):
                    break
                model = sat.model(program.variables)
            yield program.solution(model)


def _greedy_model(sat: Sat, wanted: list[int], variables: int) -> set[int]:
    """From the solver's model, make each wanted literal true that fits the earlier ones."""
    model = sat.model(variables)
    kept: list[int] = []
    tries_left = _GREEDY_TRIES
    for literal in wanted:
        if literal not in model and tries_left:
            tries_left -= 1
            if sat.solve([*kept, literal], _CONFLICTS_PER_PART):
                model = sat.model(variables)
        if literal in model:
            kept.append(literal)
    return model


def _read_and_forbid(program: Program, sat: Sat) -> Solution:
    """The solution that the solver has just found, which it will not find again."""
    solution = program.solution(sat.model(program.variables))
    sat.add([_clause_against(program, solution)])
    return solution


def _clause_against(program: Program, solution: Solution) -> list[int]:
    """A clause that every solution but this one satisfies."""
    clause = [-literal for literal, part in program.parts.items() if part in solution]
    if program.solutions_may_nest:
        # Another solution may keep all the parts of this one, and differ only by having more.
        clause += (literal for literal, part in program.parts.items() if part not in solution)
    return clause
