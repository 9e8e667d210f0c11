"""A figure as a PDF or a PNG, drawn by Matplotlib with the fonts that come with it."""

from io import BytesIO
from typing import Any, Literal

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure as MatplotlibFigure
from matplotlib.patches import Circle, FancyBboxPatch, Patch

from hardties.course.output.shapes import Box, Figure, Label
from smti.display.symbols import Symbol

# Matplotlib measures fonts and lines in points, so we make one unit of the figure one point.
_POINTS_PER_INCH = 72
_PNG_PIXELS_PER_POINT = 2
# These override the user's own settings of Matplotlib.
_STYLE: Any = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    # Type 42 embeds the fonts as TrueType.
    "pdf.fonttype": 42,
    "text.usetex": False,
    "savefig.bbox": "standard",
}


def file_content(figure: Figure, file_format: Literal["pdf", "png"]) -> bytes:
    metadata: dict[str, str | None] = {"Title": figure.title}
    if file_format == "pdf":
        # Without a date in it, the same figure always gives the same bytes.
        metadata["CreationDate"] = None
    stream = BytesIO()
    with mpl.rc_context(_STYLE):
        inches = figure.width / _POINTS_PER_INCH, figure.height / _POINTS_PER_INCH
        canvas = MatplotlibFigure(inches, facecolor="white")
        axes = canvas.add_axes((0, 0, 1, 1), xlim=(0, figure.width), ylim=(figure.height, 0))
        axes.set_axis_off()
        for x1, y1, x2, y2, colour, width in figure.strokes:
            axes.plot([x1, x2], [y1, y2], color=colour, linewidth=width, zorder=0)
        for box in figure.boxes:
            axes.add_patch(_patch(box))
        for label in figure.labels:
            _draw_label(axes, label)
        dots_per_inch = _POINTS_PER_INCH * _PNG_PIXELS_PER_POINT
        canvas.savefig(stream, format=file_format, dpi=dots_per_inch, metadata=metadata)
    return stream.getvalue()


def _patch(box: Box) -> Patch:
    look: Any = {"edgecolor": box.colour, "facecolor": box.fill, "linewidth": box.border}
    if 2 * box.radius == box.width:
        return Circle((box.x, box.y), box.radius, **look)
    corner = box.x - box.width / 2, box.y - box.height / 2
    outline = f"round,pad=0,rounding_size={box.radius}"
    return FancyBboxPatch(corner, box.width, box.height, outline, **look)


def _draw_label(axes: Axes, label: Label) -> None:
    # Any other text may be a user's name, in which a dollar sign must not start a formula.
    is_mathematics = bool(label.symbol.letter)
    axes.text(
        label.x,
        label.y,
        _mathtext(label.symbol) if is_mathematics else label.symbol.text,
        parse_math=is_mathematics,
        size=label.size,
        color=label.colour,
        weight="bold" if label.bold else "normal",
        horizontalalignment="center" if label.centred else "left",
    )


def _mathtext(symbol: Symbol) -> str:
    superscript = f"^{{{symbol.sup}}}" if symbol.sup else ""
    subscript = f"_{{{symbol.sub}}}" if symbol.sub else ""
    return f"${symbol.glyphs}{superscript}{subscript}$"
