"""Running a reduction on real inputs: those that a solver's models describe, and small ones.

A model of a failed claim need not be a real fault, since the prover does not give the solver all
that is true. So a reduction is refuted only if running it on the model's input shows a fault.
"""

from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from hardties.verifier.case import Case, Settings
from hardties.verifier.report import Tally
from hardties.verifier.runner import Runner
from hardties.verifier.tasks import Batch
from reductions.base.reduction import Reduction
from reductions.routing.route import Route
from smti.errors import InputError
from smti.logic.statement import Model, UnknownInput
from smti.problem import Kind, Problem
from smti.support.chance import Chance

# A fault may need the lists that are left open to be in a certain order, so several are drawn.
_SEEDS = None, 0, 1, 2
_MOST_MODELS = 20
# So many small questions are looked at for those that meet the precondition.
_MOST_CANDIDATES = 2000


def questions_in(models: Iterable[Model], source: UnknownInput, kind: Kind) -> Iterator[Problem]:
    """Every question about the input of each model. The model's own K means nothing."""
    for model in islice(models, _MOST_MODELS):
        try:
            yield from kind.questions(source.data_in(model))
        except InputError:
            # The claim did not mention all of the input, and what is left is no input at all.
            continue


def small_questions(reduction: Reduction[Any], kind: Kind, how_many: int) -> list[Problem]:
    """The verifier's smallest questions that meet the precondition."""
    candidates = islice(kind.examples(Chance(0)), _MOST_CANDIDATES)
    return list(islice((one for one in candidates if not reduction.refusal(one)), how_many))


def run_on(
    reduction: Reduction[Any], questions: Iterable[Problem], save: Path | None, *, shuffled: bool
) -> Tally:
    """Check them as ``verify`` does, up to the first refutation, which is shrunk."""
    route = Route(reduction, pad=False)
    seeds = _SEEDS if shuffled else _SEEDS[:1]
    accepted = (one for one in questions if not reduction.refusal(one))
    batches = (Batch([Case(route, one, seed) for seed in seeds], may_skip=True) for one in accepted)
    tallies = (tally for _, tally in Runner(Settings(), save=save).run(batches))
    return sum(tallies, Tally(reduction.name))
