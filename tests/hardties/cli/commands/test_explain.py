import re
from pathlib import Path

import pytest

from hardties.course.text.lesson_files import lesson_texts


def test_without_a_file_it_walks_through(run):
    result = run("explain", "min-smti")
    assert result.code == 0
    assert result.out.startswith("min-smti (Lemma 2.3)")
    assert all(
        heading in result.out for heading in ("Theorem.", "Forward.", "Back.", "Conclusion.")
    )


@pytest.mark.parametrize(
    ("file", "start"),
    [
        ("a.html", b"<!doctype"),
        ("a", b"<!doctype"),
        ("a.SVG", b"<svg"),
        ("a.tex", b"% hardties"),
        ("a.pdf", b"%PDF"),
        ("a.png", b"\x89PNG"),
    ],
)
def test_the_suffix_chooses_the_format(run, file, start):
    result = run("explain", "two-ties", "-o", file)
    assert (result.code, result.out) == (0, "")
    assert Path(file).read_bytes().startswith(start)


def test_json_and_the_route_options(run):
    words = "explain regret triangle -k 1 --via max-smti --no-pad --dummies 30 --seed 4 --json"
    fields = run(*words.split(), "--format", "latex").json
    assert (fields["route"], fields["answer"]) == (["max-smti", "regret"], "no")
    assert "38 men, 38 women" in fields["text"]
    assert run(*words.replace("seed 4", "seed 5").split(), "--format", "latex").json != fields
    assert "C = 1 and D = 81." in " ".join(run("explain", "regret", "--epsilon", "0.5").out.split())


def test_a_wrong_reduction_exits_with_1_in_every_format(run):
    words = "explain", Path(__file__).parents[4] / "examples/first_try.py", "triangle", "-k", 2
    result = run(*words)
    assert result.code == 1
    assert "all-tied is refuted" in result.out and "both questions" not in result.out
    result = run(*words, "-o", "figure.svg")
    assert result.code == 1 and "all-tied is refuted" in result.err
    assert "The reduction is wrong" in Path("figure.svg").read_text(encoding="utf-8")
    result = run(*words, "--json")
    assert (result.code, result.json["status"]) == (1, "refuted")
    assert result.json["counterexample"]["reduction"] == "all-tied"


def test_a_subdivided_graph_on_standard_input(run):
    result = run(
        "explain", "min-smti", "-", "-k", 1, "--subdivided", "--from", "edges", stdin="a b\nb c\n"
    )
    assert "Edges: e1=a-c\n" in result.out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "name a reduction"),
        ("nothing", "there is no reduction"),
        ("--all", "give -o FOLDER"),
        ("--all -o course --format svg", "HTML pages"),
        ("regret --all -o course", "give no NAME"),
        ("max-smti -o figure.jpg", "unknown ending"),
        ("max-smti --format png", "give -o FILE"),
        ("basics -o figure.svg", "has no figure"),
        ("factor-two triangle", "takes no input"),
        ("max-smti triangle", "needs a K"),
        ("regret -k 2", "takes no K"),
        ("max-smti --subdivided", "none is given"),
        ("max-smti --time-limit -1", "time limit"),
        ("egalitarian --epsilon 0.1 -o page.html", "more than the limit"),
        ("max-smti -o missing/page.html", "missing/page.html"),
        ("max-smti graph.g6 -k 2 -o graph.g6", "would be overwritten"),
    ],
)
def test_bad_input_names_its_cause_and_writes_nothing(run, words, cause):
    Path("graph.g6").write_text("Bw\n")
    result = run("explain", *words.split())
    assert result.code == 2
    assert cause in result.err
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"graph.g6": "Bw\n"}


def test_the_index_of_the_course_links_to_every_page(run):
    fields = run("explain", "--all", "-o", "a/course", "--json").json
    pages = {path.name for path in Path("a/course").iterdir()}
    assert pages == {Path(file).name for file in fields["files"]}
    assert pages > {f"{name}.html" for name in lesson_texts()}
    index = Path(fields["index"]).read_text(encoding="utf-8")
    assert set(re.findall(r'<a href="([^"]+)"', index)) == pages - {"index.html"}
    order = [Path(file).name for file in fields["files"][1:]]
    assert order[: len(lesson_texts())] == [f"{name}.html" for name in lesson_texts()]
    for i, page in enumerate(order):
        html = Path("a/course", page).read_text(encoding="utf-8")
        assert re.findall(r'href="([^"]+)" rel="prev"', html) == order[max(i - 1, 0) : i]
        assert re.findall(r'href="([^"]+)" rel="next"', html) == order[i + 1 : i + 2]
