"""What is left of rbna outside its fire chapters: documents, demands that stand in other texts, and trials."""

from __future__ import annotations

from keelcheck import RuleSet, Ship, only_if
from keelcheck_rules.rulebooks import needs_anchors, under_d10
from keelcheck_rules.surveyor import rbna_fire
from keelcheck_rules.surveyor.scope import unless_ruled_out

anchoring = RuleSet("rbna", "anchoring")
bulkheads = RuleSet("rbna", "bulkheads")
machinery = RuleSet("rbna", "machinery")
openings = RuleSet("rbna", "openings")
outfit = RuleSet("rbna", "outfit")

RULE_SETS: tuple[RuleSet, ...] = (anchoring, bulkheads, machinery, openings, outfit, *rbna_fire.RULE_SETS)


def _has_watertight_doors(ship: Ship) -> None:
    only_if(not ship.get("high_speed_craft"), "E12.800 leaves out high-speed craft")
    only_if(any(door["closure"] == "watertight" for door in ship.parts("door")), "It has no watertight door")


def _has_windows(ship: Ship) -> None:
    only_if(ship.parts("window"), "The ship file says that the ship has no window")


outfit.manual(
    "documents",
    "B1.201, B1.301, B1.401, B1.501 to B1.503, B1.601, B1.602, B1.701",
    "Plans and documents for approval",
    "anchoring, steering, life-saving, fire safety, hull openings and fittings each need their own, whatever the"
    " model shows",
)
outfit.manual(
    "other-regulations",
    "B2.101 to B2.104, B3.101, C1.101, D5.102 to D5.104, F1.101",
    "Statutory rules, standards and materials",
    "the IMO conventions and codes from 500 GT, the flag's rules below that, and Part III on materials bind the ship"
    " too, and none of them is checked",
)
outfit.manual(
    "lifting-gear",
    "B1.100, D1, D7.201, T1.100",
    "Cranes and davits, if any are fitted",
    "cranes follow the society's separate guide; a davit is designed for 1.5 times its working load, and its test is"
    " witnessed",
)
outfit.manual(
    "life-saving",
    "D4.101 to D4.104, T4.101, T4.102, T4.201",
    "Life-saving appliances",
    "the demands are in SOLAS, the LSA Code or the flag's rules; certificates and release gear are checked on board",
)
outfit.manual(
    "access-and-fittings",
    "D7.101, T7.101",
    "Access for inspection, and the fixing of hull fittings",
    "whether tanks can be inspected safely at close quarters, and whether fittings work and are well attached, is"
    " seen on board",
)

anchoring.manual(
    "anchor-trials",
    "D2.603, D2.605, D2.608, T2.101, T2.201, T2.301",
    "Trials of the anchor gear",
    "the windlass must keep up its pull for 30 minutes and its overload for 2; hoisting, braking, housing the anchor"
    " and the tightness of the hawse pipes are tested on board",
    applies=needs_anchors,
)
anchoring.manual(
    "emergency-towing",
    "D10.101",
    "Emergency towing arrangements, where SOLAS asks for them",
    "their demands are in Title 32",
    applies=unless_ruled_out(under_d10),
)

bulkheads.manual(
    "doors-kept-shut",
    "E12.804 c, T.E12.804.1",
    "Use of watertight doors at sea",
    "a door that stays shut for the voyage needs a lock if it can be reached, and entries in the log; the cables of"
    " powered doors follow IACS UR E15",
    applies=unless_ruled_out(_has_watertight_doors),
)

machinery.manual(
    "steering-trials",
    "T3.101, T3.201, T3.301 to T3.303, T3.401",
    "Tests of the rudder and steering gear",
    "the tightness of blade and nozzle, the hydraulic lines, the angle indicator, emergency steering and the swing"
    " from 35° to 30° in 28 s (18 s on a tug) are witnessed",
)

openings.manual(
    "window-construction",
    "D11.100",
    "Construction of sidescuttles and windows",
    "their demands are in Part III",
    applies=unless_ruled_out(_has_windows),
)
openings.manual(
    "hose-tests",
    "T6.101, T6.201",
    "Hose tests of hatch covers and ways into the hull",
    "they are witnessed on board",
)
