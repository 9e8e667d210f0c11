"""The short cut for our own files gives what the full reader gives, or leaves the file to it."""

import warnings
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hardties.readers.catalogue import render
from hardties.readers.preferences import numbered
from hardties.readers.reading import parse
from smti.errors import InputError
from smti.formats.as_written import read_as_written, read_generated
from smti.instance import Instance
from tests.brute import lists

MARRIAGE = "0\n2\n2\n1 (1)\n2 (1) (2)\n1 (2 1)\n2 (2)\n"
HOSPITALS = "0\n2\n2\n1 (1)\n2 (1) (2)\n1 2 (2 1)\n2 1 (2)\n"
MEN = {1: [1], 2: [1, 2]}
WOMEN = {1: [(2, 1)], 2: [2]}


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


def test_a_side_may_be_larger_and_a_list_empty():
    instance = read_as_written("0\n1\n3\n1 (3 1)\n1 (1)\n2\n3 (1)\n")
    assert spelled_out(instance) == spelled_out(Instance({1: [(3, 1)]}, {1: [1], 2: [], 3: [1]}))


def test_two_pairs_are_not_mistaken_for_each_other():
    """Man 1 lists woman 3, and woman 1 lists man 2. A careless code gives both pairs one number."""
    assert read_as_written("0\n2\n3\n1 (3)\n2\n1 (2)\n2\n3\n") is None


@pytest.mark.parametrize(("text", "capacities"), [(MARRIAGE, {}), (HOSPITALS, {1: 2})])
def test_a_generated_file_is_read(tmp_path, text, capacities):
    path = tmp_path / "instance.txt"
    path.write_bytes(text.encode())
    instance = read_generated(path)
    assert spelled_out(instance) == spelled_out(Instance(MEN, WOMEN))
    assert instance == Instance(MEN, WOMEN, capacities)


@pytest.mark.parametrize("text", [MARRIAGE, HOSPITALS], ids=["marriage", "hospitals"])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        pytest.param("\n", "\r\n", id="other line ends"),
        pytest.param("(2 1)", "(2  1)", id="two spaces"),
        pytest.param("(2 1)", "(2)", id="a one-sided entry"),
        pytest.param("(2 1)", "(2 1", id="an open bracket"),
        pytest.param("(2 1)", "(2 \N{SUPERSCRIPT ONE})", id="not ASCII"),
        pytest.param("0\n2\n2\n", "0\n2\n3\n", id="a wrong count"),
        pytest.param("0\n2\n2\n", "0\ntwo\n2\n", id="no count"),
    ],
)
def test_a_changed_file_is_refused_by_its_name(tmp_path, text, old, new):
    path = tmp_path / "changed.txt"
    path.write_bytes(text.replace(old, new).encode())
    with pytest.raises(InputError, match=r"changed\.txt is not as generate writes it"):
        read_generated(path)


def test_an_empty_file_is_refused(tmp_path):
    path = tmp_path / "empty.txt"
    path.touch()
    with pytest.raises(InputError, match="is not as generate writes it"):
        read_generated(path)
