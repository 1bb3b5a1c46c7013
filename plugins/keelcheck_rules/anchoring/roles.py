"""What a model and a ship file can say about anchoring, mooring and towing gear."""

from __future__ import annotations

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import COMMON_STRUCTURAL_RULES


def _number(name: str, description: str) -> Attribute:
    return Attribute(name, "number", description)


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split(", "))


_DUTY = Attribute(
    "duty",
    "choice",
    "Which anchor it is or belongs to; if absent, those in the fore half of the ship are bowers",
    ("bower", "spare", "stream", "stern"),
)
_FITTING = (
    Attribute(
        "purpose",
        "choice",
        "What its lines do; `towing` is harbour towing, and `escort` any other",
        ("mooring", "towing", "escort", "mooring_towing", "mooring_escort", "towing_escort", "mooring_towing_escort"),
    ),
    _number("design_load_kn", "The line load that it and the structure under it are designed for"),
    _number("swl_kn", "The safe working load marked on it"),
)
_FITTING_NEEDS = tuple(attribute.name for attribute in _FITTING)
_HAULING = _number("hauling_load_kn", "Its greatest pull, on the first layer of rope")
_FOUNDATION = _number("design_load_kn", "The load that the structure under it is designed for")
_SEATED = ("windlass", "mooring winch", "capstan", "chain stopper", "bollard", "bitt", "fairlead")

ROLES = (
    Role("anchor", attributes=(_DUTY,), words=_words("anchor, bower anchor, anker, buganker, boeganker, ancora")),
    Role(
        "chain",
        attributes=(
            _DUTY,
            Attribute("link", "choice", "The form of its links", ("stud", "short")),
            Attribute("shackle", "choice", "The joining shackles between its lengths", ("dee", "lugless")),
            _number("bitter_end_kn", "The force that the fastening of its inboard end can take"),
        ),
        words=_words("anchor chain, chain cable, anchor cable, ankerkette, ankerketting, amarra, ankerkjetting"),
        required=("link", "bitter_end_kn"),
    ),
    Role(
        "anchor_wire",
        "A wire rope in place of one anchor's chain",
        (
            _DUTY,
            _number("length_m", "Its length"),
            _number("breaking_load_kn", "Its breaking load"),
            _number("tail_length_m", "Length of the chain between it and the anchor"),
            _number("tail_mass_kg", "Mass of the chain between it and the anchor"),
        ),
        required=("length_m", "breaking_load_kn"),
        words=_words("anchor wire, ankerdraht, ankerdraad, ankerwire"),
    ),
    Role(
        "chain_stopper",
        "The stopper of one anchor cable; a lashing or a tensioner is not one",
        (_number("holding_load_kn", "The pull that it can hold"),),
        words=_words("chain stopper, cable stopper, kettenstopper, kettingstopper, mordente, kjettingstopper"),
        required=("holding_load_kn",),
    ),
    Role(
        "hawse_pipe",
        "The pipe that leads a cable from the deck to the shell",
        words=_words("hawse pipe, hawsepipe, ankerkluse, ankerkluis, escovem, ankerklyss"),
    ),
    Role(
        "windlass",
        "An anchor windlass, for one cable or two",
        (
            Attribute("drive", "choice", "What turns it", ("powered", "hand")),
            _number("duty_pull_kn", "The pull that it keeps up for 30 minutes"),
            _number("overload_pull_kn", "The pull that it keeps up for 2 minutes"),
            _number("brake_load_kn", "The pull that its brake holds, with the cable lifter out of gear"),
            _number("hoisting_speed_m_s", "Mean speed of the cable when hoisting"),
            _number("lever_force_n", "The force on the lever of a hand windlass"),
            Attribute("pockets", "count", "Pockets round its cable lifter"),
            Attribute("wrap_deg", "number", "The angle over which the cable lies on the lifter", maximum=360.0),
        ),
        words=_words("windlass, anchor winch, ankerwinde, ankerspill, ankerlier, molinete, ankervinsj"),
        required=("drive", "brake_load_kn", "wrap_deg"),
    ),
    Role(
        "mooring_winch",
        "A winch that stores and holds a mooring line",
        (
            Attribute("drive", "choice", "What turns it; `automatic` keeps tension", ("powered", "hand", "automatic")),
            _number("rope_breaking_kn", "Breaking load of its rope; the ship's mooring_line_breaking_kn if absent"),
            _number("brake_load_kn", "The pull that its brake holds, on the first layer of rope"),
            _HAULING,
            _number("rendering_load_kn", "The pull at which an automatic winch pays out, at full power"),
            _FOUNDATION,
        ),
        words=_words("mooring winch, verholwinde, verhaallier, guincho de amarracao, fortoyningsvinsj"),
        required=("drive", "brake_load_kn", "design_load_kn"),
    ),
    Role(
        "capstan",
        "A warping capstan",
        (_HAULING, _FOUNDATION),
        words=_words("capstan, verholspill, kaapstander, cabrestante, gangspill"),
        required=("hauling_load_kn", "design_load_kn"),
    ),
    Role(
        "bollard",
        "A bollard or a pair of bitts",
        _FITTING,
        ("IfcMooringDevice.BOLLARD",),
        _words("bollard, bitt, bitts, *poller, *bolder, cabeco, pullert"),
        required=_FITTING_NEEDS,
    ),
    Role(
        "fairlead",
        "A fairlead, chock or stand roller",
        _FITTING,
        words=_words(
            "fairlead, panama chock, mooring chock, towing chock, bow chock, stern chock, roller chock, stand roller, "
            "verholkluse, verhaalkluis, buzina, halegatt"
        ),
        required=_FITTING_NEEDS,
    ),
    Role(
        "screen",
        "A wind screen on an open deck",
        words=_words("wind screen, windscreen, wind break, windschutz, windscherm, vindskjerm"),
    ),
    Role(
        "deck_cargo",
        "The greatest stack of cargo carried on deck, as one block or unit by unit",
        words=_words("deck cargo, container stack, decksladung, deklading, carga de conves, dekkslast"),
    ),
    # Named after the gear, these would otherwise be counted as more of it.
    Role(
        "other",
        words=(
            *_words("anchor light, anchor ball, anchor buoy, anchor pocket, anchor recess, windlass motor"),
            *_words("chain hoist, chain block, chain plate, chain pipe, chain wheel"),
            *(f"{gear} {base}" for gear in _SEATED for base in ("foundation", "seat", "seating")),
        ),
    ),
    Role("space", attributes=(_number("mud_box_m", "Height of the mud box at the bottom of a chain locker"),)),
)


def _rope(prefix: str, which: str) -> tuple[Attribute, ...]:
    return (
        _number(f"{prefix}_length_m", f"Length of {which}"),
        _number(f"{prefix}_breaking_kn", f"Breaking load of {which}"),
        Attribute(
            f"{prefix}_material", "choice", f"Material of {which}", ("steel_wire", "polypropylene", "other_fibre")
        ),
        _number(f"{prefix}_diameter_mm", f"Diameter of {which}, if it is of fibre"),
        Attribute(f"{prefix}_wires", "count", f"Wires in {which}, if it is of steel: 144 for 6 x 24"),
        _number(f"{prefix}_wire_strength_mpa", f"Tensile strength of the wires in {which}, if it is of steel"),
    )


PARTICULARS = (
    Attribute("convoy", "choice", "Its fixed place in a convoy: pushing, or never first or last", ("pusher", "inner")),
    _number("anchoring_depth_m", "The depth that the windlass is designed for, if more than 82.5 m"),
    Attribute("mooring_lines", "count", "How many mooring lines are carried"),
    *_rope("mooring_line", "the least of the mooring lines"),
    _number("mooring_lines_total_m", "Length of all mooring lines together, if they differ"),
    *_rope("towline", "the ship's own towline"),
    _number("towing_load_kn", "The greatest harbour towing load on the towing and mooring plan"),
    _number("fitting_corrosion_mm", "Corrosion addition of the structure under mooring and towing fittings"),
    Attribute("conventional", "flag", "False for high-speed craft, special purpose ships and offshore units"),
    COMMON_STRUCTURAL_RULES,
)
