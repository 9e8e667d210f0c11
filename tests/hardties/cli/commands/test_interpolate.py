from pathlib import Path

import pytest

from hardties.readers.reading import read_instance
from hardties.solving import interpolate
from tests.brute import stable_matchings

EXAMPLES = Path(__file__).parents[4] / "examples"
INSTANCE, SMALL, LARGE = (EXAMPLES / f"three-sizes{end}.txt" for end in ("", "-small", "-large"))


@pytest.mark.parametrize("ends", [(SMALL, LARGE), (LARGE, SMALL)])
@pytest.mark.parametrize("size", [2, 3, 4])
def test_every_size_in_either_order(run, ends, size):
    instance = read_instance(INSTANCE)
    pairs = run("interpolate", INSTANCE, *ends, "--size", size, "--json").json["matching"]
    assert len(pairs) == size
    assert frozenset(map(tuple, pairs)) in stable_matchings(instance.men, instance.women)
    text = run("interpolate", INSTANCE, *ends, "--size", size).out
    assert [line.split() for line in text.splitlines()] == pairs


def test_an_unstable_matching_is_refused_with_the_reason(run):
    result = run("interpolate", INSTANCE, SMALL, "-", "--size", 2, stdin="m1 w1\nm4 w3\n")
    assert (result.code, result.out) == (1, "")
    assert "the second matching: (m2, w2) is a blocking pair" in result.err


@pytest.mark.parametrize(
    ("ends", "message"), [((SMALL, LARGE), "not between 2 and 4"), ("--", "only one")]
)
def test_bad_input(run, ends, message):
    result = run("interpolate", INSTANCE, *ends, "--size", 5)
    assert result.code == 2 and message in result.err


def test_the_library_call_takes_dictionaries():
    instance = read_instance(INSTANCE)
    lists = {"men": dict(instance.men), "women": dict(instance.women)}
    assert len(interpolate(lists, {"m2": "w1", "m4": "w3"}, LARGE, size=3)) == 3
