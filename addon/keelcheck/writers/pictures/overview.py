"""The whole ship coloured by role, from outside and cut open."""

from __future__ import annotations

import colorsys
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PIL import Image, ImageDraw

from keelcheck.recognition.part import Part
from keelcheck.writers.pictures.fonts import font
from keelcheck.writers.pictures.scene import BACKGROUND, Colour, Scene, View, paint
from keelcheck.writers.pictures.snapshots import png_of

_PANEL = (1200, 420)
_LEGEND = 260
_FIELD_OF_VIEW = 14.0
_UNKNOWN: Colour = (255, 0, 200)
_FIXED: dict[str | None, Colour] = {
    None: _UNKNOWN,
    "hull": (120, 150, 185),
    "superstructure": (225, 232, 240),
    "deckhouse": (245, 245, 235),
    "deck": (214, 190, 140),
    "bulkhead": (110, 185, 150),
    "tank": (70, 130, 220),
    "other": (170, 170, 170),
}


def overview_png(parts: Sequence[Part]) -> bytes:
    scene = Scene([part for part in parts if part.role != "space"])
    counts = Counter(part.role for part in scene.parts)
    colours = _colours(list(counts))
    corners = np.array([part.bounds for part in scene.parts]).reshape(-1, 3) if scene.parts else np.eye(3)
    low, high = corners.min(axis=0), corners.max(axis=0)
    outside = _fitted(low, high)
    cut = replace(outside, cuts=(((low + high) / 2 - (0, 0.02 * (high - low)[1], 0), np.array([0, -1.0, 0])),))
    page = Image.new("RGB", (_PANEL[0] + _LEGEND, 2 * _PANEL[1]), BACKGROUND)
    pen = ImageDraw.Draw(page)
    for row, (view, title) in enumerate(((outside, "From starboard; x runs to the right"), (cut, "Cut open"))):
        fine = (2 * _PANEL[0], 2 * _PANEL[1])
        frame = scene.draw(scene.in_view(scene.solid, view, fine), view, fine)
        page.paste(
            paint(frame, np.array([colours[scene.parts[at].role] for at in frame.drawn])).reduce(2),
            (0, row * _PANEL[1]),
        )
        pen.text((12, row * _PANEL[1] + 8), title, font=font(15), fill=(60, 60, 60))
    step = min(24, (page.height - 20) // max(1, len(counts)))
    for row, (role, count) in enumerate(sorted(counts.items(), key=lambda item: item[0] or "")):
        x, y = _PANEL[0] + 10, 12 + row * step
        pen.rectangle((x, y, x + 22, y + step - 5), fill=colours[role], outline=(60, 60, 60))
        pen.text(
            (x + 30, y), f"{role or 'no role'} ({count})", font=font(min(14, step - 4), role is None), fill="black"
        )
    return png_of(page)


def _colours(roles: list[str | None]) -> dict[str | None, Colour]:
    colours = dict(_FIXED)
    for index, role in enumerate(sorted(role for role in roles if role and role not in _FIXED)):
        # The golden ratio spreads any number of hues evenly; magenta is kept for parts without a role.
        red, green, blue = colorsys.hsv_to_rgb((index * 0.618 % 1) * 0.76, 0.85, 0.95 - 0.3 * (index % 2))
        colours[role] = (int(255 * red), int(255 * green), int(255 * blue))
    return colours


def _fitted(low: np.ndarray, high: np.ndarray) -> View:
    direction = np.array([-0.22, 0.9, -0.3])
    view = View((low + high) / 2, direction / np.linalg.norm(direction))
    corners = np.array([[x, y, z] for x in (low[0], high[0]) for y in (low[1], high[1]) for z in (low[2], high[2])])
    right, down, ahead = ((corners - view.eye) @ view.axes.T).T
    half = np.tan(np.radians(_FIELD_OF_VIEW / 2))
    distance = (np.maximum(np.abs(right) / (half * _PANEL[0] / _PANEL[1]), np.abs(down) / half) - ahead).max()
    return View(view.eye - view.direction * distance * 1.04, view.direction, field_of_view=_FIELD_OF_VIEW)
