import json
import shutil
import subprocess
import sys
import time
from collections import Counter
from itertools import permutations, product
from pathlib import Path

import networkx as nx
import pytest

import hardties
from reductions.min_smti import MinSmti
from smti.problems.graphs import enumeration as all_graphs
from smti.problems.lists import enumeration as all_instances

RANKS = "joint", "dense"
RELEASED_JOURNAL = """\
{"format": 1, "campaign": {"reductions": ["min-smti"], "pad": true, "sizes": [null, null, null], \
"k": null, "question": null, "seed": null, "samples": 12, "certify": false}}
{"input": "A_", "cases": 1, "yes": 1, "exhaustive": 1, "solutions": 10}
"""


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


def test_a_released_journal_still_opens(tmp_path):
    journal = tmp_path / "journal"
    journal.write_text(RELEASED_JOURNAL + '{"input": "B')
    report = hardties.run_campaign("min-smti", up_to=3, connected=True, journal=journal)
    assert "1 inputs taken from the journal" in report.covered
    # The released line lacks K = 0 and K = 2, which are done now and added to it.
    assert (report.cases, len(list(map(json.loads, journal.read_text().splitlines())))) == (12, 5)
    again = hardties.run_campaign("min-smti", up_to=3, connected=True, journal=journal)
    assert again.cases == 12 and "3 inputs taken from the journal" in again.covered


def test_a_journal_tells_problems_apart(tmp_path):
    lists = hardties.Instance({"a": ["x"]}, {"x": ["a"]})
    ranks = [hardties.StableMatchingProblem(lists, "regret", bound=1, rank=r) for r in RANKS]
    graphs = [nx.path_graph(labels) for labels in ([0, 1], [1, 0], ["0", "1"], "ab")]
    for name, inputs in ("swap-sides", ranks), ("balance", graphs):
        for given in inputs:
            report = hardties.run_campaign(name, [given], journal=tmp_path / name)
            assert report.status == "verified" and "journal" not in report.covered
        assert "journal" in hardties.run_campaign(name, inputs, journal=tmp_path / name).covered


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RELEASED_JOURNAL.replace("min-smti", "max-smti"), "it differs in: reductions"),
        (RELEASED_JOURNAL.replace('"format": 1', '"format": 2'), "has format 2"),
        (RELEASED_JOURNAL.replace('"yes": 1', '"yes": 0'), "line 2"),
        ("my notes", "line 1"),
        pytest.param(RELEASED_JOURNAL + "[" * 10**5 + "\n", "line 3", id="nested"),
        pytest.param('{"campaign": {"a":' + "[" * 10**5 + "\n", "line 1", id="nested header"),
    ],
)
def test_another_file_is_refused_and_left_alone(tmp_path, text, message):
    (journal := tmp_path / "journal").write_text(text)
    with pytest.raises(hardties.InputError, match=message):
        hardties.run_campaign("min-smti", up_to=3, journal=journal)
    assert journal.read_text() == text


def test_undecided_inputs_are_tried_again(tmp_path):
    options = {"up_to": 3, "journal": tmp_path / "journal"}
    assert hardties.run_campaign("min-smti", time_limit=0, **options).status == "undecided"
    assert hardties.run_campaign("min-smti", **options) == hardties.run_campaign(
        "min-smti", up_to=3
    )


def test_a_killed_campaign_resumes_without_loss_or_repeats(run):
    arguments = ["verify", "min-smti", "--up-to", "5", "--samples", "2", "--json"]

    def finished():
        return [
            line for path in Path().glob("*.journal") for line in path.read_text().split("\n")[1:-1]
        ]

    with subprocess.Popen([sys.executable, "-m", "hardties", *arguments]) as child:
        while child.poll() is None and len(finished()) < 10:
            time.sleep(0.005)
        child.kill()
    before = len(finished())
    resumed = run(*arguments).json
    whole = run(*arguments).json
    assert 10 <= before < 51
    assert (
        resumed.pop("covered") == f"{whole.pop('covered')}; {before} inputs taken from the journal"
    )
    assert resumed == whole


class Right(MinSmti):
    pass


class Wrong(MinSmti):
    def build(self, source, order):
        raise RuntimeError


def test_a_journal_belongs_to_one_class_and_one_folder_of_proofs(tmp_path):
    hardties.run_campaign(Right, up_to=2, journal=tmp_path / "a")
    with pytest.raises(hardties.InputError, match="it differs in: reductions"):
        hardties.run_campaign(Wrong, up_to=2, journal=tmp_path / "a")
    pytest.importorskip("dratify", reason="the extra `certify` is not installed")
    hardties.run_campaign(Right, up_to=2, journal=tmp_path / "b", certify=tmp_path / "one")
    with pytest.raises(hardties.InputError, match="it differs in: certify"):
        hardties.run_campaign(Right, up_to=2, journal=tmp_path / "b", certify=tmp_path / "two")


def test_the_report_names_the_one_question_asked():
    assert "only the question exact-maximal" in hardties.run_campaign("balance", up_to=2).covered
