"""What is taught about one step, or about a whole route."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from hardties.course.content.excerpt import Exhibit, exhibit
from hardties.course.content.frames import Frame
from hardties.course.content.gap_plot import GapPlot, gap_plot
from hardties.course.content.mistakes import mistakes
from hardties.course.content.walkthrough import walk
from hardties.course.content.worked_example import Case, same_route
from hardties.course.layout.boards import Cell
from hardties.course.text.lesson_files import Text, text_of, texts
from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase, typeset
from oracles.solve import solve
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.route import Route
from smti.display.symbols import printable
from smti.errors import InputError, ReductionError

# How far from the reader's K another is looked for.
_K_REACH = 8


@dataclass(frozen=True, eq=False)
class Lesson:
    """``case`` is the reader's. Where it cannot serve, a section uses a small stand-in."""

    case: Case
    seed: int | None

    @property
    def is_route(self) -> bool:
        return len(self.case.reduced.steps) > 1

    @property
    def name(self) -> str:
        return "route" if self.is_route else self.case.reduced.route[0]

    @cached_property
    def text(self) -> Text:
        steps = self.case.reduced.steps
        if not self.is_route:
            return text_of(steps[0].reduction)
        passages: dict[str, Any] = {
            "claim": f"The last question has the same answer as the first, because each of the "
            f"{len(steps)} reductions between them keeps the answer.",
            "idea": "The target of each step is the source of the next. Pass a solution of the "
            "input through the forward maps in order, and any solution of the last question "
            "through the backward maps, last first.",
        }
        passages = {key: Passage.typeset(words) for key, words in passages.items()}
        *_, last = taught = [text_of(step.reduction) for step in steps]
        assumed = list(dict.fromkeys(text.name for text in taught if text.chapter))
        return Text("route", f"The route to {last.name}", assumes=assumed, **passages)

    @property
    def claim_heading(self) -> str:
        """A claim counts as a theorem only where the page proves it."""
        if self.case.counterexample:
            return "Refuted claim."
        return "Theorem." if self.is_proved else "Claim."

    @property
    def is_proved(self) -> bool:
        return all(text_of(step.reduction).conclusion for step in self.case.reduced.steps)

    @cached_property
    def exhibit(self) -> Exhibit:
        return exhibit(self.case)

    @property
    def legend(self) -> list[tuple[Cell, Phrase]]:
        """Along a route the letters change their meaning, so only a single step has one."""
        return [] if self.is_route else self.exhibit.target.legend(self.name)

    @property
    def verdict(self) -> str:
        """No more than was checked."""
        case = self.case
        if case.counterexample:
            return "The reduction is wrong: it fails the verifier's checks on this input."
        if case.status == "verified" and case.answer != "unknown":
            checked = f"Checked on this input: the answer to both questions is {case.answer}."
            return checked if self.is_proved else f"{checked} That proves nothing about others."
        known = {
            "yes": "The source has a solution, and its image solves the target. ",
            "no": "The source has no solution. ",
        }
        return known.get(case.answer, "") + (
            "The solver did not decide this input within its time limit, "
            "so the claim is undecided here."
        )

    @property
    def refutation(self) -> str:
        return "\n".join(map(printable, str(self.case.counterexample).splitlines()))

    def introduction(self, case: Case) -> Phrase:
        """Says where a stand-in comes from."""
        if case is self.case:
            return Phrase()
        if case is self.twin:
            return typeset(f"Take the same input with $K = {case.source.problem.threshold}$.")
        return Phrase("Take this small example.")

    @cached_property
    def yes(self) -> Case | None:
        return next(self._candidates("yes"), None)

    @cached_property
    def no(self) -> Case | None:
        """Preferably one with something tempting in it."""
        return next((case for case in self._candidates("no") if mistakes(case, self.yes)), None)

    @property
    def play(self) -> Case | None:
        return self.case if self.case.is_small and self.case.status == "verified" else self.yes

    @cached_property
    def walk(self) -> list[Frame]:
        return walk(self.yes, self.text) if self.yes else []

    @cached_property
    def mistakes(self) -> list[Frame]:
        return mistakes(self.no, self.yes) if self.no else []

    @cached_property
    def gap(self) -> GapPlot | None:
        examples = [case for case in (self.yes, self.no) if case]
        return None if self.case.counterexample else gap_plot(self.case, examples)

    @cached_property
    def twin(self) -> Case | None:
        """The reader's input with the nearest K that gives the other answer."""
        case, source = self.case, self.case.reduced.source
        k = source.threshold
        if k is None or not case.is_small or case.status != "verified" or case.source.families:
            return None
        # K = 0 teaches little, and serves only where no lesson has a better example.
        others = set(range(max(k - _K_REACH, int(self.is_proved)), k + _K_REACH + 1)) - {k}
        for other in sorted(others, key=lambda other: (other == 0, other > k, abs(other - k))):
            try:
                problem = source.with_threshold(other)
                status = solve(problem, time_limit=case.time_limit).status
                if status not in (case.answer, "unknown"):
                    last, options = same_route(case.reduced)
                    reduced = Route(last, **options).apply(problem, self.seed)
                    return Case.of(reduced, self.seed, case.time_limit)
            except InputError:
                break
            except ReductionError as error:
                return case.refuted_by(error, other, self.seed)
            if status == "unknown":
                break
        return None

    def _candidates(self, answer: str) -> Iterator[Case]:
        """Small, verified cases with this answer: the reader's, its twin, our example."""
        if self.case.counterexample:
            return
        case = self.case if self.case.answer == answer else self.twin
        if case and case.is_small and (case.answer, case.status) == (answer, "verified"):
            yield case
        if self.text.examples:
            yield example(self.name, answer, self.seed)


@cache
def example(name: str, answer: str, seed: int | None) -> Case:
    """The yes-instance or the no-instance of a lesson."""
    source = texts()[name].examples[answer].posed(REDUCTIONS[name])
    case = Case.of(Route(name, pad=False).apply(source, seed), seed, None)
    if (case.answer, case.status) != (answer, "verified"):
        raise RuntimeError(f"the {answer}-instance of {name} is {case.status}, which is a bug")
    return case
