"""Draws the charts and plans that rules describe."""

from __future__ import annotations

import io
import warnings
from typing import Any

import numpy as np
import shapely
from PIL import Image

from keelcheck.rules.figures import Chart, Figure, Layer, Plan
from keelcheck.rules.finding import Finding
from keelcheck.writers.wording import visible

_TONES = {"main": "#1d4ed8", "limit": "#b45309", "fault": "#dc2626", "good": "#15803d", "faint": "#9ca3af"}
_INCHES_WIDE = 9.0
_CLOSEST = 3.0


def figure_of(finding: Finding, problems: list[str]) -> Figure | None:
    """A picture that cannot be made is a warning, never the loss of the finding."""
    try:
        return finding.figure() if callable(finding.figure) else finding.figure
    except Exception as error:
        problems.append(f"The figure of {finding.rule} could not be drawn ({type(error).__name__}: {error}).")
        return None


def figure_png(figure: Figure, size: tuple[int, int] = (1100, 650)) -> bytes:
    stream = io.BytesIO()
    figure_image(figure, size).save(stream, "PNG")
    return stream.getvalue()


def figure_image(figure: Figure, size: tuple[int, int]) -> Image.Image:
    """`size` is the most that it may take; a long, low plan takes less height."""
    import matplotlib
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure as Sheet

    # Names are plain text, whatever dollar signs or unusual letters they hold.
    with matplotlib.rc_context({**matplotlib.rcParamsDefault, "text.parse_math": False}), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        inches = _INCHES_WIDE * size[1] / size[0]
        if isinstance(figure, Plan):
            left, low, right, high = _window(figure)
            inches = min(inches, 1.8 + 0.92 * _INCHES_WIDE * (high - low) / (right - left))
        sheet = Sheet((_INCHES_WIDE, inches), size[0] / _INCHES_WIDE, layout="constrained")
        axes = sheet.add_subplot()
        if isinstance(figure, Plan):
            _plan(axes, figure)
        else:
            _chart(axes, figure)
        axes.set(xlabel=visible(figure.x_label), ylabel=visible(figure.y_label))
        axes.set_title(visible(figure.title.replace("\n", " ")), fontsize=11, wrap=True)
        axes.spines[["top", "right"]].set_visible(False)
        handles, labels = axes.get_legend_handles_labels()
        if entries := dict(zip(labels, handles, strict=True)):
            columns = max(1, min(5, 105 // (max(map(len, entries)) + 7)))
            sheet.legend(
                entries.values(), entries, loc="outside lower center", ncols=columns, frameon=False, fontsize=9
            )
        canvas = FigureCanvasAgg(sheet)
        canvas.draw()
        return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


def _chart(axes: Any, chart: Chart) -> None:
    seen: dict[str, int] = {}
    for series in chart.series:
        colour, label = _TONES[series.tone], visible(series.label)
        if series.style == "area":
            axes.fill_between(series.x, series.y, color=colour, alpha=0.2, linewidth=0, label=label)
            continue
        # Further curves of the main tone take colours of their own, so that the legend tells them apart.
        turn = seen[series.tone] = seen.get(series.tone, -1) + 1
        colour = f"C{turn}" if series.tone == "main" and turn else colour
        style = {"line": "-", "dashed": "--", "points": "o"}[series.style]
        axes.plot(series.x, series.y, style, color=colour, label=label, linewidth=1.8, markersize=5)
    upright = 0
    for mark in chart.marks:
        colour, text = _TONES[mark.tone], {"fontsize": 8.5, "textcoords": "offset points"}
        if mark.x is not None:
            axes.axvline(mark.x, color=colour, linestyle=":", linewidth=1.2)
            place = (mark.x, 0.98 - 0.06 * (upright % 6))
            axes.annotate(visible(mark.label), place, (3, 0), ("data", "axes fraction"), color=colour, va="top", **text)
            upright += 1
        if mark.y is not None:
            axes.axhline(mark.y, color=colour, linestyle=":", linewidth=1.2)
            axes.annotate(
                visible(mark.label), (1, mark.y), (-2, 3), ("axes fraction", "data"), color=colour, ha="right", **text
            )
    axes.grid(color="#e5e7eb")
    if axes.get_ylim()[0] < 0 < axes.get_ylim()[1]:
        axes.axhline(0, color="#374151", linewidth=0.8)


def _window(plan: Plan) -> tuple[float, float, float, float]:
    """The whole drawing, or of a long ship the stretch round the fault, which would otherwise be a speck."""
    left, low, right, high = shapely.total_bounds([shapely.Point(), *(layer.shape for layer in plan.layers)])
    if not right > left:
        return -1.0, -1.0, 1.0, 1.0
    start, _, end, _ = shapely.total_bounds(
        [shapely.Point(), *(la.shape for la in plan.layers if la.colour == "fault")]
    )
    width = max(_CLOSEST * (high - low), 1.5 * (end - start))
    if start <= end and width < right - left:
        left = min(max(left, (start + end - width) / 2), right - width)
        right = left + width
    margin = 0.015 * (right - left)
    return left - margin, low - margin, right + margin, high + margin


def _plan(axes: Any, plan: Plan) -> None:
    for order, layer in enumerate(plan.layers):
        _layer(axes, layer, order)
    for x, y, text in plan.texts:
        axes.text(x, y, visible(text), fontsize=6.5, ha="center", va="center", zorder=len(plan.layers), clip_on=True)
    left, low, right, high = _window(plan)
    axes.set(xlim=(left, right), ylim=(low, high), aspect="equal")


def _layer(axes: Any, layer: Layer, order: int) -> None:
    from matplotlib.collections import LineCollection
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    colour = _TONES.get(layer.colour, layer.colour)
    common: dict[str, Any] = {"label": visible(layer.label), "zorder": order}
    pieces = shapely.get_parts(shapely.get_parts(layer.shape))
    pieces = pieces[~shapely.is_empty(pieces)]
    points, lines, areas = (pieces[shapely.get_dimensions(pieces) == size] for size in range(3))
    if len(areas):
        rings = shapely.get_rings(shapely.orient_polygons(areas))
        path = Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))
        fill = (colour, 0.45 if layer.label else 1.0) if layer.filled else "none"
        axes.add_artist(
            PathPatch(path, facecolor=fill, edgecolor=colour, linewidth=0.6 if layer.filled else 1.4, **common)
        )
    if len(lines):
        segments = [shapely.get_coordinates(line) for line in lines]
        axes.add_collection(LineCollection(segments, colors=colour, linewidths=2.4 if layer.label else 0.9, **common))
    if len(points):
        axes.plot(
            *shapely.get_coordinates(points).T, "o", color=colour, markeredgecolor="white", markersize=8, **common
        )
