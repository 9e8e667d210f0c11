"""The symbols by which mutations refer to the people and vertices of a target.

A symbol, such as m or w0, stands for everybody who shares a line in the construction's table.
"""

from reductions.base.people import Part
from reductions.definitions.blow_up import BlowUp
from reductions.routing.reduced import Step
from reductions.stable_pair import StablePair
from reductions.stable_person import StablePerson
from smti.instance import Side, listed
from smti.problems.lists.stable_matching import StableMatchingProblem

_OTHER_SIDE: dict[Side, Side] = {"man": "woman", "woman": "man"}


def symbol_of(step: Step, part: Part) -> str:
    """The paper's letter, or a word such as "man" for a part that the source already had."""
    role = step.construction.cast.roles.get(part)
    if role is None:
        return part.kind
    letter = role.letter.rstrip("*")
    if role.superscript == 0 or role.subscripts == (0,):
        return letter + "0"
    # Two letters have two lines each in their tables. The length of the list tells those apart.
    if isinstance(step.target, StableMatchingProblem):
        instance = step.target.instance
        name = str(part.name)
        if step.reduction.name == "max-short-ties" and letter == "w":
            return "w_tail" if len(instance.women[name]) > 2 else "w_head"
        if step.reduction.name == "min-short-ties" and letter == "p":
            return "p_last" if len(instance.men[name]) > 2 else "p"
    return letter


def symbol_on_list(step: Step, side: Side, person: str, other: str) -> str:
    """The symbol of ``other``, or "rest" if ``person`` lists them only to have a complete list."""
    owner = Part(side, person)
    entry = Part(_OTHER_SIDE[side], other)
    return "rest" if _only_completes_list(step, side, owner, entry) else symbol_of(step, entry)


def _only_completes_list(step: Step, side: Side, owner: Part, entry: Part) -> bool:
    cast = step.construction.cast
    original_owner = cast.origin(owner)
    original_entry = cast.origin(entry)

    if isinstance(step.reduction, BlowUp) and original_owner is None:
        # The owner is a dummy, who wants only the dummy with the same subscript.
        is_dummy = original_entry is None
        return not is_dummy or cast.roles[owner].subscripts != cast.roles[entry].subscripts

    if (
        isinstance(step.reduction, BlowUp | StablePair | StablePerson)
        and original_owner
        and original_entry
    ):
        # Both come from the source, so the owner wants the original list, within the same copy.
        assert isinstance(step.source, StableMatchingProblem)
        lists = step.source.instance.men if side == "man" else step.source.instance.women
        original_list = listed(lists[str(original_owner.name)])
        copies = {cast.roles[part].superscript for part in (owner, entry) if part in cast.roles}
        return len(copies) > 1 or str(original_entry.name) not in original_list
    return False
