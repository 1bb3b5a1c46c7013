"""The parts and the declared data that the division rules read."""

from keelcheck import Attribute, Role

_RATING = Attribute("fire_rating", "fire_class", "Its marine fire class; `none` if it has no rating")
_MAIN_ZONE = Attribute("main_zone", "flag", "Whether it bounds a main vertical zone, or steps such a boundary")
_NEGLIGIBLE = Attribute(
    "negligible_fire_risk",
    "flag",
    "Whether it is accepted as having little or no fire risk; if absent, true of voids, water tanks and the like",
)
_RUN = (
    Attribute("fire_rating", "fire_class", "The class to which it is insulated; `none` or A-0 if it is bare"),
    Attribute("thickness_mm", "number", "Thickness of its wall"),
    Attribute("sleeve_length_mm", "number", "Length of the steel sleeves where it passes fire divisions; 0 if none"),
    Attribute("sleeve_thickness_mm", "number", "Wall thickness of those sleeves"),
)

ROLES = (
    *(Role(body, attributes=(_RATING,)) for body in ("hull", "superstructure", "deckhouse", "hatch")),
    Role("bulkhead", attributes=(_MAIN_ZONE,)),
    Role("deck", attributes=(_MAIN_ZONE,)),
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
            Attribute("category_a", "flag", "Whether it is a category A machinery space; an engine room is if absent"),
            Attribute("oil_machinery", "flag", "Whether it holds a combustion engine or oil burners, heaters or pumps"),
            Attribute("oil_fired_boiler", "flag", "Whether it holds an oil-fired boiler"),
            Attribute("power_kw", "number", "Total power of the combustion engines in it"),
            Attribute("flammable_liquids", "flag", "Whether such liquids are kept in it, as in a paint store"),
            Attribute("cooking", "flag", "Whether it has cooking appliances; a galley has if absent"),
            Attribute("food_store", "flag", "Whether a store holds only provisions"),
            Attribute("special_outfit", "flag", "Whether it is fitted out under the alternative of gl-yacht B.3.9"),
            Attribute("restricted_furniture", "flag", "Whether its furniture and furnishings are of restricted risk"),
            Attribute("sauna_area", "flag", "Whether a changing room or bathroom lies inside a sauna's fire boundary"),
            Attribute("sprinklers", "flag", "Whether it has sprinklers; as the ship's particular if absent"),
            Attribute("muster_station", "flag", "Whether people assemble or embark here"),
            Attribute("liferafts_only", "flag", "Whether an open evacuation station has only rafts or slides"),
            Attribute("passenger_area", "flag", "Whether passengers use it"),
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
            Attribute("normally_locked", "flag", "Whether it is kept shut and locked"),
            Attribute("hold_back", "choice", "What can hold it open", ("none", "hook", "remote_release")),
            Attribute("vent_area_m2", "number", "Net area of the ventilation openings in and under it"),
            Attribute("powered", "flag", "Whether it is worked by power"),
            Attribute("motion", "choice", "How it moves", ("hinged", "sliding", "vertical_sliding", "rolling")),
            Attribute("closing_time_s", "number", "Time that it takes to shut"),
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
    Role("muster_area", "A plate or volume on the deck where people assemble"),
)

PARTICULARS = (
    Attribute("fire_method", "choice", "A cargo ship's method of fire protection", ("IC", "IIC", "IIIC")),
    Attribute("dangerous_goods", "flag", "Whether dangerous goods are carried"),
    Attribute("two_direct_escapes", "flag", "Whether each accommodation level has two exits straight to the open deck"),
    Attribute("boundary_cooling", "flag", "Whether machinery casings have approved cooling on emergency power"),
)
