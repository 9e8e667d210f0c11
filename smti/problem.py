"""What every problem offers. The verifier, the routes and the pages ask nothing else of it.

A *problem* here is one question about one input, such as "has this graph a vertex cover of size
at most 3?". The number in such a question is called K, or the threshold. The *kind* of a problem
is its question without the input and K, and its *domain* is the set of all inputs.

A *solution* is a set of *parts*, such as pairs or vertices. A *proposal* is anything that is
offered as a solution, and its *flaw* is a sentence that says why it is none.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar, NamedTuple, Self

from smti.display import notebook
from smti.display.description import Display
from smti.display.values import Count, counts_text
from smti.domain.base import Domain
from smti.errors import InputError, NotASolutionError
from smti.instance import Size
from smti.logic.statement import Statement
from smti.program import Program
from smti.support.chance import Chance
from smti.support.counts import as_count

Solution = frozenset[Any]

# The limit on a K that a user gives. It is far below the limit that a problem puts on its own K,
# because each reduction may make K grow.
_MOST_GIVEN_K = 10**30


class Kind(NamedTuple):
    """A type of question, by which reductions declare what they accept and produce."""

    name: str
    #: The class of its problems. One class may have several kinds, such as one for each goal.
    problem: "type[Problem]"
    takes_k: bool

    @property
    def domain(self) -> Domain:
        return self.problem.input_domain()

    @property
    def statement(self) -> Statement | None:
        """Its definition in first-order logic, if its class has one.

        An inherited one does not count, since the subclass may have changed what a solution is.
        """
        if "first_order_statement" not in vars(self.problem):
            return None
        return self.problem.first_order_statement(self.name)

    def admits(self, problem: "Problem") -> bool:
        """Whether the problem is of this kind."""
        if not isinstance(problem, self.problem):
            return False
        # A subclass gives its kind another name, but is still a special case of this one.
        is_only_kind = len(self.problem.question_kinds()) == 1
        return is_only_kind or problem.kind == self.name

    def pose(self, data: Any, k: int | None = None) -> "Problem":
        """The problem of this kind about ``data``, with a K that is checked first."""
        if k is not None:
            k = as_count("K", k, most=_MOST_GIVEN_K)
        return self.problem.posed(data, self.name, k)

    def questions(self, data: Any) -> "Iterator[Problem]":
        """Every problem of this kind about ``data``."""
        return self.problem.questions_about(data, self.name)

    def middle_question(self, data: Any) -> "Problem":
        """The problem halfway through all those about ``data``, which has a middling K."""
        questions = list(self.questions(data))
        return questions[len(questions) // 2]

    def examples(self, chance: Chance) -> "Iterator[Problem]":
        """Small problems of this kind, smallest first."""
        return self.problem.small_questions(self.name, chance)


class Problem(ABC):
    """Data, such as a graph or preference lists, with a question about it. It is immutable."""

    #: The name of the format of its solution files; see ``hardties.readers.solutions``.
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
        """Its size: men, women and acceptable pairs, or what stands for them; see ``Size``."""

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
        flaw = self.flaw(solution)
        if flaw:
            raise NotASolutionError(flaw)
        return solution

    def value_of(self, solution: Solution) -> int | None:
        """The number that an answer reports beside a solution, by default its size."""
        return len(solution)

    def plain_program(self) -> Program | None:
        """The definition as a 0-1 program, with nothing simplified; None if it has none."""
        return None

    def candidate_solutions(self) -> Iterable[Solution] | None:
        """Proposals that include every solution, or None if there are too many to try."""
        return None

    def telling_proposals(
        self, solutions: Sequence[Solution], chance: Chance
    ) -> Iterable[Solution]:
        """Proposals on which the verifier compares the encoding with ``flaw``.

        ``solutions`` are some that are known, near which a wrong encoding is likely to show.
        """
        return ()

    def encoding_fault(self, proposal: Solution, flaw: str | None) -> Exception:
        """The error to raise if the encoding allows a proposal with a flaw, or forbids one without.

        For a built-in problem that is a bug of ours. A user's problem points at its ``encode``.
        """
        return RuntimeError(f"an oracle is wrong about a solution, which is a bug: {flaw}")

    def why_unreducible(self) -> str | None:
        """Why no reduction takes this problem, or None if one may."""
        return None

    @classmethod
    def first_order_statement(cls, kind: str) -> Statement | None:
        """What proofs take ``flaw`` to say for questions of this kind, or None if they cannot."""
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
        """The kinds of question that the class can pose."""
        return (Kind(cls.__name__, cls, takes_k=False),)

    @classmethod
    def posed(cls, data: Any, kind: str, k: int | None) -> Self:
        """The problem of this kind about ``data``. By default an input is its own problem."""
        if not isinstance(data, cls):
            raise InputError(f"expected {cls.input_domain().noun}, not {type(data).__name__}")
        return data

    @classmethod
    def questions_about(cls, data: Any, kind: str) -> Iterator[Self]:
        """Every problem of this kind about ``data``, with K from 0 to one past its useful range."""
        yield cls.posed(data, kind, None)

    @classmethod
    def small_questions(cls, kind: str, chance: Chance) -> Iterator[Self]:
        """The problems on which the verifier tries a reduction by default, smallest first."""
        for data in cls.input_domain().examples(chance):
            yield from cls.questions_about(data, kind)

    def with_threshold(self, k: int) -> Self:
        """The same question with another K."""
        return self.posed(self.input_data, self.kind, k)

    def size_in_words(self, size: Size | None = None) -> str:
        """Its dimensions, or those of another such problem, as in "3 vertices, 2 edges"."""
        return counts_text(self._with_nouns(size or self.dimensions))

    def size_by_noun(self) -> dict[str, int]:
        """Its dimensions, as in ``{"vertices": 3, "edges": 2}``."""
        return {plural: number for number, _, plural in self._with_nouns(self.dimensions)}

    def _with_nouns(self, size: Size) -> Sequence[Count]:
        return self.input_domain().with_nouns(size)

    # How it is shown.

    def display(self) -> Display:
        """How pages, figures and notebooks show it."""
        return Display({})

    def _repr_html_(self) -> str:
        heading = notebook.paragraph(f"{self.size_in_words()}: {self.question}")
        return heading + notebook.display_html(self.display())


def size_flaw(size: int, k: int, cost_sign: int) -> str | None:
    """Why a solution of this size misses K, or None if it meets it.

    K is an upper bound if ``cost_sign`` is 1, a lower bound if it is -1, and both if it is 0.
    """
    if size > k and cost_sign >= 0:
        return f"the size is {size}, more than {k}"
    if size < k and cost_sign <= 0:
        return f"the size is {size}, less than {k}"
    return None
