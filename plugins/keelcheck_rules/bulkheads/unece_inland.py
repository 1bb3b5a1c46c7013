"""unece-inland 15-2: plating, bulkheads, double bottoms and wing voids."""

from __future__ import annotations

import math
from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, at_least, only_if, verdict
from keelcheck.arrangement import Bulkhead, collision_bulkhead, deck_at_side, main_bulkheads
from keelcheck_rules.bulkheads import structure
from keelcheck_rules.bulkheads.bottom import Clearance, double_bottoms, wing_voids
from keelcheck_rules.bulkheads.closures import closures_of
from keelcheck_rules.bulkheads.leaks import gaps_in
from keelcheck_rules.bulkheads.piping import passes_of
from keelcheck_rules.bulkheads.plating import lowest_top, plate_thickness, recess_points

rules = RuleSet("unece-inland", "bulkheads")

_THINNEST_MM = 3.0
_CLOSEST_FRAMES_MM = 400.0
_MARGIN_LINE_M, _OVER_MARGIN_LINE_M = 0.10, 0.20
_INNER_SKIN_M = 0.60


def _steel(ship: Ship) -> None:
    only_if(ship.hull["material"] == "steel", "It concerns steel hulls")


def _shell_plates(ship: Ship) -> list[Part]:
    return ship.find("shell_plate") or [ship.hull]


@rules.rule(
    "plating",
    "15-2.1",
    "Thickness of the outside plating",
    each=_shell_plates,
    applies=_steel,
    reads=[
        "hull.material",
        "hull.thickness_mm",
        "hull.frame_spacing_mm",
        "shell_plate.thickness_mm",
        "shell_plate.frame_spacing_mm",
        "ship.proved_plating_mm",
        "ship.draught",
    ],
    part_left="Wear, which only gauging at an inspection shows",
)
def plating(ship: Ship, plate: Part) -> Result:
    """Each `shell_plate` that is a solid is measured. Without any, the hull's `thickness_mm` is read."""
    measured = plate_thickness(plate) if plate.role == "shell_plate" else None
    thickness = plate["thickness_mm"] if measured is None else round(measured * 1000, 2)
    differs = abs(plate.get("thickness_mm", thickness) - thickness) > 0.05
    what = f"The plating of {plate.name}" + (f", declared as {plate['thickness_mm']:g} mm," if differs else "")
    fix, proved = "Make it {gap} thicker", ship.get("proved_plating_mm")
    if thickness < _THINNEST_MM and not (plate.get("frame_spacing_mm") or ship.hull.get("frame_spacing_mm")):
        return at_least(what, thickness, _THINNEST_MM, "mm", fix=fix)
    spacing = max(plate.get("frame_spacing_mm") or ship.hull["frame_spacing_mm"], _CLOSEST_FRAMES_MM)
    by_draught = 0.006 * spacing * math.sqrt(ship.draught)
    by_length = (1 + 0.0013 * (spacing - 500)) * 0.55 * math.sqrt(ship.waterline_length)
    least = max(min(max(by_draught, by_length), math.inf if proved is None else proved), _THINNEST_MM)
    working = [
        f"a = {spacing:g} mm, T = {ship.draught:g} m, LWL = {ship.waterline_length:.2f} m",
        f"t1 = 0.006 a √T = {by_draught:.2f} mm",
        f"t2 = (1 + 0.0013 (a − 500)) 0.55 √LWL = {by_length:.2f} mm",
    ]
    relaxed_by = ["proved_plating_mm"] if proved is None and thickness >= _THINNEST_MM else []
    return at_least(what, thickness, least, "mm", fix=fix, working=working, relaxed_by=relaxed_by)


@rules.rule(
    "collision-position",
    "15-2.3",
    "Distance of the collision bulkhead from the forward perpendicular",
    reads=["bulkhead.watertight", "bulkhead.collision", "ship.draught"],
)
def collision_position(ship: Ship) -> Result:
    """Measured from the fore end of the deepest waterline to the middle of the plating, steps included."""
    least = 0.04 * ship.waterline_length
    working = [f"LWL = {ship.waterline_length:.3f} m", f"0.04 LWL = {least:.3f} m"]
    return structure.collision_position(ship, least, least + 2, working)


@rules.rule(
    "recess",
    "15-2.4",
    "Recesses in transverse bulkheads lie in the safe area",
    each=main_bulkheads,
    reads=["bulkhead.watertight", "ship.draught"],
)
def recess(ship: Ship, bulkhead: Bulkhead) -> Result:
    """Whatever leaves the main plane by more than 0.1 m is a recess, a step too. The safe area is inboard of B/5."""
    points = recess_points(bulkhead)
    only_if(len(points), "The bulkhead has no recess")
    return structure.inboard_of_a_fifth(ship, f"the recess in {bulkhead.name}", points, list(bulkhead.parts))


structure.add_tightness_rules(rules, "15-2.2, 15-2.5, 15-2.6", "15-2.5, 15-2.6")


def _open_vessel(ship: Ship) -> None:
    only_if(ship.get("open_vessel"), "The vessel has a bulkhead deck, which its bulkheads must reach")


@rules.rule(
    "bulkhead-height",
    "15-2.5",
    "Height of bulkheads where there is no bulkhead deck",
    each=main_bulkheads,
    applies=_open_vessel,
    reads=["ship.open_vessel", "bulkhead.watertight"],
)
def bulkhead_height(ship: Ship, bulkhead: Bulkhead) -> Result:
    """The lowest point of the upper edge, over a margin line 0.10 m below the top of the side at that station."""
    top = lowest_top(bulkhead)
    margin_line = float(deck_at_side(ship, bulkhead.station)) - _MARGIN_LINE_M
    return at_least(
        f"The height of {bulkhead.name} above the margin line",
        (top[2] - margin_line) * 1000,
        _OVER_MARGIN_LINE_M * 1000,
        "mm",
        fix="Raise its upper edge by {gap}",
        drawn=True,
        elements=bulkhead.parts,
        location=top,
    )


@rules.rule(
    "collision-openings",
    "15-2.7",
    "The collision bulkhead has no doors or openings",
    reads=["bulkhead.watertight", "bulkhead.collision"],
)
def collision_openings(ship: Ship) -> Iterator[Result]:
    """Doors, windows, manholes, bolted plates, ducts and bare holes are openings. A pipe is a penetration."""
    bulkhead = collision_bulkhead(ship)
    only_if(bulkhead, "There is no collision bulkhead")
    assert bulkhead is not None
    parts = [*(closure.part for closure in closures_of(ship, bulkhead)), *passes_of(ship, bulkhead, "duct")]
    holes = [gap for gap in gaps_in(ship, bulkhead) if gap.kind == "hole"]
    openings = [(part.name, part.identity, [part], part.centre) for part in parts]
    openings += [("A hole", f"hole {number}", [], gap.location) for number, gap in enumerate(holes)]
    for name, key, elements, location in openings:
        yield verdict(
            False,
            f"{name} makes an opening in the collision bulkhead {bulkhead.name}, which may have none",
            fix="Plate it over, and reach the fore peak from the deck",
            measured=len(openings),
            required=0,
            limit="max",
            elements=[*elements, bulkhead.part],
            location=location,
            key=key,
        )
    if not openings:
        ship.parts("door")
        message = f"{bulkhead.name} has no door and no opening"
        yield verdict(True, message, fix="", measured=0, required=0, limit="max", elements=bulkhead.parts, key="none")


def _inner_skin(what: str, clearance: Clearance, fix: str) -> Result:
    return at_least(
        f"{what} at {clearance.part.name}",
        clearance.size,
        _INNER_SKIN_M,
        "m",
        fix=fix,
        drawn=True,
        elements=[clearance.part],
        location=clearance.location,
    )


@rules.rule(
    "double-bottom",
    "15-2.15",
    "Height of double bottoms",
    each=double_bottoms,
    reads=["deck.watertight", "space.use", "ship.draught"],
)
def double_bottom(ship: Ship, clearance: Clearance) -> Result:
    """From the shell up to a watertight deck below the waterline, or to the top of a wide bottom tank or void.

    It is taken at the deepest point of each section, and not where the bottom rises towards the ends.
    """
    result = _inner_skin("The height of the double bottom", clearance, "Raise the inner bottom by {gap}")
    if clearance.part.role == "deck" and clearance.part.get("watertight") is None:
        only_if(result.status == "fail", "It is high enough, whether it is an inner bottom or not")
        clearance.part["watertight"]
    return result


@rules.rule(
    "wing-void",
    "15-2.15",
    "Width of wing voids",
    each=wing_voids,
    reads=["bulkhead.watertight", "space.use", "ship.draught"],
)
def wing_void(ship: Ship, clearance: Clearance) -> Result:
    """From the shell in to a longitudinal watertight bulkhead, or across a void along the side, at the waterline.

    It is not taken where the hull narrows towards the ends.
    """
    return _inner_skin("The width of the wing void", clearance, "Move the inner side inboard by {gap}")


rules.manual(
    "subdivision-design",
    "15-2.2, 15-2.6",
    "Strength of the subdivision, and need for each opening in it",
    "scantlings, the sealing of penetrations and whether fewer openings would do are a surveyor's judgement",
)
