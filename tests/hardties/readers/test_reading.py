"""Every format under the same treatment: as editors save it, and damaged."""

import codecs
import cProfile
import gzip
import unicodedata
import warnings

import networkx as nx
import pytest

from hardties.readers.catalogue import READERS, WRITERS, render
from hardties.readers.reading import parse, read, read_instance
from hardties.readers.solutions.solution_files import parse_solution
from smti.errors import InputError, InputWarning
from smti.instance import Instance
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.graphs.maximal_matching import MaximalMatchingProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from smti.support.chance import Chance

INSTANCE = Instance(
    {"José": ["Zoë", "Åsa"], "Bo": [["Zoë", "Åsa"]], "Al": ["Åsa"]},
    {"Zoë": [["Bo", "José"]], "Åsa": ["Al", "José", "Bo"]},
)
GRAPH = nx.Graph([("Köln", "Oslo"), ("Oslo", "Genève"), ("Genève", "Köln"), ("Oslo", "Bern")])
FORMULA = SatisfiabilityProblem(3, [[1, -2], [2, 3, -1]])
SAMPLES = {
    f"{kind[2:].strip()}-{format}": "".join(render(data, format))
    for kind, data in zip(WRITERS, (INSTANCE, GRAPH, FORMULA), strict=False)
    for format in WRITERS[kind]
} | {
    "typed-lists": "José: Zoë Åsa\nBo: (Zoë Åsa)\n\nZoë: (Bo José)\nÅsa: José Bo\n",
    "typed-edges": "Köln Oslo\nOslo Genève\nGenève Köln\n",
    "typed-csv": "source,target\nKöln,Oslo\nOslo,Genève\n",
    "typed-gml": 'graph [\nnode [ id 0 label "Köln" ]\nnode [ id 1 label "Åre" ]\n]\n',
}
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf16-unmarked": lambda text: text.encode("utf-16-le"),
    "utf32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank-lines": lambda text: ("\n\n" + text.replace("\n", "\n\n")).encode(),
    "spaces": lambda text: (" " + text.replace("\n", " \t\n  ")).encode(),
    "no-last-line-end": lambda text: text.rstrip().encode(),
    "title": lambda text: f"Données du cours, week 3\n{text}".encode(),
    "title-with-colon": lambda text: f"Exercise 2: a small case\n\n{text}".encode(),
    "fenced": lambda text: f"```text\n{text}```\n".encode(),
    "comment": lambda text: f"# saved today\n{text}".encode(),
}


def spelled(data):
    return "".join(render(data, "cnf" if isinstance(data, SatisfiabilityProblem) else "json"))


@pytest.mark.filterwarnings("ignore::smti.errors.InputWarning")
@pytest.mark.parametrize("sample", SAMPLES)
def test_the_way_a_file_was_saved_does_not_matter(sample, tmp_path):
    text, path = SAMPLES[sample], tmp_path / "file"
    for way, save in SAVED.items():
        path.write_bytes(save(text))
        assert spelled(read(path)) == spelled(parse(text)), way


def test_a_guessed_code_page_is_reported(tmp_path):
    (path := tmp_path / "old.txt").write_bytes("a b\nb é\n".encode("cp1252"))
    with pytest.warns(InputWarning, match=r"old\.txt, line 2: not UTF-8"):
        assert list(read(path)) == ["a", "b", "é"]


def test_one_line_in_a_code_page_leaves_the_others_alone(tmp_path):
    (path := tmp_path / "mixed.txt").write_bytes("a é\n".encode() + "é b\n".encode("cp1252"))
    with pytest.warns(InputWarning, match="line 2: not UTF-8"):
        assert list(read(path)) == ["a", "é", "b"]


def test_a_declared_encoding_is_followed(tmp_path):
    text = "".join(render(nx.empty_graph(["X"]), "graphml")).replace('"X"', '"Łódź"')
    path = tmp_path / "graph.xml"
    path.write_bytes(f'<?xml version="1.0" encoding="ISO-8859-2"?>\n{text}'.encode("iso-8859-2"))
    assert list(read(path)) == ["Łódź"]


@pytest.mark.parametrize(
    ("raw", "message"),
    [
        (gzip.compress(gzip.compress(b"Bw\n")), "unpack it"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary data"),
        ("m1: w1\n".encode("utf-16")[:-1], "UTF-16 text is damaged or cut off"),
        (b"a b\nb c\n", "expected preference lists, found a graph"),
        (b"m1: w1\nw1: (m1\n", "line 2: unbalanced"),
    ],
    ids=range(5),
)
def test_errors_name_the_file(raw, message, tmp_path):
    (path := tmp_path / "bad.txt").write_bytes(raw)
    with pytest.raises(InputError, match=rf"bad\.txt.*{message}"):
        read_instance(path)


def test_an_unknown_format_lists_the_known():
    with pytest.raises(InputError, match=r"unknown input format 'xls': use .*numbered, .*marriage"):
        parse("a b", "xls")


SPLINTERS = [
    *"()[]{}:,;\"'\\#%.-~<>&=\n\t 0129apcev\x00é",
    "9" * 5000,
    "..",
    "men\n",
    "null",
    "1e9",
]


def damaged(text, chance):
    for _ in range(1 + chance.below(3)):
        at, other = chance.below(len(text) + 1), chance.below(len(text) + 1)
        splinter = SPLINTERS[chance.below(len(SPLINTERS))]
        text = [
            text[:at],
            text[:at] + text[at + 1 + chance.below(4) :],
            text[:at] + splinter + text[at:],
            text[:at] + splinter + text[at + 1 :],
            text[:at] + text[other : other + 12] + text[at:],
        ][chance.below(5)]
    return text


@pytest.mark.filterwarnings("ignore::smti.errors.InputWarning")
@pytest.mark.parametrize("sample", SAMPLES)
def test_damaged_files_are_refused_or_read_as_something_sound(sample, rounds=200):
    chance, refused = Chance("fuzz", sample), 0
    formats = [None] * len(READERS) * 2 + [name for name in READERS if name != "record"]
    for _ in range(rounds):
        try:
            data = parse(damaged(SAMPLES[sample], chance), formats[chance.below(len(formats))])
        except InputError as error:
            assert "\n" not in str(error)
            refused += 1
        else:
            assert spelled(parse(spelled(data))) == spelled(data)
    assert 0 < refused < rounds


@pytest.mark.filterwarnings("ignore::smti.errors.InputWarning")
@pytest.mark.parametrize(
    ("problem", "text"),
    [
        (StableMatchingProblem(INSTANCE), "# status: yes\nJosé Zoë\nAl,Åsa\n"),
        (StableMatchingProblem(INSTANCE), '{"status": "yes", "matching": [[1, 1], [3, 2]]}'),
        (MaximalMatchingProblem(GRAPH, 2, exact=True), "Köln Oslo\nOslo Bern\n"),
        (FORMULA, "c note\ns SATISFIABLE\nv 1 -2\nv 3 0\n"),
        (FORMULA, '{"matching": [1, -2, 3]}'),
    ],
)
def test_damaged_solutions_are_refused_or_in_standard_form(problem, text, rounds=300):
    chance, refused = Chance("fuzz", text), 0
    for _ in range(rounds):
        try:
            solution = parse_solution(damaged(text, chance), problem)
        except InputError:
            refused += 1
        else:
            assert problem.read(solution) == solution
    assert 0 < refused < rounds


@pytest.mark.parametrize("sample", [s for s in SAMPLES if s.startswith(("instance", "formula"))])
def test_no_cut_off_file_is_read_in_silence(sample, recwarn):
    warnings.simplefilter("always")
    text = SAMPLES[sample].rstrip()
    for end in range(len(text)):
        recwarn.clear()
        try:
            data = parse(text[:end], sample.partition("-")[2].replace("csv", "ranks"))
        except InputError:
            continue
        # Facts have no counts, so the declarations alone are an instance.
        assert recwarn or not data.size.pairs, text[:end]


def ring_instance(n):
    men = {f"m{i}": [f"w{i}", f"w{(i + 1) % n}"] for i in range(n)}
    return Instance(men, {f"w{i}": [[f"m{i}", f"m{(i - 1) % n}"]] for i in range(n)})


@pytest.mark.parametrize(
    ("build", "format"),
    [(ring_instance, format) for format in WRITERS["an instance"]]
    + [(nx.cycle_graph, format) for format in WRITERS["a graph"] if format != "graph6"],
)
def test_calls_grow_in_step_with_the_file(build, format):
    def calls(n):
        text, profile = "".join(render(build(n), format)), cProfile.Profile()
        profile.runcall(parse, text)
        return sum(entry.callcount for entry in profile.getstats())

    calls(5)  # imports and caches
    assert calls(240) < 5 * calls(60)
