"""The command that runs a solver, as a *template* whose placeholders each instance fills in::

    ./solver {} --goal {goal}       becomes       ./solver /folder/a.txt --goal max

``{}`` is the instance's file, and ``{options}`` its whole question as the options of ``hardties
solve``. Each other placeholder is also set as an environment variable, such as ``HARDTIES_GOAL``.
"""

import re
import shlex
import warnings
from collections.abc import Sequence
from pathlib import Path

from smti.errors import InputError, InputWarning
from smti.problems.lists.stable_matching import StableMatchingProblem

# The attributes of a problem that make up its question. Each has a placeholder of its name.
_QUESTION_FIELDS = ("goal", "bound", "size", "man", "woman")
_PLACEHOLDER = re.compile(r"\{(|" + "|".join(_QUESTION_FIELDS) + r"|time_limit)\}")
_OPTIONS = "{options}"
_SHELL_OPERATORS = {"|", "||", "&", "&&", ";", "<", ">", ">>", "2>", "2>&1"}


def split_template(command: str | Sequence[str]) -> list[str]:
    """The words of a template, once they are checked. A string is split as a shell would."""
    try:
        words = shlex.split(command) if isinstance(command, str) else list(map(str, command))
    except ValueError as error:
        raise InputError(f"the command cannot be split into words: {error}".lower()) from None
    if not any("{}" in word for word in words[1:]):
        raise InputError("the command needs a program and {} for the instance, as in './solver {}'")
    if any("\0" in word for word in words):
        raise InputError("the command holds a null character")
    if any(_OPTIONS in word and word != _OPTIONS for word in words):
        raise InputError(f"{_OPTIONS} stands for several words, so it must be a word of its own")
    operators = [word for word in words if word in _SHELL_OPERATORS]
    if operators:
        message = f"the command gets no shell, so {operators[0]} is passed to it as an argument"
        # The warning points to the line that called grade.
        warnings.warn(message, InputWarning, stacklevel=3)
    return words


def fill_template(
    template: Sequence[str], file: Path, problem: StableMatchingProblem, time_limit: float
) -> tuple[list[str], dict[str, str]]:
    """The command's words and its environment variables for one instance."""
    question = {}
    for field in _QUESTION_FIELDS:
        value = getattr(problem, field)
        question[field] = "" if value is None else str(value)
    settings = question | {"time_limit": str(time_limit).removesuffix(".0")}
    # The file's placeholder has an empty name. An absolute path cannot be taken for an option.
    replacements = settings | {"": str(file.absolute())}
    words = []
    for word in template:
        if word == _OPTIONS:
            words += _solve_options(question, names_pair=problem.objective.named_people == 2)
        else:
            words.append(_PLACEHOLDER.sub(lambda match: replacements[match[1]], word))
    environment = {f"HARDTIES_{name.upper()}": value for name, value in settings.items()}
    return words, environment


def _solve_options(question: dict[str, str], names_pair: bool) -> list[str]:
    """The question as the options of ``hardties solve``."""
    if names_pair:
        return ["--goal", question["goal"], "--pair", question["man"], question["woman"]]
    options = []
    for field, value in question.items():
        if value:
            options += [f"--{field}", value]
    return options
