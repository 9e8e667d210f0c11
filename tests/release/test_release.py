"""What the first and the second release offered still works, and what they wrote still opens.

The first release's ``release.json`` and ``files`` are in this folder, and the second's are in
``second``. Everything there that has a format of ours was written by that release, except the
suites and the answers to homework. None of it may be changed to make a test pass.
"""

import json
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import hardties
from oracles.certify import proof_checker
from tests.release import survey

FOLDERS = {"first": Path(__file__).parent, "second": Path(__file__).with_name("second")}

both_releases = pytest.mark.parametrize("release", FOLDERS)


@pytest.fixture
def release():
    """The release of a test that names none, since the first had nothing of the kind."""
    return "second"


@pytest.fixture
def frozen(release):
    return json.loads((FOLDERS[release] / "release.json").read_text())


@pytest.fixture
def files(release, tmp_path, monkeypatch):
    shutil.copytree(FOLDERS[release] / "files", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def names_today():
    return survey.names()


@pytest.fixture(scope="module")
def flags_today():
    return survey.flags()


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def breaks(released, today):
    """The released parameters that a call can no longer use as it did, and new required ones."""
    old, new = ([line.split(" ", 2) for line in lines or []] for lines in (released, today))
    now = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    for place, (name, kind, default) in enumerate(old):
        new_place, new_kind, new_default = now.pop(name, (None, None, None))
        if kind == "KEYWORD_ONLY":
            callable_so = new_kind in (kind, "POSITIONAL_OR_KEYWORD")
        else:
            callable_so = new_kind == kind and (place == new_place or kind == "VAR_KEYWORD")
        kept = new_default == default or (default == "some" and new_default != "required")
        if not (callable_so and (kept or default == "required")):
            yield name
    yield from (name for name, (_, _, default) in now.items() if default == "required")


@pytest.mark.parametrize(
    ("today", "broken"),
    [
        (["a POSITIONAL_OR_KEYWORD 0", "b KEYWORD_ONLY 1", "c KEYWORD_ONLY 2"], []),
        (["c POSITIONAL_OR_KEYWORD 0", "a POSITIONAL_OR_KEYWORD 0", "b KEYWORD_ONLY 1"], ["a"]),
        (["a KEYWORD_ONLY required", "b KEYWORD_ONLY 2"], ["a", "b"]),
        (["a POSITIONAL_OR_KEYWORD required", "c KEYWORD_ONLY required"], ["b", "c"]),
    ],
)
def test_only_additions_pass_for_the_same_signature(today, broken):
    assert list(breaks(["a POSITIONAL_OR_KEYWORD required", "b KEYWORD_ONLY 1"], today)) == broken


def assert_still_offered(released, today):
    assert [name for name in released if name not in today] == []
    broken = {
        name: list(breaks(parameters, today[name]))
        for name, parameters in released.items()
        if parameters is not None
    }
    assert {name: parameters for name, parameters in broken.items() if parameters} == {}


@both_releases
def test_public_names_members_and_signatures(frozen, names_today):
    assert_still_offered(frozen["names"], names_today)


def test_members_of_results(frozen, files):
    assert_still_offered(frozen["results"], survey.result_members())


@both_releases
def test_modules_of_reductions(frozen):
    for module, classes in frozen["reductions"].items():
        loaded = import_module(f"reductions.{module}")
        assert all(issubclass(getattr(loaded, name), hardties.Reduction) for name in classes)


def test_modules_of_reductions_offer_all_that_they_defined(frozen):
    lost = [
        f"reductions.{module}.{name}"
        for module, names in frozen["definitions"].items()
        for name in names
        if not hasattr(import_module(f"reductions.{module}"), name)
    ]
    assert lost == []


@both_releases
def test_commands_and_flags(frozen, flags_today):
    for command, released in frozen["flags"].items():
        lost = set(released) - set(flags_today[command])
        added = set(flags_today[command]) - set(released)
        assert {fact for fact in lost if not fact.startswith("required")} == set(), command
        assert {fact for fact in added if fact.startswith("required")} == set(), command


@both_releases
def test_json_fields(frozen, files):
    lost = {line: set(was) - survey.json_fields(line) for line, was in frozen["fields"].items()}
    assert {line: fields for line, fields in lost.items() if fields} == {}


@both_releases
def test_reduce_and_convert_write_the_same_bytes(frozen, files):
    assert [line for line, was in frozen["digests"].items() if survey.digest(line) != was] == []


@pytest.mark.parametrize(
    ("release", "instances", "witnesses"),
    [("first", 14, 9), ("second", 20, 12)],
)
def test_a_folder_is_rebuilt_from_its_manifest_to_the_same_bytes(files, instances, witnesses):
    Path("bare").mkdir()
    shutil.copy("folder/manifest.json", "bare")
    report = hardties.rebuild("bare")
    assert (report.instances, report.witnesses, report.faults) == (instances, witnesses, ())
    assert contents("bare") == contents("folder")


@both_releases
def test_a_suite_gives_the_same_files_and_answers(files):
    hardties.generate("suite.json", "again")
    old, new = contents("folder"), contents("again")
    was, now = (json.loads(files.pop("manifest.json"))["instances"] for files in (old, new))
    assert new == old
    for old_entry, new_entry in zip(was, now, strict=True):
        assert {field: new_entry[field] for field in old_entry} == old_entry


def test_the_ladder_keeps_its_files_and_answers(frozen, tmp_path):
    assert survey.ladder(tmp_path) == frozen["ladder"]


@pytest.mark.parametrize(
    ("release", "journal", "reduction", "scope", "inputs"),
    [
        ("first", "graphs.journal", "min-smti", {"up_to": 3}, 6),
        ("first", "instances.journal", "swap-sides", {"up_to": 1, "over": "instances"}, 2),
        ("first", "own.journal", "own.py", {"up_to": 2}, 2),
        ("second", "every-k.journal", "cover-to-max", {"up_to": 3, "seed": 5}, 6),
        ("second", "bipartite.journal", "tied-min", {"up_to": 3}, 12),
        ("second", "formulas.journal", "sat-to-independent-set", {"up_to": 1}, 4),
        ("second", "two-two.journal", "max-short-lists", {"up_to": 1}, 4),
        ("second", "own-graphs.journal", "clique.py", {"up_to": 2}, 2),
        ("second", "records.journal", "sums.py", {"up_to": 2}, 40),
    ],
)
def test_a_journal_resumes(release, files, journal, reduction, scope, inputs):
    report = hardties.run_campaign(reduction, journal=journal, workers=1, **scope)
    assert report.status == "verified"
    assert f"{inputs} inputs taken from the journal" in report.covered
    was = (FOLDERS[release] / "files" / journal).read_bytes()
    now = Path(journal).read_bytes()
    # The first release left out two values of K, which resuming has to add.
    assert now.startswith(was) if release == "first" else now == was


@both_releases
def test_a_certificate_still_checks_and_its_record_keeps_its_fields(files):
    (path,) = Path("certificate").glob("*.json")
    record = json.loads(path.read_text())
    assert proof_checker()(path.with_suffix(".cnf"), path.with_suffix(".drat"))
    verdict = hardties.check("instance.json", record["solution"])
    assert (verdict.stable, verdict.size) == (True, record["value"])
    kept = hardties.solve("instance.json", "max", certify="again").certificate
    today = json.loads(kept.cnf.with_suffix(".json").read_text())
    assert today.keys() >= record.keys()
    # Another optimum is as good.
    assert all(today[field] == record[field] for field in record.keys() - {"solution"})


@pytest.mark.parametrize(
    ("release", "name", "format"),
    [
        ("first", "instance.json", "json"),
        ("first", "hospitals.json", "json"),
        ("second", "instance.json", "json"),
        ("second", "hospitals.json", "json"),
        ("second", "bipartite.json", "json"),
        ("second", "partial-orders.json", "json"),
        ("second", "every-value.txt", "record"),
    ],
)
def test_an_input_file_opens_whole(files, name, format):
    assert hardties.convert(hardties.read(name), format).encode() == Path(name).read_bytes()


def test_partial_orders_keep_their_stable_matchings(frozen, files):
    for name, matchings in frozen["matchings"].items():
        assert survey.stable_matchings(name) == matchings


def test_a_saved_counterexample_replays(frozen, files):
    for name, was in frozen["counterexamples"].items():
        command = Path(name).read_text().splitlines()[0].removeprefix("# hardties ")
        result = survey.run(f"{command} --workers 1 --json")
        assert result.exit_code == 1
        found = json.loads(result.stdout)["counterexample"]
        assert {field: found[field] for field in was} == was


@pytest.mark.parametrize("task", ["build", "forward", "backward", "find-the-flaw"])
@pytest.mark.parametrize("sort", ["lists", "graphs", "bipartite", "formulas", "two-two", "records"])
def test_answers_to_homework_keep_their_marks(sort, task):
    folder = FOLDERS["second"] / "homework" / f"{sort}-{task}"
    marks = hardties.mark(folder, folder / "answers").marks
    # Each student is named after the verdict that the release gave, as in "right 2".
    assert [mark.verdict for mark in marks] == [mark.student.split()[0] for mark in marks]
    assert {mark.verdict for mark in marks} == {"right", "wrong", "unreadable"}
