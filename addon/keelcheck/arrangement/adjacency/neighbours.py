"""Which spaces adjoin, and what lies between them. Measured from the shapes alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely import Geometry

from keelcheck.arrangement.adjacency.boundary import Boundary, Direction, Patch, Penetration
from keelcheck.arrangement.adjacency.facings import Facing, grown, overlapping
from keelcheck.arrangement.adjacency.piercings import FRAME, covered_by, passages
from keelcheck.arrangement.adjacency.sightlines import Behind, Piece, pieces_of_spaces
from keelcheck.arrangement.places import parts_near
from keelcheck.geometry import from_solid, polygons, section
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# Narrower strips are the drawing's inaccuracy; and where no space is behind them, the ends of other plating.
_SLIT = 0.06
_JUNCTION = 0.45
# A hole is cut this much larger than the leaf or the pipe in it.
_CLEARANCE = 0.06


@measurement
def boundaries(ship: Ship) -> tuple[Boundary, ...]:
    """Every boundary of every space, each pair of spaces once. Empty if the ship has no spaces."""
    found = _pierced(ship, _from_one_side(_drafts(ship)))
    return tuple(boundary for draft in found if (boundary := _without_slits(ship, draft)))


def boundaries_of(ship: Ship, part: Part) -> tuple[Boundary, ...]:
    """The boundaries of a space or tank; or those that a plate, door, window, hatch, pipe or duct lies in."""
    return _by_part(ship).get(part, ())


@measurement
def _by_part(ship: Ship) -> dict[Part, tuple[Boundary, ...]]:
    found: dict[Part, list[Boundary]] = defaultdict(list)
    for boundary in boundaries(ship):
        runs = (penetration.part for penetration in boundary.penetrations)
        for part in {*boundary.sides, *boundary.divisions, *boundary.openings, *runs}:
            found[part].append(boundary)
    return {part: tuple(group) for part, group in found.items()}


def _drafts(ship: Ship) -> Iterator[Boundary]:
    """The boundaries as each space sees them."""
    alike: dict[tuple[Facing, Behind], list[Piece]] = defaultdict(list)
    for piece in pieces_of_spaces(ship):
        alike[piece.facing, piece.behind].append(piece)
    groups: dict[tuple[Part, Part | None, bool, Direction], list[Patch]] = defaultdict(list)
    for (facing, behind), pieces in alike.items():
        main = max(pieces, key=lambda piece: piece.shape.area) if len(pieces) > 1 else pieces[0]
        shape = shapely.union_all([piece.shape for piece in pieces]) if len(pieces) > 1 else main.shape
        direction: Direction = "side" if facing.axis < 2 else "up" if facing.sign > 0 else "down"
        patch = Patch(behind.divisions, shape, facing, main.depth, main.gap)
        groups[main.space, behind.other, behind.outside, direction].append(patch)
    for key, patches in groups.items():
        yield Boundary(*key, tuple(patches), area=sum(patch.area for patch in patches))


def _from_one_side(drafts: Iterator[Boundary]) -> list[Boundary]:
    """Two spaces each see their boundary. Keep the fuller view: one drawn inside another is seen only from within."""
    kept: dict[object, Boundary] = {}
    for draft in drafts:
        if draft.direction == "down" and draft.other is not None:
            draft = replace(draft, space=draft.other, other=draft.space, direction="up")
        key = (draft.sides if draft.is_deck else frozenset(draft.sides), draft.outside, draft.direction)
        if key not in kept or draft.area > kept[key].area + 1e-3:
            kept[key] = draft
    return list(kept.values())


def _pierced(ship: Ship, drafts: list[Boundary]) -> Iterator[Boundary]:
    """With their openings and penetrations, and without the gaps that those fill."""
    parts = [part for part in ship.find("door", "window", "hatch", "pipe", "duct") if not part.mesh.is_empty]
    patches = [patch for draft in drafts for patch in draft.patches] if parts else []
    margins = np.reshape([np.eye(3)[patch.axis] * FRAME for patch in patches], (-1, 1, 3))
    near: dict[Patch, list[Part]] = defaultdict(list)
    boxes = grown([patch.bounds for patch in patches], margins)
    for one, other in zip(*overlapping(boxes, grown([part.bounds for part in parts], 0.0)), strict=True):
        near[patches[one]].append(parts[other])
    for draft in drafts:
        covered: dict[Part, float] = defaultdict(float)
        penetrations: list[Penetration] = []
        left = []
        for patch in draft.patches:
            filled = []
            for part in near.get(patch, ()):
                if part.role in ("pipe", "duct"):
                    for penetration, cut in passages(part, patch):
                        penetrations.append(penetration)
                        filled.append(cut)
                elif shape := covered_by(part, patch):
                    covered[part] += shape.area
                    filled.append(shape)
            if filled and not patch.divisions:
                fill = shapely.union_all(shapely.buffer(filled, _CLEARANCE, join_style="mitre"))
                patch = replace(patch, shape=patch.shape.difference(fill))
            left.append(patch)
        # A frame that laps a little over the next room's wall does not open into that room.
        openings = [part for part, area in covered.items() if area > min(0.3, 0.2 * np.sort(part.size)[1:].prod())]
        yield replace(draft, patches=tuple(left), openings=tuple(openings), penetrations=tuple(penetrations))


def _without_slits(ship: Ship, draft: Boundary) -> Boundary | None:
    least = _SLIT if draft.other or draft.outside else _JUNCTION
    patches = []
    for patch in draft.patches:
        if not patch.divisions and _is_wider(patch.shape, least):
            shape = patch.shape.difference(_plating_across(ship, patch))
            shape = shape.buffer(-least / 2, join_style="mitre").buffer(least / 2, join_style="mitre")
            patch = replace(patch, shape=shapely.MultiPolygon(polygons(shape)))
        if _is_wider(patch.shape, least):
            patches.append(patch)
    if not patches and not draft.openings:
        return None
    return draft if tuple(patches) == draft.patches else replace(draft, patches=tuple(patches))


def _is_wider(shape: Geometry, width: float) -> bool:
    area = shape.area
    return area > width**2 and (area > shape.length * width or not shape.buffer(-width / 2).is_empty)


def _plating_across(ship: Ship, patch: Patch) -> Geometry:
    """Where the thickness of other plating fills a gap: a space drawn to a deck's middle reaches into the deck."""
    level = round(float(patch.point[patch.axis]), 3) + 1.37e-5
    plates = parts_near(ship, patch.bounds, "bulkhead", "deck")
    cuts = [_section(ship, plate, level, patch.axis) for plate in plates if plate.size.min() > _SLIT / 2]
    return shapely.union_all(cuts)


@measurement
def _section(ship: Ship, plate: Part, level: float, axis: int) -> Geometry:
    return section(from_solid(plate.solid), level, axis) if plate.is_solid else shapely.MultiPolygon()
