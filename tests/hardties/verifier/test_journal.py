import json
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import pytest

import hardties
from reductions.egalitarian import Egalitarian
from reductions.min_smti import MinSmti

RANKS = "joint", "dense"
RELEASED_JOURNAL = """\
{"format": 1, "campaign": {"reductions": ["min-smti"], "pad": true, "sizes": [null, null, null], \
"k": null, "question": null, "seed": null, "samples": 12, "certify": false}}
{"input": "A_", "cases": 1, "yes": 1, "exhaustive": 1, "solutions": 10}
"""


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


TINY_INSTANCES = {"up_to": 1, "over": "instances"}


def test_a_journal_tells_the_sizes_of_a_built_in_object_apart(tmp_path):
    def campaign(reduction, journal, **route):
        return hardties.run_campaign(
            reduction, journal=tmp_path / journal, **TINY_INSTANCES, **route
        )

    campaign("egalitarian", "default")
    campaign(Egalitarian(copies=2, dummies=5), "larger")
    campaign("swap-sides", "via", via=["egalitarian"])
    assert "from the journal" in campaign(Egalitarian(), "default").covered
    assert "from the journal" in campaign(Egalitarian(copies=2, dummies=5), "larger").covered
    for reduction, journal, via in [
        (Egalitarian(copies=2, dummies=5), "default", []),
        (Egalitarian(copies=3, dummies=5), "larger", []),
        ("egalitarian", "larger", []),
        ("swap-sides", "via", [Egalitarian(copies=2)]),
    ]:
        with pytest.raises(hardties.InputError, match="it differs in: reductions"):
            campaign(reduction, journal, via=via)


def test_a_journal_tells_the_objects_of_a_class_from_a_file_apart(tmp_path):
    file = tmp_path / "own.py"
    file.write_text("from reductions.regret import Regret\nclass Own(Regret): name = 'own'\n")
    lists = hardties.Instance({"a": ["x"]}, {"x": ["a"]})
    larger = hardties.reduce(file, lists, copies=2).steps[-1].reduction
    hardties.run_campaign(file, journal=tmp_path / "journal", **TINY_INSTANCES)
    with pytest.raises(hardties.InputError, match="it differs in: reductions"):
        hardties.run_campaign(larger, journal=tmp_path / "journal", **TINY_INSTANCES)


@pytest.mark.parametrize("sizes", [{}, {"epsilon": 1.0}, {"copies": 2, "dummies": 5}])
def test_sizes_that_are_options_leave_the_name_in_the_journal_plain(tmp_path, sizes):
    journal = tmp_path / "journal"
    hardties.run_campaign("egalitarian", journal=journal, **TINY_INSTANCES, **sizes)
    campaign = json.loads(journal.read_text().splitlines()[0])["campaign"]
    assert campaign["reductions"] == ["egalitarian"]
    assert campaign["sizes"] == [sizes.get(name) for name in ("epsilon", "copies", "dummies")]
