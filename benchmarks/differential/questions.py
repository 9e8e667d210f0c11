"""What is asked about an instance: its optima, and then questions of yes or no.

The later questions are chosen with the reference's earlier answers in view, so that they lie where
the answer changes from yes to no.
"""

from collections.abc import Collection, Iterator
from random import Random

from benchmarks.differential.definition import Matching, PlainInstance, Question
from benchmarks.differential.reference import Reference, UndecidedError

#: The right answer: the optimum, or "yes" or "no".
Truth = int | str


def questions_with_answers(
    instance: PlainInstance, goals: Collection[str], random: Random, reference: Reference
) -> Iterator[tuple[Question, Truth | None]]:
    """Each question with the right answer, or with None if the reference did not find it."""
    decisions: list[Question] = []
    for question in _questions_for_optima(instance, random):
        if question["goal"] not in goals:
            continue
        try:
            optimum = reference.optimum(question)
        except UndecidedError:
            yield question, None
            continue
        yield question, optimum
        bounds = range(max(optimum - 1, 0), optimum + 2)
        decisions += [question | {"bound": bound} for bound in bounds]

    for question in _other_decisions(instance, reference.matchings, random):
        if question["goal"] in goals:
            decisions.append(question)
    for question in decisions:
        try:
            truth = "yes" if reference.says_yes(question) else "no"
        except UndecidedError:
            truth = None
        yield question, truth


def _questions_for_optima(instance: PlainInstance, random: Random) -> list[Question]:
    # Joint ranks are the oracle's default, so they are drawn twice as often.
    rank = random.choice(["joint", "joint", "dense"])
    questions: list[Question] = [{"goal": "max"}, {"goal": "min"}]
    if not instance.capacities:
        for goal in "egalitarian", "regret", "sex-equal":
            questions.append({"goal": goal, "rank": rank})
    return questions


def _other_decisions(
    instance: PlainInstance, known_matchings: list[Matching], random: Random
) -> Iterator[Question]:
    """Questions for the goals without an optimum, given the stable matchings found so far."""
    yield {"goal": "any"}
    yield {"goal": "complete"}
    matchings = known_matchings or [set()]

    # These are the sizes at both ends of the known range, in its middle, and just outside it.
    least = min(map(len, matchings))
    most = max(map(len, matchings))
    for size in sorted({max(least - 1, 0), least, (least + most) // 2, most, most + 1}):
        yield {"goal": "size", "size": size}

    # A random pair is seldom stable, so one that is known to be stable is asked about too.
    acceptable = list(instance.pairs())
    known_stable = sorted(set().union(*matchings))
    pairs = random.sample(acceptable, min(2, len(acceptable)))
    pairs += random.sample(known_stable, min(1, len(known_stable)))
    for pair in sorted(set(pairs)):
        yield {"goal": "pair", "pair": pair}

    always_matched = set.intersection(*map(_matched_people, matchings))
    for argument, side in ("man", instance.men), ("woman", instance.women):
        sometimes_single = [person for person in side if person not in always_matched]
        yield {"goal": "person", argument: random.choice(sometimes_single or list(side))}


def _matched_people(matching: Matching) -> set[str]:
    return {person for pair in matching for person in pair}
