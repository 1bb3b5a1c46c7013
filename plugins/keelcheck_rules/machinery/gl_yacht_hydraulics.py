"""gl-yacht E: hydraulic equipment. The watertight doors of E.4 belong to the bulkhead rules."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, only_if
from keelcheck_rules.machinery.judging import modelled, unless_absent
from keelcheck_rules.machinery.runs import each_pipe, kept_out, of_steel, passes_through, pipes_of

rules = RuleSet("gl-yacht", "machinery")

_UNIT = "hydraulic_power_unit"
_UNITS = modelled(_UNIT)


def _has_hydraulics(ship: Ship) -> None:
    if not pipes_of(ship, ["hydraulic"]):
        _UNITS(ship)


def _may_have_hydraulics(ship: Ship) -> None:
    if not pipes_of(ship, ["hydraulic"]):
        unless_absent(_UNIT)(ship)


@rules.rule(
    "hydraulic-pipe-material",
    "E.1.4.1.2, E.6.2.1",
    "Material of hydraulic pipes",
    basis="declared",
    applies=_has_hydraulics,
    reads=["pipe.system", "pipe.material"],
    part_left="How the tubes are made, and the shielding of copper control lines",
)
def pipe_material(ship: Ship) -> Iterator[object]:
    """Steel passes, and any other material is left to a surveyor."""
    return each_pipe(ship, ["hydraulic"], of_steel, "hydraulic pipe")


@rules.rule(
    "hydraulic-pumps",
    "E.2.2.1, E.5.2.1",
    "Two pumps in a shared hydraulic power station",
    basis="declared",
    each=_UNITS,
    reads=[f"{_UNIT}.{name}" for name in ("pumps", "covers", "hoists", "other_drives")],
    part_left="Change-over valves between stations that each work one cover",
)
def hydraulic_pumps(ship: Ship, unit: Part) -> Result:
    """A station is shared if it works several deck covers, or a hoist and anything else."""
    if unit["pumps"] < 2 and unit.get("covers", 0) < 2:
        hoists = unit["hoists"]
        shared = hoists > 1 or unit["covers"] > (0 if hoists else 1) or (hoists and unit["other_drives"])
        only_if(shared, "It is shared by no covers or hoists")
    return at_least("The number of its pumps", unit["pumps"], 2, "", why="a shared station", fix="Fit a second pump")


@rules.rule(
    "hydraulic-pipe-through-tank",
    "E.2.3.1, E.3.3, E.5.3",
    "Hydraulic pipes kept out of tanks",
    applies=_has_hydraulics,
    reads=["pipe.system", "pipe.in_trunk", "tank.content"],
    part_left="The protection of the pipes, and access to them",
)
def pipe_through_tank(ship: Ship) -> Iterator[object]:
    """A tunnel that is cut out of the tank's volume, or declared with `in_trunk`, is allowed. So is the system's own
    tank of hydraulic oil."""

    def judge(pipe: Part) -> Result:
        ship.parts("tank")
        entered = {} if pipe.get("in_trunk") else passes_through(ship, pipe, "tank")
        entered = {tank: point for tank, point in entered.items() if tank.get("content") != "hydraulic_oil"}
        return kept_out(pipe, entered, "tank, unless in a tunnel", "Lead it round, or through a tunnel", "in_trunk")

    return each_pipe(ship, ["hydraulic"], judge, "hydraulic pipe")


@rules.rule(
    "hydraulic-relief",
    "E.2.3.1",
    "Relief pressure of a hydraulic system",
    basis="declared",
    each=_UNITS,
    reads=[f"{_UNIT}.relief_pressure_bar", f"{_UNIT}.working_pressure_bar"],
)
def hydraulic_relief(ship: Ship, unit: Part) -> Result:
    """No higher than the allowable working pressure."""
    relief, most = unit["relief_pressure_bar"], unit["working_pressure_bar"]
    return at_most("Its relief pressure", relief, most, "bar", why="its working pressure", fix="Set it {gap} lower")


@rules.rule(
    "hydraulic-test-pressure",
    "E.7.1.2",
    "Test pressure of hydraulic components",
    basis="declared",
    each=_UNITS,
    reads=[f"{_UNIT}.test_pressure_bar", f"{_UNIT}.working_pressure_bar"],
    part_left="The tests themselves, and those of pipes",
)
def hydraulic_test(ship: Ship, unit: Part) -> Result:
    """1.5 times the allowable working pressure, and above 200 bar no more than 100 bar over it."""
    pressure = unit["working_pressure_bar"]
    least, why = min(1.5 * pressure, pressure + 100), f"a working pressure of {pressure:g} bar"
    return at_least("Its test pressure", unit["test_pressure_bar"], least, "bar", why=why, fix="Test it {gap} higher")


rules.manual(
    "hydraulic-design",
    "E.1.1 to E.1.3, E.1.4.1.1, E.1.4.1.3, E.1.4.2, E.2.3.2 to E.2.3.6, E.2.4, E.6.1,"
    " E.6.2.2 to E.6.2.5, E.7.1.1, E.7.2",
    "Design and trials of hydraulic systems, if any are fitted",
    "materials, filters, accumulators, hoses, stabilizer seals and tests are judged from the diagrams and on board;"
    " model each hydraulic_power_unit to have its numbers checked",
    applies=_may_have_hydraulics,
)
rules.manual(
    "hydraulic-controls",
    "E.2.1, E.2.2.2, E.2.2.3, E.2.5, E.3.1, E.3.2, E.5.1, E.5.2.2 to E.5.2.5",
    "Controls of hydraulic covers, shell doors and hoists, if any are fitted",
    "their hold-to-run controls, the view from them, and their brakes and locks are tried on board",
    applies=_may_have_hydraulics,
)
