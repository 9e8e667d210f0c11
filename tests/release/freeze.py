"""Writes what the tests hold the second release to, and is the model for freezing a later one.

Run it from outside the repository, with that release first on the import path:

    PYTHONPATH=<the second release> python <this file> <a copy of second/>

It needs the suite, the formula, the solutions and the reductions in that folder's ``files``, and
writes everything else. Remove the rest from the copy first.
"""

import ast
import inspect
import json
import re
import shutil
import sys
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from tempfile import TemporaryDirectory

import networkx as nx

import hardties
import reductions

#: The preference lists that the first release wrote, which this one writes again.
LISTS = [
    Path(__file__).resolve().parent / "files" / name
    for name in ("instance.json", "hospitals.json", "swapped.json")
]

PARTIAL_ORDERS = hardties.PartialOrders(
    men={
        "Al": {"prefers": [["Xia", "Yva"]], "accepts": ["Zoë"]},
        "Bo": {"prefers": [["Xia", "Yva"], ["Zoë", "Yva"]]},
        "Cy": ["Zoë"],
    },
    women={
        "Xia": [["Al", "Bo"]],
        "Yva": ["Al", "Bo"],
        "Zoë": {"prefers": [["Al", "Cy"]], "accepts": ["Bo"]},
    },
)

EVERY_VALUE = (
    "Sample(numbers=(1, -2.5), words=['a', 'Zoë'], table={1: None, 2: True}, "
    "fixed=frozenset([2, 1]), loose={3}, graph=Graph([0, 1, 2], [(0, 1)]), "
    "lists=Instance({'r': ['h']}, {'h': ['r']}, {'h': 2}))"
)

SOURCES = {
    "p3 -k 2": "min-to-exact balance max-smti two-ties max-short-ties min-smti min-short-ties "
    "swap-sides stable-pair stable-person from-edge-domination",
    "instance.json": "egalitarian regret",
    "formula.cnf": "from-sat sat-to-independent-set two-two-sat max-short-lists cover-to-max",
    "bull -k 2": "independent-set-to-vertex-cover cover-to-max",
    "bipartite.json -k 2": "tied-min tied-max bihole-to-max",
    "sum.txt": "sums.py",
}

FORMATS = {
    "instance.json": "numbered hospitals libstablematching algmatch algmatch-dict json paper asp "
    "csv",
    "hospitals.json": "numbered libstablematching asp csv",
    "hospitals.json --matching hospitals.matching": "csv",
    "bipartite.json": "edges graph6 sparse6 col gr gml graphml json",
    "formula.cnf": "cnf",
    "partial-orders.json": "json",
    "sum.txt": "record",
    "instance.json --goal pair --pair Adam Wanda": "cnf",
    "instance.json --goal person --woman Xenia": "cnf",
    "instance.json --goal sex-equal": "wcnf wcnf2022 lp minizinc",
    "instance.json --goal egalitarian --rank dense": "wcnf lp",
}

#: Commands whose output must stay the same, byte for byte.
SAME_BYTES = [
    *(
        f"reduce {name} {source}{seed}"
        for seed in ("", " --seed 7")
        for source, names in SOURCES.items()
        for name in names.split()
    ),
    *(
        f"convert {source} --format {name}"
        for source, names in FORMATS.items()
        for name in names.split()
    ),
]

#: Commands whose JSON must keep its fields. Some read what an earlier one wrote.
SAME_FIELDS = [
    "check hospitals.json hospitals.matching --goal max --bound 3",
    "check instance.json empty.matching --goal complete",
    "check hospitals.json hospitals.matching --goal max --bound 4",
    "check missing.json empty.matching",
    "convert instance.json --format csv",
    "convert instance.json --format lp --goal max -o max.lp",
    "convert instance.json --model max.sol --goal max",
    "convert instance.json --model max.sol --goal max -o best.matching",
    "check instance.json best.matching",
    "enumerate partial-orders.json",
    "exercise swap-sides --task build --count 1 -o week",
    "mark week week/keys",
    "mark week certificate",
    "explain tied-min p2 -k 1 -o lesson.txt",
    "explain wrong_sums.py sum.txt",
    "generate expander --size 6 --ask yes -o made",
    "generate hospitals --size 6 -o market",
    "generate cover-to-max --formula formula.cnf -o cover",
    "grade made --run 'sh -c \"cat made/*.matching\" {}'",
    "rebuild made",
    "interpolate hospitals.json hospitals.matching hospitals.matching --size 3",
    "list",
    "map-forward min-smti p2 p2.solution -k 1",
    "map-back swap-sides swapped.json swapped.matching",
    "reduce regret instance.json",
    "reduce sat-to-independent-set formula.cnf -o graph.txt",
    "reduce two-two-sat formula.cnf",
    "reduce sums.py sum.txt",
    "solve instance.json --goal max --certify proofs",
    "solve instance.json --goal max --approximate",
    "verify sums.py --trials 0 --workers 1",
    "verify wrong_sums.py sum.txt --seed 1 --workers 1",
    "verify partial-orders partial-orders.json",
]

JOURNALS = {
    "every-k": ("cover-to-max", {"up_to": 3, "seed": 5}),
    "bipartite": ("tied-min", {"up_to": 3}),
    "formulas": ("sat-to-independent-set", {"up_to": 1}),
    "two-two": ("max-short-lists", {"up_to": 1}),
    "own-graphs": ("clique.py", {"up_to": 2}),
    "records": ("sums.py", {"up_to": 2}),
}

#: For each sort of input, a reduction that starts from it.
HOMEWORK = {
    "lists": "stable-person",
    "graphs": "min-smti",
    "bipartite": "tied-min",
    "formulas": "sat-to-independent-set",
    "two-two": "max-short-lists",
    "records": "sums.py",
}


def write_inputs():
    # Its sides are not those that a reader would guess, so the file has to state them.
    graph = nx.Graph(["ax", "ay", "by", "cy", "cz"])
    graph.add_node("lone")
    for vertex in graph:
        graph.nodes[vertex]["bipartite"] = int(vertex not in "abc")
    texts = {
        **{path.name: hardties.convert(path, "json") for path in LISTS},
        "bipartite.json": hardties.convert(graph, "json"),
        "partial-orders.json": hardties.convert(PARTIAL_ORDERS, "json"),
        "sum.txt": hardties.convert(hardties.parse("SubsetSum((3, 5, 9), 8)"), "record"),
        "every-value.txt": hardties.convert(hardties.parse(EVERY_VALUE), "record"),
    }
    for name, text in texts.items():
        Path(name).write_bytes(text.encode())


def write_counterexample():
    result = survey.run("verify wrong_sums.py --trials 0 --no-growth --workers 1 --json")
    found = json.loads(result.stdout)["counterexample"]
    (path,) = Path().glob("counterexample-*")
    return {path.name: {field: found[field] for field in ("reduction", "check", "input")}}


def write_homework(reduction, task, folder):
    """Each student is named after the verdict that their answer gets."""
    students = ["right", "wrong", "unreadable"]
    if task == "find-the-flaw":
        # Each sheet records its flaw by name, so more sheets keep more of those names.
        students += ["right 2", "right 3"]
    hardties.exercise(reduction, folder, task=task, students=students, seed=1)
    shutil.rmtree(folder / "sheets")
    answers = (folder / "keys").rename(folder / "answers")
    for verdict in ("wrong", "unreadable"):
        path = answers / f"{verdict}.txt"
        for text in spoiled(path.read_text(), verdict):
            path.write_text(text)
            marks = hardties.mark(folder, answers).marks
            if marks[students.index(verdict)].verdict == verdict:
                break
        else:
            raise SystemExit(f"no spoiled answer in {folder} is {verdict}")


def spoiled(key, verdict):
    """Answers that may get this verdict."""
    if verdict == "unreadable":
        yield "Sorry, I ran out of time.\n"
        return
    lines = key.splitlines(keepends=True)
    for place in range(len(lines)):
        yield "".join(lines[:place] + lines[place + 1 :])
    for number in re.finditer(r"\d+", key):
        for other in range(4):
            yield f"{key[: number.start()]}{other}{key[number.end() :]}"


def definitions(module):
    """The public names that a module defines at its top level, and does not merely import."""
    found = []
    for statement in ast.parse(inspect.getsource(module)).body:
        match statement:
            case ast.FunctionDef(name) | ast.ClassDef(name):
                found.append(name)
            case ast.Assign([target]) | ast.AnnAssign(target):
                found += [node.id for node in ast.walk(target) if isinstance(node, ast.Name)]
    return sorted({name for name in found if not name.startswith("_")})


def reduction_classes(module):
    things = {name: getattr(module, name) for name in definitions(module)}
    return [
        name
        for name, thing in things.items()
        if isinstance(thing, type) and issubclass(thing, hardties.Reduction)
    ]


def surveyed():
    modules = {
        module.name: import_module(f"reductions.{module.name}")
        for module in iter_modules(reductions.__path__)
    }
    return {
        "names": survey.names(),
        "results": survey.result_members(),
        "reductions": {name: reduction_classes(module) for name, module in modules.items()},
        "definitions": {name: definitions(module) for name, module in modules.items()},
        "flags": survey.flags(),
        "fields": {line: sorted(survey.json_fields(line)) for line in SAME_FIELDS},
        "digests": {line: survey.digest(line) for line in SAME_BYTES},
        "ladder": survey.ladder("ladder"),
        "matchings": {"partial-orders.json": survey.stable_matchings("partial-orders.json")},
    }


def with_an_entry_a_line(parts):
    blocks = []
    for part, entries in parts.items():
        lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        blocks.append(f'"{part}": {{\n' + ",\n".join(lines) + "\n}")
    return "{\n" + ",\n".join(blocks) + "\n}\n"


def freeze(release):
    with chdir(release / "files"):
        write_inputs()
        counterexamples = write_counterexample()
        hardties.generate("suite.json", "folder")
        hardties.solve("instance.json", "max", certify="certificate")
        for name, (reduction, scope) in JOURNALS.items():
            hardties.run_campaign(reduction, journal=f"{name}.journal", workers=1, **scope)
        for sort, reduction in HOMEWORK.items():
            for task in ("build", "forward", "backward", "find-the-flaw"):
                write_homework(reduction, task, release / "homework" / f"{sort}-{task}")
    with TemporaryDirectory() as scratch:
        copy = shutil.copytree(release / "files", Path(scratch, "files"))
        with chdir(copy):
            parts = surveyed() | {"counterexamples": counterexamples}
    (release / "release.json").write_text(with_an_entry_a_line(parts))


if __name__ == "__main__":
    # The survey is the one beside this file, since the release has a package ``tests`` of its own.
    import survey

    freeze(Path(sys.argv[1]).resolve())
