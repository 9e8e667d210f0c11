"""Checks the links of the built site.

The site generator checks only the links in Markdown pages, and the course comes as finished HTML.
"""

from collections.abc import Iterator
from html.parser import HTMLParser
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit


class _Link(NamedTuple):
    address: str
    #: The HTML tag that holds the address.
    tag: str


class _Page(HTMLParser):
    """The anchors and the links of an HTML file."""

    def __init__(self, file: Path) -> None:
        super().__init__()
        # The empty anchor stands for a link without one, which leads to the top of the page.
        self.anchors: set[str | None] = {""}
        self.links: list[_Link] = []
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        for name, value in attrs:
            if name == "id":
                self.anchors.add(value)
            elif name in ("href", "xlink:href", "src") and value:
                self.links.append(_Link(value, tag))


def broken_links(site: Path) -> Iterator[str]:
    """A line for each link to a missing file or anchor, and for whatever is loaded from elsewhere.

    A plain link to another site is allowed, and is not followed.
    """
    site = site.resolve()
    pages = {file: _Page(file) for file in sorted(site.rglob("*.html"))}
    for file, page in pages.items():
        for link in dict.fromkeys(page.links):
            fault = _fault(link, file, site, pages)
            if fault:
                yield f"{file.relative_to(site).as_posix()}: {link.address} {fault}"


def _fault(link: _Link, file: Path, site: Path, pages: dict[Path, _Page]) -> str | None:
    """What is wrong with a link in this file, if anything."""
    url = urlsplit(link.address)
    if url.netloc:
        return None if link.tag == "a" else "is loaded from elsewhere"
    if url.scheme:
        # An address such as "data:" or "mailto:" names no file.
        return None
    target = _target_file(unquote(url.path), file, site)
    if not target.is_relative_to(site) or not target.exists():
        return "leads to no file"
    if target in pages and unquote(url.fragment) not in pages[target].anchors:
        return "leads to no anchor"
    return None


def _target_file(path: str, file: Path, site: Path) -> Path:
    """The file that a web server would send for the path of a link in ``file``."""
    if not path:
        return file
    start = site if path.startswith("/") else file.parent
    target = (start / path.lstrip("/")).resolve()
    return target / "index.html" if target.is_dir() else target
