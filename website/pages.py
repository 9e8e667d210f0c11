"""Gathers everything that the site shows in one folder, from which the generator builds it.

Two pages exist only on the site, and are written here: an index of the course, and the API
reference.
"""

import re
import shutil
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import hardties
from hardties.course.text.lesson_files import lesson_texts
from website.manual import manual_pages

_REFERENCE_SECTIONS = "Functions", "Classes", "Errors and warnings", "Constants"


def write_pages(root: Path, folder: Path) -> None:
    """Fill ``folder`` from the repository at ``root``."""
    shutil.copytree(root / "docs" / "images", folder / "docs" / "images")
    hardties.write_course(folder / "course")

    pages = manual_pages(root)
    pages["lessons.md"] = "\n\n".join(_lessons_paragraphs())
    overview = (root / "docs" / "api.md").read_text(encoding="utf-8")
    pages["reference.md"] = "\n\n".join(_reference_paragraphs(overview))
    for name, text in pages.items():
        file = folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")


def _lessons_paragraphs() -> Iterator[str]:
    """An index of the course. The site's search reads only Markdown, and finds the lessons here."""
    yield "# The course"
    yield (
        "Why is stable marriage with ties NP-hard? Start with [lesson 0](course/basics.html), "
        "or see [how the proofs fit together](course/index.html). "
        "[Teaching](docs/teaching.md) shows how to get these pages as files of your own."
    )
    for chapter, lessons in groupby(lesson_texts().values(), lambda lesson: lesson.chapter):
        yield f"## {chapter}"
        for lesson in lessons:
            yield f"### {lesson.number}. {lesson.title}"
            yield lesson.claim.__html__()
            source = f" ({lesson.theorem})" if lesson.theorem else ""
            yield f"[Read the lesson `{lesson.name}`](course/{lesson.name}.html){source}"


def _reference_paragraphs(overview: str) -> Iterator[str]:
    """The API reference, given the text of docs/api.md. mkdocstrings expands each ``:::``."""
    yield "# API reference"
    yield "Every name here is imported from `hardties`. [Python API](docs/api.md) is the overview."
    for section in _REFERENCE_SECTIONS:
        yield f"## {section}"
        for name in sorted(hardties.__all__):
            if _section_of(getattr(hardties, name)) == section:
                yield f"::: hardties.{name}\n    options:\n      members: {members(name, overview)}"


def _section_of(value: object) -> str:
    if isinstance(value, type):
        return "Errors and warnings" if issubclass(value, Exception) else "Classes"
    return "Functions" if callable(value) else "Constants"


def members(name: str, overview: str) -> list[str]:
    """The public members of a class: those in the last column of its row in docs/api.md."""
    if not isinstance(getattr(hardties, name), type):
        return []
    cell = r"[^|]*"
    row_pattern = rf"^\|{cell}`{name}\b{cell}\|{cell}\|(?P<members>{cell})\|$"
    row = re.search(row_pattern, overview, re.MULTILINE)
    return re.findall(r"`(\w+)", row["members"]) if row else []
