import json

import pytest

from generators.families import expander
from generators.folders import rebuilding
from generators.folders.building import Builder, WrittenInstance
from generators.folders.manifest import read_manifest, sha256
from generators.folders.plan import plan
from generators.folders.rebuilding import rebuild
from generators.graphs import hole_parameters
from hardties.generating import generate
from oracles.solve import solve
from smti.instance import listed

ROUTES = ["tied-min", "tied-max", "bihole-to-max"]


def recipes(**request):
    return [recipe for batch in plan("expander", request) for _, recipe in batch.recipes()]


def edit(folder, **changes):
    document = json.loads((folder / "manifest.json").read_text())
    document["instances"][0] |= changes
    (folder / "manifest.json").write_text(json.dumps(document))


@pytest.mark.parametrize(("to", "men"), [("tied-min", 11), ("tied-max", 12), ("bihole-to-max", 20)])
def test_the_oracle_agrees_with_every_answer(to, men):
    for recipe in recipes(size=men, to=to, count=3):
        problem, answer, *_ = Builder().build(recipe, "test")
        found = solve(problem)
        assert str(answer) == str(found.value if problem.optimises else found.status == "yes")


@pytest.mark.parametrize("to", ROUTES)
def test_the_size_is_the_most_men(to):
    for men in 14, 50, 75, 171:
        (recipe,) = recipes(size=men, to=to)
        assert men - 3 <= recipe.estimate_size().men <= men


def test_every_small_size_can_be_generated():
    for men in range(expander.SMALLEST_SIDE, 20):
        for recipe in recipes(size=men, count=3):
            assert Builder().build(recipe, "test").problem.dimensions == recipe.estimate_size()


@pytest.mark.parametrize("to", ROUTES)
def test_only_the_members_of_lists_tell_a_yes_from_a_no(tmp_path, to):
    looks = set()
    for ask in "yes", "no":
        folder = tmp_path / ask
        for entry in generate("expander", folder, size=30, to=to, ask=ask, count=2):
            assert entry.answer is (ask == "yes")
            lists = entry.problem(folder).instance
            shape = tuple((person, *map(len, ties)) for _, person, ties in lists.people())
            looks.add((entry.goal, entry.bound, (folder / entry.file).stat().st_size, shape))
    assert len(looks) == 1


def test_neither_numbers_nor_places_in_ties_point_to_the_witness():
    single, places = [], []
    for recipe in recipes(size=20, ask="yes", count=20):
        problem, _, _, witness, _ = Builder().build(recipe, "test")
        men = problem.instance.men
        single.append(frozenset(men.keys() - dict(witness)))
        places += [list(listed(men[m])).index(w) / (recipe.degree - 1) for m, w in witness]
    assert len(set(single)) == 20
    assert 8.5 < sum(int(m) for some in single for m in some) / sum(map(len, single)) < 12.5
    assert 0.42 < sum(places) / len(places) < 0.58


@pytest.mark.parametrize(
    ("ask", "change"),
    [
        ("no", {"answer": True}),
        ("no", {"bound": 12}),
        ("no", {"basis": "oracle"}),
        ("yes", {"answer": False}),
        ("optimum", {"answer": 9}),
        ("optimum", {"answer": 12}),
    ],
)
def test_a_tampered_answer_fails_rebuild(tmp_path, ask, change):
    generate("expander", tmp_path, size=14, ask=ask)
    report = rebuild(tmp_path)
    assert (report.faults, report.certificates) == ((), ask != "yes")
    edit(tmp_path, **change)
    (fault,) = rebuild(tmp_path).faults
    assert f"the manifest has {next(iter(change))}" in fault


def test_a_tampered_instance_fails_rebuild_on_three_counts(tmp_path, monkeypatch):
    no, yes = tmp_path / "no", tmp_path / "yes"
    (entry,) = generate("expander", no, size=14, ask="no")
    generate("expander", yes, size=14, ask="yes")
    (yes / entry.file).replace(no / entry.file)
    assert "has changed" in rebuild(no).faults[0]

    edit(no, sha256=sha256(no / entry.file))
    assert "the manifest has sha256" in rebuild(no).faults[0]

    # Even if the generator vouched for it, the file itself would lack the certificate.
    vouched = WrittenInstance(read_manifest(no)[0], None)
    monkeypatch.setattr(rebuilding.Builder, "write", lambda *_: vouched)
    assert "certificate does not prove" in rebuild(no).faults[0]


def test_an_unproved_answer_is_never_written(tmp_path, monkeypatch):
    monkeypatch.setattr(expander.planted_holes, "reduce_four_cycles", lambda *_: None)
    monkeypatch.setattr(expander, "excludes_hole", lambda *_: True)
    with pytest.raises(RuntimeError, match="unproved"):
        generate("expander", tmp_path, size=30, ask="no")
    assert not any(tmp_path.iterdir())


def test_a_graph_too_large_for_cycle_removal_is_certified_as_drawn(tmp_path, monkeypatch):
    monkeypatch.setattr(hole_parameters, "LARGEST_SIDE_WITH_CYCLE_REMOVAL", 5)
    monkeypatch.delattr(expander.planted_holes, "reduce_four_cycles")
    for entry in generate("expander", tmp_path, size=12, count=3):
        problem = entry.problem(tmp_path)
        found = solve(problem)
        assert str(entry.answer) == str(found.value if problem.optimises else found.status == "yes")


def test_progress_moves_within_one_instance(tmp_path):
    for run in (
        lambda **progress: generate("expander", tmp_path, size=14, **progress),
        lambda **progress: rebuild(tmp_path, **progress),
    ):
        shares = []
        run(progress=lambda done, total, shares=shares: shares.append(done / total))
        assert shares == sorted(shares)
        assert len({share for share in shares if 0 < share < 1}) > 1
