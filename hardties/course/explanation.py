"""``hardties.explain``: one reduction, or a route of them, taught on one input in any format."""

import os
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Literal, NamedTuple, Unpack

from hardties.course.content.default_inputs import default_input
from hardties.course.content.lesson import Lesson
from hardties.course.content.worked_example import WorkedExample
from hardties.course.output import latex, plain_text
from hardties.course.output.figure import figure_of
from hardties.course.output.shapes import Figure
from hardties.course.text.lesson_files import LessonText, lesson_texts
from hardties.inputs import DataLike
from hardties.loading import ReductionLike, as_route
from hardties.reducing import reduce
from hardties.verifier.report import Counterexample
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.reduced import Reduced
from reductions.routing.route import RouteOptions, is_default
from smti.errors import InputError
from smti.support.files import write_bytes

#: The default for the seconds that each check, and each call of a solver, may take.
TIME_LIMIT = 10.0
#: Each format is also the name of the method of ``Explanation`` that gives it.
Format = Literal["html", "text", "svg", "pdf", "png", "latex"]
_FORMAT_BY_ENDING: dict[str, Format] = {
    ".html": "html",
    ".htm": "html",
    ".txt": "text",
    ".tex": "latex",
    ".svg": "svg",
    ".pdf": "pdf",
    ".png": "png",
}


class PageLink(NamedTuple):
    """A link to a page of the course."""

    file: str
    #: What kind of page it is, as in "lesson 3".
    label: str
    title: str


#: The links to the pages before and after one, under "prev" and "next".
_Neighbours = dict[str, PageLink | None]


class Explanation:
    """A reduction or a route explained on one input. Jupyter shows it as the page."""

    #: The names of the steps taken.
    route: tuple[str, ...]
    #: The answer to the source's question: "yes", "no", or "unknown" at the time limit.
    answer: str | None = None
    #: The result of the verifier's checks on what is shown: "verified", "refuted" or "undecided".
    status: str | None = None
    counterexample: Counterexample | None = None

    def __init__(self, reduced: Reduced, seed: int | None, time_limit: float | None) -> None:
        lesson = Lesson(WorkedExample.of(reduced, seed, time_limit), seed)
        self.route = reduced.route
        self.answer = lesson.example.answer
        # A page also shows the input with another K. A fault there refutes the reduction too.
        with_other_k = lesson.example_with_other_k
        if with_other_k and with_other_k.counterexample:
            lesson = Lesson(with_other_k, seed)
        self.status = lesson.example.status
        self.counterexample = lesson.example.counterexample
        self._lesson = lesson

    def html(self) -> str:
        """One self-contained page."""
        return self._page(neighbours=None)

    def text(self) -> str:
        """The lesson for a terminal."""
        return plain_text.of_lessons(self._lessons)

    def latex(self) -> str:
        """The source and the target as tables, which need no package."""
        return latex.of_lesson(self._lesson)

    def svg(self) -> str:
        """The source and the target side by side, with a solution marked."""
        return _render("figure.svg", figure=self._figure())

    def pdf(self) -> bytes:
        """The same figure as a PDF of one page."""
        return _pdf_or_png(self._figure(), "pdf")

    def png(self) -> bytes:
        """The same figure as an image."""
        return _pdf_or_png(self._figure(), "png")

    def write(self, path: str | os.PathLike[str], format: Format | None = None) -> None:
        """Write a file in ``format``, or by default in the one that its name's ending implies."""
        content = getattr(self, format or format_of(path))()
        write_bytes(path, [content if isinstance(content, bytes) else content.encode()])

    @cached_property
    def _lessons(self) -> list[Lesson]:
        """The lesson on the whole, and for a route that is not refuted, one on each step."""
        whole = self._lesson
        if not whole.is_route or whole.example.counterexample:
            return [whole]
        step_count = len(whole.example.reduced.steps)
        steps = [Lesson(whole.example.single_step(i), whole.seed) for i in range(step_count)]
        return [whole, *steps]

    def _figure(self) -> Figure:
        return figure_of(self._lesson)

    def _page(self, neighbours: _Neighbours | None) -> str:
        """A page of the course links to its ``neighbours``. Without them, it stands alone."""
        return _render(
            "reduction_page.html",
            lessons=self._lessons,
            in_course=neighbours is not None,
            neighbours=neighbours,
        )

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"<Explanation of {', '.join(self.route)}>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's style and script apart from the notebook's.
        return (
            '<iframe title="hardties explain" sandbox="allow-scripts" '
            f'style="width:100%;height:44em;border:0" srcdoc="{escape(self.html())}"></iframe>'
        )


class _TextExplanation(Explanation):
    """A lesson that is about no reduction, and so has no input, answer or status."""

    def __init__(self, text: LessonText) -> None:
        self.route = (text.name,)
        self._text = text

    def text(self) -> str:
        return plain_text.of_text(self._text)

    def latex(self) -> str:
        return latex.of_text(self._text)

    def _figure(self) -> Figure:
        raise InputError(f"{self._text.name} is no reduction and has no figure: use html or latex")

    def _page(self, neighbours: _Neighbours | None) -> str:
        return _render(
            "text_page.html",
            text=self._text,
            in_course=neighbours is not None,
            neighbours=neighbours,
        )


def explain(
    name: ReductionLike,
    data: "DataLike | None" = None,
    k: int | None = None,
    *,
    seed: int | None = None,
    subdivided: bool = False,
    time_limit: float | None = TIME_LIMIT,
    **route: Unpack[RouteOptions],
) -> Explanation:
    """Explain every step from ``data`` to the reduction ``name``, or give the lesson of that name.

    Without ``data``, a tiny example of the first reduction named is used. The verifier checks
    whatever is shown; if it finds a fault, that is explained instead. ``time_limit`` bounds each
    check and each call of a solver, and the other options are those of ``reduce``.

    >>> explanation = explain("max-smti")
    >>> explanation, explanation.answer, explanation.status
    (<Explanation of balance, max-smti>, 'yes', 'verified')
    """
    if isinstance(name, str) and name in lesson_texts() and name not in REDUCTIONS:
        if data is not None or k is not None or subdivided or not is_default(route):
            raise InputError(f"the lesson {name} is no reduction, and takes no input or route")
        return _TextExplanation(lesson_texts()[name])
    if data is None:
        first_reduction = as_route(name, route).stops[0]
        if subdivided:
            raise InputError("subdivided describes an input graph, and none is given")
        data = default_input(first_reduction, k, time_limit)
        # The default input is a whole problem, which holds its K already.
        k = None
    reduced = reduce(name, data, k, seed=seed, subdivided=subdivided, **route)
    return Explanation(reduced, seed, time_limit)


def course_page(
    explanation: Explanation, previous: PageLink | None, following: PageLink | None
) -> str:
    """The HTML of a page of the whole course, which links to the index and to other lessons."""
    return explanation._page(neighbours={"prev": previous, "next": following})


def format_of(path: str | os.PathLike[str]) -> Format:
    """The format that the ending of a file's name implies. A name without one gets HTML."""
    ending = Path(path).suffix.lower() or ".html"
    if ending not in _FORMAT_BY_ENDING:
        known = ", ".join(_FORMAT_BY_ENDING)
        raise InputError(f"{path} has an unknown ending: use {known}, or name the format")
    return _FORMAT_BY_ENDING[ending]


def _render(template: str, **context: object) -> str:
    # Jinja2 is loaded on first use, so that other commands start without it.
    from hardties.course.output.html_pages import render

    return render(template, **context)


def _pdf_or_png(figure: Figure, file_format: Literal["pdf", "png"]) -> bytes:
    # Matplotlib is slow to load, so only these two formats load it.
    from hardties.course.output.pdf_and_png import file_content

    return file_content(figure, file_format)
