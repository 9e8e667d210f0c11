"""Values as text."""

import pytest

from smti.display.values import COLLECTIONS, collection_text, solution_text, value_text

NESTED = {"a": [("b",), (), {3, 10}], "c": frozenset({("d", 1)}), "e": set()}


def test_strings_have_no_quotes_and_sets_are_sorted_as_text():
    assert value_text(NESTED) == "{a: [(b), (), {10, 3}], c: {(d, 1)}, e: {}}"


def test_python_reads_back_what_is_written_for_it():
    def python_text(value):
        if isinstance(value, COLLECTIONS):
            return collection_text(value, python_text, as_python=True)
        return repr(value)

    text = python_text(NESTED)
    assert text == "{'a': [('b',), (), set([10, 3])], 'c': frozenset([('d', 1)]), 'e': set([])}"
    assert eval(text) == NESTED


@pytest.mark.parametrize(("size", "text"), [(0, "{}"), (2, "{0, 1}"), (3, "{0, 1, ...}")])
def test_a_long_solution_is_cut_short(size, text):
    assert solution_text(range(size), most=2) == text
