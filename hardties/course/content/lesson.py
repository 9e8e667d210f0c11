"""All that is taught about one step, or about a whole route: its text, and what is computed.

A lesson is built around the reader's example. But it needs both a yes-instance and a no-instance,
each small enough to show in full. Where the reader's example is not that, it uses a *stand-in*:
the same input with another K, or else the example from the lesson file.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property

from hardties.course.content.excerpt import Excerpt, excerpt_of
from hardties.course.content.frames import Frame
from hardties.course.content.gap_plot import GapPlot, gap_plot
from hardties.course.content.proof_status import ProofStatus, status_of_steps
from hardties.course.content.walkthrough import walkthrough
from hardties.course.content.worked_example import WorkedExample, same_route
from hardties.course.content.wrong_attempts import wrong_attempts
from hardties.course.layout.boards import Cell
from hardties.course.tables.construction import construction_of
from hardties.course.text.lesson_files import LessonText, lesson_texts, text_of
from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase, typeset
from oracles.solve import solve
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.route import Route
from smti.display.symbols import printable
from smti.errors import InputError, ReductionError

# A K that gives the other answer is looked for at most this far from the reader's.
_MOST_CHANGE_OF_K = 8


@dataclass(frozen=True, eq=False)
class Lesson:
    #: The reader's input, carried through the steps.
    example: WorkedExample
    seed: int | None

    @property
    def is_route(self) -> bool:
        return len(self.example.reduced.steps) > 1

    @property
    def name(self) -> str:
        return "route" if self.is_route else self.example.reduced.route[0]

    @cached_property
    def text(self) -> LessonText:
        step_texts = [text_of(step.reduction) for step in self.example.reduced.steps]
        return _route_text(step_texts) if self.is_route else step_texts[0]

    @cached_property
    def construction(self) -> Passage:
        """The target in general. A route has no such section, as each of its steps has one."""
        step = self.example.reduced.steps[0]
        return Passage() if self.is_route else construction_of(step.reduction, step.source)

    @property
    def has_written_proof(self) -> bool:
        """Whether the course has a proof of every step. It has none of a user's reduction."""
        return all(text_of(step.reduction).conclusion for step in self.example.reduced.steps)

    @property
    def proof_status(self) -> ProofStatus | None:
        """A reduction that is refuted has none."""
        if self.example.counterexample:
            return None
        return status_of_steps([step.reduction for step in self.example.reduced.steps])

    @property
    def claim_heading(self) -> str:
        if self.example.counterexample:
            return "Refuted claim."
        return "Theorem." if self.has_written_proof else "Claim."

    @cached_property
    def excerpt(self) -> Excerpt:
        return excerpt_of(self.example)

    @property
    def legend(self) -> list[tuple[Cell, Phrase]]:
        """What the target's letters mean. A route has none, as its steps use the same letters."""
        return [] if self.is_route else self.excerpt.target.legend(self.name)

    @property
    def verdict(self) -> str:
        """What the checks on the reader's example have shown, and no more than that."""
        example = self.example
        if example.counterexample:
            return "The reduction is wrong: it fails the verifier's checks on this input."
        if example.status == "verified" and example.answer != "unknown":
            checked = f"Checked on this input: the answer to both questions is {example.answer}."
            return checked + (
                "" if self.has_written_proof else " That proves nothing about others."
            )
        what_is_known = {
            "yes": "The source has a solution, and its image solves the target. ",
            "no": "The source has no solution. ",
            "unknown": "",
        }
        return what_is_known[example.answer] + (
            "The solver did not decide this input within its time limit, "
            "so the claim is undecided here."
        )

    @property
    def refutation(self) -> str:
        """The counterexample as text, for a lesson that has one."""
        lines = str(self.example.counterexample).splitlines()
        return "\n".join(map(printable, lines))

    def introduction(self, example: WorkedExample) -> Phrase:
        """The sentence that introduces a stand-in. It is empty for the reader's own example."""
        if example is self.example:
            return Phrase()
        if example is self.example_with_other_k:
            return typeset(f"Take the same input with $K = {example.source.problem.threshold}$.")
        return Phrase("Take this small example.")

    @cached_property
    def yes_example(self) -> WorkedExample | None:
        return next(self._examples_with_answer("yes"), None)

    @cached_property
    def no_example(self) -> WorkedExample | None:
        """The first no-instance in which there is a wrong attempt to show."""
        for example in self._examples_with_answer("no"):
            if wrong_attempts(example, self.yes_example):
                return example
        return None

    @property
    def playable_example(self) -> WorkedExample | None:
        """The example in which the reader may choose elements, and see the other side follow."""
        if self.example.is_small and self.example.status == "verified":
            return self.example
        return self.yes_example

    @cached_property
    def walkthrough(self) -> list[Frame]:
        return walkthrough(self.yes_example, self.text) if self.yes_example else []

    @cached_property
    def wrong_attempts(self) -> list[Frame]:
        return wrong_attempts(self.no_example, self.yes_example) if self.no_example else []

    @cached_property
    def gap_plot(self) -> GapPlot | None:
        if self.example.counterexample:
            return None
        to_solve = [example for example in (self.yes_example, self.no_example) if example]
        return gap_plot(self.example, to_solve)

    @cached_property
    def example_with_other_k(self) -> WorkedExample | None:
        """The reader's input with a nearby K that gives the other answer, if one is found.

        If the reduction fails with that K, the result has a counterexample.
        """
        example = self.example
        source = example.reduced.source
        # The source of a later step of a route was built for its K, which is not ours to change.
        if source.threshold is None or example.source.letter_groups:
            return None
        if not example.is_small or example.status != "verified":
            return None
        for k in self._other_values_of_k(source.threshold):
            try:
                problem = source.with_threshold(k)
                answer = solve(problem, time_limit=example.time_limit).status
                if answer == "unknown":
                    return None
                if answer != example.answer:
                    last_reduction, options = same_route(example.reduced)
                    reduced = Route(last_reduction, **options).apply(problem, self.seed)
                    return WorkedExample.of(reduced, self.seed, example.time_limit)
            except InputError:
                return None
            except ReductionError as error:
                return example.refuted_by(error, k, self.seed)
        return None

    def _other_values_of_k(self, k: int) -> list[int]:
        """The smaller values and then the larger ones, each from the nearest, and 0 last."""
        # K = 0 teaches little, so it is tried only if no lesson file offers a better example.
        least = max(k - _MOST_CHANGE_OF_K, 1 if self.has_written_proof else 0)
        others = [other for other in range(least, k + _MOST_CHANGE_OF_K + 1) if other != k]
        return sorted(others, key=lambda other: (other == 0, other > k, abs(other - k)))

    def _examples_with_answer(self, answer: str) -> Iterator[WorkedExample]:
        """Small, verified examples with this answer, from the closest to the reader's own."""
        if self.example.counterexample:
            return
        own = self.example if self.example.answer == answer else self.example_with_other_k
        if own and own.is_small and own.answer == answer and own.status == "verified":
            yield own
        if self.text.examples:
            yield _example_from_lesson_file(self.name, answer, self.seed)


def _route_text(step_texts: list[LessonText]) -> LessonText:
    """No file holds the text of a route, which is the same but for its steps."""
    claim = (
        "The last question has the same answer as the first, because each of the "
        f"{len(step_texts)} reductions between them keeps the answer."
    )
    idea = (
        "The target of each step is the source of the next. Pass a solution of the input through "
        "the forward maps in order, and any solution of the last question through the backward "
        "maps, last first."
    )
    lessons_in_course = [text.name for text in step_texts if text.chapter]
    return LessonText(
        name="route",
        title=f"The route to {step_texts[-1].name}",
        assumes=list(dict.fromkeys(lessons_in_course)),
        claim=Passage.typeset(claim),
        idea=Passage.typeset(idea),
    )


@cache
def _example_from_lesson_file(name: str, answer: str, seed: int | None) -> WorkedExample:
    source = lesson_texts()[name].examples[answer].as_source_of(REDUCTIONS[name])
    reduced = Route(name, pad=False).apply(source, seed)
    example = WorkedExample.of(reduced, seed, time_limit=None)
    if example.answer != answer or example.status != "verified":
        raise RuntimeError(f"the {answer}-instance of {name} is {example.status}, which is a bug")
    return example
