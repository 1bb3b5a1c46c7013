"""Pictures of a damaged ship."""

from __future__ import annotations

import shapely

from keelcheck import Chart, Layer, Plan
from keelcheck.arrangement import Residual, buoyant_houses, lateral_profile, main_compartments
from keelcheck.geometry import Array
from keelcheck_rules.stability.charts import lever_chart
from keelcheck_rules.stability.damage_study import Situation


def residual_chart(situation: Situation, residual: Residual) -> Chart:
    _, loading, case, stage = situation
    marks = {"Equilibrium": residual.heel}
    if residual.opening:
        marks[f"{residual.opening.name} floods"] = residual.end
    curve = stage.vessel.curve(residual.curve.side, start=min(0.0, residual.curve.start))
    return lever_chart(f"{loading.name}: {case.name} ({stage.name})", curve, marks, residual.heeling)


def flooded_profile(situation: Situation, spot: Array | None = None) -> Plan:
    """From the side, with the waterline along the lower side if the ship still floats."""
    ship, loading, case, stage = situation
    outline = lateral_profile(ship, ship.hull, *buoyant_houses(ship))
    aft, keel, fore, top = outline.bounds
    walls = shapely.MultiLineString([[(main.fore, keel), (main.fore, top)] for main in main_compartments(ship)[:-1]])
    layers = [
        Layer("", outline, "faint"),
        Layer("Open to the sea", lateral_profile(ship, *(cell.part for cell in stage.breach.compartments)), "fault"),
        Layer("Watertight bulkheads", walls & lateral_profile(ship, ship.hull), "#333333"),
    ]
    fate = stage.vessel.fate
    if fate == "floats":
        rest = stage.rests[0]
        y = spot[1] if spot is not None else ship.hull.bounds[int(rest.heel < 0), 1]
        water = shapely.LineString([(x, rest.waterplane.draught_at(x, y)) for x in (aft - 1, fore + 1)])
        layers.append(Layer(f"Waterline at the side, with {abs(rest.heel):.1f}° of heel", water, "main"))
    if spot is not None:
        layers.append(Layer("Lowest point", shapely.Point(spot[::2]), "limit"))
    title = f"{loading.name}: {case.name} ({stage.name if fate == 'floats' else f'the ship {fate}'})"
    return Plan(title, tuple(layers), y_label="z (m)")
