"""A sheet as a web page and as a LaTeX document.

A sheet stands alone. It repeats what the student needs of the lesson, poses the exercise, and says
how to type the answer.
"""

import re
import unicodedata
from dataclasses import replace

from hardties.course.layout.boards import Board, board_of
from hardties.course.layout.problem_view import ProblemView
from hardties.course.output import latex
from hardties.course.output.html_pages import render
from hardties.course.tables.construction import construction_of
from hardties.course.text.lesson_files import definitions, text_of
from hardties.course.text.passages import Passage
from hardties.course.text.phrases import Phrase, and_list, typeset
from hardties.homework.notations import typed_out
from hardties.homework.tasks.task import Exercise, SheetSection, Task
from reductions.routing.reduced import Step
from smti.display.symbols import printable

# How to type a name, for each sign that the target's names may hold. The first always applies.
_TYPING_EXAMPLES = {
    "": "$v_3$ as `v3`",
    "'": "$m'_3$ as `m'3`",
    ".": "$w_{2,1}$ as `w2.1`",
    "^": "$m_4^2$ as `m4^2`",
}
_LATEX_PREAMBLE = r"""\documentclass[11pt]{article}
\setlength{\textwidth}{6.3in}\setlength{\oddsidemargin}{0in}
\setlength{\textheight}{9.2in}\setlength{\topmargin}{-0.6in}
\setlength{\parindent}{0pt}\setlength{\parskip}{5pt}
\begin{document}"""
# What TeX can set without a package: ASCII, curly quotes, and a letter followed by a common accent.
_TEX_CAN_SET = re.compile(
    "[\0-\x7f\u2019\u201c\u201d]|[A-Za-z][\u0300-\u0304\u0308\u030a\u030c\u0327]"
)
# Typewriter text with a longer line than this is set in a smaller size.
_LONGEST_TYPEWRITER_LINE = 70
# TeX's typewriter font has a curly apostrophe at the ASCII position, and the straight one here.
_STRAIGHT_APOSTROPHE = 13


class Sheet:
    """``code`` is the Python of a user's reduction, which is shown since it has no lesson."""

    def __init__(self, sheet_id: str, task: Task, exercise: Exercise, code: str) -> None:
        reduction = exercise.applied.step.reduction
        self.id = sheet_id
        self.title = task.title
        self.lesson_title = text_of(reduction).title
        *question, answer = task.sections(exercise)
        handing_in = Passage.of(_how_to_hand_in(sheet_id, exercise.applied.target))
        self.sections = [
            *_background(exercise.applied.step, task, code),
            *map(_with_all_data, question),
            answer._replace(text=handing_in + answer.text),
        ]

    def html(self) -> str:
        return render("sheet.html", sheet=self, unfolded_board=_unfolded_board)

    def latex(self) -> str:
        blocks = [
            _LATEX_PREAMBLE,
            rf"\section*{{{Phrase(self.title, ': ', self.id).latex()}}}",
            rf"\emph{{{Phrase(self.lesson_title).latex()}}}",
        ]
        for heading, text, view, verbatim in self.sections:
            blocks.append(rf"\subsection*{{{Phrase(heading).latex()}}}")
            if text:
                blocks.append(text.latex())
            if view:
                caption = Phrase(view.size, ". ", view.question).latex()
                blocks.append(rf"{{\raggedright {caption}\par}}")
                blocks.append(latex.of_board(_unfolded_board(view)))
            if verbatim:
                blocks.append(_in_typewriter_font(verbatim))
        blocks.append("\\end{document}\n")
        return "".join(map(_character_or_code_point, "\n\n".join(blocks)))


def _background(step: Step, task: Task, code: str) -> list[SheetSection]:
    """What the sheet repeats of the lesson."""
    text = text_of(step.reduction)
    passages = {
        "Definitions": definitions("basics") + text.terms,
        "Theorem": text.claim,
        "The construction": construction_of(step.reduction, step.source),
        **task.further_background(text),
    }
    sections = [SheetSection(heading, passage) for heading, passage in passages.items() if passage]
    # A passage may mention "step 5", and then the lesson's section "Step 5: ..." is needed too.
    all_words = " ".join(str(section.text) for section in sections).lower().replace("\n", " ")
    for lesson_section in text.sections:
        short_title = lesson_section.title.partition(":")[0]
        if short_title.lower() in all_words:
            sections.append(SheetSection(lesson_section.title, lesson_section.text))
    if code:
        sections.append(SheetSection("The reduction in Python", verbatim=code))
    return sections


def _with_all_data(section: SheetSection) -> SheetSection:
    """If the picture of a problem cuts a long field short, the problem is typed out below it."""
    view = section.view
    if view and any(fact.endswith("...") for fact in view.display.facts.values()):
        return section._replace(verbatim=typed_out(view))
    return section


def _how_to_hand_in(sheet_id: str, target: ProblemView) -> Phrase:
    all_names = "".join(symbol.text for symbol in target.symbols.values() if symbol.letter)
    examples = [typeset(words) for sign, words in _TYPING_EXAMPLES.items() if sign in all_names]
    opening = typeset(f"Hand in a plain text file named `{sheet_id}.txt`. Type")
    on_remarks = typeset("Whatever follows a `#` on a line is a remark, and is not marked.")
    return Phrase(opening, " ", and_list(examples), ". ", on_remarks)


def _unfolded_board(view: ProblemView) -> Board:
    """With the dummies shown like anybody else, since paper has no button that unfolds them."""
    groups = {part: group._replace(is_dummy=False) for part, group in view.letter_groups.items()}
    return board_of(replace(view, letter_groups=groups))


def _in_typewriter_font(text: str) -> str:
    """We do not use the verbatim environment, which cannot break lines, and which code can end."""
    lines = [printable(line.expandtabs(4)) for line in text.rstrip().split("\n")]
    size = r"\scriptsize" if max(map(len, lines)) > _LONGEST_TYPEWRITER_LINE else r"\small"
    rows = ["\\strut " + "".join(map(_typewriter_character, line)) + r"\par" for line in lines]
    return "\n".join([rf"\nopagebreak{{\ttfamily{size}\raggedright\parskip=0pt", *rows, "}"])


def _typewriter_character(character: str) -> str:
    if character == " ":
        return r"\hbox{ }\allowbreak{}"
    if character.isalnum() or character in ":,.()=" or not character.isascii():
        return character
    position = _STRAIGHT_APOSTROPHE if character == "'" else ord(character)
    return rf"\char{position}{{}}"


def _character_or_code_point(character: str) -> str:
    """The character if TeX can set it, and otherwise its number, as in (U+674E)."""
    decomposed = unicodedata.normalize("NFD", character)
    return character if _TEX_CAN_SET.fullmatch(decomposed) else f"(U+{ord(character):04X})"
