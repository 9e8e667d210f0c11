"""The verdicts as the Markdown tables of docs/mutation.md, and those that need attention."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from benchmarks.mutation.harmless import why_harmless
from benchmarks.mutation.score import DECLARATIONS, SURVIVED, UNDECIDED, Verdict

# The verifier's checks that solve the problems, and do not depend on a declaration.
_SOLVING_CHECKS = ("answer", "forward", "backward", "gap")


def complaints(verdicts: Iterable[Verdict]) -> Iterator[str]:
    """A line for each mutant whose outcome without declarations is not the expected one.

    An unexplained survivor shows a hole in the verifier, and a refuted harmless one a wrong label.
    """
    for reduction, mutation, _, outcome in verdicts:
        mutant = f"{reduction}, {mutation}"
        harmless = why_harmless(reduction, mutation) is not None
        if outcome in (UNDECIDED, "exception"):
            yield f"{mutant}: {outcome}"
        elif outcome == SURVIVED and not harmless:
            yield f"{mutant}: survives, and is not known to be harmless"
        elif outcome != SURVIVED and harmless:
            yield f"{mutant}: is labelled harmless, but the {outcome} check refutes it"


def markdown(verdicts: Sequence[Verdict]) -> Iterator[str]:
    yield "### With every check\n"
    outcomes = [(verdict.reduction, verdict.with_declarations) for verdict in verdicts]
    yield from _table_of_counts(outcomes, (*DECLARATIONS, *_SOLVING_CHECKS))
    yield "\n### Without the kind, size and restriction checks\n"
    outcomes = [(verdict.reduction, verdict.without_declarations) for verdict in verdicts]
    yield from _table_of_counts(outcomes, _SOLVING_CHECKS)
    yield "\n### The survivors\n"
    yield "Those in bold survive every check; the others break a declaration.\n"
    yield from _table_of_survivors(verdicts)


def _table_of_counts(outcomes: list[tuple[str, str]], checks: Sequence[str]) -> Iterator[str]:
    """From the (reduction, outcome) of each mutant, how many of them each check refuted."""
    counts_by_row: dict[str, Counter[str]] = defaultdict(Counter)
    for reduction, outcome in outcomes:
        counts_by_row[f"`{reduction}`"][outcome] += 1
    counts_by_row["all"] = Counter(outcome for _, outcome in outcomes)
    rows = []
    for name, counts in counts_by_row.items():
        refuted = [counts[check] for check in checks]
        rows.append([name, counts.total(), sum(refuted), *refuted, counts[SURVIVED]])
    return _table(["Reduction", "Mutants", "Refuted", *checks, "Survived"], rows)


def _table_of_survivors(verdicts: Iterable[Verdict]) -> Iterator[str]:
    """One row for the survivors of a reduction that are harmless for the same reason."""
    by_reason = defaultdict(list)
    for reduction, mutation, with_declarations, without_declarations in verdicts:
        if without_declarations == SURVIVED:
            reason = why_harmless(reduction, mutation) or "**Unexplained.**"
            shown = f"**{mutation}**" if with_declarations == SURVIVED else mutation
            by_reason[reduction, reason].append(shown)
    rows = [
        [f"`{reduction}`", "; ".join(mutations), reason]
        for (reduction, reason), mutations in by_reason.items()
    ]
    return _table(["Reduction", "Mutants", "Why they are harmless (model-labelled)"], rows)


def _table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    for row in headers, ["---"] * len(headers), *rows:
        yield f"| {' | '.join(map(str, row))} |"
