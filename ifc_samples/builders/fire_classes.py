"""Gives a sample ship's plating, doors, pipes and linings their fire classes and materials."""

from __future__ import annotations

from fnmatch import fnmatchcase

from ifc_samples.builders.kit import SampleShip, Span, around, block
from keelcheck.testing import Sketch

_ORDER = ("none", "C", "B-0", "B-15", "A-0", "A-15", "A-30", "A-60")


def rate(ship: SampleShip, classes: dict[str, tuple[str, ...]]) -> None:
    """Plates take the first class with a pattern for their name; else A-0, or B-15 for a light bulkhead.

    Inner doors and hatches take the class of the plating that they are set in, and shut by themselves.
    """
    plates = [part for part in ship.parts if part.role in ("bulkhead", "deck")]
    for plate in plates:
        light = plate.role == "bulkhead" and not plate.attributes.get("watertight")
        named = (name for name, patterns in classes.items() if any(fnmatchcase(plate.name, p) for p in patterns))
        plate.attributes["fire_rating"] = rating = next(named, "B-15" if light else "A-0")
        if rating.startswith("A"):
            plate.attributes.setdefault("material", "steel")
    for part in ship.parts:
        if part.role in ("door", "hatch"):
            _rate_closure(part, plates)
        elif part.role == "stair":
            part.attributes.setdefault("material", "steel")
        elif part.role == "pipe":
            part.attributes.setdefault("material", "steel")
            part.attributes["approved_penetrations"] = True
        elif part.role == "space" and part.attributes.get("use") not in ("void", "open_deck", "cargo"):
            part.attributes.update(lining="mineral", facing_mm=1.5, facing_mj_m2=32.0)


def _rate_closure(part: Sketch, plates: list[Sketch]) -> None:
    low, high = part.mesh.bounds
    role, middle = ("deck", (*part.mesh.centre[:2], low[2])) if part.role == "hatch" else ("bulkhead", (low + high) / 2)
    hosts = [
        plate.attributes["fire_rating"]
        for plate in plates
        if plate.role == role and ((plate.mesh.bounds[0] - 0.05 <= middle) & (middle <= plate.mesh.bounds[1])).all()
    ]
    if part.attributes.get("closure") == "watertight" and part.role == "door":
        part.attributes.update(hold_back="none", material="steel")
    elif hosts:
        part.attributes["fire_rating"] = rating = max(hosts, key=_ORDER.index)
        if part.role == "door":
            part.attributes.update(self_closing=True, hold_back="none", vent_area_m2=0.03 * rating.startswith("B"))


def present(ship: SampleShip, role: str) -> None:
    """Take back an earlier module's word that the ship has none of these."""
    ship.particulars["absent"] = [name for name in ship.particulars.get("absent", ()) if name != role]


def duct(ship: SampleShip, name: str, x: float, y: Span, z: float, damper_y: float, **attributes: object) -> None:
    """A steel duct of 400 by 200 mm that runs athwartships, with an automatic fire damper on it."""
    present(ship, "duct")
    run = block(around(x, 0.4), y, around(z, 0.2))
    ship.add("duct", name, run, material="steel", thickness_mm=3.0, **attributes)
    damper = block(around(x, 0.44), around(damper_y, 0.2), around(z, 0.24))
    ship.add("fire_damper", f"{name} damper", damper, automatic=True)
