"""Reads preference lists as students type them.

A list is its owner's name, a colon, and the entries from best to worst: "m1: w2 (w1 w3)". It runs
on to the next name that has a colon, so a line may hold several lists or only a part of one. In an
answer without such colons, each line is a list, and starts with its owner. A tie stands in round
or curly brackets, or is joined by "=" or "~". The word "man", "men", "woman" or "women" gives the
side of the lists that follow it.
"""

from typing import NamedTuple

from hardties.homework.answer_tokens import Token, TokenisedAnswer, TokenLine
from hardties.homework.notations.list_tables import Ties, names_on

_SIDE_WORDS = {"man": "man", "men": "man", "woman": "woman", "women": "woman"}
_SIDE_LETTERS = {"m": "man", "w": "woman"}
_CLOSING_BRACKETS = {"(": ")", "{": "}", "[": "]"}


class TypedList(NamedTuple):
    """One person's list, with the names as they were typed."""

    #: The line on which it starts.
    line: TokenLine
    #: "man" or "woman" if the answer says so, and otherwise empty.
    stated_side: str
    owner: str
    ties: Ties

    def in_lower_case(self) -> "TypedList":
        ties = [[name.lower() for name in tie] for tie in self.ties]
        return self._replace(owner=self.owner.lower(), ties=ties)


def read_lists(answer: TokenisedAnswer, expects_ties: bool) -> list[TypedList]:
    """``expects_ties`` is false if the right answer is known to have no tie."""
    lists_with_tokens = _split_into_lists(answer)
    if not lists_with_tokens:
        raise answer.error(None, "there is no list in it, such as m1: w2 (w1 w3)")
    tie_openers = _tie_openers(answer, expects_ties)
    return [
        typed_list._replace(ties=_read_ties(answer, typed_list, tokens, tie_openers))
        for typed_list, tokens in lists_with_tokens
    ]


def likely_sides(lists: list[TypedList]) -> list[str]:
    """The side of each owner: as stated, or else by the letters m and w, or else by position."""
    letters_tell = all(typed_list.owner[0].lower() in _SIDE_LETTERS for typed_list in lists)
    sides = []
    for typed_list in lists:
        if typed_list.stated_side:
            sides.append(typed_list.stated_side)
        elif letters_tell:
            sides.append(_SIDE_LETTERS[typed_list.owner[0].lower()])
        else:
            sides.append(side_by_position(typed_list, lists))
    return sides


def side_by_position(typed_list: TypedList, lists: list[TypedList]) -> str:
    """The men come first. The women start at the first owner whose name has occurred before."""
    seen: set[str] = set()
    for other in lists:
        if other.owner in seen:
            return "woman"
        if other is typed_list:
            break
        seen.update([other.owner, *names_on(other.ties)])
    return "man"


def _tie_openers(answer: TokenisedAnswer, expects_ties: bool) -> set[str]:
    """The brackets that open a tie.

    In the course, square brackets hold people in any strict order. So they are taken for a tie
    only if ties are expected, and the lists have no other brackets.
    """
    usual = {"(", "{"}
    used = {token.text for line in answer.lines if line.names for token in line.tokens}
    return usual | {"["} if expects_ties and not used & usual else usual


def _split_into_lists(answer: TokenisedAnswer) -> list[tuple[TypedList, list[Token]]]:
    """Each list, as yet without its ties, and the tokens that follow its owner."""
    uses_colons = any(_names_before_colons(line) for line in answer.lines)
    found: list[tuple[TypedList, list[Token]]] = []
    side = ""
    for line in answer.lines:
        if not line.names:
            side = _side_after_heading(line, side)
            continue
        if uses_colons:
            owner_positions = _names_before_colons(line)
        else:
            owner_positions = [[token.kind for token in line.tokens].index("name")]
        if not owner_positions:
            if line.tokens[0].kind == "word" and len(line.names) == 1:
                # This is a title such as "Gadget for w1", and not the rest of the list above it.
                continue
            if not found:
                raise answer.error(line, "a list starts with its owner and a colon")
        for position, token in enumerate(line.tokens):
            if token.kind == "word" and token.text in _SIDE_WORDS:
                side = _SIDE_WORDS[token.text]
            elif position in owner_positions:
                found.append((TypedList(line, side, token.text, ties=[]), []))
            elif not owner_positions or position > owner_positions[0]:
                _, tokens_of_latest_list = found[-1]
                tokens_of_latest_list.append(token)
    return found


def _side_after_heading(line: TokenLine, side_so_far: str) -> str:
    sides = {_SIDE_WORDS[word] for word in line.words if word in _SIDE_WORDS}
    if not sides:
        return side_so_far
    # A heading that names both sides stands over two columns, and tells nothing about a list.
    return sides.pop() if len(sides) == 1 else ""


def _names_before_colons(line: TokenLine) -> list[int]:
    """Their positions among the line's tokens."""
    return [
        position
        for position, (token, next_text) in enumerate(line.with_next_text())
        if token.kind == "name" and next_text == ":"
    ]


def _read_ties(
    answer: TokenisedAnswer, typed_list: TypedList, tokens: list[Token], tie_openers: set[str]
) -> Ties:
    line, owner = typed_list.line, typed_list.owner
    ties: Ties = []
    # This is empty outside a tie in brackets.
    awaited_bracket = ""
    follows_tie_sign = False
    for kind, text in tokens:
        opens_tie_in_tie = text in tie_openers and awaited_bracket
        closes_no_tie = text == ")" and awaited_bracket != ")"
        if kind == "name":
            continues_tie = awaited_bracket or (follows_tie_sign and ties)
            if not continues_tie:
                ties.append([])
            ties[-1].append(text)
        elif kind == "number" or opens_tie_in_tie or closes_no_tie:
            raise answer.error(line, f"{text} is out of place in the list of {owner}")
        elif text in tie_openers:
            awaited_bracket = _CLOSING_BRACKETS[text]
            ties.append([])
        elif text == awaited_bracket:
            awaited_bracket = ""
        follows_tie_sign = text in ("=", "~")
    if awaited_bracket:
        raise answer.error(line, f"a tie in the list of {owner} lacks its {awaited_bracket}")
    return [tie for tie in ties if tie]
