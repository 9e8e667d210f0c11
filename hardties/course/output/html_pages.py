"""Fills in the Jinja2 templates in ``templates/``, for web pages and for the SVG figure.

Every value is escaped, except the style sheet and the scripts in ``static/``. Those are copied
into each page, so that it is one file that works offline.
"""

from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from hardties.course.content.illustrations import illustrations, practice
from hardties.course.content.proof_status import status_of_lesson
from hardties.course.layout.boards import COLOURS, board_of
from hardties.course.output import script_data
from hardties.course.text.lesson_files import definitions, lesson_texts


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
    environment.globals.update(
        board_of=board_of,
        colours=COLOURS,
        definitions=definitions,
        illustrations=illustrations,
        lesson_texts=lesson_texts,
        practice=practice,
        script_data=script_data,
        status_of_lesson=status_of_lesson,
        static_file=_static_file,
    )
    return environment


def _static_file(name: str) -> Markup:
    return Markup(files(__package__).joinpath("static", name).read_text(encoding="utf-8"))
