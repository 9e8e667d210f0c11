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

_BEYOND_THE_PAPER = "not in the paper", "textbook", "later result"


def _statements() -> Iterator[str]:
    """A reduction that keeps the kind of question is written inside that kind's box."""
    yield 'graph [nodesep=0.25, ranksep=0.35, bgcolor="white"]'
    yield 'node [shape=box, style="rounded,filled", fontname=Helvetica, fontsize=12]'
    yield "edge [fontname=Helvetica, fontsize=11, arrowsize=0.7]"
    inside = dict.fromkeys(KINDS, "")
    for name, reduction in REDUCTIONS.items():
        is_later = reduction.theorem in _BEYOND_THE_PAPER
        style = ', style=dashed, color="#0b5cad", fontcolor="#0b5cad"' * is_later
        for source in accepted_names(reduction):
            if (target := produced_name(reduction) or source) == source:
                inside[source] += f'<br/><font point-size="10">{name}</font>'
            else:
                yield f'"{source}" -> "{target}" [label=" {name} "{style}]'
    for kind, names in inside.items():
        fill = "#fdf0d5" if kind in GOALS else "white"
        yield f'"{kind}" [label=<<b>{kind}</b>{names}>, fillcolor="{fill}"]'


def main() -> None:
    source = "digraph map {\n" + "\n".join(_statements()) + "\n}"
    subprocess.run(["dot", "-Tsvg", "-o", MAP], input=source, text=True, check=True)


if __name__ == "__main__":
    main()
