"""rbna D2.200 to D2.504: the equipment number, and the anchors and chain held against it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from keelcheck import (
    MissingData,
    Part,
    Result,
    RuleSet,
    Ship,
    amount,
    at_least,
    manual,
    only_if,
    read_table,
    verdict,
)
from keelcheck_rules.anchoring.equipment import HOUSES, equipment, profile_figure
from keelcheck_rules.anchoring.measure import bower_cables, with_duty
from keelcheck_rules.anchoring.rbna_tables import BOWERS, SHOT, anchoring_row, for_service, tabled
from keelcheck_rules.rulebooks import needs_anchors

rules = RuleSet("rbna", "anchoring")

TABLES = "D2.301, D2.403, Tables T.D2.301.1, T.D2.403.1 and T.D2.403.1-A"
_SHORT_LINK_NUMBER = 90


def bower_chains(ship: Ship) -> list[Part]:
    return [cable for cable in bower_cables(ship) if cable.role == "chain"]


@rules.rule(
    "equipment-number",
    "D2.301 to D2.305",
    "Equipment number",
    reads=["ship.draught", "ship.type", "ship.convoy"],
    part_left="Dredgers with an unusual underwater form, and the convoy of a pusher",
)
def equipment_number(ship: Ship) -> Iterator[Result]:
    """Takes the displacement from the hull, and the height and side area from the hull, the tiers wider than a
    quarter of the breadth, bulwarks and screens from 1.5 m high, and deck cargo higher than that. Sheer adds to
    the area but not to the height. A ship of type tug takes each tier at its own breadth. It passes if a table
    has a row for the number. A model without any house is reported as incomplete."""
    yield replace(_placed_in_table(ship), elements=[ship.hull], key="number", figure=lambda: profile_figure(ship))
    ship.parts(*HOUSES)


@tabled
def _placed_in_table(ship: Ship) -> Result:
    row = anchoring_row(ship)
    grades = [f"{row[f'grade_{n}_mm']:g} mm in grade {n}" for n in (1, 2, 3) if row.has(f"grade_{n}_mm")]
    message = (
        f"The {row.why} falls in the row {row['en_over']:g} to {row['en_up_to']:g} of Table {row.cells['table']}:"
        f" bower anchors of {row['anchor_kg']:g} kg and {row['chain_m']:g} m of chain, of {' or '.join(grades)}"
    )
    working = equipment(ship).working
    return verdict(True, message, fix="", measured=row.number, required=row["en_up_to"], limit="max", working=working)


@rules.rule(
    "anchor-count",
    "D2.301, D2.306, D2.403",
    "Number of bower anchors",
    applies=needs_anchors,
    reads=["anchor.duty", "ship.service"],
    part_left="The spare anchor, which is not compulsory",
)
def anchor_count(ship: Ship) -> Result:
    """Counts the anchors in the fore half of the ship, unless `duty` says otherwise. Every table needs two."""
    bowers = with_duty(ship, ship.parts("anchor"), "bower")
    what, fix = "The number of bower anchors", "Fit {gap} more, with chain, ready to let go"
    result = at_least(what, len(bowers), BOWERS, "", fix=fix, elements=bowers or [ship.hull])
    return for_service(ship, result) if bowers else result


@rules.rule(
    "anchor-mass",
    TABLES,
    "Mass of each bower anchor",
    each=lambda ship: with_duty(ship, ship.parts("anchor"), "bower", "spare"),
    applies=needs_anchors,
    reads=["anchor.mass_kg", "anchor.duty", "ship.service"],
    part_left="Reductions that RBNA may grant an unmanned ship (D2.307)",
)
@tabled
def anchor_mass(ship: Ship, anchor: Part) -> Result:
    """Holds each bower anchor, and a spare one, against the row of the measured equipment number. The tables
    allow nothing for high holding power."""
    row = anchoring_row(ship)
    maybe_other = anchor.get("duty") is None and len(ship.find("anchor")) > BOWERS
    result = at_least(
        "Anchor mass",
        anchor["mass_kg"],
        row["anchor_kg"],
        "kg",
        why=row.why,
        fix=f"Fit an anchor of {row['anchor_kg']:g} kg, {{gap}} heavier",
        working=equipment(ship).working,
        relaxed_by=["duty"] if maybe_other else [],
    )
    return for_service(ship, result)


@rules.rule(
    "chain-length",
    TABLES,
    "Total length of bower chain",
    applies=needs_anchors,
    reads=["chain.length_m", "chain.duty", "ship.service"],
)
@tabled
def chain_length(ship: Ship) -> Result:
    """Adds up the bower chains. Each wire that replaces a chain takes half of the table's length off."""
    row, chains = anchoring_row(ship), bower_chains(ship)
    share = 1 - (len(bower_cables(ship)) - len(chains)) / BOWERS
    only_if(share > 0, "Both bower anchors are on wire")
    length = sum(chain["length_m"] for chain in chains)
    result = at_least(
        "Total chain length",
        length,
        share * row["chain_m"],
        "m",
        why=row.why if share == 1 else f"with one anchor on wire, {row.why}",
        fix="Add {gap} of chain",
        elements=sorted(chains, key=lambda chain: chain["length_m"]) or [ship.hull],
        working=equipment(ship).working,
    )
    return for_service(ship, result) if chains else result


@rules.rule(
    "chain-diameter",
    TABLES,
    "Diameter of bower chain for its grade",
    each=bower_chains,
    applies=needs_anchors,
    reads=["chain.diameter_mm", "chain.grade", "chain.duty", "ship.service"],
)
@tabled
def chain_diameter(ship: Ship, chain: Part) -> Result:
    """Chain without a grade is held to grade 1. The largest ships may not use the lower grades at all."""
    row = anchoring_row(ship)
    offered = [grade for grade in (1, 2, 3) if row.has(f"grade_{grade}_mm")]
    grade = chain.get("grade", 1) if 1 in offered else chain["grade"]
    working = equipment(ship).working
    if grade not in offered:
        fix = f"Use grade {offered[0]} chain of {row[f'grade_{offered[0]}_mm']:g} mm"
        return for_service(ship, at_least("Chain grade", grade, offered[0], "", why=row.why, fix=fix, working=working))
    diameter, required = chain["diameter_mm"], row[f"grade_{grade}_mm"]
    enough = [better for better in offered if diameter >= row[f"grade_{better}_mm"]]
    result = at_least(
        "Chain diameter",
        diameter,
        required,
        "mm",
        why=f"in grade {grade}, {row.why}",
        fix=f"Use {required:g} mm chain" + (f", or the same size in grade {enough[0]}" if enough else ""),
        working=working,
        relaxed_by=[] if chain.get("grade") else ["grade"],
    )
    return for_service(ship, result)


@rules.rule(
    "chain-split",
    "D2.302 e, D2.306 a",
    "Chain shared evenly between the bower anchors",
    applies=needs_anchors,
    reads=["chain.length_m", "chain.duty"],
)
@tabled
def chain_split(ship: Ship) -> Result:
    """The clause gives no tolerance. A split as even as whole 27.5 m lengths allow passes, one cable twice as
    long as the other fails, and what lies between is left to the surveyor. Chain beyond the table's total may
    go on either side."""
    chains = bower_chains(ship)
    only_if(chains and chains == bower_cables(ship), "The bower anchors are not both on chain")
    if len(chains) < BOWERS:
        raise MissingData("a second bower cable", "Model each bower anchor's chain as a part of its own.", chains)
    *_, shorter, longer = sorted(chains, key=lambda chain: chain["length_m"])
    length = shorter["length_m"]
    total = min(anchoring_row(ship)["chain_m"], length + longer["length_m"])
    result = at_least(
        "The shorter cable",
        length,
        (total - SHOT) / 2,
        "m",
        why=f"an even split of {amount(total, 'm')} in whole lengths",
        fix=f"Add {{gap}} to it, or move that much from {longer.name}",
        elements=[shorter, longer],
    )
    doubtful = result.status == "fail" and length > total / 3
    return replace(result, status="manual", fix=f"{result.fix}, or have RBNA accept it") if doubtful else result


@rules.rule(
    "chain-link",
    "D2.502, D2.504 a",
    "Stud link chain on bower anchors",
    basis="declared",
    each=bower_chains,
    applies=needs_anchors,
    reads=["chain.link"],
)
def chain_link(ship: Ship, chain: Part) -> Result:
    """Up to equipment number 90, short link chain is left to RBNA."""
    link = chain["link"]
    if link == "short" and equipment(ship).number <= _SHORT_LINK_NUMBER:
        return manual("Short link chain needs RBNA's acceptance", "Submit its design, strength and steel.")
    message = f"The chain has {link} links; a bower anchor needs stud links"
    return verdict(link == "stud", message, fix="Use stud link chain", measured=link, required="stud")


@rules.rule(
    "chain-mass",
    "D2.504, Table T.D2.504.1",
    "Mass of stud link chain",
    basis="declared",
    each=bower_chains,
    applies=needs_anchors,
    reads=["chain.mass_kg", "chain.length_m", "chain.diameter_mm", "chain.shackle"],
)
def chain_mass(ship: Ship, chain: Part) -> Result:
    """Holds the whole cable against the least mass of its 27.5 m lengths; with Dee shackles unless told."""
    diameter, shackle = chain["diameter_mm"], chain.get("shackle", "dee")
    masses = {float(row["diameter_mm"]): row for row in read_table(__package__, "rbna_chain_mass.csv")}
    only_if(diameter >= min(masses), f"The table of masses starts at {min(masses):g} mm")
    each_shot = masses.get(diameter, {}).get(f"{shackle}_kg")
    if not each_shot:
        return manual(f"The table has no usable mass for {diameter:g} mm chain", "Check the maker's certificate.")
    return at_least(
        "Mass of the cable",
        chain["mass_kg"],
        float(each_shot) * chain["length_m"] / SHOT,
        "kg",
        why=f"{chain['length_m']:g} m of {diameter:g} mm chain at {each_shot} kg for each {SHOT} m",
        fix="It is {gap} too light for its size: check mass_kg, which is for the whole cable, or use other chain",
        relaxed_by=[] if chain.get("shackle") else ["shackle"],
    )


rules.manual(
    "anchor-installation",
    "D2.108, D2.109, D2.203, D2.205, D2.206, D2.306, D2.404, D2.501, D2.503, D2.801",
    "Making, fitting and upkeep of anchors and cables",
    "certificates and tests, readiness to let go, the lead of the cables, hawse pipes, wear and spares are seen on"
    " board or in the makers' papers",
    applies=needs_anchors,
)
