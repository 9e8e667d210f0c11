"""Running a definition on a real input. A proof trusts this module.

A syntax tree is written out as a Python expression of comprehensions, and compiled. It then runs as
fast as the same loops written by hand. Symbols appear in it under made-up names, and are given
their values when it is run.
"""

from collections.abc import Hashable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, partial
from typing import Any

from smti.logic.syntax import (
    NOTHING,
    Abbreviation,
    AnyOrder,
    Apply,
    Block,
    Choice,
    CopiedTies,
    Exists,
    First,
    Flaw,
    For,
    If,
    Item,
    Label,
    Member,
    Node,
    Numbers,
    Operation,
    Pairing,
    Row,
    Sort,
    Steps,
    Symbol,
    Tie,
    Total,
    Variable,
    Yield,
    as_turn,
    canonical,
    children,
    free_variables,
    terms_of,
    walk,
)
from smti.logic.tracing import DefinitionError, leaves, with_leaves

#: Its value is the function that puts a list in any order. It is given the list and its turn.
ORDER = Symbol("order", Sort("function"))


def _first(how_many: int, turns: list[Any]) -> dict[Any, None]:
    if not 0 <= how_many <= len(turns):
        raise ValueError(f"cannot take the first {how_many} of {len(turns)}")
    return dict.fromkeys(turns[:how_many])


_BUILTINS = {f.__name__: f for f in (any, cache, filter, len, max, next, range, sum, zip)} | {
    "first": _first
}


def _depends_on(body: Block, loop: For) -> bool:
    """Whether the number of leaves that the body reaches may depend on the loop's variables."""
    bare = with_leaves(body, lambda _: Yield(0))
    return not set(loop.variables).isdisjoint(free_variables(bare))


# The problem that is being reduced, and what has been worked out about it.
_memory: ContextVar[tuple[Any, dict[Hashable, Any]]] = ContextVar("memory")


@contextmanager
def remembering(problem: Any) -> Iterator[None]:
    """Meanwhile, runs on this problem share whatever depends on nothing but the problem."""
    token = _memory.set((problem, {}))
    try:
        yield
    finally:
        _memory.reset(token)


def require_no_stray_variable(tree: object) -> None:
    if free_variables(tree):
        raise DefinitionError("the variable of a loop is used after the loop has ended")


class Compiled:
    """A term, or a block as the list of what it yields, ready to be run.

    With ``lazy_rows``, the entries of a row are a function that makes them, given ``ORDER``.
    With ``first_flaw``, a block of flaws stops at the first, and gives that or None.
    """

    def __init__(
        self, tree: "Item | Block", *, lazy_rows: bool = False, first_flaw: bool = False
    ) -> None:
        require_no_stray_variable(tree)
        writer = _Writer(lazy_rows)
        if isinstance(tree, Block):
            self.text = writer.first_flaw(tree) if first_flaw else f"[{writer.values(tree)}]"
        else:
            self.text = writer.item(tree)
        self._code = compile(self.text, "<definition>", "eval")
        self._shared = {
            name: compile(text, "<definition>", "eval") for name, text in writer.shared.items()
        }
        self._trees = {
            name: tree
            for tree, name in writer.names.items()
            if isinstance(tree, Node) and _needs_only_the_problem(tree)
        }
        self._symbols = {name: s for s, name in writer.names.items() if isinstance(s, Symbol)}

    @property
    def loops(self) -> int:
        """How many loops it has, which is a rough measure of its cost."""
        return self.text.count(" for ")

    def __call__(self, problem: Any, given: Mapping[Symbol, Any] | None = None) -> Any:
        """Its value on a problem. ``given`` has the symbols that are no part of the problem.

        A family is given as a dictionary of names by index, and a solution as a set.
        """
        remembered, memory = _memory.get((None, {}))
        if remembered is not problem:
            memory = {}
        scope: dict[str, Any] = {"__builtins__": _BUILTINS}
        for name, symbol in self._symbols.items():
            if symbol.meaning is not None:
                if symbol not in memory:
                    memory[symbol] = symbol.meaning(problem)
                scope[name] = memory[symbol]
            elif given is not None and symbol in given:
                scope[name] = given[symbol]
            else:
                raise DefinitionError(f"{symbol.name} is used where it has no value")
        for name, code in self._shared.items():
            scope[name] = cache(partial(eval, code, scope))
            if name in self._trees:
                scope[name] = memory.setdefault(self._trees[name], scope[name])
        return eval(self._code, scope)


def _needs_only_the_problem(node: object) -> bool:
    if isinstance(node, Symbol):
        return node.meaning is not None
    # A loop's condition and order are there for logic, and are never run.
    parts = (node.over, node.body) if isinstance(node, For) else children(node)
    return all(map(_needs_only_the_problem, parts))


class _Writer:
    def __init__(self, has_lazy_rows: bool) -> None:
        self.has_lazy_rows = has_lazy_rows
        #: The expressions that are evaluated only once, by name.
        self.shared: dict[str, str] = {}
        self.names: dict[Hashable, str] = {}

    def name(self, thing: Symbol | Variable | Node) -> str:
        return self.names.setdefault(thing, f"_{len(self.names)}")

    def item(self, item: Item, lookup: str = "{}[{}]") -> str:
        match item:
            case int():
                return f"({item!r})"
            case Label(number):
                return self.item(number)
            case Variable():
                return self.name(item)
            case tuple():
                return "(" + "".join(f"{self.item(part, lookup)}, " for part in item) + ")"
            case Member(family, index):
                return lookup.format(self.name(family), self.item(index, lookup))
            case Apply(Symbol() as symbol, ()):
                return self.name(symbol)
            case Apply(Symbol() as symbol, arguments):
                # An index that has no member is in no solution, and asking for it is no error.
                return self.name(symbol) + self.item(arguments, lookup="{}.get({})")
            case Apply(Abbreviation() as relation, arguments):
                return self.chosen(relation) + self.item(arguments)
            case Apply(First() as choice, turn):
                return (
                    f"({self.item(turn[0] if len(turn) == 1 else turn)} in {self.chosen(choice)})"
                )
            case Operation(name, arguments):
                return self.operation(name, [self.item(argument) for argument in arguments])
            case Exists(block):
                return self.exists(block)
            case Total(block):
                return self.total(block)
        raise TypeError(f"{type(item).__name__} cannot be run")

    def operation(self, name: str, operands: list[str]) -> str:
        if name == "not":
            return f"(not {operands[0]})"
        if name == "ite":
            return f"({operands[1]} if {operands[0]} else {operands[2]})"
        return "(" + f" {'==' if name == '=' else name} ".join(operands) + ")"

    def over(self, loop: For) -> str:
        if loop.over is None:
            raise TypeError("this loop cannot be run")
        return self.item(loop.over) if isinstance(loop.over, Apply) else self.chosen(loop.over)

    def chosen(self, choice: Choice) -> str:
        match choice:
            case Numbers(limit):
                return self.once(choice, f"range(1, {self.item(limit)} + 1)")
            case Pairing(left, right):
                pairs = f"zip({self.listed(left)}, {self.listed(right)}, strict=True)"
                return self.once(choice, f"[*{pairs}]")
            case First(how_many, turns):
                return self.once(choice, f"first({self.item(how_many)}, {self.listed(turns)})")
            case Abbreviation(_, meaning):
                parameters = ", ".join(map(self.name, meaning.variables))
                return self.once(
                    choice, f"cache(lambda {parameters}: {self.item(meaning.condition)})"
                )

    def once(self, tree: Node, text: str) -> str:
        """For a tree without free variables: its value is worked out when it is first needed."""
        name = self.name(canonical(tree))
        self.shared.setdefault(name, text)
        return f"{name}()"

    def clause(self, loop: For) -> str:
        turn = as_turn(loop.variables)
        if isinstance(loop.over, Pairing):
            (left,) = leaves(loop.over.left)
            assert isinstance(left, Yield)
            split = len(terms_of(left.item))
            turn = as_turn(loop.variables[:split]), as_turn(loop.variables[split:])
        return f"for {self.item(turn)} in {self.over(loop)}"

    def values(self, block: Block) -> str:
        """What the block yields, as the inside of a list display."""
        match block:
            case Yield(item):
                return self.item(item)
            case Steps(blocks):
                return ", ".join(filter(None, map(self.values, blocks)))
            case If(condition, then, otherwise):
                cases = f"[{self.values(then)}]", f"[{self.values(otherwise)}]"
                return "*" + self.operation("ite", [self.item(condition), *cases])
            case For():
                return f"*{self.comprehension(block)}"
            case Tie(body):
                return self.listed(body)
            case AnyOrder(body, turn):
                return f"*{self.name(ORDER)}({self.listed(body)}, {self.item(turn)})"
            case CopiedTies(ties, loop):
                (person,) = loop.variables
                if loop.body == Yield(person):
                    return f"*{self.item(ties)}"
                tie = f"[{self.values(loop.body)} for {self.item(person)} in tie]"
                return f"*[{tie} for tie in {self.item(ties)}]"
            case Flaw(words, items):
                return f"({words!r}, {self.item(items)})"
            case Row(section, owner, entries):
                return f"({section!r}, {self.item(owner)}, {self.row_entries(entries)})"

    def row_entries(self, entries: Block) -> str:
        if not self.has_lazy_rows:
            return self.listed(entries)
        # The defaults hold the values that the loops' variables have in this turn.
        defaults = "".join(f", {name}={name}" for name in map(self.name, free_variables(entries)))
        return f"lambda {self.name(ORDER)}{defaults}: {self.listed(entries)}"

    def listed(self, block: Block) -> str:
        return self.comprehension(block) if isinstance(block, For) else f"[{self.values(block)}]"

    def comprehension(self, loop: For) -> str:
        """A loop that is the same in every row, such as one over a family, is run only once."""
        is_constant = not free_variables(loop) and not any(
            isinstance(node, AnyOrder | Row) for node in walk(loop)
        )
        text = self.nested_loops(loop)
        return self.once(loop, text) if is_constant else text

    def nested_loops(self, block: Block) -> str:
        clauses = []
        while isinstance(block, For) or (isinstance(block, If) and block.otherwise == NOTHING):
            if isinstance(block, For):
                clauses.append(self.clause(block))
                block = block.body
            else:
                clauses.append(f"if {self.item(block.condition)}")
                block = block.then
        if isinstance(block, Yield | Tie | Row):
            return f"[{self.values(block)} {' '.join(clauses)}]"
        return f"[value {' '.join(clauses)} for value in [{self.values(block)}]]"

    def exists(self, block: Block) -> str:
        match block:
            case Yield(item):
                return self.item(item)
            case Steps(blocks):
                return self.operation("or", [*map(self.exists, blocks), "False"])
            case If(condition, then, otherwise):
                cases = self.exists(then), self.exists(otherwise)
                return self.operation("ite", [self.item(condition), *cases])
            case For():
                return f"any({self.exists(block.body)} {self.clause(block)})"
        raise TypeError(f"{type(block).__name__} yields no truth values")

    def first_flaw(self, block: Block) -> str:
        match block:
            case Flaw():
                return self.values(block)
            case Steps(blocks):
                return self.operation("or", [*map(self.first_flaw, blocks), "None"])
            case If(condition, then, otherwise):
                cases = self.first_flaw(then), self.first_flaw(otherwise)
                return self.operation("ite", [self.item(condition), *cases])
            case For():
                found = f"({self.first_flaw(block.body)} {self.clause(block)})"
                return f"next(filter(None, {found}), None)"
        raise TypeError(f"{type(block).__name__} yields no flaws")

    def total(self, block: Block) -> str:
        match block:
            case Yield() | Row() | Flaw():
                return "1"
            case Steps(blocks):
                return self.operation("+", [*map(self.total, blocks), "0"])
            case If(condition, then, otherwise):
                cases = self.total(then), self.total(otherwise)
                return self.operation("ite", [self.item(condition), *cases])
            case Tie(body) | CopiedTies(_, body) | AnyOrder(body):
                return self.total(body)
            case For():
                return self.total_of_loop(block, block.body)

    def total_of_loop(self, loop: For, body: Block) -> str:
        """Multiplies where it can, so that a huge target is measured without being built."""
        # Where both ways of a condition yield equally much, the condition goes with the leaves.
        body = with_leaves(body, lambda _: Yield(0))
        if not _depends_on(body, loop):
            return f"({self.length(loop)} * {self.total(body)})"
        match body:
            case Steps(blocks):
                return self.operation("+", [self.total_of_loop(loop, step) for step in blocks])
            case Tie(inner) | CopiedTies(_, inner) | AnyOrder(inner):
                return self.total_of_loop(loop, inner)
            case For(over=over, sum_of_lengths=turns) if (
                turns is not None
                and loop.length is not None
                and free_variables(over) == loop.variables
                and not _depends_on(body.body, loop)
                and not _depends_on(body.body, body)
            ):
                return f"({self.item(turns)} * {self.total(body.body)})"
        return f"sum({self.total(body)} {self.clause(loop)})"

    def length(self, loop: For) -> str:
        if isinstance(loop.over, Numbers):
            return f"max({self.item(loop.over.limit)}, 0)"
        return f"len({self.over(loop)})" if loop.length is None else self.item(loop.length)
