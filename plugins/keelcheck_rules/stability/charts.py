"""Pictures of righting lever curves."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from keelcheck import Chart, Mark, Series
from keelcheck.hydro import STARBOARD, Curve

_POINTS = 181
# How far past the last thing of interest a chart goes, in degrees.
_BEYOND = 10.0


def lever_chart(
    title: str,
    curve: Curve,
    marks: Mapping[str, float] | None = None,
    heeling: float = 0.0,
    *,
    power: int = 0,
    area: tuple[float, float, float] | None = None,
    least: float | None = None,
) -> Chart:
    """The curve with labelled angles, a heeling lever times cos^`power`, and a least lever.

    `area` is a span to shade, and the least area that it must have.
    """
    marks = marks or {}
    last = max(curve.vanishing() or 0.0, 40.0, *marks.values())
    angles = np.linspace(curve.start, min(curve.stop, last + _BEYOND), _POINTS)
    series = [Series("Righting lever", angles, [curve.lever(angle) for angle in angles])]
    if heeling:
        series.append(Series("Heeling lever", angles, heeling * np.cos(np.radians(angles)) ** power, "limit", "dashed"))
    if area and area[1] > area[0]:
        span = np.linspace(area[0], area[1], _POINTS)
        label = f"Area {curve.area(area[0], area[1]):.4f} m·rad, of {area[2]:.4g} required"
        series.append(Series(label, span, [curve.lever(angle) for angle in span], "faint", "area"))
    lines = [Mark(f"{label}, {angle:.1f}°", x=angle) for label, angle in marks.items()]
    lines += [Mark(f"Required, {least:g} m", y=least)] if least is not None else []
    side = "starboard" if curve.side == STARBOARD else "port"
    return Chart(title, f"Heel to {side} (°)", "GZ (m)", tuple(series), tuple(lines))
