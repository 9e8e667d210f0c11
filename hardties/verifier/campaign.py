"""Verifying a reduction on every input up to a size."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from hardties.inputs import Data
from hardties.loading import fingerprint
from hardties.verifier.batches import Batch, Progress, Runner
from hardties.verifier.case import Case
from hardties.verifier.journal import Journal, key_of
from hardties.verifier.questions import questions
from hardties.verifier.report import Report, Tally
from reductions.routing.route import Route
from smti.domain.base import Domain
from smti.errors import InputError
from smti.problems.graphs import enumeration
from smti.problems.graphs.domain import GRAPHS

Over = Literal["graphs", "instances", "formulas"]


@dataclass(frozen=True)
class Range:
    """The inputs of a campaign: all up to a size, or those of a stream that pass the filters."""

    up_to: int | None = None
    over: Over | None = None
    connected: bool = False
    max_degree: int | None = None
    stream: Iterable[Data] | None = None

    def inputs(self, route: Route) -> tuple[Iterable[Data], str]:
        """The inputs, and their name in a report."""
        adjective = "connected " * self.connected
        degree = f" of maximum degree at most {self.max_degree}" * (self.max_degree is not None)
        if self.stream is not None:
            if self.over is not None:
                raise InputError("over chooses a range, and here the inputs are given")
            size = f" with at most {self.up_to} vertices" * (self.up_to is not None)
            noun = f"{adjective}graphs{size}{degree}" if adjective or size or degree else "inputs"
            return filter(self._admits, self.stream), f"given {noun}"
        if self.up_to is None:
            raise InputError("a campaign needs a size to go up to, or inputs")
        domain = self._domain(route)
        if not (adjective or degree):
            return domain.up_to(self.up_to)
        return domain.selected_up_to(self.up_to, self.connected, self.max_degree)

    def _domain(self, route: Route) -> Domain:
        """That of the reduction itself, unless that of its route's start is wanted."""
        own, start = route.entries[0].domain, route.entries[-1].domain
        if self.over is None:
            filtered = self.connected or self.max_degree is not None
            return start if filtered or route.stops[0].needs_earlier_steps else own
        for domain in own, start:
            if domain.plural == self.over:
                return domain
        choices = " or ".join(dict.fromkeys([own.plural, start.plural]))
        raise InputError(
            f"a campaign of {route.stops[0].name} goes over {choices}, not {self.over}"
        )

    def _admits(self, data: Any) -> bool:
        if not GRAPHS.holds(data):
            if self.connected or (self.up_to, self.max_degree) != (None, None):
                raise InputError("a size, connected and a maximum degree select among graphs only")
            return True
        small = self.up_to is None or len(data) <= self.up_to
        return small and enumeration.fits(data, self.connected, self.max_degree)


@dataclass(frozen=True)
class Campaign:
    route: Route
    runner: Runner
    k: int | None = None
    kind: str | None = None
    seed: int | None = None

    @property
    def claim(self) -> dict[str, Any]:
        """Everything that a finished input's result depends on."""
        route, settings = self.route, self.runner.settings
        return {
            "reductions": list(map(fingerprint, route.stops)),
            "pad": route.pad,
            "sizes": [route.epsilon, route.copies, route.dummies],
            "k": self.k,
            "question": self.kind,
            "seed": self.seed,
            "samples": settings.samples,
            "certify": settings.certify is not None and str(settings.certify.resolve()),
        }

    def run(self, wanted: Range, journal_path: Path | None, progress: Progress | None) -> Report:
        inputs, words = wanted.inputs(self.route)
        journal = Journal(journal_path, self.claim) if journal_path else None
        stop = self.route.stops[-1]
        total, counts = Tally(stop.name, stop.theorem, needs_yes=True), Counter[str]()

        asked: set[str] = set()

        def add(row: Tally) -> None:
            nonlocal total
            total += row
            counts["done"] += 1
            if progress:
                progress(counts["done"], len(inputs) if isinstance(inputs, list) else None)

        earlier: dict[str, Tally] = {}

        def batches() -> Iterator[Batch]:
            for data in inputs:
                batch = self._batch(data)
                asked.update(case.problem.kind for case in batch.cases)
                counts["with K"] += any(case.problem.threshold is not None for case in batch.cases)
                if journal and (entry := journal.finished.get(batch.key)):
                    counts["resumed"] += 1
                    left = [] if entry.every_k or self.k is not None else _outer_ks(batch.cases)
                    if not left:
                        add(entry.tally)
                        continue
                    earlier[batch.key], batch = entry.tally, batch._replace(cases=left)
                yield batch

        with closing(self.runner.rows(batches())) as rows:
            for batch, row in rows:
                row += earlier.get(batch.key, Tally(""))
                if journal and not (row.undecided or row.refuted):
                    journal.record(batch.key, row)
                add(row)
        return Report((total,), self._covered(words, total, counts, asked))

    def _batch(self, data: Data) -> Batch:
        """The seed depends on the input alone, so that resuming changes nothing."""
        key = key_of(data := self.route.adopted(data))
        drawn = int(hashlib.sha256(f"{self.seed or 0} {key}".encode()).hexdigest()[:6], 16)
        problems = questions(self.route, data, self.k, self.kind)
        return Batch([Case(self.route, p, drawn + i) for i, p in enumerate(problems)], True, key)

    def _covered(self, words: str, total: Tally, counts: Counter[str], asked: set[str]) -> str:
        if total.refuted:
            return f"stopped at a refutation after {counts['done']:,} {words}"
        parts = [f"all {counts['done']:,} {words}"]
        if len(self.route.stops[0].accepts) > 1:
            parts.append(f"only the question {' or '.join(sorted(asked))}")
        if counts["with K"]:
            parts.append("every K that applies" if self.k is None else f"K = {self.k}")
        parts.append("one drawn order for each case")
        if total.skipped:
            parts.append(f"{total.skipped:,} cases outside the precondition skipped")
        if counts["resumed"]:
            parts.append(f"{counts['resumed']:,} inputs taken from the journal")
        return "; ".join(parts)


def _outer_ks(cases: Sequence[Case]) -> list[Case]:
    """Of the cases for every K, those that a range from 1 to the top, and at least 1, left out."""
    if len(cases) < 2 or cases[0].problem.threshold is None:
        return []
    return [cases[0], *cases[2:][-1:]]
