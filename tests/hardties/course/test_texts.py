"""The written lessons are whole, and their illustrations show what the words say."""

import re
from itertools import combinations

import networkx as nx
import pytest

from hardties import REDUCTIONS, break_ties, explain, reduce
from hardties.course.content.illustrations import illustrations
from hardties.course.tables.construction import construction_of
from hardties.course.text.lesson_files import lesson_texts
from hardties.course.text.passages import Passage
from hardties.course.text.phrases import typeset
from hardties.verifier.theorems import THEOREMS


def shown(name):
    return [
        one for section in lesson_texts()[name].sections for one in illustrations(section, name)
    ]


@pytest.mark.parametrize("text", lesson_texts().values(), ids=list(lesson_texts()))
def test_a_lesson_is_whole_and_builds_only_on_earlier_ones(text):
    assert all(lesson_texts()[name].number < text.number for name in text.assumes)
    if text.name in REDUCTIONS:
        keys = (
            "claim idea construction forward_map forward backward_map backward size np conclusion"
        )
        assert [key for key in keys.split() if not getattr(text, key)] == []
        assert "<table" in construction_of(REDUCTIONS[text.name]).__html__()
    passages = [p for p in vars(text).values() if isinstance(p, Passage)]
    html = "".join(p.__html__() for p in [*passages, *(section.text for section in text.sections)])
    assert not re.findall(r".{0,20}[$_^`@\\].{0,20}", re.sub("<code>.*?</code>", "", html))


def test_every_reduction_and_theorem_has_a_lesson():
    assert lesson_texts().keys() >= {*REDUCTIONS, *THEOREMS}


def test_mathematics_in_each_format():
    phrase = typeset(r"$\{m'_i w_{|W|}^{1-ε}\} ≤ min(a, b)$ isn't <b>")
    assert phrase.latex() == (
        r"$\{m'_i\ \allowbreak w_{|W|}^{1-\varepsilon }\} \le \min{}(a, b)$ isn"
        "\u2019t \\textless{}b\\textgreater{}"
    )
    assert re.sub("</?(i|span)[^>]*>", "", phrase.__html__()) == (
        "{m\u2032<sub>i</sub> w<sup>1\u2212ε</sup><sub>|W|</sub>} ≤ min(a, b) isn\u2019t &lt;b&gt;"
    )


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("basics", [None, 2, 1, 2]),
        ("factor-two", [2, 1]),
        ("one-list", [2, 1]),
        ("tie-breaking", [2, 2]),
        ("interpolation", [2, 3, 4]),
        ("partial-orders", [3, 3]),
    ],
)
def test_the_figures_are_stable_and_of_the_sizes_in_the_text(name, sizes):
    found = [re.findall(r"stable matching of size (\d)", str(one.caption)) for one in shown(name)]
    assert [int(size[0]) if size else None for size in found] == sizes


def test_the_ties_are_broken_as_the_library_breaks_them():
    tied, broken = shown("tie-breaking")
    strict = break_ties(tied.board.view.problem.instance, tied.highlights.chosen)
    assert strict == broken.board.view.problem.instance


def test_the_linear_extension_is_the_one_that_the_library_takes():
    partial, strict = shown("partial-orders")
    extension = partial.board.view.problem.orders.extension(partial.highlights.chosen)
    assert extension == strict.board.view.problem.instance
    assert "m1: w1 > w2 ; w3" in explain("partial-orders").text()


def test_a_lesson_is_cited_by_its_number():
    number = lesson_texts()["tie-breaking"].number
    assert f"By lesson {number}, the ties" in explain("interpolation").text()


def test_each_gadget_of_from_sat_shades_a_packing_as_large_as_is_asked():
    gadgets = [section.gadget for section in lesson_texts()["from-sat"].sections if section.gadget]
    assert len(gadgets) == 4
    for gadget in gadgets:
        target, shaded = reduce("from-sat", gadget.data).target, gadget.shaded.split()
        assert len(shaded) == len(target.graph) - target.k
        assert all(
            nx.shortest_path_length(target.graph, *two) > 2 for two in combinations(shaded, 2)
        )
