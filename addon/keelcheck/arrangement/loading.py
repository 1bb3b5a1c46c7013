"""From the ship file's weights and tank fillings to vessels that the engine can float."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from keelcheck.arrangement.buoyancy import body_of, buoyant_body
from keelcheck.arrangement.profile import windage
from keelcheck.errors import MissingData
from keelcheck.geometry import from_solid, union
from keelcheck.hydro import Liquid, Vessel
from keelcheck.recognition.part import Part
from keelcheck.ship.ship import Ship, measurement
from keelcheck.shipfile.attributes import suggestion
from keelcheck.shipfile.loading import Condition, Icing, Weight
from keelcheck.shipfile.matching import name_matches

_LIGHTSHIP = re.compile(r"light[ _-]?(ship|weight)", re.IGNORECASE)
_FRESH_WATER = 1.0
# Ice builds up on faces within 60° of level; steeper ones are counted with the sides.
_HOLDS_ICE = 0.5


@dataclass(frozen=True, eq=False)
class Loading:
    """A loading condition, ready to float. `tanks` holds those with something in them."""

    name: str
    vessel: Vessel
    tanks: Mapping[Part, Liquid] = field(default_factory=dict)


@measurement
def loadings(ship: Ship) -> list[Loading]:
    """The ship file's conditions. With `[icing]`, each is followed by itself under ice."""
    if not ship.file.tables.condition:
        fix = "Add a [[condition]] to the ship file, with its weights and tank fillings; see docs/stability.md."
        raise MissingData("loading conditions", fix)
    return [loading for condition in ship.file.tables.condition for loading in loadings_of(ship, condition)]


def loadings_of(ship: Ship, condition: Condition) -> list[Loading]:
    """One condition on top of `[lightship]`, unless it has a lightship of its own; and the same under ice."""
    base, icing = ship.file.tables.lightship, ship.file.tables.icing
    weights = list(condition.weights)
    if base and not any(_is_lightship(weight) for weight in weights):
        weights += base.weights
    fillings = standing_fillings(ship) | _fillings(ship, condition.tanks, f"condition '{condition.name}'")
    plain = load(ship, condition.name, weights, fillings)
    if icing is None:
        return [plain]
    return [plain, load(ship, f"{condition.name}, iced", weights + _ice(ship, plain.vessel, icing), fillings)]


def lightship(ship: Ship) -> list[Weight]:
    """The weights of `[lightship]`, or else the one of that name on which the conditions agree."""
    tables = ship.file.tables
    if tables.lightship and tables.lightship.weights:
        return list(tables.lightship.weights)
    named = {tuple(filter(_is_lightship, condition.weights)) for condition in tables.condition} - {()}
    if len(named) != 1:
        fix = "Add [lightship] to the ship file, with weights = [{ mass = ..., cog = [x, y, z] }]."
        raise MissingData("the lightship weight", fix)
    return list(named.pop())


def standing_fillings(ship: Ship) -> dict[Part, float]:
    """The tanks that `[lightship]` fills, such as ballast that is always carried."""
    base = ship.file.tables.lightship
    return _fillings(ship, base.tanks, "[lightship]") if base else {}


def load(ship: Ship, name: str, weights: Iterable[Weight], fillings: Mapping[Part, float]) -> Loading:
    """The ship with exactly these weights, and these tanks filled to a share of their volume."""
    table = np.array([(weight.mass, *weight.cog, weight.fsm) for weight in weights]).reshape(-1, 5)
    mass = table[:, 0].sum()
    if mass <= 0:
        raise MissingData(f"weights in condition '{name}'", "Give it weights, or add [lightship] to the ship file.")
    filled = [tank for tank, filling in fillings.items() if filling > 0]
    unknown = [tank for tank in filled if _density(ship, tank) is None]
    if unknown:
        fix = "Set density (t/m³) in a [[map]] entry or a schedule, or as ShipSafety.Density in the model."
        raise MissingData("density", fix, unknown)
    tanks = {tank: Liquid.in_tank(body_of(ship, tank), fillings[tank], _density(ship, tank) or 0) for tank in filled}
    # A free-surface moment that a weight declares acts as a rise of the centre of gravity.
    cog = (table[:, 0] @ table[:, 1:4] + (0, 0, table[:, 4].sum())) / mass
    aft, fore = ship.hull.bounds[:, 0]
    if not aft <= cog[0] <= fore:
        fix = (
            f"Its weights lie at x = {cog[0]:.2f} m, outside the hull ({aft:.2f} to {fore:.2f} m). "
            "Check their unit, and set `origin` for a weight list that measures from midships."
        )
        raise MissingData(f"a centre of gravity within the hull's length in condition '{name}'", fix)
    return Loading(
        name, Vessel(buoyant_body(ship), mass, cog, liquids=tanks.values(), density=ship.water_density), tanks
    )


def _is_lightship(weight: Weight) -> bool:
    return _LIGHTSHIP.fullmatch(weight.name.strip()) is not None


def _density(ship: Ship, tank: Part) -> float | None:
    return tank.get("density", {"fresh_water": _FRESH_WATER, "ballast": ship.water_density}.get(tank.get("content")))


def _fillings(ship: Ship, patterns: Mapping[str, float], where: str) -> dict[Part, float]:
    """Later patterns override earlier ones. One that fits no tank would lose weight silently, so it stops."""
    tanks = ship.find("tank")
    fillings: dict[Part, float] = {}
    for pattern, filling in patterns.items():
        matched = [tank for tank in tanks if name_matches(pattern, tank.name)]
        if not matched:
            hint = suggestion(pattern, {tank.name for tank in tanks}) if tanks else "The model has no tanks."
            fix = f'{hint} Correct the name, or give that part role = "tank" in a [[map]] entry.'
            raise MissingData(f"the tank '{pattern}' that {where} fills", fix)
        fillings |= dict.fromkeys(matched, filling)
    return fillings


def _ice(ship: Ship, vessel: Vessel, icing: Icing) -> list[Weight]:
    if vessel.fate != "floats":
        return []
    rest = vessel.equilibrium()
    outside = from_solid(union(part.solid for part in (ship.hull, *ship.find("superstructure", "deckhouse"))))
    centres = outside.triangles.mean(axis=1)
    exposed = (outside.normals[:, 2] > _HOLDS_ICE) & (rest.waterplane.heights(centres) > 0)
    areas = outside.area_vectors[exposed, 2]
    side = windage(ship, rest.draught, rest.trim)
    ice = [Weight(name="Ice on the sides", mass=2 * side.area * icing.side_kg_m2 / 1000, cog=(side.x, 0.0, side.z))]
    if areas.sum():
        x, y, z = areas @ centres[exposed] / areas.sum()
        ice.append(Weight(name="Ice on deck", mass=areas.sum() * icing.deck_kg_m2 / 1000, cog=(x, y, z)))
    return ice
