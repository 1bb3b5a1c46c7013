"""How many people use the rooms of an inland vessel, which of them are for reduced mobility, and their exits."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from keelcheck import MissingData, Part, Result, Ship, measurement
from keelcheck.arrangement import Floor, Link
from keelcheck_rules.escape.groups import Group, open_plan
from keelcheck_rules.escape.means import escape_windows, living_groups
from keelcheck_rules.escape.network import Route, Terms, links_from, routes_out
from keelcheck_rules.escape.uses import PUBLIC, WAYS, is_for_passengers
from keelcheck_rules.rulebooks import is_up_to_25_m

TERMS = Terms(WAYS, ladders=False)
LIVING = PUBLIC | {"cabin", "hospital"}
CROWD = 80
CROWD_DATA = ("space.use", "space.passengers", "space.berths", "space.passenger_area", "ship.passengers")
WIDTH_EACH_MM = 10
SHORT_LENGTH = 45.0


def _holds_passengers(space: Part) -> bool:
    return space.get("use") in PUBLIC | {"cabin", "open_deck"} and space.get("passenger_area") is not False


def _count(space: Part) -> int:
    return int(space["berths" if space["use"] == "cabin" and space.get("passengers") is None else "passengers"])


def by_passengers(ship: Ship, spaces: Iterable[Part], judge: Callable[[int], Result]) -> Result:
    """Judges for the passengers of these spaces. Where a number is absent, it is asked for only if it matters."""
    spaces = [space for space in dict.fromkeys(spaces) if _holds_passengers(space)]
    known, absent = 0, None
    for space in spaces:
        try:
            known += _count(space)
        except MissingData as missing:
            absent = missing
    aboard = ship.get("passengers")
    result = judge(known if aboard is None else min(known, aboard))
    if absent is None or result.status == "fail":
        return result
    if aboard is not None and (fullest := judge(aboard)).status == "pass":
        return fullest
    raise absent


def berths(spaces: Iterable[Part]) -> int:
    return sum(space["berths"] for space in spaces if space["use"] == "cabin" and is_for_passengers(space))


@measurement
def rooms_and_groups(ship: Ship) -> list[Group]:
    """Each public room, and each group of spaces that is more than one such room and has people living in it."""
    rooms = open_plan(ship, PUBLIC)
    groups = [group for group in living_groups(ship) if any(floor.use in LIVING for floor in group.floors)]
    merged = {frozenset(group.core) for group in groups}
    return [room for room in rooms if frozenset(room.core) not in merged] + groups


@dataclass(frozen=True, eq=False)
class Exits:
    """`routes` start at the ordinary exits. `emergency` holds the doors, hatches and windows marked as such."""

    routes: list[Route]
    emergency: list[Part]

    @property
    def links(self) -> list[Link]:
        """Of a stair within the room and the door at its head, the narrower."""
        pairs = (route[: 1 + (route[0].kind == "stair" and _is_inner(route[0]))] for route in self.routes)
        return [min(pair, key=lambda link: link.width) for pair in pairs]


def _is_inner(link: Link) -> bool:
    return link.floors[0].on is link.floors[1].on


def may_pass_galley(ship: Ship) -> bool:
    """15-15.7 and 15-15.9 (ii)."""
    if is_up_to_25_m(ship):
        return True
    return bool(ship.get("single_deck")) and ship["passengers"] <= ship.length <= SHORT_LENGTH + 0.0005


@measurement
def _emergency_exits(ship: Ship) -> frozenset[Part | Floor]:
    return frozenset(part for part in ship.find("door", "hatch") if part.get("emergency_exit"))


@measurement
def exits(ship: Ship, place: Group) -> Exits:
    marked, leaving = _emergency_exits(ship), links_from(ship, place.core)
    routes = routes_out(ship, place.core, Terms(WAYS, False, marked), most=len(leaving))
    if len(routes) == 1 and may_pass_galley(ship):
        routes = routes_out(ship, place.core, Terms(WAYS | {"galley"}, False, marked))
    spare = routes_out(ship, place.core, Terms(WAYS, shut=frozenset(_plain(leaving, marked))), most=len(leaving))
    emergency = [part for route in spare for part in route[0].parts if part in marked]
    return Exits(routes, emergency + escape_windows(ship, place))


def _plain(leaving: list[tuple[Link, Floor]], marked: frozenset[Part | Floor]) -> Iterable[Part | Floor]:
    """What must be shut so that only the emergency exits are left."""
    for link, beyond in leaving:
        if marked.isdisjoint(link.parts):
            yield link.parts[0] if link.parts else beyond


@measurement
def accessible_spaces(ship: Ship) -> list[Part]:
    """The spaces for persons with reduced mobility. Once any space says, the silent ones are taken not to be."""
    spaces = ship.parts("space")
    if all(space.get("reduced_mobility") is None for space in spaces):
        fix = "Set reduced_mobility = true, in a [[map]] entry or a schedule, on the spaces meant for such persons."
        raise MissingData("reduced_mobility", fix)
    return [space for space in spaces if space.get("reduced_mobility")]


def is_accessible(ship: Ship, part: Part) -> bool:
    accessible_spaces(ship)
    return bool(part.get("reduced_mobility"))


def is_accessible_door(ship: Ship, link: Link) -> bool:
    """A door says so itself. Otherwise it is if it leads from such a space to another, or to the open deck."""
    if (declared := link.parts[0].get("reduced_mobility")) is not None:
        return bool(declared)
    return all(floor.outside or is_accessible(ship, floor.on) for floor in link.floors)
