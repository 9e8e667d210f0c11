"""A sheet that stands alone, as a web page and as a LaTeX document."""

import re
import unicodedata
from dataclasses import replace
from typing import Any

from hardties.course.layout.boards import Board, board_of
from hardties.course.layout.problem_view import ProblemView
from hardties.course.output import latex
from hardties.course.output.html_pages import render
from hardties.course.text.lesson_files import definitions, text_of
from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase, and_list, typeset
from hardties.homework.case import Case
from hardties.homework.notations import typed_out
from hardties.homework.tasks.task import Exercise, Section, Task
from reductions.base.reduction import Reduction
from smti.display.symbols import printable

HEADINGS = {
    "terms": "Definitions",
    "claim": "Theorem",
    "construction": "The construction",
    "forward_map": "The forward map",
    "backward_map": "The backward map",
}
_PREAMBLE = r"""\documentclass[11pt]{article}
\setlength{\textwidth}{6.3in}\setlength{\oddsidemargin}{0in}
\setlength{\textheight}{9.2in}\setlength{\topmargin}{-0.6in}
\setlength{\parindent}{0pt}\setlength{\parskip}{5pt}
\begin{document}"""
# What TeX can set without a package: ASCII, quotation marks, and letters with common accents.
_SETTABLE = re.compile(
    "[\0-\x7f\u2019\u201c\u201d]|[A-Za-z][\u0300-\u0304\u0308\u030a\u030c\u0327]"
)
# How to type a name, for each sign that a name may have.
_TYPING = {
    "": "$v_3$ as `v3`",
    "'": "$m'_3$ as `m'3`",
    ".": "$w_{2,1}$ as `w2.1`",
    "^": "$m_4^2$ as `m4^2`",
}


class Page:
    def __init__(self, name: str, task: Task, exercise: Exercise, code: str) -> None:
        """``code`` stands in for the lesson that a user's reduction does not have."""
        reduction = exercise.case.step.reduction
        self.name, self.title, self.lesson = name, task.title, text_of(reduction).title
        *question, answer = task.sections(exercise)
        self.sections = [
            *_background(reduction, task, code),
            *map(_complete, question),
            answer._replace(text=Passage.of(_how_to_hand_in(name, exercise.case)) + answer.text),
        ]

    def html(self) -> str:
        return render("sheet.html", page=self, unfolded=_unfolded)

    def latex(self) -> str:
        blocks = [_PREAMBLE, rf"\section*{{{Phrase(self.title, ': ', self.name).latex()}}}"]
        blocks += [rf"\emph{{{Phrase(self.lesson).latex()}}}"]
        for heading, text, stage, typed in self.sections:
            blocks += [rf"\subsection*{{{Phrase(heading).latex()}}}", text.latex()]
            if stage:
                caption = Phrase(stage.size, ". ", stage.question).latex()
                blocks += [rf"{{\raggedright {caption}\par}}", latex.of_board(_unfolded(stage))]
            blocks += [_typewritten(typed)] if typed else []
        document = "\n\n".join(filter(None, [*blocks, "\\end{document}\n"]))
        return "".join(map(_settable, document))


def _background(reduction: Reduction[Any], task: Task, code: str) -> list[Section]:
    text = text_of(reduction)
    passages = {key: getattr(text, key) for key in ("terms", "claim", *task.passages)}
    passages["terms"] = definitions("basics") + passages["terms"]
    sections = [Section(HEADINGS[key], passage) for key, passage in passages.items() if passage]
    # A passage may refer to a part of its lesson, as in "step 5".
    words = " ".join(str(section.text) for section in sections).lower().replace("\n", " ")
    cited = (part for part in text.sections if part.title.partition(":")[0].lower() in words)
    sections += [Section(part.title, part.text) for part in cited]
    return sections + [Section("The reduction in Python", typed=code)] * bool(code)


def _complete(section: Section) -> Section:
    """A display cuts a long field short, and a sheet may not."""
    facts = section.stage.display.facts.values() if section.stage else ()
    if section.stage and any(fact.endswith("...") for fact in facts):
        return section._replace(typed=typed_out(section.stage))
    return section


def _how_to_hand_in(name: str, case: Case) -> Phrase:
    names = "".join(symbol.text for symbol in case.target.symbols.values() if symbol.letter)
    typing = and_list(typeset(words) for sign, words in _TYPING.items() if sign in names)
    opening = typeset(f"Hand in a plain text file named `{name}.txt`. Type")
    remarks = typeset("Whatever follows a `#` on a line is a remark, and is not marked.")
    return Phrase(opening, " ", typing, ". ", remarks)


def _unfolded(stage: ProblemView) -> Board:
    """With every dummy written out, as there is no button to press on paper."""
    families = {
        part: family._replace(is_dummy=False) for part, family in stage.letter_groups.items()
    }
    return board_of(replace(stage, letter_groups=families))


def _typewritten(text: str) -> str:
    lines = [printable(line.expandtabs(4)) for line in text.rstrip().split("\n")]
    size = r"\scriptsize" if max(map(len, lines)) > 70 else r"\small"
    rows = ("\\strut " + "".join(map(_as_typed, line)) + r"\par" for line in lines)
    return "\n".join([rf"\nopagebreak{{\ttfamily{size}\raggedright\parskip=0pt", *rows, "}"])


def _as_typed(character: str) -> str:
    if character == " ":
        return r"\hbox{ }\allowbreak{}"
    is_plain = character.isalnum() or character in ":,.()=" or not character.isascii()
    return character if is_plain else rf"\char{13 if character == chr(39) else ord(character)}{{}}"


def _settable(character: str) -> str:
    is_settable = _SETTABLE.fullmatch(unicodedata.normalize("NFD", character))
    return character if is_settable else f"(U+{ord(character):04X})"
