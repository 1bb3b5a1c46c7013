"""uk-passenger Schedule 7: the emergency source of power, its endurance and its starting."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import (
    Declared,
    Part,
    Result,
    RuleSet,
    Ship,
    at_least,
    at_most,
    for_each,
    only_if,
)
from keelcheck_rules.machinery.judging import counted, modelled
from keelcheck_rules.machinery.power import (
    ENDURANCE,
    SOURCES,
    emergency_generators,
    lasts,
    starts_itself,
)
from keelcheck_rules.machinery.rooms import (
    CONTROL,
    MACHINERY,
    WAYS,
    lights_in,
)
from keelcheck_rules.rulebooks import from_1984
from keelcheck_rules.verdicts import separately

rules = RuleSet("uk-passenger", "machinery")

_HOURS, _FEWEST_HOURS = 36.0, 12.0


def _has_generator(ship: Ship) -> None:
    emergency_generators(ship)


def _newer_with_generator(ship: Ship) -> None:
    emergency_generators(ship)
    from_1984(ship)


@rules.rule("emergency-source", "Schedule 7, 2", "An emergency generator or battery")
def emergency_source(ship: Ship) -> Result:
    """Counts the parts with either role."""
    return counted("emergency sources", ship.parts(*SOURCES), 1, "Fit an emergency generator or battery")


@rules.rule(
    "emergency-endurance",
    "Schedule 7, 13",
    "Endurance of the emergency source",
    each=lambda ship: ship.parts(*SOURCES),
    reads=[*ENDURANCE, "ship.short_voyage_endurance_h"],
)
def endurance(ship: Ship, source: Part) -> Result:
    """36 hours, or a permitted shorter time of at least 12. It is the measured volume of `fuel_tank` over the
    consumption, or a battery's capacity over the emergency load, or else as declared."""
    permitted = ship.get("short_voyage_endurance_h")
    if permitted is None:
        return lasts(ship, source, _HOURS, eased_by="short_voyage_endurance_h")
    return lasts(ship, source, min(_HOURS, max(_FEWEST_HOURS, permitted)), "a ship on short voyages")


@rules.rule(
    "emergency-generator-start",
    "Schedule 7, 3(3), 12(1), 12(4)",
    "Starting of the emergency generator",
    basis="declared",
    each="emergency_generator",
    applies=_newer_with_generator,
    reads=[
        *("ship.constructed", "emergency_generator.start", "emergency_generator.start_time_s"),
        *("emergency_generator.start_temperature_c", "emergency_generator.stored_starts"),
        *("emergency_generator.reserve_starts", "emergency_generator.hand_start"),
    ],
    part_left="Heating for colder weather, and the guard against draining the stored energy",
)
def generator_start(ship: Ship, generator: Part) -> Iterator[object]:
    """By itself within 45 s, at 0 °C, three times; and three times more from a second source or by hand."""

    def reserve() -> Result:
        only_if(not generator.get("hand_start"), "It can be started by hand")
        fix, eased = "Add a second source of starting energy", ["hand_start"] * (generator.get("hand_start") is None)
        return at_least(
            "The number of starts in reserve", generator["reserve_starts"], 3, "", fix=fix, relaxed_by=eased
        )

    return separately(
        automatic=lambda: starts_itself(generator),
        time=lambda: at_most("Time to full load", generator["start_time_s"], 45, "s", fix="Shorten it by {gap}"),
        cold=lambda: at_most(
            "Its lowest starting temperature", generator["start_temperature_c"], 0, "°C", fix="Fit a cold-start aid"
        ),
        starts=lambda: at_least(
            "The number of stored starts",
            generator["stored_starts"],
            3,
            "",
            fix="Enlarge the starting battery or bottle",
        ),
        reserve=reserve,
    )


def _voltage(battery: Part) -> Result:
    return at_most("Its change in voltage", battery["voltage_drop_percent"], 12, "%", fix="Enlarge the battery")


@rules.rule(
    "transitional-source",
    "Schedule 7, 3(2), 6(1), 6(2)",
    "A transitional battery beside an emergency generator",
    basis="declared",
    applies=_has_generator,
    reads=[f"transitional_battery.{name}" for name in ("start", "endurance_h", "voltage_drop_percent")],
)
def transitional_source(ship: Ship) -> Iterator[object]:
    """It takes over by itself for half an hour, and holds its voltage within 12 %."""

    def judge(battery: Part) -> Iterator[object]:
        return separately(
            automatic=lambda: starts_itself(battery),
            time=lambda: at_least("Its endurance", battery["endurance_h"], 0.5, "h", fix="Enlarge the battery"),
            voltage=lambda: _voltage(battery),
        )

    if batteries := ship.parts("transitional_battery"):
        return for_each(batteries, judge)
    return iter([counted("transitional batteries", [], 1, "Fit one", "a ship with an emergency generator")])


@rules.rule(
    "emergency-battery",
    "Schedule 7, 5(1), 5(2)(a), 5(2)(b)",
    "A battery as the emergency source",
    basis="declared",
    each=modelled("emergency_battery"),
    reads=["ship.constructed", "emergency_battery.start", "emergency_battery.voltage_drop_percent"],
)
def emergency_battery(ship: Ship, battery: Part) -> Iterator[object]:
    """It takes over by itself, and from September 1984 holds its voltage within 12 %."""

    def voltage() -> Result:
        from_1984(ship)
        return _voltage(battery)

    return separately(automatic=lambda: starts_itself(battery), voltage=voltage)


rules.declared(
    Declared(
        "emergency-fuel",
        "Schedule 7, 3(1)",
        "Flash point of the emergency generator's fuel",
        "emergency_generator",
        "flash_point_c",
        least=43,
        unit="°C",
        fix="Run it on diesel oil",
        applies=_has_generator,
        part_left="That its fuel supply is independent",
    ),
    Declared(
        "emergency-output",
        "Schedule 7, 13, 14, 15",
        "Output of the emergency generator",
        "emergency_generator",
        "power_kw",
        least=lambda ship: ship["emergency_load_kw"],
        unit="kW",
        fix="Choose a set that gives {gap} more",
        applies=_has_generator,
        reads=("ship.emergency_load_kw",),
        part_left="That the declared load takes in every service that these paragraphs list",
    ),
)


@rules.rule(
    "emergency-lighting",
    "Schedule 7, 13(1)",
    "Spaces with emergency lighting",
    reads=["space.use"],
    part_left="Lights on the open deck and over the side, and how well any of them light",
)
def emergency_lighting(ship: Ship) -> Result | Iterator[object]:
    """One light in each corridor, stairway, lift, machinery space and control station, and in each space with a
    switchboard, a fire pump, a muster area or a firefighter's outfit."""
    holding = ("main_switchboard", "emergency_switchboard", "fire_pump", "firefighter_outfit", "muster_area")
    return lights_in(ship, (WAYS | MACHINERY | CONTROL | {"escape_trunk"}) - {"shaft_tunnel"}, holding)


rules.manual(
    "emergency-circuits",
    "Schedule 7, 4, 5(2)(c), 6(3) to 6(5), 7, 8, 10, 11, 12(2), 12(3), 13(2) to 13(4)",
    "Circuits and services of the emergency supply",
    "what it feeds, its protection, indicators and means of testing, and"
    " the upkeep of its starting energy are judged from the wiring diagrams",
)
