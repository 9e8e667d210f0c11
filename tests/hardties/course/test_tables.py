"""The table of a construction says what its definition does."""

import re
from collections import Counter
from copy import copy
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random

import pytest

import hardties
from hardties import REDUCTIONS, explain
from hardties.course.tables.construction import construction_of, table_of
from hardties.course.tables.list_table import unswapped
from hardties.course.tables.paths import steps_of, yielded
from hardties.course.tables.vocabulary import GLOSSARY
from hardties.course.text.lesson_files import TABLE_MARK, lesson_texts
from hardties.definitions import DefinedReduction
from hardties.loading import as_route
from reductions.base.reduction import accepted_kinds
from reductions.definitions.defined import traced
from reductions.tied_min import TiedMin
from smti.logic.formulas import negated
from smti.logic.syntax import (
    NOTHING,
    AnyOrder,
    Block,
    CopiedTies,
    If,
    Label,
    Member,
    Operation,
    Row,
    Steps,
    Tie,
    Yield,
    children,
    shape_of,
    walk,
)

DEFINED = [name for name, each in REDUCTIONS.items() if isinstance(each, DefinedReduction)]
EXAMPLE = (Path(__file__).parents[3] / "examples" / "last_resort.py").read_text()
OTHER_SLIPS_OF_A_STEP = 5
LISTS = "m1: w1 w2\nm2: w1\n\nw1: (m1 m2)\nw2: m1\n"


def cases_of(name):
    return traced(REDUCTIONS[name], accepted_kinds(REDUCTIONS[name])[0]).cases


def flat(passage):
    """The words of the HTML, with a bar after each cell and an underscore before a subscript."""
    html = passage if isinstance(passage, str) else passage.__html__()
    html = re.sub("</t[dh]>", " | ", html).replace("<sub>", "_").replace("<sup>", "^")
    words = " ".join(re.sub("<[^>]*>", "", html).split())
    return words.replace("&lt;", "<").replace("\N{MINUS SIGN}", "-").replace("\N{PRIME}", "'")


def edits(node, change):
    """Each tree in which ``change`` has changed one block or item."""
    yield from change(node)
    parts = children(node)
    if isinstance(node, Row) and isinstance(node.owner, tuple):
        # The entry of an edge only tells a page where to show it.
        parts = parts[:2]
    for i, part in enumerate(parts):
        if isinstance(part, Block | Member | Label | tuple):
            for edit in edits(part, change):
                edited = (*children(node)[:i], edit, *children(node)[i + 1 :])
                yield edited if isinstance(node, tuple) else type(node)(*edited)


def swapped_entries(node):
    if isinstance(node, Steps) and not any(isinstance(each, Row) for each in walk(node)):
        steps = node.blocks
        for i in range(1, len(steps)):
            yield Steps((*steps[: i - 1], steps[i], steps[i - 1], *steps[i + 1 :]))


def other_slips(families, node):
    match node:
        case Yield() | Row():
            yield NOTHING
        case If(condition, then, otherwise):
            yield If(negated(condition), then, otherwise)
        case Tie(body):
            yield from (body, AnyOrder(body))
        case AnyOrder(body):
            yield from (body, Tie(body))
        case CopiedTies(_, body):
            yield body
        case Member(family, index) if family in families:
            alike = (f for f in families if f is not family and families[f] == families[family])
            yield from (Member(other, index) for other in alike)
        case Label(number):
            yield Label(number + 1)


def table_with(case, rows, k):
    question = case.definition.question
    question = replace(question, contents=replace(question.contents, k=k))
    changed = copy(case)
    changed.rows, changed.definition = rows, replace(case.definition, question=question)
    return table_of([changed]).__html__()


@pytest.mark.parametrize("name", [name for name in DEFINED if name != "swap-sides"])
def test_a_slip_in_a_definition_changes_its_table(name):
    """Every two neighbours of a list are exchanged. The definition of swap-sides has no rows."""
    for case in cases_of(name):
        contents = case.definition.question.contents
        families = {f.symbol: {*map(shape_of, yielded(f.indices))} for f in contents.families}
        # A table shows only the choice in which nobody swaps.
        rows = unswapped(case.rows, {each.symbol for each in getattr(contents, "swaps", ())})
        k = None if contents.k is None else 0
        for step in steps_of(rows):
            others = [*edits(step, partial(other_slips, families))]
            sample = Random(0).sample(others, min(len(others), OTHER_SLIPS_OF_A_STEP))
            table = table_with(case, step, k)
            for slip in *edits(step, swapped_entries), *sample:
                assert table_with(case, slip, k) != table
        if contents.k is not None:
            one_more = Operation("+", (contents.k, 1))
            assert table_with(case, NOTHING, one_more) != table_with(case, NOTHING, contents.k)


@pytest.mark.parametrize("name", DEFINED)
def test_a_lesson_has_the_mark_and_no_table_of_its_own(name):
    prose = lesson_texts()[name].construction
    assert TABLE_MARK in prose and "<table" not in prose.__html__()
    shown = construction_of(REDUCTIONS[name]).__html__()
    assert TABLE_MARK not in shown
    assert all(word in str(lesson_texts()[name].terms) for word in GLOSSARY if word in shown)
    assert not re.search(r"[$_^`\\]", re.sub("<code>.*?</code>", "", shown))


def test_only_a_definition_has_the_mark():
    marked = {name for name, text in lesson_texts().items() if TABLE_MARK in text.construction}
    assert marked <= set(DEFINED)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("max-smti", "man m_i | y_i w_j w_k [z_1 … z_|U|-K] | edge e_i = v_jv_k with j < k |"),
        ("max-smti", "woman w_j | (A_j) (x_1 … x_|W|-K) | vertex v_j |"),
        ("max-smti", "m'_i for each edge e_i at v_j such that the later end of e_i is v_j."),
        ("max-smti", "But if |U| < K or |W| < K, build only this instead."),
        ("two-ties", "and entry (w_k,t) of J: Person | List | man a_j | c_j d_j w_k |"),
        ("two-ties", "(w_k,1) if the old list of w_k is empty, and then (w_k,2) if"),
        ("max-short-ties", "r is the place of m_i on the old list of w_j"),
        ("max-short-ties", "if m_i is in the first level of w_j, and otherwise w_j,r."),
        ("stable-pair", "[m_0; and each old man m_i such that m_i did not list w_j] Q_j"),
        ("stable-pair", "with the pair (m_0, w_0)?"),
        ("cover-to-max", "at least 3n - K? But if 3n - K < 0, ask: is there a stable matching"),
        ("max-short-lists", "man x_v,2 | y_v,3 F_v y_v,2 |"),
        ("max-short-lists", "F_v consists of c_j,s for each occurrence of ¬x_v at place s of"),
        ("max-short-lists", "x_u,2 q_j | (just one, if place s of C_j is negated and"),
        ("max-short-lists", "first occurrence) | woman c_j,s | p_j,s x_u,3 q_j |"),
        ("sat-to-independent-set", "v_i,j and v_i,k | clause C_i, place j of C_i and place k of"),
        ("swap-sides", "man w_j | Q_j | old woman w_j | woman m_i | P_i | old man m_i |"),
        ("min-short-ties", "man p_j,L | [q_j,1 … q_j,L-1] w_j,L | (just one) |"),
        ("min-short-ties", "[w_g,1 … w_g,L-1] q_j,l | l from 1 to L - 1, if L ≥ 4 |"),
        ("min-short-ties", "g is the number round of w_k and m(k,L-1)."),
        ("egalitarian", "such that k ≠ j or m_i did not list w_h."),
        ("egalitarian", "of weight at most 2D + 2CA?"),
        ("regret", "of regret at most max(1, l)?"),
        ("balance", "with K + max(|U| - |W|, 0) as its K."),
        ("independent-set-to-vertex-cover", "as it is. Ask: has the graph a vertex cover of size"),
    ],
)
def test_the_wording_of_our_own_tables(name, words):
    assert words in flat(construction_of(REDUCTIONS[name]))


def test_the_lessons_say_rightly_what_ordinary_python_computes():
    """No tree has these numbers, so the prose beside the table gives them."""
    lengths = {"w1": 4, "w2": 1, "w3": 5}
    ties = {w: [tuple(f"m{i}" for i in range(length))] for w, length in lengths.items()}
    men = {f"m{i}": [w for w, (tie,) in ties.items() if f"m{i}" in tie] for i in range(5)}
    source = hardties.StableMatchingProblem(hardties.Instance(men, ties), "min", bound=1)
    women = hardties.reduce("min-short-ties", source).target.instance.women
    copies = Counter(name.partition(".")[0] for name in women if re.match(r"w\d+\.", name))
    assert copies == {"w1": 4, "w4": 3, "w3": 5, "w5": 4, "w6": 3}
    assert [name for name in women if name.startswith("s")] == ["s4", "s6"]
    instance = hardties.parse(LISTS)
    assert [REDUCTIONS[n].counts(instance) for n in ("egalitarian", "regret")] == [(1, 3), (1, 2)]


def edited(folder, *changes):
    text = EXAMPLE
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    words = "Table, any_order, count, exists, first, forall, in_order, numbers, tie"
    (folder / "edited.py").write_text(text.replace("Table, count", words))
    return folder / "edited.py"


def table_in(path):
    return flat(construction_of(as_route(path, {}).stops[-1]))


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ("r[m], P.copied(m)", "man m_i | r_i P_i |"),
        ("P[m]", "| each woman w_j on the old list of m_i, in written order |"),
        ("tie(P.head(m)), P.tail(m)", "R_i consists of each woman w_j in a later level of m_i, in"),
        (
            "tie(w for w in Q if forall(Q.prefers(w, m, n) for n in Q[w] if n != m))",
            "such that there is no man m_k on the old list of w_j such that m_k is not m_i and",
        ),
        (
            "tie(w for w in Q if 2 * (count(Q[w]) - 1) < count(P) - (count(Q) + 1))",
            "such that 2(s - 1) < n - (n' + 1)",
        ),
    ],
)
def test_the_wording_of_a_users_table(tmp_path, entries, words):
    assert words in table_in(edited(tmp_path, ("P.copied(m), r[m]", entries)))


def test_a_family_with_several_members_for_each_element_is_numbered_by_a_formula():
    table = table_in(Path(__file__).parents[3] / "examples" / "proved_three_colouring.py")
    assert "vertices v_2h-1, v_2h | variable x_h |" in table
    assert "edge between b_3i and b_3i-2 | clause C_i |" in table


def test_an_old_person_never_has_the_letter_of_new_ones(tmp_path):
    table = table_in(edited(tmp_path, ('men.family("a", P)', 'men.family("m", P)')))
    assert "Write u_1, …, u_n for the old men" in table and "woman r_i | u_i m_i |" in table


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("for w in Q:", "for w in first(count(Q), Q):"), "pair_off() or first()"),
        (('"a", P', '"a_b", P'), "a family whose name is not in Latin letters"),
    ],
)
def test_what_has_no_words_gives_the_reason_and_no_table(tmp_path, change, words):
    page = explain(edited(tmp_path, change), hardties.parse(LISTS)).html()
    assert "No table can be shown" in page and words in page
    assert '<table class="lesson-table">' not in page


def test_a_class_that_overrides_build_has_no_table():
    changed = type("Changed", (TiedMin,), {"build": lambda *given: TiedMin.build(*given)})
    assert "overrides build" in str(construction_of(changed()))


def test_a_users_table_is_in_the_lesson_and_on_the_sheet(tmp_path, run):
    path = edited(tmp_path)
    explanation = explain(path, hardties.parse(LISTS))
    assert "woman r_i | m_i a_i | old man m_i |" in flat(explanation.html())
    assert re.search("woman r_i +m_i a_i +old man m_i", explanation.text())
    run("exercise", path, "--task", "build", "--count", 1, "--seed", 1, "-o", tmp_path / "week")
    sheet = tmp_path / "week/sheets/sheet-001"
    assert "woman r_i | m_i a_i |" in flat(sheet.with_suffix(".html").read_text("utf-8"))
    assert r"woman $r_i$ & \raggedright $m_i\ " in sheet.with_suffix(".tex").read_text("utf-8")
