"""The short cut for our own files gives what the full reader gives, or leaves the file to it."""

import warnings
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hardties.readers.catalogue import render
from hardties.readers.preferences import numbered
from hardties.readers.reading import parse
from smti.formats.as_written import read_as_written
from smti.instance import Instance
from tests.brute import lists


def read_in_full(text):
    with patch.object(numbered, "read_as_written", lambda _: None), warnings.catch_warnings():
        warnings.simplefilter("error")
        return parse(text, "numbered")


def spelled_out(instance):
    return list(instance.people()), instance.size


@settings(max_examples=150)
@given(lists(3), st.integers(0, 200), st.sampled_from(["", *"01239 ()\n", " 1", " (1)", " (2)"]))
def test_against_the_full_reader(sides, place, typo):
    text = "".join(render(Instance(*sides), "numbered"))
    if all(sides):
        assert spelled_out(read_as_written(text)) == spelled_out(read_in_full(text))
        assert "".join(render(read_as_written(text), "numbered")) == text
    place %= len(text)
    for damaged in (text[:place] + typo + text[place + cut :] for cut in (0, 1)):
        if instance := read_as_written(damaged):
            assert spelled_out(instance) == spelled_out(read_in_full(damaged))


@pytest.mark.parametrize(
    "lines",
    [
        "1 (1) (1)\n2\n1 (1 1)\n2\n",
        "1 (1)\n2\n1 (2)\n2\n",
        "1 (2)\n2\n1\n2 (2)\n",
        "1 (4)\n2\n1 (2)\n2\n",
        "2\n1 (1)\n1 (2)\n2\n",
        "1 (1)\n2\n1 1 (1)\n2 1\n",
    ],
)
def test_what_is_left_to_the_full_reader(lines):
    assert read_as_written(f"0\n2\n2\n{lines}") is None
