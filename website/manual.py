"""The pages of the manual. They keep their places in the repository, so links work in both.

The site can show only Markdown and images. So any other file that the manual links to, such as
``examples/a.py``, gets a page ``examples/a.py.md`` that quotes it, and the link is changed to that.
A folder likewise gets a page that lists its files.
"""

import re
from functools import partial
from pathlib import Path

_SHOWN_AS_THEY_ARE = ".md", ".svg", ".png"

# Code is matched too, so that whatever looks like a link inside it is passed over.
_CODE_OR_LINK = re.compile(
    r"""
    ^```.*?^```                              # a block of code
    | `[^`]*`                                # code within a line
    | (?<=\]\() (?P<path>[^:)#]+) (?=[)#])   # the path in [text](path) or [text](path#anchor)
    """,
    re.DOTALL | re.MULTILINE | re.VERBOSE,
)


def manual_pages(root: Path) -> dict[str, str]:
    """The text of each page by its path: the README, docs/, and whatever else they link to."""
    manual = _Manual(root.resolve())
    for page in root / "README.md", *root.glob("docs/*.md"):
        manual.add_markdown(page.relative_to(root).as_posix())
    return manual.pages


class _Manual:
    def __init__(self, root: Path) -> None:
        self._root = root
        self.pages: dict[str, str] = {}

    def add_markdown(self, name: str) -> None:
        """Add a page of the manual, and a page for each other file or folder that it links to."""
        file = self._root / name
        text = file.read_text(encoding="utf-8")
        self.pages[name] = _CODE_OR_LINK.sub(partial(self._redirected, file.parent), text)

    def _redirected(self, folder: Path, match: re.Match[str]) -> str:
        """What replaces a match of ``_CODE_OR_LINK`` in a page of this folder."""
        path = match["path"]
        if path is None:
            return match[0]
        return self._link_to((folder / path).resolve(), path)

    def _link_to(self, target: Path, path: str) -> str:
        """The path that a link to ``target`` needs on the site. Adds a page for it if necessary."""
        # A link to a missing file stays as it is, for the site generator to report.
        if not target.exists() or target.suffix in _SHOWN_AS_THEY_ARE:
            return path
        name = target.relative_to(self._root).as_posix()
        body = self._listing(target) if target.is_dir() else _quoted(target)
        self.pages[f"{name}.md"] = f"# `{name}`\n\n{body}\n"
        return path.rstrip("/") + ".md"

    def _listing(self, folder: Path) -> str:
        lines = []
        for file in sorted(filter(Path.is_file, folder.iterdir())):
            path = self._link_to(file, f"{folder.name}/{file.name}")
            lines.append(f"- [{file.name}]({path})")
        return "\n".join(lines)


def _quoted(file: Path) -> str:
    language = "python" if file.suffix == ".py" else "text"
    # The fence has four backticks, because the file may itself hold a fence of three.
    return f"````{language}\n{file.read_text(encoding='utf-8').rstrip()}\n````"
