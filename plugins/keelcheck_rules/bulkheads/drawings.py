"""The profiles, sections and plans that show a bulkhead's faults."""

from __future__ import annotations

import shapely
from shapely import Geometry

from keelcheck import Layer, Plan, Ship
from keelcheck.arrangement import Bulkhead, hull_section, inboard_area, main_bulkheads, silhouette
from keelcheck.geometry import outline
from keelcheck_rules.bulkheads.closures import closures_of


def _edge_on(bulkhead: Bulkhead) -> Geometry:
    lines = [[(p.low, p.shape.bounds[1]), (p.high, p.shape.bounds[3])] for p in bulkhead.panels]
    return shapely.MultiLineString(lines)


def bow_profile(ship: Ship, bulkhead: Bulkhead, least: float, most: float, met: bool) -> Plan:
    """The collision bulkhead against the band in which it belongs."""
    bow, (low, high) = ship.forward_perpendicular, ship.hull.bounds
    start = min(bulkhead.extent[0], bow - most) - 0.1 * ship.hull.size[0]
    hull = silhouette(ship, ship.hull).intersection(shapely.box(start, low[2], high[0], high[2]))
    band = hull.intersection(shapely.box(bow - most, low[2], bow - least, high[2]))
    others = [_edge_on(other) for other in main_bulkheads(ship) if other is not bulkhead and other.station > start]
    marks = shapely.MultiLineString([[(start, ship.draught), (bow, ship.draught)], [(bow, low[2]), (bow, high[2])]])
    layers = (
        Layer("", hull, "faint"),
        Layer("Where it may stand", band, "good"),
        Layer("Waterline and forward perpendicular", marks, "limit"),
        Layer("Other watertight bulkheads", shapely.union_all(others), "main"),
        Layer(bulkhead.name, _edge_on(bulkhead).buffer(0.05, cap_style="flat"), "main" if met else "fault"),
    )
    return Plan("Collision bulkhead in profile", _drawn(*layers), y_label="z (m)")


def bulkhead_view(ship: Ship, bulkhead: Bulkhead, gap: Geometry) -> Plan:
    """The plating seen square on, with an open part of it."""
    around = hull_section(ship, bulkhead.station) if bulkhead.transverse else shapely.Polygon()
    layers = (
        Layer(bulkhead.name, bulkhead.shape, "faint"),
        Layer("Hull", around, "main", filled=False),
        Layer("Closures", shapely.union_all([closure.shape for closure in closures_of(ship, bulkhead)]), "good"),
        Layer("Open", gap, "fault"),
    )
    along, across = ("x", "y") if bulkhead.transverse else ("y", "x")
    title = f"{bulkhead.name} at {along} = {bulkhead.station:.2f} m"
    return Plan(title, _drawn(*layers), x_label=f"{across} (m)", y_label="z (m)")


def bottom_profile(ship: Ship, single: list[tuple[float, float]]) -> Plan:
    """The lengths of the hull that have a single bottom."""
    hull = silhouette(ship, ship.hull)
    strips = shapely.union_all([shapely.box(aft, -1e4, fore, ship.draught) for aft, fore in single])
    layers = (
        Layer("", hull, "faint"),
        Layer("Single bottom", hull.intersection(strips), "fault"),
        Layer("Watertight bulkheads", shapely.union_all([_edge_on(each) for each in main_bulkheads(ship)]), "main"),
    )
    return Plan("Double bottom in profile", _drawn(*layers), y_label="z (m)")


def inboard_plan(ship: Ship, name: str, points: Geometry, distance: float) -> Plan:
    """Something in plan against the line that it must stay inboard of."""
    x = points.centroid.x
    window = shapely.box(x - ship.breadth, -1e4, x + ship.breadth, 1e4)
    layers = (
        Layer("Hull", outline(ship.hull.mesh).intersection(window), "faint"),
        Layer(f"More than {distance:.2f} m inboard", inboard_area(ship, distance).intersection(window), "good"),
        Layer(name, points.convex_hull.buffer(0.05), "fault"),
    )
    return Plan(f"{name} in plan", _drawn(*layers))


def _drawn(*layers: Layer) -> tuple[Layer, ...]:
    return tuple(layer for layer in layers if not layer.shape.is_empty)
