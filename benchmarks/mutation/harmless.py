"""Why some mutants are still correct reductions. The labels and reasons are model-labelled.

Harmless means that the answer and both maps stay right. The mutant may still
break a promised restriction or the predicted size.
"""

import re

from reductions.routing.catalogue import TIERS

#: The reductions whose mutants have been looked at: those of the paper, and from-sat.
LABELLED = [reduction.name for reduction in TIERS[0]]

_AT_AN_END = "the (first|last)"
_ANY_ORDER = "The paper allows any order here, and a tie allows no more than its orders do."
_PAIRS_NEVER_USED = (
    "In a solution every man has a wife from his own list and m0 has w0, "
    "so these pairs neither marry nor block."
)
_DUMMY_LISTS_UNUSED = (
    "Dummy couples rank each other first, so the rest of their lists is never used."
)
_DUMMIES_NEVER_BLOCK = (
    "A dummy has a first choice and never blocks, and a tie changes no later rank."
)
_BLOW_UP = {
    f"(m0|w0): (swap|tie) {_AT_AN_END} rest rest": _DUMMY_LISTS_UNUSED,
    f"(m: (swap|tie) {_AT_AN_END} w0 w0|w: (swap|tie) {_AT_AN_END} m0 m0)": _ANY_ORDER,
    f"(m|w): (swap|tie) {_AT_AN_END} rest rest": _ANY_ORDER,
    f"(m: tie {_AT_AN_END} w w0|w: tie {_AT_AN_END} m m0)": _DUMMIES_NEVER_BLOCK,
}

# For each reduction, regular expressions for the names of harmless mutations, each with the reason.
# The first that matches the whole name counts.
_REASONS: dict[str, dict[str, str]] = {
    "min-to-exact": {
        "target: exchange .*": (
            "Both maps still apply: a matching of size at most the new K solves the source."
        ),
    },
    "max-smti": {
        f"(x: (swap|tie) {_AT_AN_END} w w|m: (swap|tie) {_AT_AN_END} z z)": _ANY_ORDER,
        "(m|m'): tie the first (y w|w w)": (
            "A tie only removes blocking pairs, and the converse needs only that m prefers W to Z."
        ),
    },
    "two-ties": {
        "a: drop every d|b: drop every c|(a|b|c|d): (swap|tie) .*": (
            "One couple still rank each other first, and a complete matching forces the other."
        ),
        "a: drop every woman|woman: (drop|swap|tie) .* a": "a has c, whom he prefers to her.",
    },
    "max-short-ties": {
        f"y: (swap|tie) {_AT_AN_END} x x": _ANY_ORDER,
        f"man: (tie {_AT_AN_END} w_head w_tail|(swap|tie) {_AT_AN_END} w_head w_head)": (
            "A head copy has her guard or this man, so it does not matter whether he prefers her."
        ),
        "(w_head|w_tail): tie the first x man": (
            "A guard is indifferent and matched, so her preferring him never made a blocking pair."
        ),
    },
    "min-smti": {
        "(m|m'): tie the first (y w|w w)": (
            "A tie only removes blocking pairs. One man still prefers y, so she is matched, and "
            "maximality rests on single men alone."
        ),
    },
    "min-short-ties": {
        f"((man|r): (swap|tie) {_AT_AN_END} w w|p_last: (swap|tie) {_AT_AN_END} q q)": _ANY_ORDER,
        "w: (swap|tie) the last (man man|r r)": _ANY_ORDER,
        "w: tie the first (man man|r r)": (
            "A tie only removes blocking pairs, and the converse needs only that a single copy "
            "blocks with an eager man."
        ),
        "(p|p_last): tie the first q w": (
            "The other p on her list still prefers the free q, so she is matched."
        ),
        "w: drop the last r": (
            "The free copy still lists her own r, who prefers her to q, so she is matched."
        ),
    },
    "stable-pair": {
        f"w0: (swap|tie) {_AT_AN_END} man man": _ANY_ORDER,
        f"(man|woman): (swap|tie) {_AT_AN_END} rest rest": _ANY_ORDER,
        "m0: ((drop|tie) .* woman|swap .* woman woman)": (
            "m0 has w0 in every solution and prefers nobody to her."
        ),
        "man: tie the first woman w0": "He still prefers w0 to everybody not on his own list.",
        "(man|woman): drop .* rest|woman: (swap|tie) .*(m0|rest).*": _PAIRS_NEVER_USED,
    },
    "stable-person": {
        f"w0: (swap|tie) {_AT_AN_END} man man": _ANY_ORDER,
        "man: tie the first woman w0": "He still prefers w0 to being single.",
    },
    "egalitarian": {
        **_BLOW_UP,
        "target: add 1|gap: raise .*": (
            "A no-instance weighs at least 2D + 2C(D + 1), which is 2C above the stated limit."
        ),
        f"m: drop {_AT_AN_END} w0|w: drop {_AT_AN_END} m0|(m|w): (swap|tie) .*0 rest": (
            "An improper partner costs one side 1 less, and each copy has 2 to spare."
        ),
    },
    "regret": {
        **_BLOW_UP,
        "(m0|w0): drop .* rest|m: drop .* w0|w: drop .* m0|(m|w): (swap|tie) .*0 rest": (
            "A failing copy has a man and a woman with improper partners, and one of the two "
            "still pays more than D."
        ),
    },
    "from-sat": {
        "target: exchange .*": "No maximal matching is smaller than K.",
        "edges: join .* o-o'": (
            "Outputs are never free, and the edge shortens no path between others to length 2."
        ),
        "edges: cut the first h-u": (
            "A free h gains one vertex but empties a group below each of its two roots."
        ),
    },
}


def why_harmless(reduction: str, mutation: str) -> str | None:
    """The reason why this mutant is still correct, or None if it should be refuted."""
    for pattern, reason in _REASONS.get(reduction, {}).items():
        if re.fullmatch(pattern, mutation):
            return reason
    return None
