"""A figure as plain shapes, which ``templates/figure.svg`` and ``pdf_and_png.py`` both draw.

Lengths are in pixels, and y grows downwards. Strokes are drawn first, then boxes, then labels.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from smti.display.symbols import Symbol


class Stroke(NamedTuple):
    """A straight line."""

    x1: float
    y1: float
    x2: float
    y2: float
    colour: str
    width: float


class Box(NamedTuple):
    """A rectangle with round corners, centred on x and y. With a large radius it is a circle."""

    x: float
    y: float
    width: float
    height: float
    radius: float
    colour: str
    fill: str
    border: float = 1.5


class Label(NamedTuple):
    """Text on the baseline y, which starts at x or is centred on it."""

    x: float
    y: float
    symbol: Symbol
    size: float
    colour: str
    centred: bool = False
    bold: bool = False


@dataclass
class Figure:
    title: str
    width: float = 0
    height: float = 0
    strokes: list[Stroke] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
