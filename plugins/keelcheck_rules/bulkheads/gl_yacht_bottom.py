"""gl-yacht D.8.2: the double bottom."""

from __future__ import annotations

from functools import partial
from itertools import pairwise
from typing import NamedTuple

from keelcheck import MissingData, Part, Result, RuleSet, Ship, amount, at_least, manual, only_if, verdict
from keelcheck.arrangement import collision_bulkhead, main_bulkheads, parts_near, space_of, touching
from keelcheck_rules.bulkheads.bottom import Slice, bottom_slices, low_decks, turn_of_bilge
from keelcheck_rules.bulkheads.drawings import bottom_profile
from keelcheck_rules.bulkheads.layout import afterpeak_bulkhead
from keelcheck_rules.bulkheads.leaks import FIT
from keelcheck_rules.rulebooks import over_48_m

rules = RuleSet("gl-yacht", "bulkheads")

_DIAGONAL_DEG = 25.0
_SUMP_MM = 460.0
_READS = ["deck.watertight", "bulkhead.watertight", "bulkhead.afterpeak", "bulkhead.collision", "ship.draught"]


class Compartment(NamedTuple):
    identity: str
    name: str
    aft: float
    fore: float


def _between_peaks(ship: Ship) -> list[Compartment]:
    first, last = afterpeak_bulkhead(ship), collision_bulkhead(ship)
    if first is None or last is None or first.station > last.station:
        raise MissingData("the peak bulkheads", "Model the afterpeak and collision bulkheads as watertight.")
    main = [bulkhead for bulkhead in main_bulkheads(ship) if first.station <= bulkhead.station <= last.station]
    return [
        Compartment(aft.identity, f"between {aft.name} and {fore.name}", aft.station, fore.station)
        for aft, fore in pairwise(main)
    ]


def _require_decks(ship: Ship, slices: list[Slice]) -> None:
    """A deck that does not say whether it is watertight may be the inner bottom."""
    unsure = [
        deck for deck in low_decks(ship, None) if any(deck.bounds[0, 0] < cut.x < deck.bounds[1, 0] for cut in slices)
    ]
    if unsure:
        raise MissingData("watertight", "Say whether it is watertight: it may be the inner bottom.", unsure)


@rules.rule(
    "double-bottom",
    "D.8.2.1, D.8.2.3",
    "A double bottom runs between the peak bulkheads",
    each=_between_peaks,
    applies=over_48_m,
    reads=_READS,
    part_left="The areas that SOLAS II-1/12 prescribes, and whether a gap is the practicable limit",
)
def double_bottom(ship: Ship, compartment: Compartment) -> Result:
    """The bottom is double under a watertight deck below the waterline, and where a tank stands on the shell."""
    slices = bottom_slices(ship, compartment.aft, compartment.fore)
    single = [cut for cut in slices if not cut.covered]
    _require_decks(ship, single)
    length, spot = sum(cut.fore - cut.aft for cut in single), (single or slices)[len(single) // 2]
    return verdict(
        not single,
        f"The bottom {compartment.name} is "
        + (f"single over {amount(length, 'm')}" if single else "double throughout"),
        fix="Extend the inner bottom there, or record a waiver if the society agrees that it is impracticable",
        measured=length,
        required=0,
        limit="max",
        unit="m",
        elements=[ship.hull],
        location=(spot.x, 0.0, spot.bare[1]),
        figure=partial(bottom_profile, ship, [(cut.aft, cut.fore) for cut in single]),
    )


@rules.rule(
    "double-bottom-bilge",
    "D.8.2.2",
    "The double bottom reaches the turn of the bilge",
    each=_between_peaks,
    applies=over_48_m,
    reads=_READS,
)
def double_bottom_bilge(ship: Ship, compartment: Compartment) -> Result:
    """The lowest shell that it leaves bare, on sections at most 1.5 m apart, against the 25° diagonal amidships."""
    double = [cut for cut in bottom_slices(ship, compartment.aft, compartment.fore) if cut.covered]
    only_if(double, "No double bottom is fitted there")
    lowest, plane = min(double, key=lambda cut: cut.bare[1]), turn_of_bilge(ship, _DIAGONAL_DEG)
    _require_decks(ship, [cut for cut in double if cut.bare[1] < plane])
    return at_least(
        f"The height of the double bottom's edge {compartment.name}",
        lowest.bare[1] * 1000,
        plane * 1000,
        "mm",
        why="the 25° diagonal",
        fix="Carry the inner bottom further out, so that it meets the shell {gap} higher",
        drawn=True,
        elements=[ship.hull],
        location=(lowest.x, *lowest.bare),
    )


@rules.rule(
    "drain-sump",
    "D.8.2.4",
    "Height of drain sumps above the baseline",
    each="bilge_well",
    applies=over_48_m,
    reads=["space.use"],
)
def drain_sump(ship: Ship, well: Part) -> Result:
    """A well may go lower only where it ends on the shell above the plane of the 25° diagonal."""
    bottom, plane = well.bounds[0, 2] * 1000, turn_of_bilge(ship, _DIAGONAL_DEG) * 1000
    on_shell = touching(well.mesh.vertices[well.mesh.vertices[:, 2] < well.centre[2]], [ship.hull.mesh], FIT).any()
    least, why = (max(plane, 0.0), "a well on the shell") if on_shell and plane > 0.5 else (_SUMP_MM, "the rule")
    result = at_least(
        f"The bottom of {well.name} above the baseline",
        bottom,
        least,
        "mm",
        why=why,
        fix="Raise it by {gap}",
        drawn=True,
    )
    space = space_of(ship, well) or next(iter(parts_near(ship, well.bounds, "space", within=FIT)), None)
    if result.status == "fail" and space and space.get("use") == "shaft_tunnel":
        return manual(f"{result.message}, but the society may exempt a well in a tunnel")
    return result


rules.manual(
    "solas-double-bottom",
    "D.8.2.1",
    "Double bottom where SOLAS II-1/12 prescribes one",
    "the clause refers to that regulation without giving its areas",
    applies=over_48_m,
)
