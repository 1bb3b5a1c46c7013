"""What the escape rules need to be told about spaces, doors, stairs and muster areas."""

from __future__ import annotations

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import (
    AFTERPEAK,
    BERTHS,
    CATEGORY_A,
    COLLECTIVE_LIFESAVING_PERSONS,
    EMERGENCY_EXIT,
    FLAMMABLE_LIQUIDS,
    MAIN_ZONE,
    MOTION,
    MUSTER_STATION,
    OIL_FIRED_BOILER,
    PASSENGER_AREA,
    POWER_KW,
    REDUCED_MOBILITY,
    SINGLE_DECK,
)

_SMALL = Attribute(
    "small_space", "flag", "Whether it is accepted as a small space, for which rules are eased", pooled="all"
)
_SEATS = Attribute(
    "seats", "count", "Places on fixed seats in the room or on the deck of this muster area", pooled="sum"
)

ROLES = (
    Role(
        "space",
        attributes=(
            PASSENGER_AREA,
            REDUCED_MOBILITY,
            _SMALL,
            _SEATS,
            Attribute("passengers", "count", "The most passengers that it is arranged for", pooled="sum"),
            BERTHS,
            Attribute("occasional", "flag", "Whether the crew enter it only now and then", pooled="all"),
            Attribute("emergency_steering", "flag", "Whether the emergency steering position is in it", pooled="most"),
            Attribute("supply_corridor", "flag", "Whether it is a service corridor shut off from all accommodation"),
            MUSTER_STATION,
            CATEGORY_A,
            OIL_FIRED_BOILER,
            POWER_KW,
            FLAMMABLE_LIQUIDS,
        ),
    ),
    Role(
        "bulkhead",
        attributes=(
            MAIN_ZONE,
            AFTERPEAK,
        ),
    ),
    Role(
        "door",
        attributes=(
            REDUCED_MOBILITY,
            EMERGENCY_EXIT,
            MOTION,
            Attribute("opens_into", "text", "The name of the space that its leaf swings into, `outside` or `both`"),
            Attribute("embarkation", "flag", "Whether passengers normally come aboard through it"),
            Attribute("latched", "flag", "Whether a latch normally holds it shut"),
            Attribute("release_bar_height_mm", "number", "Height of its quick-release bar above the deck"),
            Attribute("release_force_n", "number", "The push on its quick-release bar that frees the latch"),
        ),
    ),
    Role(
        "hatch",
        attributes=(EMERGENCY_EXIT, Attribute("opening_force_n", "number", "The force that lifts its cover")),
    ),
    Role("window", attributes=(EMERGENCY_EXIT,)),
    Role("stair", attributes=(PASSENGER_AREA, REDUCED_MOBILITY)),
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
    COLLECTIVE_LIFESAVING_PERSONS,
    SINGLE_DECK,
)
