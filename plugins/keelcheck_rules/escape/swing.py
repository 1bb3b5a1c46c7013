"""Which way people pass through a door when they escape, and which way it opens."""

from __future__ import annotations

from keelcheck import MissingData, Part, Result, Ship, measurement, only_if, verdict
from keelcheck.arrangement import Floor, Link, Reach, doorway, walking_map
from keelcheck.geometry import Array
from keelcheck_rules.escape.network import Terms, leads_nowhere, refuges
from keelcheck_rules.escape.passages import links_through
from keelcheck_rules.escape.uses import HUBS, SHAFTS

_STRIDE = 0.1
_NEARLY = 1.25


@measurement
def _from_the_open_deck(ship: Ship, terms: Terms) -> Reach:
    walk, goals = walking_map(ship), refuges(ship)
    exits = [(link, floor) for link in walk.links for floor in link.floors if floor in goals]
    spots = [_beside(ship, link, floor) for link, floor in exits if not link.beyond(floor).outside]
    return walk.spread(spots, _barred(ship, terms))


@measurement
def _barred(ship: Ship, terms: Terms) -> frozenset[Link]:
    return frozenset(link for link in walking_map(ship).links if not all(terms(link, floor) for floor in link.floors))


def _beside(ship: Ship, link: Link, floor: Floor) -> Array:
    """A point on the floor a short stride from a door."""
    spot = link.end_on(floor)
    if link.kind == "door":
        spot = spot + doorway(ship, link.parts[0]).normal * _STRIDE * (1 if floor is link.floors[1] else -1)
    return floor.raised(floor.nearest(spot))[0]


def escape_direction(ship: Ship, link: Link, terms: Terms) -> Floor | None:
    """The floor onto which the shortest route to the open deck passes through a door; None if no such route does."""
    if all(floor.outside for floor in link.floors):
        return None
    if outer := next((floor for floor in link.floors if floor in refuges(ship)), None):
        return outer
    reach = _from_the_open_deck(ship, terms)
    behind, ahead = (float(reach.on(floor, _beside(ship, link, floor))[0]) for floor in link.floors)
    if behind == ahead or abs(behind - ahead) < _STRIDE:
        return None
    return link.floors[ahead < behind]


def door_link(ship: Ship, door: Part) -> Link:
    links = links_through(ship, door)
    if not links and door in _loose(ship):
        raise leads_nowhere(door)
    only_if(links, "It leads from no space to another")
    return links[0]


@measurement
def _loose(ship: Ship) -> frozenset[Part]:
    return frozenset(walking_map(ship).loose)


def sides_of(link: Link) -> list[str]:
    """The use of each side. Raises `MissingData` if one has none."""
    return [floor.use or floor.on["use"] for floor in link.floors]


def opens_onto(door: Part, link: Link) -> list[Floor]:
    word = door["opens_into"].casefold()
    floors = [
        floor
        for floor in link.floors
        if word in ("both", *map(str.casefold, floor.on.names), floor.outside and "outside")
    ]
    if not floors:
        fix = "Set opens_into to the name of a space beside the door, to `outside` or to `both`."
        raise MissingData("an opens_into that names one side of the door", fix, [door])
    return floors


def is_hinged(door: Part) -> bool:
    return bool(door.get("motion", "hinged") == "hinged")


def opens_toward(door: Part, link: Link, onward: Floor) -> Result:
    only_if(is_hinged(door), "It slides or rolls")
    floors = opens_onto(door, link)
    wanted, found = ("the open deck" if floor.outside else floor.name for floor in (onward, floors[0]))
    found = wanted if onward in floors else found
    message = f"{door.name} opens into {found}; people escape through it into {wanted}"
    return verdict(onward in floors, message, fix=f"Hang it to open into {wanted}", measured=found, required=wanted)


def opens_out_of_the_sauna(ship: Ship, door: Part) -> Result:
    """It is to open by a push from inside, so a sliding door fails."""
    link = door_link(ship, door)
    saunas = [floor for floor, use in zip(link.floors, sides_of(link), strict=True) if use == "sauna"]
    only_if(len(saunas) == 1, "It does not lead out of a sauna")
    if is_hinged(door):
        return opens_toward(door, link, link.beyond(saunas[0]))
    message = f"{door.name} is a {door['motion']} door, which a push from inside {saunas[0].name} does not open"
    return verdict(False, message, fix="Hinge it to open outwards", measured=door["motion"], required="hinged")


def on_escape_route(ship: Ship, door: Part, terms: Terms) -> tuple[Link, Floor]:
    """A door by which people leave a corridor, a public room or a stairway, and the floor beyond it."""
    link = door_link(ship, door)
    only_if(set(sides_of(link)) <= terms.uses, "It is the door of a single room")
    onward = escape_direction(ship, link, terms)
    only_if(onward, "No shortest route to the open deck passes through it")
    assert onward is not None
    only_if(link.beyond(onward).use in HUBS | SHAFTS, "It is the door of a single room")
    return link, onward


def opens_with_the_escape(ship: Ship, door: Part, terms: Terms) -> Result:
    link, onward = on_escape_route(ship, door, terms)
    only_if(onward.use != "escape_trunk", "A door may open out of an escape trunk")
    result = opens_toward(door, link, onward)
    if result.status == "fail" and not onward.outside:
        only_if(not _has_rival(ship, link, onward, terms), "The way out is about as short in the other direction")
    return result


def _has_rival(ship: Ship, link: Link, onward: Floor, terms: Terms) -> bool:
    """Whether the open deck is nearly as close from behind the door without passing through it."""
    behind = link.beyond(onward)
    spot = _beside(ship, link, behind)
    limit = _NEARLY * float(_from_the_open_deck(ship, terms).on(behind, spot)[0])
    reach = walking_map(ship).spread([spot], _barred(ship, terms) | {link}, limit)
    return not refuges(ship).isdisjoint(reach.floors)
