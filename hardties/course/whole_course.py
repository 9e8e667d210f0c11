"""The whole course: the lessons in order, some routes, and an index with a map of the proofs."""

import os
from functools import lru_cache
from itertools import count, groupby
from pathlib import Path
from typing import NamedTuple

from hardties.course.explanation import PageLink, course_page, explain
from hardties.course.text.lesson_files import LessonInput, lesson_texts
from reductions.routing.catalogue import REDUCTIONS
from smti.support.files import write_text


class _ExampleRoute(NamedTuple):
    """A page at the end of the course, which shows several reductions in a row."""

    last_step: str
    start: LessonInput
    #: What the page's title calls the input.
    start_in_words: str

    @property
    def link(self) -> PageLink:
        title = f"From {self.start_in_words} to {self.last_step}"
        return PageLink(f"route-to-{self.last_step}.html", "reductions in a row", title)


_TRIANGLE = LessonInput("v1 v2\nv1 v3\nv2 v3\n", k=2)
_FORMULA = LessonInput("p cnf 2 2\n1 2 0\n-1 0\n")
_EXAMPLE_ROUTES = [
    _ExampleRoute("regret", _TRIANGLE, "a triangle"),
    _ExampleRoute("min-short-ties", _TRIANGLE, "a triangle"),
    _ExampleRoute("max-smti", _FORMULA, "a formula"),
]


class _MapPlace(NamedTuple):
    """Where the box of a reduction stands on the map."""

    column: int
    row: int


def write_course(folder: str | os.PathLike[str], *, seed: int | None = None) -> list[Path]:
    """Write the course into a folder, and return the paths of its pages with the index first."""
    pages = _pages(seed)
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, page in pages.items():
        write_text(Path(folder, name), [page])
    return [Path(folder, name) for name in pages]


@lru_cache(maxsize=1)
def _pages(seed: int | None) -> dict[str, str]:
    """The HTML of each page by the name of its file, in the order of reading."""
    explanations = {}
    for name, text in lesson_texts().items():
        link = PageLink(f"{name}.html", f"lesson {text.number}", text.title)
        explanations[link] = explain(name, seed=seed)
    for route in _EXAMPLE_ROUTES:
        start = route.start
        explanations[route.link] = explain(route.last_step, start.data, start.k, seed=seed)

    pages = {"index.html": _index_page()}
    links = list(explanations)
    previous_links = [None, *links[:-1]]
    next_links = [*links[1:], None]
    for previous, link, following in zip(previous_links, links, next_links, strict=True):
        pages[link.file] = course_page(explanations[link], previous, following)
    return pages


def _index_page() -> str:
    # Jinja2 is loaded on first use, so that other commands start without it.
    from hardties.course.output.html_pages import render

    by_chapter = groupby(lesson_texts().values(), lambda text: text.chapter)
    parents = _parents()
    places = _map_places(parents)
    return render(
        "index.html",
        chapters=[(chapter, list(lessons)) for chapter, lessons in by_chapter],
        routes=[route.link for route in _EXAMPLE_ROUTES],
        places=places,
        arrows=[(places[parent], places[name]) for name, parent in parents.items() if parent],
    )


def _parents() -> dict[str, str | None]:
    """For each reduction, the last lesson that its own assumes, if that is on a reduction too."""
    parents: dict[str, str | None] = {}
    for name, text in lesson_texts().items():
        if name in REDUCTIONS:
            has_parent = text.assumes and text.assumes[-1] in REDUCTIONS
            parents[name] = text.assumes[-1] if has_parent else None
    return parents


def _map_places(parents: dict[str, str | None]) -> dict[str, _MapPlace]:
    """Trees that grow to the right. Each leaf has a row, and a parent shares its first child's."""
    places: dict[str, _MapPlace] = {}
    free_rows = count()

    def place_tree(name: str, column: int) -> None:
        children = [child for child, parent in parents.items() if parent == name]
        for child in children:
            place_tree(child, column + 1)
        row = places[children[0]].row if children else next(free_rows)
        places[name] = _MapPlace(column, row)

    for name, parent in parents.items():
        if parent is None:
            place_tree(name, column=0)
    return places
