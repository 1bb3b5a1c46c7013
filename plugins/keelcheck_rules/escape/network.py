"""The routes that lead from a place to the open deck, under a rule's terms."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import Floor, Link, connected, host_of, independent_routes, parts_near, walking_map
from keelcheck.geometry import contains, distances
from keelcheck_rules.escape.uses import SHAFTS, require_uses

Route = list[Link]

# An open deck smaller than this, with no outside way off it, is a balcony.
_SMALLEST_REFUGE = 10.0
_NOOK = 2.0


@dataclass(frozen=True)
class Terms:
    """What a route may pass: floors with these uses, and perhaps ladders, but none of the `shut` parts or floors."""

    uses: frozenset[str]
    ladders: bool = True
    shut: frozenset[Part | Floor] = frozenset()

    def __call__(self, link: Link, floor: Floor) -> bool:
        usable = self.ladders or link.kind != "ladder"
        return usable and floor.use in self.uses and floor not in self.shut and self.shut.isdisjoint(link.parts)


@measurement
def refuges(ship: Ship) -> frozenset[Floor]:
    """The open decks on which an escape ends."""
    walk = walking_map(ship)
    seen: set[Floor] = set()
    found: set[Floor] = set()
    for floor in walk.floors:
        if floor.outside and floor not in seen:
            deck = connected(walk, [floor], lambda _, onto: onto.outside)
            seen.update(deck)
            if sum(one.area.area for one in deck) >= _SMALLEST_REFUGE:
                found.update(deck)
    return frozenset(found)


def muster_floors(ship: Ship) -> list[Floor]:
    walk = walking_map(ship)
    stations = [floor for floor in walk.floors if floor.space and floor.on.get("muster_station")]
    return [*stations, *filter(None, map(walk.floor_at, ship.find("muster_area")))]


def routes_out(ship: Ship, start: Iterable[Floor], terms: Terms, most: int = 2) -> list[Route]:
    return independent_routes(walking_map(ship), start, refuges(ship), terms, most)


@measurement
def with_a_way_out(ship: Ship, terms: Terms, goals: frozenset[Floor] | None = None) -> frozenset[Floor]:
    """Every floor from which the open deck, or one of the `goals`, can be reached."""
    goals = refuges(ship) if goals is None else goals

    def backward(link: Link, floor: Floor) -> bool:
        return terms(link, link.beyond(floor))

    return frozenset(connected(walking_map(ship), goals, backward))


def floors_in(ship: Ship, space: Part) -> list[Floor]:
    """A space's floors, less nooks that nothing leads into."""
    walk = walking_map(ship)
    floors = [floor for floor in walk.floors_of(space) if not floor.assumed]
    if not floors:
        raise MissingData("a floor to walk on", "Model the space as a closed volume.", [space])
    return [floor for floor in floors if walk.links_of(floor) or floor.area.area > _NOOK] or floors


def links_from(ship: Ship, floors: Collection[Floor]) -> list[tuple[Link, Floor]]:
    """Each link that leaves these floors, with the floor that it leads to."""
    walk, inside = walking_map(ship), set(floors)
    leaving = [(link, link.beyond(floor)) for floor in floors for link in walk.links_of(floor)]
    return [(link, beyond) for link, beyond in leaving if beyond not in inside]


def floors_along(route: Route, start: Collection[Floor]) -> list[Floor]:
    """The floor that each link of a route leads onto."""
    floors = [next(floor for floor in route[0].floors if floor in start)]
    for link in route:
        floors.append(link.beyond(floors[-1]))
    return floors[1:]


def leads_straight_out(ship: Ship, start: Collection[Floor]) -> bool:
    """Whether a door, stair or ladder reaches the open deck through nothing but a stairway or a trunk."""
    spaces = {floor.on for floor in start}

    def allowed(_: Link, floor: Floor) -> bool:
        return floor.outside or floor.use in SHAFTS or floor.on in spaces

    return bool(independent_routes(walking_map(ship), start, refuges(ship), allowed, most=1))


def separation(routes: Sequence[Route]) -> float:
    """The greatest distance in plan between the starts of two routes."""
    starts = [route[0].ends.mean(axis=0)[:2] for route in routes]
    return max((float(np.hypot(*(one - other))) for one, other in combinations(starts, 2)), default=0.0)


def is_below_deck(ship: Ship, floor: Floor) -> bool:
    return bool(contains(ship.hull.mesh, floor.middle + np.array([0.0, 0.0, 0.6]))[0])


def _set_in(ship: Ship, door: Part, flag: str) -> bool:
    if not any(wall.get(flag) for wall in parts_near(ship, door.bounds, "bulkhead", within=0.2)):
        return False
    host = host_of(ship, door)
    return host is not None and host.role == "bulkhead" and bool(host.get(flag))


@measurement
def watertight_doors(ship: Ship) -> frozenset[Part | Floor]:
    """The inner doors that are watertight, or that stand in a watertight bulkhead and do not say."""
    inner = [link for link in walking_map(ship).links if link.kind == "door"]
    doors = [link.parts[0] for link in inner if not any(floor.outside for floor in link.floors)]
    return frozenset(
        door
        for door in doors
        if door.get("closure") == "watertight" or (door.get("closure") is None and _set_in(ship, door, "watertight"))
    )


@measurement
def zone_doors(ship: Ship) -> frozenset[Part]:
    return frozenset(door for door in ship.find("door") if _set_in(ship, door, "main_zone"))


def require_whole_model(ship: Ship, start: Collection[Floor], terms: Terms, found: int = 0) -> None:
    """Call before failing for want of a route. Raises `MissingData` if the route may only be absent from the model.

    Where the routes `found` already take every way out of `start`, nothing farther off could add one.
    """
    leaving = links_from(ship, start)
    if not any(link.kind == "ladder" for link, _ in leaving):
        ship.parts("door")
    walk = walking_map(ship)
    if not refuges(ship):
        raise MissingData("an open deck", "Model the hull and houses as closed bodies, or add open_deck spaces.")
    if found < len(leaving):
        near = connected(walk, start, lambda link, floor: not floor.outside and terms(link, floor))
        require_uses(beyond.on for _, beyond in links_from(ship, near) if beyond.space)
        walk.require_climbs(near)
    walk.require_climbs(start)
    if any(is_below_deck(ship, floor) for floor in start) and not _has_climbs(ship):
        ship.parts("stair", "ladder")
    if loose := [door for floor in start for door in _loose_doors(ship).get(floor.on, ())]:
        raise leads_nowhere(*dict.fromkeys(loose))


def leads_nowhere(*parts: Part) -> MissingData:
    fix = "Model the space or the deck on both sides of it, and leave no railing or deck across it."
    return MissingData("the floor that it leads to", fix, parts)


@measurement
def _has_climbs(ship: Ship) -> bool:
    return any(link.kind in ("stair", "ladder") for link in walking_map(ship).links)


@measurement
def _loose_doors(ship: Ship) -> dict[Part, list[Part]]:
    found: dict[Part, list[Part]] = {}
    for door in (part for part in walking_map(ship).loose if part.role == "door"):
        for space in parts_near(ship, door.bounds, "space", within=0.1):
            # The box round a room takes in much that is not in it.
            if distances(space.mesh, door.mesh.vertices).min() <= 0.1 or contains(space.mesh, door.centre)[0]:
                found.setdefault(space, []).append(door)
    return found
