"""The base of a user's problem whose ``flaw``, ``encode`` and statement come from one definition.

The definition is traced once, and all three are made from its trees. A proof trusts this module.
"""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import fields
from functools import cache
from inspect import getattr_static
from typing import Any, ClassVar

from smti.conditions import is_true, negation, require
from smti.encoder import Encoder
from smti.errors import as_user_code
from smti.logic import rehearsal
from smti.logic.grounding import CHOSEN, Grounder
from smti.logic.language import UnknownSet
from smti.logic.problem_definition import ProblemDefinition
from smti.logic.statement import Statement, UnknownInput
from smti.logic.syntax import Apply, Block, substituted, walk, with_children
from smti.logic.tracing import Collection, DefinitionError, record
from smti.problem import Solution
from smti.problems.records.subset import SubsetProblem
from smti.program import Program
from smti.support.chance import Chance

# A subclass that sets nothing of ours but these still has the solutions that its definition says.
_FREE_TO_OVERRIDE = {
    *("parts_of", "flaws", "takes_k", "encode", "examples"),
    *("kind", "question", "cost_sign", "display", "first_order_statement", "_abc_impl"),
}
# With a derived encoding, trying all subsets only looks for a bug of ours, so it is kept short.
_MOST_PARTS_TRIED = 8
# A definition is rehearsed with each of these K, on solutions with each of these shares of parts.
_REHEARSED_K = 0, 1, 2, 4
_REHEARSED_SHARES = 0, 0.3, 0.7, 1


class DefinedStatement(Statement):
    """What proofs take a definition to say. The user's functions are not called again."""

    def __init__(self, definition: ProblemDefinition) -> None:
        self._definition = definition

    def parts(self, question: Any) -> Collection:
        return Collection(self._about(question, self._definition.parts))

    def flaws(self, question: Any, solution: UnknownSet) -> Iterator[str]:
        def with_solution(node: Any) -> Any:
            if isinstance(node, Apply) and node.function is CHOSEN:
                return solution.holds(*node.arguments)
            return with_children(node, with_solution)

        record(with_solution(self._about(question, self._definition.flaws)))
        yield from ()

    def about_table(self, table: Any, tree: Block) -> Block:
        """What a tree about the unknown input says about the target of a construction."""
        raise DefinitionError("such a problem cannot be the target of a definition")

    def _about(self, question: Any, tree: Block) -> Block:
        if question is self.unknown_input:
            return substituted(tree, {})
        return self.about_table(question, tree)


class DefinedProblem(SubsetProblem):
    """There is one subclass for each sort of input. It is a dataclass that has the field ``k``."""

    takes_k: ClassVar[bool]
    _statement_class: ClassVar[type[DefinedStatement]]
    #: What ``parts_of`` and ``flaws`` are given.
    _unknown: ClassVar[UnknownInput]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        # A kind ignores an inherited statement. This one looks at what the class has changed.
        cls.first_order_statement = classmethod(_statement_of)  # type: ignore[method-assign, assignment]

    @abstractmethod
    def parts_of(self, unknown: Any, /) -> Iterable[Any]:
        """The things that a solution is a set of."""

    @abstractmethod
    def flaws(self, unknown: Any, solution: UnknownSet, /) -> Iterator[str]:
        """Yield words for each reason why a set of parts is no solution."""

    def parts(self) -> Iterable[Hashable]:
        return _definition_of(type(self)).parts_in(self)

    def flaw(self, solution: Solution) -> str | None:
        return _definition_of(type(self)).first_flaw(self, solution)

    def encode(self, x: Mapping[Any, int], model: Encoder) -> None:
        grounder = Grounder(self, lambda part: part in x and is_true(x[part]))
        require(negation(grounder.has_flaw(_definition_of(type(self)).flaws)), model)

    def plain_program(self) -> Program | None:
        """None if ``flaw`` is written by hand and ``encode`` is not, since they may then differ."""
        own = type(self)
        if own.flaw is not DefinedProblem.flaw and own.encode is DefinedProblem.encode:
            return None
        return super().plain_program()

    def candidate_solutions(self) -> Iterable[Solution] | None:
        own = type(self)
        is_derived = own.flaw is DefinedProblem.flaw and own.encode is DefinedProblem.encode
        if is_derived and len(self._part_positions) > _MOST_PARTS_TRIED:
            return None
        return super().candidate_solutions()

    @staticmethod
    @abstractmethod
    def _rehearsed_fields() -> dict[str, Any]:
        """All fields but K, for a small input that has some variety."""

    @classmethod
    def _check_definition(cls, definition: ProblemDefinition) -> None:
        """Raise DefinitionError at what is likely to be a misunderstanding of this input."""


def _base_of(own: type[DefinedProblem]) -> type[DefinedProblem]:
    """Our class for its sort of input."""
    return next(base for base in reversed(own.__mro__) if "_statement_class" in vars(base))


def _statement_of(own: type[DefinedProblem], kind: str) -> Statement | None:
    base = _base_of(own)
    names = {name for name in dir(base) if not name.startswith("__")} | {"__post_init__"}
    for name in names - _FREE_TO_OVERRIDE:
        if getattr_static(own, name) is not getattr_static(base, name):
            return None
    return base._statement_class(_definition_of(own))


def _definition_of(own: type[DefinedProblem]) -> ProblemDefinition:
    return _traced_once(own, own.parts_of, own.flaws, own.takes_k)


@cache
def _traced_once(own: type[DefinedProblem], *attributes: object) -> ProblemDefinition:
    """The attributes are arguments so that the cache notices when one is replaced."""
    return as_user_code(own.__name__, _traced)(own)


def _traced(own: Any) -> ProblemDefinition:
    base: Any = _base_of(own)
    if len(fields(own)) != len(fields(base)):
        raise DefinitionError("a defined problem can have no fields of its own")
    unknown = base._unknown
    # Its methods get a ``self`` without data. K would otherwise be the field's default.
    blank = _with_fields(own, k=unknown.k)
    definition = ProblemDefinition(
        lambda: blank.parts_of(unknown), lambda solution: blank.flaws(unknown, solution)
    )
    if not own.takes_k and unknown.k.item in walk((definition.parts, definition.flaws)):
        raise DefinitionError("the definition uses K, though takes_k is False")
    own._check_definition(definition)
    _rehearse(own, definition)
    return definition


def _with_fields(own: type[DefinedProblem], **values: Any) -> Any:
    """An object that has not passed the checks of its class, which may take only some inputs."""
    problem = object.__new__(own)
    vars(problem).update(values)
    return problem


def _rehearse(own: type[DefinedProblem], definition: ProblemDefinition) -> None:
    chance = Chance(0)
    for k in _REHEARSED_K if own.takes_k else (0,):
        problem = _with_fields(own, k=k, **own._rehearsed_fields())
        parts = definition.parts_in(problem)
        for share in _REHEARSED_SHARES:
            solution = {part for part in parts if chance.fraction() < share}
            if not rehearsal.agrees(definition.yield_flaws, definition.flaws, problem, solution):
                raise DefinitionError(
                    "flaws() does something that cannot be traced, such as to keep a counter or a "
                    "flag in a loop, or to compare with `is`: use count(), exists() and =="
                )
