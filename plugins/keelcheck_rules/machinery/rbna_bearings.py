"""rbna G6 and G7.301: the bearings of stocks and pintles."""

from __future__ import annotations

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, between, read_table
from keelcheck_rules.machinery.blades import level_of, placed, round_at, rudder_of, stock_of
from keelcheck_rules.machinery.rbna import has_rudders
from keelcheck_rules.machinery.rudder_loads import LOADS, SCOPE, bearing_force, confirmed, pintle_in

rules = RuleSet("rbna", "machinery")

_BUSHES = {row["bush"]: row for row in read_table(__package__, "rbna_bearing_pressures.csv")}
_SIZE = ("rudder_bearing.length_mm", "rudder_bearing.diameter_mm")


def _length(ship: Ship, bearing: Part) -> float:
    drawn = round(1000 * float(placed(ship, bearing).size[2]), 1)
    return float(min(drawn, bearing.get("length_mm", drawn)))


def _diameter(ship: Ship, bearing: Part) -> float:
    """Its bore; if it is drawn full, the declared liner as far as that fits, or else the shaft in it."""
    level = level_of(ship, bearing)
    own = round_at(ship, bearing, level)
    if own.bore or bearing.get("diameter_mm"):
        return round(own.bore or min(own.outside, bearing["diameter_mm"]), 1)
    shaft = pintle_in(ship, bearing) or stock_of(ship, rudder_of(ship, bearing))
    return round(round_at(ship, shaft, level).outside, 1)


@rules.rule(
    "bearing-pressure",
    "G6.103, G6.104, G8.401",
    "Surface of a rudder bearing",
    each="rudder_bearing",
    applies=has_rudders,
    reads=[
        *(*LOADS, *_SIZE, "rudder.neck_moment_knm", "pintle.force_kn"),
        *("rudder_bearing.bush", "rudder_bearing.tested_pressure_mpa", "rudder_bearing.force_kn"),
    ],
)
def bearing_pressure(ship: Ship, bearing: Part) -> Result:
    """The reaction over length times diameter. A spade's reactions follow from the heights of its bearings."""
    force, length, diameter = bearing_force(ship, bearing), _length(ship, bearing), _diameter(ship, bearing)
    tested = bearing.get("tested_pressure_mpa")
    result = at_most(
        "Bearing pressure",
        force / (length * diameter),
        tested or float(_BUSHES[bearing["bush"]]["pressure_mpa"]),
        "N/mm²",
        why="its maker's test" if tested else f"a {bearing['bush'].replace('_', ' ')} bush",
        fix="Enlarge the bearing, or choose a bush that takes more",
        working=[f"{force / 1000:.1f} kN on {length:g} × {diameter:g} mm"],
        relaxed_by=[] if tested else ["tested_pressure_mpa"],
    )
    return confirmed(ship, result)


@rules.rule(
    "bearing-length",
    "G6.201, G7.301",
    "Length of a rudder bearing",
    each="rudder_bearing",
    applies=has_rudders,
    reads=[*SCOPE, *_SIZE],
)
def bearing_length(ship: Ship, bearing: Part) -> Result:
    """At most 1.2 diameters, and at a pintle at least one."""
    length, diameter = _length(ship, bearing), _diameter(ship, bearing)
    what, why, fix = "Bearing length", f"a diameter of {diameter:g} mm", "Shorten the bush by {gap}"
    if pintle_in(ship, bearing) is None:
        return at_most(what, length, 1.2 * diameter, "mm", why=why, fix=fix, drawn=True)
    longer = "Lengthen the bush by {gap}"
    return between(what, length, diameter, 1.2 * diameter, "mm", why=why, fix_low=longer, fix_high=fix, drawn=True)


@rules.rule(
    "bearing-clearance",
    "G6.301 to G6.303",
    "Clearance of a rudder bearing",
    each="rudder_bearing",
    applies=has_rudders,
    reads=[*SCOPE, *_SIZE, "rudder_bearing.bush", "rudder_bearing.clearance_mm", "rudder_bearing.proven_clearance_mm"],
    part_left="The allowance for swelling and warming of a bush that is not metal",
)
def bearing_clearance(ship: Ship, bearing: Part) -> Result:
    """A thousandth of the diameter plus 1 mm in metal, and otherwise 1.5 mm or a proven smaller value."""
    clearance, fix = bearing["clearance_mm"], "Open the bush by {gap}"
    if _BUSHES[bearing["bush"]]["metal"] == "yes":
        return at_least("Clearance", clearance, _diameter(ship, bearing) / 1000 + 1, "mm", why="a metal bush", fix=fix)
    proven = bearing.get("proven_clearance_mm")
    least, eased = (1.5, ["proven_clearance_mm"]) if proven is None else (min(proven, 1.5), [])
    return at_least("Clearance", clearance, least, "mm", why="this bush", fix=fix, relaxed_by=eased)
