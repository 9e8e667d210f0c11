from pathlib import Path

import pytest

from website.links import broken_links


def write(folder, files):
    for name, text in files.items():
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder, name).write_text(text)


@pytest.mark.parametrize(
    ("html", "fault"),
    [
        ('<a href="../index.html#top">', None),
        ('<a href="..">', None),
        ('<a href="/#top">', None),
        ('<a href="#here" id="here">', None),
        ('<a href="https://example.org/paper">', None),
        ('<link rel="icon" href="data:,">', None),
        ('<a href="index.html">', "index.html leads to no file"),
        ('<img src="lost.svg">', "lost.svg leads to no file"),
        ('<a href="../../outside.html">', "../../outside.html leads to no file"),
        ('<a href="#top">', "#top leads to no anchor"),
        ('<svg><a href="../index.html#end"></a></svg>', "../index.html#end leads to no anchor"),
        ('<script src="//example.org/a.js">', "//example.org/a.js is loaded from elsewhere"),
    ],
)
def test_broken_links(tmp_path, html, fault):
    files = {"site/index.html": '<h1 id="top">', "site/course/a.html": html, "outside.html": ""}
    write(tmp_path, files)
    assert list(broken_links(tmp_path / "site")) == ([f"course/a.html: {fault}"] if fault else [])
