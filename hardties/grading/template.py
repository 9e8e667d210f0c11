"""The solver's command, and how it learns the question of each instance."""

import re
import shlex
import warnings
from collections.abc import Sequence
from pathlib import Path

from smti.errors import InputError, InputWarning
from smti.problems.lists.stable_matching import StableMatchingProblem

_PLACEHOLDER = re.compile(r"\{(|goal|bound|size|man|woman|time_limit)\}")
_OPTIONS = "{options}"
_SHELL_OPERATORS = {"|", "||", "&", "&&", ";", "<", ">", ">>", "2>", "2>&1"}


def template_words(command: str | Sequence[str]) -> list[str]:
    """The words of a command. A string is split at spaces, with the quotes of a shell."""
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
    if operator := next((word for word in words if word in _SHELL_OPERATORS), None):
        message = f"the command gets no shell, so {operator} is passed to it as an argument"
        warnings.warn(message, InputWarning, stacklevel=3)
    return words


def invocation(
    words: Sequence[str], file: Path, problem: StableMatchingProblem, time_limit: float
) -> tuple[list[str], dict[str, str]]:
    """The words and the environment variables for one instance."""
    given = {name: getattr(problem, name) for name in ("goal", "bound", "size", "man", "woman")}
    question = {name: "" if value is None else str(value) for name, value in given.items()}
    values = question | {"time_limit": str(time_limit).removesuffix(".0")}
    # An absolute path cannot be taken for an option.
    path = str(file.absolute())
    filled = []
    for word in words:
        if word == _OPTIONS:
            filled += _options(question, problem.objective.people)
        else:
            filled.append(_PLACEHOLDER.sub(lambda found: values.get(found[1], path), word))
    return filled, {f"HARDTIES_{name.upper()}": value for name, value in values.items()}


def _options(question: dict[str, str], people: int) -> list[str]:
    """The question as the options of ``hardties solve``."""
    if people == 2:
        return ["--goal", question["goal"], "--pair", question["man"], question["woman"]]
    return [word for name, value in question.items() if value for word in (f"--{name}", value)]
