"""Turning what a user gives as a reduction into a Reduction: a name, a file, a class or an object.

A user's ``.py`` file is run as a module of its own. Its folder is not added to the import path, so
a neighbouring file cannot hide a package.
"""

import copyreg
import hashlib
import inspect
import linecache
import os
import re
import sys
import tokenize
import traceback
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, TypeAlias

from reductions.base.reduction import Reduction, accepted_kinds, produced_kinds
from reductions.routing.catalogue import REDUCTIONS, lookup
from reductions.routing.route import Route, RouteOptions
from smti.errors import InputError
from smti.problems.catalogue import KINDS

ReductionLike: TypeAlias = str | os.PathLike[str] | Reduction[Any] | type[Reduction[Any]]


class UserFile(NamedTuple):
    """A user's Python file: its path as it was given, and its text when it was read."""

    path: str
    text: str


# A comment in the first two lines that declares a file's encoding (PEP 263). Group 1 is the name.
_ENCODING_COMMENT = re.compile(r"(?:[ \t\f]*(?:#.*)?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)")

# The file from which each loaded class of reduction came.
_FILE_OF: dict[type, UserFile] = {}


def as_reduction(given: ReductionLike) -> Reduction[Any]:
    """From a name, a ``.py`` file, a subclass of Reduction or an instance of one."""
    if isinstance(given, os.PathLike) or (isinstance(given, str) and given.endswith(".py")):
        return _load(_read(given))
    reduction = given() if isinstance(given, type) else lookup(given)
    _check_declarations(reduction)
    return reduction


def as_route(to: ReductionLike, options: RouteOptions) -> Route:
    """The route to a reduction. Those of the option ``via`` may be a user's own too."""
    last = as_reduction(to)
    via = options.get("via", ())
    if isinstance(via, str):
        via = [via]
    loaded_options = options | {"via": [as_reduction(stop) for stop in via]}
    return Route(last, **loaded_options)


def command_line_name(reduction: Reduction[Any]) -> str | None:
    """What names this reduction on the command line: the path of its file, or a built-in name.

    For a class that was handed to the library there is no such thing, and this returns None.
    """
    if type(reduction) in _FILE_OF:
        return _FILE_OF[type(reduction)].path
    return reduction.name if _is_built_in(reduction) else None


def code_of_file(reduction: Reduction[Any]) -> str | None:
    """The text that was run to load this reduction, or None if it came from no user's file.

    The text is to be saved as UTF-8, so a comment that declares its encoding is made to say so.
    """
    if type(reduction) not in _FILE_OF:
        return None
    text = _FILE_OF[type(reduction)].text
    declared = _ENCODING_COMMENT.match(text)
    if not declared or text.isascii():
        return text
    return text[: declared.start(1)] + "utf-8" + text[declared.end(1) :]


def fingerprint(reduction: Reduction[Any]) -> str:
    """What a journal calls a reduction: its name, and a digest of what the name leaves open.

    That is the code of a user's own reduction, and the attributes of an object if they are not
    those that its name or its file gives, such as the sizes in ``Egalitarian(copies=2)``.
    """
    if type(reduction) in _FILE_OF:
        file = _FILE_OF[type(reduction)]
        text = file.text if reduction is _load(file) else file.text + repr(_attributes(reduction))
    elif not _is_built_in(reduction):
        text = _definition(reduction)
    elif _attributes(reduction) != _attributes(REDUCTIONS[reduction.name]):
        text = repr(_attributes(reduction))
    else:
        return reduction.name
    return f"{reduction.name}:{_digest(text)[:16]}"


def route_fingerprints(route: Route) -> list[str]:
    """The fingerprint of each stop. A journal records the route's own sizes apart from these."""
    fingerprints = []
    for given, resized in zip(map(lookup, (*route.via, route.to)), route.stops, strict=True):
        # The journals that users keep have the route's sizes in a digest only for a reduction
        # that no command can name.
        fingerprints.append(fingerprint(given if command_line_name(given) else resized))
    return fingerprints


def _is_built_in(reduction: Reduction[Any]) -> bool:
    """A user's subclass may have inherited a built-in name, so the class is compared too."""
    return type(REDUCTIONS.get(reduction.name)) is type(reduction)


def _definition(reduction: Reduction[Any]) -> str:
    """The text of the module that defines its class, the name of the class, and its attributes."""
    try:
        module_text = Path(inspect.getfile(type(reduction))).read_text(errors="replace")
    except (OSError, TypeError):
        raise InputError("a journal needs a reduction that is defined in a file") from None
    class_name = type(reduction).__qualname__
    # Such a class may depend on the function's arguments, which the text does not show.
    if "<locals>" in class_name:
        raise InputError("a journal needs a reduction that is not defined inside a function")
    return module_text + repr((class_name, _attributes(reduction)))


def _attributes(reduction: Reduction[Any]) -> list[tuple[str, Any]]:
    return sorted(vars(reduction).items())


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _read(path: str | os.PathLike[str]) -> UserFile:
    try:
        # Like Python itself, this obeys a comment that declares the file's encoding.
        with tokenize.open(path) as stream:
            return UserFile(os.fspath(path), stream.read())
    except (SyntaxError, UnicodeDecodeError) as error:
        raise InputError(f"{path} is not UTF-8 text: {error}") from None


@cache
def _load(file: UserFile) -> Reduction[Any]:
    """Run the file, once for each text that it has, and return the one reduction in it."""
    module = _new_module(file)
    try:
        exec(compile(file.text, file.path, "exec"), vars(module))
        classes = _reduction_classes(module)
        reductions = [reduction_class() for reduction_class in classes]
    except (Exception, SystemExit) as error:
        # The first frame is this one, which is of no use to the user.
        frames = error.__traceback__.tb_next if error.__traceback__ else None
        details = "".join(traceback.format_exception(type(error), error, frames)).rstrip()
        raise InputError(f"{file.path} raised an exception while loading.\n{details}") from None
    if len(reductions) != 1:
        found = ", ".join(reduction_class.__name__ for reduction_class in classes) or "none"
        raise InputError(f"{file.path} must define one subclass of Reduction; found {found}")

    _FILE_OF[classes[0]] = file
    copyreg.pickle(classes[0], _pickled)
    _check_declarations(reductions[0])
    return reductions[0]


def _pickled(reduction: Reduction[Any]) -> tuple[Any, ...]:
    """A worker may be on another machine, so a reduction is pickled as the text of its file."""
    file = _FILE_OF[type(reduction)]
    if reduction is _load(file):
        return _load, (file,)
    # Another object of the same class, such as a blow-up with other sizes, takes its state along.
    return _blank_reduction, (file,), vars(reduction)


def _blank_reduction(file: UserFile) -> Reduction[Any]:
    return object.__new__(type(_load(file)))


def _new_module(file: UserFile) -> ModuleType:
    """An empty module for the file to run in, with the same name in every process."""
    module = ModuleType("hardties_user_" + _digest(repr(file))[:12])
    module.__file__ = file.path
    # A dataclass looks its module up here.
    sys.modules[module.__name__] = module
    # Tracebacks then show the lines that ran, even if the file has changed or is not there.
    lines = file.text.splitlines(keepends=True)
    linecache.cache[file.path] = len(file.text), None, lines, file.path
    return module


def _reduction_classes(module: ModuleType) -> list[type[Reduction[Any]]]:
    """The subclasses of Reduction that a module defines, without those that are only bases."""
    defined = []
    for value in vars(module).values():
        is_reduction = isinstance(value, type) and issubclass(value, Reduction)
        if is_reduction and value.__module__ == module.__name__ and value not in defined:
            defined.append(value)
    bases = {base for each in defined for base in each.__mro__[1:]}
    return [each for each in defined if each not in bases]


def _check_declarations(reduction: Reduction[Any]) -> None:
    """Raise InputError unless ``name``, ``accepts``, ``produces`` and ``follows`` make sense."""
    class_name = type(reduction).__name__
    if not isinstance(getattr(reduction, "name", None), str):
        raise InputError(f"{class_name} needs a name")
    accepts = getattr(reduction, "accepts", ())
    if not isinstance(accepts, tuple | list) or not accepts:
        raise InputError(
            f"{class_name}.accepts must be a tuple of kinds from {', '.join(KINDS)}, or of classes"
        )
    try:
        input_nouns = dict.fromkeys(kind.domain.noun for kind in accepted_kinds(reduction))
        produced_kinds(reduction)
    except InputError as error:
        raise InputError(f"{class_name}.accepts and produces name problems, but {error}") from None
    if len(input_nouns) > 1:
        raise InputError(f"{class_name}.accepts mixes questions about {' and '.join(input_nouns)}")
    if reduction.follows is not None:
        lookup(reduction.follows)  # This raises InputError for an unknown name.
