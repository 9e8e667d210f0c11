import re
import shutil
import subprocess
from io import BytesIO
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from matplotlib.image import imread

from hardties import REDUCTIONS
from hardties.course.explanation import explain
from hardties.course.layout import graph_positions
from hardties.course.tables.construction import construction_of
from hardties.course.text.lesson_files import lesson_texts
from reductions.base.reduction import Construction, Reduction
from smti.errors import InputError
from smti.instance import Instance
from smti.problems.formulas.satisfiability import SatisfiabilityProblem
from smti.problems.lists.stable_matching import StableMatchingProblem
from tests.hardties.course import awkward

NAMES = [awkward.MARKUP, awkward.TEX, awkward.QUOTES, awkward.CONTROL]
AWKWARD = [
    ("stable-pair", awkward.INSTANCE),
    ("min-smti", nx.cycle_graph(NAMES), 3),
    ("swap-sides", StableMatchingProblem(awkward.INSTANCE, "person", man=awkward.MARKUP)),
]


def test_the_picture_in_the_readme_is_what_the_product_draws():
    picture = Path(__file__).parents[3] / "docs/images/max-smti.svg"
    assert picture.read_text(encoding="utf-8") == explain("max-smti").svg()


def test_the_lists_are_in_the_notation_of_the_paper():
    explanation = explain("max-smti")
    assert "  m3: y3 w2 w3 z1    w3: (m2 m3 m'2 m'3) x1\n" in explanation.text()
    assert r"$y_{1}$: ($m_{1}$ $m^{\prime}_{1}$)" in explanation.latex()
    assert "m2^1: w1^1 w2^1 w3^1 w1^0 ... w6^0" in explain("egalitarian").text()


@pytest.mark.parametrize("arguments", AWKWARD)
def test_names_stay_text(arguments):
    explanation = explain(*arguments)
    page, figure, table = explanation.html(), explanation.svg(), explanation.latex()
    assert "<img" not in page
    assert "&lt;/script&gt;&lt;img" in page
    root = ElementTree.fromstring(figure)
    assert awkward.TEX in " ".join(" ".join(root.itertext()).split())
    assert not any(element.tag.endswith(("img", "script")) for element in root.iter())
    table = table.replace(r"\penalty5000{}", "")
    assert r"a\_b\textasciicircum{}c\$ \& 9\% \#\textbackslash{}input\{x\}" in table
    for output in page, figure, table, explanation.text(), explanation._repr_html_():
        assert not re.search("[\x00\x1b]", output)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not on PATH")
def test_the_latex_compiles_and_stays_on_the_page(tmp_path):
    long = ["W" * 90 + str(i) for i in range(3)]
    wide = Instance(dict.fromkeys(long, long), {name: [long] for name in long})
    tall = Instance(*[{i: [i, (i + 1) % 46, (i - 1) % 46] for i in range(46)}] * 2)
    inputs = [
        *AWKWARD,
        ("swap-sides", wide),
        ("swap-sides", tall),
        *([name] for name in lesson_texts()),
    ]
    body = "".join(explain(*arguments).latex() for arguments in inputs)
    # A homework sheet repeats these passages.
    for text in lesson_texts().values():
        for passage in (
            text.terms,
            text.claim,
            construction_of(REDUCTIONS[text.name]) if text.name in REDUCTIONS else text.idea,
            text.forward_map,
            text.backward_map,
        ):
            body += f"\\paragraph{{Heading.}} {passage.latex()}\n\n"
    document = "\\documentclass{article}\\begin{document}\n" + body + "\\end{document}\n"
    (tmp_path / "notes.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-no-shell-escape", "-halt-on-error", "notes.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    log = done.stdout.decode(errors="replace")
    assert done.returncode == 0, log
    assert not re.findall("Overfull.*", log)


def test_a_pdf_and_a_png_hold_the_figure():
    explanation = explain(*AWKWARD[0])
    width, height = map(int, ElementTree.fromstring(explanation.svg()).get("viewBox").split()[2:])
    assert f"/MediaBox [ 0 0 {width} {height} ]".encode() in explanation.pdf()
    pixels = imread(BytesIO(explanation.png()))
    assert pixels.shape[:2] == pytest.approx((2 * height, 2 * width), abs=1)
    inked = pixels[..., :3].min(axis=2) < 0.5
    assert inked[:, :width].any() and inked[:, width:].any()
    assert not inked[:, -10:].any() and not inked[-10:].any()


@pytest.mark.parametrize(
    ("name", "data", "k", "answer"),
    [
        ("max-smti", nx.Graph(), 0, "yes"),
        ("two-ties", nx.empty_graph(2), 0, "yes"),
        ("max-smti", nx.path_graph(3), 9, "no"),
        ("regret", Instance({}, {}), None, "yes"),
        ("from-sat", SatisfiabilityProblem(0, []), None, "yes"),
        ("from-sat", SatisfiabilityProblem(1, [[]]), None, "no"),
        ("swap-sides", StableMatchingProblem(awkward.INSTANCE, "size", size=0), None, "no"),
        ("stable-person", {"men": {1: [1]}, "women": {1: [1]}}, None, "yes"),
    ],
)
def test_degenerate_inputs_render_in_every_format(name, data, k, answer):
    explanation = explain(name, data, k)
    assert explanation.answer == answer
    assert "Try it yourself" in explanation.html()
    assert "Target" in explanation.text() and "Target" in explanation.latex()
    assert ElementTree.fromstring(explanation.svg()).tag.endswith("svg")


def test_a_reduction_of_ones_own_needs_an_input_and_no_prose():
    class Same(Reduction):
        name, accepts, claim = "same", ("complete",), "Nothing <changes> for $5."

        def build(self, source, order):
            return Construction(source, frozenset, frozenset)

    with pytest.raises(InputError, match="same has no built-in example"):
        explain(Same())
    page = explain(Same(), awkward.INSTANCE).html()
    assert "Nothing &lt;changes&gt; for $5." in page
    assert "A solution, there and back" in page


@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(5),
        nx.petersen_graph(),
        nx.star_graph(7),
        nx.disjoint_union_all([nx.empty_graph(2), nx.path_graph(2), nx.cycle_graph(4)]),
    ],
)
def test_no_node_covers_another_or_a_foreign_line(graph):
    points, width, height = graph_positions.place_graph(len(graph), tuple(graph.edges), True)
    assert all(19 < z.real < width - 19 and 19 < z.imag < height - 19 for z in points.values())
    assert min(abs(a - b) for a, b in combinations(points.values(), 2)) > 50
    for edge in graph.edges:
        for end in edge:
            line = [points[edge] + i / 200 * (points[end] - points[edge]) for i in range(201)]
            others = (z for node, z in points.items() if node not in (edge, end))
            assert min(abs(z - on_line) for z in others for on_line in line) > 22
