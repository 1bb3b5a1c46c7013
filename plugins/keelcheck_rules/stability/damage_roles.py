"""What the damage and subdivision rules read beyond the standard roles."""

from __future__ import annotations

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import (
    CARGO_PRECLUDES_HALF_FACTOR,
    MUSTER_STATION,
    PERSONS,
    SUBDIVISION_SECTION,
    TWO_COMPARTMENT_WAIVED,
)

ROLES = (
    Role(
        "cross_flooding_duct",
        "A duct that lets floodwater across the ship; it joins the compartments at its two ends",
        (
            Attribute("self_acting", "flag", "Whether it works with no one's help"),
            Attribute("shut_off", "flag", "Whether it has a valve or any other means of closing"),
            Attribute("equalising_time_min", "number", "The calculated time that the levels take to even out"),
        ),
        required=("self_acting",),
        words=("cross flooding", "crossflooding", "cross flood", "querflutkanal", "querflutung", "kryssfylling"),
    ),
    Role(
        "buoyancy_foam",
        "A block of closed-cell foam that keeps water out of its volume",
        words=("buoyancy foam", "flotation foam", "foam float", "auftriebskorper", "drijfschuim", "oppdriftsskum"),
    ),
    Role(
        "survival_craft",
        "A lifeboat, rescue boat or liferaft where it is stowed",
        (
            Attribute("davit_launched", "flag", "Whether it is lowered from a davit with people in it"),
            Attribute("mass_kg", "number", "Its mass with equipment, without people"),
            PERSONS,
            Attribute("launch_offset_m", "number", "Its greatest distance from the centreline while being launched"),
        ),
        required=("davit_launched",),
        words=("lifeboat", "rescue boat", "liferaft", "life raft", "rettungsboot", "reddingsboot", "livbat"),
    ),
    Role("muster_area", "A plate or volume on the deck where people assemble"),
    Role(
        "space",
        attributes=(
            MUSTER_STATION,
            Attribute("mostly_filled", "flag", "Whether cargo takes up most of this cargo space; false if absent"),
        ),
    ),
)

PARTICULARS = (
    SUBDIVISION_SECTION,
    CARGO_PRECLUDES_HALF_FACTOR,
    Attribute("berthed_passengers", "count", "How many of the passengers have berths; all if absent"),
    Attribute("detailed_permeability", "flag", "Work out Schedule 2 permeabilities space by space, not by formula"),
    Attribute("local_subdivision_allowed", "flag", "Whether uk-passenger Schedule 2, 6(7) has been granted"),
    Attribute("partial_subdivision", "flag", "Whether partial bulkheads stop water spreading along the bulkhead deck"),
    TWO_COMPARTMENT_WAIVED,
)
