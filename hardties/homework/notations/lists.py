"""The notation of preference lists. ``typed_lists.py`` describes how they are typed."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations, pairwise, product
from typing import Any

from hardties.course.layout.problem_view import ProblemView
from hardties.homework.answer_tokens import WrongAnswerError, natural_order_key
from hardties.homework.applied_reduction import AppliedReduction
from hardties.homework.notations.list_flaws import list_flaws
from hardties.homework.notations.list_tables import (
    OTHER_SIDE,
    ListTable,
    Ties,
    first_difference,
    instance_of,
    names_on,
    table_of,
)
from hardties.homework.notations.notation import Flaw, Notation, TypedProblem
from hardties.homework.notations.typed_lists import (
    TypedList,
    likely_sides,
    read_lists,
    side_by_position,
)
from hardties.homework.part_names import PartNames
from hardties.readers.text.document import Document
from smti.display.description import Part
from smti.errors import InputError
from smti.instance import Instance
from smti.problem import Kind, Problem
from smti.support.chance import Chance

# Most reductions take ties only on the women's side, so few random instances have any on the men's.
_CHANCE_THAT_MEN_TIE = 0.15


class ListNotation(Notation):
    """The input is an ``Instance``, and its content a ``ListTable``."""

    instructions = (
        "Write a line for each person, the men first: the name, a colon, and the list from best "
        "to worst, with round brackets for a tie."
    )
    example = "m8: w9\nm9: w9 w8\n\nw8: m9\nw9: (m8 m9)"
    small_change = "a pair added or removed, or a change to the order or the ties of one list"

    def random_inputs(self, kind: Kind, chance: Chance) -> Iterator[Instance]:
        while True:
            instance = _random_instance(chance)
            if _has_a_tie(table_of(instance)):
                yield instance

    def neighbours(self, problem: Problem) -> Iterator[Instance]:
        table = table_of(problem.input_data)
        for person, ties in table.items():
            for reordered in _reorderings(ties):
                yield instance_of(table | {person: reordered})
        men = [person for person in table if person.kind == "man"]
        women = [person for person in table if person.kind == "woman"]
        for man, woman in product(men, women):
            his_list = _with_name_toggled(table[man], str(woman.name))
            her_list = _with_name_toggled(table[woman], str(man.name))
            if names_on(his_list) and names_on(her_list):
                yield instance_of(table | {man: his_list, woman: her_list})

    def with_input(self, problem: Any, data: Instance) -> Any:
        return replace(problem, instance=data)

    def write(self, view: ProblemView, with_sides: bool = False) -> str:
        instance: Instance = view.problem.input_data
        sides_share_a_name = not instance.men.keys().isdisjoint(instance.women)
        blocks = {"man": "", "woman": ""}
        for side, person, ties in instance.people():
            owner = f"{side} {person}" if with_sides or sides_share_a_name else person
            entries = [f"({' '.join(tie)})" if len(tie) > 1 else tie[0] for tie in ties]
            blocks[side] += " ".join([f"{owner}:", *entries]) + "\n"
        return blocks["man"] + "\n" + blocks["woman"]

    def read_input(self, document: Document, like: ProblemView) -> TypedProblem:
        answer = PartNames(like).tokenise(document)
        lists = [typed_list.in_lower_case() for typed_list in read_lists(answer, expects_ties=True)]
        table: ListTable = {}
        for typed_list, side in zip(lists, likely_sides(lists), strict=True):
            person = Part(side, typed_list.owner)
            if person in table and table[person] != typed_list.ties:
                raise answer.error(typed_list.line, f"{person.name} has two lists")
            table[person] = typed_list.ties
        # The sheet says that names are taken in increasing order.
        people = sorted(table, key=lambda person: natural_order_key(str(person.name)))
        try:
            instance = instance_of({person: table[person] for person in people})
        except InputError as error:
            raise WrongAnswerError(f"these are no preference lists: {error}") from None
        return TypedProblem(instance, answer.k)

    def read_target(self, document: Document, applied: AppliedReduction) -> TypedProblem:
        names = PartNames(applied.target)
        answer = names.tokenise(document)
        lists = read_lists(answer, expects_ties=_has_a_tie(self.content(applied.target)))
        table: ListTable = {}
        for typed_list, side in zip(lists, likely_sides(lists), strict=True):
            person = _find_owner(typed_list, side, names, already_read=table)
            if applied.swaps_sides:
                # Who is on which side is the whole exercise here, and the letters do not show it.
                typed_side = typed_list.stated_side or side_by_position(typed_list, lists)
                if typed_side != person.kind:
                    raise WrongAnswerError(f"{person.name} is a {person.kind} in the target")
            ties = [[_find_entry(name, person, names) for name in tie] for tie in typed_list.ties]
            if person in table and table[person] != ties:
                raise WrongAnswerError(f"{person.name} has two lists")
            table[person] = ties
        return TypedProblem(table, answer.k)

    def content(self, view: ProblemView) -> ListTable:
        return table_of(view.problem.input_data)

    def difference(self, typed: ListTable, view: ProblemView) -> str | None:
        return first_difference(typed, self.content(view))

    def comparisons(self, content: ListTable) -> Collection[Hashable]:
        """A triple (person, a, b) wherever the person strictly prefers a to b."""
        comparisons = set[Hashable]()
        for person, ties in content.items():
            for better_tie, worse_tie in combinations(ties, 2):
                comparisons.update((person, a, b) for a, b in product(better_tie, worse_tie))
        return comparisons

    def flaws(self, applied: AppliedReduction) -> Iterable[Flaw]:
        return list_flaws(applied)


def _has_a_tie(table: ListTable) -> bool:
    return any(len(tie) > 1 for ties in table.values() for tie in ties)


def _random_instance(chance: Chance) -> Instance:
    """Two to four men and as many women, mostly with the ties that preconditions ask for."""
    n = 2 + chance.below(3)
    men = [f"m{number}" for number in range(1, n + 1)]
    women = [f"w{number}" for number in range(1, n + 1)]
    pair_probability = 0.9 / n + 0.15
    pairs = {pair for pair in product(men, women) if chance.fraction() < pair_probability}
    # A perfect matching is added, so that no list is empty.
    pairs.update(zip(men, chance.shuffled(women), strict=True))
    # All the women's lists have one tie, or all have two, or (for None) each has any number.
    womens_tie_count = [1, 2, None][chance.below(3)]
    men_have_ties = chance.fraction() < _CHANCE_THAT_MEN_TIE

    mens_lists = {}
    for man in men:
        tie_count = 1 + chance.below(n) if men_have_ties else n
        acceptable = [woman for woman in women if (man, woman) in pairs]
        mens_lists[man] = _random_list(acceptable, tie_count, chance)
    womens_lists = {}
    for woman in women:
        tie_count = womens_tie_count or 1 + chance.below(n)
        acceptable = [man for man in men if (man, woman) in pairs]
        womens_lists[woman] = _random_list(acceptable, tie_count, chance)
    return Instance(mens_lists, womens_lists)


def _random_list(names: list[str], tie_count: int, chance: Chance) -> Ties:
    """The names shuffled and cut into so many ties, or into single names if they are too few."""
    names = chance.shuffled(names)
    cuts = chance.shuffled(range(1, len(names)))[: tie_count - 1]
    boundaries = [0, *sorted(cuts), len(names)]
    return [sorted(names[start:end]) for start, end in pairwise(boundaries)]


def _reorderings(ties: Ties) -> Iterator[Ties]:
    """With two adjacent ties swapped or merged, or with one name put before its tie."""
    for i, tie in enumerate(ties):
        before = ties[:i]
        after = ties[i + 1 :]
        if after:
            following, *rest = after
            yield [*before, following, tie, *rest]
            yield [*before, sorted(tie + following), *rest]
        if len(tie) > 1:
            for name in tie:
                others = [other for other in tie if other != name]
                yield [*before, [name], others, *after]


def _with_name_toggled(ties: Ties, name: str) -> Ties:
    """The list without the name if it has it, and otherwise with the name at the end."""
    if name in names_on(ties):
        return [[other for other in tie if other != name] for tie in ties]
    return [*ties, [name]]


def _find_owner(
    typed_list: TypedList, likely_side: str, names: PartNames, already_read: ListTable
) -> Part:
    """The person of the target whose list this is.

    The names of a man and a woman may differ only in capitals, or not at all. Then we take the one
    with whom all names are spelled exactly, then the one of the stated side, then the one who has
    no list yet, and at last the one of the likely side.
    """
    sides = likely_side, OTHER_SIDE[likely_side]
    matches = [names.find(typed_list.owner, [side]) for side in sides]
    candidates = [person for person in matches if person]
    if not candidates:
        raise WrongAnswerError(f"there is no {typed_list.owner} in the target")

    def evidence(person: Part) -> tuple[bool, bool, bool]:
        entries_are_exact = all(
            names.find(name, [OTHER_SIDE[person.kind]], exactly=True)
            for name in names_on(typed_list.ties)
        )
        is_exact = person.name == typed_list.owner and entries_are_exact
        return is_exact, person.kind == typed_list.stated_side, person not in already_read

    return max(candidates, key=evidence)


def _find_entry(typed_name: str, owner: Part, names: PartNames) -> str:
    """The target's own name for an entry of the owner's list."""
    side = OTHER_SIDE[owner.kind]
    person = names.find(typed_name, [side])
    if person is None:
        raise WrongAnswerError(f"{owner.name} lists {typed_name}, who is no {side} of the target")
    return str(person.name)
