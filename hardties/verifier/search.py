"""The search beyond the built-in range: larger inputs, drawn by Hypothesis."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, cycle, islice
from typing import Any, NamedTuple

from hardties.processes.cpu_limit import CpuTimeExceeded, interrupted_after
from hardties.verifier.aiming import aimed
from hardties.verifier.batches import Batch, Outcome
from hardties.verifier.case import Case, Settings
from hardties.verifier.report import Tally
from reductions.base.reduction import accepted_kinds, takes
from reductions.routing.exceptions import blaming
from reductions.routing.route import Route, TooLargeError, capped_at
from smti.errors import InputError, ReductionError
from smti.problem import Kind, Problem
from smti.support.chance import Chance

#: The inputs drawn for one reduction, and for each when all are verified together.
TRIALS, TRIALS_OF_EACH = 300, 16

# The most pairs in a target that is solved, by the input's turn. Counting pairs and not seconds
# bounds the work in the same way on every machine.
_MOST_PAIRS = 500, 250, 1500, 250, 500, 250, 800, 250, 500, 250, 4000, 250, 500
_SECONDS_A_CASE = 1.5
# A precondition may refuse most inputs, so up to this many are drawn for each one wanted.
_SPARE = 8


class Drawn(NamedTuple):
    """One drawn input. The worker chooses its questions, since that takes the oracle."""

    route: Route
    kind: Kind
    data: Any
    turn: int
    seed: int

    @property
    def name(self) -> str:
        return self.route.stops[-1].name

    def run(self, settings: Settings) -> Outcome:
        chance = Chance(self.seed, "search", self.turn)
        data = self._with_its_own_names(chance, settings) if self.turn % 4 == 3 else self.data
        try:
            questions = _applicable(self.route, self.kind, data)
            questions = aimed(questions, chance)
        except (InputError, ReductionError):
            # A fault in the problem's own code shows again in the case, and is reported there.
            questions = _posed(self.kind, data)
        if self.turn % 4 == 1:
            self._build_a_lookalike(data, chance, settings)
        limited = replace(
            settings,
            time_limit=settings.time_limit if settings.time_limit is not None else _SECONDS_A_CASE,
            most_pairs=(most := _MOST_PAIRS[self.turn % len(_MOST_PAIRS)]),
            most_built=8 * most,
            certify=None,
        )
        total = Tally(self.name)
        for i, question in enumerate(questions):
            case = Case(self.route, question, chance.below(10**6) if (self.turn + i) % 3 else None)
            try:
                outcome = Batch([case], may_skip=True).run(limited)
            except TooLargeError:
                break
            row = outcome.row
            if outcome.refuted or outcome.gave_up:
                return outcome._replace(row=replace(total + row, drawn=1))
            if row.undecided:
                row, limited = Tally("", unsolved=1), replace(limited, most_pairs=0)
            elif row.cases:
                row = replace(row, largest=question.size_by_noun())
            total += row
        return Outcome(replace(total, drawn=int(bool(total.cases or total.unsolved))))

    def _build_a_lookalike(self, data: Any, chance: Chance, settings: Settings) -> None:
        """A cache that mistakes one input for another then spoils the builds that follow."""
        route = capped_at(self.route, max(_MOST_PAIRS))
        if (other := self.kind.domain.lookalike(data, chance)) is not None:
            with (
                suppress(InputError, ReductionError, CpuTimeExceeded),
                interrupted_after(settings.patience),
            ):
                for question in _applicable(route, self.kind, other):
                    route.apply(question)

    def _with_its_own_names(self, chance: Chance, settings: Settings) -> Any:
        """The input with some names that the reduction itself makes up, to see if they clash."""
        domain = self.kind.domain
        with suppress(InputError, ReductionError, IndexError, CpuTimeExceeded):
            asked = _applicable(self.route, self.kind, plain := domain.with_text_names(self.data))
            with interrupted_after(settings.patience):
                route = capped_at(self.route, max(_MOST_PAIRS))
                target = route.apply(asked[len(asked) // 2]).target
            own = set(domain.names(plain))
            names = target.input_domain().names(target.input_data)
            if made_up := chance.shuffled(n for n in names if n not in own and n != ""):
                return domain.renamed(plain, [n for n in made_up if isinstance(n, str)][:2], chance)
        return self.data


def drawn_inputs(route: Route, trials: int, seed: int | None) -> list[Drawn]:
    """Smaller ones first, so that a fault is met where it is cheap to shrink."""
    first = route.stops[0]
    kinds = list(accepted_kinds(first))
    if first.needs_earlier_steps:
        kinds += [kind for kind in route.entries if kind not in kinds]
    streams = cycle([_inputs(route, kind, trials, seed or 0) for kind in kinds])
    taken = (next(stream, None) for stream in islice(streams, trials * len(kinds)))
    found = [
        Drawn(route, *one, turn, seed or 0)
        for turn, one in enumerate(islice(filter(None, taken), trials))
    ]
    return sorted(found, key=lambda one: sum(_posed(one.kind, one.data, 1)[0].dimensions))


def _inputs(route: Route, kind: Kind, trials: int, seed: int) -> Iterator[tuple[Kind, Any]]:
    batches = (
        kind.domain.drawn(trials, Chance(seed, kind.name, batch).below(2**30))
        for batch in range(_SPARE if kind.domain.is_endless else 1)
    )
    for data in chain.from_iterable(batches):
        if any(_admits(route, question) for question in _posed(kind, data)):
            yield kind, data


def _posed(kind: Kind, data: Any, most: int | None = None) -> list[Problem]:
    """No questions, where the problem's class refuses the input."""
    try:
        return list(islice(kind.questions(data), most))
    except InputError:
        return []


def _applicable(route: Route, kind: Kind, data: Any) -> list[Problem]:
    return [question for question in _posed(kind, data) if _admits(route, question)]


def _admits(route: Route, question: Problem) -> bool:
    """By the first stop's precondition. If that raises, the case will report it."""
    first = route.stops[0]
    with suppress(ReductionError), blaming(first):
        return not takes(first, question) or first.refusal(question) is None
    return True
