"""The stability that a yacht has left with its whole bow flooded."""

from __future__ import annotations

from keelcheck import Chart, Mark, Part, Series, Ship, measurement
from keelcheck.arrangement import Breach, Flooding, Loading, Residual, breach, compartments

# Table 3.7. Every other space, and a tank that floods, takes 0.95.
_PERMEABILITY = {
    **dict.fromkeys(("engine_room", "machinery", "steering_gear", "emergency_generator"), 0.85),
    **dict.fromkeys(("store", "paint_store", "baggage", "refrigerated", "garage", "vehicle"), 0.60),
}


def _permeability(part: Part | None) -> float:
    if part is None:
        return 0.95
    by_use = _PERMEABILITY.get(part.get("use"), 0.95) if part.role == "space" else 0.95
    return float(part.get("permeability", by_use))


@measurement
def bow_breaches(ship: Ship, x: float) -> list[Breach]:
    """Every compartment that reaches forward of a station, with its tanks flooding and with them unchanged."""
    hit = [cell for cell in compartments(ship) if cell.part.bounds[1, 0] > x + 0.0005]
    dry = [cell for cell in hit if not cell.is_tank]
    return [breach(ship, cells, _permeability) for cells in ([hit, dry] if 0 < len(dry) < len(hit) else [hit])]


def residuals_after(ship: Ship, loading: Loading, x: float) -> list[Residual]:
    """Raises `ShipLost` if the yacht does not stay afloat and upright."""
    return [left for hole in bow_breaches(ship, x) for left in Flooding(loading.vessel, hole).final.residuals()]


def residual_chart(residual: Residual, condition: str) -> Chart:
    marks = [Mark("Equilibrium", x=residual.heel), Mark("End of the range", x=residual.end)]
    curve = Series("Righting lever", residual.curve.heel, residual.curve.gz)
    return Chart(f"Bow flooded, {condition}", "Heel (°)", "GZ (m)", (curve,), tuple(marks))
