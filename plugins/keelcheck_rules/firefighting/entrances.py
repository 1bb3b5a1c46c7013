"""The ways into a space, and what is stowed beside them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from keelcheck import MissingData, Part, Result, Ship, at_least, measurement
from keelcheck.arrangement import Floor, Link, parts_near, walking_map
from keelcheck.geometry import Array
from keelcheck_rules.firefighting.counting import Test, qualifying
from keelcheck_rules.firefighting.spaces import fitted_in
from keelcheck_rules.verdicts import is_modelled

# No rulebook says how near "at" or "near" an entrance is. This is our reading, in metres of walking.
NEAR = 3.0


@dataclass(frozen=True)
class Entrance:
    """A way between `inside`, a floor of the space, and a floor of something else."""

    link: Link
    inside: Floor

    @property
    def outside(self) -> Floor:
        return self.link.beyond(self.inside)

    @property
    def point(self) -> Array:
        return self.link.end_on(self.inside)

    @property
    def identity(self) -> str:
        return (self.link.parts[0] if self.link.parts else self.outside.on).identity


def ways_in(ship: Ship, space: Part) -> list[Entrance]:
    """Possibly none."""
    walk = walking_map(ship)
    ways = [Entrance(link, floor) for floor in walk.floors_of(space) for link in walk.links_of(floor)]
    return [way for way in ways if way.outside.on is not space]


def entrances(ship: Ship, space: Part) -> list[Entrance]:
    found = ways_in(ship, space)
    if not found:
        raise MissingData("a way in", "Model its door, or its stair or ladder and hatch.", [space])
    return found


@measurement
def beside(ship: Ship, link: Link, role: str) -> list[Part]:
    """The parts within a few steps of either end of a way."""
    if not is_modelled(ship, role):
        ship.parts(role)
    near = parts_near(ship, link.ends, role, within=NEAR)
    if not near:
        return []
    reach = walking_map(ship).spread(link.ends, limit=NEAR + 0.01)
    return [part for part in near if reach.to(part) <= NEAR + 0.001]


def at_hand(ship: Ship, space: Part, role: str) -> list[Part]:
    """The parts in a space, and those just outside its entrances."""
    outside = [part for way in ways_in(ship, space) for part in beside(ship, way.link, role)]
    return list(dict.fromkeys([*fitted_in(ship, space, role), *outside]))


def at_entrance(ship: Ship, space: Part, ways: list[Entrance], role: str, test: Test, what: str) -> Result:
    """Whether one of these ways has a suitable part beside it. `what` names such parts, in the plural."""
    found = qualifying(dict.fromkeys(part for way in ways for part in beside(ship, way.link, role)), test, 1)
    place = ways[0].link.name if len(ways) == 1 else f"an entrance to {space.name}"
    return at_least(
        f"The number of {what} within {NEAR:g} m of {place}",
        len(found),
        1,
        "",
        fix=f"Put one beside {place}",
        elements=[space, *(part for way in ways for part in way.link.parts), *found],
        location=ways[0].point,
        key=ways[0].identity if len(ways) == 1 else "entrance",
    )


def at_each_entrance(ship: Ship, space: Part, test: Test, what: str) -> Iterator[Result]:
    for way in entrances(ship, space):
        yield at_entrance(ship, space, [way], "extinguisher", test, what)
