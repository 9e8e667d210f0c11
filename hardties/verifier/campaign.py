"""A campaign: verifying one reduction on every input up to a size, or on a long stream of inputs.

All cases of one input form one task. With a journal, each input that passes is recorded, and is
not checked again when the campaign is resumed.
"""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from hardties.loading import route_fingerprints
from hardties.verifier.case import Case
from hardties.verifier.journal import Journal, journal_key
from hardties.verifier.questions import questions_for
from hardties.verifier.report import Report, Tally
from hardties.verifier.runner import Progress, Runner
from hardties.verifier.tasks import Batch
from reductions.routing.route import Route
from smti.domain.base import Domain
from smti.errors import InputError
from smti.problems.graphs import enumeration
from smti.problems.graphs.domain import GRAPHS

#: The sorts of input that a campaign can be told to go over.
Over = Literal["graphs", "instances", "formulas"]


@dataclass(frozen=True)
class Scope:
    """Which inputs a campaign takes: all up to a size, or those that the user has ``given``.

    ``connected`` and ``max_degree`` select among graphs, and so does ``up_to`` among given ones.
    """

    up_to: int | None = None
    over: Over | None = None
    connected: bool = False
    max_degree: int | None = None
    given: Iterable[Any] | None = None

    def inputs(self, route: Route) -> tuple[Iterable[Any], str]:
        """The inputs, and what a report calls them, such as "given connected graphs"."""
        if self.given is not None:
            if self.over is not None:
                raise InputError("over chooses a range, and here the inputs are given")
            return filter(self._includes, self.given), self._given_in_words()
        if self.up_to is None:
            raise InputError("a campaign needs a size to go up to, or inputs")
        domain = self._domain(route)
        if self._selects_by_structure:
            return domain.selected_up_to(self.up_to, self.connected, self.max_degree)
        return domain.up_to(self.up_to)

    @property
    def _selects_by_structure(self) -> bool:
        return self.connected or self.max_degree is not None

    @property
    def _selects_among_given(self) -> bool:
        return self._selects_by_structure or self.up_to is not None

    def _domain(self, route: Route) -> Domain:
        """The domain to enumerate: that of the reduction's own inputs, or of its route's start."""
        own = route.start_kinds[0].domain
        start = route.start_kinds[-1].domain
        if self.over is None:
            needs_start = self._selects_by_structure or route.stops[0].needs_earlier_steps
            return start if needs_start else own
        for domain in own, start:
            if domain.plural == self.over:
                return domain
        choices = " or ".join(dict.fromkeys([own.plural, start.plural]))
        raise InputError(
            f"a campaign of {route.stops[0].name} goes over {choices}, not {self.over}"
        )

    def _includes(self, data: Any) -> bool:
        """Whether a given input is among those selected."""
        if not GRAPHS.holds(data):
            if self._selects_among_given:
                raise InputError("a size, connected and a maximum degree select among graphs only")
            return True
        if self.up_to is not None and len(data) > self.up_to:
            return False
        return enumeration.fits(data, self.connected, self.max_degree)

    def _given_in_words(self) -> str:
        if not self._selects_among_given:
            return "given inputs"
        words = "given connected graphs" if self.connected else "given graphs"
        if self.up_to is not None:
            words += f" with at most {self.up_to} vertices"
        if self.max_degree is not None:
            words += f" of maximum degree at most {self.max_degree}"
        return words


@dataclass(frozen=True)
class Campaign:
    """What a campaign asks about each input. Without ``k`` it asks with every K."""

    route: Route
    runner: Runner
    k: int | None = None
    #: The kind of question, if it is not the one that the route asks by default.
    kind_name: str | None = None
    seed: int | None = None

    def run(self, scope: Scope, journal_path: Path | None, progress: Progress | None) -> Report:
        """Check the inputs, up to the first refutation."""
        inputs, inputs_in_words = scope.inputs(self.route)
        journal = Journal(journal_path, self._journal_header()) if journal_path else None
        run = _CampaignRun(self, inputs, journal, progress)
        run.check_inputs()
        return Report((run.total,), run.covered(inputs_in_words))

    def batch(self, data: Any) -> Batch:
        """The cases of one input."""
        data = self.route.adopted(data)
        key = journal_key(data)
        # The seeds depend on the input and not on its place, so that resuming changes nothing.
        digest = hashlib.sha256(f"{self.seed or 0} {key}".encode()).hexdigest()
        first_seed = int(digest[:6], 16)
        questions = questions_for(self.route, data, self.k, self.kind_name)
        cases = [Case(self.route, question, first_seed + i) for i, question in enumerate(questions)]
        return Batch(cases, may_skip=True, journal_key=key)

    def _journal_header(self) -> dict[str, Any]:
        """Everything on which the result for an input depends."""
        route = self.route
        settings = self.runner.settings
        return {
            "reductions": route_fingerprints(route),
            "pad": route.pad,
            "sizes": [route.epsilon, route.copies, route.dummies],
            "k": self.k,
            "question": self.kind_name,
            "seed": self.seed,
            "samples": settings.samples,
            "certify": False if settings.certify is None else str(settings.certify.resolve()),
        }


class _CampaignRun:
    """One run of a campaign, with what it has counted so far."""

    def __init__(
        self,
        campaign: Campaign,
        inputs: Iterable[Any],
        journal: Journal | None,
        progress: Progress | None,
    ) -> None:
        self._campaign = campaign
        self._inputs = inputs
        self._journal = journal
        self._progress = progress
        reduction = campaign.route.stops[-1]
        self.total = Tally(reduction.name, reduction.theorem, needs_yes=True)
        self._inputs_done = 0
        self._inputs_from_journal = 0
        self._kinds_asked: set[str] = set()
        self._asked_with_k = False
        # The journal's tally for each input of which it has only some of the cases.
        self._partial_tallies: dict[str, Tally] = {}

    def check_inputs(self) -> None:
        with closing(self._campaign.runner.run(self._batches_to_run())) as results:
            for batch, tally in results:
                tally += self._partial_tallies.get(batch.journal_key, Tally())
                if self._journal and not (tally.undecided or tally.refuted):
                    self._journal.record(batch.journal_key, tally)
                self._count_input(tally)

    def _batches_to_run(self) -> Iterator[Batch]:
        """The cases that the journal lacks. An input that it has in full is counted on the way."""
        for data in self._inputs:
            batch = self._campaign.batch(data)
            for case in batch.cases:
                self._kinds_asked.add(case.problem.kind)
                self._asked_with_k |= case.problem.threshold is not None

            passed = self._journal.passed.get(batch.journal_key) if self._journal else None
            if passed is None:
                yield batch
                continue
            self._inputs_from_journal += 1
            is_complete = passed.every_k or self._campaign.k is not None
            missing_cases = [] if is_complete else _cases_of_outer_ks(batch.cases)
            if missing_cases:
                self._partial_tallies[batch.journal_key] = passed.tally
                yield batch._replace(cases=missing_cases)
            else:
                self._count_input(passed.tally)

    def _count_input(self, tally: Tally) -> None:
        self.total += tally
        self._inputs_done += 1
        if self._progress:
            input_count = len(self._inputs) if isinstance(self._inputs, list) else None
            self._progress(self._inputs_done, input_count)

    def covered(self, inputs_in_words: str) -> str:
        """What the report says was tried."""
        campaign = self._campaign
        if self.total.refuted:
            return f"stopped at a refutation after {self._inputs_done:,} {inputs_in_words}"
        parts = [f"all {self._inputs_done:,} {inputs_in_words}"]
        if len(campaign.route.stops[0].accepts) > 1:
            parts.append(f"only the question {' or '.join(sorted(self._kinds_asked))}")
        if self._asked_with_k:
            parts.append("every K that applies" if campaign.k is None else f"K = {campaign.k}")
        parts.append("one drawn order for each case")
        if self.total.skipped:
            parts.append(f"{self.total.skipped:,} cases outside the precondition skipped")
        if self._inputs_from_journal:
            parts.append(f"{self._inputs_from_journal:,} inputs taken from the journal")
        return "; ".join(parts)


def _cases_of_outer_ks(cases: Sequence[Case]) -> list[Case]:
    """Of the cases for every K, those that a journal's line without ``every_k`` does not cover.

    These are the first and the last. But such a line always covers K = 1, even if that is the last.
    """
    if len(cases) < 2 or cases[0].problem.threshold is None:
        return []
    if len(cases) == 2:
        return [cases[0]]
    return [cases[0], cases[-1]]
