from pathlib import Path


def test_generate_then_rebuild(run):
    made = run(
        "generate",
        "stable-pair",
        "--graph",
        "k4",
        "--via",
        "max-smti",
        "--no-pad",
        "--count",
        2,
        "-o",
        "out",
        "--json",
    )
    entries = {entry["answer"]: entry for entry in made.json["instances"]}
    assert (entries[True]["men"], entries[False]["men"], entries[False]["witness"]) == (
        14,
        15,
        None,
    )
    witness = Path("out", entries[True]["witness"])
    assert " ".join(entries[True]["pair"]) in witness.read_text().splitlines()

    witness.unlink()
    assert run("rebuild", "out", "--json").json == {
        "status": "intact",
        "instances": 2,
        "witnesses": 1,
        "certificates": 0,
        "restored": [witness.name],
        "faults": [],
    }
    witness.write_text("")
    result = run("rebuild", "out/manifest.json")
    assert result.code == 1
    assert f"{witness.name} has changed" in result.out


def test_a_refusal_names_the_size_and_the_option(run):
    result = run("generate", "min-smti", "--size", 100, "--max-pairs", 1000, "-o", "out")
    assert result.code == 2
    assert "400 men and 1,200 pairs" in result.err
    assert "--max-pairs" in result.err


def test_an_answer_that_is_not_found_in_time_writes_nothing(run):
    result = run("generate", "cubic", "--size", 100, "--time-limit", 0, "-o", "out")
    assert result.code == 3
    assert not Path("out").exists()
