"""The parts and the declared data that the rules on openings read."""

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import DRAINS_TO, OPENS, PASSENGER_AREA, REDUCED_MOBILITY, SUMMER_LOAD_LINE

_CLOSURE = Attribute(
    "closure", "choice", "How tight it is when shut", ("watertight", "weathertight", "sprayproof", "open")
)
_LEADS_BELOW = Attribute("leads_below", "flag", "Whether water that enters by it can run straight below")
_CLOSED_AT_SEA = Attribute("closed_at_sea", "flag", "Whether it is normally kept shut at sea")
_WEATHERTIGHT = Attribute("weathertight", "flag", "False if it cannot be closed against the sea; true if absent")
_THICKNESS = Attribute("thickness_mm", "number", "Thickness of its plating, where it is drawn as a block or a surface")
_MATERIAL = Attribute("material", "choice", "What it is made of", ("steel", "aluminium"), open_ended=True)
_GLAZING = Attribute(
    "glazing", "choice", "What the pane is made of", ("toughened", "laminated", "acrylic", "polycarbonate", "annealed")
)
_BEARING = Attribute("bearing_width_mm", "number", "Width of the pane's edge that lies on its frame")
_BARS = Attribute("bar_spacing_mm", "number", "Spacing of the bars across freeing ports, where they are not drawn")
_VALVE = Attribute(
    "valve",
    "choice",
    "What keeps the sea out of its pipe; screw_down_non_return also has a positive closure",
    ("none", "shut_off", "non_return", "two_non_return", "screw_down_non_return"),
)
_FROM_ABOVE = Attribute("closed_from_above", "flag", "Whether its valve can be shut from above the freeboard deck")

ROLES = (
    Role("hull", attributes=(Attribute("frame_spacing_mm", "number", "Spacing of the frames"), _BARS)),
    Role("superstructure", attributes=(_WEATHERTIGHT,)),
    Role(
        "deckhouse",
        attributes=(_WEATHERTIGHT, Attribute("trunk", "flag", "Whether it is a trunk that obstructs flow on deck")),
    ),
    Role(
        "space",
        attributes=(
            PASSENGER_AREA,
            REDUCED_MOBILITY,
        ),
    ),
    Role("hatch", attributes=(Attribute("motion", "choice", "How it opens", ("hinged", "sliding", "lift_off")),)),
    Role("hatch_cover", attributes=(_THICKNESS,)),
    Role("ventilator", attributes=(_LEADS_BELOW, _THICKNESS, _MATERIAL)),
    Role(
        "door",
        attributes=(
            _LEADS_BELOW,
            _CLOSED_AT_SEA,
            Attribute("access_from_above", "flag", "Whether its deckhouse can also be entered from the deck above"),
        ),
    ),
    Role(
        "window",
        attributes=(
            OPENS,
            Attribute("lockable", "flag", "Whether it can be locked shut"),
            Attribute(
                "deadlight",
                "choice",
                "Its storm cover: hinged inside, fixed outside, loose, or another arrangement claimed to be as safe",
                ("hinged", "external", "portable", "equivalent", "none"),
            ),
            _GLAZING,
            _BEARING,
            _LEADS_BELOW,
        ),
    ),
    Role(
        "skylight",
        "A glazed opening in a deck, with its frame",
        (_CLOSURE, _GLAZING, _BEARING),
        ("IfcWindow.SKYLIGHT", "IfcWindow.LIGHTDOME"),
        ("skylight", "oberlicht", "dakraam", "koekoek", "claraboia", "skylett"),
        required=("closure", "glazing", "bearing_width_mm"),
    ),
    Role(
        "manhole",
        "A bolted access to a tank or a void",
        words=("manhole", "man hole", "mh", "mannloch", "mangat", "porta de visita", "mannhull"),
    ),
    Role(
        "railing",
        attributes=(
            Attribute("infill", "choice", "What fills it between deck and top rail", ("pipe", "wire", "panel")),
            Attribute("standard", "text", "The international standard that it is built to, if any"),
        ),
    ),
    Role("bulwark", attributes=(_BARS,)),
    Role(
        "gate",
        "The clear opening in a rail or a bulwark for boarding or loading",
        (REDUCED_MOBILITY,),
        words=("boarding gate", "gangway gate", "bulwark gate", "relingspforte", "schanzkleidpforte", "portalo"),
    ),
    Role(
        "freeing_port",
        "The opening in a bulwark, where no hole is cut for it",
        (_BARS,),
        words=("freeing port", "wash port", "wasserpforte", "waterloospoort", "saida de agua", "lenseport"),
    ),
    Role(
        "scupper",
        "The drain's mouth in the deck",
        (DRAINS_TO, _VALVE, _FROM_ABOVE),
        ("IfcWasteTerminal.FLOORWASTE", "IfcWasteTerminal.ROOFDRAIN"),
        ("scupper", "deck drain", "speigatt", "spuigat", "embornal", "spygatt"),
        required=("drains_to",),
    ),
    Role(
        "discharge",
        "An inlet or an outlet where it passes through the shell",
        (
            _VALVE,
            _FROM_ABOVE,
            Attribute("serves", "choice", "The kind of space that it serves", ("accommodation", "machinery")),
            Attribute("inlet", "flag", "Whether it takes water in; false if absent"),
            Attribute(
                "valve_material",
                "choice",
                "What its valve is made of",
                ("steel", "bronze", "equivalent", "cast_iron", "brass", "plastic"),
            ),
        ),
        words=("overboard discharge", "sea inlet", "seacock", "seeventil", "buitenboordafsluiter", "overbordventil"),
        required=("valve",),
    ),
    Role(
        "cockpit",
        "The volume of a cockpit, up to the lowest point of its coaming",
        words=("cockpit", "plicht", "kuip"),
    ),
    Role(
        "cockpit_drain",
        "A drain pipe from a cockpit's floor",
        (Attribute("bore_mm", "number", "Its inside diameter, where it is not drawn hollow"),),
        words=("cockpit drain", "cockpitlenzer", "kuiplozing"),
    ),
    Role(
        "hose_sleeve",
        "A short length of hose in a cockpit or deck drain",
        words=("hose sleeve", "schlauchmuffe"),
    ),
)

PARTICULARS = (
    Attribute("low_rails_accepted", "flag", "Whether class has accepted 600 mm rails on a yacht of up to 48 m"),
    Attribute("brazilian_flag", "flag", "Whether the ship is registered in Brazil"),
    Attribute("national_load_line", "flag", "Whether a flag state's own rules replace the load line convention"),
    SUMMER_LOAD_LINE,
)
