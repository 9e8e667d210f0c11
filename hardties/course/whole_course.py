"""The whole course: the lessons in order, some routes, and an index with a map of the proofs."""

import os
from collections.abc import Iterator
from functools import lru_cache
from itertools import count, groupby
from pathlib import Path
from typing import NamedTuple

from hardties.course.explanation import explain
from hardties.course.text.lesson_files import Example, texts
from reductions.routing.catalogue import REDUCTIONS
from smti.support.files import write_text

_TRIANGLE = Example("v1 v2\nv1 v3\nv2 v3\n", 2)
# The last step, its input, and how the index calls the input.
_ROUTES = [
    ("regret", _TRIANGLE, "a triangle"),
    ("min-short-ties", _TRIANGLE, "a triangle"),
    ("max-smti", Example("p cnf 2 2\n1 2 0\n-1 0\n"), "a formula"),
]


class Link(NamedTuple):
    file: str
    label: str
    title: str


class Place(NamedTuple):
    """A reduction's place on the map, in columns and rows."""

    column: int
    row: int


def write_course(folder: str | os.PathLike[str], *, seed: int | None = None) -> list[Path]:
    """Write the course into a folder, and return the paths of its pages with the index first."""
    pages = _course(seed)
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, page in pages.items():
        write_text(Path(folder, name), [page])
    return [Path(folder, name) for name in pages]


@lru_cache(maxsize=1)
def _course(seed: int | None) -> dict[str, str]:
    return dict(_pages(seed))


def _pages(seed: int | None) -> Iterator[tuple[str, str]]:
    from hardties.course.output.html_pages import render

    routes = {}
    for name, given, start in _ROUTES:
        link = Link(f"route-to-{name}.html", "reductions in a row", f"From {start} to {name}")
        routes[link] = explain(name, given.data, given.k, seed=seed)
    grouped = groupby(texts().values(), lambda text: text.chapter)
    chapters = [(chapter, list(lessons)) for chapter, lessons in grouped]
    yield "index.html", render("index.html", chapters=chapters, routes=routes, **_map())
    pages = {
        Link(f"{name}.html", f"lesson {text.number}", text.title): explain(name, seed=seed)
        for name, text in texts().items()
    }
    links = [None, *(pages := pages | routes), None]
    for i, (link, explanation) in enumerate(pages.items()):
        neighbours = {"prev": links[i], "next": links[i + 2]}
        yield link.file, explanation._page(in_course=True, neighbours=neighbours)


def _map() -> dict[str, object]:
    """A tree, in which each reduction stands right of the last one that its lesson assumes."""
    taught = [name for name in texts() if name in REDUCTIONS]
    parent = {name: next(reversed(texts()[name].assumes), None) for name in taught}
    places: dict[str, Place] = {}
    rows = count()

    def place(name: str, column: int) -> int:
        beside = [place(child, column + 1) for child in taught if parent[child] == name]
        places[name] = Place(column, beside[0] if beside else next(rows))
        return places[name].row

    for root in (name for name in taught if parent[name] not in taught):
        place(root, 0)
    arrows = [(places[a], places[b]) for b, a in parent.items() if a in places]
    return {"places": places, "arrows": arrows}
