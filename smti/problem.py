"""What every problem offers. The verifier, the routes and the pages ask nothing else of it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar, NamedTuple, Self

from smti.display import notebook
from smti.display.description import Display
from smti.display.symbols import counts
from smti.domain.base import Domain
from smti.errors import InputError, NotASolutionError
from smti.instance import Size
from smti.program import Program
from smti.support.chance import Chance
from smti.support.counts import as_count

# The chosen parts: pairs of people, vertices, true literals, and so on.
Solution = frozenset[Any]

# Far below the limit of a problem's own K, since a reduction makes K grow.
MOST_K = 10**30


class Kind(NamedTuple):
    """A type of question, by which reductions declare what they accept and produce."""

    name: str
    problem: "type[Problem]"
    takes_k: bool

    @property
    def domain(self) -> Domain:
        return self.problem.input_domain()

    def admits(self, problem: "Problem") -> bool:
        only_kind = len(self.problem.question_kinds()) == 1
        return isinstance(problem, self.problem) and (only_kind or problem.kind == self.name)

    def pose(self, data: Any, k: int | None = None) -> "Problem":
        k = None if k is None else as_count("K", k, most=MOST_K)
        return self.problem.posed(data, self.name, k)

    def questions(self, data: Any) -> "Iterator[Problem]":
        return self.problem.questions_about(data, self.name)

    def middle(self, data: Any) -> "Problem":
        """The question in the middle of all those about ``data``."""
        asked = list(self.questions(data))
        return asked[len(asked) // 2]

    def examples(self, chance: Chance) -> "Iterator[Problem]":
        return self.problem.small_questions(self.name, chance)


class Problem(ABC):
    """Data, such as a graph or preference lists, with a question about it. It is immutable."""

    #: How its solutions stand in files; see ``hardties.readers.solutions.solution_files``.
    solution_format: ClassVar[str] = "pairs"

    # The definition.

    @property
    @abstractmethod
    def kind(self) -> str:
        """The name of its type of question."""

    @property
    @abstractmethod
    def question(self) -> str:
        """The question in words."""

    @property
    @abstractmethod
    def dimensions(self) -> Size:
        """Its size: men, women and acceptable pairs, or edges, vertices and ends of edges."""

    @property
    def threshold(self) -> int | None:
        """K: the size or cost that the question names, if any."""
        return None

    @property
    def optimises(self) -> bool:
        """Whether it asks for an optimum and not for yes or no."""
        return False

    @property
    def cost_sign(self) -> int:
        """1 if a low value is better, -1 if a high one is, and 0 if there is no optimum."""
        return 0

    @abstractmethod
    def read(self, proposal: Iterable[Any]) -> Solution:
        """A proposal in standard form; raises InputError if it names unknown things."""

    @abstractmethod
    def flaw(self, solution: Solution) -> str | None:
        """Why this frozen set is not a solution, or None if it is one."""

    @abstractmethod
    def ordered(self, solution: Solution) -> list[Any]:
        """The parts of a solution in the order of the data."""

    def checked(self, proposal: Iterable[Any]) -> Solution:
        """The proposal as a frozen set; raises NotASolutionError if it is not a solution."""
        solution = self.read(proposal)
        if flaw := self.flaw(solution):
            raise NotASolutionError(flaw)
        return solution

    def value_of(self, solution: Solution) -> int | None:
        """The number that an answer reports beside a solution."""
        return len(solution)

    def plain_program(self) -> Program | None:
        """The definition as a 0-1 program, with nothing simplified; None if it has none."""
        return None

    def candidate_solutions(self) -> Iterable[Solution] | None:
        """Proposals among which every solution is, where there are few enough to try."""
        return None

    def telling_proposals(
        self, solutions: Sequence[Solution], chance: Chance
    ) -> Iterable[Solution]:
        """Proposals on which the verifier holds the encoding against the definition."""
        return ()

    def encoding_fault(self, proposal: Solution, flaw: str | None) -> Exception:
        """What to raise if an oracle takes a proposal with a flaw, or forbids one without."""
        return RuntimeError(f"an oracle is wrong about a solution, which is a bug: {flaw}")

    def why_unreducible(self) -> str | None:
        """Why no reduction takes it, if none does."""
        return None

    # Its inputs, and the questions about one.

    @classmethod
    def input_domain(cls) -> Domain:
        """What its questions are about: graphs, preference lists, formulas or its own fields."""
        return Domain()

    @property
    def input_data(self) -> Any:
        """The member of its domain that it asks about."""
        return self

    @classmethod
    def question_kinds(cls) -> tuple[Kind, ...]:
        return (Kind(cls.__name__, cls, takes_k=False),)

    @classmethod
    def posed(cls, data: Any, kind: str, k: int | None) -> Self:
        """The question of this kind about ``data``. Without a K, the data is the question."""
        if not isinstance(data, cls):
            raise InputError(f"expected {cls.input_domain().noun}, not {type(data).__name__}")
        return data

    @classmethod
    def questions_about(cls, data: Any, kind: str) -> Iterator[Self]:
        """Every question of this kind about ``data``, with K from 0 to one past the top."""
        yield cls.posed(data, kind, None)

    @classmethod
    def small_questions(cls, kind: str, chance: Chance) -> Iterator[Self]:
        """The built-in range of the verifier, smallest first."""
        for data in cls.input_domain().examples(chance):
            yield from cls.questions_about(data, kind)

    def with_threshold(self, k: int) -> Self:
        """The same question with another K."""
        return self.posed(self.input_data, self.kind, k)

    def size_in_words(self, size: Size | None = None) -> str:
        """Its dimensions, or others of the same meaning, such as "3 vertices, 2 edges"."""
        return counts(*self._counted(size or self.dimensions))

    def size_by_noun(self) -> dict[str, int]:
        return {many: n for n, _, many in self._counted(self.dimensions)}

    def _counted(self, size: Size) -> Sequence[tuple[int, str, str]]:
        return self.input_domain().counted(size)

    # Its looks.

    def display(self) -> Display:
        """How pages, figures and notebooks show it."""
        return Display({})

    def _repr_html_(self) -> str:
        heading = notebook.paragraph(f"{self.size_in_words()}: {self.question}")
        return heading + notebook.shown(self.display())


def shown(parts: Iterable[Any], most: int = 12) -> str:
    """The parts of a solution in a message.

    >>> shown([("a", 1), "b"])
    '{(a, 1), b}'
    """
    words = [f"({', '.join(map(str, p))})" if isinstance(p, tuple) else str(p) for p in parts]
    return "{" + ", ".join(words[:most] + ["..."] * (len(words) > most)) + "}"
