"""The library call behind ``hardties explain``."""

import os
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any, Literal, Unpack

from hardties.course.content.default_inputs import default_input
from hardties.course.content.lesson import Lesson
from hardties.course.content.worked_example import Case
from hardties.course.output import latex, plain_text
from hardties.course.output.figure import Figure, figure
from hardties.course.text.lesson_files import Text, texts
from hardties.inputs import DataLike
from hardties.loading import ReductionLike, as_route
from hardties.reducing import reduce
from hardties.verifier.report import Counterexample
from reductions.routing.catalogue import REDUCTIONS
from reductions.routing.reduced import Reduced
from reductions.routing.route import RouteOptions, is_default
from smti.errors import InputError
from smti.support.files import write_bytes

TIME_LIMIT = 10.0
Format = Literal["html", "text", "svg", "pdf", "png", "latex"]
_ENDINGS: dict[str, Format] = {".html": "html", ".htm": "html", ".txt": "text", ".tex": "latex"}
_ENDINGS |= {".svg": "svg", ".pdf": "pdf", ".png": "png"}


class Explanation:
    """A reduction or a route explained on one input. Jupyter shows it as the page."""

    #: The names of the steps taken.
    route: tuple[str, ...]
    #: To the source's question: "yes", "no", or "unknown" at the time limit.
    answer: str | None = None
    #: Of the verifier's checks on what is shown: "verified", "refuted" or "undecided".
    status: str | None = None
    counterexample: Counterexample | None = None

    def __init__(self, reduced: Reduced, seed: int | None, time_limit: float | None) -> None:
        whole = Lesson(Case.of(reduced, seed, time_limit), seed)
        self.route, self.answer = reduced.route, whole.case.answer
        if whole.twin and whole.twin.counterexample:
            whole = Lesson(whole.twin, seed)
        self.status, self.counterexample = whole.case.status, whole.case.counterexample
        self._whole = whole

    def html(self) -> str:
        """One self-contained page."""
        return self._page(in_course=False)

    def text(self) -> str:
        """The lesson for a terminal."""
        return plain_text.of_lessons(self._lessons)

    def latex(self) -> str:
        """The source and the target as tables, which need no package."""
        return latex.of_lesson(self._whole)

    def svg(self) -> str:
        """The source and the target side by side, with a solution marked."""
        return _render("figure.svg", figure=self._figure())

    def pdf(self) -> bytes:
        """The same figure as a PDF of one page."""
        return self._figure().painted("pdf")

    def png(self) -> bytes:
        """The same figure as an image."""
        return self._figure().painted("png")

    def write(self, path: str | os.PathLike[str], format: Format | None = None) -> None:
        """Without ``format``, the ending of the file's name decides."""
        content = getattr(self, format or format_of(path))()
        write_bytes(path, [content if isinstance(content, bytes) else content.encode()])

    @cached_property
    def _lessons(self) -> list[Lesson]:
        case, seed = self._whole.case, self._whole.seed
        tabs = self._whole.is_route and not case.counterexample
        steps = range(len(case.reduced.steps)) if tabs else ()
        return [self._whole, *(Lesson(case.only(i), seed) for i in steps)]

    def _figure(self) -> Figure:
        return figure(self._whole)

    def _page(self, **place: Any) -> str:
        """``place`` has ``in_course``, and then the ``neighbours`` too."""
        return _render("page.html", lessons=self._lessons, **place)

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


class _Reading(Explanation):
    """A lesson without a reduction, and so without an answer or a status."""

    def __init__(self, text: Text) -> None:
        self.route, self._text = (text.name,), text

    def text(self) -> str:
        return plain_text.of_reading(self._text)

    def latex(self) -> str:
        return latex.of_reading(self._text)

    def _figure(self) -> Figure:
        raise InputError(f"{self._text.name} is no reduction and has no figure: use html or latex")

    def _page(self, **place: Any) -> str:
        return _render("reading.html", text=self._text, **place)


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
    if isinstance(name, str) and name in texts() and name not in REDUCTIONS:
        if data is not None or k is not None or subdivided or not is_default(route):
            raise InputError(f"the lesson {name} is no reduction, and takes no input or route")
        return _Reading(texts()[name])
    if data is None:
        first = as_route(name, route).stops[0]
        if subdivided:
            raise InputError("subdivided describes an input graph, and none is given")
        data, k = default_input(first, k, time_limit), None
    reduced = reduce(name, data, k, seed=seed, subdivided=subdivided, **route)
    return Explanation(reduced, seed, time_limit)


def format_of(path: str | os.PathLike[str]) -> Format:
    """By the ending of a file's name. A name without one gets the page."""
    ending = Path(path).suffix.lower() or ".html"
    if ending not in _ENDINGS:
        known = ", ".join(_ENDINGS)
        raise InputError(f"{path} has an unknown ending: use {known}, or name the format")
    return _ENDINGS[ending]


def _render(template: str, **context: Any) -> str:
    # Jinja2 is loaded on first use, so that other commands start without it.
    from hardties.course.output.html_pages import render

    return render(template, **context)
