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
    """Up to head height over the lowest decks in the box that nothing encloses."""
    low, high = np.sort(np.array(entry.match.box), axis=0)
    plan, pieces = shapely.box(*low[:2], *high[:2]), []
    tops = [_upward(part) for part in (*bodies, *(part for part in parts if part.role == "deck"))]
    for top in sorted((top for top in tops if not top.is_empty), key=lambda top: top.bounds[0, 2]):
        heights = top.triangles[:, :, 2]
        # A roof that the box only just takes in is not what it is drawn round.
        ceiling = high[2] - min(_WAIST, (high[2] - low[2]) / 3)
        held = (heights.max(axis=1) >= low[2] - _HOVER) & (heights.min(axis=1) <= ceiling)
        for patch in top.select(held).pieces() if held.any() else ():
            area = outline(patch) & plan
            level = float(np.median(patch.vertices[:, 2])) + _WAIST
            area -= shapely.union_all([section(body.mesh, level) for body in bodies if body.role != "hull"])
            area = area.buffer(-_NARROWEST / 2, join_style="mitre").buffer(_NARROWEST / 2, join_style="mitre")
            if polygons(area):
                pieces.append(_column(patch, area) - union(body.solid for body in bodies))
                plan -= area if _is_roomy(pieces[-1]) else shapely.Polygon()
    air = union(piece for piece in pieces if _is_roomy(piece))
    return None if air.is_empty() else air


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
