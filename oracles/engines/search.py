"""Running the engines on a 0-1 program until the best model meets the proved bound.

With the engine "auto", a search takes these steps, and skips the rest as soon as it is finished:

1. SAT gets a short try, if the program's main sum has few terms.
2. If a heuristic can start from a fractional solution, the linear relaxation is solved and the
   models near it are searched. Otherwise the program is split into components, if it has several.
3. The counting relaxation is solved, and SAT gets a longer try.
4. One worker of CP-SAT runs for a limited effort, and then its whole portfolio. Meanwhile SAT and
   the heuristic take turns in the main thread.

SAT and the counting relaxation are left out for a program that does not suit clauses. But SAT runs
alone if a sum is too large for CP-SAT's integers.
"""

import math
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import cached_property
from typing import NamedTuple

from oracles.answer import Engine
from oracles.deadline import Deadline, OutOfTimeError
from oracles.engines import counting, cpsat, linear_relaxation
from oracles.engines.cnf import Cnf
from oracles.engines.components import components
from oracles.engines.sat import Sat
from oracles.settings import DEFAULT_SETTINGS, Settings
from smti.program import Limit, Linear, Model, Program

#: A function that is told the best model of a search, if it has one, and its lower bound.
Listener = Callable[[Model | None, float], None]


class Heuristic(NamedTuple):
    """A method that looks for solutions beside a search, and keeps those that it finds.

    Both functions return the cost of the best solution that it knows.
    """

    #: Works for a short while.
    take_turn: Callable[[], float]
    #: Starts anew from the value that each variable has in the linear relaxation. It is None if
    #: the heuristic cannot do that.
    start_from_fractions: Callable[[list[float]], float] | None


class Search:
    """Looks for models that cost less than ``upper``. No model costs less than ``lower``.

    ``model`` is the best that the search itself has found. It costs ``upper``, unless a better
    solution is known from elsewhere. A yes-or-no question has a constant cost, so its first model
    ends the search. After an OutOfTimeError, the attributes hold what was known by then.
    """

    def __init__(
        self,
        program: Program,
        deadline: Deadline,
        seed: int = 0,
        settings: Settings = DEFAULT_SETTINGS,
    ) -> None:
        self.model: Model | None = None
        self.lower: float = program.cost.constant
        self.upper: float = math.inf
        #: The caller may set this before ``run``.
        self.heuristic: Heuristic | None = None
        #: The caller sets this if the linear relaxation is known to be close to the optimum.
        #: CP-SAT then does better alone, so "auto" does not try SAT.
        self.nearly_linear = False

        self._program = program
        self._deadline = deadline
        self._seed = seed
        self._settings = settings
        # The SAT solver has been told to look only for models that cost less than this.
        self._upper_in_sat = math.inf
        # Whether the heuristic has lowered `upper` since CP-SAT was last started.
        self._heuristic_improved = False
        self._linear_relaxation: linear_relaxation.LinearRelaxation | None = None
        self._live_listener: Listener | None = None
        # This frees the SAT solver when the search ends.
        self._cleanup = ExitStack()
        if [] in program.rows or [] in program.clauses:
            self._raise_lower(math.inf)

    @property
    def finished(self) -> bool:
        return self.lower >= self.upper

    def tighten(self, lower: float, upper: float) -> None:
        """Take in a bound, and the cost of a solution, that are known from elsewhere."""
        self.upper = min(self.upper, upper)
        self.lower = min(max(self.lower, lower), self.upper)

    def run(self, engine: Engine, listener: Listener | None = None, live: bool = False) -> None:
        """Finish the search, or raise OutOfTimeError.

        Either way ``listener`` is called at the end. If ``live``, it is also called whenever the
        model or the bound improves.
        """
        self._live_listener = listener if live else None
        with self._cleanup:
            try:
                self._run_engine(engine)
            finally:
                if listener:
                    listener(self.model, self.lower)

    def _run_engine(self, engine: Engine) -> None:
        if engine == "sat" or (engine == "auto" and not cpsat.can_hold(self._program)):
            self._run_sat(math.inf)
            return
        effort = self._settings.effort_alone
        if engine == "auto":
            self._run_quick_methods(effort, may_split=True)
        with_sat = engine == "auto" and self._suits_sat
        self._run_cp_sat(effort, with_sat)
        while not self.finished:
            self._run_cp_sat(math.inf, with_sat)

    def _run_as_component(self) -> None:
        """Spend a limited effort, which may leave a gap between the model and the bound."""
        effort = self._settings.effort_per_component
        with self._cleanup:
            self._run_quick_methods(effort, may_split=False)
            self._run_cp_sat(effort)

    def _run_quick_methods(self, effort: float, may_split: bool) -> None:
        """Take steps 1 to 3, each of which has a limited effort."""
        settings = self._settings
        if self._suits_sat and len(self._program.main_sum()) <= settings.few_terms:
            self._run_sat(settings.first_sat_conflicts)
        if self.heuristic and self.heuristic.start_from_fractions:
            self._run_linear_relaxation(self.heuristic.start_from_fractions)
        elif may_split:
            self._run_components()
        if self._suits_sat:
            self._run_counting(effort)
            self._run_sat(settings.second_sat_conflicts)

    @cached_property
    def _suits_sat(self) -> bool:
        """Whether clauses are worth trying. They are not for a sum with large weights."""
        if self.nearly_linear:
            return False
        sums = [self._program.cost.terms, *(limit.terms for limit in self._program.limits)]
        spare = self._settings.spare_weight
        return all(Linear(terms).span <= 2 * len(terms) + spare for terms in sums)

    @cached_property
    def _cnf(self) -> Cnf:
        return Cnf(self._program, self._settings)

    @cached_property
    def _sat(self) -> Sat:
        """One solver serves the whole search, so that it keeps the clauses that it has learnt."""
        return self._cleanup.enter_context(Sat(self._cnf.clauses, self._deadline))

    def _run_sat(self, conflicts: float) -> None:
        """Ask SAT for ever cheaper models, until one question takes more than ``conflicts``."""
        while not self.finished:
            sat = self._sat
            if self.upper < self._upper_in_sat:
                for limit in self._limits_to_improve(self._program):
                    sat.add(self._cnf.add_limit(limit))
                self._upper_in_sat = self.upper
            satisfiable = sat.solve(conflicts=conflicts)
            if satisfiable is None:
                return
            if satisfiable:
                self._offer(sat.model(self._program.variables))
            else:
                self._raise_lower(math.inf)

    def _run_components(self) -> None:
        """Minimise the main sum in each component alone. The bounds add up, and the models join."""
        if self.finished:
            return
        program = self._program
        terms = program.main_sum()
        if not terms:
            return
        split = components(program, terms, self._settings.largest_component)
        if not split:
            return

        least_sum = 0.0
        model: set[int] = set()
        for component in split:
            search = Search(component, self._deadline, self._seed, self._settings)
            search._run_as_component()
            least_sum += search.lower
            model |= component.solution(search.model or set())

        if program.cost.terms:
            self._raise_lower(program.cost.constant + least_sum)
        elif any(limit.terms == terms and limit.most < least_sum for limit in program.limits):
            self._raise_lower(math.inf)
        is_complete = len(model) == program.variables
        if is_complete and all(Linear(t).value(model) <= most for t, most in program.limits):
            self._offer(model)

    def _run_counting(self, effort: float) -> None:
        """Solve the counting relaxation for a bound, and let SAT extend its model to a whole one.

        If SAT refutes that model, the relaxation learns which choices clash and is solved again.
        """
        if self.finished:
            return
        relaxed = counting.relax(self._program, self._deadline, self._settings)
        if relaxed is None:
            return
        variable_of = {literal: variable for variable, literal in relaxed.parts.items()}
        for _ in range(self._settings.counting_rounds):
            limits = self._limits_to_improve(relaxed)
            model, lower = cpsat.minimise(
                relaxed, self._deadline, limits=limits, alone=True, seed=self._seed, effort=effort
            )
            self._raise_lower(lower)
            if self.finished or model is None:
                return
            choices = sorted(relaxed.solution(model))
            extends = self._sat.solve(choices, self._settings.conflicts_per_extension)
            if extends is None:
                return
            if extends:
                self._offer(self._sat.model(self._program.variables))
                return
            relaxed.clauses.append([-variable_of[literal] for literal in self._sat.core()])

    def _run_linear_relaxation(self, start_from_fractions: Callable[[list[float]], float]) -> None:
        """Solve the linear relaxation for a bound, and look for models near its optimum."""
        if self.finished or not self._program.cost.terms:
            return

        def meanwhile() -> bool:
            out_of_time = self._take_turn(with_sat=False)
            return out_of_time or self.finished

        settings = self._settings
        relaxed = linear_relaxation.relax(
            self._program, self._deadline, settings.linear_iterations, meanwhile
        )
        self._linear_relaxation = relaxed
        self._raise_lower(relaxed.lower)
        if not self.finished:
            self.tighten(self.lower, start_from_fractions(relaxed.values))
        for share in settings.fixed_shares:
            self._run_cp_sat(settings.effort_nearby, guessed=relaxed.likely_literals(share))

    def _run_cp_sat(
        self, effort: float, with_sat: bool = False, guessed: Sequence[int] = ()
    ) -> None:
        """Run one worker of CP-SAT for ``effort``, or its portfolio if the effort is infinite.

        Meanwhile the heuristic, and SAT if ``with_sat``, take turns in this thread. A running
        CP-SAT cannot be told of a better cost, so it is restarted when the heuristic finds one.
        The ``guessed`` literals are fixed. That hides some models, so no bound is proved then.
        """
        # CP-SAT's threads append to this queue, and only this thread changes the search.
        improvements: deque[cpsat.Outcome] = deque()

        def take_in(outcome: cpsat.Outcome) -> None:
            if outcome.model is not None:
                self._offer(outcome.model)
            if not guessed:
                self._raise_lower(outcome.lower)

        def meanwhile() -> bool:
            while improvements:
                take_in(improvements.popleft())
            out_of_time = self._take_turn(with_sat)
            return out_of_time or self.finished or self._heuristic_improved

        has_other_work = with_sat or self.heuristic or self._live_listener
        while not self.finished:
            self._heuristic_improved = False
            forced = list(guessed)
            if self._linear_relaxation:
                forced += self._linear_relaxation.forced_literals(self.upper - 1)
            outcome = cpsat.minimise(
                self._program,
                self._deadline,
                limits=self._limits_to_improve(self._program),
                forced=forced,
                alone=effort < math.inf,
                cutting_planes=self._suits_sat,
                # If the bounds are one apart, then any better model is optimal.
                first_model_only=self.lower + 1 >= self.upper,
                seed=self._seed,
                effort=effort,
                meanwhile=meanwhile if has_other_work else None,
                on_improvement=improvements.append if self._live_listener else None,
            )
            take_in(outcome)
            if not self._heuristic_improved:
                return

    def _take_turn(self, with_sat: bool) -> bool:
        """Work for a short while beside a solver in another thread. True if the time is up."""
        try:
            if self.heuristic:
                cost = self.heuristic.take_turn()
                if cost < self.upper:
                    self.tighten(self.lower, cost)
                    self._heuristic_improved = True
            if with_sat:
                self._run_sat(self._settings.conflicts_per_turn)
        except OutOfTimeError:
            # Raising here would lose the other solver's model and bound. The next check of the
            # deadline raises instead, after that solver has stopped and handed them in.
            return True
        return False

    def _limits_to_improve(self, program: Program) -> list[Limit]:
        """The limit "cheaper than ``upper``" on the program's cost, or none without an upper."""
        if self.upper == math.inf:
            return []
        return [Limit(program.cost.terms, int(self.upper) - 1 - program.cost.constant)]

    def _raise_lower(self, lower: float) -> None:
        """Take in a bound on the models that cost less than ``upper``, infinite if none does."""
        lower = min(lower, self.upper)
        if lower > self.lower:
            self.lower = lower
            self._report_improvement()

    def _offer(self, model: Model) -> None:
        cost = self._program.cost.value(model)
        if cost < self.upper:
            self.model = model
            self.upper = cost
            self._report_improvement()

    def _report_improvement(self) -> None:
        if self._live_listener:
            self._live_listener(self.model, self.lower)
