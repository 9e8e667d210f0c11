"""Shapes of a woman's list, and instances in which women have them."""

from collections.abc import Sequence
from itertools import islice, product

from smti.instance import Instance
from smti.support.chance import Chance

# The lengths of her ties, best first.
Shape = tuple[int, ...]


def shapes(max_tie: int) -> list[Shape]:
    """Up to two ties, and up to ``max_tie`` levels with a tie only at the tail; smallest first."""
    lengths = range(1, max_tie + 1)
    found = [shape for levels in range(3) for shape in product(lengths, repeat=levels)]
    found += [(1,) * strict + (tail,) for strict in range(2, max_tie) for tail in lengths]
    return sorted(found, key=sum)


def alone(shape: Shape) -> Instance:
    """One woman, w, and her suitors."""
    men = [f"m{i}" for i in range(1, sum(shape) + 1)]
    return Instance({man: ["w"] for man in men}, {"w": _tied(men, shape)})


def crowd(women: Sequence[Shape], chance: Chance) -> Instance:
    """Women w1, w2, ... of these shapes, who share most of their suitors."""
    men = [f"m{i}" for i in range(1, max(map(sum, women)) + 2)]
    hers = {f"w{j}": _tied(chance.shuffled(men), shape) for j, shape in enumerate(women, 1)}
    his = {m: chance.shuffled(w for w in hers if any(m in tie for tie in hers[w])) for m in men}
    return Instance(his, hers)


def _tied(men: Sequence[str], shape: Shape) -> list[list[str]]:
    rest = iter(men)
    return [list(islice(rest, length)) for length in shape]
