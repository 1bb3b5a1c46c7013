"""What is left of uk-passenger."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date

from keelcheck import RuleSet, Ship, only_if
from keelcheck_rules.rulebooks import FEBRUARY_1992, SEPTEMBER_1984, from_1992
from keelcheck_rules.surveyor.scope import unless_ruled_out

bulkheads = RuleSet("uk-passenger", "bulkheads")
machinery = RuleSet("uk-passenger", "machinery")
openings = RuleSet("uk-passenger", "openings")
stability = RuleSet("uk-passenger", "stability")
RULE_SETS = (bulkheads, machinery, openings, stability)


def _built_before(day: date) -> Callable[[Ship], None]:
    return lambda ship: only_if(ship["constructed"] < day, f"It was constructed on or after {day}")


def _has_doors(ship: Ship) -> None:
    only_if(ship.parts("door"), "The ship file says that it has no doors")


stability.manual(
    "damage-assumptions",
    "Schedule 3, 1(1), 1(2)(b)",
    "Worst condition and surface permeability after damage",
    "check that the declared loading conditions include the worst in service, and whether a space that is nearly empty"
    " at the damaged waterline needs a higher `permeability`",
)
bulkheads.manual(
    "older-door-drive",
    "Schedule 4, 8, 13",
    "Drives of sliding watertight doors",
    "the diagrams show which way each door slides and how it is driven, whether each source of power can move all doors"
    " at once and is monitored on the bridge, and that the fluid cannot freeze",
    applies=unless_ruled_out(_built_before(FEBRUARY_1992), _has_doors),
)
bulkheads.manual(
    "tunnels-and-logs",
    "Schedule 4, 29, 34(2), 35, 36(1)",
    "Tunnels, cargo doors and portable plates in service",
    "check that tunnels are watertight, that those of several shafts are joined by a passage, that cargo doors are"
    " approved, and that they and any portable plates are shut tight before sailing and logged",
    applies=unless_ruled_out(from_1992),
)
machinery.manual(
    "cargo-deck-scuppers",
    "Schedule 6, 7",
    "Scuppers of enclosed cargo spaces on the bulkhead deck, if there are any",
    "check their valves against Schedule 10 and, from February 1992, that those which lead inboard take no fuel to a"
    " source of ignition and let no smothering gas out",
)
machinery.manual(
    "older-auxiliary-steering",
    "Schedule 9, 2(2)",
    "Power of an older ship's auxiliary steering gear",
    "the book gives no figure, so a trial must show that it steers the ship",
    applies=unless_ruled_out(_built_before(SEPTEMBER_1984)),
)
openings.manual(
    "shell-doors-at-sea",
    "Schedule 10, 6(1)",
    "Securing of shell doors, if any are fitted",
    "the ship's procedures must have them shut before sailing and throughout the voyage",
    applies=unless_ruled_out(_has_doors),
)
