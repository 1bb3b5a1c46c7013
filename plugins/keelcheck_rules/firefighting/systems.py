"""A space's fixed extinguishing system, sprinklers and fire detectors."""

from __future__ import annotations

from collections.abc import Sequence

from keelcheck import MissingData, Part, Result, Ship, amount, at_least, verdict
from keelcheck.arrangement import parts_in
from keelcheck_rules.firefighting.counting import qualifying
from keelcheck_rules.firefighting.spaces import deck_area
from keelcheck_rules.verdicts import is_modelled

SYSTEMS = {
    "co2": "CO2",
    "gas": "another gas",
    "high_expansion_foam": "high-expansion foam",
    "water_spray": "water spray",
    "powder": "dry powder",
    "halon": "halon",
    "steam": "steam",
    "none": "none",
}
SMOKE = ("smoke",)
ANY_DETECTOR = ("smoke", "heat", "flame")


def fixed_system(space: Part, accepted: Sequence[str]) -> Result:
    fitted, wanted = space["fixed_system"], " or ".join(SYSTEMS[system] for system in accepted)
    return verdict(
        fitted in accepted,
        f"The fixed extinguishing system of {space.name} is {SYSTEMS[fitted]}; the rule needs {wanted}",
        fix=f"Fit a fixed system with {wanted}",
        measured=fitted,
        required=" or ".join(accepted),
        key="system",
    )


def spray_rate(space: Part, least: float) -> Result:
    """`least` is in litres a minute for each m² of deck."""
    area = deck_area(space)
    why = f"a deck of {amount(area, 'm²')}"
    fix = "Raise the flow by {gap}"
    return at_least("The spray's flow", space["spray_l_min"], least * area, "l/min", why=why, fix=fix, key="quantity")


def detects(ship: Ship, space: Part, kinds: Sequence[str]) -> bool:
    """Detectors in the model decide. Only if it has none at all is the space's `detection` read."""
    if is_modelled(ship, "detector"):
        detectors = parts_in(ship, space, "detector")
        return bool(qualifying(detectors, lambda one: kinds == ANY_DETECTOR or one["senses"] in kinds, 1))
    if space.get("detection") is None:
        fix = (
            'Model the detectors with the role "detector", or set detection (smoke, heat, flame or none) on each space.'
        )
        raise MissingData("detection", fix, [space])
    return space["detection"] in kinds


def detection(ship: Ship, space: Part, kinds: Sequence[str], relaxed_by: Sequence[str] = ()) -> Result:
    found = detects(ship, space, kinds)
    wanted = "fire" if kinds == ANY_DETECTOR else " or ".join(kinds)
    message = f"{space.name} has {'' if found else 'no '}{wanted} detection"
    if not found and space.get("detection") in kinds:
        message += "; it is declared, but the model shows no such detector there"
    return verdict(
        found,
        message,
        fix=f"Fit a {wanted} detector in it",
        measured=wanted if found else "none",
        required=wanted,
        elements=[space, *parts_in(ship, space, "detector")],
        key="detection",
        relaxed_by=relaxed_by,
    )


def has_sprinklers(ship: Ship, space: Part) -> bool:
    """Heads in the model decide; without any, the space's own flag, and then the ship's."""
    if is_modelled(ship, "sprinkler"):
        return bool(parts_in(ship, space, "sprinkler"))
    return bool(ship["sprinklers"] if space.get("sprinklers") is None else space["sprinklers"])


def sprinklers(ship: Ship, space: Part) -> Result:
    found = has_sprinklers(ship, space)
    message = f"{space.name} has {'' if found else 'no '}sprinklers"
    if not found and space.get("sprinklers", ship.get("sprinklers")):
        message += "; they are declared, but the model shows no head there"
    measured = "sprinklers" if found else "none"
    return verdict(
        found, message, fix="Fit sprinklers in it", measured=measured, required="sprinklers", key="sprinklers"
    )


def detection_or_sprinklers(ship: Ship, space: Part) -> Result:
    """Either will do, so data on one is asked for only if the other is not there."""
    try:
        if has_sprinklers(ship, space):
            return sprinklers(ship, space)
    except MissingData:
        if not detects(ship, space, ANY_DETECTOR):
            raise
    return detection(ship, space, ANY_DETECTOR)
