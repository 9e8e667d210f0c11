"""A description of how a problem looks, from which pages, figures and notebooks are made.

A problem's ``display`` method returns a ``Display``. It names the *parts* of the problem's data,
arranges them in columns of rows or in a drawing, and lists the *choices*: the elements that a
solution may hold, which a reader picks by clicking on a page.

A problem may be huge, so rows and choices are functions, called only for what is shown. The
script of a page reads the fields of ``Choice`` and ``Rules`` by their names.
"""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

# For each person, a list of ties.
_Lists = Mapping[str, Sequence[Sequence[str]]]
# For each person, a function that returns strict lists which together give a partial order.
_Chains = Mapping[str, Callable[[], Iterable[Sequence[str]]]]


class Part(NamedTuple):
    """A piece of a problem's data, such as a man or a clause.

    A drawing knows the kinds "vertex" and "edge". An edge is named by its ends, the earlier first.
    """

    kind: str
    name: Hashable


class RowItem(NamedTuple):
    """One item of a row: ``text``, followed by the name of ``part`` if there is one."""

    part: Part | None
    #: The element of a solution that a click on the item chooses.
    choice: Any = None
    text: str = ""


class Column(NamedTuple):
    """A titled column with a row for each part of one kind, such as a list for each man."""

    title: str
    kind: str
    #: Takes the name of a part, and returns its row as a list of ties.
    row: Callable[[Any], Sequence[Sequence[RowItem]]]
    #: The text between two ties of a row.
    separator: str = ""


class Choice(NamedTuple):
    """An element that a solution may hold, such as a pair or the value of a variable."""

    #: The parts that it involves, such as the man and the woman.
    parts: tuple[Part, ...]
    #: How it is written, with a ``{}`` for the name of each part.
    words: str = "{}"
    #: The rank that each part gives it, in a problem whose choices can block a solution.
    ranks: tuple[int, ...] = ()
    cost: int = 1


class Requirement(NamedTuple):
    """A solution must hold at least one of ``choices``."""

    #: What is wrong if it holds none, with a ``{}`` for the names of ``parts``.
    message: str
    parts: tuple[Part, ...]
    choices: Collection[Any]


@dataclass(frozen=True)
class Rules:
    """The whole definition of a solution, in a form that a page can check for any choices.

    Besides what the fields say, no two choices of a solution may share a part.
    """

    #: The adjective for a solution that nothing blocks, "stable" or "maximal". A choice blocks if
    #: all its parts rank it above what they have. If this is empty, blocking does not matter.
    virtue: str = ""
    #: A pronoun for each part of a choice, if a page is to explain blocking by their preferences.
    pronouns: tuple[str, ...] = ()
    needs: Sequence[Requirement] = ()
    #: Whether the value of a solution is the largest cost of a choice in it. If not, it is the
    #: absolute value of the sum of those costs.
    worst: bool = False
    #: The bounds on the value of a solution.
    least: int | None = None
    most: int | None = None


@dataclass(frozen=True)
class Display:
    """Everything that is needed to show one problem and its solutions."""

    #: The name of every part. Parts in no column and no drawing are listed on a line of their own.
    names: Mapping[Part, str]
    #: Returns each element that a solution may hold. Without it, no solution is shown.
    choices: Callable[[], Mapping[Any, Choice]] | None = None
    columns: Sequence[Column] = ()
    #: The number of entries in the columns, with a pair counted once.
    entries: int = 0
    drawing: Literal["graph", "subdivision"] | None = None
    #: The vertices that are drawn in a row above the others, if the graph is bipartite.
    upper: Collection[Hashable] = ()
    #: Any other data, as text under a heading.
    facts: Mapping[str, str] = field(default_factory=dict)
    #: A sentence that tells how to read the columns or the drawing.
    key: str = ""
    #: What the value of a solution is called.
    measure: str = "size"
    #: Describes a solution in a noun phrase.
    noun: Callable[[Any], str] = lambda solution: f"a solution of size {len(solution)}"
    #: Returns the rules, if there are any. A page without rules stores instead what the problem's
    #: ``flaw`` says about as many sets of choices as it can.
    rules: Callable[[], Rules | None] = lambda: None


def lists_display(men: _Lists, women: _Lists, pairs: int, capacities: Mapping[str, int]) -> Display:
    """Preference lists with so many acceptable pairs. A click on a name chooses the pair."""

    def his_row(man: str) -> list[list[RowItem]]:
        return [_women_items(man, tie) for tie in men[man]]

    def her_row(woman: str) -> list[list[RowItem]]:
        row = [_men_items(woman, tie) for tie in women[woman]]
        if woman in capacities:
            row.insert(0, [RowItem(None, text=f"[{capacities[woman]} posts]")])
        return row

    return Display(
        _names_of_people(men, women),
        columns=[
            Column("Residents" if capacities else "Men", "man", his_row),
            Column("Hospitals" if capacities else "Women", "woman", her_row),
        ],
        entries=pairs,
        key="Lists run from best to worst, and round brackets hold a tie.",
    )


def partial_orders_display(men: _Chains, women: _Chains, pairs: int) -> Display:
    """Partial orders, each written like "a > b > c; a > d". A click on a name chooses the pair."""

    def his_row(man: str) -> list[list[RowItem]]:
        return _row_of_chains(_women_items(man, chain) for chain in men[man]())

    def her_row(woman: str) -> list[list[RowItem]]:
        return _row_of_chains(_men_items(woman, chain) for chain in women[woman]())

    return Display(
        _names_of_people(men, women),
        columns=[Column("Men", "man", his_row), Column("Women", "woman", her_row)],
        entries=pairs,
        key="The sign > is a strict preference, and a semicolon ends a statement.",
    )


def _names_of_people(men: Iterable[str], women: Iterable[str]) -> dict[Part, str]:
    names = {Part("man", man): man for man in men}
    return names | {Part("woman", woman): woman for woman in women}


def _women_items(man: str, women: Iterable[str]) -> list[RowItem]:
    return [RowItem(Part("woman", woman), (man, woman)) for woman in women]


def _men_items(woman: str, men: Iterable[str]) -> list[RowItem]:
    return [RowItem(Part("man", man), (man, woman)) for man in men]


def _row_of_chains(chains: Iterable[Sequence[RowItem]]) -> list[list[RowItem]]:
    """A row in which each name, and each sign between two names, is a tie of its own."""
    row: list[list[RowItem]] = []
    for chain in chains:
        for position, item in enumerate(chain):
            if row:
                sign = ">" if position else ";"
                row.append([RowItem(None, text=sign)])
            row.append([item])
    return row


def graph_display(vertices: Iterable[Hashable], edges: Iterable[tuple[Any, Any]]) -> Display:
    """A drawing of a graph, whose edges are given with the earlier end first."""
    names = {Part("edge", edge): f"e{number}" for number, edge in enumerate(edges, 1)}
    names |= {Part("vertex", vertex): str(vertex) for vertex in vertices}
    return Display(names, drawing="graph")


def subdivision_display(vertices: Iterable[Hashable], edges: Sequence[tuple[Any, Any]]) -> Display:
    """A drawing of a graph's subdivision. The choice (u, v) is the half of uv that touches u."""

    def halves() -> dict[Any, Choice]:
        choices = {}
        for u, v in edges:
            for near, far in (u, v), (v, u):
                parts = Part("edge", (u, v)), Part("vertex", near)
                # With all ranks equal, a half blocks exactly if it could be added.
                choices[near, far] = Choice(parts, "{{}, {}}", ranks=(1, 1))
        return choices

    return replace(
        graph_display(vertices, edges),
        drawing="subdivision",
        key="Circles are the vertices of the graph, and squares subdivide its edges.",
        choices=halves,
    )
