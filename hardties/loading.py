"""A user's own reduction, from a file whose folder stays off the import path."""

import copyreg
import hashlib
import inspect
import linecache
import os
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
    path: str
    text: str


_FILE_OF: dict[type, UserFile] = {}


def as_reduction(given: ReductionLike) -> Reduction[Any]:
    """From a name, a ``.py`` file, a subclass of Reduction or an instance of one."""
    if isinstance(given, os.PathLike) or (isinstance(given, str) and given.endswith(".py")):
        try:
            with tokenize.open(given) as stream:
                return _loaded(UserFile(os.fspath(given), stream.read()))
        except (SyntaxError, UnicodeDecodeError) as error:
            raise InputError(f"{given} is not UTF-8 text: {error}") from None
    return _declared(given() if isinstance(given, type) else lookup(given))


def as_route(to: ReductionLike, options: RouteOptions) -> Route:
    """The route to a reduction, where those on the way may be a user's too."""
    via = options.get("via", ())
    stops = [via] if isinstance(via, str) else via
    return Route(as_reduction(to), **(options | {"via": list(map(as_reduction, stops))}))


def as_typed(reduction: Reduction[Any]) -> str | None:
    """What names this reduction on the command line, if anything does."""
    if file := _FILE_OF.get(type(reduction)):
        return file.path
    return reduction.name if type(REDUCTIONS.get(reduction.name)) is type(reduction) else None


def fingerprint(reduction: Reduction[Any]) -> str:
    """Changes when the file of a user's reduction does."""
    if file := _FILE_OF.get(type(reduction)):
        text = file.text
    elif as_typed(reduction):
        return reduction.name
    else:
        try:
            text = Path(inspect.getfile(type(reduction))).read_text(errors="replace")
        except (OSError, TypeError):
            raise InputError("a journal needs a reduction that is defined in a file") from None
        if "<locals>" in (name := type(reduction).__qualname__):
            raise InputError("a journal needs a reduction that is not defined inside a function")
        text += repr((name, sorted(vars(reduction).items())))
    return f"{reduction.name}:{hashlib.sha256(text.encode()).hexdigest()[:16]}"


@cache
def _loaded(file: UserFile) -> Reduction[Any]:
    module = ModuleType("hardties_user_" + hashlib.sha256(repr(file).encode()).hexdigest()[:12])
    module.__file__ = file.path
    # Dataclasses look their module up, and tracebacks their lines.
    sys.modules[module.__name__] = module
    linecache.cache[file.path] = len(file.text), None, file.text.splitlines(True), file.path
    try:
        exec(compile(file.text, file.path, "exec"), vars(module))
        classes = _own_reductions(module)
        reductions = [defined() for defined in classes]
    except (Exception, SystemExit) as error:
        frames = error.__traceback__.tb_next if error.__traceback__ else None
        details = "".join(traceback.format_exception(type(error), error, frames)).rstrip()
        raise InputError(f"{file.path} raised an exception while loading.\n{details}") from None
    if len(reductions) != 1:
        found = ", ".join(defined.__name__ for defined in classes) or "none"
        raise InputError(f"{file.path} must define one subclass of Reduction; found {found}")
    _FILE_OF[classes[0]] = file
    # Workers, perhaps on other machines, are sent the text and not the path.
    copyreg.pickle(classes[0], lambda _: (_loaded, (file,)))
    return _declared(reductions[0])


def _own_reductions(module: ModuleType) -> list[type[Reduction[Any]]]:
    """Those that the file defines, leaving out its base classes."""
    own = {
        value: None
        for value in vars(module).values()
        if isinstance(value, type) and issubclass(value, Reduction)
        if value.__module__ == module.__name__
    }
    return [defined for defined in own if not any(defined in other.__mro__[1:] for other in own)]


def _declared(reduction: Reduction[Any]) -> Reduction[Any]:
    label = type(reduction).__name__
    if not isinstance(getattr(reduction, "name", None), str):
        raise InputError(f"{label} needs a name")
    accepts = getattr(reduction, "accepts", ())
    if not isinstance(accepts, tuple | list) or not accepts:
        kinds = ", ".join(KINDS)
        raise InputError(f"{label}.accepts must be a tuple of kinds from {kinds}, or of classes")
    try:
        nouns = dict.fromkeys(kind.domain.noun for kind in accepted_kinds(reduction))
        produced_kinds(reduction)
    except InputError as error:
        raise InputError(f"{label}.accepts and produces name problems, but {error}") from None
    if len(nouns) > 1:
        raise InputError(f"{label}.accepts mixes questions about {' and '.join(nouns)}")
    if reduction.follows is not None:
        lookup(reduction.follows)
    return reduction
