"""An extinguisher's charge, and whether its agent suits the space that it stands in."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from keelcheck import Part, Result, Ship, verdict
from keelcheck_rules.firefighting.spaces import room_of

AGENTS = {"powder": "dry powder", "foam": "foam", "co2": "CO2", "water": "water", "wet_chemical": "wet chemical"}
LIQUIDS = ("foam", "water", "wet_chemical")

Ban = tuple[Callable[[Part], bool], str]


def charge(extinguisher: Part) -> float:
    """In litres for a liquid, else in kg."""
    if extinguisher["agent"] in LIQUIDS and extinguisher.get("volume_l") is not None:
        return float(extinguisher["volume_l"])
    return float(extinguisher["mass_kg"])


def agent_allowed(ship: Ship, extinguisher: Part, bans: Mapping[str, Ban]) -> Result:
    """`bans` gives, for an agent, a test for the spaces that it must stay out of and the words for them."""
    agent = extinguisher["agent"]
    holds = f"It holds {AGENTS[agent]}"
    if agent not in bans:
        return verdict(True, f"{holds}, which may stand anywhere", fix="", measured=agent, required="any agent")
    is_barred, barred = bans[agent]
    space = room_of(ship, extinguisher)
    wrong = space is not None and is_barred(space)
    place = "on the open deck" if space is None else f"in {space.name} ({space['use']})"
    return verdict(
        not wrong,
        f"{holds} and stands {place}; {AGENTS[agent]} must stay out of {barred}",
        fix=f"Replace it with a dry powder extinguisher, or move it out of the {barred}",
        measured=agent,
        required=f"not {agent}" if wrong else f"outside {barred}",
        elements=[extinguisher, space] if wrong and space else [extinguisher],
    )
