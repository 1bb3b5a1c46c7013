"""The parts and the declared data that the division rules read."""

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import (
    CATEGORY_A,
    CLOSING_TIME_S,
    COOKING,
    DANGEROUS_GOODS,
    FIRE_METHOD,
    FLAMMABLE_LIQUIDS,
    MAIN_ZONE,
    MOTION,
    MUSTER_STATION,
    NORMALLY_LOCKED,
    OIL_FIRED_BOILER,
    PASSENGER_AREA,
    POWER_KW,
    POWERED,
    SPECIAL_OUTFIT,
    SPRINKLERS,
)

_RATING = Attribute("fire_rating", "fire_class", "Its marine fire class; `none` if it has no rating")
_NEGLIGIBLE = Attribute(
    "negligible_fire_risk",
    "flag",
    "Whether it is accepted as having little or no fire risk; if absent, true of voids, water tanks and the like",
    pooled="all",
)
_RUN = (
    Attribute("fire_rating", "fire_class", "The class to which it is insulated; `none` or A-0 if it is bare"),
    Attribute("thickness_mm", "number", "Thickness of its wall"),
    Attribute("sleeve_length_mm", "number", "Length of the steel sleeves where it passes fire divisions; 0 if none"),
    Attribute("sleeve_thickness_mm", "number", "Wall thickness of those sleeves"),
)

ROLES = (
    *(Role(body, attributes=(_RATING,)) for body in ("hull", "superstructure", "deckhouse", "hatch")),
    Role("bulkhead", attributes=(MAIN_ZONE,)),
    Role("deck", attributes=(MAIN_ZONE,)),
    Role(
        "tank",
        attributes=(
            _NEGLIGIBLE,
            Attribute("fire_rating", "fire_class", "That of its own walls, where no plating is drawn"),
        ),
    ),
    Role(
        "space",
        attributes=(
            _NEGLIGIBLE,
            CATEGORY_A,
            Attribute("oil_machinery", "flag", "Whether it holds a combustion engine or oil burners, heaters or pumps"),
            OIL_FIRED_BOILER,
            POWER_KW,
            FLAMMABLE_LIQUIDS,
            COOKING,
            Attribute("food_store", "flag", "Whether a store holds only provisions"),
            SPECIAL_OUTFIT,
            Attribute("restricted_furniture", "flag", "Whether its furniture and furnishings are of restricted risk"),
            Attribute("sauna_area", "flag", "Whether a changing room or bathroom lies inside a sauna's fire boundary"),
            SPRINKLERS,
            MUSTER_STATION,
            Attribute("liferafts_only", "flag", "Whether an open evacuation station has only rafts or slides"),
            PASSENGER_AREA,
            Attribute(
                "lining",
                "choice",
                "What its ceiling, linings and their grounds are made of, under any facing",
                ("none", "mineral", "metal", "wood", "plastic"),
            ),
            Attribute("facing_mm", "number", "Combustible facings as a veneer spread over its walls and ceiling"),
            Attribute("facing_mj_m2", "number", "Highest calorific value of its facings, at the thickness used"),
        ),
    ),
    Role(
        "door",
        attributes=(
            NORMALLY_LOCKED,
            Attribute("hold_back", "choice", "What can hold it open", ("none", "hook", "remote_release")),
            Attribute("vent_area_m2", "number", "Net area of the ventilation openings in and under it"),
            POWERED,
            MOTION,
            CLOSING_TIME_S,
        ),
    ),
    Role(
        "pipe",
        attributes=(
            *_RUN,
            Attribute("approved_penetrations", "flag", "Whether it passes fire divisions through type-tested seals"),
        ),
        required=("material",),
    ),
    Role(
        "duct",
        attributes=(
            *_RUN,
            Attribute("serves", "choice", "What it ventilates", ("accommodation", "machinery", "galley", "vehicle")),
            Attribute("passes_through", "names", "The spaces that it crosses without any opening into them"),
            Attribute("insulated_length_m", "number", "How far its A-60 insulation runs on beyond its fire dampers"),
        ),
        required=("material", "serves"),
    ),
    Role(
        "fire_damper",
        "A damper that shuts a duct in a fire",
        (Attribute("automatic", "flag", "Whether it shuts by itself"),),
        ("IfcDamper.FIREDAMPER", "IfcDamper.FIRESMOKEDAMPER"),
        ("fire damper", "brandschutzklappe", "feuerklappe", "brandklep", "damper corta fogo", "brannspjeld"),
        required=("automatic",),
    ),
    Role(
        "draught_stop",
        "A barrier across the air space behind a ceiling or lining",
        words=("draught stop", "draft stop", "zugluftsperre", "tochtschot", "trekkstopper"),
    ),
    Role("sprinkler", "A sprinkler head"),
    Role("muster_area", "A plate or volume on the deck where people assemble"),
)

PARTICULARS = (
    FIRE_METHOD,
    DANGEROUS_GOODS,
    Attribute("two_direct_escapes", "flag", "Whether each accommodation level has two exits straight to the open deck"),
    Attribute("boundary_cooling", "flag", "Whether machinery casings have approved cooling on emergency power"),
)
