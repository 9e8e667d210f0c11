"""What a program can see of the package, in a form that two versions can be compared in.

This file runs under the releases as well as today's code, so it uses only what they promise.
"""

import hashlib
import inspect
import json
import shlex
import typing
from pathlib import Path

from typer.main import get_command
from typer.testing import CliRunner

import hardties
from hardties.cli.main import application
from oracles.solve import solve

#: The members that the manual names for results whose classes have no public name.
RESULT_MEMBERS = {
    "explain": ["write", "html", "text", "latex", "svg", "pdf", "png"],
    "generate": ["men", "goal", "answer", "basis", "problem"],
    "rebuild": ["instances", "witnesses", "faults"],
    "grade": ["status", "counts", "plot", "as_dict"],
    "exercise": ["sheets"],
    "mark": ["marks", "counts", "all_right", "write_csv", "as_dict"],
}


def run(line):
    return CliRunner().invoke(application(), shlex.split(line), catch_exceptions=False)


def digest(line):
    result = run(line)
    return f"{result.exit_code} {_hash(result.stdout_bytes)}"


def _hash(content):
    return hashlib.sha256(content).hexdigest()[:16]


def json_fields(line):
    result = run(f"{line} --json")
    return {f"exit code {result.exit_code}", *_paths(json.loads(result.stdout), "")}


def _paths(value, path):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _paths(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from _paths(inner, f"{path}[]")
    if value is not None:
        is_number = type(value) in (int, float)
        yield f"{path}: {'number' if is_number else type(value).__name__}"


def ladder(folder):
    """The hash and the answer of each instance, since the files are too large to keep."""
    found = {}
    for entry in hardties.generate("ladder", folder):
        content = Path(folder, entry.file).read_bytes()
        found[entry.file] = [_hash(content), entry.goal, entry.bound, entry.answer]
    return found


def stable_matchings(name):
    matchings = hardties.stable_matchings(name)
    return sorted(sorted(map(list, matching)) for matching in matchings)


def names():
    """Each public name and member, with its parameters if it can be called."""
    found = {"oracles.solve.solve": _parameters(solve)}
    for name in hardties.__all__:
        found[name] = _parameters(thing := getattr(hardties, name))
        if isinstance(thing, type):
            found |= {f"{name}.{member}": value for member, value in _members(thing).items()}
    for name in hardties.REDUCTIONS:
        found[f"REDUCTIONS[{name}]"] = None
    return found


def result_members():
    """The same for ``RESULT_MEMBERS``. It writes into the current folder."""
    results = {
        "explain": hardties.explain("swap-sides"),
        "generate": hardties.generate("min-smti", "generated", graphs="p2")[0],
        "rebuild": hardties.rebuild("generated"),
        "grade": hardties.grade("generated", "true {}"),
        "exercise": hardties.exercise("swap-sides", "set", task="build", count=1),
        "mark": hardties.mark("set", "set/keys"),
    }
    return {
        f"{function}().{member}": _parameters(getattr(results[function], member))
        for function, members in RESULT_MEMBERS.items()
        for member in members
        if hasattr(results[function], member)
    }


def _members(cls):
    ours = [
        base for base in cls.__mro__ if base.__module__ not in ("builtins", "abc", "typing", "enum")
    ]
    declared = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    return {
        name: _parameters(getattr(cls, name, None))
        for name in sorted(declared)
        if not name.startswith("_")
    }


def _parameters(thing):
    """Lines of name, kind and default. A typed ``**keywords`` counts as the keywords in it."""
    try:
        signature = inspect.signature(thing)
    except (TypeError, ValueError):
        return None
    found = []
    for parameter in signature.parameters.values():
        default = parameter.default
        if typing.get_origin(parameter.annotation) is typing.Unpack:
            (keywords,) = typing.get_args(parameter.annotation)
            found += [[name, "KEYWORD_ONLY", "some"] for name in keywords.__annotations__]
        elif default is parameter.empty:
            starred = parameter.kind.name.startswith("VAR")
            found.append([parameter.name, parameter.kind.name, "some" if starred else "required"])
        else:
            simple = default is None or type(default) in (bool, int, float, str, tuple)
            found.append([parameter.name, parameter.kind.name, repr(default) if simple else "some"])
    return [" ".join(words) for words in found]


def flags():
    """For each command: its arguments by position, its flags, and the choices that they take."""
    group = get_command(application())
    context = group.make_context("hardties", [], resilient_parsing=True)
    commands = {name: group.get_command(context, name) for name in group.list_commands(context)}
    return {name: sorted(_flags(command)) for name, command in {"": group, **commands}.items()}


def _flags(command):
    arguments = [p for p in command.params if p.param_type_name == "argument"]
    for parameter in command.params:
        by_position = parameter in arguments and [f"argument {arguments.index(parameter) + 1}"]
        for name in by_position or parameter.opts:
            yield f"{name} takes {0 if getattr(parameter, 'is_flag', False) else parameter.nargs}"
            if parameter.required:
                yield f"required: {name}"
            for choice in parameter.type_descriptor.choices or ():
                yield f"{name} may be {getattr(choice, 'value', choice)}"
