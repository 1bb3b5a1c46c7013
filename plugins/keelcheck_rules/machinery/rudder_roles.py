"""What a model can say about rudders, their supports and their steering gear."""

from keelcheck import Role
from keelcheck_rules.attributes import COMMON_STRUCTURAL_RULES, POWERED
from keelcheck_rules.machinery.declaring import choice, count, flag, number, phrases, size

_STEEL = (size("yield_mpa", "Yield stress of its steel"), size("tensile_mpa", "Tensile strength of its steel"))
_FORCE = number("force_kn", "Its reaction by direct calculation, in place of the estimate for a rudder on pintles")
_CONE = (
    size("taper", "The n of a taper of 1 : n on the cone's diameter"),
    flag("hydraulic_fit", "Whether the cone is mounted with oil injection and a hydraulic nut"),
    number("cone_length_mm", "Length of the cone"),
    number("thread_mm", "Outer diameter of the thread for the nut"),
    number("nut_length_mm", "Length of the nut"),
    number("nut_diameter_mm", "Outer diameter of the nut"),
)
_GIRDER = (
    *_STEEL,
    size("wall_mm", "Thickness of its plating, if it is hollow but drawn full"),
    flag("solid_section", "Whether it is solid, as it is drawn"),
)
_MODULUS = size("section_modulus_cm3", "Its least section modulus")

_BLADE = (
    choice("profile", "The form of its sections", "naca hollow flat_side fish_tail flap steering_nozzle"),
    choice("propeller_jet", "Where it stands; `nozzle` is behind a fixed nozzle", "inside outside nozzle"),
    number("thrust_factor", "The factor Kth, where the society sets one; 1 if absent", minimum=1.0),
    flag("single_plate", "Whether it is one plate on arms; false if absent"),
    number("thickness_mm", "Least thickness of its side, top and bottom plating"),
    size("panel_width_m", "Shorter side of its largest unsupported plate field"),
    size("panel_length_m", "Longer side of that plate field"),
    number("web_thickness_mm", "Least thickness of its inner webs"),
    _MODULUS,
    size("web_area_mm2", "Shear area of its vertical webs, in a horizontal section"),
    size("arm_spacing_m", "Spacing of a single plate's arms"),
    number("arm_thickness_mm", "Thickness of those arms"),
    number("arm_modulus_cm3", "Section modulus of one arm"),
    number("neck_moment_knm", "For a rudder on pintles, the moment at the neck bearing by direct calculation"),
)
_COUPLING = (
    choice("coupling", "How it joins stock and blade", "horizontal_flange vertical_flange cone"),
    count("bolts", "Number of its bolts", minimum=1),
    size("bolt_diameter_mm", "Diameter of its bolts"),
    size("bolt_radius_mm", "Mean distance of the bolts from the centre of their pattern"),
    size("bolt_yield_mpa", "Yield stress of the bolts"),
    size("bolt_tensile_mpa", "Tensile strength of the bolts"),
    number("flange_thickness_mm", "Thickness of the thinner flange"),
    number("edge_width_mm", "Width of flange outside the bolt holes"),
    *_STEEL,
    *_CONE,
)
_BEARING = (
    choice(
        "bush",
        "What its bush is made of; `synthetic` is of 60 to 70 Shore D",
        "lignum_vitae white_metal synthetic steel bronze bronze_graphite",
    ),
    size("length_mm", "Length of the bush, if it is shorter than the part"),
    size("diameter_mm", "Outer diameter of the liner, if the part is drawn without a bore"),
    number("clearance_mm", "Clearance on the diameter"),
    size("tested_pressure_mpa", "A higher surface pressure that its maker has proved by tests"),
    number("proven_clearance_mm", "A smaller clearance that its maker advises and service has proved"),
    _FORCE,
)
_GEAR = (
    flag("auxiliary", "Whether it is the auxiliary gear; false if absent"),
    POWERED,
    flag("hydraulic", "Whether it is hydraulic; true if absent"),
    count("power_units", "Identical power units, such that the rest meet the slewing time if one fails"),
    number("rudder_angle_deg", "The angle to which it puts the rudder, on the lesser side"),
    number("slewing_time_s", "Main gear: from 35° to 30° at full speed. Auxiliary: from 15° to 15° at its rule speed"),
    number("working_pressure_bar", "Its greatest working pressure"),
    number("design_pressure_bar", "The pressure that its parts and pipes are designed for"),
    number("relief_pressure_bar", "The pressure at which its relief valves open"),
    number("backup_start_s", "Time until its alternative power supply takes over by itself"),
    number("backup_duration_min", "How long that supply lasts; 0 if there is none"),
)

ROLES = (
    Role(
        "rudder",
        "The blade, without its stock",
        _BLADE,
        words=phrases("rudder, rudder blade, ruder, ruderblatt, roer, roerblad, leme, porta do leme, rorblad"),
        required=("profile", "propeller_jet"),
    ),
    Role(
        "rudder_stock",
        "The stock, from the blade up to the tiller",
        _STEEL,
        words=phrases("rudder stock, rudderstock, ruderschaft, roerkoning, madre do leme, rorstamme"),
        required=("yield_mpa",),
    ),
    Role(
        "rudder_bearing",
        "A radial bearing of a stock or a pintle",
        _BEARING,
        words=phrases(
            "rudder bearing, neck bearing, pintle bearing, rudder carrier, rudder stock bearing, ruderlager, "
            "halslager, roerlager, mancal do leme, rorlager"
        ),
        required=("bush", "clearance_mm"),
    ),
    Role(
        "rudder_coupling",
        "The joint between a stock and its blade",
        _COUPLING,
        words=phrases("rudder coupling, rudder flange, ruderkupplung, roerkoppeling, acoplamento do leme, rorkobling"),
        required=("coupling",),
    ),
    Role(
        "pintle",
        "A pin on which a rudder turns in a horn or a sole piece",
        (
            *_STEEL,
            *_CONE,
            number("housing_length_mm", "Length of its housing in the gudgeon"),
            number("housing_wall_mm", "Thickness of that housing"),
            _FORCE,
        ),
        words=phrases("pintle, fingerling, ruderzapfen, vingerling, pino do leme, rortapp"),
        required=("yield_mpa", "taper", "hydraulic_fit"),
    ),
    Role(
        "sole_piece",
        "The girder under a rudder, from its pintle to the hull",
        _GIRDER,
        words=phrases("sole piece, solepiece, rudder shoe, stevensohle, ruderhacke, roerhak, soleira do leme, rorhæl"),
        required=("yield_mpa",),
    ),
    Role(
        "rudder_horn",
        "The fixed horn or post ahead of a rudder",
        _GIRDER,
        words=phrases("rudder horn, rudder post, ruderhorn, rudersteven, roerhoorn, cadaste do leme, rorhorn"),
        required=("yield_mpa",),
    ),
    Role(
        "rudder_trunk",
        "The tube round a stock that is open to the sea",
        (count("seals", "Separate seals or stuffing boxes in it"),),
        words=phrases("rudder trunk, rudder tube, ruderkoker, hennegatskoker, túnel da madre, rorbrønn"),
        required=("seals",),
    ),
    Role("tiller", "The tiller or quadrant", words=phrases("tiller arm, ruderpinne, helmstok, cana do leme, rorkult")),
    Role(
        "propeller_nozzle",
        "A fixed nozzle round a propeller",
        (_MODULUS, choice("steel", "Strength of its steel; ordinary if absent", "ordinary h32 h36 h40")),
        words=phrases("propeller nozzle, kort nozzle, kortdüse, straalbuis, tubulão, propelldyse"),
        required=("section_modulus_cm3",),
    ),
    Role(
        "steering_gear",
        "One main or auxiliary steering gear",
        _GEAR,
        words=phrases("steering gear, rudder actuator, rudermaschine, stuurmachine, styremaskin"),
        required=("powered", "rudder_angle_deg", "slewing_time_s"),
    ),
    # These keep "rudder" and "steering gear" from claiming what is only named after them.
    Role("space", words=phrases("rudder room, rudder compartment, rudder space, máquina do leme")),
    Role("space", words=phrases("steering gear room, steering gear compartment, steering gear space")),
    Role("deck", words=phrases("rudder flat, rudder deck, steering gear flat")),
    Role("bulkhead", words=phrases("rudder bulkhead")),
    Role("other", words=phrases("rudder indicator, rudder angle indicator")),
)

PARTICULARS = (
    number("astern_speed_kn", "Greatest speed astern"),
    number("rudder_stock_rule_mm", "The stock diameter that class requires at the tiller, without ice strengthening"),
    COMMON_STRUCTURAL_RULES,
)
