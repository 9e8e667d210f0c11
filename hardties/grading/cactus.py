"""Cactus plots: how many instances each solver finishes within a given time."""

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
    from matplotlib.figure import Figure

# Seven colours and nine markers: a combination comes back only after 63 lines.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = "os^DvPX*<"
_MARKS_PER_LINE = 25
# A logarithmic axis has no place for 0 seconds.
_SHORTEST = 0.001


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

    kind = plot_format(path)
    times = {label: sorted(values) for label, values in seconds.items()}
    for label, values in times.items():
        if not all(0 <= value < math.inf for value in values):
            raise InputError(f"the times of {label} must be finite and not negative")
    picture = BytesIO()
    # A fixed salt and no date give the same bytes for the same times.
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "cactus", "text.usetex": False}):
        figure = _figure(times, title, time_limit)
        figure.savefig(picture, format=kind, dpi=150, bbox_inches="tight", metadata={"Date": None})
    write_bytes(path, [picture.getvalue()])


def _figure(times: Mapping[str, list[float]], title: str, time_limit: float | None) -> "Figure":
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator, NullFormatter

    figure = Figure(figsize=(6.4, 4.2))
    axes = figure.add_subplot(xlabel="instances solved", ylabel="seconds for each", yscale="log")
    labels = [f"{_plain(label)} ({len(values)} solved)" for label, values in times.items()]
    for values, colour, marker in zip(times.values(), cycle(_COLOURS), cycle(_MARKERS)):
        axes.plot(
            range(1, len(values) + 1),
            [max(value, _SHORTEST) for value in values],
            color=colour,
            marker=marker,
            markerfacecolor="none",
            markevery=max(1, len(values) // _MARKS_PER_LINE),
        )
    heights = [max(value, _SHORTEST) for values in times.values() for value in values]
    if time_limit is not None and 0 < time_limit < math.inf:
        axes.axhline(time_limit, color="grey", linestyle="--")
        labels.append(f"time limit, {time_limit:g} s")
        heights.append(time_limit)
    # Whole decades, so that at least two ticks have a label.
    axes.set_ylim(
        10 ** math.floor(math.log10(min(heights, default=1) / 1.2)),
        10 ** math.ceil(math.log10(max(heights, default=1) * 1.2)),
    )
    axes.set_xlim(0, 1.03 * max(map(len, times.values()), default=0) + 1)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(alpha=0.3)
    axes.set_title(_plain(title), parse_math=False)
    if labels:
        # Set afterwards, the labels are not read as formulas nor hidden for a leading underscore.
        blanks = [""] * len(labels)
        legend = axes.legend(axes.lines, blanks, loc="upper left", bbox_to_anchor=(1.01, 1))
        for text, label in zip(legend.get_texts(), labels, strict=True):
            text.set(text=label, parse_math=False)
    return figure


def _plain(text: str) -> str:
    """Control characters would make the SVG ill-formed."""
    return "".join(c if c.isprintable() else " " for c in text)
