"""rbna D5.200, F4 and F5: ships under 500 GT."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import (
    MissingData,
    Part,
    Result,
    RuleSet,
    Ship,
    amount,
    at_most,
    for_each,
    manual,
    measurement,
    only_if,
    read_table,
    verdict,
)
from keelcheck.arrangement import Reach, walking_map
from keelcheck_rules.firefighting.counting import Test, enough_carried, enough_in, shares, surely
from keelcheck_rules.firefighting.entrances import at_entrance, entrances
from keelcheck_rules.firefighting.extinguishers import (
    AGENTS,
    CHARGE_DATA,
    enough_extinguishers,
    general_extinguishers,
    holding,
    is_portable,
    within_reach,
)
from keelcheck_rules.firefighting.rbna_machinery import TOTAL_FLOODING
from keelcheck_rules.firefighting.spaces import (
    ACCOMMODATION,
    burns_oil,
    deck_area,
    fitted_in,
    has_boiler,
    has_engines,
    stands_in,
    used_as,
    where,
)
from keelcheck_rules.firefighting.systems import fixed_system
from keelcheck_rules.firefighting.travel import spaced, ways_between_decks, ways_out, within_walk
from keelcheck_rules.rulebooks import chapter_f
from keelcheck_rules.space_kinds import CATEGORY_A_DATA, is_category_a

rules = RuleSet("rbna", "firefighting")

_READS = ("space.use", "extinguisher.agent", *CHARGE_DATA)


def _rated(*ratings: str) -> Test:
    """At least one of these ratings, such as B-2."""
    rows = [row for row in read_table(__package__, "rbna_extinguisher_ratings.csv") if row["rating"] in ratings]
    sizes = {agent: [float(row[agent]) for row in rows if row.get(agent)] for agent in AGENTS}
    return holding(**{agent: min(charges) for agent, charges in sizes.items() if charges})


def _enough(
    ship: Ship, space: Part, needed: int, *ratings: str, outside: bool = False, why: str = "the rule"
) -> Result:
    what = f"extinguishers rated {' or '.join(ratings)}"
    return enough_extinguishers(ship, space, _rated(*ratings), needed, what, outside=outside, why=why)


def _at_the_exit(ship: Ship, space: Part, *ratings: str) -> Result:
    what = f"extinguishers rated {' or '.join(ratings)}"
    return at_entrance(ship, space, entrances(ship, space), "extinguisher", _rated(*ratings), what)


@rules.rule(
    "small-ship-mounting",
    "D5.205 b",
    "Height and place of extinguishers",
    each="extinguisher",
    applies=chapter_f,
    reads=["space.use"],
)
def mounting(ship: Ship, extinguisher: Part) -> Iterator[Result]:
    """Its top is measured above the floor under it. Any extinguisher in a stairway is taken to be on its wall."""
    floor = walking_map(ship).floor_at(extinguisher)
    if floor is None:
        raise MissingData("a floor under it", "Model the space or the deck that it serves.", [extinguisher])
    height = 1000 * float(extinguisher.bounds[1, 2] - floor.heights(extinguisher.centre)[0])
    yield at_most("The height of its top", height, 1700, "mm", drawn=True, fix="Lower it by {gap}", key="height")
    if stands_in(ship, extinguisher, "stairway"):
        message, fix = f"It hangs in {floor.name}, a stairway", "Move it out to the corridor"
        yield verdict(False, message, fix=fix, measured="stairway", required="not a stairway", key="place")


@measurement
def _on_each_deck(ship: Ship) -> tuple[list[Part], Reach]:
    extinguishers = surely(general_extinguishers(ship), _rated("A-2", "B-2"))
    return extinguishers, walking_map(ship).spread(extinguishers, ways_between_decks(ship))


@rules.rule(
    "small-ship-accommodation",
    "D5.210 a, Table T.D5.214.1",
    "Walk to an extinguisher from the accommodation",
    each="space",
    applies=chapter_f,
    reads=_READS,
)
@where(lambda space: space["use"] in ACCOMMODATION and space["use"] not in ("stairway", "escape_trunk", "lift"))
def accommodation(ship: Ship, space: Part) -> Result:
    """The longest walk from any point of the space to one rated A-2 or B-2, without changing deck."""
    return within_walk(ship, space, *_on_each_deck(ship), 20, "extinguisher rated A-2 or B-2 on its deck")


@rules.rule(
    "small-ship-rooms",
    "D5.210 b, D5.211, Table T.D5.214.1",
    "Extinguishers for the bridge, radio room, galley and stores",
    each="space",
    applies=chapter_f,
    reads=_READS,
    part_left="Two C-1 in place of a radio room's C-2 in home trade; cargo pump rooms; other spaces with fuel oil",
)
@where(used_as("wheelhouse", "radio_room", "emergency_generator", "galley", "store", "paint_store"))
def rooms(ship: Ship, space: Part) -> Iterator[Result]:
    """Those within 3 m outside the entrance count for galleys and stores."""
    use = space["use"]
    why, needed = f"an area of {amount(deck_area(space), 'm²')}", shares(deck_area(space), 200)
    if use == "wheelhouse":
        yield _enough(ship, space, 1, "C-2")
    elif use in ("radio_room", "emergency_generator"):
        yield _at_the_exit(ship, space, "C-2")
    elif use == "galley":
        yield (number := _enough(ship, space, needed, "B-2", "C-2", outside=True, why=why))
        if number.status == "pass":
            yield _at_the_exit(ship, space, "B-2", "C-2")
    else:
        yield _enough(ship, space, needed, "A-2", "B-2", outside=True, why=why)


def _has_engines(space: Part) -> bool:
    return has_engines(space) and space["use"] != "emergency_generator"


@rules.rule(
    "small-ship-engine-room",
    "D5.208, D5.212, Table T.D5.214.1",
    "Extinguishers for combustion engines",
    each="space",
    applies=chapter_f,
    reads=[*_READS, "space.power_kw", "ship.gross_tonnage"],
    part_left="An extinguisher beside each switchboard, and what the society may relax for small spaces",
)
@where(_has_engines)
def engine_room(ship: Ship, space: Part) -> Iterator[Result]:
    """An engine room is taken to hold the propulsion engines, and any other space auxiliary ones. Where the
    clauses and the table differ, the stricter is applied."""
    yield _enough(ship, space, 1, "B-4")
    portable = surely(fitted_in(ship, space, "extinguisher"), is_portable)
    yield from spaced(ship, portable, 10, ways_out(ship, space), "spacing")
    if space["use"] != "engine_room":
        yield _enough(ship, space, 2, "B-2")
        if ship["gross_tonnage"] >= 300:
            yield _at_the_exit(ship, space, "B-2")
        return
    yield within_reach(ship, space, _rated("C-2"), 15, "extinguisher rated C-2")
    power = space["power_kw"]
    needed = 2 if power < 1000 else 2 + shares(power, 1000)
    # The B-4 comes on top of these, and would pass for a B-2 itself.
    found = surely(fitted_in(ship, space, "extinguisher"), _rated("B-2"))
    large = surely(found, _rated("B-4"))[:1]
    found = [one for one in found if one not in large]
    why = f"a power of {amount(power, 'kW')}"
    yield enough_in(space, "further extinguishers rated B-2", found, needed, why=why, key="number")


@rules.rule(
    "small-ship-boiler-room",
    "D5.209, Table T.D5.214.1",
    "Extinguishers for oil-fired boilers",
    each="space",
    applies=chapter_f,
    reads=[*_READS, *CATEGORY_A_DATA],
    part_left="The sand box",
)
@where(burns_oil)
def boiler_room(ship: Ship, space: Part) -> Iterator[Result]:
    """One rated B-2 for a boiler or an oil fuel unit, and a foam applicator for a boiler."""
    yield _enough(ship, space, 1, "B-2")
    if has_boiler(space):
        yield enough_in(space, "foam applicators", fitted_in(ship, space, "foam_applicator"), 1, key="applicator")


def _from_150_gt(ship: Ship) -> None:
    chapter_f(ship)
    only_if(ship["gross_tonnage"] >= 150, "The ship is under 150 GT")
    only_if(ship.get("service") not in ("protected", "shallow"), "The ship keeps to protected waters")


@rules.rule(
    "small-ship-fixed-system",
    "F4.201, F4.202",
    "Recommended fixed system in machinery spaces of category A",
    basis="declared",
    each="space",
    applies=_from_150_gt,
    reads=["space.use", *CATEGORY_A_DATA, "space.fixed_system", "ship.service"],
)
@where(is_category_a)
def recommended_system(ship: Ship, space: Part) -> Result:
    """The clause only recommends it, so a space without one is left to the surveyor."""
    if space["fixed_system"] in TOTAL_FLOODING:
        return fixed_system(space, TOTAL_FLOODING)
    return manual(
        f"{space.name} lacks the recommended fixed system", "Fit one, or agree with the society to go without."
    )


@rules.rule(
    "small-ship-gear",
    "F5.201, F5.301",
    "Fire blanket and fire axe",
    basis="declared",
    applies=chapter_f,
    reads=["ship.fire_blankets", "ship.fire_axes"],
)
def gear(ship: Ship) -> Iterator[object]:
    """The axe is needed where the hull is over 20 m long."""
    items = [("fire_blanket", "fire blankets"), ("fire_axe", "fire axes")]
    long = round(float(ship.hull.size[0]), 3) > 20
    return for_each(items if long else items[:1], lambda item: enough_carried(ship, *item, 1))


rules.manual(
    "small-ship-surveys",
    "D5.201, D5.204 to D5.207, D5.213, F2, F4.300, F5.400",
    "National rules, fire main, labels and plans",
    "the flag's own rules and the fire main's are in other texts; labels, upkeep and plans are seen on board",
    applies=chapter_f,
)
