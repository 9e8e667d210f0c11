"""Which line of its construction's table each person or vertex of a target belongs to."""

from reductions.base.blow_up import BlowUp
from reductions.base.from_complete import FromComplete
from reductions.base.people import Part
from reductions.routing.reduced import Step
from smti.instance import Side, listed
from smti.problems.lists.stable_matching import StableMatchingProblem

OTHER_SIDE: dict[Side, Side] = {"man": "woman", "woman": "man"}


def line(step: Step, part: Part) -> str:
    """The paper's letter, or the kind of a part that was carried over from the source."""
    role = step.construction.cast.roles.get(part)
    if role is None:
        return part.kind
    letter = role.letter.rstrip("*")
    if role.superscript == 0 or role.subscripts == (0,):
        return letter + "0"
    # Two letters of the paper have two lines each.
    if isinstance(step.target, StableMatchingProblem):
        instance, name = step.target.instance, str(part.name)
        if (step.reduction.name, letter) == ("max-short-ties", "w"):
            return "w_tail" if len(instance.women[name]) > 2 else "w_head"
        if (step.reduction.name, letter) == ("min-short-ties", "p"):
            return "p_last" if len(instance.men[name]) > 2 else "p"
    return letter


def column(step: Step, side: Side, person: str, other: str) -> str:
    """The line of ``other``, or "rest" if ``person`` lists them only to complete the list."""
    ours, theirs = Part(side, person), Part(OTHER_SIDE[side], other)
    cast = step.construction.cast
    origin, entry = cast.origin(ours), cast.origin(theirs)
    if isinstance(step.reduction, BlowUp) and origin is None:
        # A dummy's partner is the dummy with the same subscript.
        if entry or cast.roles[ours].subscripts != cast.roles[theirs].subscripts:
            return "rest"
    elif isinstance(step.reduction, FromComplete) and origin and entry:
        assert isinstance(step.source, StableMatchingProblem)
        lists = step.source.instance.men if side == "man" else step.source.instance.women
        copies = {cast.roles[part].superscript for part in (ours, theirs) if part in cast.roles}
        if len(copies) > 1 or str(entry.name) not in listed(lists[str(origin.name)]):
            return "rest"
    return line(step, theirs)
