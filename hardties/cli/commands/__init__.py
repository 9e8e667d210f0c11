"""The commands, one in each module, and the table ``COMMANDS`` that lists them.

A module and its function have the command's name, with an underscore for a hyphen and after the
name of a Python builtin. Typer makes the options from the function's parameters, and the help
from its docstring. A module is imported only when its command is asked for.
"""

from typing import NamedTuple


class CommandHelp(NamedTuple):
    #: The command's line in ``hardties --help``, which keeps the order of ``COMMANDS``.
    summary: str
    #: The lines that end the command's own help. They work in an empty folder; the tests run them.
    example: list[str]


_WRITE_LISTS = "hardties reduce min-smti triangle -k 2 -o lists.txt"
_FIND_SMALLEST = "hardties solve lists.txt --goal min > smallest.txt"
_WRITE_FOLDER = "hardties generate min-smti --size 8 --count 2 -o instances"
_WRITE_SHEETS = "hardties exercise max-smti --task build --count 3 -o week1"

COMMANDS = {
    "list": CommandHelp("List the reductions and the families of instances.", ["hardties list"]),
    "reduce": CommandHelp(
        "Turn a graph, a formula or preference lists into another problem.",
        ["hardties reduce max-smti petersen -k 7 -o lists.txt"],
    ),
    "map-forward": CommandHelp(
        "Carry a solution forward through a reduction.",
        [
            _WRITE_LISTS,
            _FIND_SMALLEST,
            "hardties map-back min-smti triangle smallest.txt -k 2 > edges.txt",
            "hardties map-forward min-smti triangle edges.txt -k 2",
        ],
    ),
    "map-back": CommandHelp(
        "Carry a solution back through a reduction.",
        [_WRITE_LISTS, _FIND_SMALLEST, "hardties map-back min-smti triangle smallest.txt -k 2"],
    ),
    "verify": CommandHelp(
        "Test a reduction, the paper's or your own, with a SAT solver.",
        ["hardties verify min-smti triangle"],
    ),
    "prove": CommandHelp(
        "Prove a reduction for inputs of every size.", ["hardties prove tied-min"]
    ),
    "solve": CommandHelp(
        "Find the best stable matching, or one that meets a goal.",
        [_WRITE_LISTS, "hardties solve lists.txt --goal max"],
    ),
    "check": CommandHelp(
        "Check that a matching is stable.",
        [_WRITE_LISTS, _FIND_SMALLEST, "hardties check lists.txt smallest.txt"],
    ),
    "enumerate": CommandHelp(
        "List the stable matchings of an instance.",
        [_WRITE_LISTS, "hardties enumerate lists.txt --limit 3"],
    ),
    "interpolate": CommandHelp(
        "Find a stable matching of a size between those of two others.",
        [
            "hardties reduce min-smti c6 -k 4 -o lists.txt",
            _FIND_SMALLEST,
            "hardties solve lists.txt --goal max > largest.txt",
            "hardties interpolate lists.txt smallest.txt largest.txt --size 11",
        ],
    ),
    "convert": CommandHelp(
        "Change a file's format, or write a model for a SAT or LP solver.",
        [_WRITE_LISTS, "hardties convert lists.txt --format lp --goal max -o largest.lp"],
    ),
    "generate": CommandHelp(
        "Write a folder of instances with known answers.",
        ["hardties generate expander --size 42 --count 3 -o suite"],
    ),
    "rebuild": CommandHelp(
        "Check a generated folder, and restore its missing files.",
        [_WRITE_FOLDER, "hardties rebuild instances"],
    ),
    "grade": CommandHelp(
        "Run your solver on a generated folder and check its answers.",
        [
            "hardties generate min-smti --size 8 -o instances",
            "hardties grade instances --run 'hardties solve {} {options}'",
        ],
    ),
    "explain": CommandHelp(
        "Teach a reduction: a web page, a text, a figure or a table.",
        ["hardties explain max-smti -o lesson.html"],
    ),
    "exercise": CommandHelp(
        "Write homework, with a different input for each student.", [_WRITE_SHEETS]
    ),
    "mark": CommandHelp(
        "Mark the answers to homework.",
        [_WRITE_SHEETS, "hardties mark week1 week1/keys --csv marks.csv"],
    ),
}
