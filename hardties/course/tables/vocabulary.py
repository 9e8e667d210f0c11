"""The words for all that a definition can ask about its input.

They are written as in a lesson file. ``{0}`` and ``{1}`` stand for the arguments of a symbol, and
``{it}`` for the element that a loop is at. Symbols are looked up by their names.
"""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from smti.problems.bipartite.statements import FIRST, SECOND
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
    #: The order in which they are numbered.
    order: str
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
}

#: The sequences of all the elements of one kind, by increasing number.
WHOLE_SETS = {"vertices", "edges", "side", "men", "women"}
#: The functions that give the number of an element.
NUMBERINGS = {"man_number", "woman_number"}

SEQUENCES = {
    "neighbours": Sequence("neighbour {it} of {0}"),
    "edges_at": Sequence("edge {it} at {0}"),
    "man_list": Sequence("woman {it} on the old list of {0}", _AS_WRITTEN),
    "woman_list": Sequence("man {it} on the old list of {0}", _AS_WRITTEN),
    "man_head": Sequence("woman {it} in the first level of {0}", _AS_WRITTEN),
    "woman_head": Sequence("man {it} in the first level of {0}", _AS_WRITTEN),
    "man_tail": Sequence("woman {it} in a later level of {0}", _AS_WRITTEN),
    "woman_tail": Sequence("man {it} in a later level of {0}", _AS_WRITTEN),
}

#: The letter for a list that is copied with its ties.
OLD_LISTS = {"man_ties": "P", "woman_ties": "Q"}


RELATIONS: dict[str, Relation] = {
    "is_vertex": Relation("{0} is a vertex", "{0} is no vertex"),
    "is_man": Relation("{0} is an old man", "{0} is no old man"),
    "is_woman": Relation("{0} is an old woman", "{0} is no old woman"),
    "adjacent": Relation("{0} and {1} are adjacent", "{0} and {1} are not adjacent"),
    "earlier_vertex": Relation("{0} comes before {1}", "{0} does not come before {1}"),
    "acceptable": Relation("{0} listed {1}", "{0} did not list {1}"),
}
#: Whole numbers, each of which the table gives a letter.
NUMBERS: dict[str, str] = {}

for _side in "man", "woman":
    RELATIONS |= {
        f"{_side}_prefers": Relation("{0} prefers {1} to {2}", "{0} does not prefer {1} to {2}"),
        f"{_side}_has_in_head": Relation(
            "{1} is in the first level of {0}", "{1} is not in the first level of {0}"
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

#: Said once, under a table that uses the word.
GLOSSARY = {"level": "The *levels* of a list are its ties together with its untied entries."}
