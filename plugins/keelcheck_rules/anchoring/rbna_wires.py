"""rbna D2.504: wire rope in place of chain."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from keelcheck import MissingData, Part, Result, RuleSet, Ship, at_least, at_most, only_if
from keelcheck_rules.anchoring.equipment import equipment
from keelcheck_rules.anchoring.measure import bower_cables, duty_of, nearest, with_duty
from keelcheck_rules.anchoring.rbna_tables import (
    BOWERS,
    CHAIN_SOURCE,
    SMALL_SHIP_NUMBER,
    Row,
    anchoring_row,
    breaking_load,
    chain_strength,
    for_service,
    tabled,
)
from keelcheck_rules.rulebooks import needs_anchors

rules = RuleSet("rbna", "anchoring")

_TAIL = 12.5


def _bower_wires(ship: Ship) -> list[Part]:
    wires = [cable for cable in bower_cables(ship) if cable.role == "anchor_wire"]
    only_if(wires, "No bower anchor is on wire")
    return wires


def _small_ship_row(ship: Ship) -> Row:
    row = anchoring_row(ship)
    only_if(row.number <= SMALL_SHIP_NUMBER, "Wire is sized only up to equipment number 205; see wire-allowed")
    return row


@rules.rule(
    "wire-allowed",
    "D2.501 c, D2.504 c",
    "Wire in place of bower chain",
    applies=needs_anchors,
    reads=["anchor_wire.duty", "ship.service"],
)
def wire_allowed(ship: Ship) -> Result:
    """Up to equipment number 205: both bowers on a ship under 30 m, and one up to 40 m."""
    wires, length, number = _bower_wires(ship), round(ship.length, 3), equipment(ship).number
    allowed = 0 if number > SMALL_SHIP_NUMBER or length > 40 else BOWERS if length < 30 else 1
    why = f"a length of {length:.1f} m with equipment number {number:.1f}"
    what, fix = "The number of bower anchors on wire", "Put {gap} of them on stud link chain"
    return for_service(ship, at_most(what, len(wires), allowed, "", why=why, fix=fix, elements=wires))


@rules.rule(
    "wire-length",
    "D2.504 c.5",
    "Length of an anchor wire",
    each=_bower_wires,
    applies=needs_anchors,
    reads=["anchor_wire.length_m"],
)
@tabled
def wire_length(ship: Ship, wire: Part) -> Result:
    """One and a half times the chain that it replaces, which is half of the table's total."""
    row = _small_ship_row(ship)
    required = 1.5 * row["chain_m"] / BOWERS
    return for_service(ship, at_least("Wire length", wire["length_m"], required, "m", why=row.why, fix="Add {gap}"))


@rules.rule(
    "wire-strength",
    "D2.504 c.6",
    "Strength of an anchor wire",
    each=_bower_wires,
    applies=needs_anchors,
    reads=["anchor_wire.breaking_load_kn"],
)
@tabled
def wire_strength(ship: Ship, wire: Part) -> Result:
    """As strong as the table's grade 1 chain."""
    diameter = _small_ship_row(ship)["grade_1_mm"]
    result = at_least(
        "Breaking load",
        breaking_load(wire),
        chain_strength(diameter, 1),
        "kN",
        why=f"matching {diameter:g} mm grade 1 chain",
        fix="Use a wire {gap} stronger",
        working=[CHAIN_SOURCE],
    )
    return for_service(ship, result)


def _wires_with_tails(ship: Ship) -> list[Part]:
    bower_cables(ship)
    wires = with_duty(ship, ship.find("anchor_wire"), "bower", "stream", "aft")
    only_if(wires, "No bower or stream anchor is on wire")
    return wires


def _anchor_on(ship: Ship, wire: Part) -> Part:
    duties = ("bower",) if duty_of(ship, wire) == "bower" else ("stream", "aft")
    anchors = with_duty(ship, ship.parts("anchor"), *duties)
    if not anchors:
        raise MissingData("an anchor", "Model the anchor of this wire, with the same duty.", [wire])
    return nearest(ship, wire, anchors) or anchors[0]


@rules.rule(
    "wire-tail",
    "D2.504 d",
    "Chain between a wire and its anchor",
    each=_wires_with_tails,
    applies=needs_anchors,
    reads=["anchor_wire.tail_length_m", "anchor_wire.tail_mass_kg", "anchor.mass_kg"],
)
def wire_tail(ship: Ship, wire: Part) -> Iterator[Result]:
    """12.5 m, or the straight distance from the stowed anchor to the windlass if that is less, and a quarter
    of the anchor's mass."""
    anchor = _anchor_on(ship, wire)
    winch = nearest(ship, anchor, ship.find("windlass"))
    reach = float(np.linalg.norm(winch.centre - anchor.centre)) if winch else _TAIL
    yield at_least(
        "Length of the chain tail",
        wire["tail_length_m"],
        min(_TAIL, reach),
        "m",
        why="reaching the windlass" if reach < _TAIL else "the rule",
        fix="Lengthen it by {gap}",
        drawn=True,
        key="length",
        relaxed_by=[] if winch else ["a windlass"],
    )
    what, why = "Mass of the chain tail", f"a quarter of {anchor.name}"
    yield at_least(what, wire["tail_mass_kg"], anchor["mass_kg"] / 4, "kg", why=why, fix="Add {gap}", key="mass")
