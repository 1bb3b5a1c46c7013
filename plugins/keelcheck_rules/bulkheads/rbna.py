"""rbna E12.800: doors in watertight bulkheads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, for_each, manual, only_if, read_table
from keelcheck.arrangement import doorway
from keelcheck_rules.bulkheads import structure
from keelcheck_rules.bulkheads.closures import all_closures, has_bulkhead_doors
from keelcheck_rules.bulkheads.doors import (
    BOTH_SIDES,
    KEPT_SHUT,
    SLIDING,
    YES,
    Needs,
    alarm_lead,
    between_cargo_spaces,
    bulkhead_deck_over,
    equipped,
    meets,
    opens_into,
    proved,
    sill_level,
    tested_head,
)
from keelcheck_rules.bulkheads.families import family
from keelcheck_rules.rulebooks import is_passenger_ship

rules = RuleSet("rbna", "bulkheads")

Row = Mapping[str, str]

_MOTIONS = {"S": (*SLIDING, "rolling"), "H": ("hinged",)}
_SMALL_SHIP: Needs = {"quick_acting": YES, "closing_notice": YES}


def _conventional(ship: Ship) -> None:
    only_if(not ship.get("high_speed_craft"), "It leaves out high-speed craft")


def _is_exempt(ship: Ship) -> bool:
    return ship.get("damage_stability") is False and not is_passenger_ship(ship)


def _full_scheme(ship: Ship) -> None:
    _conventional(ship)
    only_if(not _is_exempt(ship), "The ship comes under no statutory damage stability rules")


def _doors(ship: Ship) -> list[Part]:
    """Those in watertight bulkheads below the bulkhead deck, and the watertight ones in such bulkheads above it."""
    doors = [door for door in ship.parts("door") if door in all_closures(ship)]
    return [door for door in doors if all_closures(ship)[door].below_deck or door.get("closure") == "watertight"]


def _may_relax(ship: Ship) -> tuple[str, ...]:
    return ("damage_stability",) if ship.get("damage_stability") is None and not is_passenger_ship(ship) else ()


def _is_immersed(ship: Ship, door: Part) -> bool:
    """Whether its sill lies at or below the worst waterplane of flooding."""
    sill = sill_level(ship, door)
    return bool(sill <= ship.draught or sill <= ship["damage_waterline_m"])


_SCOPE = ("bulkhead.watertight", "ship.passengers", "ship.type", "ship.damage_stability", "ship.high_speed_craft")
door_rule = family(rules, _SCOPE, basis="declared", each=_doors, applies=_full_scheme)

structure.add_tightness_rules(rules, "E12.802 a", "E12.802 a")


def _row(ship: Ship, door: Part, place: str) -> Row:
    """A use that has no row of its own takes the row for a normally closed door."""
    kind = "passenger" if is_passenger_ship(ship) else "cargo"
    table = [row for row in read_table(__package__, "rbna_doors.csv") if row["ship"] == kind]
    use = door["use_at_sea"] if door["use_at_sea"] in KEPT_SHUT else "open"
    for row in table:
        cargo_only = row["cargo_spaces_only"] == "yes"
        if row["use"] == use and (
            proved(partial(between_cargo_spaces, ship, door))[0] if cargo_only else row["place"] == place
        ):
            return row
    return next(row for row in table if (row["place"], row["use"]) == (place, "normally_closed"))


def _needs(door: Part, row: Row) -> Needs:
    types = row["types"].split()
    needs: dict[str, tuple[object, ...]] = {"motion": tuple(motion for each in types for motion in _MOTIONS[each[-1]])}
    demands = {
        "powered": types[0].startswith("PO"),
        "remote_closing": row["remote"] == "yes",
        "closing_alarm": row["alarm"] == "yes" or door.get("remote_closing"),
        "closing_notice": row["notice"] == "yes"
        and (row["use"] == "permanently_closed" or not door.get("remote_closing")),
        "quick_acting": row["quick_if_hinged"] == "yes" and door.get("motion") == "hinged",
    }
    needs |= {name: YES for name, demanded in demands.items() if demanded}
    return needs | ({"indicator": ("bridge_and_local",)} if row["indicator"] == "yes" else {})


def _by_table(ship: Ship, door: Part, place: str, relaxed_by: tuple[str, ...] = ()) -> Result:
    row = _row(ship, door, place)
    where = "at or below" if place == "below" else "above"
    why = f"a {door['use_at_sea'].replace('_', ' ')} door {where} the damage waterline of a {row['ship']} ship"
    return equipped(door, _needs(door, row), why, "Fit what it lacks", (*relaxed_by, *_may_relax(ship)))


@door_rule(
    "door-table",
    "E12.804 a, E12.804 f.1, E12.804 g.1, T.E12.804.1",
    "Type, remote control, indicator, alarm and notice of watertight doors",
    basis="geometry",
    reads=[
        *("door.use_at_sea", "door.motion", "door.powered", "door.remote_closing", "door.indicator"),
        *("door.closing_alarm", "door.closing_notice", "door.quick_acting", "space.use"),
        *("ship.passengers", "ship.draught", "ship.damage_waterline_m"),
    ],
    part_left="Doors in the outer boundary, and the sliding doors that note 3 asks for under other conventions",
)
def door_table(ship: Ship, door: Part) -> Result:
    """The row follows from the kind of ship, the door's use, and its sill against the worst waterplane of flooding.

    Where that waterplane is not given, a sill above the load waterline is taken as under it.
    """
    dry, unknown = proved(lambda: not _is_immersed(ship, door))
    result = _by_table(ship, door, "above" if dry else "below")
    if unknown and result.status == "fail" and meets(door, _needs(door, _row(ship, door, "above"))):
        return _by_table(ship, door, "below", unknown)
    if result.status == "pass" and not dry and is_passenger_ship(ship) and door["use_at_sea"] not in KEPT_SHUT:
        return manual(f"{door.name} is equipped as the table asks, but is left open at sea", "Obtain leave for that")
    return result


def _small_cargo_ship(ship: Ship) -> None:
    _conventional(ship)
    only_if(_is_exempt(ship), "It concerns cargo ships that come under no statutory damage stability rules")


@door_rule(
    "small-ship-door",
    "E12.801 a",
    "Hinged doors of small cargo ships are quick-acting and carry a notice",
    applies=_small_cargo_ship,
    reads=["ship.damage_stability", "door.motion", "door.quick_acting", "door.closing_notice"],
    part_left="That the door opens out of the larger space that it protects",
)
def small_ship_door(ship: Ship, door: Part) -> Result:
    """Takes the place of the table where `damage_stability` is false."""
    only_if(door["motion"] == "hinged", "It is not hinged")
    return equipped(door, _SMALL_SHIP, "a hinged door", "Fit what it lacks")


@door_rule(
    "door-by-hand",
    "E12.804 e.1",
    "Doors work by hand from both sides against a list",
    reads=["door.use_at_sea", "door.hand_gear", "door.closing_list_deg", "ship.passengers"],
    part_left="The 20° for a passenger ship that may heel so far while it floods",
)
def door_by_hand(ship: Ship, door: Part) -> Iterator[object]:
    """Doors that stay shut for the whole voyage are exempt."""
    only_if(door.get("use_at_sea") != "permanently_closed", "It stays shut for the whole voyage")
    relaxed_by = (*(() if door.get("use_at_sea") else ("use_at_sea",)), *_may_relax(ship))
    least, why = (15, "a passenger ship") if is_passenger_ship(ship) else (30, "a cargo ship")
    checks = {
        "gear": lambda: equipped(door, {"hand_gear": BOTH_SIDES}, "a door in use", "Fit hand gear on both sides"),
        "list": lambda: at_least(
            f"The list against which {door.name} closes",
            door["closing_list_deg"],
            least,
            "°",
            why=why,
            fix="Strengthen its gear for {gap} more",
        ),
    }
    yield from for_each(checks, lambda name: replace(checks[name](), relaxed_by=relaxed_by))


@door_rule(
    "door-alarm-lead",
    "E12.804 f.1",
    "Warning before a door of a passenger ship moves",
    reads=["door.remote_closing", "door.alarm_lead_s", "ship.passengers"],
)
def door_alarm_lead(ship: Ship, door: Part) -> Result:
    """Concerns doors that power closes from the bridge."""
    only_if(is_passenger_ship(ship), "It concerns passenger ships")
    only_if(door["remote_closing"], "It is not closed remotely")
    return alarm_lead(ship, door)


def _only_pressure_tested(ship: Ship, door: Part) -> list[str]:
    """Returns the absent data that could show that it needs no test."""
    dry, unknown = proved(lambda: not _is_immersed(ship, door))
    only_if(not dry, "It stays above the damage waterline")
    return [*unknown, *_may_relax(ship)]


@door_rule(
    "door-test-head",
    "E12.806 a, E12.806 d.1",
    "Head of water in the test of doors that flooding immerses",
    basis="geometry",
    reads=["door.test_head_m", "ship.damage_waterline_m", "ship.draught"],
    part_left="A structural analysis in place of the test, for large doors of cargo spaces",
)
def door_test_head(ship: Ship, door: Part) -> Result:
    """From the sill to the hull's top straight above, or to the damage waterline if that is declared and higher."""
    relaxed_by = _only_pressure_tested(ship, door)
    deck, water = bulkhead_deck_over(ship, door), ship.get("damage_waterline_m", 0.0)
    up_to = "the bulkhead deck" if deck >= water else "the damage waterline"
    return replace(tested_head(ship, door, max(deck, water), up_to), relaxed_by=relaxed_by)


@door_rule(
    "door-leakage",
    "E12.806 d.2 to E12.806 d.4, T.E12.806.1",
    "Leakage in the pressure test",
    reads=[
        "door.leakage_l_min",
        "door.seal",
        "door.test_head_m",
        "space.use",
        "ship.damage_waterline_m",
        "ship.draught",
    ],
)
def door_leakage(ship: Ship, door: Part) -> Result:
    """None past a gasket, and 1 l/min past metal. A gasketed door of a cargo space has the limit for large doors."""
    relaxed_by = _only_pressure_tested(ship, door)
    leakage, metal = door["leakage_l_min"], door.get("seal") == "metal"
    judge = partial(
        at_most, f"The leakage of {door.name}", leakage, unit="l/min", fix="Mend its seal and test it again"
    )
    if metal or not leakage or not proved(lambda: opens_into(ship, door, "cargo", "vehicle"))[0]:
        relaxed_by += ["seal"] if door.get("seal") is None and leakage <= 1 else []
        return judge(1.0 if metal else 0.0, why="a metal seal" if metal else "a gasket", relaxed_by=relaxed_by)
    opening, head = doorway(ship, door), door["test_head_m"]
    perimeter = 2 * (opening.width + opening.height)
    most = max((perimeter + 4.572) * head**3 / 6568, 0.375 if head <= 6.10 else 0.0)
    working = [f"P = {perimeter:.2f} m, h = {head:g} m", "(P + 4.572) h³ / 6568, at least 0.375 up to h = 6.10 m"]
    result = judge(most, why="a large cargo door", working=working)
    if result.status == "pass":
        return manual(result.message, "Have the society accept it as a large door", working=working)
    return result


def _has_doors(ship: Ship) -> None:
    _conventional(ship)
    has_bulkhead_doors(ship)


rules.manual(
    "door-approval",
    "E12.803, E12.804 b, E12.804 e.2, E12.804 e.3, E12.804 f.2, E12.805, E12.806 b, E12.806 c, E12.806 e, E12.806 f",
    "Strength, control details and trials of watertight doors",
    "they rest on approved drawings, on other titles of the rules and on witnessed hose and closing tests",
    applies=_has_doors,
)
