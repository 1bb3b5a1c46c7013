"""What is left of rbna's fire safety: chapter E from 500 GT, and chapter F below that."""

from __future__ import annotations

from keelcheck import RuleSet, Ship, only_if
from keelcheck_rules.rulebooks import chapter_e, chapter_f, is_passenger_ship
from keelcheck_rules.surveyor.scope import unless_ruled_out

divisions = RuleSet("rbna", "divisions")
escape = RuleSet("rbna", "escape")
firefighting = RuleSet("rbna", "firefighting")
machinery = RuleSet("rbna", "machinery")
outfit = RuleSet("rbna", "outfit")

RULE_SETS: tuple[RuleSet, ...] = (divisions, escape, firefighting, machinery, outfit)

# Any other type, such as a user's own "gas_carrier", may have cargo tanks.
_WITHOUT_CARGO_TANKS = (
    *("motor_yacht", "sailing_yacht", "cargo", "container", "bulk_carrier", "ro_ro"),
    *("passenger", "tug", "dredger", "fishing", "research", "naval"),
)


def _carries_passengers(ship: Ship) -> None:
    only_if(is_passenger_ship(ship), "It is not a passenger ship")


def _has_cargo_tanks(ship: Ship) -> None:
    modelled = any(tank.get("content") == "cargo" for tank in ship.find("tank"))
    only_if(modelled or ship["type"] not in _WITHOUT_CARGO_TANKS, "It carries no liquid cargo in bulk")


def _has_holds(ship: Ship) -> None:
    only_if(any(space["use"] == "cargo" for space in ship.parts("space")), "It has no cargo space")


def _runs_unattended(ship: Ship) -> None:
    spaces = ship.parts("space")
    engine_rooms = [space for space in spaces if space.get("category_a") or space["use"] == "engine_room"]
    manned = engine_rooms and not any(room["unattended"] for room in engine_rooms)
    only_if(not manned or any(space.get("unattended") for space in spaces), "Its machinery spaces are manned")


def _lacks_propulsion(ship: Ship) -> None:
    has_engine_room = any(space.get("use") == "engine_room" for space in ship.find("space"))
    only_if(not has_engine_room and not ship.find("propulsion_engine"), "It has an engine room or a propulsion engine")


_LARGE = unless_ruled_out(chapter_e)
_LARGE_PASSENGER = unless_ruled_out(chapter_e, _carries_passengers)
_SMALL = unless_ruled_out(chapter_f)

divisions.manual(
    "fire-test-certificates",
    "E3.103, E3.105, E3.110, E3.140, E4.404, E5.502, E6.201, E6.202, E6.301, E6.302",
    "Fire tests of divisions, finishes and furnishings",
    "declared classes are taken on trust; they, the smoke and toxicity of paints and deck coverings, and the material"
    " of grounds, draught stops and partial bulkheads are proved by certificates",
    applies=_LARGE,
)
divisions.manual(
    "ignition-sources",
    "E4.301 to E4.303, E4.401 to E4.403",
    "Domestic gas, heaters, waste bins and oil-proof insulation",
    "the stowage of gas bottles, the fixing of heaters, the bins and the facing of insulation are seen on board",
    applies=_LARGE,
)
divisions.manual(
    "smoke-control",
    "E8.201 to E8.203, E8.301 to E8.304",
    "Keeping smoke out of control stations, and letting it out of machinery spaces",
    "the second air supply, the vents and their controls are judged from the ventilation diagrams",
    applies=_LARGE,
)
divisions.manual(
    "passenger-ship-details",
    "E8.501, E9.301 e to E9.301 g, E9.701 c, E9.701 d, E9.703 c to E9.703 g",
    "Atrium fans, horizontal zones, the working of fire doors, and windows near survival craft",
    "check that fans clear an atrium in 10 minutes, the divisions and stores of horizontal zones, that one person can"
    " work each fire door and that it shuts against 3.5° of list, and windows that face or lie below survival craft"
    " and outside escape routes",
    applies=_LARGE_PASSENGER,
)
divisions.manual(
    "small-balancing-ducts",
    "F3.507",
    "No balancing ducts in fire divisions",
    "a model does not tell them from other ducts",
    applies=_SMALL,
)

escape.manual(
    "outside-routes",
    "E12.306.d, E12.306.d.1",
    "Escape routes from the stairways to the survival craft",
    "check their fire protection, and on outside stairs and passages the emergency lighting and non-slip surfaces",
    applies=_LARGE_PASSENGER,
)

firefighting.manual(
    "remote-stops",
    "E5.201 to E5.203, E5.301 to E5.305",
    "Shutting off air and oil from outside a space",
    "the closures of inlets and outlets, the stops of fans and oil pumps, and the grouping of their controls are"
    " judged from the diagrams",
    applies=_LARGE,
)
firefighting.manual(
    "unattended-machinery",
    "E5.401, E5.402",
    "Further safeguards for unattended machinery spaces",
    "the society sets them case by case",
    applies=unless_ruled_out(chapter_e, _runs_unattended),
)
firefighting.manual(
    "gear-approval",
    "D5.401, D5.403, D5.405 to D5.407, D5.411, E7.701, E10.208 a, E10.216 a, E10.217 a, E10.901, E12.308 b,"
    " E12.403 c, E12.403 d",
    "Approval and stowage of hoses, call points, outfits and escape breathing devices",
    "their types and the shore connection need approval; where they are kept and the fire control plan are seen on"
    " board",
    applies=_LARGE,
)
firefighting.manual(
    "holds-without-system",
    "E10.701 b, E10.701 d",
    "Cargo spaces without a fixed extinguishing system, if there are any",
    "on a passenger ship, or under an exemption, they need steel hatch covers, closures on every opening and the"
    " society's consent",
    applies=unless_ruled_out(chapter_e, _has_holds),
)
firefighting.manual(
    "liquid-cargoes",
    "E1.201 b, F1.102",
    "Chemicals and liquefied gases in bulk, if any are carried",
    "their further demands are in Titles 33 and 34 and the IMO codes",
    applies=unless_ruled_out(_has_cargo_tanks),
)
firefighting.manual(
    "small-ship-system-design",
    "F4.203",
    "Design of a fixed extinguishing system, if one is fitted",
    "it follows the Fire Safety Systems Code",
    applies=_SMALL,
)
firefighting.manual(
    "unpropelled-vessel",
    "F7.101",
    "Fire safety of a vessel without propulsion",
    "no engine room or propulsion engine is modelled; if there is none, the society sets the demands case by case",
    applies=unless_ruled_out(chapter_f, _lacks_propulsion),
)
firefighting.manual(
    "equipment-tests",
    "T5.101, T5.102, T5.201 to T5.203",
    "Certificates and tests of firefighting equipment",
    "the safety plan, servicing, hydrant trials and the five-yearly pressure tests of cylinders are checked on board",
)

machinery.manual(
    "oil-systems",
    "E4.201 to E4.205",
    "Fire safety of fuel and lubricating oil systems",
    "their demands are in Section 6",
    applies=_LARGE,
)
machinery.manual(
    "small-ship-fuel",
    "F3.601, F3.604",
    "Stowage and piping of fuel",
    "judge the safety of the system as a whole, and from 150 GT the screens, jackets and lagging",
    applies=_SMALL,
)

outfit.manual(
    "small-ship-alternative-design",
    "F6.101, F6.102, F6.201, F6.301, F6.302, F6.401",
    "Alternative design for fire safety",
    "any departure from chapter F needs an approved engineering analysis; enter what it covers as waivers",
    applies=_SMALL,
)
