"""rbna D2.505 and D2.506: chain lockers and the inboard ends of the cables."""

from __future__ import annotations

from keelcheck import (
    MissingData,
    Part,
    Result,
    RuleSet,
    Ship,
    amount,
    at_least,
    between,
    only_if,
)
from keelcheck_rules.anchoring.measure import cables_of, chain_lockers, divided_share, free_height, is_forward
from keelcheck_rules.anchoring.rbna import bower_chains
from keelcheck_rules.anchoring.rbna_tables import breaking_load, strength_working
from keelcheck_rules.rulebooks import needs_anchors

rules = RuleSet("rbna", "anchoring")

_MUD_BOX = 0.6
_CHAIN = ["space.use", "chain.length_m", "chain.diameter_mm"]


def _lockers(ship: Ship) -> list[Part]:
    only_if(ship.find("chain") or not ship.find("anchor_wire"), "The anchors are on wire")
    return chain_lockers(ship)


def _chains_in(ship: Ship, locker: Part) -> list[Part]:
    lockers = chain_lockers(ship)
    cables = cables_of(ship, locker, lockers)
    beside = [other for other in lockers if other is not locker and is_forward(ship, other) == is_forward(ship, locker)]
    if any(cable in cables for other in beside for cable in cables_of(ship, other, lockers)):
        raise MissingData("a cable of its own", "Model the chain of each locker as a separate part.", [locker])
    chains = [cable for cable in cables if cable.role == "chain"]
    only_if(chains, "Its anchor is on wire")
    return chains


def _stowage(chains: list[Part]) -> tuple[float, list[str]]:
    """The volume of the heap, and its sum."""
    volumes = [1.8e-5 * chain["length_m"] * chain["diameter_mm"] ** 2 for chain in chains]
    return sum(volumes), [
        f"{chain.name}: V = 1.8e-5 × {chain['length_m']:g} × {chain['diameter_mm']:g}² = {volume:.2f} m³"
        for chain, volume in zip(chains, volumes, strict=True)
    ]


@rules.rule(
    "locker-volume",
    "D2.505 a, D2.506 a",
    "Volume of a chain locker",
    each=_lockers,
    applies=needs_anchors,
    reads=_CHAIN,
)
def locker_volume(ship: Ship, locker: Part) -> Result:
    """The space's measured volume against that of the chain on its side. D2.506 only recommends its figures;
    they are taken as the measure of the adequate size that D2.505 demands."""
    volume, working = _stowage(_chains_in(ship, locker))
    fix = "Enlarge it by {gap}, and by the room for the mud box and above the heap"
    return at_least("Locker volume", locker.solid.volume(), volume, "m³", why="its chain", fix=fix, working=working)


@rules.rule(
    "locker-height",
    "D2.505 a, D2.506 b",
    "Free height above the stowed chain",
    each=_lockers,
    applies=needs_anchors,
    reads=[*_CHAIN, "space.mud_box_m"],
)
def locker_height(ship: Ship, locker: Part) -> Result:
    """Fills the locker's real shape with a level heap of chain, on a mud box 0.6 m high unless told, and
    measures up to the top over its middle."""
    volume, working = _stowage(_chains_in(ship, locker))
    floor, required = locker.get("mud_box_m", _MUD_BOX), 0.006 * ship.length + 0.48
    height = free_height(locker, floor, volume)
    return at_least(
        "Free height above the chain",
        max(0.0, height),
        required,
        "m",
        why=f"a length of {amount(ship.length, 'm')}",
        fix=f"Make the locker {amount(required - height, 'm', 3)} deeper, or wider to match",
        drawn=True,
        working=[*working, f"The heap lies on a mud box {floor:g} m high", f"ht = 0.006 L + 0.48 = {required:.3f} m"],
    )


@rules.rule(
    "mud-box",
    "D2.505 f, D2.506 c",
    "Height of the mud box",
    basis="declared",
    each=_lockers,
    applies=needs_anchors,
    reads=["space.use", "space.mud_box_m"],
)
def mud_box(ship: Ship, locker: Part) -> Result:
    """The height of the perforated floor above the locker's bottom."""
    return at_least("Mud box height", locker["mud_box_m"], _MUD_BOX, "m", fix="Raise the perforated floor by {gap}")


@rules.rule(
    "locker-division",
    "D2.505 a, D2.505 f",
    "Port and starboard chain stowed apart",
    each=_lockers,
    applies=needs_anchors,
    reads=["space.use"],
)
def locker_division(ship: Ship, locker: Part) -> Result:
    """A locker that takes two cables needs a bulkhead inside it, from the mud box to its top."""
    chains = _chains_in(ship, locker)
    only_if(len(chains) > 1, "It takes one cable only")
    ship.parts("bulkhead")
    share = divided_share(ship, locker, locker.get("mud_box_m", _MUD_BOX))
    return at_least(
        "The divided share of its section",
        round(100 * share, 1),
        100,
        "%",
        why="keeping two cables apart",
        fix="Fit a division between the cables, from the mud box up to the deck",
    )


@rules.rule(
    "bitter-end",
    "D2.505 e",
    "Fastening of the cable's inboard end",
    basis="declared",
    each=bower_chains,
    applies=needs_anchors,
    reads=["chain.bitter_end_kn", "chain.diameter_mm", "chain.grade"],
    part_left="Slipping the cable from outside the locker",
)
def bitter_end(ship: Ship, chain: Part) -> Result:
    """From 15 % to 30 % of the fitted chain's breaking load."""
    load = breaking_load(chain)
    return between(
        "Strength of the fastening",
        chain["bitter_end_kn"],
        0.15 * load,
        0.30 * load,
        "kN",
        why="this chain",
        fix_low="Strengthen it by {gap}",
        fix_high="Weaken it by {gap}, so that it parts before the structure does",
        working=strength_working(chain),
    )


rules.manual(
    "locker-construction",
    "D2.505 b to D2.505 f",
    "Construction of the chain locker",
    "its watertightness, the closing of the chain pipes, drainage, the cable release and the division's scantlings"
    " are judged from the drawings",
    applies=needs_anchors,
)
