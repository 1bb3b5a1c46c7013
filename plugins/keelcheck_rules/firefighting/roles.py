"""The parts and the declared data that the firefighting rules read."""

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import (
    BERTHS,
    CATEGORY_A,
    COOKING,
    DANGEROUS_GOODS,
    DETECTION,
    DUAL_PURPOSE,
    FIRE_METHOD,
    FIXED_SYSTEM,
    FLAMMABLE_LIQUIDS,
    MAIN_SWITCHBOARD,
    MAIN_ZONE,
    NORMALLY_LOCKED,
    OIL_FIRED_BOILER,
    PASSENGER_AREA,
    POWER_KW,
    SPECIAL_OUTFIT,
    SPRAY_L_MIN,
    SPRINKLERS,
    VENTILATION_M3_H,
)

# Loose gear that is seldom modelled, and the particular that may count it instead.
INVENTORY = {
    "breathing_apparatus": "breathing_apparatus_sets",
    "fire_axe": "fire_axes",
    "fire_blanket": "fire_blankets",
    "firefighter_outfit": "firefighter_outfits",
    "shore_connection": "shore_connections",
    "smoke_hood": "smoke_hoods",
}

_SPACE = (
    POWER_KW,
    CATEGORY_A,
    OIL_FIRED_BOILER,
    Attribute("boiler_kw", "number", "Output of its boiler, if that serves only domestic needs", pooled="sum"),
    Attribute(
        "unattended",
        "flag",
        "Whether its machinery runs unmanned at times, or is watched from elsewhere",
        pooled="most",
    ),
    MAIN_SWITCHBOARD,
    FLAMMABLE_LIQUIDS,
    COOKING,
    Attribute("deep_fat_fryer", "flag", "Whether it has a deep-fat fryer", pooled="most"),
    Attribute("fryer_system", "flag", "Whether its deep-fat fryer has an extinguishing system of its own"),
    SPECIAL_OUTFIT,
    PASSENGER_AREA,
    BERTHS,
    Attribute("supervised", "flag", "Whether the crew watches over it at all times"),
    Attribute("sealable", "flag", "Whether a vehicle space can be shut gastight from outside"),
    FIXED_SYSTEM,
    Attribute(
        "local_application", "flag", "Whether its machines have a local water-based extinguishing system", pooled="all"
    ),
    Attribute("free_gas_m3", "number", "Volume of free gas that its CO2 system releases", pooled="most"),
    Attribute("powder_kg", "number", "Charge of its fixed powder system", pooled="most"),
    SPRAY_L_MIN,
    VENTILATION_M3_H,
    SPRINKLERS,
    DETECTION,
)

ROLES = (
    Role("space", attributes=_SPACE),
    Role("bulkhead", attributes=(MAIN_ZONE,)),
    Role("deck", attributes=(MAIN_ZONE,)),
    Role("door", attributes=(NORMALLY_LOCKED,)),
    Role(
        "extinguisher",
        attributes=(
            Attribute("agent", "choice", "What it holds", ("wet_chemical",)),
            Attribute("volume_l", "number", "Volume of a liquid charge; if absent, a litre for each kg of mass_kg"),
            Attribute("fat_fires", "flag", "Whether it is rated for burning fat; true for wet_chemical"),
            Attribute("in_lifeboat", "flag", "Whether it belongs to a motor lifeboat"),
        ),
        required=("mass_kg",),
    ),
    Role(
        "hydrant",
        attributes=(
            Attribute("pressure_kpa", "number", "Least pressure at it while the required jets run"),
            Attribute("nozzle_mm", "number", "Bore of the nozzle kept at it"),
            DUAL_PURPOSE,
        ),
        required=("hose_length_m", "pressure_kpa", "nozzle_mm", "dual_purpose"),
    ),
    Role(
        "fire_pump",
        "A pump that feeds the fire main",
        (
            Attribute("capacity_m3_h", "number", "Its rated flow"),
            Attribute("emergency", "flag", "Whether it is the emergency pump"),
            Attribute("power_driven", "flag", "Whether an engine or a motor drives it; false for a hand pump"),
            Attribute("independent_drive", "flag", "Whether it runs without the main engine"),
            Attribute("independent_power", "flag", "Whether its power comes from outside the main pumps' space"),
            Attribute("self_priming", "flag", "Whether it primes itself"),
            Attribute(
                "start", "choice", "How it starts; `remote` is from the bridge", ("local", "remote", "automatic")
            ),
        ),
        words=("fire pump", "feuerlöschpumpe", "brandbluspomp", "bomba de incêndio", "brannpumpe"),
        required=("capacity_m3_h", "power_driven", "independent_drive", "start"),
    ),
    Role(
        "detector",
        "A fire detector",
        (Attribute("senses", "choice", "What sets it off", ("smoke", "heat", "flame")),),
        ("IfcSensor.SMOKESENSOR", "IfcSensor.HEATSENSOR", "IfcSensor.FIRESENSOR"),
        (
            *("smoke detector", "heat detector", "flame detector", "fire detector", "rauchmelder", "brandmelder"),
            *("rookmelder", "detector de fumaça", "røykdetektor", "røykvarsler"),
        ),
        required=("senses",),
    ),
    Role(
        "call_point",
        "A manual fire alarm button",
        ifc_classes=("IfcAlarm.BREAKGLASSBUTTON", "IfcAlarm.MANUALPULLBOX"),
        words=("call point", "handfeuermelder", "handbrandmelder", "acionador manual", "manuell melder"),
    ),
    Role(
        "sprinkler",
        "A sprinkler head",
        ifc_classes=("IfcFireSuppressionTerminal.SPRINKLER",),
        words=("sprinkler head", "sprinklerkopf", "sprinklerkop", "chuveiro automático", "sprinklerhode"),
    ),
    Role(
        "shore_connection",
        "An international shore connection for the fire main",
        ifc_classes=("IfcFireSuppressionTerminal.BREECHINGINLET",),
        words=(
            *("international shore connection", "internationaler landanschluss", "internationale walaansluiting"),
            *("conexão internacional", "internasjonal landtilkobling"),
        ),
    ),
    Role(
        "foam_applicator",
        "A portable foam applicator unit with its tanks",
        words=("foam applicator", "schaumlöscheinheit", "schuimstraalpijp", "aplicador de espuma", "skumapplikator"),
    ),
    Role(
        "fog_applicator",
        "A water fog applicator",
        words=("fog applicator", "wassernebelrohr", "nevellans", "aplicador de neblina", "tåkespiker"),
    ),
    Role(
        "firefighter_outfit",
        "One firefighter's outfit where it is stowed",
        words=(
            *("firefighter outfit", "fireman outfit", "fireman's outfit", "brandschutzausrüstung"),
            *("brandweeruitrusting", "roupa de bombeiro", "brannmannsutstyr"),
        ),
    ),
    Role(
        "breathing_apparatus",
        "A self-contained breathing set for fighting fires",
        words=(
            "breathing apparatus",
            "scba",
            "pressluftatmer",
            "ademluchttoestel",
            "máscara autônoma",
            "røykdykkersett",
        ),
    ),
    Role(
        "escape_breathing_device",
        "An emergency escape breathing device where it is stowed",
        (Attribute("duration_min", "number", "How long its air lasts"),),
        words=(
            "eebd",
            "escape breathing device",
            "fluchtretter",
            "vluchttoestel",
            "máscara de fuga",
            "nødpusteapparat",
        ),
        required=("duration_min",),
    ),
    Role(
        "smoke_hood", "A smoke hood", words=("smoke hood", "fluchthaube", "vluchtmasker", "capuz de fuga", "røykhette")
    ),
    Role(
        "fire_blanket",
        "A fire blanket",
        words=("fire blanket", "löschdecke", "blusdeken", "manta antichama", "brannteppe"),
    ),
    Role("fire_axe", "A fire axe", words=("fire axe", "feuerwehraxt", "brandbijl", "machado de incêndio", "brannøks")),
)

PARTICULARS = (
    Attribute("jet_throw_m", "number", "Length of the jet from a fire hose at the worst hydrant"),
    Attribute("spare_hoses", "count", "Fire hoses with nozzles, besides those kept at the hydrants"),
    Attribute("spare_charges", "count", "Spare charges or spare extinguishers"),
    Attribute("spare_escape_devices", "count", "Spare emergency escape breathing devices"),
    Attribute("basic_extinguishers", "count", "Extinguishers that unece-inland's clause 10-3.1 demands of the vessel"),
    Attribute("bilge_main_rule_diameter_mm", "number", "The calculated bore dH of a yacht's bilge main"),
    Attribute(
        "bilge_rule_capacity_m3_h",
        "number",
        "The rule flow of all a passenger ship's bilge pumps; for a cargo ship, of one on a like passenger ship",
    ),
    FIRE_METHOD,
    DANGEROUS_GOODS,
    Attribute("low_risk_cargo", "flag", "Whether its holds are certified exempt from fixed fire extinguishing"),
    *(Attribute(name, "count", f"The number of {role} parts, if none is modelled") for role, name in INVENTORY.items()),
)
