"""One reader finds the pairs of people and of vertices. Only people get the looser spellings."""

import pytest

from hardties.readers.solutions.matchings import MatchingReader
from hardties.readers.solutions.pairs import PairReader
from hardties.readers.text.document import Document
from smti.errors import InputError
from smti.instance import Instance

PEOPLE = Instance({"a": [], "b": []}, {"x": [], "y": []})


def names(reader):
    return [(first, second) for _, first, second in reader.read()]


@pytest.mark.parametrize(
    "text",
    [
        "v,u\nx,a\n",
        "b y\n----------\na x\n----------\n==========\n",
        '{"status": "yes", "matching": [["a", "x"]]}',
    ],
)
def test_layouts_that_both_read(text):
    assert names(PairReader(Document(text))) == [("a", "x")]
    assert names(MatchingReader(Document(text), PEOPLE)) == [("a", "x")]


@pytest.mark.parametrize("text", ["a,x\nb,\n", '{"a": "x", "b": null}', '{"x": ["a"]}', "{a: x}"])
def test_spellings_that_are_only_for_people(text):
    assert names(MatchingReader(Document(text), PEOPLE)) == [("a", "x")]
    with pytest.raises(InputError):
        PairReader(Document(text)).read()
