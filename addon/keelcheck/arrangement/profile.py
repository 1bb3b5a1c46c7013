"""The ship seen from the side: its real silhouette, and the part of it that the wind acts on."""

from __future__ import annotations

import math
from dataclasses import dataclass

import shapely
from shapely import Geometry

from keelcheck.geometry import outline, polygons
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

_BODIES = ("superstructure", "deckhouse")
# From this size on it pays to project the solid's rim instead of uniting the shadows of its triangles.
_MANY_FACES = 200
_SEAM = 1e-4


@dataclass(frozen=True, eq=False)
class Windage:
    """The silhouette above a waterline, in (x, z). `height` is that of its centre above the water."""

    shape: Geometry
    area: float
    x: float
    z: float
    height: float


@measurement
def silhouette(ship: Ship, part: Part) -> Geometry:
    """One part's shadow on the centre plane, in (x, z)."""
    if len(part.mesh.faces) < _MANY_FACES or not part.is_solid:
        return outline(part.mesh, axis=1)
    regions = part.solid.transform([[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0]]).project().decompose()
    rings = [sorted(region.to_polygons(), key=lambda ring: -shapely.Polygon(ring).area) for region in regions]
    areas = shapely.make_valid([shapely.Polygon(shell, holes) for shell, *holes in rings])
    return shapely.MultiPolygon(polygons(shapely.union_all(areas)))


@measurement
def lateral_profile(ship: Ship, *parts: Part) -> Geometry:
    """The joint silhouette of these parts: what hides behind something else counts once."""
    return shapely.union_all([silhouette(ship, part) for part in parts])


@measurement
def _whole_profile(ship: Ship, without: tuple[str, ...]) -> Geometry:
    bodies = [ship.hull, *ship.find(*(role for role in _BODIES if role not in without))]
    screen = lateral_profile(ship, *bodies).buffer(_SEAM, join_style="mitre")
    shapely.prepare(screen)
    skipped = ("hull", *_BODIES, *without)
    others = [part for part in ship.all_parts if part.role not in skipped and _casts_shadow(part)]
    # Most parts lie behind the hull and the houses, which their boxes show without projecting them.
    hidden = shapely.covers(screen, [shapely.box(*part.bounds[:, ::2].ravel()) for part in others])
    return lateral_profile(ship, *bodies, *(part for part, unseen in zip(others, hidden, strict=True) if not unseen))


def _casts_shadow(part: Part) -> bool:
    """A space may be only a patch of open air, unless its use says otherwise."""
    return not part.mesh.is_empty and (part.role != "space" or part.get("use", "open_deck") != "open_deck")


def windage(ship: Ship, draught: float, trim: float = 0.0, *, without: tuple[str, ...] = ()) -> Windage:
    """Everything that shows above the upright waterline, but for the roles in `without`.

    The draught is amidships, and the trim in degrees by the bow.
    """
    profile = _whole_profile(ship, without)
    aft, _, fore, top = profile.bounds
    slope = math.tan(math.radians(trim))

    def water(x: float) -> float:
        return draught + slope * (x - ship.amidships)

    sky = max(top, water(aft), water(fore)) + 1
    air = shapely.Polygon([(aft, water(aft)), (fore, water(fore)), (fore, sky), (aft, sky)])
    shape = shapely.MultiPolygon(polygons(profile.intersection(air)))
    if shape.is_empty:
        return Windage(shape, 0.0, ship.amidships, draught, 0.0)
    x, z = shape.centroid.coords[0]
    return Windage(shape, shape.area, x, z, (z - water(x)) * math.cos(math.radians(trim)))
