"""Where two spaces meet, and how much of that has nothing in it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from rtree import index

from keelcheck.geometry import Array, Mesh, contains, crossings, outline
from keelcheck.geometry.cells import cutting_sheets
from keelcheck.geometry.sheets import Sheet
from keelcheck.geometry.views import view_axes
from keelcheck.recognition.part import Part

# Plating may lie this far from the face of a space.
_LINING = 0.2
_EDGE = 0.1
_SOLID = ("deck", "bulkhead", "tank")
_SPACING, _MOST_ACROSS = 0.2, 25


def ways_in(body: Part) -> list[Mesh]:
    """A body's lids, but for the underside of a house: what it stands on is its floor."""

    def is_floor(lid: Mesh) -> bool:
        flat = np.abs(lid.area_vectors).sum(axis=0).argmax() == 2
        return body.role != "hull" and bool(flat and lid.centre[2] < body.centre[2])

    return [lid for lid in body.lids if not lid.is_empty and not is_floor(lid)]


def is_whole_top(body: Part, lid: Mesh) -> bool:
    """Whether the lid is most of a hull's top, as on an open boat or where the deck is not drawn."""
    plan = np.abs(body.mesh.area_vectors[:, 2]).sum() / 2
    return body.role == "hull" and bool(np.abs(lid.area_vectors[:, 2]).sum() > plan / 2)


class Boxes:
    """Finds parts by their bounding boxes."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self._parts = parts
        entries = [(number, part.bounds.ravel().tolist(), None) for number, part in enumerate(parts)]
        self._tree = index.Index(iter(entries), properties=index.Property(dimension=3)) if parts else None

    def near(self, bounds: Array, within: float | Array = 0.0) -> list[Part]:
        box = np.sort([bounds[0] - within, bounds[1] + within], axis=0).ravel().tolist()
        return [] if self._tree is None else [self._parts[n] for n in sorted(self._tree.intersection(box))]


@dataclass(frozen=True, eq=False)
class Contact:
    """Areas are as seen along `axis`. `gaps` are points in the open area, and `parts` what closes the rest."""

    spaces: tuple[Part, Part]
    axis: int
    reach: float
    area: float
    open_area: float
    gaps: Array
    parts: tuple[Part, ...]


class Plating:
    """Whatever can part two spaces: plates, tanks, closures, and the skin of a hull or house where that is whole."""

    def __init__(self, bodies: Sequence[Part], parts: Sequence[Part]) -> None:
        vocabulary = bodies[0].vocabulary if bodies else None
        roles = {r for r in vocabulary.roles if vocabulary.has_attribute("closure", r)} if vocabulary else set()
        self._boxes = Boxes([part for part in parts if part.role in (*_SOLID, *roles)])
        self._skins = Mesh.join(body.mesh for body in bodies)
        self._lids = Mesh.join(lid for body in bodies for lid in ways_in(body) if not is_whole_top(body, lid))
        self._sheets: dict[tuple[Part, ...], list[Sheet]] = {}
        self._rectangles: dict[tuple[Part, int], bool] = {}

    def contact(self, one: Part, other: Part, axis: int, reach: float) -> Contact | None:
        """None unless faces of `one` that look along the axis are within reach of `other`, with a gap between."""
        low, high = np.maximum(one.bounds[0], other.bounds[0]), np.minimum(one.bounds[1], other.bounds[1])
        across = view_axes(axis)
        size = (high - low)[across]
        if self._is_walled(low, high, axis):
            return None
        counts = np.clip(size / _SPACING, 3, _MOST_ACROSS).astype(int)
        lines = [low[a] + (np.arange(n) + 0.4937) * s / n for a, n, s in zip(across, counts, size, strict=True)]
        flat = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2)
        which, level, face = crossings(one.mesh, flat, axis)
        facing = np.abs(one.mesh.normals[face]).argmax(axis=1) == axis
        points, step = np.insert(flat[which], axis, level, axis=1)[facing], reach * np.eye(3)[axis]
        # A face that both have, such as their floor, has neither of them beyond it.
        beyond = np.concatenate([points - step, points + step])
        points = points[(contains(other.mesh, beyond) & ~contains(one.mesh, beyond)).reshape(2, -1).any(axis=0)]
        if not len(points):
            return None
        shut, parts = self.shuts(points, axis)
        each = float(size.prod() / counts.prod())
        if shut.all():
            return None
        return Contact((one, other), axis, reach, each * len(points), each * (~shut).sum(), points[~shut], parts)

    def _is_walled(self, low: Array, high: Array, axis: int) -> bool:
        """Whether one plain plate lies right across, as it mostly does, which is quick to see."""
        inset = np.where(np.arange(3) == axis, -_LINING, _EDGE)
        return any(
            len(plate.mesh.faces) <= 12
            and plate.size[axis] < _LINING
            and (plate.bounds[0] <= low + np.abs(inset)).all()
            and (plate.bounds[1] >= high - np.abs(inset)).all()
            and self._is_rectangle(plate, axis)
            for plate in self._boxes.near(np.sort([low + inset, high - inset], axis=0))
        )

    def _is_rectangle(self, plate: Part, axis: int) -> bool:
        """A surface needs few faces to have a notch or a hole."""
        if (plate, axis) not in self._rectangles:
            self._rectangles[plate, axis] = outline(plate.mesh, axis).area > 0.999 * np.delete(plate.size, axis).prod()
        return self._rectangles[plate, axis]

    def shuts(self, points: Array, axis: int) -> tuple[Array, tuple[Part, ...]]:
        """Whether something lies across each point, and the parts that do."""
        near = self._boxes.near(np.array([points.min(axis=0), points.max(axis=0)]), _LINING * np.eye(3)[axis])
        shut, parts = np.zeros(len(points), dtype=bool), []
        for part in near:
            met = _met(part.mesh, points, axis) if part.role in _SOLID else _covered(part, points, axis)
            shut |= met
            parts += [part] * bool(met.any())
        skin = np.flatnonzero(~shut)
        skin = skin[_met(self._skins, points[skin], axis) & ~_met(self._lids, points[skin], axis)]
        if len(skin) and axis == 2:
            skin = skin[~self._in_a_hole(points[skin])]
        shut[skin] = True
        return shut, tuple(parts)

    def _in_a_hole(self, points: Array) -> Array:
        """A body may be drawn closed, and the deck that lines it with its holes."""
        found = np.zeros(len(points), dtype=bool)
        for sheet in self._decks_round(points):
            level = np.abs(sheet.heights(points[:, :2]) - points[:, 2]) <= _LINING
            found |= level & shapely.contains_xy(sheet.holes, *points[:, :2].T)
        return found

    def _decks_round(self, points: Array) -> Iterator[Sheet]:
        bounds = np.array([points.min(axis=0), points.max(axis=0)])
        decks = tuple(part for part in self._boxes.near(bounds, np.array([1.0, 1.0, _LINING])) if part.role == "deck")
        if decks not in self._sheets:
            self._sheets[decks] = cutting_sheets([deck.mesh for deck in decks])
        return (sheet for sheet in self._sheets[decks] if sheet.axis == 2 and not sheet.holes.is_empty)

    def open_sides(self, space: Part) -> tuple[float, float]:
        """The area of a space's sides that has no plating on it, and the area of them all."""
        vectors, centres = np.abs(space.mesh.area_vectors), space.mesh.triangles.mean(axis=1)
        bare = whole = 0.0
        for axis in (0, 1):
            if (faces := vectors.argmax(axis=1) == axis).any():
                bare += vectors[faces, axis][~self.shuts(centres[faces], axis)[0]].sum()
                whole += vectors[faces, axis].sum()
        return bare, whole


def _met(mesh: Mesh, points: Array, axis: int) -> Array:
    met = np.zeros(len(points), dtype=bool)
    if len(points) and not mesh.is_empty:
        which, level, face = crossings(mesh, points[:, view_axes(axis)], axis)
        close = np.abs(level - points[which, axis]) <= _LINING
        square = np.abs(Mesh(mesh.vertices, mesh.faces[face[close]]).normals[:, axis]) > 0.5
        met[which[close][square]] = True
    return met


def _covered(closure: Part, points: Array, axis: int) -> Array:
    """A door or a window closes what it faces; a hatch or the like, the deck under it."""
    if axis != (closure.size.argmin() if closure.role in ("door", "window") else 2):
        return np.zeros(len(points), dtype=bool)
    margin = np.where(np.arange(3) == axis, _LINING, 0.05)
    return ((points >= closure.bounds[0] - margin) & (points <= closure.bounds[1] + margin)).all(axis=1)
