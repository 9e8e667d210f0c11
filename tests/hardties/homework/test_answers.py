"""Answers to fixed inputs, worked out from the lessons and typed in many ways."""

from itertools import permutations

import networkx as nx
import pytest

from hardties import REDUCTIONS, InputError, Order, SatisfiabilityProblem, parse
from hardties.homework.answer_tokens import WrongAnswerError
from hardties.homework.applied_reduction import AppliedReduction
from hardties.homework.notations import typed_out
from hardties.homework.tasks import TASKS
from hardties.homework.tasks.task import Exercise
from hardties.readers.text.document import Document
from reductions.base.reduction import accepted_kinds

PATH = nx.path_graph(["v1", "v2", "v3"])
STAR = nx.star_graph(["v1", "v2", "v3", "v4"])
LISTS = parse("m1: w1\nm2: w1 w2\n\nw1: (m1 m2)\nw2: m2")
LEVELS = parse("m1: w1\nm2: w1 w2 w3\nm3: w3 w2 w1\n\nw1: (m1 m2) m3\nw2: m3 m2\nw3: m2 m3")
LONG_TIE = parse("m1: w1\nm2: w1\nm3: w1\nm4: w1\n\nw1: (m1 m2 m3 m4)")
FORMULA = SatisfiabilityProblem(3, [[1, 2], [-1, 3], [-2, -3]])
TWO_SIDES = nx.Graph([("a1", "b1"), ("a2", "b1"), ("a2", "b2"), ("a3", "b2")])


def apply(name, data, k=None, order=None):
    reduction = REDUCTIONS[name]
    return AppliedReduction.of(reduction, accepted_kinds(reduction)[0].pose(data, k), order)


def marker(task, name, data, k=None, given=""):
    def marked(text):
        try:
            return "right: " + TASKS[task].judge(
                Exercise(apply(name, data, k), given), Document(text)
            )
        except WrongAnswerError as error:
            return f"wrong: {error}"
        except InputError as error:
            return f"unreadable: {error}"

    return marked


forward = marker("forward", "min-smti", PATH, 2, "{e1, v2}\n{e2, v3}")


@pytest.mark.parametrize(
    "text",
    [
        "m1 y1\nm'1 w2\nm2 y2\nm'2 w3",
        "(M1,Y1),(M'1,W2),(M2,Y2),(M'2,W3)",
        "Name: Ann B2\nAnswer is M = {(m₁, y₁), (m\u2032₁, w₂),\n (m₂, y₂) and (m\u2019₂, w₃)}.",
        r"$\{(m_1,y_1), (m'_{1},w_2), (m_2, y_2), (m^{\prime}_2, w_{3})\}$ % done",
        "1. y1 - m1\n2. w2 <-> m1'\n3) m2 → y2  # m1 w1\n- m'2 \u2013 w3",
        "man,woman\nm1,y1\nm'1,w2\nm2,y2\nm'2,w3\nm2,y2",
        """[('m1', 'y1'), ("m'1", 'w2'), ('m2', 'y2'), ("m'2", 'w3')]""",
        "m 1 marries y 1; m'1: w2; m2 = y2; m'2 w3\nw1 is single\nsize 4",
        "(m1, y1), (m'1, w2), (m2, y2), (m'2, w3), (w1, none)\nUnmatched: w1",
        "Student s1234\nSheet 1: m1 y1, m'1 w2\nFor e2:\nm2 y2, m'2 w3 is a stable matching",
        # Not what the map gives, but a solution.
        "m'1 y1, m1 w1, m'2 y2, m2 w2",
    ],
)
def test_a_matching_is_read_as_it_is_typed(text):
    assert forward(text) == "right: it is a solution of the target"


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        (
            "m1 y1, m2 y2, m'2 w3, m'1 w1",
            "wrong: (m'1, w2) is a blocking pair, since he prefers w2 to w1 and she is single",
        ),
        (
            "m1 y1, m2 y2, m'2 w3",
            "wrong: (m'1, w2) is a blocking pair, since he is single and she is single",
        ),
        ("m1 y1, m'1 y1", "wrong: y1 appears twice, in (m1, y1) and (m'1, y1)"),
        ("m1 y2", "wrong: m1 and y2 do not list each other"),
        ("m1 w9", "wrong: there is no man or woman w9"),
        ("m1 y1 m2", "unreadable: line 1: m2 is not a pair"),
        ("m1 y1\nm2 dislikes y2", "unreadable: line 2: 'dislikes' is not a name"),
        ("I could not do it", "unreadable: there is no answer in it"),
        ("m1 y1 " * 600, "unreadable: it is far longer"),
        ("# m1 y1", "unreadable: there is no answer in it"),
    ],
)
def test_a_matching_gets_its_reason(text, mark):
    assert forward(text).replace("\xa0", " ").startswith(mark)


def test_half_edges_vertices_and_edges():
    halves = marker("backward", "min-smti", PATH, 2, "m1 w1, m'1 y1, m'2 y2, m2 w2")
    assert halves("{v3, E2}, e1 v2").startswith("right")
    assert halves("{e1, v1}").startswith("wrong: it is not maximal, since {e2,")
    assert halves("{e1, v3}") == "wrong: v3 is not an end of e1"
    cover = marker("forward", "independent-set-to-vertex-cover", PATH, 2, "v1 v3")
    assert [cover(text)[:5] for text in ("{V2}", "2", "v1")] == ["right", "right", "wrong"]
    edges = marker("backward", "tied-max", TWO_SIDES, 2, "a1 b1, a2 b2, a3 z1")
    assert edges("b1a2, a3b2").startswith("right")


@pytest.mark.parametrize(
    "text",
    [
        "x1 = true, x2 = false, x3 = true",
        "X1:T\nx_2 is F\nx3=1",
        "x1 ¬x2 x3",
        "x1, not x2, x3",
        "v 1 -2 3 0",
        "x1 = x3 = true; x2 = 0",
        "- x1 = true\n- x2 = false\n- x3 = true",
        "true: x1, x3\nfalse: x2",
    ],
)
def test_an_assignment_is_read_as_it_is_typed(text):
    backward = marker("backward", "sat-to-independent-set", FORMULA, given="v1.1 v2.2 v3.1")
    assert backward(text).startswith("right")
    assert backward("x1 x2 x3") == "wrong: it falsifies C3"
    assert backward("x1 x3") == "wrong: it gives no value to x2"


def test_a_target_with_nothing_to_choose():
    lone = marker("forward", "from-sat", SatisfiabilityProblem(1, [[1]]), given="x1")
    assert lone("x1") == "wrong: there is nothing to choose from"


def test_copying_the_sheet_earns_nothing():
    same = marker("backward", "min-to-exact", PATH, 2, "{e1, v1}\n{e2, v2}")
    assert (
        same("e2 v2, e1 v1") == "wrong: this is the solution on the sheet, which asks for another"
    )
    assert same("e2 v3, e1 v1").startswith("right")
    swapped = marker("forward", "swap-sides", LISTS, given="m1 w1, m2 w2")
    assert swapped("m1 w1, m2 w2") == "wrong: w1 is the man here, and so comes before m1"
    assert swapped("w1 m1, w2 m2").startswith("right")
    build = marker("build", "swap-sides", LISTS)
    assert build("m1: w1\nm2: w1 w2\nw1: (m1 m2)\nw2: m2") == "wrong: m1 is a woman in the target"
    assert build("w1: (m1 m2)\nw2: m2\nm1: w1\nm2: w1 w2").startswith("right")
    assert build("Women\nm1: w1\nm2: w1 w2\nMen\nw1: (m1 m2)\nw2: m2").startswith("right")


PERSON = "m0: w0\nm1: w1 w0\nm2: w1 w2 w0\nw0: m1 m2 m0\nw1: (m1 m2)\nw2: m2"


@pytest.mark.parametrize(
    ("old", "new", "mark"),
    [
        ("m1 m2 m0", "m2 m1 m0", "right"),
        ("m1 m2 m0", "[m2 m1] m0", "right"),
        ("(m1 m2)", "{M2, M1}", "right"),
        ("(m1 m2)", "[m2; m1]", "right"),
        ("(m1 m2)", "m2 = m1", "right"),
        (":", " ->", "right"),
        ("\n", "    ", "right"),
        ("w0: m1", "Lists next to m0\nw0: m1", "right"),
        ("w1 w2 w0", "w1 > w2\n  > w0", "right"),
        ("m1 m2 m0", "m1 m0 m2", "wrong: w0 should prefer m2 to m0, but she prefers m0"),
        ("m1 m2 m0", "(m1 m2) m0", "wrong: m1 and m2 should not be tied on the list of w0"),
        ("w1 w2 w0", "w2 w1 w0", "wrong: m2 should prefer w1 to w2, but he prefers w2"),
        ("(m1 m2)", "m1 m2", "wrong: m1 and m2 should be tied on the list of w1"),
        ("w1 w2 w0", "w1 w2", "wrong: the list of m2 lacks w0"),
        ("m0: w0", "m0: w0 w0", "wrong: m0 lists w0 twice"),
        ("m0: w0", "m0: w0 w1", "wrong: w1 does not belong on the list of m0"),
        ("m0: w0", "", "wrong: the list of man m0 is missing"),
        ("m0: w0", "m0: w0\nm0: w1", "wrong: m0 has two lists"),
        ("m0: w0", "m7: w0", "wrong: there is no m7 in the target"),
        ("(m1 m2)", "(m1 m2", "unreadable: line 5: a tie in the list of w1 lacks its )"),
        ("w1 w2 w0", "w1 … w0", "unreadable: line 3: write everything out"),
    ],
)
def test_built_lists(old, new, mark):
    assert marker("build", "stable-person", LISTS)(PERSON.replace(old, new)).startswith(mark)


@pytest.mark.parametrize(
    "given",
    [
        ("max-smti", STAR, 1),
        ("max-short-ties", LEVELS, None),
        ("min-short-ties", LONG_TIE, 1),
        ("stable-pair", LEVELS, None),
        ("egalitarian", LISTS, None),
        ("cover-to-max", nx.cycle_graph(["v1", "v2", "v3", "v4"]), 2),
        ("bihole-to-max", TWO_SIDES, 1),
    ],
    ids=lambda given: given[0],
)
def test_every_free_order_is_right(given):
    answers = {typed_out(apply(*given, Order(seed)).target) for seed in range(3)}
    assert len(answers) > 1
    assert set(map(marker("build", *given), answers)) == {"right: this is the target"}


def test_a_common_order_must_be_common():
    """In cover-to-max both lists of v1's neighbours may be in any order, but in the same."""
    key = typed_out(apply("cover-to-max", STAR, 1).target)
    build = marker("build", "cover-to-max", STAR, 1)
    for order in list(permutations("234"))[1:]:
        his, hers = (" ".join(letter + i for i in order) for letter in "aC")
        half = key.replace("a2 a3 a4", his)
        assert build(half).startswith("wrong")
        assert build(half.replace("C2 C3 C4", hers)).startswith("right")
    assert build(key.lower()).startswith("right")
    assert build(key.upper()).startswith("right")


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("v1-v2, v3 -- v2\nK = 1", "right"),
        ("V = {v1, v2, v3}\nE = {v1v2, v2v3}\nK = 2, so K' = 3 - 2 = 1", "right"),
        ("e1 = (v1, v2)\ne2: v2 v3\nk: 1", "right"),
        ("v2: v1 v3\nat most 1", "right"),
        ("The path at v2:\nv1-v2-v3\nK = 1, n = 3, size 5", "right"),
        ("1-2-3\nK=1", "right"),
        ("v1-v2\nv3\nK = 1", "wrong: the edge v2-v3 is missing"),
        ("v1-v2-v3-v1\nK = 1", "wrong: the edge v3-v1 is not in the target"),
        ("v1-v2-v3\nK = 2", "wrong: all is right but K, which is 1, not 2"),
        ("v1-v2-v3", "wrong: the number in the target's question is missing"),
        ("v1-v2-v3\nK = 1\nK = 2", "unreadable: K is given as both 1 and 2"),
    ],
)
def test_built_graphs(text, mark):
    assert marker("build", "independent-set-to-vertex-cover", PATH, 2)(text).startswith(mark)


def test_built_formulas():
    clauses = [[1, 2, 3], [-1, -2, 4], [1, -3, -4], [-1, 2, -4]]
    build = marker("build", "two-two-sat", SatisfiabilityProblem(4, clauses))
    clauses += [-2, 5, 6], [3, -5, -6], [-3, 5, 6], [4, -5, -6]
    dimacs = "p cnf 6 8\n" + "".join("{} {} {} 0\n".format(*clause) for clause in clauses)
    signs = " ∧ ".join("(x{2} \u2228 x{1} v x{0})".format(*clause) for clause in clauses[::-1])
    assert build(dimacs) == build(signs.replace("x-", "¬x")) == "right: this is the target"
    assert build(dimacs.replace("4 -5", "4 5")) == "wrong: the clause (x4 or -x5 or -x6) is missing"


def test_any_real_counterexample_is_right():
    flaw = marker("find-the-flaw", "min-smti", STAR, 3, "bound larger")
    assert flaw("a-b, b-c, c-a\nK = 1").startswith(
        "right: it is a counterexample: the source has no solution, but the flawed target has"
    )
    assert flaw("v1 v2\nK = 0").startswith("right")
    assert flaw("v1 v2\nK = 1").startswith("wrong: it is no counterexample: the source has the")
    assert flaw("v1 v2").startswith("wrong: the input lacks its K")
    assert flaw("v1-v1\nK = 1").endswith("the graph has a loop at vertex v1")
    long_path = "-".join(f"v{i}" for i in range(60))
    assert flaw(f"{long_path}\nK = 1").endswith("past the limit of 100")
    flaw = marker("find-the-flaw", "stable-person", LISTS, given="woman w: reversed")
    assert flaw("m1: w1\nm2: w1\nw1: m1 m2\nw2:").startswith("right")
    assert flaw("m1: w1\nw1:").startswith("wrong: these are no preference lists: man m1 lists w1")
    assert flaw("m1: w1\nm2: w1\nw1: m1 m2").startswith("wrong: the construction does not take")
