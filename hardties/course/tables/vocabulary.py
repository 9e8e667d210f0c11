"""The words for all that a definition can ask about its input.

They are written as in a lesson file. ``{0}`` and ``{1}`` stand for the arguments of a symbol, and
``{it}`` for the element that a loop is at. Symbols are looked up by their names, with the
number of arguments after a slash where two share a name.
"""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from smti.problems.bipartite.statements import FIRST, SECOND
from smti.problems.formulas.unknown_formula import CLAUSE, PLACE, VARIABLE
from smti.problems.graphs.unknown_graph import VERTEX
from smti.unknown_lists import MAN, WOMAN

BY_NUMBER = "by increasing number"
_AS_WRITTEN = "in written order"


class Element(NamedTuple):
    """A kind of element, such as a vertex. They are numbered from 1, and shown as in v_j."""

    plural: str
    #: One of them, in a loop over all.
    one: str
    letter: str
    #: The letters for its number, the best first.
    indices: str
    #: The letter for how many there are.
    size: str
    #: The order in which they are numbered, if that has to be said.
    order: str
    #: Whether it is its number, and so can be a subscript as it is.
    is_number: bool = False
    #: For an element that is a tuple: what each of its parts is to it.
    parts: tuple[str, ...] = ()
    #: How it is written in terms of those parts.
    with_parts: str = ""


class Sequence(NamedTuple):
    """A sequence that belongs to an element, such as the neighbours of a vertex."""

    one: str
    order: str = BY_NUMBER


class Relation(NamedTuple):
    holds: str
    fails: str


_AS_NAMED = "in the order in which the input names them"
_AS_NUMBERED = "as the input numbers them"
_AS_LISTED = "in the order of their lists in the input, whatever their names"

#: By the shape of an element: its sort, or a tuple of sorts.
ELEMENTS: Mapping[Hashable, Element] = {
    VERTEX: Element("vertices", "vertex {it}", "v", "jkl", "n", _AS_NAMED),
    (VERTEX, VERTEX): Element(
        *("edges", "edge {it}", "e", "ih", "|E|", "by earlier end and then by later end"),
        parts=("the earlier end of {it}", "the later end of {it}"),
        with_parts="${it} = {0}{1}$ with ${numbers[0]} < {numbers[1]}$",
    ),
    FIRST: Element("vertices of $A$", "vertex {it} of $A$", "a", "ik", "|A|", _AS_NAMED),
    SECOND: Element("vertices of $B$", "vertex {it} of $B$", "b", "jl", "|B|", _AS_NAMED),
    MAN: Element("old men", "old man {it}", "m", "ik", "n", _AS_LISTED),
    WOMAN: Element("old women", "old woman {it}", "w", "jl", "n'", _AS_LISTED),
    VARIABLE: Element("variables", "variable {it}", "x", "ah", "n", _AS_NUMBERED, is_number=True),
    CLAUSE: Element("clauses", "clause {it}", "C", "ih", "m", _AS_NUMBERED, is_number=True),
    PLACE: Element("places", "place {it}", "", "jk", "L", "", is_number=True),
}
#: What stands before the variable of a literal.
SIGNS = {"a positive literal": "", "a negative literal": "¬"}

#: The sequences of all the elements of one kind, by increasing number.
WHOLE_SETS = {"vertices", "edges", "side", "men", "women", "variables", "clauses"}
#: The functions that give the number of an element.
NUMBERINGS = {"man_number", "woman_number"}

SEQUENCES = {
    "neighbours": Sequence("neighbour {it} of {0}"),
    "edges_at": Sequence("edge {it} at {0}"),
    "places/1": Sequence("place {it} of {0}"),
    "places/2": Sequence("place {it} of {0} after {1}"),
    "occurrences": Sequence("occurrence of {0} at place {it[1]} of a clause {it[0]}", _AS_WRITTEN),
    "occurrences_outside": Sequence(
        "occurrence of {0} at place {it[1]} of a clause {it[0]} other than {1}", _AS_WRITTEN
    ),
}

_STRETCHES = {
    "list": "on the old list of {0}",
    "head": "in the first level of {0}",
    "tail": "in a later level of {0}",
    "before": "written before {1} on the old list of {0}",
    "up_to": "written no later than {1} on the old list of {0}",
    "previous": "written just before {1} on the old list of {0}",
    "following": "written just after {1} on the old list of {0}",
    "last": "written last on the old list of {0}",
}

#: What m(j,l) or w(j,l) is.
AT_PLACE = "is whoever is written at place {place} of the old list of {0}"

#: The letter for a list that is copied with its ties.
OLD_LISTS = {"man_ties": "P", "woman_ties": "Q"}


_EARLIER = Relation("{0} comes before {1}", "{0} does not come before {1}")
RELATIONS = {
    "is_vertex": Relation("{0} is a vertex", "{0} is no vertex"),
    "is_man": Relation("{0} is an old man", "{0} is no old man"),
    "is_woman": Relation("{0} is an old woman", "{0} is no old woman"),
    "adjacent": Relation("{0} and {1} are adjacent", "{0} and {1} are not adjacent"),
    "earlier_vertex": _EARLIER,
    "is_clause": Relation("{0} is a clause", "{0} is no clause"),
    "is_variable": Relation("{0} is a variable", "{0} is no variable"),
    "is_place": Relation("some clause has a place {0}", "no clause has a place {0}"),
    "has_place": Relation("{0} has a place {1}", "{0} has no place {1}"),
    "earlier_clause": _EARLIER,
    "earlier_place": _EARLIER,
    "is_positive_at": Relation("place {1} of {0} is not negated", "place {1} of {0} is negated"),
    # Only a (2,2)-formula has this.
    "is_first_at": Relation(
        "place {1} of {0} is its literal's first occurrence",
        "place {1} of {0} is its literal's second occurrence",
    ),
    "acceptable": Relation("{0} listed {1}", "{0} did not list {1}"),
}
#: Whole numbers, each of which the table gives a letter.
NUMBERS = {
    "list_length": "the length of the old list of {0}",
    "longest_list": "the length of the longest old list",
    "variable_at": "the number of the variable at place {1} of {0}",
}

for _side, _other in ("man", "woman"), ("woman", "man"):
    SEQUENCES |= {
        f"{_side}_{name}": Sequence(f"{_other} {{it}} {where}", _AS_WRITTEN)
        for name, where in _STRETCHES.items()
    }
    SEQUENCES[f"{_side}_reversed"] = SEQUENCES[f"{_side}_list"]._replace(order="from its end")
    RELATIONS |= {
        f"{_side}_prefers": Relation("{0} prefers {1} to {2}", "{0} does not prefer {1} to {2}"),
        f"{_side}_has_in_head": Relation(
            "{1} is in the first level of {0}", "{1} is not in the first level of {0}"
        ),
        f"{_side}_stands_before": Relation(
            "{1} is written before {2} on the old list of {0}",
            "{1} is not written before {2} on the old list of {0}",
        ),
        f"{_side}_stands_next": Relation(
            "{1} is written just before {2} on the old list of {0}",
            "{1} is not written just before {2} on the old list of {0}",
        ),
        f"{_side}_stands_last": Relation(
            "{1} is written last on the old list of {0}",
            "{1} is not written last on the old list of {0}",
        ),
        f"{_side}_has_1_ties": Relation(
            "the old list of {0} is not empty", "the old list of {0} is empty"
        ),
        f"{_side}_has_2_ties": Relation(
            "the old list of {0} has two levels or more",
            "the old list of {0} has fewer than two levels",
        ),
        f"{_side}_has_3_ties": Relation(
            "the old list of {0} has three levels or more",
            "the old list of {0} has fewer than three levels",
        ),
    }
    NUMBERS |= {
        f"{_side}_place": "the place of {1} on the old list of {0} as it is written, from 1",
        f"{_side}_tie_count": "the number of levels of the old list of {0}",
    }

#: By the kind of their family.
MEMBERS = {"man": "new men", "woman": "new women", "vertex": "new vertices"}

#: Said once, under a table that uses the word.
GLOSSARY = {"level": "The *levels* of a list are its ties together with its untied entries."}
