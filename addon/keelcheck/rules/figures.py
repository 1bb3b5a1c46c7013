"""Pictures that a rule describes as data and the writers draw."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from shapely import Geometry

    from keelcheck.geometry import Array

Tone = Literal["main", "limit", "fault", "good", "faint"]


@dataclass(frozen=True, eq=False)
class Series:
    """A line, separate points, or the area between a line and y = 0. NaN breaks a line."""

    label: str
    x: Sequence[float] | Array
    y: Sequence[float] | Array
    tone: Tone = "main"
    style: Literal["line", "dashed", "points", "area"] = "line"


@dataclass(frozen=True)
class Mark:
    """A labelled line right across a chart, at `x` or at `y`."""

    label: str
    x: float | None = None
    y: float | None = None
    tone: Tone = "limit"


@dataclass(frozen=True, eq=False)
class Chart:
    """Curves against two axes, such as righting levers with their criteria."""

    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    marks: tuple[Mark, ...] = ()


@dataclass(frozen=True, eq=False)
class Layer:
    """Areas, lines or points in one colour (a tone or `#rrggbb`). A label puts it in the legend."""

    label: str
    shape: Geometry
    colour: str = "main"
    filled: bool = True


@dataclass(frozen=True, eq=False)
class Plan:
    """A drawing to scale: a deck plan, a profile or a section. `texts` holds (x, y, words)."""

    title: str
    layers: tuple[Layer, ...]
    texts: tuple[tuple[float, float, str], ...] = ()
    x_label: str = "x (m)"
    y_label: str = "y (m)"


Figure = Chart | Plan
