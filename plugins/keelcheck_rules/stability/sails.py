"""Sail plans, and the wind that a yacht can stand under each."""

from __future__ import annotations

import math
from dataclasses import dataclass

from keelcheck import MissingData, Part, Ship
from keelcheck.arrangement import deck_edge, windage
from keelcheck_rules.stability.measure import GRAVITY, Heeling

AIR = 1.225
FORCE_COEFFICIENT = 1.2
KNOT = 1852 / 3600


@dataclass(frozen=True)
class SailPlan:
    """The share of the area of the working sails, or of the storm sails, that is set."""

    name: str
    share: float
    storm: bool = False


@dataclass(frozen=True)
class Wind:
    """The strongest wind that meets the criteria, in m/s, with its upright lever and what limits it."""

    speed: float
    lever: float
    limited_by: str
    flooding: bool
    working: tuple[str, ...]


def strongest_wind(ship: Ship, heeling: Heeling, plan: SailPlan, most_heel: float, area_ratio: float) -> Wind:
    """The wind's lever falls with cos² of the heel. It acts against the water at half the draught."""
    curve, upright = heeling.curve, heeling.upright
    deck = curve.immersion(deck_edge(ship), 0.0)
    allowed = min(most_heel, deck.angle) if deck else most_heel

    def broken(lever: float) -> str:
        left = curve.less(lever, 2)
        heel, second = left.equilibrium(), left.vanishing()
        if heel is None or second is None or heel > allowed:
            return f"a heel of {most_heel:g}°" if allowed == most_heel else f"the deck edge, at {allowed:.1f}°"
        end = heeling.until_flooded(second)
        wind = lever * (math.radians(end) / 2 + math.sin(math.radians(2 * end)) / 4)
        return "the ratio of areas" if end <= heel or curve.area(0.0, end) < area_ratio * wind else ""

    low, high = 0.0, max(0.0, heeling.peak.lever) / math.cos(math.radians(allowed)) ** 2 + 0.01
    while high - low > 1e-8:
        middle = (low + high) / 2
        low, high = (low, middle) if broken(middle) else (middle, high)

    hull = windage(ship, upright.draught, upright.trim, without=("sail",))
    sails = [_cloth(sail, heeling) for sail in _sails(ship, plan)]
    area = hull.area + plan.share * sum(size for size, _ in sails)
    moment = hull.area * hull.height + plan.share * sum(size * height for size, height in sails)
    arm = moment / area + (upright.draught - ship.hull.bounds[0, 2]) / 2
    coefficient = ship.get("wind_force_coefficient", FORCE_COEFFICIENT)
    pressure = low * heeling.loading.vessel.displacement * 1000 * GRAVITY / (area * arm)
    working = (
        f"{area:.1f} m² to the wind, {arm:.2f} m above half the draught; force coefficient {coefficient:g}",
        f"Greatest wind lever {low:.3f} m upright, from {pressure:.0f} N/m²",
    )
    second = curve.less(high, 2).vanishing() or 0.0
    flooding = "areas" in broken(high) and heeling.until_flooded(second) < second
    return Wind(math.sqrt(2 * pressure / (AIR * coefficient)), low, broken(high), flooding, working)


def _sails(ship: Ship, plan: SailPlan) -> list[Part]:
    if not plan.share:
        return []
    sails = [sail for sail in ship.find("sail") if sail.get("storm_sail", False) == plan.storm]
    if not sails:
        fix = 'Model each as a surface with role = "sail"' + (" and storm_sail = true." if plan.storm else ".")
        raise MissingData("storm sails" if plan.storm else "sails", fix)
    return sails


def _cloth(sail: Part, heeling: Heeling) -> tuple[float, float]:
    """A sail's own area, however it is trimmed, and the height of its centre above the water."""
    areas = sail.mesh.areas
    centre = areas @ sail.mesh.triangles.mean(axis=1) / areas.sum()
    # Faces that cancel out are the two sides of a sail drawn with a thickness.
    two_sided = abs(sail.mesh.area_vectors.sum(axis=0)).max() < 1e-6 * areas.sum() and sail.is_solid
    return float(areas.sum() / (2 if two_sided else 1)), float(heeling.upright.waterplane.heights(centre))
