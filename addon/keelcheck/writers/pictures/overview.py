"""The whole ship coloured by role, from outside and cut open, and its rooms with their openings."""

from __future__ import annotations

import colorsys
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PIL import Image, ImageDraw

from keelcheck.arrangement import Opening
from keelcheck.geometry import Mesh
from keelcheck.recognition.part import Part
from keelcheck.writers.pictures.fonts import font
from keelcheck.writers.pictures.scene import BACKGROUND, Colour, Scene, View, paint
from keelcheck.writers.pictures.snapshots import png_of

_PANEL = (1200, 420)
_LEGEND = 260
_FIELD_OF_VIEW = 14.0
_UNKNOWN: Colour = (255, 0, 200)
_BARE: Colour = (230, 20, 20)
_CLOSABLE: Colour = (40, 70, 160)
_FIXED: dict[str | None, Colour] = {
    None: _UNKNOWN,
    "hull": (120, 150, 185),
    "superstructure": (225, 232, 240),
    "deckhouse": (245, 245, 235),
    "bulwark": (235, 150, 60),
    "deck": (214, 190, 140),
    "bulkhead": (110, 185, 150),
    "tank": (70, 130, 220),
    "other": (170, 170, 170),
}


def overview_png(parts: Sequence[Part], ways: Sequence[Opening] = ()) -> bytes:
    scene = Scene([part for part in parts if part.role != "space"])
    counts = Counter(part.role for part in scene.parts)
    colours = _colours(list(counts))
    corners = np.array([part.bounds for part in scene.parts]).reshape(-1, 3) if scene.parts else np.eye(3)
    low, high = corners.min(axis=0), corners.max(axis=0)
    outside = _fitted(low, high)
    cut = replace(outside, cuts=(((low + high) / 2 - (0, 0.02 * (high - low)[1], 0), np.array([0, -1.0, 0])),))
    by_role = [colours[part.role] for part in scene.parts]
    panels = [("From starboard; x runs to the right", scene, outside, by_role), ("Cut open", scene, cut, by_role)]
    legend = [
        (f"{role or 'no role'} ({counts[role]})", colours[role]) for role in sorted(counts, key=lambda role: role or "")
    ]
    rooms = [part for part in parts if part.role == "space" and not part.mesh.is_empty]
    if rooms or ways:
        # Each room has a colour of its own, so that a wall that parts nothing shows.
        inner = {_drawn_in(room): _hue(number, 0.35) for number, room in enumerate(rooms)}
        inner |= {way.part: _BARE if way.is_bare else _CLOSABLE for way in ways}
        inside = Scene(list(inner))
        shown = [inner[part] for part in inside.parts]
        panels += [("Rooms and openings", inside, outside, shown), ("Rooms and openings, cut open", inside, cut, shown)]
        bare = len({way.part for way in ways if way.is_bare})
        legend += [
            (f"room ({len(rooms)})", _hue(0, 0.35)),
            (f"bare opening ({bare})", _BARE),
            ("door, hatch or the like", _CLOSABLE),
        ]
    page = Image.new("RGB", (_PANEL[0] + _LEGEND, len(panels) * _PANEL[1]), BACKGROUND)
    pen, fine = ImageDraw.Draw(page), (2 * _PANEL[0], 2 * _PANEL[1])
    for row, (title, things, view, palette) in enumerate(panels):
        frame = things.draw(things.in_view(np.arange(len(things.parts)), view, fine), view, fine)
        page.paste(paint(frame, np.array([palette[at] for at in frame.drawn])).reduce(2), (0, row * _PANEL[1]))
        pen.text((12, row * _PANEL[1] + 8), title, font=font(15), fill=(60, 60, 60))
    step = min(24, (page.height - 20) // max(1, len(legend)))
    for row, (label, colour) in enumerate(legend):
        x, y = _PANEL[0] + 10, 12 + row * step
        pen.rectangle((x, y, x + 22, y + step - 5), fill=colour, outline=(60, 60, 60))
        pen.text((x + 30, y), label, font=font(min(14, step - 4), colour == _UNKNOWN), fill="black")
    return png_of(page)


def _drawn_in(room: Part) -> Part:
    """A little smaller, so that it does not flicker against its neighbours."""
    share = 1 - 0.04 / np.maximum(room.size, 0.1)
    return replace(room, mesh=Mesh(room.centre + (room.mesh.vertices - room.centre) * share, room.mesh.faces))


def _hue(index: int, saturation: float) -> Colour:
    """The golden ratio spreads any number of hues evenly; magenta is kept for parts without a role."""
    red, green, blue = colorsys.hsv_to_rgb(
        (index * 0.618 % 1) * 0.76, saturation, 0.95 - 0.3 * saturation * (index % 2)
    )
    return int(255 * red), int(255 * green), int(255 * blue)


def _colours(roles: list[str | None]) -> dict[str | None, Colour]:
    others = sorted(role for role in roles if role and role not in _FIXED)
    return _FIXED | {role: _hue(index, 0.85) for index, role in enumerate(others)}


def _fitted(low: np.ndarray, high: np.ndarray) -> View:
    direction = np.array([-0.22, 0.9, -0.3])
    view = View((low + high) / 2, direction / np.linalg.norm(direction))
    corners = np.array([[x, y, z] for x in (low[0], high[0]) for y in (low[1], high[1]) for z in (low[2], high[2])])
    right, down, ahead = ((corners - view.eye) @ view.axes.T).T
    half = np.tan(np.radians(_FIELD_OF_VIEW / 2))
    distance = (np.maximum(np.abs(right) / (half * _PANEL[0] / _PANEL[1]), np.abs(down) / half) - ahead).max()
    return View(view.eye - view.direction * distance * 1.04, view.direction, field_of_view=_FIELD_OF_VIEW)
