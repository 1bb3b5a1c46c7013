"""Stretches of open deck to which a `box` in the ship file gives a use."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from manifold3d import Manifold

from keelcheck.enclosure.room_names import place_name
from keelcheck.geometry import Mesh, box, from_solid, outline, polygons, prism, section, union
from keelcheck.geometry.sheets import Sheet, plain_solid
from keelcheck.recognition.part import Part, Value
from keelcheck.recognition.tagging import Tagger
from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.file import MapEntry, ShipFile

_DECK_USES = ("open_deck", "vehicle", "cargo")
_HEADROOM, _WAIST = 2.0, 1.0
# A box may begin this far above its deck.
_HOVER = 0.5
_FLAT = 0.9
_NARROWEST = 0.3
# The least area of half a tread.
_TREAD = 0.04


def without_deck_boxes(bodies: Sequence[Part], parts: Sequence[Part], file: ShipFile, tagger: Tagger) -> Tagger:
    """The tagger for rooms: a box round an open deck does not make open deck of the house that stands on it."""
    boxes = [entry for entry in file.tables.map if _use(entry) == "open_deck" and _is_deck_box(entry)]
    outdoors = {id(entry) for entry in boxes if _air_over_deck(entry, bodies, parts) is not None}
    return tagger.limited_to(lambda entry: id(entry) not in outdoors)


def deck_areas(bodies: Sequence[Part], parts: Sequence[Part], file: ShipFile, tagger: Tagger) -> list[Part]:
    """A space for each such box. Where boxes overlap, the later one has the deck."""
    spaces = [part for part in parts if part.role == "space"]
    entries = [entry for entry in file.tables.map if _is_deck_box(entry) and not _is_taken(entry, spaces, parts)]
    tagger = tagger.limited_to(lambda entry: any(entry is other for other in entries))
    taken = [space.solid for space in spaces if entries and space.sources and space.is_solid]
    areas = []
    for entry in reversed(entries):
        air = _air_over_deck(entry, bodies, parts)
        if air is None:
            continue
        pieces = [piece for piece in (air - union(taken)).decompose() if _is_roomy(piece)]
        taken.append(air)
        if pieces:
            mesh = from_solid(union(pieces).simplify(1e-5))
            name = place_name(mesh).replace("Space", "Open deck")
            values = {"use": Value("open_deck", "shape")}
            area = Part(name, "space", mesh, bodies[0].vocabulary, "map", "the open deck in a box", values)
            # The air over the deck may reach beyond the box, so the box itself is what the entries fit.
            marker = replace(area, mesh=box(*np.array(entry.match.box)))
            own = tagger.limited_to(lambda other, entry=entry, marker=marker: _passes_on(other, entry, marker))  # type: ignore[misc]
            areas.append(replace(own.with_attributes(own.with_name(marker)), mesh=mesh))
    return areas[::-1]


def _passes_on(other: MapEntry, entry: MapEntry, marker: Part) -> bool:
    return other is entry or other.match.encloses(marker)


def _use(entry: MapEntry) -> str | None:
    return slug(str(entry.set["use"])) if "use" in entry.set else None


def _is_deck_box(entry: MapEntry) -> bool:
    only_box = entry.match.model_fields_set == {"box"} and entry.role in (None, "space")
    return only_box and bool(entry.set) and _use(entry) in (None, *_DECK_USES)


def _is_taken(entry: MapEntry, spaces: Sequence[Part], parts: Sequence[Part]) -> bool:
    """Whether the box is there for something else: a room, a drawn deck space, or fittings."""
    if _use(entry) == "open_deck":
        return any(entry.match.fits(space) and space.get("use") == "open_deck" for space in spaces)
    vocabulary = parts[0].vocabulary
    if not all(vocabulary.has_attribute(key, "space") for key in entry.set):
        return True
    concerned = (part for part in parts if any(vocabulary.has_attribute(key, part.role or "") for key in entry.set))
    return any(map(entry.match.fits, concerned))


def _is_roomy(air: Manifold) -> bool:
    return bool(2 * air.volume() > _NARROWEST / 2 * air.surface_area())


def _air_over_deck(entry: MapEntry, bodies: Sequence[Part], parts: Sequence[Part]) -> Manifold | None:
    """Up to head height over the open deck at the foot of the box, and over the higher ones that people get onto."""
    low, high = np.sort(np.array(entry.match.box), axis=0)
    plan, pieces = shapely.box(*low[:2], *high[:2]), []
    reached, taken = low[2], 0.0
    for patch in _patches_between(low[2], high[2], [*bodies, *(part for part in parts if part.role == "deck")]):
        area = outline(patch) & plan
        level = float(np.median(patch.vertices[:, 2])) + _WAIST
        area -= shapely.union_all([section(body.mesh, level) for body in bodies if body.role != "hull"])
        area = area.buffer(-_NARROWEST / 2, join_style="mitre").buffer(_NARROWEST / 2, join_style="mitre")
        if not polygons(area):
            continue
        column = _column(patch, area)
        (_, _, foot), (_, _, top) = np.reshape(column.bounding_box(), (2, 3))
        if foot > reached + _HOVER and area.area < taken and not _is_climbed_onto(patch, area, parts):
            continue
        if _is_roomy(piece := column - union(body.solid for body in bodies)):
            pieces.append(piece)
            plan -= area
            reached, taken = max(reached, top - _HEADROOM), taken + area.area
    return union(pieces) if pieces else None


def _patches_between(low: float, high: float, parts: Sequence[Part]) -> list[Mesh]:
    """The tops of these parts, lowest first. A roof that a box only just takes in is not what it is drawn round."""
    ceiling, patches = high - min(_WAIST, (high - low) / 3), []
    for top in map(_upward, parts):
        heights = top.triangles[:, :, 2]
        held = (heights.max(axis=1) >= low - _HOVER) & (heights.min(axis=1) <= ceiling)
        patches += top.select(held).pieces() if held.any() else []
    return sorted(patches, key=lambda patch: patch.bounds[0, 2])


def _is_climbed_onto(patch: Mesh, area: shapely.Geometry, parts: Sequence[Part]) -> bool:
    """Whether a stair or a ladder ends at it. Their handrails and stiles may run on above it."""
    for flight in (part for part in parts if part.role in ("stair", "ladder")):
        if area.dwithin(shapely.box(*flight.bounds[:, :2].ravel()), _HOVER):
            treads = flight.mesh.triangles[(np.abs(flight.mesh.normals[:, 2]) > 0.5) & (flight.mesh.areas > _TREAD)]
            head = treads[:, :, 2].max() if flight.role == "stair" and len(treads) else flight.bounds[1, 2]
            if flight.bounds[0, 2] < Sheet(patch, 2, 0.0).heights(flight.centre[None, :2])[0] < head + _HOVER:
                return True
    return False


def _upward(part: Part) -> Mesh:
    mesh = from_solid(part.solid) if part.is_solid else part.mesh
    rise = mesh.normals[:, 2]
    return mesh.select((rise if part.is_solid else np.abs(rise)) > _FLAT).welded()


def _column(patch: Mesh, area: shapely.Geometry) -> Manifold:
    """From the rim of the area up. Camber within it is cut away with the body underneath."""
    flat = prism(shapely.segmentize(area.simplify(1e-4), 1.0), 0.0, _HEADROOM)
    vertices = flat.vertices.copy()
    vertices[:, 2] += Sheet(patch, 2, 0.0).heights(vertices[:, :2])
    return plain_solid(Mesh(vertices, flat.faces))
