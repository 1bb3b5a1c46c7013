"""The standard loading conditions of unece-inland 15-3.2, built from the tanks and the passengers."""

from __future__ import annotations

from contextlib import suppress

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import Loading, Weight, deck_at_side, lightship, load, loadings, standing_fillings

PERSON = 0.075
PERSONS_PER_M2 = 3.75
WAYS = ("corridor", "stairway")
_ABOVE_DECK = 1.0
_PASSENGER_USES = ("lounge", "dining", "open_deck")

# Whether the passengers are aboard, then the filling of fuel and fresh water, and that of waste water.
_STANDARD = {
    "Start of voyage": (True, 0.98, 0.10),
    "During voyage": (True, 0.50, 0.50),
    "End of voyage": (True, 0.10, 0.98),
    "Unladen": (False, 0.10, 0.0),
}


@measurement
def standard_loadings(ship: Ship) -> list[Loading]:
    """Conditions (i) to (iv). Other tanks are as `[lightship]` fills them, or else empty."""
    built = []
    for name, (laden, stores, waste) in _STANDARD.items():
        weights = _weights(ship, laden)
        shares = {"fuel": stores, "fresh_water": stores, "waste_water": waste}
        fillings = {tank: shares[tank["content"]] for tank in ship.parts("tank") if tank["content"] in shares}
        built.append(load(ship, _own_name(ship, name), weights, standing_fillings(ship) | fillings))
    return built


@measurement
def inland_loadings(ship: Ship) -> list[Loading]:
    """The standard conditions and the ship file's own.

    Where the standard ones cannot be built, the ship file's are still judged; the rule for 15-3.2 says what lacks.
    """
    if not ship.file.tables.condition:
        return standard_loadings(ship)
    with suppress(MissingData):
        return standard_loadings(ship) + loadings(ship)
    return loadings(ship)


@measurement
def half_full_loading(ship: Ship) -> Loading:
    """Every tank half full, which only the metacentric height must bear."""
    weights = _weights(ship, laden=True)
    return load(ship, _own_name(ship, "All tanks half full"), weights, dict.fromkeys(ship.parts("tank"), 0.5))


def built_loadings(ship: Ship) -> list[Loading]:
    """All five of 15-3.2, for a ship that comes under this book."""
    return [*standard_loadings(ship), half_full_loading(ship)] if "unece-inland" in ship.file.rulebooks else []


def passenger_areas(ship: Ship) -> list[Part]:
    """Where passengers gather. Cabins and ways do not count, nor a space marked as the crew's."""
    spaces = [space for space in ship.find("space") if space.get("use") not in ("cabin", *WAYS)]
    return [space for space in spaces if space.get("passenger_area", space.get("use") in _PASSENGER_USES)]


def _own_name(ship: Ship, name: str) -> str:
    taken = any(condition.name.casefold() == name.casefold() for condition in ship.file.tables.condition)
    return f"{name} (standard)" if taken else name


def _weights(ship: Ship, laden: bool) -> list[Weight]:
    empty = lightship(ship)
    middle = sum(weight.mass * weight.cog[0] for weight in empty) / (sum(weight.mass for weight in empty) or 1.0)
    on_deck = (middle, 0.0, float(deck_at_side(ship, ship.amidships)) + _ABOVE_DECK)
    crew = Weight(name="Crew", mass=PERSON * ship.get("crew", 0), cog=on_deck)
    return [*empty, crew, *(_passengers(ship, on_deck) if laden else ())]


def _passengers(ship: Ship, on_deck: tuple[float, float, float]) -> list[Weight]:
    """Where `[persons]` puts them, or else as high as the passenger spaces have room for."""
    left = float(ship["passengers"])
    if ship.file.tables.persons:
        return [Weight(name="Passengers", mass=PERSON * left, cog=ship.file.tables.persons.cog)]
    areas = passenger_areas(ship)
    if not areas and ship.find("superstructure", "deckhouse"):
        fix = (
            "Give the passenger spaces the use lounge, dining or open_deck, "
            "or add [persons] with cog = [x, y, z] to the ship file."
        )
        raise MissingData("the decks that passengers stand on", fix)
    if not areas:
        return [Weight(name="Passengers", mass=PERSON * left, cog=on_deck)]

    decks: dict[float, list[Part]] = {}
    for space in sorted(areas, key=lambda space: -space.bounds[0, 2]):
        decks.setdefault(next((z for z in decks if z - space.bounds[0, 2] < 0.5), space.bounds[0, 2]), []).append(space)
    weights = []
    for floor, spaces in decks.items():
        area = sum(space.footprint.area for space in spaces)
        count = left if floor == min(decks) else min(left, PERSONS_PER_M2 * area)
        x = sum(space.footprint.area * space.footprint.centroid.x for space in spaces) / area
        weights.append(Weight(name="Passengers", mass=PERSON * count, cog=(x, 0.0, floor + _ABOVE_DECK)))
        left -= count
    return weights
