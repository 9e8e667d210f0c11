"""Preference lists."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import combinations, product
from typing import Any

from hardties.course.layout.problem_view import ProblemView
from hardties.homework.case import Case
from hardties.homework.names import Names
from hardties.homework.notations import list_flaws
from hardties.homework.notations.list_flaws import OTHER, Table, instance_of, table_of
from hardties.homework.notations.notation import Flaw, Notation, Written
from hardties.homework.notations.typed_lists import Row, rows_of
from hardties.homework.typed import WrongAnswerError
from hardties.readers.text.document import Document
from smti.display.description import Part
from smti.errors import InputError
from smti.instance import Instance, listed
from smti.problem import Kind, Problem
from smti.support.chance import Chance

_PRONOUNS = {"man": "he", "woman": "she"}


class ListNotation(Notation):
    instructions = (
        "Write a line for each person, the men first: the name, a colon, and the list from best "
        "to worst, with round brackets for a tie."
    )
    example = "m8: w9\nm9: w9 w8\n\nw8: m9\nw9: (m8 m9)"
    small_change = "a pair added or removed, or a change to the order or the ties of one list"

    def draws(self, kind: Kind, chance: Chance) -> Iterator[Instance]:
        while True:
            lists = _drawn(chance)
            if any(len(tie) > 1 for _, _, ties in lists.people() for tie in ties):
                yield lists

    def neighbours(self, problem: Problem) -> Iterator[Instance]:
        table = table_of(problem.input_data)
        for person, ties in table.items():
            yield from (instance_of(table | {person: other}) for other in _reordered(ties))
        for couple in product(*([p for p in table if p.kind == side] for side in OTHER)):
            changed = {p: _toggled(table[p], str(q.name)) for p, q in (couple, couple[::-1])}
            if all(map(any, changed.values())):
                yield instance_of(table | changed)

    def about(self, problem: Any, data: Instance) -> Any:
        return replace(problem, instance=data)

    def write(self, stage: ProblemView, with_sides: bool = False) -> str:
        lists: Instance = stage.problem.input_data
        with_sides = with_sides or bool(lists.men.keys() & lists.women.keys())
        lines = dict.fromkeys(OTHER, "")
        for side, person, ties in lists.people():
            entries = (f" ({' '.join(tie)})" if len(tie) > 1 else f" {tie[0]}" for tie in ties)
            lines[side] += f"{side} " * with_sides + f"{person}:{''.join(entries)}\n"
        return "\n".join(lines.values())

    def read_input(self, document: Document, like: ProblemView) -> Written:
        typed = Names(like).typed(document)
        rows = [row.in_lower_case() for row in rows_of(typed, expects_ties=True)]
        table: Table = {}
        for row, side in zip(rows, _sides(rows), strict=True):
            if table.setdefault(Part(side, row.owner), row.ties) != row.ties:
                raise typed.error(row.line, f"{row.owner} has two lists")
        try:
            lists = instance_of(dict(sorted(table.items(), key=list_flaws.by_name)))
        except InputError as error:
            raise WrongAnswerError(f"these are no preference lists: {error}") from None
        return Written(lists, typed.bound)

    def read_target(self, document: Document, case: Case) -> Written:
        typed = (names := Names(case.target)).typed(document)
        wanted = self.content(case.target)
        rows = rows_of(typed, any(len(tie) > 1 for ties in wanted.values() for tie in ties))
        table: Table = {}
        for row, side in zip(rows, _sides(rows), strict=True):
            person = _owner(row, side, names, table)
            if case.changes_sides and person.kind != (row.side or _place(row, rows)):
                raise WrongAnswerError(f"{person.name} is a {person.kind} in the target")
            ties = [[_listed(name, person, names) for name in tie] for tie in row.ties]
            if table.setdefault(person, ties) != ties:
                raise WrongAnswerError(f"{person.name} has two lists")
        return Written(table, typed.bound)

    def content(self, stage: ProblemView) -> Table:
        return table_of(stage.problem.input_data)

    def difference(self, written: Table, stage: ProblemView) -> str | None:
        wanted = self.content(stage)
        for person, ties in wanted.items():
            if ties and person not in written:
                return f"the list of {person.kind} {person.name} is missing"
        # Who is on a list comes first: a fault there also upsets the search for free orders.
        for fault in _wrong_entry, _wrong_order:
            for person, ties in wanted.items():
                if words := fault(person, written.get(person, []), ties):
                    return words
        return None

    def comparisons(self, content: Table) -> Collection[Hashable]:
        return {
            (person, *pair)
            for person, ties in content.items()
            for better, worse in combinations(ties, 2)
            for pair in product(better, worse)
        }

    def flaws(self, case: Case) -> Iterable[Flaw]:
        return list_flaws.flaws(case)


def _drawn(chance: Chance) -> Instance:
    """Equal sides, no empty list, and mostly the shapes of tie that preconditions ask for."""
    n = 2 + chance.below(3)
    men, women = ([f"{letter}{i}" for i in range(1, n + 1)] for letter in "mw")
    pairs = {(m, w) for m in men for w in women if chance.fraction() < 0.9 / n + 0.15}
    pairs |= set(zip(men, chance.shuffled(women), strict=True))
    # Every woman's list is a single tie, or has two levels, or any number.
    cuts, men_tie = chance.below(3), chance.fraction() < 0.15

    def levels(names: list[str], count: int) -> list[list[str]]:
        names = chance.shuffled(names)
        ends = [0, *sorted(chance.shuffled(range(1, len(names)))[: count - 1]), len(names)]
        return [sorted(names[a:b]) for a, b in zip(ends, ends[1:], strict=False)]  # noqa: RUF007

    his = {m: [w for w in women if (m, w) in pairs] for m in men}
    hers = {w: [m for m in men if (m, w) in pairs] for w in women}
    return Instance(
        {m: levels(his[m], 1 + chance.below(n) if men_tie else n) for m in men},
        {w: levels(hers[w], 1 + (cuts if cuts < 2 else chance.below(n))) for w in women},
    )


def _reordered(ties: list[list[str]]) -> Iterator[list[list[str]]]:
    for i, (tie, following) in enumerate(zip(ties, [*ties[1:], []], strict=True)):
        if following:
            yield [*ties[:i], following, tie, *ties[i + 2 :]]
            yield [*ties[:i], sorted(tie + following), *ties[i + 2 :]]
        for name in tie if len(tie) > 1 else ():
            yield [*ties[:i], [name], [other for other in tie if other != name], *ties[i + 1 :]]


def _toggled(ties: list[list[str]], name: str) -> list[list[str]]:
    without = [[other for other in tie if other != name] for tie in ties]
    return [*ties, [name]] if without == ties else without


def _sides(rows: list[Row]) -> list[str]:
    """As stated, or by the letters m and w, or else by place."""
    initials = {"m": "man", "w": "woman"}
    by_letter = all(row.owner[0].lower() in initials for row in rows)
    return [
        r.side or (initials[r.owner[0].lower()] if by_letter else _place(r, rows)) for r in rows
    ]


def _place(row: Row, rows: list[Row]) -> str:
    """The men come first, and end where a list's owner has been listed or has had a list."""
    seen: set[str] = set()
    for earlier in rows:
        if earlier.owner in seen:
            return "woman"
        if earlier is row:
            break
        seen.update([earlier.owner], *earlier.ties)
    return "man"


def _owner(row: Row, side: str, names: Names, taken: Table) -> Part:
    """Men and women may differ only in capitals, or not at all. Then the list itself tells."""
    sides = side, OTHER[side]
    found = [person for kind in sides if (person := names.find(row.owner, [kind]))]
    if not found:
        raise WrongAnswerError(f"there is no {row.owner} in the target")

    def fit(person: Part) -> tuple[int, ...]:
        entries = [name for tie in row.ties for name in tie]
        exact = [names.find(name, [OTHER[person.kind]], exactly=True) for name in entries]
        is_spelled_so = person.name == row.owner and all(exact)
        return is_spelled_so, person.kind == row.side, person not in taken

    return max(found, key=fit)


def _listed(name: str, owner: Part, names: Names) -> str:
    if not (found := names.find(name, [OTHER[owner.kind]])):
        raise WrongAnswerError(
            f"{owner.name} lists {name}, who is no {OTHER[owner.kind]} of the target"
        )
    return str(found.name)


def _wrong_entry(person: Part, written: Any, wanted: Any) -> str | None:
    given, due = list(listed(written)), list(listed(wanted))
    for name in given:
        if name not in due:
            return f"{name} does not belong on the list of {person.name}"
        if given.count(name) > 1:
            return f"{person.name} lists {name} twice"
    return next((f"the list of {person.name} lacks {n}" for n in due if n not in given), None)


def _wrong_order(person: Part, written: Any, wanted: Any) -> str | None:
    given, due = ({n: i for i, tie in enumerate(ties) for n in tie} for ties in (written, wanted))
    for a, b in combinations(due, 2):
        if (due[a] == due[b]) != (given[a] == given[b]):
            should = "should" if due[a] == due[b] else "should not"
            return f"{' and '.join(sorted([a, b]))} {should} be tied on the list of {person.name}"
        if due[a] < due[b] and given[a] > given[b]:
            return (
                f"{person.name} should prefer {a} to {b}, but {_PRONOUNS[person.kind]} prefers {b}"
            )
    return None
