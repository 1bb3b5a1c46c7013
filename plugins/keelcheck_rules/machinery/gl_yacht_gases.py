"""gl-yacht G: systems for breathing gases."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, for_each, listed, manual, only_if, verdict
from keelcheck.arrangement import boundaries_of, parts_in
from keelcheck_rules.machinery.judging import modelled, unless_absent
from keelcheck_rules.machinery.rooms import (
    ACCOMMODATION,
    floor_under,
    has_one,
    of_class_a60,
    place_name,
    room_of,
    scuppers_in,
)
from keelcheck_rules.machinery.runs import each_pipe, kept_out, passes_through, pipes_of
from keelcheck_rules.machinery.tanks import HOT
from keelcheck_rules.verdicts import separately

rules = RuleSet("gl-yacht", "machinery")

_PLANT = "breathing_gas_plant"
_PLANTS, _EQUIPMENT = modelled(_PLANT), modelled(_PLANT, "gas_bottle")
_COLOURS = {"oxygen": "white", "nitrogen": "black", "air": "white_and_black"}
_NEAR_THE_FLOOR = 0.5
_GASES = (f"{_PLANT}.gas", "gas_bottle.gas")
_ENGINES = ("space.use", "space.power_kw", "space.oil_fired_boiler")


def _has_gases(ship: Ship) -> None:
    if not pipes_of(ship, ["breathing_gas"]):
        _EQUIPMENT(ship)


def _has_engines(ship: Ship, room: Part) -> bool:
    machines = parts_in(ship, room, *(role for role in HOT if role != "hot_surface"))
    declared = room.get("power_kw") or room.get("oil_fired_boiler")
    return bool(machines or declared or room["use"] in ("engine_room", "emergency_generator"))


@rules.rule(
    "gas-bottle-colour",
    "G.1.4.1, G.1.4.2, Table 3.10",
    "Colour code of a fixed gas bottle",
    basis="declared",
    each=modelled("gas_bottle"),
    reads=["gas_bottle.gas", "gas_bottle.colour"],
    part_left="The lettering, and the marking of pipes",
)
def bottle_colour(ship: Ship, bottle: Part) -> Result:
    """The table has no colour for nitrox, which only has to differ from the others."""
    gas, colour = bottle["gas"], bottle["colour"]
    wanted = _COLOURS.get(gas, "other")
    spoken = {name: name.replace("_", " ").replace("other", "a colour of its own") for name in (colour, wanted)}
    message = f"It is marked with {spoken[colour]}; {gas} needs {spoken[wanted]}"
    return verdict(colour == wanted, message, fix="Mark it anew", measured=colour, required=wanted)


@rules.rule(
    "gas-pipe-route",
    "G.2.1.3",
    "High-pressure gas pipes clear of accommodation and engine rooms",
    applies=_has_gases,
    reads=["pipe.system", "pipe.high_pressure", *_ENGINES],
    part_left="Which other compartments are similar to those",
)
def gas_pipe_route(ship: Ship) -> Iterator[object]:
    """The book does not say what pressure is high, so every breathing gas pipe is unless it says otherwise."""

    def judge(pipe: Part) -> Result:
        only_if(pipe.get("high_pressure", True), "It is not under high pressure")
        ship.parts("space")
        spaces = passes_through(ship, pipe, "space").items()
        entered = {space: at for space, at in spaces if space["use"] in ACCOMMODATION or _has_engines(ship, space)}
        return kept_out(pipe, entered, "accommodation or engine room", "Lead it round those spaces", "high_pressure")

    return each_pipe(ship, ["breathing_gas"], judge, "breathing gas pipe")


@rules.rule(
    "oxygen-compressor-room",
    "G.2.3.5",
    "An oxygen compressor in a space of its own",
    each=_PLANTS,
    reads=[f"{_PLANT}.gas", *_ENGINES],
)
def oxygen_compressor_room(ship: Ship, plant: Part) -> Result:
    """Its room is a machinery space or a store, with no engine, pump, hydraulic unit or steering gear in it."""
    only_if(plant["gas"] == "oxygen", "It is no oxygen compressor")
    room = room_of(ship, plant)
    if room is None:
        return manual("It stands in the open, where the clause speaks of a separate space")
    others = parts_in(ship, room, *HOT, "bilge_pump", "hydraulic_power_unit", "steering_gear", "main_switchboard")
    alone = not others and not _has_engines(ship, room) and room["use"] in ("machinery", "store")
    shared = f"shares {room.name} with {listed(p.name for p in others)}" if others else f"stands in {room.name}"
    return verdict(
        alone,
        f"It {shared}" + ("" if alone or others else ", which serves another purpose"),
        fix="Give it a ventilated space of its own",
        measured="separate" if alone else "shared",
        required="separate",
        elements=[plant, room, *others],
    )


@rules.rule(
    "gas-compressor-pressures",
    "G.2.3.8, G.4.3.1",
    "Relief and test pressure of a breathing gas compressor",
    basis="declared",
    each=_PLANTS,
    reads=[f"{_PLANT}.{kind}_pressure_bar" for kind in ("working", "relief", "test")],
    part_left="The stages before the last, and the sealing of the relief valves",
)
def compressor_pressures(ship: Ship, plant: Part) -> Iterator[object]:
    """Relieved within 10 % over its delivery pressure, and tested to 1.5 times that."""
    pressure = plant["working_pressure_bar"]
    why = f"a delivery at {pressure:g} bar"
    return separately(
        relief=lambda: at_most(
            "Its relief pressure",
            plant["relief_pressure_bar"],
            1.1 * pressure,
            "bar",
            why=why,
            fix="Set it {gap} lower",
        ),
        test=lambda: _tested(plant, "test", 1.5 * pressure, why),
    )


def _tested(part: Part, kind: str, least: float, why: str) -> Result:
    fix = "Prove it at {gap} more, or lower the pressure that it works at"
    return at_least(f"Its {kind} pressure", part[f"{kind}_pressure_bar"], least, "bar", why=why, fix=fix)


@rules.rule(
    "gas-plant-room", "G.3.1.1", "A breathing gas plant away from engines and boilers", each=_PLANTS, reads=_ENGINES
)
def plant_room(ship: Ship, plant: Part) -> Result:
    """Its space is no engine room, and holds no engine, generator or boiler, modelled or declared."""
    room = room_of(ship, plant)
    shared = bool(room and _has_engines(ship, room))
    return verdict(
        not shared,
        f"It stands in {place_name(room)}, where {'an' if shared else 'no'} engine or boiler runs",
        fix="Move it to a space without engines or boilers",
        measured="shared" if shared else "apart",
        required="apart",
        elements=[plant, room] if room else [plant],
    )


def _rooms_of(ship: Ship, parts: list[Part], gases: tuple[str, ...] = ()) -> list[Part]:
    rooms = (room_of(ship, part) for part in parts if not gases or part["gas"] in gases)
    return list(dict.fromkeys(filter(None, rooms)))


@rules.rule(
    "gas-plant-ventilation",
    "G.3.1.3",
    "Ventilation of a bottling plant's space",
    each=lambda ship: _rooms_of(ship, _PLANTS(ship)),
    reads=["space.use", "space.ventilation_m3_h"],
    part_left="Where the air is drawn from",
)
def plant_ventilation(ship: Ship, room: Part) -> Result:
    """Eight changes an hour of the space's measured volume."""
    volume = room.solid.volume()
    why, fix = f"changing {volume:.1f} m³ eight times an hour", "Raise the fan's flow by {gap}"
    return at_least("Its ventilation", room["ventilation_m3_h"], 8 * volume, "m³/h", why=why, fix=fix)


@rules.rule(
    "oxygen-room-fittings",
    "G.3.1.4",
    "Fire detection and floor drains where oxygen or nitrox is handled",
    each=lambda ship: _rooms_of(ship, _EQUIPMENT(ship), ("oxygen", "nitrox")),
    reads=["space.use", *_GASES, "space.detection"],
)
def oxygen_room_fittings(ship: Ship, room: Part) -> Iterator[object]:
    """A modelled or a declared detector, and no scupper in the space."""

    def detection() -> Result:
        if room.get("detection", "none") != "none":
            kind = room["detection"]
            return verdict(True, f"{room.name} has {kind} detection", fix="", measured=kind, required="any")
        if room.get("detection") is None:
            ship.parts("detector")
        return has_one(ship, room, "detector", "fire detector")

    def drains() -> Result:
        ship.parts("scupper")
        found = scuppers_in(ship, room)
        what, fix = f"The number of floor drains in {room.name}", "Close them, so that oxygen cannot spread below"
        return at_most(what, len(found), 0, "", fix=fix, elements=[*found, room])

    return separately(detection=detection, drains=drains)


def _oxygen_stores(ship: Ship) -> list[Part]:
    return _rooms_of(ship, modelled("gas_bottle")(ship), ("oxygen",))


@rules.rule(
    "oxygen-store-division",
    "G.3.2.3",
    "A-60 divisions round an oxygen store",
    each=_oxygen_stores,
    reads=[
        "space.use",
        "gas_bottle.gas",
        "bulkhead.fire_rating",
        "deck.fire_rating",
        "door.fire_rating",
        "door.closure",
    ],
    part_left="That the store can be left quickly",
)
def oxygen_store_division(ship: Ship, room: Part) -> Iterator[object]:
    """Every bulkhead and deck to another space or a tank, with its doors and hatches. The outside needs no class."""
    walls = [wall for wall in boundaries_of(ship, room) if not wall.outside]
    inner = [wall for wall in walls if all(side.get("use") != "open_deck" for side in wall.sides)]
    only_if(inner, "It adjoins no other space")
    return for_each(inner, lambda wall: of_class_a60(ship, wall, "an oxygen store"))


@rules.rule(
    "oxygen-sensor",
    "G.3.2.3",
    "An oxygen sensor where oxygen can leak",
    each=lambda ship: _rooms_of(ship, _EQUIPMENT(ship), ("oxygen",)),
    reads=["space.use", *_GASES],
    part_left="Other spaces that oxygen can reach",
)
def oxygen_sensor(ship: Ship, room: Part) -> Result:
    """Each space with oxygen bottles or an oxygen compressor has one. The clause gives no height for near the
    floor, so one that is more than 0.5 m above it is left to a surveyor."""
    ship.parts("oxygen_sensor")
    sensors = parts_in(ship, room, "oxygen_sensor")
    lowest = min((sensor.centre[2] - floor_under(ship, sensor, room) for sensor in sensors), default=0.0)
    if lowest > _NEAR_THE_FLOOR:
        return manual(f"Its sensor is {lowest:.2f} m above the floor, and should be near it", elements=sensors)
    return has_one(ship, room, "oxygen_sensor", "oxygen sensor")


@rules.rule(
    "gas-pipe-test",
    "G.4.4.1",
    "Test pressure of breathing gas pipes",
    basis="declared",
    applies=_has_gases,
    reads=["pipe.system", "pipe.design_pressure_bar", "pipe.test_pressure_bar"],
)
def gas_pipe_test(ship: Ship) -> Iterator[object]:
    """1.5 times the design pressure."""

    def judge(pipe: Part) -> Result:
        design = pipe["design_pressure_bar"]
        return _tested(pipe, "test", 1.5 * design, f"a design pressure of {design:g} bar")

    return each_pipe(ship, ["breathing_gas"], judge, "breathing gas pipe")


@rules.rule(
    "gas-hose-pressures",
    "G.4.5.1, G.4.5.2",
    "Burst and test pressure of a breathing gas hose",
    basis="declared",
    each=modelled("gas_hose"),
    reads=[f"gas_hose.{kind}_pressure_bar" for kind in ("working", "burst", "test")],
)
def gas_hose(ship: Ship, hose: Part) -> Iterator[object]:
    """Five times and twice the working pressure."""
    pressure = hose["working_pressure_bar"]
    why = f"working at {pressure:g} bar"
    return separately(
        burst=lambda: _tested(hose, "burst", 5 * pressure, why), test=lambda: _tested(hose, "test", 2 * pressure, why)
    )


rules.manual(
    "breathing-gas-design",
    "G.1.1, G.1.3, G.1.4.3, G.2.1.1, G.2.1.2, G.2.1.4 to G.2.1.7, G.2.2, G.2.3.1 to G.2.3.4, G.2.3.6, G.2.3.7,"
    " G.2.3.9 to G.2.3.13, G.2.4 to G.2.10",
    "Design of systems for breathing gases and diving, if any are fitted",
    "their compressors, pipes, valves and materials are judged from the maker's documents; model each"
    " breathing_gas_plant and gas_bottle to have its place checked",
    applies=unless_absent(_PLANT, "gas_bottle"),
)
rules.manual(
    "breathing-gas-installation",
    "G.3.1.2, G.3.1.5, G.3.2.1, G.3.2.2, G.4.1, G.4.2, G.4.3.2, G.4.3.3, G.4.4.2, G.4.4.3, G.4.6",
    "Installation and tests of systems for breathing gases, if any are fitted",
    "working room, the venting of relief valves, the storage of cylinders and the tests are judged on board",
    applies=unless_absent(_PLANT, "gas_bottle"),
)
