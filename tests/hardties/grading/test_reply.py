import pytest

from hardties.grading.reply import Reply, parse_reply
from smti.errors import InputError
from smti.instance import Instance
from smti.problems.lists.stable_matching import StableMatchingProblem

PROBLEM = StableMatchingProblem(Instance({1: [1], 2: [1, 2]}, {1: [(1, 2)], 2: [2]}), "max")
LARGE = frozenset({("1", "1"), ("2", "2")})


@pytest.mark.parametrize(
    ("output", "reply"),
    [
        (b"", Reply()),
        (b"1 1\n2 2", Reply(matching=LARGE)),
        (b"# status: no\n", Reply("no")),
        (b"# status: optimal\n# value: 2\n", Reply("optimal", 2)),
        (b"# status: optimal\n# value: 2\n1 1\n2 2\n", Reply("optimal", 2, LARGE)),
        (
            b"\xef\xbb\xbf#Status: YES\r\n\r\n1\t1\r\n # caf\xe9\r\n2 2\r\n",
            Reply("yes", None, LARGE),
        ),
        (b"# value: 1\n# value: 2.0\n1 1\n2 2\n# status: optimal", Reply("optimal", 2, LARGE)),
        (b'{"status": "no", "value": null, "matching": null}', Reply("no")),
        (b'# log\n{"value": 2, "matching": [["1", "1"], [2, 2]]}', Reply(None, 2, LARGE)),
        (b'{"status": "No", "value": 0, "matching": []}', Reply("no")),
        (b'{"status": "UNKNOWN", "value": Infinity, "matching": {}}', Reply("unknown")),
        (b'{"status": "no", "value": -1, "matching": {"1": null, "2": null}}', Reply("no")),
        (b"# status: no\n# value: -\n[]\n", Reply("no")),
        (b"# status: unknown\nman,woman\n", Reply("unknown")),
        (b"# status: no\nNone\n", Reply("no")),
        (b'{"status": "yes", "matching": []}', Reply("yes", None, frozenset())),
        (b'{"matching": [[1, null], [2, 1]]}', Reply(matching=frozenset({("2", "1")}))),
        (b"# value: 1.9999999e+00\n1 1\n2 2", Reply(None, 2, LARGE)),
    ],
)
def test_accepted_output(output, reply):
    assert parse_reply(output, PROBLEM) == reply


@pytest.mark.parametrize(
    ("output", "message"),
    [
        (b"# status: maybe", "not one of optimal"),
        (b"# value: 1.5", "not a whole number"),
        (b"# value: nan", "not a whole number"),
        (b"# value: 1e999", "not a whole number"),
        (b"# log\n1 1\n2\n", "line 3"),
        (b"1 1\n7 2\n", "7"),
        (b"solving now\n", "line 1"),
        (b"\xff\x00\x01", "line 1"),
        (b'{"status": "no"} {}', "not one JSON object"),
        (b'{"status": ["no"]}', "not one of optimal"),
        (b'{"value": true}', "not a whole number"),
        (b'{"matching": [1, 1]}', "not a pair"),
        (b'{"matching": 3}', "collection of pairs"),
        pytest.param(b"1 1\n" * 6000, "far more than a matching", id="loop"),
        pytest.param(b'{"matching": ' + b"[" * 100_000, "not one JSON object", id="deep"),
    ],
)
def test_refused_output(output, message):
    with pytest.raises(InputError, match=message):
        parse_reply(output, PROBLEM)


def test_no_lines_are_the_empty_matching_where_that_is_stable():
    problem = StableMatchingProblem(Instance({1: []}, {1: []}), "max")
    assert parse_reply(b"# status: optimal", problem).matching == frozenset()
    assert parse_reply(b"", problem).matching is None
