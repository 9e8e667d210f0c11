"""The Jinja2 environment. Everything is escaped except our own inlined files."""

from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from hardties.course.content.illustrations import illustrations, practice
from hardties.course.layout.boards import COLOURS, board
from hardties.course.output import script_data
from hardties.course.text.lesson_files import definitions, texts


def render(template: str, **context: Any) -> str:
    return _environment().get_template(template).render(context).strip() + "\n"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"sort_keys": True, "separators": (",", ":")}
    environment.globals.update(inline=_inline, board=board, tables=script_data, colours=COLOURS)
    environment.globals.update(texts=texts, definitions=definitions)
    environment.globals.update(illustrations=illustrations, practice=practice)
    return environment


def _inline(name: str) -> Markup:
    return Markup(files(__package__).joinpath("static", name).read_text(encoding="utf-8"))
