"""The shapes of a woman's list, and instances in which women have lists of given shapes."""

from collections.abc import Sequence
from itertools import islice, product

from smti.instance import Instance
from smti.support.chance import Chance

#: The lengths of the ties of a list, best first. A man who is tied with nobody is a tie of 1.
Shape = tuple[int, ...]


def all_shapes(max_tie: int) -> list[Shape]:
    """The shapes that a reduction may take, with the fewest suitors first.

    They are the lists of up to two ties, and those of up to ``max_tie`` ties that are strict but
    for the last one. No tie is longer than ``max_tie``.
    """
    lengths = range(1, max_tie + 1)
    shapes: list[Shape] = []
    for tie_count in 0, 1, 2:
        shapes += product(lengths, repeat=tie_count)
    for strict_length in range(2, max_tie):
        shapes += [(1,) * strict_length + (last_tie,) for last_tie in lengths]
    return sorted(shapes, key=sum)


def one_woman(shape: Shape) -> Instance:
    """The woman w with a list of this shape, and her suitors, who list only her."""
    men = [f"m{i}" for i in range(1, sum(shape) + 1)]
    return Instance({man: ["w"] for man in men}, {"w": _in_ties(men, shape)})


def several_women(shapes: Sequence[Shape], chance: Chance) -> Instance:
    """Women w1, w2, ... with random lists of these shapes, who share most of their suitors."""
    man_count = max(sum(shape) for shape in shapes) + 1
    men = [f"m{i}" for i in range(1, man_count + 1)]
    womens_lists = {
        f"w{i}": _in_ties(chance.shuffled(men), shape) for i, shape in enumerate(shapes, 1)
    }
    mens_lists = {}
    for man in men:
        women = [woman for woman, ties in womens_lists.items() if any(man in tie for tie in ties)]
        mens_lists[man] = chance.shuffled(women)
    return Instance(mens_lists, womens_lists)


def _in_ties(men: Sequence[str], shape: Shape) -> list[list[str]]:
    """The first of these men, cut into ties of the shape's lengths."""
    remaining = iter(men)
    return [list(islice(remaining, length)) for length in shape]
