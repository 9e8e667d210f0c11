import errno
import json
import os
import subprocess
import sys

import networkx as nx
import pytest

from generators.folders import building
from generators.folders.manifest import read_manifest, sha256
from generators.folders.rebuilding import rebuild
from hardties.generating import generate
from smti.errors import InputError, InputWarning

# The hash of the manifest, which holds those of the instances and witnesses.
GOLDEN = [
    ("lift", {"size": 12, "to": "min-smti"}, "2d28843eaf84deda"),
    ("cubic", {"size": 20, "seed": 7}, "c343fb3105726f63"),
    ("bounded-degree", {"size": 9, "degree": 4, "to": "min-short-ties"}, "6cba0cbafd18ef2a"),
    ("graph", {"graphs": ["petersen", "cycle5"], "to": "two-ties"}, "f46aa4bdd263868a"),
    ("stable-pair", {"size": 4, "via": ["max-smti"]}, "01c569a191052ce6"),
    ("stable-person", {"graphs": "triangle"}, "a1d27faaf5129930"),
    ("egalitarian", {"graphs": "triangle", "via": ["max-smti"]}, "9839161f511723c3"),
    ("regret", {"graphs": "edge"}, "b869b1e913639e8e"),
    ("random", {"size": 12, "incompleteness": 0.7}, "c624ac4010cd0580"),
    ("random", {"size": 12, "incompleteness": 0}, "3a11be5a21f6787f"),
    ("hard", {"size": 100}, "58b8c246c4f0d1b3"),
    ("expander", {"size": 20}, "932ba7debeead474"),
    ("expander", {"size": 24, "to": "tied-max"}, "1cacb90d5f066c66"),
    ("expander", {"size": 30, "to": "bihole-to-max"}, "ec3ac631bb345b35"),
    ("hospitals", {"size": 30}, "ab70bf47db3a9d0e"),
    ("hospitals", {"size": 30, "grades": 3}, "290ad21f8485c088"),
    ("cover-to-max", {"size": 10}, "e19a6d646ed55b6d"),
    ("max-short-lists", {"size": 3}, "3fbf852053fdfa41"),
    ("random", {"size": 12, "incompleteness": 0.9, "no_empty_lists": True}, "4771d98544457750"),
]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def edit(folder, **changes):
    document = json.loads((folder / "manifest.json").read_text())
    document["instances"][0] |= changes
    (folder / "manifest.json").write_text(json.dumps(document))


@pytest.fixture
def folder(tmp_path):
    generate("min-smti", tmp_path / "made", size=8, count=2, ask="optimum")
    return tmp_path / "made"


@pytest.mark.parametrize(("family", "options", "digest"), GOLDEN)
def test_the_bytes_never_change(tmp_path, family, options, digest):
    entries = generate(family, tmp_path, count=3, **options)
    assert sha256(tmp_path / "manifest.json")[:16] == digest
    assert [e.sha256 for e in read_manifest(tmp_path)] == [e.sha256 for e in entries]
    assert rebuild(tmp_path).faults == ()


def test_the_hash_seed_changes_nothing(tmp_path):
    sizes = {"stable-person": 4, "bihole-to-max": 30, "hospitals": 30, "max-short-lists": 3}
    parts = [{"name": family, "family": family, "size": size} for family, size in sizes.items()]
    (suite := tmp_path / "suite.json").write_text(json.dumps({"format": 1, "parts": parts}))
    code = "import sys; from hardties.generating import generate; generate(*sys.argv[1:])"
    for seed in "12":
        command = [sys.executable, "-c", code, suite, tmp_path / seed]
        subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


def test_file_names_hide_the_answers(tmp_path):
    answers = [e.answer for e in generate("min-smti", tmp_path, size=4, count=18)]
    assert sorted(map(str, answers)) == ["13"] * 6 + ["False"] * 6 + ["True"] * 6
    assert answers[:-3] != answers[3:]


def test_a_manifest_alone_rebuilds_a_users_graph(tmp_path):
    source, out = tmp_path / "mine.edges", tmp_path / "out"
    source.write_text("ann bo\nbo cy\ncy ann\ncy di\n")
    generate("graph", out, graphs=source, count=3)
    before = contents(out)
    for path in source, *out.glob("graph-*"):
        path.unlink()
    report = rebuild(out)
    assert (report.instances, report.witnesses, len(report.restored)) == (3, 2, 5)
    assert report.faults == ()
    assert contents(out) == before


@pytest.mark.parametrize("name", ["min-smti-001.txt", "min-smti-002.matching"])
def test_a_changed_file_is_reported_and_kept_unless_forced(folder, name):
    before = contents(folder)
    (folder / name).write_text("1 1\n")
    assert rebuild(folder).faults == (f"{name} has changed; --force restores it",)
    assert (folder / name).read_text() == "1 1\n"
    assert rebuild(folder, force=True).restored == (name,)
    assert contents(folder) == before


@pytest.mark.parametrize(
    "change", [{"answer": 25}, {"goal": "max"}, {"men": 3}, {"witness": None}, {"sha256": "0" * 64}]
)
def test_a_false_manifest_is_found_out(folder, change):
    edit(folder, **change)
    (fault,) = rebuild(folder).faults
    assert f"the manifest has {next(iter(change))}" in fault


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"file": "../x.txt"}, "inside the folder"),
        ({"witness": "/x"}, "inside the folder"),
        ({"file": "manifest.json"}, "is taken"),
        ({"answer": True}, "must be a number"),
        ({"bound": 3}, "must be true or false"),
        ({"goal": "pair"}, "takes a man and a woman"),
        ({"goal": "best"}, "unknown goal"),
        ({"men": "4"}, "men cannot be"),
        ({"recipe": None}, "cannot be rebuilt"),
        (
            {"recipe": {"family": "x", "source": "graph", "size": 2, "edges": [[0, 2]]}},
            "not an edge",
        ),
        ({"recipe": {"family": "x", "source": "lift", "size": 10**9}}, "--max-pairs"),
    ],
)
def test_a_bad_manifest_is_refused(folder, change, cause):
    edit(folder, **change)
    with pytest.raises(InputError, match=cause):
        rebuild(folder)


@pytest.mark.parametrize("text", ["", "[]", '{"format": 2, "instances": []}', '{"format": 1}'])
def test_a_foreign_manifest_is_refused(tmp_path, text):
    (tmp_path / "manifest.json").write_text(text)
    with pytest.raises(InputError, match=r"manifest\.json"):
        read_manifest(tmp_path)


def test_a_folder_is_replaced_only_when_asked_and_other_files_stay(folder):
    (folder / "notes.txt").write_text("mine")
    before = contents(folder)
    with pytest.raises(InputError, match="--force"):
        generate("lift", folder, size=4)
    assert contents(folder) == before
    generate("lift", folder, size=4, force=True)
    assert set(contents(folder)) == {
        "lift-001.txt",
        "lift-001.matching",
        "manifest.json",
        "notes.txt",
    }


def test_force_spares_a_file_that_no_manifest_lists(tmp_path):
    (tmp_path / "lift-001.txt").write_text("mine")
    with pytest.raises(InputError, match="in the way"):
        generate("lift", tmp_path, size=4, force=True)
    assert contents(tmp_path) == {"lift-001.txt": b"mine"}


@pytest.mark.parametrize("error", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")])
def test_a_broken_run_leaves_everything_as_it_was(folder, monkeypatch, error):
    def broken(*_):
        yield "0\n"
        raise error

    before = contents(folder)
    monkeypatch.setattr(building, "render_numbered", broken)
    for target in folder, folder / "new" / "deep":
        with pytest.raises(type(error)):
            generate("lift", target, size=4, force=True)
        assert contents(folder) == before


@pytest.mark.parametrize(
    ("family", "options", "cause"),
    [
        ("lift", {"size": 10**12}, "limit of 10,000,000 pairs; --max-pairs"),
        ("regret", {"size": 1000}, "--max-pairs"),
        ("egalitarian", {"size": 4, "epsilon": 0.01}, "--max-pairs"),
        ("hard", {"size": 10**30}, "--max-pairs"),
        ("random", {"size": 10**9, "incompleteness": 1}, "--max-pairs"),
        ("lift", {"size": 4, "count": 10**12}, "limit of 100,000"),
        ("cubic", {"size": 1000, "to": "min-smti"}, "--time-limit"),
        ("nice", {"size": 4}, "no family"),
        ("lift", {}, "needs a size"),
        ("lift", {"size": 3}, "size of 4 or more"),
        ("lift", {"size": "4"}, "size cannot be"),
        ("lift", {"size": 4, "count": 0}, "count"),
        ("lift", {"size": 4, "ties": 0.5}, "ties does not go with"),
        ("lift", {"size": 4, "to": "balance"}, "gives a graph"),
        ("lift", {"size": 4, "to": "nowhere"}, "no reduction"),
        ("lift", {"size": 4, "copies": 2}, "egalitarian and regret"),
        ("cubic", {"size": 10, "degree": 4}, "always 3"),
        ("regret", {"size": 4, "ask": "optimum"}, "use yes, no"),
        ("random", {"size": 4, "ties": 1.5}, "ties cannot be 1.5: expected float <= 1"),
        ("graph", {}, "--graph"),
        ("graph", {"graphs": nx.empty_graph(3)}, "no edge"),
        ("expander", {"size": 501}, "from 5 to 500 men"),
        ("expander", {"size": 20, "to": "max-smti"}, "goes to tied-min"),
        ("expander", {"size": 20, "degree": 19}, "no room"),
        ("expander", {"size": 20, "hole": 2, "ask": "no"}, "try --hole 7"),
        ("hospitals", {"size": 10**9}, "--max-pairs"),
        ("hospitals", {"size": 9, "hospitals": 3, "posts": 2}, "3 posts or more"),
        ("hospitals", {"size": 9, "ties": 0.5, "grades": 2}, "one or the other"),
        ("max-short-lists", {"graphs": "petersen"}, "not from a graph"),
        ("max-short-lists", {"formulas": nx.path_graph(2)}, "not a formula"),
        ("max-short-lists", {"size": 201}, "--time-limit"),
        ("ladder", {"seed": 1}, "leave out seed"),
        ("hard", {"size": 5}, "or more"),
        ("hard", {"size": 200, "to": "regret"}, "hard takes"),
    ],
)
def test_bad_requests_are_refused_before_any_building(
    tmp_path, monkeypatch, family, options, cause
):
    monkeypatch.delattr(building.Builder, "write")
    with pytest.raises(InputError, match=cause):
        generate(family, tmp_path / "out", **options)
    assert contents(tmp_path) == {}


def test_an_impossible_size_is_rounded_down_aloud(tmp_path):
    with pytest.warns(InputWarning, match="using 8"):
        (entry,) = generate("lift", tmp_path, size=11)
    assert entry.recipe["size"] == 8


def test_a_manifest_alone_rebuilds_a_users_formula(tmp_path):
    source, out = tmp_path / "mine.cnf", tmp_path / "out"
    source.write_text("p cnf 2 2\n1 -2 0\n2 0\n")
    (entry,) = generate("cover-to-max", out, formulas=source)
    before = contents(out)
    for path in source, *out.glob("cover-*"):
        path.unlink()
    assert (entry.answer, rebuild(out).faults) == (True, ())
    assert contents(out) == before


def test_a_suite_gives_the_files_of_its_requests(tmp_path, folder):
    part = {"name": "small", "family": "min-smti", "size": 8, "count": 2, "ask": "optimum"}
    suite = tmp_path / "suite.json"
    suite.write_text(json.dumps({"format": 1, "parts": [part]}))
    generate(suite, tmp_path / "out")
    assert contents(tmp_path / "out")["small-002.txt"] == contents(folder)["min-smti-002.txt"]
    suite.write_text(json.dumps({"format": 1, "parts": [part, part]}))
    with pytest.raises(InputError, match="part 2: the name small is taken"):
        generate(suite, tmp_path / "again")
