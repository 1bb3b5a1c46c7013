"""What a model and a ship file can say about helidecks, hatch covers, life-saving gear, marks and vehicle spaces."""

from __future__ import annotations

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import (
    CATEGORY_A,
    COLLECTIVE_LIFESAVING_PERSONS,
    DETECTION,
    DRAINS_TO,
    DUAL_PURPOSE,
    EMERGENCY_EXIT,
    FIXED_SYSTEM,
    MAIN_ZONE,
    MUSTER_STATION,
    OPENS,
    PASSENGER_AREA,
    PERSONS,
    SPRAY_L_MIN,
    VENTILATION_M3_H,
)


def _numbers(**described: str) -> tuple[Attribute, ...]:
    return tuple(Attribute(name, "number", text) for name, text in described.items())


def _sizes(**described: str) -> tuple[Attribute, ...]:
    """Numbers for which nought would make a formula meaningless."""
    return tuple(Attribute(name, "number", text, minimum=0.01) for name, text in described.items())


def _flags(**described: str) -> tuple[Attribute, ...]:
    return tuple(Attribute(name, "flag", text) for name, text in described.items())


def _choice(name: str, description: str, choices: str) -> Attribute:
    return Attribute(name, "choice", description, tuple(choices.split()))


def _named(phrases: str) -> tuple[str, ...]:
    return tuple(phrases.split("; "))


HELIDECK_WORDS = _named(
    "helideck; heli deck; helipad; helicopter deck; helicopter landing area; hubschrauberdeck; hubschrauberlandedeck; "
    "helikopterdek; helidek; heliponto; helikopterdekk; helidekk"
)

_HELIDECK = (
    _choice("material", "What its structure is made of", "steel aluminium composite wood"),
    Attribute("fire_rating", "fire_class", "Its fire class, where no `deck` under it has one"),
    Attribute("extra_outfits", "count", "Firefighter's outfits kept for it, beyond the ship's own"),
    *_flags(
        steel_equivalent="Whether a structure of another material is insulated to be equivalent to steel",
        crash_zone="Whether all of it is designed for the landing impact",
    ),
    *_sizes(clear_zone_m="Diameter of the marked clear zone; if absent, the helicopter's length"),
    *_numbers(
        mass_kg="Mass of the landing deck's structure",
        design_landing_kn="The force at each of two wheels or skids on landing that it is designed for",
        design_pressure_kn_m2="The evenly spread load that it is designed for",
        design_horizontal_kn="The horizontal force that it is designed for",
        wind_load_kn="The force of a 50 m/s wind on it and the lashed helicopter",
        friction="The friction coefficient of its surface",
        net_outreach_m="How far its railing reaches out when folded down",
        net_load_kn_m2="The load that its folded railing is designed for",
        foam_l_min="Flow of foam solution from its foam system",
        foam_duration_min="How long its foam system keeps up that flow",
    ),
)
_EASING = ("fire_rating", "steel_equivalent", "crash_zone", "clear_zone_m")
_FOR_HELIDECK = _flags(for_helideck="Whether it serves the helideck although it is kept indoors")
_AVIATION = _flags(aviation_fuel="Whether it holds, vents or handles helicopter fuel")
_STIFFENED = (
    *_sizes(yield_mpa="Yield stress of its steel", stiffener_spacing_mm="Spacing of its stiffeners"),
    *_numbers(
        thickness_mm="Thickness of its plating, where it is drawn as a block or a surface",
        stiffener_modulus_cm3="Net section modulus of a stiffener with its plating",
        stiffener_shear_area_cm2="Net shear area of a stiffener",
    ),
)
_COAMING = (
    *_STIFFENED,
    *_flags(
        cargo_hatch="Whether it is a cargo hatch; if absent, one of over 2.5 m² above a cargo or vehicle space is",
        protected_front="Whether its fore end is sheltered from the sea",
        longitudinal_strength="Whether its coaming is part of the longitudinal hull structure",
        sniped_stiffeners="Whether its stiffeners are sniped at the corners",
    ),
    *_sizes(stay_spacing_mm="Spacing of its stays", stay_depth_mm="Depth of a stay's web at the deck"),
    *_numbers(stay_modulus_cm3="Net section modulus of a stay at the deck", stay_web_mm="Thickness of a stay's web"),
)
_COVER = (
    *_STIFFENED,
    _choice("cover_type", "Its build; a `pontoon` is made tight with tarpaulins", "single_skin double_skin pontoon"),
    _choice("stiffener_profile", "The section of its stiffeners", "flat_bar angle bulb tee trapezoid"),
    _choice("securing", "Its securing devices", "rod bolt wedge other"),
    Attribute("panels", "count", "The equal panels, one behind another, that this part stands for", minimum=1),
    *_flags(finite_elements="Whether its strength is proved with shell or plane strain elements"),
    *_sizes(
        stiffener_span_m="Span of its stiffeners between girders",
        stiffener_web_mm="Thickness of a stiffener's web",
        girder_span_m="The greatest span of its girders",
    ),
    *_numbers(
        design_pressure_kn_m2="The vertical weather load that it is designed for",
        cargo_pressure_kn_m2="The pressure of cargo on it, with heave and pitch; 0 if it carries none",
        flange_stress_mpa="The greatest normal stress in its top plate as a girder's flange",
        deflection_mm="Deflection of its girders under the weather load",
        stiffener_height_mm="Height of a stiffener",
        girder_spacing_m="Spacing of the girders that run the same way as its stiffeners",
        girder_web_mm="Thickness of its girders' webs",
        skirt_mm="Thickness of its outer edge girders",
        bottom_mm="Thickness of the lower plating of a double skin cover",
        cleat_diameter_mm="Diameter of its securing rods or bolts",
        mass_kg="Its mass",
        lashed_cargo_t="The greatest mass of cargo lashed on it",
        stopper_longitudinal_kn="The fore and aft force that its stoppers are designed for, together",
        stopper_transverse_kn="The athwartship force that its stoppers are designed for, together",
    ),
)
_SPACE = (
    *_AVIATION,
    CATEGORY_A,
    PASSENGER_AREA,
    MUSTER_STATION,
    *_flags(
        hangar="Whether helicopters are kept or maintained in it",
        safety_centre="Whether it is, or holds, the safety centre",
        open_sided="Whether a vehicle space is an open one, with open ends and permanent openings along it",
        fire_watch="Whether a fire watch is kept in it all through the voyage",
    ),
    VENTILATION_M3_H,
    SPRAY_L_MIN,
    *_numbers(
        clear_height_m="The height for vehicles under its web frames, where those are not modelled",
        hose_flow_m3_h="Flow of the fire hoses that it needs, together",
        drainage_m3_h="The flow that its scuppers or bilge system can remove",
    ),
    FIXED_SYSTEM,
    DETECTION,
    _choice(
        "electrical_protection",
        "Its electrical equipment: all `explosion_proof`, spark-tight above 450 mm (`enclosed`), or `ordinary`",
        "explosion_proof enclosed ordinary",
    ),
)
_LABEL = Attribute("label", "text", "The letters and numbers beside it")

ROLES = (
    Role(
        "helideck",
        "The landing area: a thin marking on a deck, or a platform",
        _HELIDECK,
        words=HELIDECK_WORDS,
        required=tuple(each.name for each in _HELIDECK if each.name not in _EASING),
    ),
    Role(
        "helicopter",
        "A helicopter shown on board, which is no obstacle",
        words=_named("parked helicopter; helicopter model; helicopter envelope"),
    ),
    Role(
        "foam_monitor",
        "A foam monitor, or the outlet for a foam branch pipe",
        _numbers(throw_m="How far it throws foam", hose_length_m="Length of the hose to a branch pipe; 0 if absent"),
        words=_named("foam monitor; schaumwerfer; schaummonitor; schuimmonitor; canhao de espuma; skumkanon"),
        required=("throw_m",),
    ),
    Role("extinguisher", attributes=_FOR_HELIDECK),
    Role("hydrant", attributes=(*_FOR_HELIDECK, DUAL_PURPOSE)),
    Role("railing", attributes=_flags(collapsible="Whether it folds down for helicopter operations")),
    Role(
        "window",
        attributes=(OPENS, *_flags(steel_shutter="Whether it has a steel shutter")),
    ),
    Role("skylight"),
    Role("hot_surface"),
    Role("tank", attributes=(*_AVIATION, Attribute("flash_point_c", "number", "Of its content", minimum=-100.0))),
    Role("air_pipe", attributes=_AVIATION),
    Role("hatch", attributes=(*_COAMING, EMERGENCY_EXIT)),
    Role("hatch_cover", attributes=_COVER),
    Role("space", attributes=_SPACE),
    Role("bulkhead", attributes=(MAIN_ZONE,)),
    Role("deck", attributes=(MAIN_ZONE,)),
    Role(
        "duct",
        attributes=(
            _choice("serves", "The kind of space that it serves", "vehicle"),
            Attribute("fire_rating", "fire_class", "The fire class of its insulation"),
        ),
    ),
    Role(
        "scupper",
        attributes=(
            DRAINS_TO,
            Attribute("drains_into", "text", "The space or tank where its pipe ends, if that is not overboard"),
        ),
    ),
    *map(Role, ("detector", "call_point", "bilge_well", "bilge_alarm", "muster_area", "buoyancy_foam")),
    Role(
        "lifebuoy",
        "A lifebuoy in its holder",
        (
            *_numbers(line_length_m="Length of its buoyant line; 0 if it has none", line_diameter_mm="Of that line"),
            *_flags(light="Whether it has a self-igniting light"),
        ),
        words=_named("lifebuoy; life buoy; life ring; lifering; rettungsring; reddingsboei; boia salva vidas; livbøye"),
    ),
    Role(
        "survival_craft",
        attributes=(
            _choice(
                "craft", "Its kind; `buoyant_apparatus` holds people up in the water", "boat raft buoyant_apparatus"
            ),
            _choice("boarding", "The means of getting from the deck into it", "slide chute stairs ladder davit none"),
            PERSONS,
            Attribute("air_compartments", "count", "Its separate air compartments; 0 if it is rigid"),
            *_numbers(
                buoyancy_n="Its buoyancy in fresh water",
                fluorescent_cm2="Its fluorescent surface that shows from every side",
            ),
        ),
        required=("craft",),
    ),
    Role(
        "load_line_mark",
        "One load line, or the ring, without its letters",
        (_LABEL,),
        words=_named(
            "load line mark; loadline mark; plimsoll; freeboard mark; freibordmarke; uitwateringsmerk; "
            "marca de borda livre; lastemerke"
        ),
    ),
    Role(
        "subdivision_mark",
        "One subdivision load line, without its letters",
        (
            _LABEL,
            _choice("colour", "Its paint", "white yellow black other"),
            _choice("background", "The paint of the side behind it", "dark light"),
            _choice("marking", "How it is made to last", "cut punched welded bonded painted"),
            *_numbers(cut_depth_mm="How deep it is cut into wooden planking"),
        ),
        words=_named("subdivision load line; subdivision mark; schottenladelinie; indelingslastlijn"),
        required=("label", "colour", "background", "marking"),
    ),
    Role(
        "draught_mark",
        "A draught mark, or a scale of them",
        words=_named(
            "draught mark; draft mark; draught scale; tiefgangsmarke; ahming; diepgangsmerk; marca de calado; "
            "dypgangsmerke"
        ),
    ),
)

PARTICULARS = (
    *_sizes(
        helicopter_length_m="Overall length of the largest helicopter, with its rotors turning",
        helicopter_mass_kg="Its greatest take-off mass",
        load_line_length_m="The length of the load line convention; the rule length if absent",
    ),
    *_flags(
        helicopter_refuelling="Whether helicopters are refuelled on board",
        reduced_freeboard="Whether less than a type B freeboard is assigned",
        increased_freeboard="Whether the freeboard exceeds the least by a standard superstructure height",
        car_or_paper_carrier="Whether the ship is a car carrier or a paper carrier",
        carries_deck_cargo="Whether cargo such as timber, coal or coke is carried on deck",
    ),
    Attribute("contracted", "date", "The day the building contract was signed"),
    Attribute("lifejackets", "count", "The lifejackets on board, for passengers and crew together"),
    Attribute("stretchers", "count", "The stretchers on board"),
    COLLECTIVE_LIFESAVING_PERSONS,
)
