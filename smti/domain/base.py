"""The inputs that questions are about: how to list, draw, grow and shrink them.

Problems about the same sort of input, such as graphs, share one domain.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, zip_longest
from random import Random
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from smti.domain import sampling
from smti.errors import InputError
from smti.instance import Size
from smti.support.chance import Chance

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

T = TypeVar("T")


class Domain:
    """The domain of a problem that says nothing about its inputs. Subclasses say more."""

    #: One input and many, in messages.
    noun, plural = "a problem", "problems"
    #: The format in which an input is saved, the ending of its file, and what starts a comment.
    format, suffix, comment = "record", "txt", "#"
    #: Whether an input needs a K to become a question.
    lacks_k = False
    #: The most cases that the built-in range takes from ``examples``.
    most_cases = 400
    #: Whether it can make up inputs of any size, or has only what a user's examples give.
    is_endless = False
    #: The shapes of ``grown``: each makes an input of about the given size.
    _growing: ClassVar[Mapping[str, Callable[[int, Random], Any]]] = {}

    @property
    def solver_format(self) -> str:
        """The format that solvers usually read."""
        return self.format

    def holds(self, data: object) -> bool:
        """Whether this is one of its inputs."""
        return False

    def adopted(self, data: Any) -> Any:
        """The input that something read from a file stands for."""
        return data

    def counted(self, size: Size) -> Sequence[tuple[int, str, str]]:
        """The dimensions of a problem about such an input, each with its noun."""
        return [(size.women, "part", "parts")]

    def members(self, size: Size) -> int:
        """The N of a gap N ** (1 - epsilon): the men, the vertices, or the like."""
        return size.women

    def examples(self, chance: Chance) -> Iterable[Any]:
        """The built-in range of small inputs, smallest first."""
        raise InputError(f"there are no built-in {self.plural}; give an input")

    def tiny(self) -> Sequence[Any]:
        """A few inputs that stay small after a long route."""
        return ()

    def up_to(self, size: int) -> tuple[Iterable[Any], str]:
        """Every input up to a size, and their name in a report."""
        raise InputError(f"{self.plural} cannot be listed up to a size; give the inputs")

    def selected_up_to(
        self, size: int, connected: bool, max_degree: int | None
    ) -> tuple[Iterable[Any], str]:
        raise InputError(f"connected and the maximum degree describe graphs, not {self.plural}")

    def strategies(self) -> "Sequence[SearchStrategy[Any]]":
        """A Hypothesis strategy for each shape of input beyond the built-in range."""
        return ()

    def drawn(self, count: int, seed: int) -> list[Any]:
        """About ``count`` inputs from the strategies in turn, so that no shape is left out."""
        shapes = self.strategies()
        each = [sampling.drawn(s, count // len(shapes) + 1, seed + i) for i, s in enumerate(shapes)]
        return [data for data in chain(*zip_longest(*each)) if data is not None]

    def growing_shapes(self) -> Iterable[str]:
        return self._growing

    def grown(self, shape: str, size: int) -> Any:
        return self._growing[shape](size, Random(size))

    def names(self, data: Any) -> Iterable[Hashable]:
        """The names of its vertices or people."""
        return ()

    def with_text_names(self, data: Any) -> Any:
        return data

    def renamed(self, data: Any, names: Sequence[str], chance: Chance) -> Any:
        """With these new names in place of some of its own."""
        return data

    def lookalike(self, data: Any, chance: Chance) -> Any:
        """Another input with the same names, sizes and degrees, or None if it makes none."""
        return None

    def shrunk(self, data: Any, fails: Callable[[Any], bool], seed: int) -> None:
        """Call ``fails`` on ever smaller inputs; the last for which it is true is the smallest."""
        if any(map(fails, self._smallest(data))):
            return
        # Each round goes on where the last one succeeded, and ends when it has come full circle.
        start = 0
        while True:
            smaller = list(self._cuts(data))
            turns = [*range(start, len(smaller)), *range(min(start, len(smaller)))]
            for start in turns:
                if fails(tried := smaller[start]()):
                    data = tried
                    break
            else:
                return

    def _smallest(self, data: Any) -> Iterable[Any]:
        """All inputs of the least sizes, in order, that are no larger than ``data``."""
        return ()

    def _cuts(self, data: Any) -> Iterator[Callable[[], Any]]:
        """Ways to make the input without some of its pieces, the boldest first."""
        return iter(())


def runs(pieces: Sequence[T], spared: int = 0) -> Iterator[Sequence[T]]:
    """Halves of a long sequence, then quarters, and so on; at last each piece alone.

    >>> ["".join(run) for run in runs("abcdefgh")][:7]
    ['abcd', 'efgh', 'ab', 'cd', 'ef', 'gh', 'a']
    """
    length = max(len(pieces) // 2, 1)
    while length:
        if len(pieces) - length >= spared:
            yield from (pieces[i : i + length] for i in range(0, len(pieces), length))
        length //= 2
