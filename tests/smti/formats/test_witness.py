"""The file of the matching that attains a generated instance's answer."""

import pytest

from smti.errors import InputError
from smti.formats.witness import read_witness, render_witness
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

# Man i and woman 11 - i list only each other. As text, 10 would be sorted before 2.
PROBLEM = StableMatchingProblem(
    Instance({i: [11 - i] for i in range(1, 11)}, {i: [11 - i] for i in range(1, 11)})
)


def read(tmp_path, text):
    path = tmp_path / "witness.txt"
    path.write_text(text)
    return read_witness(path, PROBLEM)


def test_each_pair_has_a_line_in_the_order_of_the_men():
    matching = frozenset({("10", "1"), ("2", "9"), ("1", "10")})
    assert list(render_witness(PROBLEM, matching)) == ["1 10\n", "2 9\n", "10 1\n"]


@pytest.mark.parametrize("size", [0, 1, 10])
def test_what_is_written_is_read_back(tmp_path, size):
    matching = frozenset((str(i), str(11 - i)) for i in range(1, size + 1))
    assert read(tmp_path, "".join(render_witness(PROBLEM, matching))) == matching


def test_pairs_that_are_no_solution_are_left_for_the_caller_to_judge(tmp_path):
    assert read(tmp_path, "1 1\n1 2\n") == {("1", "1"), ("1", "2")}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("11 1\n", "there is no man 11"),
        ("1 11\n", "there is no woman 11"),
        ("1\n", "is not a pair"),
        ("1 10 2\n", "is not a pair"),
    ],
)
def test_a_line_that_is_no_pair_of_people_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)
