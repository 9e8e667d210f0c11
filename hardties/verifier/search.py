"""The search beyond the built-in range: larger inputs, drawn at random by their domain.

Each drawn input has a *turn*, which is its number in the order of drawing. The turn decides what
varies from input to input: the limit on its target, and whether it also tests for clashing names or
for a faulty cache.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from hardties.processes.cpu_limit import CpuTimeExceeded, interrupted_after
from hardties.verifier.case import Case, Settings, tested_name
from hardties.verifier.questions import near_threshold
from hardties.verifier.report import Tally
from hardties.verifier.tasks import Batch, Outcome
from reductions.base.reduction import accepted_kinds, takes
from reductions.routing.exceptions import running_code_of
from reductions.routing.route import Route, TooLargeError, capped_at
from smti.errors import InputError, ReductionError
from smti.problem import Kind, Problem
from smti.support.chance import Chance

#: How many inputs are drawn by default when one reduction is verified.
TRIALS = 300
#: How many are drawn for each reduction when all are verified together.
TRIALS_PER_REDUCTION = 16

# The most pairs that a target may have to be solved. The inputs take these limits in turn. A limit
# on pairs, unlike one on seconds, bounds the work in the same way on every machine.
_MAX_SOLVED_PAIRS = 500, 250, 1500, 250, 500, 250, 800, 250, 500, 250, 4000, 250, 500
# Building is cheaper than solving, so a target is still built if it has this many times the pairs.
_BUILT_TO_SOLVED_RATIO = 8
_DEFAULT_SECONDS_PER_CASE = 1.5
# A precondition may refuse most inputs, so up to this many are drawn for each that is wanted.
_MAX_DRAWS_PER_INPUT = 8
_MAX_CLASHING_NAMES = 2


class DrawnInput(NamedTuple):
    """The task of checking one drawn input.

    Its questions are chosen only in the worker, because that takes calls of the solver.
    """

    route: Route
    kind: Kind
    data: Any
    turn: int
    seed: int

    @property
    def name(self) -> str:
        return tested_name(self.route)

    def run(self, settings: Settings) -> Outcome:
        chance = Chance(self.seed, "search", self.turn)
        data = self.data
        # A quarter of the inputs get clashing names, and another quarter follow a lookalike.
        if self.turn % 4 == 3:
            data = self._with_clashing_names(chance, settings)
        questions = self._picked_questions(data, chance)
        if self.turn % 4 == 1:
            self._build_a_lookalike(data, chance, settings)
        return self._check(questions, chance, self._limited(settings))

    def _picked_questions(self, data: Any, chance: Chance) -> list[Problem]:
        try:
            return near_threshold(_applicable_questions(self.route, self.kind, data), chance)
        except (InputError, ReductionError):
            # A fault in the problem's own code shows again in a case, and is reported there.
            return _questions(self.kind, data)

    def _limited(self, settings: Settings) -> Settings:
        """The user's settings, with limits that keep one large input from taking long."""
        time_limit = settings.time_limit
        max_pairs = _MAX_SOLVED_PAIRS[self.turn % len(_MAX_SOLVED_PAIRS)]
        return replace(
            settings,
            time_limit=_DEFAULT_SECONDS_PER_CASE if time_limit is None else time_limit,
            max_solved_pairs=max_pairs,
            max_built_pairs=_BUILT_TO_SOLVED_RATIO * max_pairs,
            certify=None,
        )

    def _check(self, questions: list[Problem], chance: Chance, settings: Settings) -> Outcome:
        """A question beyond the limits counts as unsolved, which leaves the verdict as it is."""
        total = Tally(self.name)
        for i, question in enumerate(questions):
            # As in the built-in range, every third case takes the fixed orders.
            seed = None if (self.turn + i) % 3 == 0 else chance.below(10**6)
            try:
                outcome = Batch([Case(self.route, question, seed)], may_skip=True).run(settings)
            except TooLargeError:
                break
            tally = outcome.tally
            if outcome.refutation or outcome.gave_up:
                return outcome._replace(tally=replace(total + tally, drawn=1))
            if tally.undecided:
                tally = Tally(unsolved=1)
                # The other targets of this input are likely to be as hard, so none is solved.
                settings = replace(settings, max_solved_pairs=0)
            elif tally.cases:
                tally = replace(tally, largest=question.size_by_noun())
            total += tally
        was_tried = total.cases > 0 or total.unsolved > 0
        return Outcome(replace(total, drawn=int(was_tried)))

    def _build_a_lookalike(self, data: Any, chance: Chance, settings: Settings) -> None:
        """Apply the reduction to another input with the same names and degrees.

        If the reduction has a cache that confuses the two, the real input then gets a wrong target.
        """
        route = self._capped_route()
        lookalike = self.kind.domain.lookalike(data, chance)
        if lookalike is None:
            return
        with (
            suppress(InputError, ReductionError, CpuTimeExceeded),
            interrupted_after(settings.cpu_limit),
        ):
            for question in _applicable_questions(route, self.kind, lookalike):
                route.apply(question)

    def _with_clashing_names(self, chance: Chance, settings: Settings) -> Any:
        """The input, with some of its names replaced by names that the reduction makes up.

        The input stays as it is if the reduction makes up no name, or cannot be applied to it.
        """
        domain = self.kind.domain
        # The IndexError comes if no question meets the precondition.
        with suppress(InputError, ReductionError, IndexError, CpuTimeExceeded):
            data = domain.with_text_names(self.data)
            questions = _applicable_questions(self.route, self.kind, data)
            with interrupted_after(settings.cpu_limit):
                target = self._capped_route().apply(questions[len(questions) // 2]).target
            old_names = set(domain.names(data))
            target_names = target.input_domain().names(target.input_data)
            new_names = [name for name in target_names if name not in old_names and name != ""]
            if new_names:
                texts = [name for name in chance.shuffled(new_names) if isinstance(name, str)]
                return domain.renamed(data, texts[:_MAX_CLASHING_NAMES], chance)
        return self.data

    def _capped_route(self) -> Route:
        return capped_at(self.route, max(_MAX_SOLVED_PAIRS))


def drawn_inputs(route: Route, trials: int, seed: int | None) -> list[DrawnInput]:
    """Up to ``trials`` tasks. Small inputs come first, since a fault there is cheap to shrink."""
    seed = seed or 0
    first = route.stops[0]
    kinds = list(accepted_kinds(first))
    if first.needs_earlier_steps:
        kinds += [kind for kind in route.start_kinds if kind not in kinds]
    streams = [_applicable_inputs(route, kind, trials, seed) for kind in kinds]
    chosen = islice(_in_rotation(streams, rounds=trials), trials)
    tasks = [DrawnInput(route, kind, data, turn, seed) for turn, (kind, data) in enumerate(chosen)]
    return sorted(tasks, key=_input_size)


def _in_rotation(
    streams: Sequence[Iterator[tuple[Kind, Any]]], rounds: int
) -> Iterator[tuple[Kind, Any]]:
    """In each round, the next item of each stream that still has one."""
    for _ in range(rounds):
        for stream in streams:
            yield from islice(stream, 1)


def _applicable_inputs(
    route: Route, kind: Kind, trials: int, seed: int
) -> Iterator[tuple[Kind, Any]]:
    """Drawn inputs of one kind, of which at least one question meets the precondition."""
    attempts = _MAX_DRAWS_PER_INPUT if kind.domain.makes_any_size else 1
    for attempt in range(attempts):
        attempt_seed = Chance(seed, kind.name, attempt).below(2**30)
        for data in kind.domain.drawn(trials, attempt_seed):
            if any(_meets_precondition(route, question) for question in _questions(kind, data)):
                yield kind, data


def _input_size(task: DrawnInput) -> int:
    first_question = _questions(task.kind, task.data, limit=1)[0]
    return sum(first_question.dimensions)


def _questions(kind: Kind, data: Any, limit: int | None = None) -> list[Problem]:
    """The questions about an input, or none if the class of the problem refuses that input."""
    try:
        return list(islice(kind.questions(data), limit))
    except InputError:
        return []


def _applicable_questions(route: Route, kind: Kind, data: Any) -> list[Problem]:
    return [question for question in _questions(kind, data) if _meets_precondition(route, question)]


def _meets_precondition(route: Route, question: Problem) -> bool:
    """False only if the question goes straight to the first reduction, which refuses it."""
    first = route.stops[0]
    with suppress(ReductionError), running_code_of(first):
        return not takes(first, question) or first.refusal(question) is None
    # The precondition itself has raised an exception. The question is kept, so that its case
    # reports this.
    return True
