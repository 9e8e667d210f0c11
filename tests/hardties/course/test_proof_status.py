"""A lesson is called proved just if the prover's tests prove its reduction."""

import re

import networkx as nx
import pytest

from hardties import REDUCTIONS, explain
from hardties.course.content.proof_status import status_of_lesson, status_of_steps
from hardties.course.text.lesson_files import lesson_texts
from hardties.course.whole_course import _index_page
from hardties.definitions import DefinedReduction
from reductions.tied_min import TiedMin

PROVED, TESTED = "is proved by machine for every size", "Tested, not proved by machine"


def test_the_index_calls_proved_just_the_reductions_with_a_definition():
    marks = dict(re.findall(r'<code>([\w-]+)</code> <span class="badge (\w+)">', _index_page()))
    assert marks.keys() == lesson_texts().keys() - {"basics"}
    for name, word in marks.items():
        is_defined = isinstance(REDUCTIONS.get(name), DefinedReduction)
        assert word == ("proved" if is_defined else "tested")
    assert status_of_lesson(lesson_texts()["basics"]) is None


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [("tied-min", PROVED, TESTED), ("from-sat", TESTED, PROVED), ("one-list", TESTED, PROVED)],
)
def test_every_format_says_it(name, said, unsaid):
    explanation = explain(name)
    for output in explanation.html(), explanation.text(), explanation.latex():
        words = " ".join(output.split())
        assert said in words and unsaid not in words
        assert ("does not prove that the source is NP" in words) == (said == PROVED)
        assert "No program has checked the written proof" in words


def test_a_subclass_or_a_changed_built_in_is_not_called_proved():
    changed = TiedMin()
    changed.define = lambda source: TiedMin.define(changed, source)
    for reduction in type("Own", (TiedMin,), {})(), changed:
        text = explain(reduction, nx.path_graph(3), 1).text()
        assert "Not proved here" in text and "by machine" not in text
        assert status_of_steps([REDUCTIONS["balance"], reduction]).word == "tested"


def test_polynomial_size_is_not_claimed_where_python_chooses_the_size():
    with_options = status_of_steps([type(REDUCTIONS["regret"])(copies=2)])
    assert with_options.word == "proved" and "polynomial" not in str(with_options.details)
    assert "polynomial size" in str(status_of_steps([REDUCTIONS["max-smti"]]).details)


def test_a_route_names_the_steps_that_are_only_tested():
    first, second, third = (REDUCTIONS[name] for name in ("from-sat", "balance", "min-smti"))
    assert "Only tested here: from-sat." in str(status_of_steps([first, second, third]).details)
    assert status_of_steps([second, third]).word == "proved"
