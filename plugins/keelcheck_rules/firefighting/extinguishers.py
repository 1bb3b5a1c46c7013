"""An extinguisher's charge and kind, and which extinguishers serve a space."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from keelcheck import Part, Result, Ship, measurement, verdict
from keelcheck_rules.firefighting.counting import Test, enough_in, qualifying, surely
from keelcheck_rules.firefighting.entrances import at_hand
from keelcheck_rules.firefighting.spaces import fitted_in, room_of, stands_in
from keelcheck_rules.firefighting.travel import within_own_space
from keelcheck_rules.space_kinds import MACHINERY, VEHICLE

AGENTS = {"powder": "dry powder", "foam": "foam", "co2": "CO2", "water": "water", "wet_chemical": "wet chemical"}
LIQUIDS = ("foam", "water", "wet_chemical")

# Above this charge, in kg or litres, an extinguisher is on wheels.
LARGEST_PORTABLE = 20

CHARGE_DATA = ("extinguisher.mass_kg", "extinguisher.volume_l", "extinguisher.in_lifeboat")

Ban = tuple[Callable[[Part], bool], str]


def charge(extinguisher: Part) -> float:
    """In litres for a liquid, else in kg."""
    if extinguisher["agent"] in LIQUIDS and extinguisher.get("volume_l") is not None:
        return float(extinguisher["volume_l"])
    return float(extinguisher["mass_kg"])


def is_portable(extinguisher: Part) -> bool:
    """Carried by hand, and the ship's own rather than a boat's."""
    if extinguisher.get("in_lifeboat"):
        return False
    return (extinguisher.get("volume_l") or extinguisher["mass_kg"]) <= LARGEST_PORTABLE


def portable_with(*agents: str) -> Callable[[Part], bool]:
    return lambda extinguisher: extinguisher["agent"] in agents and is_portable(extinguisher)


def holding(**least: float) -> Callable[[Part], bool]:
    """A test for any one of these agents, each with its least charge."""
    return lambda one: one["agent"] in least and charge(one) >= least[one["agent"]]


def fights_fat_fires(extinguisher: Part) -> bool:
    """Only foam may or may not have that rating, so only foam must declare it."""
    if extinguisher.get("fat_fires") is not None or extinguisher["agent"] == "foam":
        return bool(extinguisher["fat_fires"])
    return bool(extinguisher["agent"] == "wet_chemical")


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


def enough_extinguishers(
    ship: Ship,
    space: Part,
    test: Test,
    needed: int,
    what: str = "portable extinguishers",
    *,
    outside: bool = False,
    why: str = "the rule",
) -> Result:
    """Counts those in a space that pass a test; with `outside`, also those beside its entrances."""
    found = (at_hand if outside else fitted_in)(ship, space, "extinguisher")
    return enough_in(space, what, qualifying(found, test, needed), needed, why=why, key=what)


def within_reach(ship: Ship, space: Part, test: Test, limit: float, what: str = "extinguisher") -> Result:
    """The longest walk to one of the space's own extinguishers that pass a test."""
    return within_own_space(ship, space, surely(fitted_in(ship, space, "extinguisher"), test), limit, what)


@measurement
def general_extinguishers(ship: Ship) -> list[Part]:
    """The portable ones that do not belong to a machinery or vehicle space."""

    def is_general(extinguisher: Part) -> bool:
        return not stands_in(ship, extinguisher, *MACHINERY, *VEHICLE) and is_portable(extinguisher)

    return surely(ship.parts("extinguisher"), is_general)
