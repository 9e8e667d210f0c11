"""Cactus plots, in which the point (k, t) says that a solver's k-th fastest run took t seconds.

matplotlib is slow to import, so each function imports what it needs of it.
"""

import math
import os
from collections.abc import Iterable, Mapping
from io import BytesIO
from itertools import cycle
from pathlib import Path
from typing import TYPE_CHECKING

from smti.errors import InputError
from smti.support.files import write_bytes

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# With seven colours and nine markers, a combination comes back only after 63 lines.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = "os^DvPX*<"
_MARKERS_PER_LINE = 25
# A logarithmic axis has no place for 0 seconds.
_SHORTEST_SECONDS = 0.001
# The axes reach at least this factor past the extreme points, so that no marker is cut off.
_Y_MARGIN = 1.2
_X_MARGIN = 1.03


def plot_format(path: str | os.PathLike[str]) -> str:
    """``svg`` or ``png``, by the suffix. Call it before a long run, to fail early."""
    suffix = Path(path).suffix.lower()
    if suffix not in (".svg", ".png"):
        raise InputError(f"{path}: the name of a plot must end in .svg or .png")
    return suffix[1:]


def write_cactus(
    path: str | os.PathLike[str],
    seconds: Mapping[str, Iterable[float]],
    *,
    title: str = "",
    time_limit: float | None = None,
) -> None:
    """Write a cactus plot, which compares solvers by their times in rising order.

    ``seconds`` maps the name of each solver to its times on the instances that it solved.
    """
    from matplotlib import rc_context

    suffix = plot_format(path)
    times = {label: sorted(values) for label, values in seconds.items()}
    for label, values in times.items():
        if not all(0 <= value < math.inf for value in values):
            raise InputError(f"the times of {label} must be finite and not negative")
    picture = BytesIO()
    # A fixed salt and no date give the same bytes for the same times.
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "cactus", "text.usetex": False}):
        figure = _figure(times, title, time_limit)
        figure.savefig(
            picture, format=suffix, dpi=150, bbox_inches="tight", metadata={"Date": None}
        )
    write_bytes(path, [picture.getvalue()])


def _figure(times: Mapping[str, list[float]], title: str, time_limit: float | None) -> "Figure":
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6.4, 4.2))
    axes = figure.add_subplot(xlabel="instances solved", ylabel="seconds for each", yscale="log")
    labels = []
    all_heights = []
    for (solver, seconds), colour, marker in zip(times.items(), cycle(_COLOURS), cycle(_MARKERS)):
        heights = [max(value, _SHORTEST_SECONDS) for value in seconds]
        axes.plot(
            range(1, len(heights) + 1),
            heights,
            color=colour,
            marker=marker,
            markerfacecolor="none",
            markevery=max(1, len(heights) // _MARKERS_PER_LINE),
        )
        labels.append(f"{_printable(solver)} ({len(heights)} solved)")
        all_heights += heights
    if time_limit is not None and 0 < time_limit < math.inf:
        axes.axhline(time_limit, color="grey", linestyle="--")
        labels.append(f"time limit, {time_limit:g} s")
        all_heights.append(time_limit)
    _set_scales(axes, all_heights, most_solved=max(map(len, times.values()), default=0))
    axes.grid(alpha=0.3)
    axes.set_title(_printable(title), parse_math=False)
    if labels:
        _add_legend(axes, labels)
    return figure


def _set_scales(axes: "Axes", heights: list[float], most_solved: int) -> None:
    from matplotlib.ticker import MaxNLocator, NullFormatter

    lowest = min(heights, default=1) / _Y_MARGIN
    highest = max(heights, default=1) * _Y_MARGIN
    # The time axis runs from one power of ten to another, so that at least two ticks have a label.
    axes.set_ylim(10 ** math.floor(math.log10(lowest)), 10 ** math.ceil(math.log10(highest)))
    axes.set_xlim(0, _X_MARGIN * most_solved + 1)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter(NullFormatter())


def _add_legend(axes: "Axes", labels: list[str]) -> None:
    # The labels are filled in afterwards. Given to legend(), one with dollar signs would be read
    # as a formula, and one with a leading underscore would be hidden.
    blanks = [""] * len(labels)
    legend = axes.legend(axes.lines, blanks, loc="upper left", bbox_to_anchor=(1.01, 1))
    for text, label in zip(legend.get_texts(), labels, strict=True):
        text.set(text=label, parse_math=False)


def _printable(text: str) -> str:
    """The text with spaces for control characters, which would make the SVG ill-formed."""
    return "".join(character if character.isprintable() else " " for character in text)
