"""gl-yacht C.2.3 and C.2.4: portable and mobile extinguishers."""

from __future__ import annotations

from keelcheck import Part, Result, RuleSet, Ship, at_least
from keelcheck_rules.firefighting.extinguishers import AGENTS, LIQUIDS, agent_allowed, charge
from keelcheck_rules.firefighting.spaces import is_accommodation, is_machinery

rules = RuleSet("gl-yacht", "firefighting")


@rules.rule(
    "extinguisher-agent",
    "C.2.3.1.1",
    "Extinguisher agent suits its space",
    each="extinguisher",
    reads=["extinguisher.agent", "space.use"],
)
def extinguisher_agent(ship: Ship, extinguisher: Part) -> Result:
    """Finds the space that holds each extinguisher from the geometry. Corridors and stairways count as
    accommodation."""
    bans = {"co2": (is_accommodation, "accommodation"), "water": (is_machinery, "machinery spaces")}
    return agent_allowed(ship, extinguisher, bans)


@rules.rule(
    "extinguisher-charge",
    "C.2.3.1.2, C.2.3.4",
    "Charge of extinguishers",
    basis="declared",
    each="extinguisher",
    reads=["extinguisher.agent", "extinguisher.mass_kg", "extinguisher.volume_l", "extinguisher.in_lifeboat"],
)
def extinguisher_charge(ship: Ship, extinguisher: Part) -> Result:
    """A liquid charge given only as a mass counts as a litre for each kg."""
    agent, held = extinguisher["agent"], charge(extinguisher)
    least, unit = (9, "l") if agent in LIQUIDS else (5, "kg")
    why, relaxed_by = f"a {AGENTS[agent]} extinguisher", []
    if agent == "powder" and extinguisher.get("in_lifeboat"):
        least, why = 2, "a lifeboat's extinguisher"
    elif agent == "powder" and held >= 2 and extinguisher.get("in_lifeboat") is None:
        relaxed_by = ["in_lifeboat"]
    fix = f"Replace it with one of {least} {unit} or more"
    return at_least("Charge", held, least, unit, why=why, fix=fix, relaxed_by=relaxed_by)
