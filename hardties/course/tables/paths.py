"""The loops and conditions on the ways through a block."""

from collections.abc import Iterator
from typing import NamedTuple

from smti.logic.formulas import all_of, negated
from smti.logic.syntax import NOTHING, Block, For, If, Item, Steps, Term, Yield


class Path(NamedTuple):
    """The loops and conditions on the way to a block."""

    loops: tuple[For, ...]
    condition: Term
    block: Block


def paths(block: Block, loops: tuple[For, ...] = (), condition: Term = True) -> Iterator[Path]:
    """One path for each leaf."""
    match block:
        case Steps(steps):
            for step in steps:
                yield from paths(step, loops, condition)
        case If(question, then, otherwise):
            yield from paths(then, loops, all_of([condition, question]))
            yield from paths(otherwise, loops, all_of([condition, negated(question)]))
        case For():
            yield from paths(block.body, (*loops, block), condition)
        case _:
            yield Path(loops, condition, block)


def nest(loop: For, several_loops: bool) -> Path:
    """A loop with the conditions, and perhaps the further loops, that are all of its body."""
    loops, condition, body = [loop], all_of([]), loop.body
    while True:
        if isinstance(body, Steps) and len(steps_of(body)) == 1:
            (body,) = steps_of(body)
        elif isinstance(body, If) and body.otherwise == NOTHING:
            condition, body = all_of([condition, body.condition]), body.then
        elif isinstance(body, For) and several_loops:
            loops.append(body)
            body = body.body
        else:
            return Path(tuple(loops), condition, body)


def steps_of(block: Block) -> tuple[Block, ...]:
    if not isinstance(block, Steps):
        return (block,)
    return tuple(step for inner in block.blocks for step in steps_of(inner))


def yielded(block: Block) -> list[Item]:
    return [path.block.item for path in paths(block) if isinstance(path.block, Yield)]
