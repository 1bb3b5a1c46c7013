"""What the escape rules need to be told about spaces, doors, stairs and muster areas."""

from __future__ import annotations

from keelcheck import Attribute, Role

_PASSENGER_AREA = Attribute("passenger_area", "flag", "Whether passengers use it")
_REDUCED_MOBILITY = Attribute("reduced_mobility", "flag", "Whether it is meant for persons with reduced mobility")
_EMERGENCY_EXIT = Attribute("emergency_exit", "flag", "Whether it is an emergency exit")
_SMALL = Attribute("small_space", "flag", "Whether it is accepted as a small space, for which rules are eased")
_SEATS = Attribute("seats", "count", "Places on fixed seats in the room or on the deck of this muster area")

ROLES = (
    Role(
        "space",
        attributes=(
            _PASSENGER_AREA,
            _REDUCED_MOBILITY,
            _SMALL,
            _SEATS,
            Attribute("passengers", "count", "The most passengers that it is arranged for"),
            Attribute("berths", "count", "The sleeping places in it"),
            Attribute("occasional", "flag", "Whether the crew enter it only now and then"),
            Attribute("emergency_steering", "flag", "Whether the emergency steering position is in it"),
            Attribute("supply_corridor", "flag", "Whether it is a service corridor shut off from all accommodation"),
            Attribute("muster_station", "flag", "Whether people assemble or embark here"),
            Attribute("category_a", "flag", "Whether it is a category A machinery space; an engine room is if absent"),
            Attribute("oil_fired_boiler", "flag", "Whether it holds an oil-fired boiler"),
            Attribute("power_kw", "number", "Total power of the combustion engines in it"),
            Attribute("flammable_liquids", "flag", "Whether such liquids are kept in it"),
        ),
    ),
    Role(
        "bulkhead",
        attributes=(
            Attribute("main_zone", "flag", "Whether it bounds a main vertical zone, or steps such a boundary"),
            Attribute("afterpeak", "flag", "Marks the afterpeak bulkhead; else the aftmost"),
        ),
    ),
    Role(
        "door",
        attributes=(
            _REDUCED_MOBILITY,
            _EMERGENCY_EXIT,
            Attribute("motion", "choice", "How it moves", ("hinged", "sliding", "vertical_sliding", "rolling")),
            Attribute("opens_into", "text", "The name of the space that its leaf swings into, `outside` or `both`"),
            Attribute("embarkation", "flag", "Whether passengers normally come aboard through it"),
            Attribute("latched", "flag", "Whether a latch normally holds it shut"),
            Attribute("release_bar_height_mm", "number", "Height of its quick-release bar above the deck"),
            Attribute("release_force_n", "number", "The push on its quick-release bar that frees the latch"),
        ),
    ),
    Role(
        "hatch",
        attributes=(_EMERGENCY_EXIT, Attribute("opening_force_n", "number", "The force that lifts its cover")),
    ),
    Role("window", attributes=(_EMERGENCY_EXIT,)),
    Role("stair", attributes=(_PASSENGER_AREA, _REDUCED_MOBILITY)),
    Role(
        "muster_area",
        "A plate or volume on the deck where people assemble",
        (_SEATS,),
        words=(
            *("muster area", "muster station", "assembly station", "sammelflache", "sammelplatz"),
            *("verzamelplaats", "verzamelruimte", "posto de reuniao", "monstringsstasjon"),
        ),
    ),
)

PARTICULARS = (
    Attribute("collective_lifesaving_persons", "count", "Places in an inland vessel's life rafts and ship's boats"),
    Attribute("single_deck", "flag", "Whether an inland vessel has only one deck"),
)
