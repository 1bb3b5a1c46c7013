"""gl-yacht D.2: coamings, sills and closures."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, only_if, read_table, verdict
from keelcheck.arrangement import enclosure_of, load_line_position
from keelcheck_rules.openings.heeling import first_immersion
from keelcheck_rules.openings.holes import closed_all_round
from keelcheck_rules.openings.judging import at_least_as_tight, high_enough, tight_enough, waterline_clearance
from keelcheck_rules.openings.leaves import hull_leaf, outer_leaf, sill_of
from keelcheck_rules.openings.load_line import convention_height
from keelcheck_rules.openings.measure import (
    Stand,
    in_cockpit,
    on_freeboard_deck,
    on_raised_quarterdeck,
    only_if_exposed,
    stand_of,
)
from keelcheck_rules.openings.tubes import thinnest_wall
from keelcheck_rules.verdicts import left_to_surveyor, undeclared

rules = RuleSet("gl-yacht", "openings")

_UNCOVERED = "machinery ventilator without a weathertight cover"


def is_shallow(ship: Ship) -> bool:
    return bool(ship.get("service") == "shallow")


def _position(ship: Ship, stand: Stand) -> int:
    return 1 if on_raised_quarterdeck(ship, stand.foot) else load_line_position(ship, stand.foot, stand.foremost)


def _row(item: str) -> dict[str, float]:
    row = next(row for row in read_table(__package__, "gl_yacht_coamings.csv") if row["item"] == item)
    return {column: float(cell) for column, cell in row.items() if cell and column != "item"}


def _by_table(ship: Ship, part: Part, stand: Stand, item: str, what: str = "Coaming height") -> Result:
    """The lowest of the table's columns that the part is known to come under."""
    row, position = _row(item), _position(ship, stand)
    limits = [(row[f"position_{position}"], f"position {position}")]
    reliefs: list[tuple[str, Part | Ship, str, object, str]] = [
        ("no_way_below", part, "leads_below", False, "an opening with no direct way below"),
        ("closed_at_sea", part, "closed_at_sea", True, "an opening that is closed at sea"),
        ("shallow", ship, "service", "shallow", "service in shallow water"),
    ]
    limits += [(row[key], why) for key, of, name, value, why in reliefs if key in row and of.get(name) == value]
    required, why = min(limits, key=lambda limit: limit[0])
    unknown = [name for key, of, name, *_ in reliefs if row.get(key, required) < required and of.get(name) is None]
    return high_enough(what, stand, required, why + " (no weathertight cover)" * (item == _UNCOVERED), unknown)


@rules.rule(
    "hatch-coaming",
    "D.2.5, Table 3.6",
    "Height of hatch coamings",
    each="hatch",
    reads=["hatch.closed_at_sea", "hatch.leads_below", "hatch.motion", "ship.service"],
)
def hatch_coaming(ship: Ship, hatch: Part) -> Result:
    """Takes the least height of the rim above the deck, all the way round. A hatch that reaches into the forward
    quarter of the length counts as lying in it. A sliding cover on a house has its own, lower figures."""
    stand = stand_of(ship, hatch)
    result = _by_table(ship, hatch, stand, "hatch")
    if hatch.get("motion") == "sliding" and not on_freeboard_deck(ship, stand.foot):
        forward = load_line_position(ship, stand.foot, stand.foremost) == 1
        why = f"a sliding cover {'in' if forward else 'abaft'} the forward quarter"
        return high_enough("Coaming height", stand, 150 if forward else 0, why)
    if in_cockpit(ship, hatch) and result.status == "fail":
        if is_shallow(ship):
            return high_enough("Coaming height", stand, 0, "a cockpit hatch in shallow water")
        hatch["closed_at_sea"]
        return left_to_surveyor(result, "The table has no figure of its own for a cockpit hatch that is used at sea")
    return result


@rules.rule(
    "ventilator-coaming",
    "D.2.5, Table 3.6",
    "Height of ventilator coamings",
    each="ventilator",
    reads=["ventilator.serves", "ventilator.closure", "ventilator.leads_below", "ship.service"],
)
def ventilator_coaming(ship: Ship, ventilator: Part) -> Result:
    """Takes the least height of the opening above the deck. A mushroom, a cowl or a bend adds nothing.
    What it serves is asked for only where that decides the verdict."""
    stand = stand_of(ship, ventilator)
    covered = at_least_as_tight(ventilator.get("closure"), "weathertight")
    machinery = _by_table(ship, ventilator, stand, "machinery ventilator" if covered else _UNCOVERED)
    if ventilator.get("closure") is None and machinery.required != _row(_UNCOVERED)["shallow"]:
        machinery = replace(machinery, relaxed_by=["closure", *machinery.relaxed_by])
    accommodation = _by_table(ship, ventilator, stand, "accommodation ventilator")
    if ventilator.get("serves") is None and machinery.status == accommodation.status:
        return machinery if machinery.status == "pass" else accommodation
    return machinery if ventilator["serves"] == "machinery" else accommodation


@rules.rule(
    "door-sill",
    "D.2.5, Table 3.6",
    "Height of the sills of outside doors",
    each="door",
    reads=["door.closed_at_sea", "door.leads_below", "ship.service"],
)
def door_sill(ship: Ship, door: Part) -> Result:
    """For a door with the weather on one side and an enclosed space on the other, takes the least height of its
    lower edge above the deck outside."""
    return _by_table(ship, door, sill_of(ship, door), "door", "Sill height")


@rules.rule("sliding-cover", "D.2.5, Table 3.6", "Sliding covers only on houses", each="hatch", reads=["hatch.motion"])
def sliding_cover(ship: Ship, hatch: Part) -> Result:
    """A hatch whose cover is declared as sliding must not stand on the freeboard deck."""
    only_if(hatch.get("motion") == "sliding", "Its cover is not declared as sliding")
    low = on_freeboard_deck(ship, stand_of(ship, hatch).foot)
    place, allowed = "the freeboard deck" if low else "a house", "a house"
    message = f"The sliding cover is on {place}; it is allowed only on top of {allowed}"
    return verdict(not low, message, fix="Fit a hinged cover instead", measured=place, required=allowed)


@rules.rule("air-pipe-height", "D.1.2.1, D.2.1.1", "Height of air pipes", each="air_pipe")
def air_pipe_height(ship: Ship, pipe: Part) -> Result:
    """Table 3.6 has no air pipes, so the load line convention's heights are used. The rulebook asks for those
    only as far as is practicable: a lower pipe is left to a surveyor."""
    stand = stand_of(ship, pipe)
    low = on_freeboard_deck(ship, stand.foot)
    required, source = convention_height("air pipe", 1 if low else 2)
    result = high_enough("Air pipe height", stand, required, "the freeboard deck" if low else "a superstructure deck")
    return left_to_surveyor(replace(result, working=[source]), "Class may accept less where that is not practicable")


@rules.rule(
    "shell-opening-height",
    "D.2.5, Table 3.6, D.3.1.2",
    "Height of windows and doors in the hull",
    each=("window", "door"),
    reads=["ship.draught", "ship.service"],
)
def shell_opening_height(ship: Ship, part: Part) -> Result:
    """Takes the lowest edge above the deepest waterline. In shallow water the table allows 50 mm, but D.3.1.2
    asks 500 mm of every window, so a window between the two is left to a surveyor."""
    leaf = hull_leaf(ship, part)
    required, why = (50, "service in shallow water") if is_shallow(ship) else (500, "an opening in the hull")
    result = waterline_clearance(ship, leaf, required, why, undeclared(ship, "service"))
    if result.status == "pass" and part.role == "window":
        by_text = waterline_clearance(ship, leaf, 500, "a window in the hull")
        return left_to_surveyor(by_text, "Table 3.6 allows 50 mm in shallow water")
    return result


def _closed_against_weather(ship: Ship, part: Part, why: str) -> Result:
    """Weathertight; or in shallow water sprayproof, if it stays dry up to the angle of D.1.5.5."""
    result = tight_enough(part, "weathertight", why)
    if part["closure"] != "sprayproof" or not is_shallow(ship):
        return replace(result, relaxed_by=undeclared(ship, "service") if part["closure"] == "sprayproof" else [])
    angle = 90.0 if ship["type"] == "sailing_yacht" else 50.0
    corners = part.mesh.vertices
    dip = first_immersion(ship, corners[corners[:, 2] >= stand_of(ship, part).spot[2] - 0.005], angle)
    if dip is None:
        message = f"It is sprayproof and stays above water up to {amount(angle, '°')} of heel, as shallow water allows"
        return replace(result, status="pass", message=message, fix="", required="sprayproof")
    message = f"It is only sprayproof and dips at {dip[0]:.1f}°; whatever dips within {angle:g}° must be weathertight"
    return replace(result, message=message, case=dip[1])


@rules.rule(
    "deck-closure",
    "D.2.5, Table 3.5, D.1.5.5",
    "Tightness of hatches and air pipes",
    each=("hatch", "air_pipe"),
    reads=["hatch.closure", "air_pipe.closure", "ship.service", "ship.type"],
)
def deck_closure(ship: Ship, part: Part) -> Result:
    """In shallow water a sprayproof closure will do if it stays above water, in every loading condition, up to
    50° of heel on a motor yacht or 90° on a sailing yacht."""
    only_if_exposed(ship, part)
    return _closed_against_weather(ship, part, f"an exposed {str(part.role).replace('_', ' ')}")


@rules.rule(
    "bare-openings",
    "D.2.5, Table 3.5",
    "A closure in every hole that faces the weather",
    reads=["deckhouse.weathertight"],
)
def bare_openings(ship: Ship) -> Iterator[object]:
    """Finds the holes in the shell, the weather decks and the closed houses that nothing fills."""
    return closed_all_round(ship)


@rules.rule(
    "ventilator-closure",
    "D.2.3.2.1, D.2.5, Table 3.5",
    "Tightness of ventilators",
    each="ventilator",
    reads=["ventilator.closure", "ventilator.serves", "ship.service", "ship.type"],
    part_left="Whether the closure is within reach and attached",
)
def ventilator_closure(ship: Ship, ventilator: Part) -> Result:
    """A machinery ventilator needs no cover if it has the height that Table 3.6 gives for one without."""
    only_if_exposed(ship, ventilator)
    if at_least_as_tight(ventilator.get("closure"), "weathertight") or ventilator["serves"] != "machinery":
        return _closed_against_weather(ship, ventilator, "an exposed ventilator")
    stand = stand_of(ship, ventilator)
    free = _row(_UNCOVERED)[f"position_{_position(ship, stand)}"]
    only_if(stand.height < free - 0.5, "It is high enough to need no cover")
    return tight_enough(ventilator, "weathertight", f"a machinery ventilator lower than {amount(free, 'mm')}")


@rules.rule(
    "door-closure",
    "D.2.4.2, D.2.5, Table 3.5",
    "Tightness of outside doors",
    each="door",
    reads=["door.closure"],
    part_left="Sprayproof doors outside positions 1 and 2: every exposed deck is taken to be in one of them",
)
def door_closure(ship: Ship, door: Part) -> Result:
    """Watertight in the shell below the freeboard deck, and weathertight wherever else it faces the weather."""
    if outer_leaf(ship, door).in_hull:
        return tight_enough(door, "watertight", "a door in the hull")
    return tight_enough(door, "weathertight", "an outside door")


@rules.rule(
    "ventilator-thickness",
    "D.2.3.1.1, D.2.3.1.2",
    "Thickness of ventilator coamings and posts",
    each="ventilator",
    reads=["ventilator.thickness_mm", "ventilator.material", "deckhouse.weathertight"],
)
def ventilator_thickness(ship: Ship, ventilator: Part) -> Result:
    """Measures the wall and the clear area on sections between the deck and the opening. A
    ventilator that is not drawn hollow needs `thickness_mm`. The figures are taken to be for steel."""
    stand = stand_of(ship, ventilator)
    only_if(stand.spot[2] > ventilator.bounds[0, 2] + 0.01, "It is set in a wall or flush, and has no coaming")
    wall = thinnest_wall(ventilator, stand.foot[2], stand.spot[2])
    required, why = float(np.interp(wall.area_cm2, (300, 1600), (7.5, 10))), f"{amount(wall.area_cm2, 'cm²')} clear"
    if enclosure_of(ship, ventilator) is not None:
        required, why = 6.0, "a coaming inside an open house"
    fix = "Make the plating {gap} thicker"
    result = at_least("Wall thickness", wall.mm, round(required, 2), "mm", why=why, fix=fix, location=wall.spot)
    result = replace(result, message=result.message + wall.remark)
    if ventilator.get("material", "steel") != "steel":
        return left_to_surveyor(result, "The figure is for steel")
    return result


rules.manual(
    "closure-details",
    "D.1.5.8, D.2.1.2, D.2.2, D.2.3.1.3, D.2.4",
    "Details of closures",
    "check the strength of doors, covers and their securing, that doors and escape hatches work from both sides, "
    "locks on shell openings, how coamings are welded, shell fittings, and any heights set by the flag state",
)
