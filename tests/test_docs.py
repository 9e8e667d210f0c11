"""The manual's examples run, page by page, in a folder that holds a copy of examples/.

A ``console`` block holds commands with what they print, and a ``pycon`` block a doctest. A
``python`` block is an excerpt of a file in examples/, and a ``diff`` block is an edit to one.
"""

import doctest
import os
import re
import shlex
import shutil
import sys
from inspect import get_annotations
from pathlib import Path

import pytest

import hardties
from hardties import definitions
from website.pages import members

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|diff|pycon|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_console(block, run):
    for entry in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        line, _, shown = entry.replace("\\\n", " ").partition("\n")
        program, *arguments = shlex.split(line, comments=True)
        if program == "cat":
            code, printed = 0, Path(*arguments).read_text(encoding="utf-8")
        else:
            assert program == "hardties", line
            result = run(*arguments)
            code, printed = result.code, result.err + result.out
        assert code == int((re.findall(r"# exit (\d)", line) or [0])[0]), (line, printed)
        if shown.strip():
            wanted = ".*".join(re.escape("".join(part.split())) for part in shown.split("..."))
            assert re.fullmatch(wanted, "".join(printed.split())), f"{line}\n{printed}"


def holding(excerpt):
    return [path for path in Path("examples").glob("*.py") if excerpt in path.read_text()]


def apply_diff(block):
    lines = block.splitlines(keepends=True)
    old, new = ("".join(line[1:] for line in lines if line[0] != sign) for sign in "+-")
    (path,) = holding(old)
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, run, monkeypatch):
    shutil.copytree(ROOT / "examples", "examples")
    # A plain ``verify FILE`` takes many seconds, most of them on the inputs that it draws.
    monkeypatch.setattr("hardties.verifying.TRIALS", 2)
    monkeypatch.setattr("hardties.cli.commands.verify.usable_cores", lambda: 1)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    names = {}
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "console":
            run_console(block, run)
        elif language == "python":
            assert holding(block), block
        elif language == "diff":
            apply_diff(block)
        else:
            session = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(optionflags=LOOSELY)
            assert not runner.run(session, clear_globs=False).failed
            names = session.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / link).exists(), link


def test_the_api_page_names_everything_public():
    text = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    names = *hardties.__all__, *definitions.__all__
    assert [name for name in names if not re.search(rf"`{name}\b", text)] == []


def test_the_members_on_the_api_page_exist():
    text = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert members("Size", text) == ["men", "women", "pairs"]
    for name in hardties.__all__:
        for member in members(name, text):
            bases = getattr(hardties, name).__mro__
            assert any(member in {*vars(base), *get_annotations(base)} for base in bases), member


@pytest.mark.parametrize("page", PAGES[1:], ids=lambda page: page.name)
def test_every_page_is_in_the_readme_and_the_menu_of_the_site(page):
    for listing in "README.md", "mkdocs.yml":
        assert f"docs/{page.name}" in (ROOT / listing).read_text(encoding="utf-8"), listing
