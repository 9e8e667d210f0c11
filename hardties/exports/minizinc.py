"""Exports for MiniZinc: one file with the constraints and their data.

What MiniZinc prints for it is a matching file, with the numbers of a man and a woman on each line.
"""

from collections.abc import Iterable, Iterator, Sequence

from hardties.exports.encoding import Encoding
from smti.program import Term


def export_minizinc(encoding: Encoding) -> Iterator[str]:
    program = encoding.program
    pairs = encoding.pairs
    yield f"% {encoding.question}\n"
    yield "% x[pair[i]] is true if man[i] and woman[i] are matched.\n"
    yield f"array[1..{program.variables}] of var bool: x;\n"
    # Python prints a list of integers just as MiniZinc writes an array.
    yield f"array[int] of int: pair = {list(pairs)};\n"
    yield f"array[int] of int: man = {[man for man, _ in pairs.values()]};\n"
    yield f"array[int] of int: woman = {[woman for _, woman in pairs.values()]};\n"
    for row in program.rows:
        yield f"constraint {_sum((1, literal) for literal in row)} = 1;\n"
    for clause in program.clauses:
        yield f"constraint {_clause(clause)};\n"
    for terms, bound in program.limits:
        yield f"constraint {_sum(terms)} <= {bound};\n"
    if encoding.problem.optimises:
        objective = encoding.objective
        yield f"var int: value = {objective.constant} + {_sum(objective.terms)};\n"
        yield "solve maximize value;\n" if encoding.maximises else "solve minimize value;\n"
        yield 'output ["# value: \\(value)\\n"];\n'
    else:
        yield "solve satisfy;\n"
    yield 'output ["\\(man[i]) \\(woman[i])\\n" | i in index_set(pair) where fix(x[pair[i]])];\n'


def _literal(literal: int) -> str:
    return f"x[{literal}]" if literal > 0 else f"not x[{-literal}]"


def _clause(literals: Sequence[int]) -> str:
    return f"exists([{', '.join(map(_literal, literals))}])" if literals else "false"


def _sum(terms: Iterable[Term]) -> str:
    summands = []
    for weight, literal in terms:
        factor = "" if weight == 1 else f"{weight} * "
        summands.append(f"{factor}bool2int({_literal(literal)})")
    return f"sum([{', '.join(summands)}])" if summands else "0"
