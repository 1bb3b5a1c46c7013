"""gl-yacht E.4: the doors in watertight bulkheads."""

from __future__ import annotations

from keelcheck import Part, Result, RuleSet, Ship
from keelcheck_rules.bulkheads.closures import bulkhead_doors, has_bulkhead_doors
from keelcheck_rules.bulkheads.doors import BOTH_SIDES, ON_BRIDGE, YES, control_height, equipped, only_powered

rules = RuleSet("gl-yacht", "bulkheads")


@rules.rule(
    "door-type",
    "E.4.2",
    "Bulkhead doors slide sideways under power",
    basis="declared",
    each=bulkhead_doors,
    reads=["door.motion", "door.powered"],
)
def door_type(ship: Ship, door: Part) -> Result:
    """Concerns every door in a watertight bulkhead below the bulkhead deck."""
    fix = "Fit a powered door that slides sideways, or record the society's approval of this one as a waiver"
    return equipped(door, {"motion": ("sliding",), "powered": YES}, "a bulkhead door", fix)


@rules.rule(
    "door-controls",
    "E.4.4.1, E.4.5.1, E.4.5.2, E.4.6, E.4.8",
    "Remote closing, hand gear, indicator and alarm of powered doors",
    basis="declared",
    each=bulkhead_doors,
    reads=["door.powered", "door.remote_closing", "door.hand_gear", "door.indicator", "door.closing_alarm"],
)
def door_controls(ship: Ship, door: Part) -> Result:
    """Holds the door's declared equipment against the list that the clauses give."""
    only_powered(door)
    needs = {"remote_closing": YES, "hand_gear": BOTH_SIDES, "indicator": ON_BRIDGE, "closing_alarm": YES}
    return equipped(door, needs, "a powered door", "Fit what it lacks")


rules.rule(
    "door-control-height",
    "E.4.4.4",
    "Height of the controls at powered doors",
    each=bulkhead_doors,
    reads=["door.powered", "door.control_height_m"],
)(control_height)

rules.manual(
    "door-system",
    "E.4.3, E.4.4, E.4.5.3, E.4.7",
    "Hydraulics and control logic of bulkhead doors",
    "piping, fluid, the selector switch, the handles' action and the effect of single faults show only in the diagrams",
    applies=has_bulkhead_doors,
)
