"""The right answers, from a CP-SAT model of the definition with nothing simplified."""

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import LinearExpr

from benchmarks.differential.definition import (
    SIGN,
    Matching,
    PlainInstance,
    Question,
    flaw,
    meets_goal,
    value,
)

# The whole linear relaxation settles most of these questions sooner than any presolving would.
_CP_SAT_PARAMETERS = {
    "num_workers": 1,
    "linearization_level": 2,
    "add_lp_constraints_lazily": False,
    "cut_level": 0,
    "cp_model_presolve": False,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}


class UndecidedError(Exception):
    """CP-SAT has used up its effort."""


class Reference:
    """Answers the questions about one instance, or raises UndecidedError.

    ``effort`` limits each solve. It is in CP-SAT's deterministic seconds, which do not depend on
    the speed of the machine.
    """

    def __init__(self, instance: PlainInstance, effort: float) -> None:
        self._instance = instance
        self._effort = effort
        #: The stable matchings found so far.
        self.matchings: list[Matching] = []
        # The optima found so far, by goal. All questions about an instance use one kind of rank.
        self._optima: dict[str, int] = {}

        # The solutions of this model are the stable matchings. Each question adds to a copy of it.
        self._stability = cp_model.CpModel()
        self._married = {pair: self._stability.new_bool_var("") for pair in instance.pairs()}
        is_full = {person: self._add_person(person) for person in instance.people()}
        for man, woman in self._married:
            self._stability.add_bool_or(is_full[man][woman], is_full[woman][man])

    def optimum(self, question: Question) -> int:
        goal = question["goal"]
        model = self._stability.clone()
        model.minimize(SIGN[goal] * self._measure(model, question))
        matching = self._solve(model, question)
        assert matching is not None, "every instance has a stable matching"
        self._optima[goal] = value(self._instance, question, matching)
        return self._optima[goal]

    def says_yes(self, question: Question) -> bool:
        """The answer to a question of yes or no. What is known already often saves a solve."""
        if any(meets_goal(self._instance, question, matching) for matching in self.matchings):
            return True
        # An optimal matching for this goal is among those that have just missed the bound.
        if question["goal"] in self._optima:
            return False
        if self._needs_impossible_size(question):
            return False
        model = self._stability.clone()
        self._add_goal(model, question)
        return self._solve(model, question) is not None

    def _add_person(self, person: str) -> dict[str, cp_model.IntVar]:
        """Limit the person's partners to their posts, and return a flag for each entry of the list.

        The flag can be true only if all posts are taken by people at least as good as that entry.
        """
        model = self._stability
        posts = self._instance.posts(person)
        is_full_at: dict[str, cp_model.IntVar] = {}
        # After the first tie, this holds one variable: the number of partners in the earlier ties.
        earlier: list[cp_model.IntVar] = []
        for tie in self._instance.ties(person):
            up_to_here = earlier + [self._variable_of(person, other) for other in tie]
            is_full = model.new_bool_var("")
            if posts == 1:
                model.add_exactly_one(*up_to_here, ~is_full)
                partners = is_full
            else:
                partners = model.new_int_var(0, posts, "")
                model.add(partners == sum(up_to_here))
                model.add(partners >= posts * is_full)
            earlier = [partners]
            is_full_at |= dict.fromkeys(tie, is_full)
        return is_full_at

    def _variable_of(self, person: str, other: str) -> cp_model.IntVar:
        is_man = person in self._instance.men
        return self._married[(person, other) if is_man else (other, person)]

    def _needs_impossible_size(self, question: Question) -> bool:
        """Whether the question asks for a size outside the range that the known optima leave."""
        men = len(self._instance.men)
        size = men if question["goal"] == "complete" else question.get("size")
        least = self._optima.get("min", 0)
        most = self._optima.get("max", men)
        return size is not None and not least <= size <= most

    def _add_goal(self, model: cp_model.CpModel, question: Question) -> None:
        size = LinearExpr.sum(list(self._married.values()))
        match question:
            case {"goal": goal, "bound": bound}:
                model.add(SIGN[goal] * self._measure(model, question) <= SIGN[goal] * bound)
            case {"goal": "complete"}:
                for side in self._instance.men, self._instance.women:
                    model.add(size == sum(map(self._instance.posts, side)))
            case {"size": wanted}:
                model.add(size == wanted)
            case {"pair": wanted}:
                model.add_bool_or([x for pair, x in self._married.items() if pair == wanted])
            case {"man": person} | {"woman": person}:
                model.add_bool_or([x for pair, x in self._married.items() if person in pair])

    def _measure(self, model: cp_model.CpModel, question: Question) -> LinearExpr:
        """An expression that is at least the goal's value, and can equal it."""
        variables = list(self._married.values())
        if "rank" not in question:
            return LinearExpr.sum(variables)
        kind = question["rank"]
        his_ranks = [self._instance.rank(man, woman, kind) for man, woman in self._married]
        her_ranks = [self._instance.rank(woman, man, kind) for man, woman in self._married]
        men_total = LinearExpr.weighted_sum(variables, his_ranks)
        women_total = LinearExpr.weighted_sum(variables, her_ranks)
        if question["goal"] == "egalitarian":
            return men_total + women_total

        # The regret and the imbalance between the sexes are each a maximum of several terms.
        maximum = model.new_int_var(0, sum(his_ranks + her_ranks), "")
        if question["goal"] == "regret":
            for x, his_rank, her_rank in zip(variables, his_ranks, her_ranks, strict=True):
                model.add(maximum >= max(his_rank, her_rank)).only_enforce_if(x)
        else:
            model.add(maximum >= men_total - women_total)
            model.add(maximum >= women_total - men_total)
        return maximum

    def _solve(self, model: cp_model.CpModel, question: Question) -> Matching | None:
        """A best solution, checked from the definition and remembered, or None if there is none."""
        solver = cp_model.CpSolver()
        for name, setting in _CP_SAT_PARAMETERS.items():
            setattr(solver.parameters, name, setting)
        solver.parameters.max_deterministic_time = self._effort
        status = solver.solve(model)
        if status == cp_model.INFEASIBLE:
            return None
        if status in (cp_model.FEASIBLE, cp_model.UNKNOWN):
            raise UndecidedError
        assert status == cp_model.OPTIMAL, solver.status_name(status)

        matching = {pair for pair, x in self._married.items() if solver.value(x)}
        reason = flaw(self._instance, question, matching)
        if reason:
            raise RuntimeError(f"the reference is wrong: {reason}")
        self.matchings.append(matching)
        return matching
