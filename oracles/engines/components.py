"""Splitting a program into components that only its sums connect.

Two variables are connected if they share a row, a clause or a cut. The cost and the limits are
left aside, because a sum can be minimised in each component alone.
"""

from collections.abc import Iterable

from smti.program import Linear, Program, Term


def components(program: Program, terms: Iterable[Term], largest_share: float = 1) -> list[Program]:
    """A program for each component, whose cost is its part of ``terms`` and which has no limits.

    The ``parts`` of a component map its literals to those of the whole program. The result is
    empty if one component has more than ``largest_share`` of the variables.
    """
    root_of = _roots(program, largest_share * program.variables)
    if root_of is None:
        return []

    by_root: dict[int, Program] = {}
    # For each literal of the whole program: its component, and the literal that it is there.
    component_of: dict[int, Program] = {}
    renumbered: dict[int, int] = {}
    for variable in range(1, program.variables + 1):
        root = root_of[variable]
        if root not in by_root:
            by_root[root] = Program()
        component = by_root[root]
        number = component.variable(variable)
        component.parts[-number] = -variable
        component_of[variable] = component_of[-variable] = component
        renumbered[variable] = number
        renumbered[-variable] = -number

    for row in filter(None, program.rows):
        component_of[row[0]].rows.append([renumbered[literal] for literal in row])
    for clause in filter(None, program.clauses):
        component_of[clause[0]].clauses.append([renumbered[literal] for literal in clause])
    for cut in filter(None, program.cuts):
        component_of[cut[0]].cuts.append([renumbered[literal] for literal in cut])

    terms_by_root: dict[int, list[Term]] = {root: [] for root in by_root}
    for weight, literal in terms:
        terms_by_root[root_of[abs(literal)]].append((weight, renumbered[literal]))
    for root, component in by_root.items():
        component.cost = Linear(tuple(terms_by_root[root]))
    return list(by_root.values())


def _roots(program: Program, most_variables: float) -> list[int] | None:
    """For each variable, the variable that represents its component.

    Returns None as soon as a component grows beyond ``most_variables``.
    """
    # The variables of one component share one list. A union moves the shorter into the longer.
    members = [[variable] for variable in range(program.variables + 1)]
    for constraint in filter(None, (*program.rows, *program.clauses, *program.cuts)):
        group = members[abs(constraint[0])]
        for literal in constraint:
            other = members[abs(literal)]
            if other is group:
                continue
            if len(other) > len(group):
                group, other = other, group
            group += other
            for variable in other:
                members[variable] = group
        if len(group) > most_variables:
            return None
    return [group[0] for group in members]
