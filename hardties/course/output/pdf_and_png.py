"""A figure as a PDF or a PNG, drawn by Matplotlib with the fonts that come with it."""

from io import BytesIO
from typing import Any, Literal

import matplotlib as mpl
from matplotlib.figure import Figure as Canvas
from matplotlib.patches import Circle, FancyBboxPatch

from hardties.course.output.figure import Figure
from smti.display.symbols import Symbol

# At 72 to the inch, a unit of the figure is a point of a font.
_INCH, _PIXELS_PER_UNIT = 72, 2
_STYLE: Any = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    "pdf.fonttype": 42,
    "text.usetex": False,
    "savefig.bbox": "standard",
}


def paint(figure: Figure, form: Literal["pdf", "png"]) -> bytes:
    with mpl.rc_context(_STYLE):
        canvas = Canvas((figure.width / _INCH, figure.height / _INCH), facecolor="white")
        axes = canvas.add_axes((0, 0, 1, 1), xlim=(0, figure.width), ylim=(figure.height, 0))
        axes.set_axis_off()
        for x1, y1, x2, y2, colour, width in figure.strokes:
            axes.plot([x1, x2], [y1, y2], color=colour, linewidth=width, zorder=0)
        for x, y, width, height, radius, colour, fill, border in figure.boxes:
            corner, style = (x - width / 2, y - height / 2), f"round,pad=0,rounding_size={radius}"
            look: Any = {"edgecolor": colour, "facecolor": fill, "linewidth": border}
            box = FancyBboxPatch(corner, width, height, style, **look)
            axes.add_patch(Circle((x, y), radius, **look) if 2 * radius == width else box)
        for x, y, symbol, size, colour, centred, bold in figure.labels:
            axes.text(
                x,
                y,
                _mathtext(symbol) if symbol.letter else symbol.text,
                parse_math=bool(symbol.letter),
                size=size,
                color=colour,
                weight="bold" if bold else "normal",
                horizontalalignment="center" if centred else "left",
            )
        # Without a date, the same figure gives the same bytes.
        metadata = {"Title": figure.title} | ({"CreationDate": None} if form == "pdf" else {})
        stream = BytesIO()
        canvas.savefig(stream, format=form, dpi=_INCH * _PIXELS_PER_UNIT, metadata=metadata)
    return stream.getvalue()


def _mathtext(symbol: Symbol) -> str:
    scripts = (f"{sign}{{{s}}}" for sign, s in (("^", symbol.sup), ("_", symbol.sub)) if s)
    return f"${symbol.glyphs}{''.join(scripts)}$"
