"""``hardties list``."""

from collections.abc import Mapping

from generators.catalogue import FAMILIES
from hardties.cli import options, output
from hardties.verifier.theorems import THEOREMS
from reductions.base.reduction import accepted_names, produced_name
from reductions.routing.catalogue import REDUCTIONS


def list_(as_json: options.AsJson = False) -> None:
    """List the reductions, the paper's other results, and the families of instances."""
    if as_json:
        output.print_json(
            {
                "reductions": [
                    fields | {"accepts": accepted_names(r), "produces": produced_name(r)}
                    for fields, r in zip(
                        _fields(REDUCTIONS, "theorem", "claim", "follows"),
                        REDUCTIONS.values(),
                        strict=True,
                    )
                ],
                "theorems": _fields(THEOREMS, "theorem", "claim"),
                "families": _fields(FAMILIES, "description"),
            }
        )
        return
    for heading, results in ("reduction", REDUCTIONS), ("other result", THEOREMS):
        rows = [[result.name, result.theorem, result.claim] for result in results.values()]
        output.print_table([heading, "where", "claim"], rows)
        output.say("")
    output.print_table(
        ["family", "instances"], ([f.name, f.description] for f in FAMILIES.values())
    )


def _fields(things: Mapping[str, object], *names: str) -> list[dict[str, object]]:
    return [{name: getattr(thing, name) for name in ("name", *names)} for thing in things.values()]
