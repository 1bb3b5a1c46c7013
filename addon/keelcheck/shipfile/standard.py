"""The roles and particulars that every plugin can count on."""

from __future__ import annotations

from keelcheck.package_data import read_table
from keelcheck.shipfile.attributes import Attribute
from keelcheck.shipfile.vocabulary import Role

SPACE_USES = (
    *("engine_room", "machinery", "steering_gear", "emergency_generator", "battery_room", "shaft_tunnel"),
    *("cabin", "lounge", "dining", "office", "hospital", "sanitary", "pantry", "sauna", "accommodation"),
    *("corridor", "stairway", "lift", "escape_trunk"),
    *("galley", "laundry", "workshop", "store", "paint_store", "baggage", "refrigerated"),
    *("wheelhouse", "control_station", "radio_room"),
    *("cargo", "vehicle", "garage", "chain_locker", "void", "open_deck"),
)
SHIP_TYPES = (
    *("motor_yacht", "sailing_yacht", "cargo", "container", "bulk_carrier", "ro_ro", "tanker"),
    *("passenger", "tug", "dredger", "fishing", "research", "naval", "other"),
)
TANK_CONTENTS = (*("fuel", "lube_oil", "fresh_water", "waste_water", "ballast", "cargo", "other"),)

_CLOSURE = Attribute(
    "closure", "choice", "How tight it is when shut", ("watertight", "weathertight", "sprayproof", "open")
)
_FIRE_RATING = Attribute("fire_rating", "fire_class", "Its marine fire class; `none` if it has no rating")
_WATERTIGHT = Attribute("watertight", "flag", "Whether it is built watertight")
_BUOYANT = Attribute("buoyant", "flag", "Whether it counts as buoyancy; false if absent")
_PERMEABILITY = Attribute("permeability", "number", "The share that water can fill, 0 to 1", maximum=1.0, pooled="most")
_MASS = Attribute("mass_kg", "number", "Its mass")
_SERVES = Attribute("serves", "choice", "The kind of space that it serves", ("accommodation", "machinery"))
_SELF_CLOSING = Attribute("self_closing", "flag", "Whether it shuts by itself")
_MATERIAL = Attribute(
    "material",
    "choice",
    "What it is made of",
    ("steel", "aluminium", "composite", "wood", "glass", "plastic", "copper"),
    open_ended=True,
)

ROLES = (
    Role("hull", "The watertight envelope up to the bulkhead deck", (_MATERIAL,)),
    Role("superstructure", "One tier that reaches the ship's sides", (_BUOYANT, _MATERIAL)),
    Role("deckhouse", "One tier that stands inboard of the sides", (_BUOYANT, _MATERIAL)),
    Role("deck", "A plate or surface", (_WATERTIGHT, _FIRE_RATING, _MATERIAL), ("IfcSlab", "IfcRoof")),
    Role(
        "bulkhead",
        "A plate or surface",
        (
            _WATERTIGHT,
            _FIRE_RATING,
            _MATERIAL,
            Attribute("collision", "flag", "Marks the collision bulkhead; else the foremost watertight one"),
        ),
        ("IfcWall", "IfcWallStandardCase", "IfcWallElementedCase"),
    ),
    Role(
        "space",
        "The volume of a room",
        (Attribute("use", "choice", "What it is used for", SPACE_USES, open_ended=True), _PERMEABILITY),
        ("IfcSpace",),
    ),
    Role(
        "tank",
        "The volume of a tank",
        (
            Attribute("content", "choice", "What it holds", TANK_CONTENTS, open_ended=True),
            Attribute("density", "number", "Of its content, in t/m³", minimum=0.3, maximum=14.0),
            _PERMEABILITY,
        ),
        ("IfcTank",),
    ),
    Role(
        "hatch",
        "The coaming",
        (
            _CLOSURE,
            Attribute("closed_at_sea", "flag", "Whether it is normally kept shut at sea"),
            Attribute("leads_below", "flag", "Whether it gives direct access below"),
            _MATERIAL,
        ),
    ),
    Role("hatch_cover", "The cover of a hatch", (_MATERIAL,)),
    Role("ventilator", "From the deck up to its opening", (_CLOSURE, _SERVES)),
    Role("air_pipe", "From the deck up to its opening", (_CLOSURE, _SERVES)),
    Role(
        "door",
        "The leaf",
        (_CLOSURE, _FIRE_RATING, _SELF_CLOSING, _MATERIAL),
        ("IfcDoor", "IfcDoorStandardCase"),
    ),
    Role("window", "The pane", (_CLOSURE, _FIRE_RATING, _SELF_CLOSING), ("IfcWindow", "IfcWindowStandardCase")),
    Role("stair", "A flight with its landings", (_MATERIAL,), ("IfcStair", "IfcStairFlight")),
    Role("ladder", "A fixed ladder", (_MATERIAL,), ("IfcStair.LADDER",)),
    Role("railing", "A run of guard rail or handrail", (), ("IfcRailing",)),
    Role("bulwark", "A run of bulwark plating"),
    Role(
        "pipe",
        "A run of pipe",
        (_MATERIAL,),
        ("IfcPipeSegment", "IfcPipeFitting", "IfcPipeSegmentType", "IfcPipeFittingType"),
    ),
    Role(
        "duct",
        "A run of ventilation duct",
        (_MATERIAL,),
        ("IfcDuctSegment", "IfcDuctFitting", "IfcDuctSegmentType", "IfcDuctFittingType"),
    ),
    Role(
        "hydrant",
        "The valve",
        (Attribute("hose_length_m", "number", "Length of the hose kept at it"),),
        ("IfcFireSuppressionTerminal.FIREHYDRANT", "IfcFireSuppressionTerminal.HOSEREEL"),
    ),
    Role(
        "extinguisher",
        "A portable or mobile extinguisher",
        (
            Attribute("agent", "choice", "What it holds", ("powder", "foam", "co2", "water")),
            Attribute("mass_kg", "number", "Mass of its charge"),
        ),
    ),
    Role("anchor", "The anchor", (_MASS,)),
    Role(
        "chain",
        "One anchor cable",
        (
            _MASS,
            Attribute("length_m", "number", "Its length"),
            Attribute("diameter_mm", "number", "Diameter of the link's bar"),
            Attribute("grade", "count", "Steel grade 1, 2 or 3", minimum=1, maximum=3),
        ),
    ),
    Role(
        "other",
        "Anything that no rule concerns",
        ifc_classes=(
            *("IfcBeam", "IfcColumn", "IfcMember", "IfcFooting", "IfcCovering", "IfcFastener"),
            *("IfcMechanicalFastener", "IfcFurnishingElement", "IfcFurniture", "IfcSanitaryTerminal"),
            *("IfcCableSegment", "IfcCableCarrierSegment", "IfcLightFixture"),
        ),
    ),
)

REQUIRED = (
    Role("bulkhead", required=("watertight",)),
    Role("space", required=("use",)),
    Role("tank", required=("content", "density")),
    Role("hatch", required=("closure",)),
    Role("ventilator", required=("closure", "serves")),
    Role("air_pipe", required=("closure",)),
    Role("extinguisher", required=("agent",)),
    Role("anchor", required=("mass_kg",)),
    Role("chain", required=("length_m", "diameter_mm", "grade")),
)

WORDS = tuple(Role(row["role"], words=tuple(row["words"].split(";"))) for row in read_table(__package__, "words.csv"))

PARTICULARS = (
    Attribute("name", "text", "The ship's name"),
    Attribute("type", "choice", "The kind of ship", SHIP_TYPES, open_ended=True),
    Attribute("draught", "number", "Deepest load waterline above the baseline, in m", minimum=-1000.0),
    Attribute("length", "number", "Rule length in m; measured on the waterline if absent", minimum=0.01),
    Attribute("breadth", "number", "Moulded breadth in m; measured if absent", minimum=0.01),
    Attribute("depth", "number", "Moulded depth amidships in m; measured if absent", minimum=0.01),
    Attribute("freeboard_deck", "names", "The freeboard deck, by name or by height in m; found if absent"),
    Attribute("bulkhead_deck", "names", "The bulkhead deck, by name or by height in m; found if absent"),
    Attribute("gross_tonnage", "number", "Gross tonnage"),
    Attribute("passengers", "count", "The most passengers or guests carried"),
    Attribute("crew", "count", "The most crew carried"),
    Attribute("speed_kn", "number", "Greatest speed ahead"),
    Attribute("service", "choice", "Range of service", ("unrestricted", "restricted", "protected", "shallow")),
    Attribute("water_density", "number", "In t/m³; 1.025 if absent", minimum=0.9, maximum=1.3),
    Attribute("constructed", "date", "The day the keel was laid"),
    Attribute("passenger_class", "choice", "Class under uk-passenger", ("I", "II", "II(A)")),
)
