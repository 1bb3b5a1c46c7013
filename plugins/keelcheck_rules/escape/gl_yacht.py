"""Means of escape on yachts: B.2.4 for all of them, and B.3.11 from 500 GT and over 48 m."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, for_each, only_if
from keelcheck.arrangement import corridors, doorway, flight, stair_clearance, walking_map
from keelcheck_rules.escape import machinery, means, passages, swing
from keelcheck_rules.escape.groups import Group
from keelcheck_rules.escape.network import Terms, is_below_deck, leads_straight_out, links_from
from keelcheck_rules.escape.uses import WAYS, YACHT_PASSAGE, judged, spaces_used_as
from keelcheck_rules.rulebooks import is_large_yacht, large_yachts
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, MACHINERY, is_category_a

TERMS = Terms(YACHT_PASSAGE)
FULL_MACHINERY_TONNAGE = 1000
LONGEST_DEAD_END = 7.0
CLEAR_WIDTH_MM, TWO_RAILS_MM = 700, 1800
STEEPEST, STEEPEST_EASED = 50.0, 60.0
_USE = ["space.use"]
_SIZE = ["ship.gross_tonnage", "ship.large_yacht", "space.use"]

rules = RuleSet("gl-yacht", "escape")


def _small(ship: Ship) -> None:
    only_if(not is_large_yacht(ship), "B.3.11 applies in full")


def _from_1000_gt(ship: Ship) -> None:
    large_yachts(ship)
    only_if(ship["gross_tonnage"] >= FULL_MACHINERY_TONNAGE, "Under 1000 GT no protected enclosure is needed")


@rules.rule(
    "way-out",
    "B.2.4.2, B.3.11.1.2, B.3.11.2.1",
    "A route from every occupied space to the open deck",
    reads=[*_USE, *CATEGORY_A_DATA],
    part_left="The way across the open deck to the survival craft",
)
def way_out(ship: Ship) -> Iterator[Any]:
    """Follows doors, stairs and ladders, but no lift. A balcony is not the open deck. A machinery space with no
    way out goes to a surveyor, who decides whether it "may normally be occupied"."""

    def judge(space: Part) -> Result:
        reason = "Confirm that nobody normally works there, or give it a door or a ladder"
        return means.to_surveyor(means.to_open_deck(ship, space), reason)

    yield from means.ways_out(ship)
    # Category A spaces fail under engine-room-routes.
    working = [space for space in spaces_used_as(ship, MACHINERY) if not is_category_a(space)]
    yield from for_each([one for one in working if means.is_shut_in(ship, walking_map(ship).floors_of(one))], judge)


@rules.rule(
    "two-means",
    "B.2.4.3, B.3.11.1.1, B.3.11.2.4, B.3.11.2.6, B.3.11.2.9",
    "Two means of escape from each group of spaces",
    reads=[*_SIZE, "space.occasional", "door.closure", "bulkhead.main_zone", "bulkhead.watertight"],
    part_left="Whether the two are widely separated, unless they are under 2 m apart",
)
def two_means(ship: Ship) -> Iterator[Any]:
    """Counts routes to the open deck that share no door, stair or stairway and avoid the engine room. On a smaller
    yacht one will do if it leads straight out. On a large one, ladders count only from below deck."""

    def judge(group: Group) -> Result:
        if is_large_yacht(ship):
            return means.two_means(ship, group, replace(TERMS, ladders=is_below_deck(ship, group.core[0])))
        direct = "it leads straight to the open deck" * leads_straight_out(ship, group.core)
        result = means.two_routes(ship, group, TERMS, one_will_do=direct)
        if result.status == "fail" and result.measured and not group.occupied:
            return means.to_surveyor(result, "It is not accommodation: confirm that a second is not practicable")
        return result

    return judged(ship, means.living_groups(ship), judge)


@rules.rule(
    "watertight-doors",
    "B.2.4.4, B.3.11.2.5",
    "An escape from below deck that needs no watertight door",
    reads=[*_USE, "door.closure"],
)
def watertight_doors(ship: Ship) -> Iterator[Any]:
    """Shuts every watertight door and looks for a route from each group of spaces inside the hull."""
    return judged(ship, means.living_groups(ship), lambda group: means.without_watertight_doors(ship, group, TERMS))


@rules.rule("dead-ends", "B.2.4.3, B.3.11.2.7", "Length of dead-end corridors", reads=_USE)
def dead_ends(ship: Ship) -> Iterator[Any]:
    """Walks from the far end to the last exit, or to the corridor that it branches from."""
    return judged(
        ship, corridors(ship), lambda one: passages.dead_ends(ship, one, TERMS, lambda _: LONGEST_DEAD_END, "the rule")
    )


@rules.rule("corridor-width", "B.3.11.2.8", "Clear width of corridors", applies=large_yachts, reads=_SIZE)
def corridor_width(ship: Ship) -> Iterator[Any]:
    """The narrowest place between its doors, inside walls, handrails and furniture."""
    spaces = passages.corridor_spaces(ship)
    return judged(ship, spaces, lambda space: passages.corridor_width(ship, space, CLEAR_WIDTH_MM, "an escape route"))


@rules.rule("stair-width", "B.3.11.2.8", "Clear width of stairs", each="stair", applies=large_yachts, reads=_SIZE)
def stair_width(ship: Ship, stair: Part) -> Result:
    """Between handrails, walls and the ends of the treads."""
    passages.only_escape_stairs(ship, stair)
    clear = stair_clearance(ship, stair)
    what, fix = f"The clear width of {stair.name}", "Widen it by {gap}"
    return at_least(what, clear.width * 1000, CLEAR_WIDTH_MM, "mm", fix=fix, drawn=True, location=clear.spot)


@rules.rule("handrails", "B.3.11.2.8", "Handrails on stairs and in corridors", applies=large_yachts, reads=_SIZE)
def handrails(ship: Ship) -> Iterator[Any]:
    """A side counts if a `railing` runs at hand height along three quarters of it. From 1800 mm wide, both must."""

    def judge(part: Part) -> Result:
        if part.role == "stair":
            passages.only_escape_stairs(ship, part)
            _ = flight(ship, part).angle
        clear = stair_clearance(ship, part) if part.role == "stair" else passages.tightest(ship, part)[1]
        wide = clear.width * 1000 >= TWO_RAILS_MM - 0.5
        return passages.handrails(ship, part, clear, 1 + wide, "a width of 1800 mm or more" if wide else "the rule")

    yield from judged(ship, passages.corridor_spaces(ship), judge)
    yield from for_each(ship.parts("stair"), judge)


@rules.rule(
    "stair-angle",
    "B.3.11.2.8, B.3.11.3.4",
    "Steepness of stairs",
    each="stair",
    applies=large_yachts,
    reads=[*_SIZE, "space.small_space"],
)
def stair_angle(ship: Ship, stair: Part) -> Result:
    """The pitch of its steepest flight: at most 50°, or 60° in a machinery space or a small space."""
    angle = round(flight(ship, stair).angle, 2)
    limit, why, spaces = STEEPEST, "the rule", passages.spaces_at(ship, stair)
    if angle > STEEPEST and passages.in_machinery(ship, stair):
        limit, why = STEEPEST_EASED, "a machinery space"
    elif any(space.get("small_space") for space in spaces):
        limit, why = STEEPEST_EASED, "a small space"
    eases = ["small_space"] * (angle <= STEEPEST_EASED and any(space.get("small_space") is None for space in spaces))
    fix = "Lengthen its run to make it {gap} less steep"
    return at_most(f"The angle of {stair.name}", angle, limit, "°", why=why, fix=fix, relaxed_by=eases)


@rules.rule(
    "stairway-doors",
    "B.3.11.2.8",
    "Doors to a stairway as wide as its stair",
    each="door",
    applies=large_yachts,
    reads=_SIZE,
)
def stairway_doors(ship: Ship, door: Part) -> Result:
    """Against the clear width of the widest stair that starts or ends on that level of the stairway."""
    link = swing.door_link(ship, door)
    uses = swing.sides_of(link)
    only_if("stairway" in uses and set(uses) <= WAYS, "It does not join a stairway to an escape route")
    landings = [floor for floor in link.floors if floor.use == "stairway"]
    stairs = [part for way, _ in links_from(ship, landings) for part in way.parts if part.role == "stair"]
    only_if(ship.parts("stair") and stairs, "No stair starts or ends beside it")
    stair = max(stairs, key=lambda one: stair_clearance(ship, one).width)
    return at_least(
        f"The clear width of {door.name}",
        doorway(ship, door).width * 1000,
        round(stair_clearance(ship, stair).width * 1000, 1),
        "mm",
        why=stair.name,
        fix="Widen the door by {gap}",
        drawn=True,
        elements=[door, stair],
    )


@rules.rule(
    "stair-material",
    "B.3.11.2.2",
    "Steel frames for stairs indoors",
    basis="declared",
    each="stair",
    applies=large_yachts,
    reads=[*_SIZE, "stair.material"],
)
def stair_material(ship: Ship, stair: Part) -> Result:
    """Aluminium and composite go to a surveyor, who may accept them as equivalent."""
    passages.only_indoor_stairs(ship, stair)
    return means.steel(stair, "a stair in the accommodation", equivalent=True)


@rules.rule(
    "door-swing",
    "B.3.11.2.3",
    "Doors open the way that people escape",
    each="door",
    applies=large_yachts,
    reads=[*_SIZE, "door.opens_into", "door.motion"],
)
def door_swing(ship: Ship, door: Part) -> Result:
    """The direction is that of the shortest route to the open deck. Doors of single rooms and into trunks are free."""
    return swing.opens_with_the_escape(ship, door, Terms(WAYS))


rules.rule(
    "sauna-door",
    "B.3.4.7",
    "A sauna's door opens outwards",
    basis="declared",
    each="door",
    applies=large_yachts,
    reads=[*_SIZE, "door.opens_into", "door.motion"],
)(swing.opens_out_of_the_sauna)


@rules.rule(
    "engine-room-routes",
    "B.2.4.3, B.3.11.3.1, B.3.11.3.2",
    "Two means of escape from category A machinery spaces",
    reads=[*_SIZE, *CATEGORY_A_DATA],
)
def engine_room_routes(ship: Ship) -> Iterator[Any]:
    """Counts independent routes from its lowest floor. Under 1000 GT a single one goes to a surveyor."""

    def judge(room: Group) -> Result:
        result = means.two_routes(ship, room, machinery.TERMS)
        if result.status == "fail" and result.measured:
            if not is_large_yacht(ship):
                return means.to_surveyor(result, "Confirm that a second is not practicable")
            if ship["gross_tonnage"] < FULL_MACHINERY_TONNAGE:
                return means.to_surveyor(result, "Under 1000 GT the class society may dispense with the second")
        return result

    return judged(ship, machinery.of_category_a(ship), judge)


@rules.rule(
    "engine-room-shelter",
    "B.3.11.3.1",
    "An enclosed ladder or a low door in category A machinery spaces",
    applies=_from_1000_gt,
    reads=[*_SIZE, *CATEGORY_A_DATA],
    part_left="That the low door works from both sides",
)
def engine_room_shelter(ship: Ship) -> Iterator[Any]:
    """One of the independent routes must leave the lowest floor by a door, into a trunk or another space."""
    return judged(ship, machinery.of_category_a(ship), lambda room: machinery.sheltered_route(ship, room))


@rules.rule(
    "escape-trunk",
    "B.3.11.3.1",
    "Size and doors of an engine room's escape trunk",
    applies=_from_1000_gt,
    reads=[*_SIZE, *CATEGORY_A_DATA, "door.self_closing"],
    part_left="The trunk's emergency lighting and the insulation of the ladder's fixings",
)
def escape_trunk(ship: Ship) -> Iterator[Any]:
    """Measures the floor of each `escape_trunk` inside its walls. Its fire class is a matter for the divisions."""
    return judged(ship, machinery.of_category_a(ship), lambda room: machinery.trunks(ship, room))


@rules.rule(
    "engine-room-ladders",
    "B.3.11.3.1",
    "Steel ladders and doors on the way out of category A machinery spaces",
    basis="declared",
    applies=large_yachts,
    reads=[*_SIZE, *CATEGORY_A_DATA, "ladder.material", "stair.material", "door.material"],
)
def engine_room_ladders(ship: Ship) -> Iterator[Any]:
    """Takes the ladders and stairs of each route within the space and its trunk, and the doors at floor level."""
    return judged(ship, machinery.of_category_a(ship), lambda room: machinery.steel_ways(ship, room))


@rules.rule(
    "machinery-routes",
    "B.3.11.3.2, B.3.11.3.3",
    "Means of escape from other machinery spaces",
    applies=large_yachts,
    reads=[*_SIZE, *CATEGORY_A_DATA, "space.occasional", "space.emergency_steering"],
)
def machinery_routes(ship: Ship) -> Iterator[Any]:
    """One route will do if the space is seldom entered or no walk to its exit, climb included, is over 5 m. A steering
    gear space with the emergency steering position needs two, unless one leads straight to the open deck."""
    return judged(ship, machinery.of_category_a(ship, False), lambda room: machinery.lesser_space(ship, room))


rules.manual(
    "as-far-as-practicable",
    "B.2.4.1",
    "The escape rules for large yachts, as far as practicable",
    "a surveyor decides how much of B.3.11 (widths, handrails, stair angles, door swing) a smaller yacht can meet",
    applies=_small,
)
