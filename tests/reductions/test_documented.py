"""docs/reductions.md keeps up with the catalogue. ``python -m website.catalogue_map`` redraws."""

from pathlib import Path
from xml.etree import ElementTree

from reductions.base.reduction import accepted_names, produced_name
from reductions.routing.catalogue import REDUCTIONS
from smti.goals import GOALS
from smti.problems.catalogue import KINDS

DOCS = Path(__file__).parents[2] / "docs"


def test_the_map_shows_every_problem_and_reduction():
    problems, arrows = set(), set()
    for group in ElementTree.parse(DOCS / "images" / "map.svg").iterfind(".//{*}g/{*}g"):
        source, _, target = group.findtext("{*}title").partition("->")
        names = {text.text.strip() for text in group.iterfind("{*}text")}
        if not target:
            problems.add(source)
            names.remove(target := source)
        arrows |= {(source, name, target) for name in names}
    assert problems == set(KINDS)
    assert arrows == {
        (source, name, produced_name(reduction) or source)
        for name, reduction in REDUCTIONS.items()
        for source in accepted_names(reduction)
    }


def test_the_tables_have_a_row_for_each():
    rows = (DOCS / "reductions.md").read_text(encoding="utf-8").splitlines()
    headings = "".join(row.split("|")[1] for row in rows if row.startswith("|"))
    wanted = [*REDUCTIONS, *(kind for kind in KINDS if kind not in GOALS)]
    assert [name for name in wanted if f"`{name}`" not in headings] == []
