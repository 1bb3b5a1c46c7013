"""The picture that goes with a finding."""

from __future__ import annotations

import io
import math
import textwrap
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from os import cpu_count

import numpy as np
from PIL import Image, ImageDraw

from keelcheck.recognition.part import Part
from keelcheck.rules.finding import Finding
from keelcheck.watching import progress
from keelcheck.writers.figures import figure_image, figure_of
from keelcheck.writers.pictures.fonts import font
from keelcheck.writers.pictures.framing import best_view
from keelcheck.writers.pictures.scene import Colour, Scene, View, paint
from keelcheck.writers.report import Report
from keelcheck.writers.wording import citation, heading, visible

FAULT: Colour = (226, 44, 38)
RELATED: Colour = (245, 166, 35)
SIZE = (900, 600)
# The more failures, the smaller and the closer each picture, so that drawing never outlasts the check.
_SCALES = ((100, SIZE, 5.0), (500, (480, 320), 2.5), (math.inf, (300, 200), 1.4))
# A figure takes ten times as long as a view. Curves go first, because no view can stand in for them.
_MOST_FIGURES = 60
_LEGIBLE = 400
_MOST_TINTED = 6
_MOST_MARKED = 200
_PLAIN: Colour = (205, 210, 216)
_BY_ROLE: dict[str | None, Colour] = {
    "hull": (158, 178, 198),
    "superstructure": (240, 241, 243),
    "deckhouse": (240, 241, 243),
    "deck": (222, 214, 198),
    "door": (176, 160, 138),
    "window": (150, 190, 215),
    "tank": (184, 204, 190),
}


@dataclass(frozen=True)
class _Scale:
    """`backdrop` is how far the view reaches, as a multiple of the distance to the element."""

    size: tuple[int, int]
    backdrop: float


@dataclass(frozen=True)
class Snapshot:
    view: View
    png: bytes


def shown_parts(finding: Finding, report: Report) -> list[Part]:
    return [part for part in finding.elements if not part.mesh.is_empty] or [report.ship.hull]


def snapshots(report: Report, findings: Sequence[Finding]) -> dict[str, Snapshot]:
    """By finding id. Each is drawn once, however many outputs show it."""
    wanted = [finding for finding in findings if finding.id not in report.drawn]
    if wanted:
        scene = Scene(list(dict.fromkeys([*report.ship.parts_at_hand, *(p for f in wanted for p in f.elements)])))
        scale = next(_Scale(size, backdrop) for most, size, backdrop in _SCALES if len(wanted) <= most)
        # Figures run plugins' code and matplotlib, neither of which is safe on threads.
        illustrated = sorted((f for f in wanted if f.figure is not None), key=lambda f: f.case is None)[:_MOST_FIGURES]
        figures = {f.id: figure for f in illustrated if (figure := figure_of(f, report.warnings))}
        drawings = [figure_image(figures[f.id], SIZE) if f.id in figures else None for f in wanted]
        with ThreadPoolExecutor(min(8, cpu_count() or 1)) as pool:
            made = pool.map(partial(_snapshot, report=report, scene=scene, scale=scale), wanted, drawings)
            for finding, snapshot in zip(wanted, progress(made, "Drawing snapshots", len(wanted)), strict=True):
                report.drawn[finding.id] = snapshot
    return {finding.id: report.drawn[finding.id] for finding in findings}


def _snapshot(finding: Finding, drawing: Image.Image | None, report: Report, scene: Scene, scale: _Scale) -> Snapshot:
    parts = shown_parts(finding, report)
    view = best_view(scene, parts)
    picture = drawing or _rendered(scene, view, parts, finding, scale)
    lines = [f"{heading(finding)} ({citation(finding, report)})", finding.message]
    return Snapshot(view, png_of(_captioned(picture, lines) if picture.width >= _LEGIBLE else picture))


def _rendered(scene: Scene, view: View, parts: list[Part], finding: Finding, scale: _Scale) -> Image.Image:
    size = scale.size
    marked = {scene.index[part]: FAULT if part is parts[0] else RELATED for part in parts[:_MOST_MARKED]}
    reach = scale.backdrop * float(np.linalg.norm(parts[0].centre - view.eye))
    solid = scene.draw(scene.in_view(scene.around(view.eye, reach), view, size), view, size, list(marked))
    spaces = [index for index in marked if scene.parts[index].role == "space"][:_MOST_TINTED]
    tints = [(scene.draw(np.array([index]), view, size, [index]), marked[index]) for index in spaces]
    # A large related part, such as the deck under a hatch, would drown the fault in colour.
    extent = 4 * max(1.0, float(parts[0].size.max()))
    marked = {index: colour for index, colour in marked.items() if scene.parts[index].size.max() <= extent}
    colours = [marked.get(index) or _BY_ROLE.get(scene.parts[index].role, _PLAIN) for index in solid.drawn.tolist()]
    picture = paint(solid, np.array(colours), tints)
    if finding.location is not None and np.dot(np.subtract(finding.location, view.eye), view.direction) > 0:
        x, y = view.project(np.array(finding.location), size)
        pen, radius = ImageDraw.Draw(picture), size[1] / 40
        pen.ellipse((x - radius, y - radius, x + radius, y + radius), outline="white", width=5)
        pen.ellipse((x - radius + 1, y - radius + 1, x + radius - 1, y + radius - 1), outline="black", width=2)
    return picture


def _captioned(picture: Image.Image, texts: list[str]) -> Image.Image:
    size = max(11, picture.width // 56)
    columns = int(picture.width / size / 0.55)
    lines = [
        (line, font(size, bold=not index))
        for index, text in enumerate(texts)
        for line in textwrap.wrap(visible(text), int(columns * (1 if index else 0.88)), max_lines=2 + index)
    ]
    step = round(size * 1.35)
    page = Image.new("RGB", (picture.width, picture.height + step * len(lines) + size), (30, 41, 59))
    page.paste(picture)
    pen = ImageDraw.Draw(page)
    for row, (line, face) in enumerate(lines):
        pen.text((size, picture.height + size // 2 + row * step), line, font=face, fill="white")
    return page


def png_of(picture: Image.Image) -> bytes:
    stream = io.BytesIO()
    picture.save(stream, "PNG", compress_level=1)
    return stream.getvalue()
