"""gl-yacht D.7: intact stability of motor yachts, and what all yachts must show."""

from __future__ import annotations

import re
from dataclasses import replace

from keelcheck import MissingData, Result, RuleSet, Ship, amount, manual, only_if, verdict
from keelcheck.arrangement import Loading, loadings
from keelcheck_rules.stability import criteria
from keelcheck_rules.stability.criteria import OPENING_DATA, WorseSide
from keelcheck_rules.stability.measure import Heeling

rules = RuleSet("gl-yacht", "stability")
worse_side = WorseSide("weathertight")

# The fillings of the fuel tanks by which a condition of another name is known as departure or arrival.
_FULL, _RESIDUAL = 0.9, 0.2
_DEPARTURE = re.compile(r"depart|full load|abfahrt|vertrek|partida|avgang", re.IGNORECASE)
_ARRIVAL = re.compile(r"arriv|ankunft|aankomst|chegada|ankomst", re.IGNORECASE)


def _motor(ship: Ship) -> None:
    only_if(ship["type"] != "sailing_yacht", "A sailing yacht comes under D.7.2.3")


@rules.rule("area-to-30", "D.7.2.2.1", "Area under the GZ curve up to 30°", each=loadings, applies=_motor)
@worse_side
def area_to_30(ship: Ship, heeling: Heeling) -> Result:
    """Free to trim, with the liquids shifting, on the worse side. A list counts against the area."""
    return criteria.area(heeling, 0, 30, 0.055)


@rules.rule(
    "area-to-40", "D.7.2.2.1", "Area under the GZ curve up to 40°", each=loadings, applies=_motor, reads=OPENING_DATA
)
@worse_side
def area_to_40(ship: Ship, heeling: Heeling) -> Result:
    """Ends earlier where an opening that is not weathertight goes under."""
    return criteria.area(heeling, 0, 40, 0.09, until_flooded=True)


@rules.rule(
    "area-30-to-40",
    "D.7.2.2.1",
    "Area under the GZ curve from 30° to 40°",
    each=loadings,
    applies=_motor,
    reads=OPENING_DATA,
)
@worse_side
def area_30_to_40(ship: Ship, heeling: Heeling) -> Result:
    """Ends earlier where an opening that is not weathertight goes under, and is nil if one does before 30°."""
    return criteria.area(heeling, 30, 40, 0.03, until_flooded=True)


@rules.rule(
    "righting-lever", "D.7.2.2.1", "Righting lever at 30° or more", each=loadings, applies=_motor, reads=OPENING_DATA
)
@worse_side
def righting_lever(ship: Ship, heeling: Heeling) -> Result:
    """The greatest lever between 30° and the downflooding angle."""
    return criteria.greatest_lever(heeling, 30, 0.20)


@rules.rule("peak-angle", "D.7.2.2.1", "Heel of the greatest righting lever", each=loadings, applies=_motor)
@worse_side
def peak_angle(ship: Ship, heeling: Heeling) -> Result:
    """25° is the limit. The finding says so where the preferred 30° is not reached."""
    result = criteria.peak_angle(heeling, 25)
    return replace(result, message=f"{result.message} and prefers over 30°") if heeling.peak.angle <= 30 else result


@rules.rule("metacentric-height", "D.7.2.2.1", "Initial metacentric height", each=loadings, applies=_motor)
@worse_side
def metacentric_height(ship: Ship, heeling: Heeling) -> Result:
    """Upright at the condition's own trim, less the free surfaces of its slack tanks."""
    return criteria.metacentric_height(heeling, 0.35)


CRITERIA = tuple(rules)


@rules.rule("loading-conditions", "D.7.2.2.2", "Departure and arrival conditions", basis="declared", applies=_motor)
def loading_conditions(ship: Ship) -> Result:
    """Knows the two by their names, or by fuel tanks at least 90 % and at most 20 % full."""
    kinds = {_kind(ship, loading): loading.name for loading in reversed(loadings(ship))}
    lacking = " and ".join(kind for kind in ("departure", "arrival") if kind not in kinds)
    if not lacking:
        message = f"'{kinds['departure']}' is checked as the departure condition and '{kinds['arrival']}' as arrival"
        return verdict(True, message, fix="", measured="both", required="both")
    if None in kinds and len(ship.file.tables.condition) > 1:
        return manual(f"No condition is recognised as {lacking}", "Confirm that one is, and put that word in its name.")
    fix = "Add a [[condition]] named Departure (full stores and fuel) and one named Arrival (what is left of them)."
    raise MissingData(f"a loading condition for {lacking}", fix)


def _kind(ship: Ship, loading: Loading) -> str | None:
    if _ARRIVAL.search(loading.name):
        return "arrival"
    if _DEPARTURE.search(loading.name):
        return "departure"
    fuel = [tank for tank in ship.find("tank") if tank.get("content") == "fuel"]
    room = sum(abs(tank.mesh.volume) for tank in fuel)
    if not room:
        return None
    filling = sum(loading.tanks[tank].volume for tank in fuel if tank in loading.tanks) / room
    return "departure" if filling >= _FULL else "arrival" if filling <= _RESIDUAL else None


@rules.rule("flooding-points", "D.1.5.1", "Openings that set the downflooding angle", reads=OPENING_DATA)
def flooding_points(ship: Ship) -> Result:
    """Hatches, ventilators, air pipes, doors and windows must each be modelled or declared absent."""
    return criteria.openings_known(ship, "weathertight")


def _ice_class(ship: Ship) -> None:
    only_if(ship.get("ice_class"), "The ship file seeks no ice class")


@rules.rule("icing", "D.7.2.4", "Allowance for icing", basis="declared", applies=_ice_class, reads=["ship.ice_class"])
def icing(ship: Ship) -> Result:
    """The clause gives no amounts, so the ship file must. Every condition is then checked under ice as well."""
    table = ship.file.tables.icing
    if table is None or not (table.deck_kg_m2 or table.side_kg_m2):
        fix = "Add [icing] to the ship file, with the deck_kg_m2 and side_kg_m2 agreed with the class society."
        raise MissingData("the amount of icing", fix)
    plain, iced = (loading.vessel.displacement for loading in loadings(ship)[:2])
    message = f"Every condition is also checked under ice: {amount(iced - plain, 't', 3)} in the first"
    return Result("pass", message, measured=iced - plain, unit="t")


rules.manual(
    "reserve-buoyancy",
    "D.7.1",
    "Strength and tightness of the buoyant volume",
    "the hull and the houses marked buoyant count as tight; their scantlings, closures and drains need a survey",
)
rules.manual(
    "inclining-test", "D.7.2.1", "Inclining experiment", "the weights are taken as declared, and a test must prove them"
)
rules.manual(
    "turning-heel", "D.7.2.2.1", "Heel in a turn", "sea trials must show at most 12° at full speed", applies=_motor
)
