"""Completeness: the gadget allows everything that the woman did.

For each husband that she can have, the reduction's forward map gives a matching of the gadget,
which must be stable. It is checked only in the worst case: with as many eager suitors as she
allows, and with each partner last in every arbitrary order. Any other case has fewer blocking
pairs.
"""

from hardties.verifier.gadgets.gadget import BrokenClaimError, Gadget, eager_in_words
from reductions.base.reduction import Construction
from smti.instance import Entries, Instance, Preferences, Side, listed
from smti.matching import Matching, blocking_pairs, matching_flaw, why_blocking


def require_complete(
    gadget: Gadget, construction: Construction, added_pairs: int, all_matched: bool
) -> int:
    """Raise BrokenClaimError unless each of her choices has a stable image, and count them.

    An image must have ``added_pairs`` more pairs, and map back to her choice. With ``all_matched``,
    she has to marry, and so has everybody in the gadget.
    """
    choices = _eager_suitors_by_husband(gadget.preferences, may_stay_single=not all_matched)
    for husband, eager in choices.items():
        her_pairs = frozenset([] if husband is None else [(husband, gadget.woman)])
        image = frozenset(construction.forward(her_pairs))
        when = f"when {gadget.woman} has {husband or 'nobody'} and {eager_in_words(eager)}"
        flaw = _image_flaw(gadget, image, husband, eager, all_matched)
        if flaw:
            raise BrokenClaimError("completeness", f"{when}, her image fails: {flaw}", image)
        really_added = len(image) - len(her_pairs)
        if really_added != added_pairs:
            reason = f"{when}, the gadget adds {really_added} pairs, not the stated {added_pairs}"
            raise BrokenClaimError("size", reason, image)
        if frozenset(construction.backward(image)) != her_pairs:
            reason = f"{when}, the backward map does not return that from its image"
            raise BrokenClaimError("backward", reason, image)
    return len(choices)


def _eager_suitors_by_husband(
    preferences: Preferences, may_stay_single: bool
) -> dict[str | None, list[str]]:
    """For each husband, or None, the suitors who can be eager without blocking with her."""
    choices: dict[str | None, list[str]] = {}
    if may_stay_single:
        choices[None] = []
    for level, tie in enumerate(preferences):
        for husband in tie:
            choices[husband] = [man for man in listed(preferences[level:]) if man != husband]
    return choices


def _image_flaw(
    gadget: Gadget, image: Matching, husband: str | None, eager: list[str], all_matched: bool
) -> str | None:
    """Why the image is no stable matching of the gadget with ``husband`` as its only suitor."""
    instance = gadget.instance
    for man, woman in sorted(image):
        if man not in instance.men:
            return f"there is no man {man} for {woman}"
    flaw = matching_flaw(instance, image)
    if flaw:
        return flaw

    wife_of = dict(image)
    for man in gadget.suitors:
        if (man in wife_of) != (man == husband):
            return f"{man} marries {wife_of.get(man, 'no stand-in')}"
    if all_matched:
        single = [man for man in gadget.own_men if man not in wife_of]
        single += [woman for woman in instance.women if woman not in wife_of.values()]
        if single:
            return f"{single[0]} is unmatched"

    worst_case = _with_partners_last(gadget, image)
    # A content suitor looks single here, but he has a better partner outside and blocks nothing.
    content = set(gadget.suitors) - {husband, *eager}
    for man, woman in blocking_pairs(worst_case, image):
        if man not in content:
            return why_blocking(worst_case, image, (man, woman))
    return None


def _with_partners_last(gadget: Gadget, matching: Matching) -> Instance:
    """The gadget with each open tie made strict, and the partner of whoever lists it put last."""
    partners: dict[Side, dict[str, str]] = {
        "man": dict(matching),
        "woman": {woman: man for man, woman in matching},
    }
    lists: dict[Side, dict[str, Entries]] = {"man": {}, "woman": {}}
    for side, person, ties in gadget.instance.people():
        partner = partners[side].get(person)
        entries: list[str | tuple[str, ...]] = []
        for tie in ties:
            if (side, person, tie) in gadget.open_ties:
                entries += [other for other in tie if other != partner]
                entries += [other for other in tie if other == partner]
            else:
                entries.append(tie)
        lists[side][person] = entries
    return Instance(lists["man"], lists["woman"])
