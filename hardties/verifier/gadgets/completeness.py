"""The gadget allows everything that the woman did: the forward map supplies the witnesses.

More eager suitors can only add blocking pairs, and so can moving a partner to the
end of an arbitrary order. One check in that worst case settles each husband.
"""

from hardties.verifier.gadgets.gadget import BrokenClaimError, Gadget
from hardties.verifier.gadgets.soundness import describe_surroundings
from reductions.base.reduction import Construction
from smti.instance import Entries, Instance, Side, listed
from smti.matching import Matching, blocking_pairs, matching_flaw, why_blocking


def require_complete(gadget: Gadget, maps: Construction, added: int, complete: bool) -> int:
    """Raise BrokenClaimError unless each choice of hers has a stable image; count the choices."""
    woman, ties = gadget.woman, gadget.preferences
    # Those whom she does not prefer to her husband may be eager.
    choices: dict[str | None, list[str]] = {} if complete else {None: []}
    for level, tie in enumerate(ties):
        choices |= {man: [m for m in listed(ties[level:]) if m != man] for man in tie}

    for husband, eager in choices.items():
        hers = frozenset([] if husband is None else [(husband, woman)])
        image = frozenset(maps.forward(hers))
        when = f"when {woman} has {husband or 'nobody'} and {describe_surroundings(eager)}"
        if flaw := _flaw(gadget, image, husband, eager, complete):
            raise BrokenClaimError("completeness", f"{when}, her image fails: {flaw}", image)
        if (extra := len(image) - len(hers)) != added:
            reason = f"{when}, the gadget adds {extra} pairs, not the stated {added}"
            raise BrokenClaimError("size", reason, image)
        if frozenset(maps.backward(image)) != hers:
            reason = f"{when}, the backward map does not return that from its image"
            raise BrokenClaimError("backward", reason, image)
    return len(choices)


def _flaw(
    gadget: Gadget, image: Matching, husband: str | None, eager: list[str], complete: bool
) -> str | None:
    instance, wife = gadget.instance, dict(image)
    for man, woman in sorted(image):
        if man not in instance.men:
            return f"there is no man {man} for {woman}"
    if flaw := matching_flaw(instance, image):
        return flaw
    for man in gadget.suitors:
        if (man in wife) != (man == husband):
            return f"{man} marries {wife.get(man, 'no stand-in')}"
    if complete:
        single = [man for man in gadget.own_men if man not in wife]
        for person in single + [woman for woman in instance.women if woman not in wife.values()]:
            return f"{person} is unmatched"
    worst = _partners_last(gadget, image)
    content = set(gadget.suitors) - {husband, *eager}
    for pair in blocking_pairs(worst, image):
        if pair[0] not in content:
            return why_blocking(worst, image, pair)
    return None


def _partners_last(gadget: Gadget, matching: Matching) -> Instance:
    """The gadget with the arbitrary orders that are worst for this matching."""
    partner: dict[Side, dict[str, str]] = {
        "man": dict(matching),
        "woman": {woman: man for man, woman in matching},
    }
    lists: dict[Side, dict[str, Entries]] = {"man": {}, "woman": {}}
    for side, person, ties in gadget.instance.people():
        entries: list[str | tuple[str, ...]] = []
        for tie in ties:
            if (side, person, tie) in gadget.open_ties:
                entries += sorted(tie, key=lambda other: other == partner[side].get(person))
            else:
                entries.append(tie)
        lists[side][person] = entries
    return Instance(lists["man"], lists["woman"])
