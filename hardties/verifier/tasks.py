"""The units of work that a worker does, and what it sends back.

There are three sorts of task: the Batch of cases here, the DrawnInput of ``search.py`` and the
GrowthMeasurement of ``growth.py``. Tasks and outcomes are pickled on their way between processes.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from hardties.processes.cpu_limit import CpuTimeExceeded
from hardties.verifier.case import Case, Settings, tested_name
from hardties.verifier.checks import RefutedError
from hardties.verifier.report import Tally
from reductions.routing.route import NotApplicableError


class Refutation(NamedTuple):
    """A case that fails, why it does, and the settings under which it was checked."""

    case: Case
    error: RefutedError
    settings: Settings


class Outcome(NamedTuple):
    """What one task found."""

    tally: Tally
    refutation: Refutation | None = None
    #: Whether the reduction is so slow, or its targets grow so fast, that it gets no more tasks.
    gave_up: bool = False
    #: The name and content of each file of the certificates that a worker of a cluster made.
    certificate_files: tuple[tuple[str, bytes], ...] = ()


class Task(Protocol):
    @property
    def name(self) -> str:
        """The name of the reduction that it tests."""

    def run(self, settings: Settings) -> Outcome: ...


class Batch(NamedTuple):
    """A task that checks some cases of one reduction in turn, up to the first refutation."""

    cases: Sequence[Case]
    #: Whether a case outside the precondition counts as skipped. Otherwise it is an InputError.
    may_skip: bool
    #: In a campaign, the name that the journal has for the input of these cases.
    journal_key: str = ""

    @property
    def name(self) -> str:
        return tested_name(self.cases[0].route) if self.cases else ""

    def run(self, settings: Settings) -> Outcome:
        tally = Tally(self.name)
        for case in self.cases:
            try:
                tally += case.check(settings)
            except NotApplicableError:
                if not self.may_skip:
                    raise
                tally += Tally(skipped=1)
            except RefutedError as error:
                tally += Tally(cases=1, refuted=1)
                return Outcome(tally, Refutation(case, error, settings))
            except CpuTimeExceeded:
                reason = (
                    f"one build or map computed for more than {settings.cpu_limit:g} seconds on "
                    f"only {case.problem.size_in_words()}, so its growth may be exponential"
                )
                tally += Tally(cases=1, undecided=1, reason=reason)
                return Outcome(tally, gave_up=True)
        return Outcome(tally)
