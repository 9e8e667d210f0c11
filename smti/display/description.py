"""How a problem is shown: what a page, a figure or a notebook needs, whatever the problem.

A problem may be huge, so rows and choices are functions, called only for what is shown.
"""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

Lists = Mapping[str, Sequence[Sequence[str]]]
Comparisons = Mapping[str, Callable[[], Iterable[Sequence[str]]]]


class Part(NamedTuple):
    """A piece of a problem's data, such as a man or a clause.

    A drawing knows the kinds "vertex" and "edge". An edge is named by its ends, the earlier first.
    """

    kind: str
    name: Hashable


class Entry(NamedTuple):
    """A place in a row: ``text``, followed by the name of ``part``."""

    part: Part | None
    #: The element of a solution that a click on it chooses.
    choice: Any = None
    text: str = ""


class Column(NamedTuple):
    """A row for each part of one kind. A row is a list of ties, with ``joint`` between them."""

    title: str
    kind: str
    row: Callable[[Any], Sequence[Sequence[Entry]]]
    joint: str = ""


class Choice(NamedTuple):
    """A possible element of a solution. ``words`` has a ``{}`` for the name of each part."""

    parts: tuple[Part, ...]
    words: str = "{}"
    #: The rank that each part gives it, where choices can block.
    ranks: tuple[int, ...] = ()
    cost: int = 1


class Need(NamedTuple):
    """A solution holds one of ``choices``. ``complaint`` has a ``{}`` for the parts."""

    complaint: str
    parts: tuple[Part, ...]
    choices: Collection[Any]


@dataclass(frozen=True)
class Rules:
    """The whole definition of a solution, in a form that a page can apply to any clicks.

    No two chosen elements share a part. With a ``virtue``, such as "stable", no choice
    may be better for all its parts than what they have.
    """

    virtue: str = ""
    #: One for each part of a choice, if they have preferences to give as the reason.
    pronouns: tuple[str, ...] = ()
    needs: Sequence[Need] = ()
    #: The bounds are on the absolute sum of the costs, or with ``worst`` on the largest.
    worst: bool = False
    least: int | None = None
    most: int | None = None


@dataclass(frozen=True)
class Display:
    #: Every part. Those in no column and no drawing are shown in a line of their own.
    names: Mapping[Part, str]
    #: Everything that a solution may hold. Without it, no solution is shown.
    choices: Callable[[], Mapping[Any, Choice]] | None = None
    columns: Sequence[Column] = ()
    #: The number of entries in the columns, with a pair counted once.
    entries: int = 0
    drawing: Literal["graph", "subdivision"] | None = None
    #: If any, these vertices are drawn in a row above the others.
    upper: Collection[Hashable] = ()
    #: Any other data, as text by name.
    facts: Mapping[str, str] = field(default_factory=dict)
    #: How to read it, in a sentence.
    key: str = ""
    #: What the costs of a solution amount to.
    measure: str = "size"
    #: A solution as a noun.
    noun: Callable[[Any], str] = lambda solution: f"a solution of size {len(solution)}"
    #: Without rules, a page holds the verdicts of ``flaw`` on as many choices as it can.
    rules: Callable[[], Rules | None] = lambda: None


def of_lists(men: Lists, women: Lists, pairs: int, posts: Mapping[str, int]) -> Display:
    """Preference lists. A click on a name chooses the pair."""

    def his(man: str) -> list[list[Entry]]:
        return [[Entry(Part("woman", woman), (man, woman)) for woman in tie] for tie in men[man]]

    def hers(woman: str) -> list[list[Entry]]:
        ties = [[Entry(Part("man", man), (man, woman)) for man in tie] for tie in women[woman]]
        return [[Entry(None, text=f"[{posts[woman]} posts]")], *ties] if woman in posts else ties

    titles = ("Residents", "Hospitals") if posts else ("Men", "Women")
    return Display(
        {Part("man", m): m for m in men} | {Part("woman", w): w for w in women},
        columns=[Column(titles[0], "man", his), Column(titles[1], "woman", hers)],
        entries=pairs,
        key="Lists run from best to worst, and round brackets hold a tie.",
    )


def of_orders(men: Comparisons, women: Comparisons, pairs: int) -> Display:
    """Partial orders, each as statements like "a > b > c". A click on a name chooses the pair."""

    def row(statements: Iterable[Sequence[Entry]]) -> list[list[Entry]]:
        signed = ((">" if i else ";", e) for chain in statements for i, e in enumerate(chain))
        return [[cell] for sign, entry in signed for cell in (Entry(None, text=sign), entry)][1:]

    def his(man: str) -> list[list[Entry]]:
        return row([Entry(Part("woman", w), (man, w)) for w in chain] for chain in men[man]())

    def hers(woman: str) -> list[list[Entry]]:
        return row([Entry(Part("man", m), (m, woman)) for m in chain] for chain in women[woman]())

    return Display(
        {Part("man", m): m for m in men} | {Part("woman", w): w for w in women},
        columns=[Column("Men", "man", his), Column("Women", "woman", hers)],
        entries=pairs,
        key="The sign > is a strict preference, and a semicolon ends a statement.",
    )


def of_graph(vertices: Iterable[Hashable], edges: Iterable[tuple[Any, Any]]) -> Display:
    """A graph, whose edges are given with the earlier end first."""
    names = {Part("edge", edge): f"e{i}" for i, edge in enumerate(edges, 1)}
    return Display(names | {Part("vertex", v): str(v) for v in vertices}, drawing="graph")


def of_subdivision(vertices: Iterable[Hashable], edges: Sequence[tuple[Any, Any]]) -> Display:
    """The choice (u, v) is the half of the edge uv that touches u."""
    return replace(
        of_graph(vertices, edges),
        drawing="subdivision",
        key="Circles are the vertices of the graph, and squares subdivide its edges.",
        # With all ranks equal, a half blocks exactly if it could be added.
        choices=lambda: {
            half: Choice((Part("edge", edge), Part("vertex", half[0])), "{{}, {}}", (1, 1))
            for edge in edges
            for half in (edge, edge[::-1])
        },
    )
