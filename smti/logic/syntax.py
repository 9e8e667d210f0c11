"""The syntax trees of definitions.

A *term* is a truth value, a whole number or an element of the input, such as a vertex. An *item*
is a term, a label, a member of a family such as m_i, or a tuple of items. A *block* is a nest of
loops and conditions that yields items, as a generator does.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias, TypeVar, cast

Tree = TypeVar("Tree")
_variable_numbers = count()


@dataclass(frozen=True)
class Sort:
    """A kind of value. Every sort but the truth values and the whole numbers is finite."""

    name: str
    #: Tells two sorts of one name apart.
    key: Hashable = None


BOOL, INT = Sort("Bool"), Sort("Int")


class Symbol:
    """A function, relation or constant. Two symbols of one name are still two symbols.

    ``meaning`` takes a real problem, and returns the constant or a Python function.
    """

    def __init__(self, name: str, sort: Sort, meaning: Callable[[Any], Any] | None = None) -> None:
        self.name = name
        self.sort = sort
        self.meaning = meaning

    def __call__(self, *arguments: "Item") -> "Apply":
        return Apply(self, arguments)

    def __repr__(self) -> str:
        return self.name


class Computed(Symbol):
    """A symbol of a reduction's own, of which nothing is assumed."""


if TYPE_CHECKING:
    _remembered = property
else:

    class _remembered:
        """``functools.cached_property``, without the lock that makes it slow before Python 3.12."""

        def __init__(self, compute):
            self._compute = compute

        def __get__(self, node, owner):
            if node is None:
                return self
            value = node.__dict__[self._compute.__name__] = self._compute(node)
            return value


class Node:
    """A node of a tree. Two are equal if their types and their children are."""

    __match_args__: ClassVar[tuple[str, ...]]

    @_remembered
    def children(self) -> tuple[Any, ...]:
        return tuple(getattr(self, name) for name in self.__match_args__)

    @_remembered
    def free_variables(self) -> "tuple[Variable, ...]":
        # Loops, quantifiers and counts have a field of the variables that they bind.
        bound = getattr(self, "variables", ())
        return tuple(used for used in free_variables(self.children) if used not in bound)

    @_remembered
    def _hash(self) -> int:
        return hash((type(self), self.children))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: Any) -> bool:
        return self is other or (type(self) is type(other) and self.children == other.children)


# Terms and items.


@dataclass(frozen=True)
class Variable:
    sort: Sort
    number: int = field(default_factory=_variable_numbers.__next__)

    def __hash__(self) -> int:
        return self.number


@dataclass(frozen=True, eq=False)
class Apply(Node):
    """The value of a function. For arguments of another shape, it is another function."""

    function: "Symbol | Choice"
    arguments: "tuple[Item, ...]"

    def to(self, *more: "Item") -> "Apply":
        """The same function with further arguments."""
        return Apply(self.function, self.arguments + more)


@dataclass(frozen=True, eq=False)
class Operation(Node):
    """One of and, or, not, ite, =, <, <=, +, - and *, with the meaning that SMT-LIB gives it."""

    name: str
    arguments: "tuple[Term, ...]"


@dataclass(frozen=True, eq=False)
class Exists(Node):
    """Whether the block yields a true value."""

    block: "Block"


@dataclass(frozen=True, eq=False)
class Total(Node):
    """How many times the block reaches a leaf."""

    block: "Block"


@dataclass(frozen=True, eq=False)
class Some(Node):
    """First-order logic's "there are values of the variables such that"."""

    variables: tuple[Variable, ...]
    condition: "Term"


@dataclass(frozen=True, eq=False)
class Count(Node):
    """How many values of the variables meet the condition."""

    variables: tuple[Variable, ...]
    condition: "Term"


@dataclass(frozen=True, eq=False)
class Member(Node):
    """A new person or vertex. Two are the same just if their families and indices are."""

    family: Symbol
    index: "Item"


@dataclass(frozen=True, eq=False)
class Label(Node):
    """A number that is written out in an index, such as the 2 of q[i, 2]."""

    number: int


Term: TypeAlias = bool | int | Variable | Apply | Operation | Exists | Total | Some | Count
Item: TypeAlias = "Term | Label | Member | tuple[Item, ...]"


# What a loop can run over, besides a part of the input. Each is also the relation that holds for
# just the turns of that loop.


@dataclass(frozen=True, eq=False)
class Numbers(Node):
    """1, 2, ..., limit. There are none if the limit is less than 1."""

    limit: Term
    name = "is_number"
    sort = BOOL


@dataclass(frozen=True, eq=False)
class Pairing(Node):
    """The turns of two loops, side by side. It is an error if one has more than the other."""

    left: "Block"
    right: "Block"
    name = "paired_off"
    sort = BOOL


@dataclass(frozen=True, eq=False)
class First(Node):
    """The first turns of a loop. It is an error to ask for more than it has, or for under 0."""

    how_many: Term
    turns: "Block"
    name = "taken"
    sort = BOOL


@dataclass(frozen=True, eq=False)
class Abbreviation(Node):
    """A relation that holds for just those values of the variables that meet the condition.

    Nothing loops over it. It only keeps formulas short.
    """

    name: str
    meaning: Some
    sort = BOOL


Choice: TypeAlias = Numbers | Pairing | First | Abbreviation


# Blocks.


@dataclass(frozen=True, eq=False)
class Yield(Node):
    item: Item


@dataclass(frozen=True, eq=False)
class Steps(Node):
    """One block after another."""

    blocks: "tuple[Block, ...]"


@dataclass(frozen=True, eq=False)
class If(Node):
    condition: Term
    then: "Block"
    otherwise: "Block"


@dataclass(frozen=True, eq=False)
class For(Node):
    """A loop. It is run on ``over``, and logic knows it by ``condition`` and ``order``."""

    variables: tuple[Variable, ...]
    #: None for a loop that only a proof uses.
    over: Apply | Choice | None
    #: Holds for just those values of the variables that the loop takes. It takes each once.
    condition: Term
    #: A relation that lacks its last two arguments. It holds from a turn to each later turn.
    order: Apply
    body: "Block"
    #: How many turns it has, where the input tells that at once.
    length: Term | None = None
    #: For a loop that belongs to an element, such as over the neighbours of a vertex: the sum
    #: of its lengths for all elements.
    sum_of_lengths: Term | None = None


@dataclass(frozen=True, eq=False)
class Tie(Node):
    """In a preference list, people who are liked equally."""

    body: "Block"


@dataclass(frozen=True, eq=False)
class CopiedTies(Node):
    """A list of the input with its ties. ``body`` is the loop that yields once for each person.

    Two turns are in one tie just if the loop's order does not hold between them either way.
    """

    #: At run time, the list as a sequence of ties.
    ties: Apply
    body: For


@dataclass(frozen=True, eq=False)
class AnyOrder(Node):
    """What the body yields, in an order of which nothing is known."""

    body: "Block"
    #: Random orders are drawn in the order of these numbers, if a definition gives any.
    turn: tuple[Term, ...] = ()


@dataclass(frozen=True, eq=False)
class Row(Node):
    """A row of a construction's table, such as a man and his preference list."""

    section: str
    owner: Item
    entries: "Block"


@dataclass(frozen=True, eq=False)
class Flaw(Node):
    """A way in which a claim fails. The claim is that no run of the block gets here."""

    #: Pieces of text, between which the items stand.
    words: tuple[str, ...]
    items: tuple[Item, ...] = ()


Leaf: TypeAlias = Yield | Row | Flaw
Block: TypeAlias = Leaf | Steps | If | For | Tie | CopiedTies | AnyOrder
NOTHING = Steps(())


def as_turn(variables: tuple[Variable, ...]) -> Item:
    """What a loop with these variables is at: one element, or a tuple such as an edge."""
    return variables[0] if len(variables) == 1 else variables


def sort_of(term: Term) -> Sort:
    match term:
        case Variable():
            return term.sort
        case Apply():
            return term.function.sort
        case Operation("ite", (_, value, _)):
            return sort_of(value)
        case Operation("+" | "-" | "*") | Total() | Count():
            return INT
    return INT if type(term) is int else BOOL


def shape_of(item: Item) -> Hashable:
    """The item with each term replaced by its sort. Items of different shapes are different."""
    if isinstance(item, Member):
        return item.family, shape_of(item.index)
    if isinstance(item, tuple):
        return tuple(map(shape_of, item))
    return item if isinstance(item, Label) else sort_of(item)


def may_be_equal(one: Item, other: Item) -> bool:
    """An element can have any name at run time, such as 1 or (0, 1)."""
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(may_be_equal, one, other))
    if isinstance(one, Member) and isinstance(other, Member):
        return one.family is other.family
    if isinstance(one, tuple | Label) and isinstance(other, tuple | Label):
        return one == other
    return True


def terms_of(item: Item) -> tuple[Term, ...]:
    """The terms in an item. Items of one shape are equal just if these are."""
    if isinstance(item, Member):
        return terms_of(item.index)
    if isinstance(item, tuple):
        return tuple(term for part in item for term in terms_of(part))
    return () if isinstance(item, Label) else (item,)


def variables_of(item: Item) -> tuple[Variable, ...]:
    return tuple(term for term in terms_of(item) if isinstance(term, Variable))


def in_words(item: Item) -> str:
    """What a claim calls an item: a member goes by its family's letter, and a term by its sort."""
    if isinstance(item, Member):
        return item.family.name
    if isinstance(item, tuple):
        return f"({', '.join(map(in_words, item))})"
    if isinstance(item, Label):
        return str(item.number)
    return "a number" if sort_of(item) == INT else f"a {sort_of(item).name}"


def filled_in(words: Iterable[str], values: Iterable[object]) -> str:
    """The words of a ``Flaw``, with these values where its items stand."""
    return "".join(f"{text}{value}" for text, value in zip(words, [*values, ""], strict=True))


def unknown_like(item: Item) -> Item:
    """An item of the same shape, made of new variables."""
    if isinstance(item, Member):
        return Member(item.family, unknown_like(item.index))
    if isinstance(item, tuple):
        return tuple(map(unknown_like, item))
    return item if isinstance(item, Label) else Variable(sort_of(item))


def children(node: object) -> tuple[Any, ...]:
    if isinstance(node, tuple):
        return node
    return node.children if isinstance(node, Node) else ()


def with_children(node: Tree, change: Callable[[Any], Any]) -> Tree:
    """A copy of the node with ``change`` applied to each of its children."""
    changed = tuple(map(change, children(node)))
    if not changed:
        return node
    return cast(Tree, changed if isinstance(node, tuple) else type(node)(*changed))


def walk(node: object) -> Iterator[Any]:
    """The node and everything in it."""
    yield node
    for child in children(node):
        yield from walk(child)


def free_variables(node: object) -> tuple[Variable, ...]:
    """The variables that nothing in the node binds, in the order of their first use."""
    if isinstance(node, Variable):
        return (node,)
    if isinstance(node, Node):
        return node.free_variables
    return tuple(dict.fromkeys(used for child in children(node) for used in free_variables(child)))


def substituted(
    node: Tree,
    values: Mapping[Variable, Term],
    new_variable: Callable[[Sort], Variable] = Variable,
) -> Tree:
    """The node with values for its free variables.

    Bound variables are replaced by new ones, so that none captures a variable of a value. Without
    values, it thus makes a copy that has variables of its own.
    """
    if isinstance(node, Variable):
        return cast(Tree, values.get(node, node))
    if isinstance(node, Abbreviation):
        # It has no free variable, and its bound ones never meet those around it.
        return node
    is_formula = isinstance(node, Apply | Operation | Some)
    if (
        values
        and new_variable is Variable
        and is_formula
        and values.keys().isdisjoint(free_variables(node))
    ):
        return node
    if isinstance(node, For | Some | Count):
        values = {**values, **{old: new_variable(old.sort) for old in node.variables}}
    return with_children(node, lambda child: substituted(child, values, new_variable))


def canonical(node: Tree) -> Tree:
    """A form in which nodes that differ only in the names of bound variables are equal."""
    # A part of a canonical tree has negative free variables, which must not be captured.
    lowest = min([0, *(variable.number for variable in free_variables(node))])
    numbers = count(lowest - 1, -1)
    return substituted(node, {}, lambda sort: Variable(sort, next(numbers)))
