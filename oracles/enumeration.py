"""More than one solution: all of them, or a varied sample."""

from collections.abc import Iterator
from typing import NamedTuple

from oracles.checking import accepted, tried
from oracles.deadline import Deadline
from oracles.engines.cnf import Cnf
from oracles.engines.sat import Sat
from oracles.programs import program_of
from smti.problem import Problem, Solution
from smti.program import Limit, Program
from smti.support.chance import Chance

# An aim is usually met at once or runs into a pigeonhole, so it is soon given up.
_CONFLICTS_PER_AIM = 30
_CONFLICTS_TO_FINISH = 3000
_CONFLICTS_PER_EXTREME = 100
_GREEDY_TRIES = 12
# Parts; beyond this the counters would cost more than all the rest.
_EXTREMES_UP_TO = 120


class Sample(NamedTuple):
    solutions: list[Solution]
    #: Whether it is proved that there are no others.
    exhaustive: bool


def all_solutions(problem: Problem, *, time_limit: float | None = None) -> Iterator[Solution]:
    """Each solution once, as it is found. Raises OutOfTimeError at the limit."""
    deadline = Deadline(time_limit)
    if (program := program_of(problem, deadline, narrowed=True)) is None:
        yield from tried(problem, deadline) or ()
        return
    with Sat(Cnf(program).clauses, deadline) as sat:
        while sat.solve():
            yield accepted(problem, _take(program, sat)[0])


def sample(problem: Problem, known: Solution, count: int, seed: int, deadline: Deadline) -> Sample:
    """All solutions if there are at most ``count``, else about that many, ``known`` first.

    Each new one is aimed at a part that no earlier one has, since a map that is
    wrong is usually wrong about some pair. The last few lie at the extremes.
    """
    program, chance = program_of(problem, deadline, narrowed=True), Chance(seed, "sample")
    if program is None:
        others = chance.shuffled(s for s in tried(problem, deadline) or () if s != known)
        ends = sorted(others, key=len)[:: max(len(others) - 1, 1)]
        return Sample(list(dict.fromkeys([known, *others[:count], *ends])), len(others) <= count)
    first = [literal for literal, part in program.parts.items() if part in known]
    unseen = chance.shuffled(
        literal for literal, part in program.parts.items() if part not in known
    )
    solutions, seen, misses = [known], set(first), 0
    per_aim = _CONFLICTS_PER_AIM + program.variables // 100
    with Sat([*Cnf(program).clauses, _differs(program, known)], deadline) as sat:
        while len(solutions) <= count:
            while unseen and unseen[-1] in seen:
                unseen.pop()
            aim = [unseen.pop()] if unseen and misses < 4 * count else []
            if (len(solutions) + misses) % 2:
                sat.prefer(x if chance.fraction() < 0.5 else -x for x in program.parts)
            else:
                # On a hard instance, the only solutions within reach are near a known one.
                sat.prefer(x if part in known else -x for x, part in program.parts.items())
            found = sat.solve(aim, per_aim if aim else _CONFLICTS_TO_FINISH)
            if found:
                solution, literals = _take(program, sat)
                solutions.append(accepted(problem, solution))
                seen.update(literals)
            elif not aim or (found is False and not sat.core()):
                return Sample(solutions, exhaustive=found is False)
            else:
                misses += 1 if found is False else 3
    extremes = (accepted(problem, one) for one in _extremes(program, solutions, deadline))
    return Sample(list(dict.fromkeys([*solutions, *extremes])), exhaustive=False)


def _extremes(program: Program, known: list[Solution], deadline: Deadline) -> Iterator[Solution]:
    """With as many of the first or the last parts as will go, and with the most or the fewest."""
    # An assignment has a part for each sign; its true variables are the ones to count.
    chosen = [literal for literal in program.parts if literal > 0]
    if len(chosen) > _EXTREMES_UP_TO:
        return
    sizes = {sum(program.parts[x] in solution for x in chosen) for solution in known}
    for sign in 1, -1:
        cnf, wanted = Cnf(program), [sign * literal for literal in chosen]
        with Sat(cnf.clauses, deadline) as sat:
            sat.prefer(wanted)
            if not sat.solve(conflicts=_CONFLICTS_PER_EXTREME):
                return
            model = _greedy(sat, wanted[::sign], program.variables)
            yield program.solution(model)
            while len(sizes) > 1 or program.nested:
                added = len(cnf.clauses)
                missing = sum(literal not in model for literal in wanted)
                cnf.add_limit(Limit(tuple((1, -literal) for literal in wanted), missing - 1))
                sat.add(cnf.clauses[added:])
                if not sat.solve(conflicts=_CONFLICTS_PER_EXTREME):
                    break
                model = sat.model(program.variables)
            yield program.solution(model)


def _greedy(sat: Sat, wanted: list[int], variables: int) -> set[int]:
    """From the solver's model to one that has each wanted literal in turn, if it can."""
    model, kept, tries = sat.model(variables), list[int](), _GREEDY_TRIES
    for literal in wanted:
        if literal not in model and tries:
            tries -= 1
            if sat.solve([*kept, literal], _CONFLICTS_PER_AIM):
                model = sat.model(variables)
        if literal in model:
            kept.append(literal)
    return model


def _take(program: Program, sat: Sat) -> tuple[Solution, list[int]]:
    """Read the solver's solution and forbid it."""
    model = sat.model(program.variables)
    sat.add([_differs(program, solution := program.solution(model))])
    return solution, [literal for literal in program.parts if literal in model]


def _differs(program: Program, solution: Solution) -> list[int]:
    """The clause that every other solution meets."""
    drops = [-literal for literal, part in program.parts.items() if part in solution]
    adds = (literal for literal, part in program.parts.items() if part not in solution)
    return [*drops, *adds] if program.nested else drops
