"""rbna D6: hull openings, and the heights of the load line convention that D6.701 calls up."""

from __future__ import annotations

import datetime
from collections.abc import Iterator
from dataclasses import replace

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, only_if, verdict
from keelcheck.arrangement import footing, load_line_position
from keelcheck_rules.openings.accesses import cover_of, is_scuttle, manholes_of, plate_thickness, spread_over
from keelcheck_rules.openings.holes import closed_all_round
from keelcheck_rules.openings.judging import at_least_as_tight, high_enough, sill_above_line, tight_enough
from keelcheck_rules.openings.leaves import deck_door, hull_leaf, outer_leaf, room_behind, sill_of
from keelcheck_rules.openings.load_line import convention_height
from keelcheck_rules.openings.measure import (
    MACHINERY_USES,
    Stand,
    on_freeboard_deck,
    only_if_exposed,
    stand_of,
    standard_height,
)
from keelcheck_rules.verdicts import left_to_surveyor, undeclared

rules = RuleSet("rbna", "openings")

FLAG_DATA = ["ship.gross_tonnage", "ship.brazilian_flag", "ship.national_load_line"]


def is_small_brazilian(ship: Ship) -> bool:
    return bool(ship["gross_tonnage"] < 500 and ship["brazilian_flag"])


def under_convention(ship: Ship) -> None:
    only_if(not is_small_brazilian(ship), "Under 500 GT and the Brazilian flag, NORMAM 01 applies instead")
    national = ship["gross_tonnage"] < 500 and ship.get("national_load_line")
    only_if(not national, "Under 500 GT, the flag state's own rules apply instead")


def _position(ship: Ship, stand: Stand) -> int:
    if on_freeboard_deck(ship, stand.foot):
        return 1
    return load_line_position(ship, stand.foot, stand.foremost, standard_height(ship))


def _by_convention(what: str, stand: Stand, item: str, position: int, why: str = "") -> Result:
    required, source = convention_height(item, position)
    return replace(high_enough(what, stand, required, why or f"position {position}"), working=[source])


@rules.rule(
    "hatch-coaming",
    "D6.701, H1.202",
    "Height of hatch coamings",
    each="hatch",
    applies=under_convention,
    reads=FLAG_DATA,
    part_left="Lower coamings that the flag state allows under gasketed steel covers: enter those as waivers",
)
def hatch_coaming(ship: Ship, hatch: Part) -> Result:
    """Takes the least height of the rim above the deck. Position 2 needs one standard superstructure height above
    the freeboard deck, or two in the forward quarter of the length."""
    stand = stand_of(ship, hatch)
    return _by_convention("Coaming height", stand, "hatch", _position(ship, stand))


@rules.rule(
    "ventilator-coaming",
    "D6.701, H1.202",
    "Height of ventilator coamings",
    each="ventilator",
    applies=under_convention,
    reads=[*FLAG_DATA, "ventilator.closure"],
    part_left="Stays for coamings over 900 mm, and ventilators that must stay open for machinery to run",
)
def ventilator_coaming(ship: Ship, ventilator: Part) -> Result:
    """One with no weathertight closure must exceed the much greater height at which it needs none."""
    stand = stand_of(ship, ventilator)
    position = _position(ship, stand)
    result = _by_convention("Coaming height", stand, "ventilator", position)
    closure = ventilator.get("closure")
    if at_least_as_tight(closure, "weathertight") or (closure is None and result.status == "fail"):
        return result
    required, source = convention_height("ventilator without a closure", position)
    return at_least(
        "Coaming height",
        stand.height,
        required,
        "mm",
        why=f"position {position} with no weathertight closure",
        fix="Fit a weathertight closure, or raise it by more than {gap}",
        drawn=True,
        strict=True,
        location=stand.spot,
        working=[source],
        relaxed_by=undeclared(ventilator, "closure"),
    )


@rules.rule(
    "air-pipe-height", "D6.701", "Height of air pipes", each="air_pipe", applies=under_convention, reads=FLAG_DATA
)
def air_pipe_height(ship: Ship, pipe: Part) -> Result:
    """From the deck to where water can enter: the top, the underside of a head, or the inside of a bend."""
    stand = stand_of(ship, pipe)
    low = on_freeboard_deck(ship, stand.foot)
    why = "the freeboard deck" if low else "a superstructure deck"
    return _by_convention("Air pipe height", stand, "air pipe", 1 if low else 2, why)


@rules.rule(
    "door-sill",
    "D6.701, H1.202",
    "Height of the sills of outside doors",
    each="door",
    applies=under_convention,
    reads=[*FLAG_DATA, "door.access_from_above", "door.leads_below", "space.use"],
    part_left="The double doors of an unprotected casing on a ship with a reduced freeboard",
)
def door_sill(ship: Ship, door: Part) -> Result:
    """Takes the least height above the deck outside. A deckhouse's door is taken to protect a way below unless
    `leads_below` is false; a door straight into a machinery space always does."""
    leaf, stand = deck_door(ship, door), sill_of(ship, door)
    position = _position(ship, stand)
    strictest = _by_convention("Sill height", stand, "machinery casing door", position)
    if strictest.status == "pass":
        return strictest
    if leaf.shelter.role == "superstructure":
        item, why = "superstructure door", "a superstructure"
    elif door.get("access_from_above"):
        item, why = "deckhouse door with access from above", "a deckhouse that is also entered from above"
    else:
        item, why = "deckhouse door", f"a deckhouse in position {position}"
    result = _by_convention("Sill height", stand, item, position, why)
    exempt = leaf.shelter.role != "superstructure" and door.get("leads_below") is False
    if (exempt or result.status == "pass") and room_behind(ship, leaf)["use"] in MACHINERY_USES:
        why = f"a machinery casing in position {position}"
        return _by_convention("Sill height", stand, "machinery casing door", position, why)
    only_if(not exempt, "It is in a deckhouse and protects no way below")
    reliefs = [] if item == "superstructure door" else ["leads_below"] + ["access_from_above"] * (position == 1)
    return replace(result, relaxed_by=undeclared(door, *reliefs))


@rules.rule(
    "bare-openings",
    "D6.701",
    "A closure in every hole that faces the weather",
    applies=under_convention,
    reads=[*FLAG_DATA, "deckhouse.weathertight"],
)
def bare_openings(ship: Ship) -> Iterator[object]:
    """Finds the holes in the shell, the weather decks and the closed houses that nothing fills."""
    return closed_all_round(ship)


@rules.rule(
    "weathertight-closure",
    "D6.202, D6.701",
    "Tightness of hatches, outside doors and air pipes",
    each=("hatch", "door", "air_pipe"),
    applies=under_convention,
    reads=[*FLAG_DATA, "hatch.closure", "door.closure", "air_pipe.closure", "door.leads_below"],
    part_left="That an air pipe's closure works by itself",
)
def weathertight_closure(ship: Ship, part: Part) -> Result:
    """For whatever is out in the weather, bar deckhouse doors that protect no way below."""
    if part.role == "door":
        leaf = outer_leaf(ship, part)
        only_if(not leaf.in_hull, "It is in the side shell, which has a rule of its own")
        guards_hull = leaf.shelter.role == "superstructure" or part.get("leads_below", True)
        only_if(guards_hull, "It is in a deckhouse and protects no way below")
    else:
        only_if_exposed(ship, part)
    return tight_enough(part, "weathertight", f"an exposed {str(part.role).replace('_', ' ')}")


@rules.rule(
    "scuttle-cover",
    "D6.201",
    "Thickness of the covers of access hatches",
    each="hatch",
    reads=["hatch_cover.thickness_mm", "hatch_cover.material"],
)
def scuttle_cover(ship: Ship, hatch: Part) -> Result:
    """For hatches of up to 2.5 m². A cover drawn as a plate is measured; one drawn as a block needs `thickness_mm`."""
    only_if(is_scuttle(hatch), "It is larger than an access hatch")
    cover = cover_of(ship, hatch)
    only_if(cover.get("material", "steel") == "steel", "Its cover is not of steel")
    thickness, remark = plate_thickness(cover)
    height = footing(ship, hatch).height * 1000
    why, fix = f"a coaming {height:.0f} mm high", "Make the plate {gap} thicker"
    required = round(max(4.5, height / 100), 2)
    result = at_least("Cover thickness", thickness, required, "mm", why=why, fix=fix, elements=[cover, hatch])
    return replace(result, message=result.message + remark)


@rules.rule("tank-manholes", "D6.301", "Manholes of tanks", each="tank")
def tank_manholes(ship: Ship, tank: Part) -> Iterator[Result]:
    """Counts the manholes in the tank's boundary. Two are taken to be opposite if they are at least half the
    tank's length apart; if they are closer a surveyor decides."""
    manholes, size = manholes_of(ship, tank), float(tank.size.max())
    needed = 2 if size > 6.0005 else 1
    why, shown = f"a tank that measures {amount(size, 'm')}", [tank, *manholes]
    yield at_least(
        "The number of manholes", len(manholes), needed, "", why=why, fix="Add {gap}", elements=shown, key=""
    )
    if needed == 2 and len(manholes) >= 2:
        apart, fix = 100 * spread_over(tank, manholes), "Move them to opposite ends"
        result = at_least("Their distance apart", apart, 50, "%", why="being opposite", fix=fix, key="opposite")
        yield left_to_surveyor(result, "The rule gives no figure for this")


@rules.rule(
    "shell-opening-height",
    "D6.401",
    "Height of openings in the side shell",
    each=("window", "door"),
    reads=["ship.draught"],
    part_left="Trimmed waterlines",
)
def shell_opening_height(ship: Ship, part: Part) -> Result:
    """Holds the lower edge against a line that follows the deck at side, with its lowest point 2.5 % of the breadth
    above the deepest waterline, and at least 500 mm."""
    hull_leaf(ship, part)
    return sill_above_line(ship, part, max(500.0, 25 * ship.breadth), "an opening in the side shell")


@rules.rule(
    "shell-opening-closure",
    "D6.402",
    "Tightness of openings in the side shell",
    each=("window", "door"),
    reads=["door.closure", "window.closure", "window.deadlight", "window.glazing"],
    part_left="The thickness of the glass",
)
def shell_opening_closure(ship: Ship, part: Part) -> Result:
    """A door must be watertight. A sidescuttle needs a deadlight and toughened glass."""
    hull_leaf(ship, part)
    if part.role == "door":
        return tight_enough(part, "watertight", "a door in the side shell")
    wanted = {"deadlight": ("hinged", "external", "portable"), "glazing": ("toughened",)}
    wrong = [name for name, allowed in wanted.items() if part.get(name, allowed[0]) not in allowed]
    found = ", ".join(f"{name} {part[name]}" for name in wrong or wanted)
    required = "a deadlight and toughened glass"
    message = f"It has {found}; a sidescuttle needs {required}"
    return verdict(not wrong, message, fix=f"Give it {required}", measured=found, required=required)


def _under_national_rules(ship: Ship) -> None:
    small = ship["gross_tonnage"] < 500
    only_if(small and (ship["brazilian_flag"] or ship.get("national_load_line")), "The load line convention applies")


def _has_closed_chain_lockers(ship: Ship) -> None:
    only_if(round(ship.length, 3) >= 24, "It is shorter than 24 m")
    only_if(ship.get("constructed", datetime.date.max) >= datetime.date(2003, 7, 1), "It was begun before July 2003")


rules.manual(
    "national-load-line",
    "D6.701, D9.101",
    "Protection of openings under national rules",
    "coamings, air pipes, rails and discharges follow NORMAM 01 or the flag state's rules, which are not to hand",
    applies=_under_national_rules,
)
rules.manual(
    "chain-locker-closure",
    "D6.601 to D6.606",
    "Closure of chain lockers",
    "check that lockers and spurling pipes are watertight to the weather deck, with bolted access covers and "
    "attached closures on the pipes",
    applies=_has_closed_chain_lockers,
)
rules.manual(
    "closure-details",
    "D6.101, D6.202, D6.302, D6.303, D6.501 to D6.504, D6.701",
    "Details of closures",
    "check hose tests, gaskets and fasteners, any bow ramp, drain and bottom plugs, and the load line convention's "
    "demands on discharges and deadlights",
)
