"""What the bulkhead rules need to be told about parts and about the ship."""

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import (
    AFTERPEAK,
    CLOSING_TIME_S,
    MOTION,
    OPEN_IN,
    OPEN_VESSEL,
    PASSENGER_AREA,
    POWERED,
    SINGLE_DECK,
    SUBDIVISION_SECTION,
)

_THICKNESS = Attribute("thickness_mm", "number", "Least thickness of the outside plating, where it cannot be measured")
_FRAME_SPACING = Attribute("frame_spacing_mm", "number", "Spacing of the frames behind the outside plating")
_OUTLETS = (
    Attribute("open_ended", "flag", "Whether its system opens into any space or tank"),
    OPEN_IN,
)
_DOOR = (
    MOTION,
    POWERED,
    Attribute(
        "use_at_sea",
        "choice",
        "How it is kept under way",
        ("permanently_closed", "normally_closed", "used", "normally_open"),
    ),
    Attribute("remote_closing", "flag", "Whether power closes it from the bridge"),
    Attribute(
        "hand_gear",
        "choice",
        "Where it can be worked by hand; `above` is from above the bulkhead deck",
        ("none", "one_side", "both_sides", "one_side_and_above", "both_sides_and_above"),
    ),
    Attribute(
        "indicator",
        "choice",
        "Where its position shows; `remote` is at its gear above the deck only",
        ("none", "local", "remote", "bridge", "bridge_and_local"),
    ),
    Attribute("closing_alarm", "flag", "Whether an alarm sounds at it while it is closed remotely"),
    Attribute("alarm_lead_s", "number", "How long that alarm sounds before it moves"),
    CLOSING_TIME_S,
    Attribute("hand_closing_time_s", "number", "Time that it takes to close by hand, upright"),
    Attribute("closing_list_deg", "number", "Greatest list, either way, against which it closes"),
    Attribute("control_height_m", "number", "Height of its controls above the floor, where they are not modelled"),
    Attribute("emergency_power", "flag", "Whether its drive and alarm work without the main supply"),
    Attribute("stored_strokes", "count", "Full movements that its accumulator or battery can give"),
    Attribute("quick_acting", "flag", "Whether one quick movement secures it, from either side"),
    Attribute("lockable", "flag", "Whether it can be locked against opening"),
    Attribute("closing_notice", "flag", "Whether a notice on both sides says to keep it shut"),
    Attribute("test_head_m", "number", "Head of water over its lower edge in its pressure test"),
    Attribute("seal", "choice", "What seals it", ("gasket", "metal")),
    Attribute("leakage_l_min", "number", "Leakage in its pressure test, in litres a minute"),
)

ROLES = (
    Role("hull", attributes=(_THICKNESS, _FRAME_SPACING)),
    Role("bulkhead", attributes=(AFTERPEAK,)),
    Role("door", attributes=_DOOR),
    Role("space", attributes=(PASSENGER_AREA,)),
    Role(
        "pipe",
        attributes=(
            *_OUTLETS,
            Attribute("remote_shut_off", "flag", "Whether it has valves at bulkheads, worked from above the deck"),
        ),
    ),
    Role("duct", attributes=_OUTLETS),
    Role("shell_plate", "One plate of the outside plating, beside the hull's envelope", (_THICKNESS, _FRAME_SPACING)),
    Role(
        "door_control",
        "A handle or actuator of a watertight door",
        words=("door control", "door actuator", "schottürsteuerung", "deurbediening", "comando da porta"),
    ),
    Role(
        "portable_plate",
        "A bolted plate that closes an opening in a bulkhead",
        words=("portable plate", "bolted plate", "montageplatte", "wegneembare plaat", "chapa removível"),
    ),
    Role(
        "transit",
        "A watertight gland or cable transit in a bulkhead",
        words=(
            *("cable transit", "bulkhead gland", "bulkhead seal", "schottdurchführung", "schotdoorvoer"),
            *("passagem de antepara", "skottgjennomføring"),
        ),
    ),
    Role(
        "bilge_well",
        "The volume of a drain sump",
        words=("bilge well", "drain sump", "drain well", "lenzbrunnen", "lensput", "poceto", "lensebrønn"),
    ),
    Role(
        "bilge_alarm",
        "A bilge level sensor",
        words=("bilge alarm", "bilge level", "bilgenalarm", "bilgealarm", "alarme de porão", "lensealarm"),
    ),
)

PARTICULARS = (
    Attribute(
        "collision_by_damage", "flag", "Whether a damage calculation stands in for the collision bulkhead limits"
    ),
    Attribute("damage_waterline_m", "number", "Highest water level at any stage of flooding, above the baseline"),
    Attribute("damage_stability", "flag", "Whether a cargo ship comes under statutory damage stability rules"),
    Attribute("high_speed_craft", "flag", "Whether it is built as a high-speed craft; false if absent"),
    OPEN_VESSEL,
    SINGLE_DECK,
    Attribute("proved_plating_mm", "number", "Least shell thickness that a certified strength calculation allows"),
    Attribute("all_doors_closing_time_s", "number", "Time to close all watertight doors together from the bridge"),
    Attribute("door_power_sources", "count", "Independent sources of power for the watertight doors"),
    Attribute(
        "door_power",
        "choice",
        "What drives the watertight doors: one hydraulic system, one for each door, or a motor for each",
        ("central_hydraulic", "independent_hydraulic", "electric"),
    ),
    SUBDIVISION_SECTION,
    Attribute("shafts", "count", "Number of propeller shafts"),
)
