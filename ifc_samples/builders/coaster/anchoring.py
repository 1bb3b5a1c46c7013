"""The coaster's anchors, chain, windlass and mooring gear."""

from __future__ import annotations

from ifc_samples.builders.coaster.structure import FORECASTLE_DECK, LOCKER_FLOOR, POOP_DECK
from ifc_samples.builders.kit import Fault, SampleShip, around, block, solid
from keelcheck.geometry import Mesh, cylinder, from_solid, prism, union

SIDES = {"port": 1, "starboard": -1}
MUD_BOX = 0.6

FAULTS = [
    Fault("rbna.anchoring.anchor-mass", "Anchor port", "The port anchor is one size too light"),
    Fault("rbna.anchoring.locker-height", "Chain locker starboard", "A high mud box leaves no room over the chain"),
    Fault("rbna.anchoring.bitt-count", "Stern bollard starboard", "One stern bollard has been left out"),
]


def fit(ship: SampleShip) -> None:
    ship.particulars.update(
        mooring_lines=4,
        mooring_line_length_m=160,
        mooring_line_breaking_kn=180,
        mooring_line_material="polypropylene",
        mooring_line_diameter_mm=36,
        towline_length_m=190,
        towline_breaking_kn=350,
        towline_material="steel_wire",
        towline_wires=144,
        towing_load_kn=250,
        fitting_corrosion_mm=2.0,
    )
    for side, sign in SIDES.items():
        _ground_tackle(ship, side, sign)
        _mooring_fittings(ship, side, sign)
    ship.fitting(
        "windlass",
        "Windlass",
        (74.0, 0.0, FORECASTLE_DECK),
        (1.3, 2.8, 1.1),
        drive="powered",
        duty_pull_kn=58,
        overload_pull_kn=87,
        brake_load_kn=340,
        hoisting_speed_m_s=0.16,
        pockets=5,
        wrap_deg=120,
    )
    towing = {"purpose": "towing_escort", "design_load_kn": 720, "swl_kn": 560}
    ship.add("bollard", "Towing bitt", _bitts(77.6, 0.0, FORECASTLE_DECK), **towing)
    ship.fitting("fairlead", "Bow chock", (79.2, 0.0, FORECASTLE_DECK), (0.25, 0.6, 0.4), **towing)
    ship.fitting(
        "mooring_winch",
        "Stern mooring winch",
        (1.3, 0.0, POOP_DECK),
        (1.1, 1.8, 1.0),
        drive="powered",
        brake_load_kn=150,
        hauling_load_kn=50,
        design_load_kn=200,
    )
    ship.absent("capstan")


def _ground_tackle(ship: SampleShip, side: str, sign: int) -> None:
    heap = LOCKER_FLOOR + MUD_BOX
    ship.add("anchor", f"Anchor {side}", _anchor(76.6, 2.55 * sign, 6.3), mass_kg=1740, duty="bower")
    ship.add(
        "chain",
        f"Chain {side}",
        block((73.1, 74.9), around(0.7 * sign, 1.2), (heap, heap + 1.9)),
        length_m=220,
        diameter_mm=36,
        grade=2,
        link="stud",
        shackle="lugless",
        mass_kg=6300,
        bitter_end_kn=160,
        duty="bower",
    )
    ship.set(f"Chain locker {side}", mud_box_m=MUD_BOX)
    mouth = (76.3, 1.2 * sign, FORECASTLE_DECK)
    ship.add("hawse_pipe", f"Hawse pipe {side}", cylinder(mouth, (76.6, 2.5 * sign, 7.9), 0.18, 8))
    foot = (75.4, 1.1 * sign, FORECASTLE_DECK)
    ship.fitting("chain_stopper", f"Chain stopper {side}", foot, (0.7, 0.4, 0.5), holding_load_kn=600)


def _mooring_fittings(ship: SampleShip, side: str, sign: int) -> None:
    mooring = {"purpose": "mooring", "design_load_kn": 200, "swl_kn": 160}
    for end, bollard, chock, deck in (
        ("Bow", (72.2, 3.3), (73.6, 3.85), FORECASTLE_DECK),
        ("Stern", (1.4, 3.9), (3.6, 5.45), POOP_DECK),
    ):
        ship.add("bollard", f"{end} bollard {side}", _bitts(bollard[0], bollard[1] * sign, deck), **mooring)
        ship.fitting(
            "fairlead", f"{end} fairlead {side}", (chock[0], chock[1] * sign, deck), (0.6, 0.2, 0.35), **mooring
        )


def _bitts(x: float, y: float, deck: float) -> Mesh:
    posts = [cylinder((x + step, y, deck + 0.02), (x + step, y, deck + 0.6), 0.14, 8) for step in (-0.35, 0.35)]
    base = block(around(x, 1.2), around(y, 0.4), (deck, deck + 0.08))
    return from_solid(union(map(solid, [base, *posts])))


def _anchor(x: float, y: float, crown: float) -> Mesh:
    half = [(0.65, 0.0), (0.7, 1.0), (0.4, 0.35), (0.1, 0.35), (0.08, 1.8)]
    shape = [(x + out, crown + up) for out, up in (*half, *((-out, up) for out, up in reversed(half)))]
    return prism(shape, *around(y, 0.3), axis=1)


def spoil(ship: SampleShip) -> None:
    ship.set("Anchor port", mass_kg=1440)
    ship.set("Chain locker starboard", mud_box_m=1.6)
    ship.remove("Stern bollard port")
