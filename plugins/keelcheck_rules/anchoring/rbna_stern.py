"""rbna D2.201, D2.308 and D2.403: the stream anchor with its cable, and anchors at the stern."""

from __future__ import annotations

from keelcheck import MissingData, Part, Result, RuleSet, Ship, amount, at_least, only_if, verdict
from keelcheck_rules.anchoring.equipment import equipment
from keelcheck_rules.anchoring.measure import CABLES, duty_of, is_forward, with_duty
from keelcheck_rules.anchoring.rbna_tables import (
    SMALL_SHIP_NUMBER,
    Row,
    anchoring_row,
    breaking_load,
    for_service,
    strength_working,
    tabled,
)
from keelcheck_rules.rulebooks import needs_anchors

rules = RuleSet("rbna", "anchoring")


@rules.rule(
    "stream-anchor",
    "D2.403, Table T.D2.403.1",
    "Stream anchor of a small ship",
    applies=needs_anchors,
    reads=["anchor.mass_kg", "anchor.duty", "ship.service"],
)
@tabled
def stream_anchor(ship: Ship) -> Result:
    """For equipment numbers above 50 and up to 205. An anchor aft with no `duty` is taken as the stream anchor."""
    row = anchoring_row(ship)
    only_if(row.has("stream_anchor_kg"), "Only equipment numbers from 50 to 205 call for a stream anchor")
    anchors = _stream_gear(ship, ship.parts("anchor"))
    heaviest = sorted(anchors, key=lambda anchor: anchor["mass_kg"])[-1:]
    mass, required = sum(anchor["mass_kg"] for anchor in heaviest), row["stream_anchor_kg"]
    what, fix = "Stream anchor mass", f"Carry a stream anchor of {required:g} kg"
    result = at_least(what, mass, required, "kg", why=row.why, fix=fix, elements=heaviest or [ship.hull])
    return for_service(ship, result)


def _stream_gear(ship: Ship, parts: list[Part]) -> list[Part]:
    """Those for the stream anchor. That there is none is sure only once every part's duty is declared."""
    found = with_duty(ship, parts, "stream", "aft")
    unsure = [part for part in parts if part.get("duty") is None]
    if unsure and not found:
        fix = 'Model the stream anchor and its cable, with duty = "stream". If there is none, set duty on the rest.'
        raise MissingData("duty", fix, unsure)
    return found


def _stream_cable(ship: Ship) -> tuple[Row, Part | None]:
    row = anchoring_row(ship)
    only_if(row.has("stream_cable_m"), "Only equipment numbers from 50 to 205 call for a stream anchor")
    cables = _stream_gear(ship, ship.find(*CABLES) or ship.parts("chain"))
    return row, max(cables, key=lambda cable: cable["length_m"], default=None)


@rules.rule(
    "stream-cable-length",
    "D2.403, Table T.D2.403.1",
    "Length of the stream anchor's wire or chain",
    applies=needs_anchors,
    reads=["chain.duty", "chain.length_m", "anchor_wire.duty", "anchor_wire.length_m"],
)
@tabled
def stream_cable_length(ship: Ship) -> Result:
    """The table's length serves for wire and for chain alike."""
    row, cable = _stream_cable(ship)
    length, required = cable["length_m"] if cable else 0, row["stream_cable_m"]
    what, fix = "Stream cable length", f"Carry {required:g} m of wire or chain for the stream anchor"
    result = at_least(what, length, required, "m", why=row.why, fix=fix, elements=[cable or ship.hull])
    return for_service(ship, result)


@rules.rule(
    "stream-cable-strength",
    "D2.403, Table T.D2.403.1",
    "Strength of the stream anchor's wire or chain",
    applies=needs_anchors,
    reads=["chain.diameter_mm", "chain.grade", "anchor_wire.breaking_load_kn"],
)
@tabled
def stream_cable_strength(ship: Ship) -> Result:
    """The table prints a rounded and an exact strength; the greater is taken."""
    row, cable = _stream_cable(ship)
    only_if(cable, "There is no stream cable; see stream-cable-length")
    assert cable is not None
    result = at_least(
        "Breaking load",
        breaking_load(cable),
        row["stream_cable_kn"],
        "kN",
        why=row.why,
        fix="Use a cable {gap} stronger",
        elements=[cable],
        working=strength_working(cable),
    )
    return for_service(ship, result)


@rules.rule(
    "stern-anchor",
    "D2.201",
    "Mass of additional stern anchors",
    basis="declared",
    applies=needs_anchors,
    reads=["anchor.mass_kg", "anchor.duty"],
    part_left="Whether a ship that is long for its rivers and canals needs stern anchors as heavy as its bowers",
)
def stern_anchor(ship: Ship) -> Result:
    """The stern anchors together against 35 % of the bower anchors together, as fitted."""
    anchors = ship.parts("anchor")
    stern = with_duty(ship, anchors, "stern")
    unsure = with_duty(ship, anchors, "aft")
    if unsure and not 50 < equipment(ship).number <= SMALL_SHIP_NUMBER:
        stern += unsure
    only_if(stern, "The ship has no stern anchor")
    bowers = sum(anchor["mass_kg"] for anchor in with_duty(ship, anchors, "bower"))
    return at_least(
        "Mass of the stern anchors",
        sum(anchor["mass_kg"] for anchor in stern),
        0.35 * bowers,
        "kg",
        why=f"35 % of the bowers' {amount(bowers, 'kg')}",
        fix="Add {gap}",
        elements=stern,
        relaxed_by=["duty"] if any(duty_of(ship, anchor) == "aft" for anchor in stern) else [],
    )


def _pushers(ship: Ship) -> None:
    only_if(ship.get("convoy") == "pusher", "The ship file does not make it a pusher")


@rules.rule("pusher-anchors", "D2.308", "A pusher's anchors are aft", each="anchor", applies=_pushers)
def pusher_anchors(ship: Ship, anchor: Part) -> Result:
    """Every anchor but a spare must lie in the after half of the ship."""
    only_if(anchor.get("duty") != "spare", "It is a spare")
    place = "forward" if is_forward(ship, anchor) else "aft"
    message = f"The anchor is {place}; a pusher needs it aft"
    return verdict(place == "aft", message, fix="Move it to the stern", measured=place, required="aft")
