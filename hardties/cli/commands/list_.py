"""``hardties list``: the names that the other commands take, each with what it stands for."""

import textwrap
from collections.abc import Iterable
from typing import Any

from generators.catalogue import FAMILIES
from hardties.cli import options
from hardties.cli.output import print_json, print_line, text_width
from hardties.verifier.theorems import THEOREMS
from reductions.base.reduction import accepted_names, produced_name
from reductions.routing.catalogue import REDUCTIONS

_TITLE_INDENT = " " * 2
_DESCRIPTION_INDENT = " " * 6
# textwrap needs some columns to the right of the indent, however narrow the terminal is.
_NARROWEST = 20


def list_(as_json: options.AsJson = False) -> None:
    """List the reductions, the paper's other results, and the families of instances."""
    if as_json:
        print_json(_as_fields())
        return
    for heading, results in ("Reductions", REDUCTIONS), ("Other results", THEOREMS):
        _print_section(
            heading,
            ((f"{result.name} ({result.theorem})", result.claim) for result in results.values()),
        )
        print_line()
    _print_section(
        "Families of instances", ((family.name, family.description) for family in FAMILIES.values())
    )


def _print_section(heading: str, items: Iterable[tuple[str, str]]) -> None:
    """Print each title with its description below it.

    In a table of 80 columns, the names and theorems would leave a third of a line for the claims.
    """
    _print_wrapped(f"{heading}:", indent="")
    for title, description in items:
        _print_wrapped(title, _TITLE_INDENT)
        _print_wrapped(description, _DESCRIPTION_INDENT)


def _print_wrapped(text: str, indent: str) -> None:
    width = max(text_width(), _NARROWEST)
    print_line(
        textwrap.fill(
            text, width, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
        )
    )


def _as_fields() -> dict[str, Any]:
    reductions = [
        {
            "name": reduction.name,
            "theorem": reduction.theorem,
            "claim": reduction.claim,
            "follows": reduction.follows,
            "accepts": accepted_names(reduction),
            "produces": produced_name(reduction),
        }
        for reduction in REDUCTIONS.values()
    ]
    theorems = [
        {"name": result.name, "theorem": result.theorem, "claim": result.claim}
        for result in THEOREMS.values()
    ]
    families = [
        {"name": family.name, "description": family.description} for family in FAMILIES.values()
    ]
    return {"reductions": reductions, "theorems": theorems, "families": families}
