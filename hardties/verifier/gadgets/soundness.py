"""Soundness: the gadget allows nothing that the woman did not.

A *situation* is a matching of the gadget together with which of the other suitors are content. One
formula describes all stable situations. Each thing that the woman did not allow is a query, which
the SAT solver must find unsatisfiable.

A matching is stable for some arbitrary orders exactly when it is stable with them left as ties, so
the one formula covers all those orders.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from hardties.verifier.gadgets.gadget import BrokenClaimError, Gadget, eager_in_words
from oracles.deadline import Deadline
from oracles.engines.cnf import Cnf
from oracles.engines.sat import Sat
from smti.instance import Preferences, listed
from smti.program import Linear, Model, Program


class StableSituations:
    """A ``program`` whose models are the stable situations of a gadget.

    With ``all_matched``, these are only those in which all of the gadget's own people are matched.
    """

    def __init__(self, gadget: Gadget, all_matched: bool) -> None:
        men = gadget.instance.men
        women = gadget.instance.women
        program = Program()
        self.program = program
        #: The variable that says of an acceptable pair that it is in the matching.
        self.married = {
            (man, woman): program.variable((man, woman))
            for man in men
            for woman in listed(men[man])
        }
        #: The variable that says of a man that he has no partner in the gadget.
        self.outside = {man: program.variable() for man in men}
        single = {woman: program.variable() for woman in women}
        #: The variable that says of a suitor that he is content.
        self.content = {man: program.variable() for man in gadget.suitors}

        # Exactly one literal of each row is true: a person has one partner, or none.
        for man, ties in men.items():
            marriages = [self.married[man, woman] for woman in listed(ties)]
            program.rows.append([self.outside[man], *marriages])
        for woman, ties in women.items():
            marriages = [self.married[man, woman] for man in listed(ties)]
            program.rows.append([single[woman], *marriages])
        # Only a suitor who is outside can be content.
        program.clauses += [[-self.content[man], self.outside[man]] for man in gadget.suitors]
        program.clauses += [self._does_not_block(gadget, man, woman) for man, woman in self.married]
        if all_matched:
            program.clauses += [[-self.outside[man]] for man in gadget.own_men]
            program.clauses += [[-single[woman]] for woman in women]

    def _does_not_block(self, gadget: Gadget, man: str, woman: str) -> list[int]:
        """The clause that one of the two has a partner who is at least as good as the other."""
        his_choices = _at_least_as_good_as(woman, gadget.instance.men[man])
        her_choices = _at_least_as_good_as(man, gadget.instance.women[woman])
        clause = [self.married[man, other] for other in his_choices]
        clause += [self.married[other, woman] for other in her_choices if other != man]
        if man in self.content:
            clause.append(self.content[man])
        return clause

    def eager_suitors(self, model: Model) -> list[str]:
        return [
            man
            for man, content in self.content.items()
            if self.outside[man] in model and -content in model
        ]


class _Query(NamedTuple):
    """Something that no stable situation may have."""

    #: The name of the check in a report.
    check: str
    in_words: str
    #: The literals that are all true in such a situation.
    assumptions: list[int]


def require_sound(gadget: Gadget, added_pairs: int, all_matched: bool, deadline: Deadline) -> None:
    """Raise BrokenClaimError unless each stable situation of the gadget is stable for the woman.

    It must also have ``added_pairs`` more pairs than she has. With ``all_matched``, she has to
    marry, and so has everybody in the gadget. Raises OutOfTimeError at the deadline.
    """
    situations = StableSituations(gadget, all_matched)
    program = situations.program
    # The queries about the size add to the program, so they are made before it becomes clauses.
    queries = [
        *_queries_about_stability(gadget, situations, all_matched),
        *_queries_about_size(gadget, situations, added_pairs),
    ]
    with Sat(Cnf(program).clauses, deadline) as solver:
        for query in queries:
            if solver.solve(query.assumptions):
                model = solver.model(program.variables)
                reason = (
                    f"the gadget of {gadget.woman} has a stable matching in which "
                    f"{query.in_words} ({eager_in_words(situations.eager_suitors(model))})"
                )
                raise BrokenClaimError(query.check, reason, program.solution(model))


def _queries_about_stability(
    gadget: Gadget, situations: StableSituations, all_matched: bool
) -> Iterator[_Query]:
    """The situations in which the woman would have two husbands, none, or a blocking pair."""
    outside = situations.outside
    for first, second in combinations(gadget.suitors, 2):
        words = f"both {first} and {second} marry stand-ins"
        yield _Query("soundness", words, [-outside[first], -outside[second]])
    if all_matched:
        all_outside = [outside[man] for man in gadget.suitors]
        yield _Query("soundness", "no suitor marries a stand-in", all_outside)
    for man in gadget.suitors:
        # He blocks with her if he is not content, and she has neither him nor anybody as good.
        as_good = _at_least_as_good_as(man, gadget.preferences)
        assumptions = [-situations.content[man], *(outside[rival] for rival in as_good)]
        words = f"({man}, {gadget.woman}) would be a blocking pair of the source"
        yield _Query("soundness", words, assumptions)


def _queries_about_size(
    gadget: Gadget, situations: StableSituations, added_pairs: int
) -> Iterator[_Query]:
    """The situations in which the gadget adds fewer or more pairs than it should."""
    program = situations.program
    own_men = gadget.own_men
    # A suitor's pair takes the place of the woman's, and every other pair has one of the own men.
    added = Linear.of((1, -situations.outside[man]) for man in own_men)
    too_few = "fewer", added, added_pairs - 1
    too_many = "more", -added, -(added_pairs + 1)
    for comparison, expression, limit in too_few, too_many:
        # The query assumes the switch, and then the constraint says "expression <= limit".
        # Without the switch, the slack is so large that the constraint always holds.
        switch = program.variable()
        slack = len(own_men) + abs(added_pairs) + 1
        with_switch = Linear.of([*expression.terms, (slack, switch)], expression.constant)
        program.at_most(with_switch, limit + slack)
        yield _Query("size", f"it adds {comparison} pairs than the stated {added_pairs}", [switch])


def _at_least_as_good_as(person: str, preferences: Preferences) -> list[str]:
    """Those on a list who are before ``person`` or in the same tie, ``person`` included."""
    level = next(i for i, tie in enumerate(preferences) if person in tie)
    return list(listed(preferences[: level + 1]))
