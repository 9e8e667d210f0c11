"""The base class of all reductions, and the construction that a reduction builds.

A reduction takes a problem, its *source*, to another with the same answer, its *target*. A *kind*
is a type of question, such as "complete" or "vertex-cover".
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar

from reductions.base.gap import Gap as Gap
from reductions.base.people import Cast
from reductions.base.promises import Promises
from smti.display import notebook
from smti.instance import Size
from smti.problem import Kind, Problem, Solution
from smti.problems.catalogue import as_kinds
from smti.support.chance import Chance

T = TypeVar("T")
Source = TypeVar("Source", bound=Problem)
SolutionMap = Callable[[Solution], Iterable[Any]]


class Order:
    """The ``order`` that ``build`` is given, for wherever a proof says "in any order".

    ``order(items)`` returns the items as a list: as they are, or shuffled if there is a seed.
    """

    def __init__(self, seed: int | None = None, *keys: int | str) -> None:
        self._seed, self._keys = seed, keys
        self._chance = None if seed is None else Chance(seed, *keys)

    @property
    def changes_nothing(self) -> bool:
        """Whether it is known to return all items as they are, and so need not be asked."""
        return type(self) is Order and self._chance is None

    def __call__(self, people: Iterable[T]) -> list[T]:
        return list(people) if self._chance is None else self._chance.shuffled(people)

    def of(self, *keys: int | str) -> "Order":
        """An independent order that depends only on the seed and the keys.

        Use it for a list that is built on demand, so that the list is the same every time.
        """
        return Order(self._seed, *self._keys, *keys)


class Outline(NamedTuple):
    """An estimate of a problem that is not built yet, with all that ``Reduction.size`` reads."""

    dimensions: Size
    k: int = 0
    #: The number of women with each shape of list, where a shape is the lengths of the ties. For a
    #: graph it is the number of vertices with each shape ``(degree,)``.
    list_shapes: Mapping[tuple[int, ...], int] = {}


@dataclass(frozen=True)
class Construction:
    """What ``build`` returns: the target problem, and the two maps between solutions.

    ``forward`` takes a solution of the source to one of the target, and ``backward`` takes any
    solution of the target to one of the source. Both are given only valid solutions.
    """

    target: Problem
    forward: SolutionMap
    backward: SolutionMap
    #: What each new part of the target stands for.
    cast: Cast = field(default_factory=Cast, kw_only=True)
    #: A range of values that the target's optimum is claimed to avoid.
    gap: Gap | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        if not isinstance(self.target, Problem):
            raise TypeError(f"the target must be a problem, not {type(self.target).__name__}")
        if not isinstance(self.gap, Gap | None):
            raise TypeError(f"the gap must be a Gap, not {type(self.gap).__name__}")


class Reduction(ABC, Generic[Source]):
    """A many-one reduction. A subclass sets ``name`` and ``accepts`` and writes ``build``."""

    name: str
    #: The problems it takes, as classes or built-in names. A graph or other bare input is
    #: taken as an instance of the first.
    accepts: tuple[str | type[Problem], ...]
    #: The class or kind of its target, or None where that is the kind of its source.
    produces: str | type[Problem] | None = None
    #: The name of the built-in reduction that is applied before it by default.
    follows: str | None = None
    #: Where the paper has it, such as "Lemma 2.1".
    theorem: str = ""
    #: What it proves, in a sentence.
    claim: str = ""
    #: Whether few inputs meet its precondition unless the reductions before it have built them. If
    #: so, it is verified on the inputs from which its default route starts.
    needs_earlier_steps = False
    #: Whether an input of the class that it takes goes straight to it, even if it is refused, since
    #: no step before it could make that input fit.
    takes_input_directly = False

    def obstacle(self, source: Source) -> str | None:
        """The precondition: why this source cannot be reduced, or None if it can."""
        return None

    def promises(self, source: Source) -> Promises:
        """What the target will meet: restrictions, predicates on it, or (words, predicate)."""
        return ()

    def size(self, source: Source) -> Size | None:
        """The dimensions of the target, known without building it."""
        return None

    def outline(self, source: Outline) -> Outline:
        """The outline of the target, so that a whole route can be sized before it is taken."""
        stand_in: Any = source
        return source._replace(dimensions=self.size(stand_in) or source.dimensions)

    @abstractmethod
    def build(self, source: Source, order: Order) -> Construction:
        """The target and the maps. Use ``order`` wherever any order would do."""

    def refusal(self, source: Any) -> str | None:
        """Why it does not apply to a problem of any kind, or None if it does."""
        if not takes(self, source):
            if source.kind in accepted_names(self):
                return (
                    f"this {source.kind} question is of another class with the same name; if you "
                    "imported it from the reduction's file, pass the reduction as a class too"
                )
            return f"it takes {' or '.join(accepted_names(self))} questions, not {source.kind}"
        unreducible: str | None = source.why_unreducible()
        return unreducible or self.obstacle(source)

    def telling_cases(self, chance: Chance) -> Iterable[tuple[dict[str, Any], Problem]]:
        """Further sources to verify it on, each after the options of ``Route`` that go with it."""
        return ()

    def __repr__(self) -> str:
        return f"<Reduction {self.name}>"

    def _repr_html_(self) -> str:
        accepts = ", ".join(accepted_names(self))
        produces = produced_name(self) or "the same"
        row = self.name, self.theorem, accepts, produces
        headers = "Reduction", "In the paper", "From", "To"
        return notebook.table(headers, [row]) + notebook.paragraph(self.claim)


def accepted_kinds(reduction: Reduction[Any]) -> tuple[Kind, ...]:
    return tuple(kind for given in reduction.accepts for kind in as_kinds(given))


def accepted_names(reduction: Reduction[Any]) -> list[str]:
    return [kind.name for kind in accepted_kinds(reduction)]


def produced_kinds(reduction: Reduction[Any]) -> tuple[Kind, ...]:
    """The kinds that its target can have. There are none if it keeps the kind of its source."""
    return () if reduction.produces is None else as_kinds(reduction.produces)


def produced_name(reduction: Reduction[Any]) -> str | None:
    return " or ".join(kind.name for kind in produced_kinds(reduction)) or None


def takes(reduction: Reduction[Any], problem: Problem) -> bool:
    """Whether the problem is of a kind that it accepts, whatever its precondition says."""
    return any(kind.admits(problem) for kind in accepted_kinds(reduction))
