import io
import sys

import pytest

from hardties.cli.commands.list_ import list_


class Terminal(io.StringIO):
    def isatty(self):
        return True


def assert_fits_and_is_whole(text, width, listed):
    longest = max(map(len, text.splitlines()))
    assert width - 10 < longest <= width
    unwrapped = " ".join(text.split())
    for result in listed["reductions"] + listed["theorems"]:
        assert f"{result['name']} ({result['theorem']}) {result['claim']}" in unwrapped
    for family in listed["families"]:
        assert f"{family['name']} {family['description']}" in unwrapped


def test_a_pipe_gets_80_columns(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    assert_fits_and_is_whole(run("list").out, 80, run("list", "--json").json)


@pytest.mark.parametrize("width", [40, 120])
def test_a_terminal_gets_its_own_width(run, monkeypatch, width):
    listed = run("list", "--json").json
    terminal = Terminal()
    monkeypatch.setenv("COLUMNS", str(width))
    monkeypatch.setattr(sys, "stdout", terminal)
    list_()
    assert_fits_and_is_whole(terminal.getvalue(), width, listed)
