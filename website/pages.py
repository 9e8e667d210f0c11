"""Gathers the site's pages. They keep their places in the repository, so links work in both."""

import re
import shutil
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import hardties
from hardties.course.text.lesson_files import texts

# Code, in which nothing is a link, or else the path of a relative link.
_LINK = re.compile(r"^```.*?^```|`[^`]*`|(?<=\]\()(?P<path>[^:)#]+)(?=[)#])", re.S | re.M)


def write_pages(root: Path, folder: Path) -> None:
    shutil.copytree(root / "docs" / "images", folder / "docs" / "images")
    hardties.write_course(folder / "course")
    pages = {
        **manual_pages(root),
        "lessons.md": "\n\n".join(_lessons()),
        "reference.md": "\n\n".join(_reference((root / "docs" / "api.md").read_text("utf-8"))),
    }
    for name, text in pages.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def manual_pages(root: Path) -> dict[str, str]:
    """The README, docs/, and a page for each other file or folder that they link to."""
    root, pages = root.resolve(), dict[str, str]()

    def link_to(file: Path) -> str:
        """What a link to this file needs after its path."""
        if not file.exists() or file.suffix in (".md", ".svg", ".png"):
            return ""
        name = file.relative_to(root).as_posix()
        if file.is_dir():
            files = sorted(one for one in file.iterdir() if one.is_file())
            body = "\n".join(f"- [{f.name}]({file.name}/{f.name}{link_to(f)})" for f in files)
        else:
            language = "python" if file.suffix == ".py" else "text"
            body = f"````{language}\n{file.read_text(encoding='utf-8').rstrip()}\n````"
        pages[f"{name}.md"] = f"# `{name}`\n\n{body}\n"
        return ".md"

    def relinked(page: Path) -> str:
        def changed(found: re.Match[str]) -> str:
            ending = found["path"] and link_to((page.parent / found["path"]).resolve())
            return found[0].rstrip("/") + ending if ending else found[0]

        return _LINK.sub(changed, page.read_text(encoding="utf-8"))

    for page in root / "README.md", *root.glob("docs/*.md"):
        pages[page.relative_to(root).as_posix()] = relinked(page)
    return pages


def _lessons() -> Iterator[str]:
    """The search reads only Markdown pages, so this one leads it to the course."""
    yield "# The course"
    yield (
        "Why is stable marriage with ties NP-hard? Start with [lesson 0](course/basics.html), "
        "or see [how the proofs fit together](course/index.html). "
        "[Teaching](docs/teaching.md) shows how to get these pages as files of your own."
    )
    for chapter, lessons in groupby(texts().values(), lambda text: text.chapter):
        yield f"## {chapter}"
        for text in lessons:
            yield f"### {text.number}. {text.title}"
            yield text.claim.__html__()
            source = f" ({text.theorem})" if text.theorem else ""
            yield f"[Read the lesson `{text.name}`](course/{text.name}.html){source}"


def _reference(overview: str) -> Iterator[str]:
    yield "# API reference"
    yield "Every name here is imported from `hardties`. [Python API](docs/api.md) is the overview."
    kinds: dict[str, list[str]] = {"Functions": [], "Classes": [], "Errors and warnings": []}
    for name in sorted(hardties.__all__):
        value = getattr(hardties, name)
        if isinstance(value, type):
            kind = "Errors and warnings" if issubclass(value, Exception) else "Classes"
        else:
            kind = "Functions" if callable(value) else "Constants"
        kinds.setdefault(kind, []).append(name)
    for kind, names in kinds.items():
        yield f"## {kind}"
        for name in names:
            yield f"::: hardties.{name}\n    options:\n      members: {members(name, overview)}"


def members(name: str, overview: str) -> list[str]:
    """The public members of a class: those in the last column of its row in docs/api.md."""
    row = re.search(rf"^\|[^|]*`{name}\b[^|]*\|[^|]*\|([^|]*)\|$", overview, re.MULTILINE)
    is_class = isinstance(getattr(hardties, name), type)
    return re.findall(r"`(\w+)", row[1]) if row and is_class else []
