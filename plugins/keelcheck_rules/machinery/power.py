"""The main and the emergency electric plant: where they are, and how long the emergency source lasts."""

from __future__ import annotations

from keelcheck import Part, Result, Ship, at_least, measurement, only_if, verdict
from keelcheck.arrangement import space_of
from keelcheck_rules.machinery.rooms import named, room_of

SOURCES = ("emergency_generator", "emergency_battery")
MAIN_POWER = ("space.use", "space.main_switchboard")
ENDURANCE = (
    *("emergency_generator.endurance_h", "emergency_generator.fuel_tank", "emergency_generator.fuel_l_h"),
    *("emergency_battery.endurance_h", "emergency_battery.capacity_kwh", "ship.emergency_load_kw"),
)


def emergency_sources(ship: Ship) -> list[Part]:
    """The generators and batteries; if none is modelled, the emergency generator's room stands for them."""
    rooms = [space for space in ship.find("space") if space.get("use") == "emergency_generator"]
    return ship.find(*SOURCES) or rooms or ship.parts(*SOURCES)


def emergency_generators(ship: Ship) -> list[Part]:
    ship.parts(*SOURCES)
    only_if(ship.find("emergency_generator"), "The emergency source is no generator")
    return ship.find("emergency_generator")


def emergency_plant(ship: Ship) -> list[Part]:
    rest = ship.find("emergency_switchboard", "emergency_transformer", "transitional_battery")
    return [*emergency_sources(ship), *rest]


def plant_rooms(ship: Ship) -> list[Part]:
    return list(dict.fromkeys(filter(None, (room_of(ship, item) for item in emergency_plant(ship)))))


@measurement
def _main_power_rooms(ship: Ship) -> frozenset[Part | None]:
    return frozenset(space_of(ship, part) for part in ship.find("generator", "main_switchboard"))


def holds_main_power(ship: Ship, space: Part) -> bool:
    """Whether it has a main generator or the main switchboard.

    A machinery space or a control station may, for all that is known, while the model does not show where they are.
    """
    if space in _main_power_rooms(ship) or space.get("main_switchboard"):
        return True
    if space["use"] in ("engine_room", "machinery", "control_station"):
        ship.parts("generator")
        if not _switchboard_declared(ship):
            ship.parts("main_switchboard")
    return False


@measurement
def _switchboard_declared(ship: Ship) -> bool:
    return any(space.get("main_switchboard") for space in ship.find("space"))


def outside_of(ship: Ship, item: Part, forbidden: bool, what: str) -> Result:
    room = room_of(ship, item)
    return verdict(
        not forbidden,
        f"It is in {room.name if room else 'the open'}, which is {'' if forbidden else 'not '}{what}",
        fix="Move it to a room of its own, away from the main machinery",
        measured=what if forbidden else "elsewhere",
        required="elsewhere",
        elements=[item, room] if room else [item],
    )


def _computed_endurance(ship: Ship, source: Part) -> tuple[float, str] | None:
    if source.role == "emergency_battery":
        energy, load = source.get("capacity_kwh"), ship.get("emergency_load_kw")
        batteries = ship.find("emergency_battery")
        if energy is None or load is None or len(batteries) > 1:
            return None
        return energy / load, f"{energy:g} kWh at {load:g} kW"
    if source.get("fuel_tank") is None:
        return None
    tank = named(ship, source, "fuel_tank", source["fuel_tank"])
    litres = 1000 * tank.solid.volume()
    return litres / source["fuel_l_h"], f"{tank.name} holds {litres:.0f} l, used at {source['fuel_l_h']:g} l/h"


def lasts(ship: Ship, source: Part, hours: float, why: str = "the rule", eased_by: str = "") -> Result:
    """By the tank's measured volume or the battery's capacity where they are known, and never more than declared."""
    computed = _computed_endurance(ship, source)
    working = []
    if computed is None:
        endurance = source["endurance_h"]
    else:
        endurance = min(computed[0], source.get("endurance_h", computed[0]))
        working.append(f"{computed[1]}: {computed[0]:.2f} h")
        if source.get("endurance_h", 0.0) > computed[0]:
            working.append(f"That is less than the declared {source['endurance_h']:g} h")
    store = "fuel tank" if source.role == "emergency_generator" else "battery"
    return at_least(
        "Its endurance",
        endurance,
        hours,
        "h",
        why=why,
        fix=f"Enlarge its {store} to last {{gap}} longer",
        working=working,
        relaxed_by=[eased_by] if eased_by else [],
    )


def starts_itself(source: Part, fix: str = "Make it take over by itself when the main supply fails") -> Result:
    start = source["start"]
    message = "It takes over by itself" if start == "automatic" else f"It has a {start} start, not an automatic one"
    return verdict(start == "automatic", message, fix=fix, measured=start, required="automatic")
