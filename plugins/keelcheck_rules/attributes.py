"""The attributes and particulars that several domains read. Each still registers those that it needs."""

from keelcheck import Attribute

# Of plating, openings and fittings
AFTERPEAK = Attribute("afterpeak", "flag", "Marks the afterpeak bulkhead; else the aftmost")
MAIN_ZONE = Attribute("main_zone", "flag", "Whether it bounds a main vertical zone, or steps such a boundary")
CLOSING_TIME_S = Attribute("closing_time_s", "number", "Time that it takes to close under power, upright")
MOTION = Attribute(
    "motion", "choice", "How it moves; `sliding` is sideways", ("hinged", "sliding", "vertical_sliding", "rolling")
)
NORMALLY_LOCKED = Attribute("normally_locked", "flag", "Whether it is kept shut and locked")
POWERED = Attribute("powered", "flag", "Whether power moves it")
EMERGENCY_EXIT = Attribute("emergency_exit", "flag", "Whether it is an emergency exit")
OPENS = Attribute("opens", "flag", "Whether it can be opened")
DUAL_PURPOSE = Attribute("dual_purpose", "flag", "Whether its nozzle gives jet and spray, and shuts off")
OPEN_IN = Attribute("open_in", "names", "The spaces and tanks into which its system opens")
DRAINS_TO = Attribute("drains_to", "choice", "Where its pipe leads", ("overboard", "bilge"))
PERSONS = Attribute("persons", "count", "How many people it takes")

# Of spaces
BERTHS = Attribute("berths", "count", "The sleeping places in it", pooled="sum")
CATEGORY_A = Attribute("category_a", "flag", "Whether it is a category A machinery space; an engine room is if absent")
COOKING = Attribute("cooking", "flag", "Whether it has cooking appliances; a galley has if absent")
DETECTION = Attribute(
    "detection", "choice", "Its detectors, if the model shows none", ("smoke", "heat", "flame", "none"), pooled="all"
)
FIXED_SYSTEM = Attribute(
    "fixed_system",
    "choice",
    "Its fixed extinguishing system; `gas` is any other gas",
    ("co2", "gas", "high_expansion_foam", "water_spray", "powder", "halon", "steam", "none"),
    pooled="all",
)
FLAMMABLE_LIQUIDS = Attribute(
    "flammable_liquids", "flag", "Whether flammable liquids are kept in it, as in a paint store"
)
MAIN_SWITCHBOARD = Attribute("main_switchboard", "flag", "Whether it holds the main switchboard", pooled="most")
MUSTER_STATION = Attribute("muster_station", "flag", "Whether people assemble or embark here")
OIL_FIRED_BOILER = Attribute("oil_fired_boiler", "flag", "Whether it holds an oil-fired boiler", pooled="most")
PASSENGER_AREA = Attribute("passenger_area", "flag", "Whether passengers use it")
POWER_KW = Attribute("power_kw", "number", "Total power of the combustion engines in it", pooled="sum")
REDUCED_MOBILITY = Attribute("reduced_mobility", "flag", "Whether it is meant for persons with reduced mobility")
SPECIAL_OUTFIT = Attribute("special_outfit", "flag", "Whether it is fitted out under the alternative of gl-yacht B.3.9")
SPRAY_L_MIN = Attribute("spray_l_min", "number", "Flow of its water spray system", pooled="most")
SPRINKLERS = Attribute(
    "sprinklers", "flag", "Whether it has sprinklers; as the ship's particular if absent", pooled="all"
)
VENTILATION_M3_H = Attribute("ventilation_m3_h", "number", "Flow of its forced ventilation", pooled="most")

# Of the ship
CARGO_PRECLUDES_HALF_FACTOR = Attribute(
    "cargo_precludes_half_factor",
    "flag",
    "Whether so much cargo is carried that uk-passenger Schedule 2, 9(2) has been granted",
)
COLLECTIVE_LIFESAVING_PERSONS = Attribute(
    "collective_lifesaving_persons", "count", "Places in an inland vessel's life rafts and ship's boats"
)
COMMON_STRUCTURAL_RULES = Attribute(
    "common_structural_rules", "flag", "Whether it is built to the IACS Common Structural Rules"
)
DANGEROUS_GOODS = Attribute("dangerous_goods", "flag", "Whether it carries dangerous goods")
FIRE_METHOD = Attribute("fire_method", "choice", "A cargo ship's method of fire protection", ("IC", "IIC", "IIIC"))
OPEN_VESSEL = Attribute("open_vessel", "flag", "Whether the hull's top is only a gunwale, with no bulkhead deck")
SINGLE_DECK = Attribute("single_deck", "flag", "Whether an inland vessel has only one deck")
SUBDIVISION_SECTION = Attribute(
    "subdivision_section",
    "count",
    "The section of uk-passenger Schedule 2 that a Class II or II(A) ship is subdivided to",
    minimum=2,
    maximum=3,
)
SUMMER_LOAD_LINE = Attribute("summer_load_line", "flag", "Whether the ship is marked with a summer load line")
TWO_COMPARTMENT_WAIVED = Attribute(
    "two_compartment_waived", "flag", "Whether the authority has waived inland two-compartment status"
)
