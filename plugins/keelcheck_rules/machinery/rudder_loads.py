"""rbna G1.500, G2 and G8: material factors, the rudder's force and torque, and what its supports bear."""

from __future__ import annotations

from dataclasses import dataclass

from keelcheck import MissingData, Part, Result, Ship, measurement, only_if, read_table
from keelcheck_rules.machinery.blades import Blade, Piece, blade_of, fittings, level_of, needed, placed, rudder_of

SCOPE = ("ship.type", "ship.common_structural_rules")
LOADS = (
    *(*SCOPE, "ship.speed_kn", "ship.astern_speed_kn"),
    *("rudder.profile", "rudder.propeller_jet", "rudder.thrust_factor"),
)
STOCK_STEEL = ("rudder_stock.yield_mpa", "rudder_stock.tensile_mpa")

_PROFILES = {row["profile"]: row for row in read_table(__package__, "rbna_rudder_profiles.csv")}
_IN_JET = {"inside": 1.0, "outside": 0.8, "nozzle": 1.15}
_MILD_STEEL = 235.0


def under_chapter_g(ship: Ship) -> None:
    excused = ship.get("common_structural_rules") and ship["type"] == "bulk_carrier"
    only_if(not excused, "The Common Structural Rules govern a bulk carrier's rudder")


def material_factor(part: Part, of: str = "") -> float:
    """G1.503. `of` is the prefix of the attributes. The tensile strength matters only above 235 N/mm²."""
    stress = min(part[f"{of}yield_mpa"], 450.0)
    if stress > _MILD_STEEL or part.get(f"{of}tensile_mpa"):
        stress = min(stress, 0.7 * part[f"{of}tensile_mpa"])
    return float((_MILD_STEEL / stress) ** (0.75 if stress > _MILD_STEEL else 1.0))


def stock_factor(ship: Ship, rudder: Part) -> float:
    return max(map(material_factor, needed(ship, rudder, "rudder_stock")))


def rule_speed(ship: Ship) -> float:
    speed = float(ship["speed_kn"])
    return speed if speed >= 10 else (speed + 20) / 3


@dataclass(frozen=True)
class Loads:
    """The greater of ahead and astern, in N and Nm."""

    force: float
    torque: float
    working: tuple[str, ...]


def confirmed(ship: Ship, result: Result) -> Result:
    """Without a speed astern the loads are the least that they can be: enough for a failure, not for a pass."""
    if result.status == "pass":
        ship["astern_speed_kn"]
    return result


def _pressure_centre(blade: Blade, piece: Piece, profile: str, way: str) -> float:
    if piece.behind_horn:
        return 0.25 if way == "ahead" else 0.55
    if way == "ahead":
        return 0.33
    return 0.75 if profile == "hollow" and not blade.has_cut_out else 0.66


def _lever(blade: Blade, profile: str, way: str) -> float:
    """The lever of the whole force. An overbalanced blade twists the stock the other way, but no less."""
    arms = (p.area * p.breadth * (_pressure_centre(blade, p, profile, way) - p.balance) for p in blade.pieces)
    least = 0.1 * sum(piece.area * piece.breadth for piece in blade.pieces) if way == "ahead" else 0.0
    return max(abs(sum(arms)), least) / blade.area


@measurement
def loads_on(ship: Ship, rudder: Part) -> Loads:
    blade, profile = blade_of(ship, rudder), rudder["profile"]
    aspect = min(2.0, blade.height**2 / (blade.area + blade.horn.area))
    k1, k3, kth = (aspect + 2) / 3, _IN_JET[rudder["propeller_jet"]], rudder.get("thrust_factor", 1.0)
    working = [f"Blade: A = {blade.area:.3f} m², At = {blade.area + blade.horn.area:.3f} m², b = {blade.height:.3f} m"]
    working += [
        f"{'Behind the horn' if piece.behind_horn else 'In free flow'}: {piece.area:.3f} m², "
        f"mean breadth c = {piece.breadth:.3f} m, balance k = {piece.balance:.3f}"
        for piece in blade.pieces
    ]
    working.append(f"λ = {aspect:.3f}, K1 = {k1:.3f}, K3 = {k3:g}, Kth = {kth:g}")
    speeds = {"ahead": rule_speed(ship), "astern": max(rule_speed(ship) / 2, ship.get("astern_speed_kn", 0.0))}
    forces, torques = [], []
    for way, speed in speeds.items():
        k2, lever = float(_PROFILES[profile][way]), _lever(blade, profile, way)
        forces.append(132 * k1 * k2 * k3 * kth * blade.area * speed**2)
        torques.append(forces[-1] * lever)
        working.append(
            f"{way.capitalize()} at {speed:.2f} kn, K2 = {k2:g}: CR = {forces[-1] / 1000:.2f} kN, "
            f"lever {lever:.3f} m, QR = {torques[-1] / 1000:.2f} kNm"
        )
    return Loads(max(forces), max(torques), tuple(working))


def pintles_of(ship: Ship, rudder: Part) -> list[Part]:
    """None for a spade. A sole piece, or a horn that the blade hangs behind, calls for one."""
    if fittings(ship, rudder, "sole_piece") or not blade_of(ship, rudder).horn.is_empty:
        return fittings(ship, rudder, "pintle") if "pintle" in ship.file.absent else needed(ship, rudder, "pintle")
    return fittings(ship, rudder, "pintle")


def pintle_in(ship: Ship, bearing: Part) -> Part | None:
    """The pintle that turns in a bearing; None if the stock does."""
    level = level_of(ship, bearing)
    pintles = fittings(ship, rudder_of(ship, bearing), "pintle")
    return next((p for p in pintles if placed(ship, p).bounds[0, 2] <= level <= placed(ship, p).bounds[1, 2]), None)


def bearing_of(ship: Ship, pintle: Part) -> Part:
    for bearing in fittings(ship, rudder_of(ship, pintle), "rudder_bearing"):
        if pintle_in(ship, bearing) is pintle:
            return bearing
    raise MissingData("a bearing", "Model its bush as a part with the role rudder_bearing.", [pintle])


def stock_bearings(ship: Ship, rudder: Part) -> list[Part]:
    """From the neck bearing up. A spade needs two."""
    found = [part for part in needed(ship, rudder, "rudder_bearing") if pintle_in(ship, part) is None]
    levels = [level_of(ship, bearing) for bearing in found]
    if not found or (levels[-1] - levels[0] < 0.01 and not pintles_of(ship, rudder)):
        fix = "Model the neck bearing and the upper bearing as rudder_bearing parts; or the pintle, if it has one."
        raise MissingData("the bearings of the stock", fix, [rudder])
    return found


def _neck(ship: Ship, rudder: Part) -> float:
    return level_of(ship, stock_bearings(ship, rudder)[0])


def overhang_moment(ship: Ship, rudder: Part, level: float) -> float:
    """The moment about a height of the load on the blade below it, in Nm. The pressure is even."""
    blade = blade_of(ship, rudder)
    below = blade.below(level)
    lever = level - below.centroid.y if below.area else 0.0
    return float(loads_on(ship, rudder).force * below.area / blade.area * lever)


def neck_moment(ship: Ship, rudder: Part) -> float:
    """G8.401 for a spade. On pintles it depends on the stiffness of every member, so G3.203's result is asked for."""
    if pintles_of(ship, rudder):
        return 1000 * float(rudder["neck_moment_knm"])
    return overhang_moment(ship, rudder, _neck(ship, rudder))


def pintle_force(ship: Ship, pintle: Part) -> float:
    """B1 in N: as declared, or else by G7.203 on a horn and by G7.104 on a sole piece."""
    rudder, bearing = rudder_of(ship, pintle), bearing_of(ship, pintle)
    if declared := [force for part in (pintle, bearing) if (force := part.get("force_kn"))]:
        return 1000 * float(max(declared))
    if fittings(ship, rudder, "sole_piece"):
        return loads_on(ship, rudder).force / 2
    neck = _neck(ship, rudder)
    if neck - level_of(ship, bearing) < 0.01:
        return 1000 * float(pintle["force_kn"])
    return overhang_moment(ship, rudder, neck) / (neck - level_of(ship, bearing))


def bearing_force(ship: Ship, bearing: Part) -> float:
    """In N. A bearing between the neck and the top is given the upper bearing's reaction."""
    if pintle := pintle_in(ship, bearing):
        return pintle_force(ship, pintle)
    rudder = rudder_of(ship, bearing)
    bearings, pintles = stock_bearings(ship, rudder), pintles_of(ship, rudder)
    if pintles and bearing.get("force_kn"):
        return 1000 * float(bearing["force_kn"])
    neck, force = _neck(ship, rudder), loads_on(ship, rudder).force
    span = level_of(ship, bearings[-1]) - neck
    upper = neck_moment(ship, rudder) / span if span >= 0.01 else 0.0
    if bearing is not bearings[0]:
        return upper
    if not pintles:
        return force + upper
    # The neck moment moves load between the pintle and the neck, in a sense that its size does not tell.
    shift = neck_moment(ship, rudder) / max(neck - level_of(ship, bearing_of(ship, pintles[0])), 0.01)
    return abs(force - pintle_force(ship, pintles[0])) + shift + upper
