"""rbna E10.300, the table T.E1.701.3 and E14.602: portable extinguishers from 500 GT."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from keelcheck import (
    MissingData,
    Part,
    Result,
    RuleSet,
    Ship,
    amount,
    at_least,
    at_most,
    for_each,
    measurement,
    only_if,
    read_table,
)
from keelcheck.arrangement import Floor, Reach, walking_map
from keelcheck_rules.firefighting.counting import Test, enough_in, qualifying, shares, surely
from keelcheck_rules.firefighting.entrances import at_each_entrance, at_entrance, at_hand, entrances, ways_in
from keelcheck_rules.firefighting.extinguishers import (
    CHARGE_DATA,
    agent_allowed,
    enough_extinguishers,
    fights_fat_fires,
    general_extinguishers,
    is_portable,
    portable_with,
)
from keelcheck_rules.firefighting.spaces import deck_area, fitted_in, in_category_a, is_accommodation, used_as, where
from keelcheck_rules.firefighting.travel import floors_in, ways_between_decks, ways_out, within_walk, zone_doors
from keelcheck_rules.rulebooks import chapter_e, is_passenger_ship
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, CONTROL, PUBLIC, VEHICLE, is_category_a

rules = RuleSet("rbna", "firefighting")

_READS = ("space.use", "extinguisher.agent", *CHARGE_DATA)
_ROWS = {
    **dict.fromkeys((*PUBLIC, "accommodation"), "public space"),
    **dict.fromkeys(CONTROL, "control station"),
    **dict.fromkeys(("store", "refrigerated", "baggage", "workshop"), "store or workshop"),
    **dict.fromkeys(("machinery", "steering_gear", "battery_room"), "machinery space"),
    **{"hospital": "hospital", "galley": "galley", "laundry": "laundry or pantry with cooking"},
}


def of_class(*classes: str) -> Test:
    rows = read_table(__package__, "rbna_fire_classes.csv")
    return portable_with(*(agent for row in rows if row["class"] in classes for agent in row["agents"].split()))


def _row_name(space: Part) -> str | None:
    use = space["use"]
    if use == "wheelhouse":
        return "wheelhouse under 50 m²" if deck_area(space) < 50 else "wheelhouse"
    if use == "pantry":
        return _ROWS["laundry"] if space["cooking"] else None
    locker = use in ("store", "refrigerated") and deck_area(space) < 4
    return None if locker or is_category_a(space) else _ROWS.get(use)


@rules.rule(
    "extinguisher-agent",
    "E10.302 c",
    "Extinguisher agent suits its space",
    each="extinguisher",
    applies=chapter_e,
    reads=["extinguisher.agent", "space.use"],
    part_left="Whether the agent would harm the equipment",
)
def extinguisher_agent(ship: Ship, extinguisher: Part) -> Result:
    """Water, foam and wet chemical conduct, so they must stay out of control stations and battery rooms."""
    electrical = used_as(*CONTROL, "battery_room"), "spaces with vital electrical equipment"
    bans = {"co2": (is_accommodation, "accommodation"), **dict.fromkeys(("water", "foam", "wet_chemical"), electrical)}
    return agent_allowed(ship, extinguisher, bans)


def _from_1000_gt(ship: Ship) -> None:
    only_if(ship["gross_tonnage"] >= 1000, "The ship is under 1000 GT")


@rules.rule(
    "extinguisher-number",
    "E10.302 a",
    "Number of extinguishers",
    applies=_from_1000_gt,
    reads=[*CHARGE_DATA, "space.use"],
)
def extinguisher_number(ship: Ship) -> Result:
    """Counts the portable extinguishers outside machinery and vehicle spaces, which need their own."""
    found = general_extinguishers(ship)
    subject = "The number of portable extinguishers outside machinery and vehicle spaces"
    return at_least(subject, len(found), 5, "", fix="Add {gap} in the accommodation", elements=found)


@rules.rule(
    "space-extinguishers",
    "E10.302 a, E10.302 b, Table T.E1.701.3",
    "Extinguishers for each kind of space",
    each="space",
    applies=chapter_e,
    reads=[*_READS, "space.cooking", *CATEGORY_A_DATA, "door.normally_locked"],
    part_left="Incinerator rooms, cargo pump rooms, and those for dangerous goods and on a tanker's deck",
)
@where(_row_name)
def space_extinguishers(ship: Ship, space: Part) -> Iterator[Result]:
    """The number and class follow from the space's use and area, and one must be within 3 m of an entrance.
    Those just outside count for stores, workshops and laundries, and for a space whose doors are kept locked."""
    rows = read_table(__package__, "rbna_extinguishers_by_space.csv")
    row = next(row for row in rows if row["space"] == _row_name(space))
    needed, why = int(row["number"]), f"a {row['space']}"
    if row["per_m2"]:
        needed *= shares(deck_area(space), float(row["per_m2"]))
        why += f" of {amount(deck_area(space), 'm²')}"
    doors = [part for way in ways_in(ship, space) for part in way.link.parts if part.role == "door"]
    outside = row["outside"] == "yes" or (bool(doors) and all(door.get("normally_locked") for door in doors))
    test, what = of_class(*row["classes"].split()), f"class {' or '.join(row['classes'].split())} extinguishers"
    number = enough_extinguishers(ship, space, test, needed, what, outside=outside, why=why)
    yield number
    if number.status == "pass":
        yield at_entrance(ship, space, entrances(ship, space), "extinguisher", test, what)


@rules.rule(
    "fryer-extinguisher",
    "E10.302 a, Table T.E1.701.3",
    "An extinguisher for burning fat",
    each="space",
    applies=chapter_e,
    reads=["space.use", "space.deep_fat_fryer", "extinguisher.agent", "extinguisher.fat_fires"],
)
@where(lambda space: space["use"] == "galley" and space.get("deep_fat_fryer") is not False)
def fryer_extinguisher(ship: Ship, space: Part) -> Result:
    """It comes on top of the galley's class B extinguisher, so one foam extinguisher cannot be both."""
    inside = fitted_in(ship, space, "extinguisher")
    plain = qualifying(inside, of_class("B"), 0)
    found = qualifying(inside, fights_fat_fires, space.get("deep_fat_fryer", 0))
    found = [] if found == plain and len(found) == 1 else found
    only_if(found or space["deep_fat_fryer"], "It has no deep-fat fryer")
    return enough_in(space, "further extinguishers of class F", found, 1, why="a deep-fat fryer")


@rules.rule(
    "switchboard-extinguishers",
    "E10.302 a, Table T.E1.701.3",
    "Extinguishers at the main switchboard",
    applies=chapter_e,
    reads=[*_READS, "space.main_switchboard"],
    part_left="How near to the switchboard they are",
)
def switchboard_extinguishers(ship: Ship) -> Iterator[object]:
    """Counts those for electrical fires in the space that holds it."""
    spaces = [space for space in ship.parts("space") if space.get("main_switchboard")]
    if not spaces:
        raise MissingData("main_switchboard", "Set main_switchboard = true on the space that holds it.")
    return for_each(spaces, lambda space: enough_extinguishers(ship, space, of_class("C"), 2, "class C extinguishers"))


@measurement
def _on_each_deck(ship: Ship) -> tuple[list[Part], Reach]:
    extinguishers = surely(general_extinguishers(ship), of_class("A"))
    shut = ways_between_decks(ship) | (zone_doors(ship) if is_passenger_ship(ship) else frozenset())
    return extinguishers, walking_map(ship).spread(extinguishers, shut)


@rules.rule(
    "corridor-extinguishers",
    "E10.302 a, Table T.E1.701.3",
    "Walk to an extinguisher from corridors",
    each="space",
    applies=chapter_e,
    reads=[*_READS, "bulkhead.main_zone", "ship.passengers"],
)
@where(used_as("corridor"))
def corridor_extinguishers(ship: Ship, space: Part) -> Result:
    """The walk to one of class A, without changing deck or main vertical zone."""
    return within_walk(ship, space, *_on_each_deck(ship), 25, "class A extinguisher on its deck")


@rules.rule(
    "spare-charges",
    "E10.303",
    "Spare charges for extinguishers",
    basis="declared",
    applies=chapter_e,
    reads=["ship.spare_charges", *CHARGE_DATA],
    part_left="Whether they match the extinguishers in type and size",
)
def spare_charges(ship: Ship) -> Result:
    """One for each of the first ten portable extinguishers and for half of the rest, rounded up, to at most 60."""
    number = len(surely(ship.parts("extinguisher"), is_portable))
    needed = min(60, min(number, 10) + shares(number - 10, 2))
    why = f"a stock of {number} extinguishers"
    return at_least("The number of spare charges", ship["spare_charges"], needed, "", why=why, fix="Carry {gap} more")


@rules.rule(
    "vehicle-extinguishers",
    "E14.602 a, Table T.E1.701.3",
    "Extinguishers in vehicle spaces",
    each="space",
    applies=chapter_e,
    reads=_READS,
)
@where(used_as(*VEHICLE))
def vehicle_extinguishers(ship: Ship, space: Part) -> Iterator[Result]:
    """On each level, both sides need a row of class B extinguishers with no gap over 20 m along the ship, nor
    from the last to the end of the space. No point may be more than a walk of 20 m from one on its own level,
    and each access needs one within 3 m."""
    walk, test = walking_map(ship), of_class("B")
    inside = surely(fitted_in(ship, space, "extinguisher"), test)
    for number, floor in enumerate(sorted(floors_in(ship, space), key=lambda floor: floor.level)):
        here = [one for one in inside if walk.floor_at(one) is floor]
        yield from (_row(space, floor, here, side, number) for side in ("port", "starboard"))
    reach = walk.spread(inside, ways_out(ship, space) | ways_between_decks(ship))
    yield within_walk(ship, space, inside, reach, 20, "extinguisher")
    yield from at_each_entrance(ship, space, test, "class B extinguishers")


def _row(space: Part, floor: Floor, extinguishers: list[Part], side: str, number: int) -> Result:
    aft, starboard, fore, port = floor.area.bounds
    row = [one for one in extinguishers if (one.centre[1] > (starboard + port) / 2) == (side == "port")]
    key = f"{side} {number}"
    if not row:
        return enough_in(space, f"extinguishers on the {side} side", row, 1, key=key)
    stations = sorted([aft, fore, *(float(one.centre[0]) for one in row)])
    start, end = max(pairwise(stations), key=lambda gap: gap[1] - gap[0])
    return at_most(
        f"The longest stretch without an extinguisher on the {side} side of {space.name}",
        end - start,
        20,
        "m",
        drawn=True,
        fix=f"Add one on that side between x = {start:.1f} and {end:.1f} m",
        elements=[space, *row],
        location=((start + end) / 2, port if side == "port" else starboard, floor.level),
        key=key,
    )


@rules.rule(
    "vehicle-applicators",
    "E14.602 b",
    "Fog and foam applicators for vehicle spaces",
    each="space",
    applies=chapter_e,
    reads=["space.use"],
)
@where(used_as(*VEHICLE))
def vehicle_applicators(ship: Ship, space: Part) -> Iterator[object]:
    """They may be in the space or within 3 m of an entrance. The ship needs two foam units for such spaces."""

    def enough(need: tuple[str, int]) -> Result:
        role, number = need
        return enough_in(space, f"{role.replace('_', ' ')}s", at_hand(ship, space, role), number)

    yield from for_each([("fog_applicator", 3), ("foam_applicator", 1)], enough)
    units = qualifying(ship.parts("foam_applicator"), lambda unit: not in_category_a(ship, unit), 2)
    subject = "The number of foam applicators outside the engine rooms"
    yield at_least(subject, len(units), 2, "", fix="Carry {gap} more", elements=[space, *units], key="on board")


rules.manual(
    "extinguisher-stowage",
    "E10.301, E10.302 d",
    "Approval and stowage of extinguishers",
    "their type approval, and whether each is visible and sheltered, are seen on board",
    applies=chapter_e,
)
