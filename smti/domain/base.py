"""The base class of domains.

A *domain* is a sort of input, such as graphs. Problems about the same sort share one domain. It
supplies the verifier with inputs in four ways:

- ``examples`` are the small inputs on which every reduction is tried first;
- ``up_to`` lists every input up to a size;
- ``drawn`` gives larger random inputs of many *shapes*, such as trees and cliques;
- ``grown`` gives an input of any size, to measure how a reduction's output and time grow.

It also shrinks an input on which a reduction fails, and says how inputs are named and saved.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, zip_longest
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from smti.display.values import Count
from smti.domain import sampling
from smti.errors import InputError
from smti.instance import Size
from smti.support.chance import Chance

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

T = TypeVar("T")


class Domain:
    """The domain of a problem that says nothing about its inputs. Subclasses say more."""

    #: What messages call one input, and several.
    noun = "a problem"
    plural = "problems"
    #: The format in which an input is saved, the ending of its file, and what starts a comment.
    format = "record"
    suffix = "txt"
    comment = "#"
    #: Whether an input needs a K to become a problem.
    needs_k = False
    #: The most cases that the verifier takes from ``examples``.
    most_cases = 400
    #: Whether it can make up proper inputs of any size. If not, it has only its examples.
    makes_any_size = False
    #: The shapes that ``grown`` knows, by name. Each makes an input of about the given size.
    _growing_shapes: ClassVar[Mapping[str, Callable[[int, Random], Any]]] = {}

    # Recognising and describing an input.

    @property
    def solver_format(self) -> str:
        """The file format that other people's solvers usually read."""
        return self.format

    def holds(self, data: object) -> bool:
        """Whether this is one of its inputs."""
        return False

    def adopted(self, data: Any) -> Any:
        """What was read from a file, converted to one of its inputs if it stands for one."""
        return data

    def with_nouns(self, size: Size) -> Sequence[Count]:
        """The dimensions of a problem about such an input, each with its noun."""
        return [(size.women, "part", "parts")]

    def gap_base(self, size: Size) -> int:
        """The N in a gap of N ** (1 - epsilon): the number of men, of vertices, or the like."""
        return size.women

    def names(self, data: Any) -> Iterable[Hashable]:
        """The names of an input's vertices or people."""
        return ()

    # Making inputs.

    def examples(self, chance: Chance) -> Iterable[Any]:
        """The small inputs on which every reduction is tried, smallest first."""
        raise InputError(f"there are no built-in {self.plural}; give an input")

    def tiny_examples(self) -> Sequence[Any]:
        """A few inputs that stay small even after many reductions."""
        return ()

    def up_to(self, size: int) -> tuple[Iterable[Any], str]:
        """Every input up to a size, and the words that describe them in a report."""
        raise InputError(f"{self.plural} cannot be listed up to a size; give the inputs")

    def selected_up_to(
        self, size: int, connected: bool, max_degree: int | None
    ) -> tuple[Iterable[Any], str]:
        """Like ``up_to``, for graphs that may have to be connected or of low degree."""
        raise InputError(f"connected and the maximum degree describe graphs, not {self.plural}")

    def strategies(self) -> "Sequence[SearchStrategy[Any]]":
        """A Hypothesis strategy for each shape of random input."""
        return ()

    def drawn(self, count: int, seed: int) -> list[Any]:
        """About ``count`` inputs, from the strategies in turn so that no shape is left out."""
        strategies = self.strategies()
        batches = []
        for number, strategy in enumerate(strategies):
            batch_size = count // len(strategies) + 1
            batches.append(sampling.drawn(strategy, batch_size, seed + number))
        # A strategy may run out of values, and ``zip_longest`` then fills its batch with None.
        interleaved = chain.from_iterable(zip_longest(*batches))
        return [data for data in interleaved if data is not None]

    def growing_shapes(self) -> Iterable[str]:
        """The names of the shapes that ``grown`` knows."""
        return self._growing_shapes

    def grown(self, shape: str, size: int) -> Any:
        """An input of this shape and about this size. It is the same at every call."""
        return self._growing_shapes[shape](size, Random(size))

    # Varying an input.

    def with_text_names(self, data: Any) -> Any:
        """The same input, with a string for every name."""
        return data

    def renamed(self, data: Any, names: Sequence[str], chance: Chance) -> Any:
        """The same input, with these new names in place of some of its own."""
        return data

    def lookalike(self, data: Any, chance: Chance) -> Any:
        """Another input with the same names, sizes and degrees, or None if it makes none.

        The verifier uses it to expose a reduction whose cache mistakes one input for another.
        """
        return None

    # Shrinking an input.

    def shrink(self, data: Any, fails: Callable[[Any], bool], seed: int) -> None:
        """Call ``fails`` on ever smaller inputs; the last for which it is true is the smallest."""
        if any(map(fails, self._smallest_inputs(data))):
            return
        # Each round starts at the simplification that worked last, because those before it have
        # just been tried in vain. Shrinking ends with a round in which none works.
        start = 0
        while True:
            simplifications = list(self._simplifications(data))
            indices = list(range(len(simplifications)))
            for index in indices[start:] + indices[:start]:
                simpler = simplifications[index]()
                if fails(simpler):
                    data = simpler
                    start = index
                    break
            else:
                return

    def _smallest_inputs(self, data: Any) -> Iterable[Any]:
        """The very smallest inputs in order of size, as far as they are no larger than ``data``."""
        return ()

    def _simplifications(self, data: Any) -> Iterator[Callable[[], Any]]:
        """Functions that each make a simpler form of ``data``, with the largest changes first."""
        return iter(())


def removable_runs(pieces: Sequence[T], least_kept: int = 0) -> Iterator[Sequence[T]]:
    """The runs of pieces that shrinking tries to remove: halves, quarters, and so on down to one.

    A length is skipped if a run of that length would leave fewer than ``least_kept`` pieces.

    >>> ["".join(run) for run in removable_runs("abcdefgh")][:7]
    ['abcd', 'efgh', 'ab', 'cd', 'ef', 'gh', 'a']
    """
    length = max(len(pieces) // 2, 1)
    while length:
        if len(pieces) - length >= least_kept:
            for start in range(0, len(pieces), length):
                yield pieces[start : start + length]
        length //= 2
