"""Contraction: shrinking an exact cover by rules that read only its rows, conflicts and totals.

The rules keep the answer and the optimum, but not every solution. Together they undo most gadgets
of reductions, and turn blocks of interchangeable people, on which a SAT solver would face a
pigeonhole formula, into counts. ``exact_cover`` defines the words.
"""

from collections import defaultdict
from collections.abc import Hashable

from oracles.stable.exact_cover import COST, ExactCover

# The columns of one row by their signatures. A signature is everything about a column except that
# row: its other row, its sides and its amounts.
_BySignature = dict[Hashable, int]


def contract(cover: ExactCover) -> None:
    """Apply the rules until the cover stops shrinking, or an empty row shows it has no solution."""
    while True:
        size_before = _size(cover)
        if not remove_short_rows(cover):
            return
        simplify_conflicts(cover)
        delete_dominated(cover)
        merge_twins(cover)
        if _size(cover) == size_before:
            return


def _size(cover: ExactCover) -> tuple[int, int, int]:
    return len(cover.rows_of), len(cover.rows), len(cover.sides)


def remove_short_rows(cover: ExactCover) -> bool:
    """Remove rows of one or two columns where that is possible. False if a row has no column."""
    while cover.changed_rows:
        cover.deadline.check()
        row, _ = cover.changed_rows.popitem()
        if row not in cover.rows:
            continue
        columns = cover.rows[row]
        if not columns:
            return False
        if len(columns) == 1:
            _choose(cover, *columns)
        elif len(columns) == 2:
            _fold(cover, row, *sorted(columns, key=lambda column: len(cover.rows_of[column])))
    return True


def _choose(cover: ExactCover, column: int) -> None:
    """Choose a column for good. Its rows go, and so do all columns that it rules out."""
    rows = cover.rows_of[column]
    in_conflict = {other for side in cover.sides_of[column] for other in cover.sides[side ^ 1]}
    if column in in_conflict:
        # It cannot be chosen after all. Its row becomes empty, which ends the contraction.
        cover.delete_columns([column])
        return
    for total, amount in cover.amounts[column].items():
        cover.constants[total] += amount
    cover.undo_steps.append(lambda chosen: chosen.add(column))
    cover.delete_columns(in_conflict.union(*(cover.rows[row] for row in rows)))
    for row in rows:
        cover.drop_row(row)


def _fold(cover: ExactCover, row: int, e: int, f: int) -> None:
    """Remove a row of the two columns e and f, where f is in at least as many rows as e.

    Let f lie in a second row B. Then e is chosen exactly if another column of B is chosen instead
    of f. So those columns take over the conflicts and amounts of e, and e is deleted.

    If e lies in a second row A, then the other columns of A take over from f in the same way. Now
    exactly one of the other columns of A and B is chosen, so these two rows become one.
    """
    row_a = _other_row(cover, e, row)
    row_b = _other_row(cover, f, row)
    if row_b is None:
        return
    if row_a == row_b:
        # That row holds both e and f, so it cannot choose anything else.
        cover.delete_columns(cover.rows[row_b] - {e, f})
        cover.drop_row(row)
        return
    if row_a is not None and len(cover.rows[row_a]) < len(cover.rows[row_b]):
        # B will be moved into A, which is quicker if B is the shorter.
        row_a, row_b = row_b, row_a
        e, f = f, e
    instead_of_f = cover.rows[row_b] - {f}
    if row_a is not None and not instead_of_f.isdisjoint(cover.rows[row_a]):
        # The rule does not cover a column that lies in both A and B.
        return

    impossible = _hand_over(cover, e, instead_of_f)
    # Listing the long row A is only worth it if f has something to hand over.
    if row_a is not None and (cover.sides_of[f] or cover.amounts[f]):
        impossible += _hand_over(cover, f, cover.rows[row_a] - {e})
    cover.undo_steps.append(lambda chosen: chosen.add(f if chosen.isdisjoint(instead_of_f) else e))
    cover.delete_columns([e] if row_a is None else [e, f])
    cover.drop_row(row)
    if row_a is not None:
        for column in instead_of_f:
            rows = cover.rows_of[column]
            cover.rows_of[column] = tuple(row_a if old == row_b else old for old in rows)
        cover.rows[row_a] |= cover.rows.pop(row_b)
    cover.delete_columns(impossible)


def _other_row(cover: ExactCover, column: int, row: int) -> int | None:
    for other in cover.rows_of[column]:
        if other != row:
            return other
    return None


def _hand_over(cover: ExactCover, column: int, successors: set[int]) -> list[int]:
    """Give a column's amounts and conflicts to each of its successors.

    Returns the successors that are now on both sides of a conflict, and so cannot be chosen.
    """
    for total, amount in cover.amounts[column].items():
        for successor in successors:
            combined = cover.amounts[successor].pop(total, 0) + amount
            if combined:
                cover.amounts[successor][total] = combined
    impossible: list[int] = []
    for side in cover.sides_of[column]:
        cover.sides[side] |= successors
        for successor in successors:
            cover.sides_of[successor].add(side)
        impossible += successors & cover.sides[side ^ 1]
    return impossible


def simplify_conflicts(cover: ExactCover) -> None:
    """Make the conflicts smaller and fewer, without changing what they forbid."""
    _trim_conflicts(cover)
    _join_conflicts(cover)


def _trim_conflicts(cover: ExactCover) -> None:
    """Simplify each conflict that has a side which lies within one row."""
    for side in list(cover.sides):
        cover.deadline.check()
        if side not in cover.sides:
            continue
        for row in cover.shared_rows(cover.sides[side]):
            if side not in cover.sides:
                break
            columns = cover.sides[side]
            opposite = cover.sides[side ^ 1]
            if len(columns) == len(cover.rows[row]):
                # The side is the whole row, so one of its columns is always chosen.
                cover.delete_columns(opposite)
            else:
                # The row already forbids its other columns together with this side.
                for column in (opposite & cover.rows[row]) - columns:
                    cover.take_off_side(column, side ^ 1)


def _join_conflicts(cover: ExactCover) -> None:
    """Join two conflicts that have an equal side, if their opposite sides lie in one row."""
    # The first side that had these columns, and whose opposite lay in this row.
    first_side: dict[tuple[frozenset[int], int], int] = {}
    enlarged: set[int] = set()
    for side in list(cover.sides):
        if side not in cover.sides or side in enlarged:
            continue
        columns = cover.sides[side]
        opposite = cover.sides[side ^ 1]
        for row in cover.shared_rows(opposite):
            earlier = first_side.setdefault((frozenset(columns), row), side)
            is_other_conflict = earlier // 2 != side // 2
            # The earlier side may have been enlarged or dropped since it was recorded.
            if is_other_conflict and cover.sides.get(earlier) == columns:
                cover.sides[earlier ^ 1] |= opposite
                for column in opposite:
                    cover.sides_of[column].add(earlier ^ 1)
                enlarged.add(earlier ^ 1)
                cover.drop_conflict(side)
                break


def delete_dominated(cover: ExactCover) -> None:
    """Delete each column that another column in the same rows can replace in any solution."""
    parallel = defaultdict(list)
    for column, rows in cover.rows_of.items():
        is_sorted = len(rows) == 1 or rows[0] < rows[1]
        parallel[rows if is_sorted else rows[::-1]].append(column)
    for columns in parallel.values():
        if len(columns) < 2:
            continue
        cover.deadline.check()
        kept: list[int] = []
        for column in sorted(columns, key=lambda column: len(cover.sides_of[column])):
            if any(_dominates(cover, other, column) for other in kept):
                cover.delete_columns([column])
            else:
                kept.append(column)


def _dominates(cover: ExactCover, better: int, worse: int) -> bool:
    """Whether ``better`` costs no more, has the same other amounts, and has no further conflict."""
    better_amounts = dict(cover.amounts[better])
    worse_amounts = dict(cover.amounts[worse])
    saving = worse_amounts.pop(COST, 0) - better_amounts.pop(COST, 0)
    if saving < 0 or (saving > 0 and cover.cost_is_exact):
        return False
    return better_amounts == worse_amounts and cover.sides_of[better] <= cover.sides_of[worse]


def merge_twins(cover: ExactCover) -> None:
    """Replace twins, which are rows whose columns have the same signatures, by one total."""
    # Twins share their columns with the same other rows. That is quicker to compare than the
    # signatures are. Of a column's two rows, the other one is their sum less this one.
    by_neighbours = defaultdict(list)
    for row, columns in cover.rows.items():
        if columns and all(len(cover.rows_of[column]) == 2 for column in columns):
            neighbours = frozenset(sum(cover.rows_of[column]) - row for column in columns)
            by_neighbours[neighbours].append(row)

    for candidates in by_neighbours.values():
        if len(candidates) < 2:
            continue
        cover.deadline.check()
        by_signatures: dict[frozenset[Hashable], dict[int, _BySignature]] = defaultdict(dict)
        for row in candidates:
            by_signature = _columns_by_signature(cover, row)
            if by_signature is not None:
                by_signatures[frozenset(by_signature)][row] = by_signature
        for twins in by_signatures.values():
            if len(twins) > 1:
                _merge(cover, twins)
                # A merge can change the other candidates, so they wait for the next round.
                break


def _columns_by_signature(cover: ExactCover, row: int) -> _BySignature | None:
    """None if one of the row's columns has no other row, as may happen in an earlier merge."""
    by_signature: _BySignature = {}
    for column in cover.rows[row]:
        rows = cover.rows_of[column]
        if len(rows) < 2:
            return None
        other_row = sum(rows) - row
        sides = frozenset(cover.sides_of[column])
        amounts = frozenset(cover.amounts[column].items())
        by_signature[other_row, sides, amounts] = column
    return by_signature


def _merge(cover: ExactCover, twins: dict[int, _BySignature]) -> None:
    """Keep only the first twin's columns, and choose as many of them as there are twins."""
    twin_columns = list(twins.values())
    first_twin = twin_columns[0]
    kept = set(first_twin.values())
    cover.delete_columns({column for row in twins for column in cover.rows[row]} - kept)
    for row in twins:
        cover.drop_row(row)
    new_total = len(cover.constants)
    cover.constants.append(-len(twins))
    for column in kept:
        cover.amounts[column][new_total] = 1

    def give_each_twin_one(chosen: set[int]) -> None:
        signatures = [signature for signature, column in first_twin.items() if column in chosen]
        chosen -= kept
        for by_signature, signature in zip(twin_columns, signatures, strict=True):
            chosen.add(by_signature[signature])

    cover.undo_steps.append(give_each_twin_one)
