"""The ship's parts as bodies for the hydrostatic engine."""

from __future__ import annotations

from collections.abc import Mapping

from manifold3d import Manifold

from keelcheck.errors import MissingData
from keelcheck.geometry import from_solid, union
from keelcheck.hydro import Body, MeshError, Space
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement

# A part with less than this share of its volume outside the envelope lies inside it.
_ROUNDING = 1e-5


def buoyant_houses(ship: Ship) -> list[Part]:
    """The superstructures and deckhouses that are declared `buoyant`."""
    return [house for house in ship.find("superstructure", "deckhouse") if house.get("buoyant")]


@measurement
def envelope(ship: Ship) -> Manifold:
    """The hull and the buoyant houses as one solid, in which an overlap counts once."""
    return union(part.solid for part in (ship.hull, *buoyant_houses(ship)))


def body_from(solid: Manifold, midships: float | None = None) -> Body:
    """A solid that is not empty, prepared for the engine."""
    return Body(from_solid(solid).triangles, midships)


@measurement
def buoyant_body(ship: Ship) -> Body:
    """The envelope, with its draughts read at the ship's amidships."""
    return body_from(envelope(ship), ship.amidships)


@measurement
def body_of(ship: Ship, part: Part) -> Body:
    """A tank or a space as it is drawn."""
    if part.is_solid and part.solid.volume() > 0:
        return body_from(part.solid)
    try:
        return Body.from_mesh(part.mesh.vertices, part.mesh.faces)
    except MeshError as error:
        raise MissingData("a closed shape", "Export it as a solid, not as loose surfaces.", [part]) from error


def flooded_space(ship: Ship, part: Part, permeability: float) -> Space:
    """A space or tank open to the sea. Only what lies within the envelope had buoyancy to lose."""
    inner = _within_envelope(ship, part)
    whole = body_of(ship, part)
    return Space(whole, 0.0) if inner is None else Space(inner, permeability, tank=whole)


def flooded_together(ship: Ship, permeabilities: Mapping[Part, float]) -> list[Space]:
    """Spaces and tanks open to the sea at once. An overlap floods once, and a tank in a space stays tight."""
    taken = union(tank.solid for tank in ship.find("tank") if tank.is_solid)
    spaces = [flooded_space(ship, part, share) for part, share in permeabilities.items() if part.role == "tank"]
    for part, share in permeabilities.items():
        if part.role != "tank":
            rest = (part.solid ^ envelope(ship)) - taken
            taken += part.solid
            if rest.volume() > _ROUNDING * part.solid.volume():
                spaces.append(Space(body_from(rest), share))
    return spaces


@measurement
def _within_envelope(ship: Ship, part: Part) -> Body | None:
    inner = part.solid ^ envelope(ship)
    share = inner.volume() / body_of(ship, part).volume
    return None if share < _ROUNDING else body_of(ship, part) if share > 1 - _ROUNDING else body_from(inner)
