"""Draw the map of all problems and reductions in docs/reductions.md. It needs Graphviz.

python -m website.catalogue_map
"""

import subprocess
from collections.abc import Iterator
from pathlib import Path

from reductions.base.reduction import accepted_names, produced_name
from reductions.routing.catalogue import REDUCTIONS
from smti.goals import GOALS
from smti.problems.catalogue import KINDS

MAP = Path(__file__).parents[1] / "docs" / "images" / "map.svg"

# A reduction with one of these in place of a theorem's number gets a dashed blue arrow.
_BEYOND_THE_PAPER = "not in the paper", "textbook", "later result"
_DASHED_BLUE = ', style=dashed, color="#0b5cad", fontcolor="#0b5cad"'
# The questions about stable matchings get boxes of this colour.
_GOAL_COLOUR = "#fdf0d5"


def _statements() -> Iterator[str]:
    """The map in Graphviz's language: a box for each kind of problem, and arrows for reductions.

    A reduction that keeps the kind of problem is written inside that kind's box instead.
    """
    yield 'graph [nodesep=0.25, ranksep=0.35, bgcolor="white"]'
    yield 'node [shape=box, style="rounded,filled", fontname=Helvetica, fontsize=12]'
    yield "edge [fontname=Helvetica, fontsize=11, arrowsize=0.7]"

    labels = {kind: f"<b>{kind}</b>" for kind in KINDS}
    for name, reduction in REDUCTIONS.items():
        style = _DASHED_BLUE if reduction.theorem in _BEYOND_THE_PAPER else ""
        for source in accepted_names(reduction):
            target = produced_name(reduction) or source
            if target == source:
                labels[source] += f'<br/><font point-size="10">{name}</font>'
            else:
                yield f'"{source}" -> "{target}" [label=" {name} "{style}]'
    for kind, label in labels.items():
        fill = _GOAL_COLOUR if kind in GOALS else "white"
        yield f'"{kind}" [label=<{label}>, fillcolor="{fill}"]'


def main() -> None:
    source = "digraph map {\n" + "\n".join(_statements()) + "\n}"
    subprocess.run(["dot", "-Tsvg", "-o", MAP], input=source, text=True, check=True)


if __name__ == "__main__":
    main()
