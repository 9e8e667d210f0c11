import shutil
from collections import Counter
from itertools import permutations, product
from pathlib import Path

import networkx as nx
import pytest

import hardties
from smti.problems.graphs import enumeration as all_graphs
from smti.problems.lists import enumeration as all_instances


@pytest.mark.skipif(
    not (shutil.which("geng") or shutil.which("nauty-geng")), reason="needs nauty's geng"
)
def test_the_counts_of_graphs_are_the_known_ones():
    sizes = Counter(map(len, all_graphs.graphs(8, connected=True, max_degree=3)))
    assert list(sizes.values()) == [1, 2, 6, 10, 29, 64, 194]
    assert sum(1 for _ in all_graphs.graphs(8, connected=True, max_degree=1)) == 1


def test_a_missing_geng_is_named_before_any_work(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(hardties.InputError, match="geng"):
        hardties.run_campaign("max-smti", up_to=8)


def test_instances_come_once_for_each_renaming():
    def rankings(people):
        return [[]] if not people else [[people]] + [[[a], [b]] for a, b in permutations(people, 2)]

    def shape(men, women):
        def spelled(lists, people, others):
            return [[sorted(map(others.index, tie)) for tie in lists[p]] for p in people]

        orders = product(permutations(men), permutations(women))
        return repr(min((spelled(men, m, w), spelled(women, w, m)) for m, w in orders))

    expected = set()
    for men, women in product(["a", "ab"], ["x", "xy"]):
        for kept in product([False, True], repeat=len(men) * len(women)):
            pairs = [pair for pair, keep in zip(product(men, women), kept, strict=True) if keep]
            his = [rankings([w for m, w in pairs if m == man]) for man in men]
            hers = [rankings([m for m, w in pairs if w == woman]) for woman in women]
            for a, b in product(product(*his), product(*hers)):
                expected.add(
                    shape(dict(zip(men, a, strict=True)), dict(zip(women, b, strict=True)))
                )
    found = [shape(instance.men, instance.women) for instance in all_instances.instances(2)]
    assert sorted(found) == sorted(expected)


def test_a_campaign_says_what_it_covered(run):
    result = run("verify", "stable-pair", "--up-to", 2, "--json")
    assert result.json["status"] == "verified"
    assert result.json["skipped"] == 8  # One person with two: no pair, one, two strict, two tied.
    assert "instances with 1 to 2 people a side" in result.json["covered"]
    assert not list(Path().iterdir())


def test_a_stream_of_graphs(run):
    stream = "".join(nx.to_graph6_bytes(g, header=False).decode() for g in nx.graph_atlas_g()[2:30])
    result = run(
        "verify", "max-short-ties", "-", "--up-to", 3, "--connected", "--json", stdin=stream
    )
    assert (result.json["cases"], result.json["yes"]) == (12, 4)
    assert result.json["covered"].startswith("all 3 given connected graphs with at most 3 vertices")


def test_the_report_names_the_one_question_asked():
    assert "only the question exact-maximal" in hardties.run_campaign("balance", up_to=2).covered
