"""gl-yacht C.2.3 and C.2.4: portable and mobile extinguishers."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, for_each, only_if
from keelcheck.arrangement import Level, Zone, level_of, space_of, walking_map
from keelcheck_rules.firefighting.counting import shares, surely
from keelcheck_rules.firefighting.entrances import at_each_entrance
from keelcheck_rules.firefighting.extinguishers import (
    AGENTS,
    CHARGE_DATA,
    LIQUIDS,
    agent_allowed,
    charge,
    enough_extinguishers,
    general_extinguishers,
    holding,
    is_portable,
    portable_with,
    within_reach,
)
from keelcheck_rules.firefighting.spaces import (
    ACCOMMODATION,
    deck_of,
    fitted_in,
    has_engines,
    has_flammable_liquids,
    is_accommodation,
    is_machinery,
    main_zones,
    room_of,
    used_as,
    where,
    zone_name,
)
from keelcheck_rules.firefighting.travel import spaced, ways_between_decks, within_walk
from keelcheck_rules.rulebooks import is_small_yacht, over_48_m
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, VEHICLE, is_category_a
from keelcheck_rules.verdicts import separately

rules = RuleSet("gl-yacht", "firefighting")


@rules.rule(
    "extinguisher-agent",
    "C.2.3.1.1",
    "Extinguisher agent suits its space",
    each="extinguisher",
    reads=["extinguisher.agent", "space.use"],
)
def extinguisher_agent(ship: Ship, extinguisher: Part) -> Result:
    """Finds the space that holds each extinguisher from the geometry. Corridors and stairways count as
    accommodation."""
    bans = {"co2": (is_accommodation, "accommodation"), "water": (is_machinery, "machinery spaces")}
    return agent_allowed(ship, extinguisher, bans)


@rules.rule(
    "extinguisher-charge",
    "C.2.3.1.2, C.2.3.4",
    "Charge of extinguishers",
    basis="declared",
    each="extinguisher",
    reads=["extinguisher.agent", *CHARGE_DATA],
)
def extinguisher_charge(ship: Ship, extinguisher: Part) -> Result:
    """A liquid charge given only as a mass counts as a litre for each kg."""
    agent, held = extinguisher["agent"], charge(extinguisher)
    least, unit = (9, "l") if agent in LIQUIDS else (5, "kg")
    why, relaxed_by = f"a {AGENTS[agent]} extinguisher", []
    if agent == "powder" and extinguisher.get("in_lifeboat"):
        least, why = 2, "a lifeboat's extinguisher"
    elif (
        agent == "powder" and held >= 2 and extinguisher.get("in_lifeboat") is None and not space_of(ship, extinguisher)
    ):
        relaxed_by = ["in_lifeboat"]
    fix = f"Replace it with one of {least} {unit} or more"
    return at_least("Charge", held, least, unit, why=why, fix=fix, relaxed_by=relaxed_by)


@rules.rule("extinguisher-number", "C.2.1, C.2.3.2", "Number of extinguishers", reads=[*CHARGE_DATA, "space.use"])
def extinguisher_number(ship: Ship) -> Result:
    """Counts the portable extinguishers outside machinery spaces and garages, which need their own."""
    found = general_extinguishers(ship)
    least, why = (3, "a yacht up to 48 m") if is_small_yacht(ship) else (5, "a yacht over 48 m")
    subject = "The number of portable extinguishers outside machinery spaces"
    return at_least(subject, len(found), least, "", why=why, fix="Add {gap} in the accommodation", elements=found)


def _accommodation_decks(ship: Ship) -> dict[Level, list[Part]]:
    decks: dict[Level, list[Part]] = {}
    for space in surely(ship.parts("space"), used_as(*ACCOMMODATION, "galley", "wheelhouse")):
        decks.setdefault(level_of(ship, space), []).append(space)
    return decks


@rules.rule(
    "extinguisher-each-deck",
    "C.2.3.2",
    "An extinguisher on each deck and in each zone",
    reads=["space.use", "bulkhead.main_zone", *CHARGE_DATA],
)
def extinguisher_each_deck(ship: Ship) -> Iterator[object]:
    """A deck is a level with accommodation, a galley or the wheelhouse on it."""
    extinguishers = general_extinguishers(ship)
    for spaces in _accommodation_decks(ship).values():
        level = level_of(ship, spaces[0])
        found = [one for one in extinguishers if deck_of(ship, one) is level]
        subject, key = f"The number of extinguishers on {level.name}", min(space.identity for space in spaces)
        yield at_least(subject, len(found), 1, "", fix="Add one on that deck", elements=found or spaces, key=key)

    def in_zone(zone: Zone) -> Result:
        spaces = set(zone.spaces)
        found = [one for one in extinguishers if room_of(ship, one) in spaces]
        subject = f"The number of extinguishers in {zone_name(zone)}"
        return at_least(subject, len(found), 1, "", fix="Add one in that zone", elements=found or zone.spaces[:1])

    if len(main_zones(ship)) > 1:
        yield from for_each(main_zones(ship), in_zone)


@rules.rule(
    "extinguisher-spacing",
    "C.2.3.2",
    "Spacing of extinguishers in the accommodation",
    reads=["space.use", *CHARGE_DATA],
)
def extinguisher_spacing(ship: Ship) -> Iterator[object]:
    """On each deck, one must be able to walk from each extinguisher to the next in 20 m. No point of the
    accommodation may be more than that from one either, or a single extinguisher would do for any deck."""
    extinguishers, decks = general_extinguishers(ship), _accommodation_decks(ship)
    for level, spaces in decks.items():
        here = [one for one in extinguishers if deck_of(ship, one) is level]
        yield from spaced(ship, here, 20, ways_between_decks(ship), min(space.identity for space in spaces))
    reach = walking_map(ship).spread(extinguishers)
    rooms = [space for spaces in decks.values() for space in spaces if space["use"] not in ("lift", "escape_trunk")]
    yield from for_each(rooms, lambda space: within_walk(ship, space, extinguishers, reach, 20, "extinguisher"))


def up_to_48_m(ship: Ship) -> None:
    only_if(is_small_yacht(ship), "The yacht is longer than 48 m")


def _is_engine_space(space: Part) -> bool:
    return is_category_a(space) or has_engines(space)


@rules.rule(
    "engine-room-powder",
    "C.2.3.3.1",
    "Dry powder for the engine power",
    each="space",
    applies=up_to_48_m,
    reads=["space.use", *CATEGORY_A_DATA, "extinguisher.agent", *CHARGE_DATA],
)
@where(_is_engine_space)
def engine_room_powder(ship: Ship, space: Part) -> Result:
    """Adds up the portable powder extinguishers that stand in each space with combustion engines."""
    found = surely(fitted_in(ship, space, "extinguisher"), portable_with("powder"))
    total, least, why = sum(map(charge, found)), 6, "any engine space"
    if total >= least or space.get("power_kw") is not None:
        least, why = 6 + 2 * shares(space["power_kw"] - 100, 100), f"a power of {amount(space['power_kw'], 'kW')}"
    subject, fix = f"The dry powder in {space.name}", "Add {gap} in portable powder extinguishers"
    return at_least(subject, total, least, "kg", why=why, fix=fix, elements=[space, *found])


@rules.rule(
    "engine-room-extinguishers",
    "C.2.3.3.2",
    "Extinguishers in machinery spaces",
    each="space",
    applies=over_48_m,
    reads=["space.use", *CATEGORY_A_DATA, "extinguisher.agent", *CHARGE_DATA],
    part_left="Whether the mobile extinguishers can be brought to every fire hazard",
)
@where(lambda space: is_machinery(space) and space["use"] != "shaft_tunnel")
def engine_room_extinguishers(ship: Ship, space: Part) -> Iterator[object]:
    """Every machinery space needs powder within a walk of 10 m. Only those of category A have the oil systems
    that call for a mobile extinguisher."""
    yield from separately(walk=lambda: within_reach(ship, space, portable_with("powder"), 10, "powder extinguisher"))
    if is_category_a(space):
        what = "mobile extinguishers with 50 kg of powder or 45 l of foam"
        yield enough_extinguishers(ship, space, holding(powder=50, foam=45), 1, what)


@rules.rule(
    "room-extinguisher",
    "C.2.3.4",
    "An extinguisher for galleys, radio rooms and paint lockers",
    each="space",
    reads=["space.use", "space.flammable_liquids", *CHARGE_DATA],
    part_left="Extinguishers in motor lifeboats",
)
@where(lambda space: space["use"] in ("galley", "radio_room") or has_flammable_liquids(space))
def room_extinguisher(ship: Ship, space: Part) -> Result:
    """That of a locker for paint or flammable liquids may hang just outside its door."""
    return enough_extinguishers(ship, space, is_portable, 1, outside=has_flammable_liquids(space))


@rules.rule(
    "garage-extinguishers",
    "C.2.4",
    "Extinguishers in garages",
    each="space",
    reads=["space.use", "extinguisher.agent", *CHARGE_DATA],
)
@where(used_as(*VEHICLE))
def garage_extinguishers(ship: Ship, space: Part) -> Iterator[Result]:
    """Those within 3 m of an entrance count on either side of it."""
    test, what = holding(powder=6), "powder extinguishers of 6 kg"
    yield enough_extinguishers(ship, space, test, 2, what, outside=True)
    yield from at_each_entrance(ship, space, test, what)
