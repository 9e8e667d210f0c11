"""The section "The construction" of a lesson or a homework sheet."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from operator import attrgetter
from typing import Any, NamedTuple

from hardties.course.tables.graph_table import GraphTable
from hardties.course.tables.letters import Letters, NoWordsError
from hardties.course.tables.list_table import ListTable
from hardties.course.tables.paths import yielded
from hardties.course.tables.swapped_table import SwappedTable
from hardties.course.tables.target_table import Section, TargetTable
from hardties.course.tables.vocabulary import ELEMENTS, GLOSSARY
from hardties.course.tables.wording import Wording
from hardties.course.text.lesson_files import TABLE_MARK, text_of
from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase, typeset
from reductions.base.reduction import Reduction, accepted_kinds
from reductions.definitions.defined import Case, DefinedReduction, traced
from reductions.definitions.graphs import contents as graphs
from reductions.definitions.lists import contents as lists
from reductions.definitions.lists.swapped import Swapped
from reductions.routing.exceptions import running_code_of
from smti.logic.formulas import any_of, simplified
from smti.logic.syntax import Block, Label, Operation, Term, canonical, substituted
from smti.problem import Kind, Problem


def construction_of(reduction: Reduction[Any], source: Problem | None = None) -> Passage:
    """The lesson's prose with the table at its mark. A user's reduction has only the table.

    The table is for the kind of question that ``source`` is, or else for the first one accepted.
    """
    text = text_of(reduction)
    if not isinstance(reduction, DefinedReduction):
        return text.construction
    kinds = accepted_kinds(reduction)
    kind = next((each for each in kinds if source and each.admits(source)), kinds[0])
    if text.chapter:
        if TABLE_MARK not in text.construction:
            return text.construction
        table = table_of(traced(reduction, kind).cases, text.letters)
        return text.construction.replacing(TABLE_MARK, table)
    return _table_or_reason(reduction, kind)


def _table_or_reason(reduction: DefinedReduction[Any], kind: Kind) -> Passage:
    build = getattr(reduction.build, "__func__", None)
    if build is not DefinedReduction.build:
        reason = "it overrides build, so what runs may not be its definition"
    else:
        with running_code_of(reduction):
            cases = traced(reduction, kind).cases
        try:
            table = table_of(cases)
            # A lesson defines its terms itself.
            return table + _paragraph(GLOSSARY[word] for word in GLOSSARY if word in str(table))
        except NoWordsError as error:
            reason = f"its definition uses {error}"
    return Passage.of(Phrase(f"No table can be shown for this reduction: {reason}."))


class _Target(NamedTuple):
    """All that a case builds, but for its question."""

    opening: str
    headings: tuple[str, ...]
    sections: tuple[Section, ...]

    @property
    def richness(self) -> tuple[bool, bool]:
        """The usual target depends on the input, and those for plain cases seldom do."""
        has_loops = any(each.caption or each.has_loops for each in self.sections)
        return bool(self.opening), has_loops

    def table(self) -> Passage:
        passage = Passage()
        for section in (section for section in self.sections if section.rows):
            rows = [self.headings, *section.rows]
            if not section.has_loops:
                rows = [row[:-1] for row in rows]
            passage += _paragraph([section.caption])
            passage += Passage.table([[typeset(cell) for cell in row] for row in rows])
        return passage


def table_of(cases: Sequence[Case], chosen_letters: Mapping[str, str] | None = None) -> Passage:
    """The target in each case, its question, and what the letters mean. Raises NoWordsError."""
    tables = [_target_table(case) for case in cases]
    families = {family.symbol: family for table in tables for family in table.families}
    ambiguous = {letter for table in tables for letter in _ambiguous_letters(table)}
    letters = Letters((symbol.name for symbol in families), ambiguous, chosen_letters or {})
    wording = Wording(letters, families=families)

    # Cases that read the same are shown once, and so is a target that they share.
    outcomes: dict[_Target, dict[str, list[Term]]] = {}
    for case, table in zip(cases, tables, strict=True):
        own = Wording(letters, table.common_orders, families=families)
        target = _Target(table.opening(), table.headings, tuple(table.sections(own)))
        questions = outcomes.setdefault(target, {})
        questions.setdefault(table.question(own), []).append(case.condition)

    usual, *unusual = sorted(outcomes, key=attrgetter("richness"), reverse=True)
    ending = _paragraph(_asking(outcomes[usual], wording))
    for target in unusual:
        condition = _when(chain(*outcomes[target].values()), wording)
        ending += _paragraph([f"But if {condition}, build only this instead.", target.opening])
        ending += target.table() + _paragraph(_asking(outcomes[target], wording))

    notes = [typeset(note) for note in letters.notes()]
    body = usual.table() + Passage.bullets(notes)
    remarks = [remark for table in tables for remark in table.remarks()]
    opening = _paragraph([*letters.numberings(), usual.opening])
    return opening + body + _paragraph(dict.fromkeys(remarks)) + ending


def _target_table(case: Case) -> TargetTable:
    if isinstance(case.definition.question, Swapped):
        return SwappedTable()
    contents = getattr(case.definition.question, "contents", None)
    if isinstance(contents, lists.Contents):
        return ListTable(contents, case.rows)
    if isinstance(contents, graphs.Contents):
        return GraphTable(contents, case.rows)
    raise NoWordsError("a kind of target that has no table")


def _ambiguous_letters(table: TargetTable) -> Iterator[str]:
    """The letters under which a new part could be taken for an old one that stays, as w_j."""
    staying = {ELEMENTS[shape].letter for shape in table.carried_over() if shape in ELEMENTS}
    for family in (family for family in table.families if family.symbol.name in staying):
        for index in yielded(family.indices):
            subscripts, superscript = family.numbers_of(index)
            if superscript is None and (subscripts is None or _is_one_number(subscripts)):
                yield family.symbol.name


def _is_one_number(subscripts: Block) -> bool:
    """Whether they may be the number of an element, which is never 0."""
    items = yielded(subscripts)
    return any(len(item) == 1 if isinstance(item, tuple) else item != Label(0) for item in items)


def _asking(questions: Mapping[str, list[Term]], wording: Wording) -> Iterator[str]:
    usual, *unusual = sorted(questions, key=len, reverse=True)
    yield usual[0].upper() + usual[1:]
    for question in unusual:
        yield f"But if {_when(questions[question], wording)}, {question}"


def _when(conditions: Iterable[Term], wording: Wording) -> str:
    condition = simplified(_comparable(any_of(conditions)))
    return wording.condition(substituted(condition, {}))


def _comparable(condition: Term) -> Term:
    """The condition with the same tree wherever it asks the same thing."""
    if isinstance(condition, Operation) and condition.name in ("and", "or", "not"):
        return Operation(condition.name, tuple(map(_comparable, condition.arguments)))
    return canonical(condition)


def _paragraph(sentences: Iterable[str]) -> Passage:
    return Passage.of(typeset(" ".join(sentences)))
