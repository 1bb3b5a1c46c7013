"""Which gear belongs together, where it stands, and how much chain a locker takes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from keelcheck import MissingData, Part, Ship, measurement
from keelcheck.arrangement import parts_near
from keelcheck.geometry import Array, crossings, outline, polygons

CABLES = ("chain", "anchor_wire")
_OTHER_END = 1e6
_GAP = 0.05
_WALL = 0.2


def is_forward(ship: Ship, part: Part) -> bool:
    return bool(part.centre[0] >= ship.amidships)


def end_of(ship: Ship, part: Part) -> str | None:
    """The end, `bow` or `stern`, that is within a third of the length."""
    offset = (part.centre[0] - ship.amidships) / ship.length
    return "bow" if offset >= 1 / 6 else "stern" if offset <= -1 / 6 else None


def duty_of(ship: Ship, part: Part) -> str:
    """Its declared duty. Otherwise it is a bower, or just "aft" if it lies aft and others of its kind forward."""
    fellows = ship.find(*CABLES) if part.role in CABLES else ship.find("anchor")
    apart = not is_forward(ship, part) and any(is_forward(ship, other) for other in fellows)
    return str(part.get("duty", "aft" if apart else "bower"))


def with_duty(ship: Ship, parts: Sequence[Part], *duties: str) -> list[Part]:
    return [part for part in parts if duty_of(ship, part) in duties]


def bower_cables(ship: Ship) -> list[Part]:
    return with_duty(ship, ship.find(*CABLES) or ship.parts("chain"), "bower")


def _apart(ship: Ship, one: Part, other: Part) -> float:
    """Gear on one side belongs together, however far along a cable runs."""
    along, across, _ = np.abs(one.centre - other.centre)
    return float(across + along / 100 + _OTHER_END * (is_forward(ship, one) != is_forward(ship, other)))


def nearest(ship: Ship, part: Part, others: Sequence[Part]) -> Part | None:
    """The one most in line with the part, at the same end of the ship."""
    near = [other for other in others if _apart(ship, part, other) < _OTHER_END]
    return min(near, key=lambda other: _apart(ship, part, other), default=None)


def cables_of(ship: Ship, part: Part, fellows: Sequence[Part]) -> list[Part]:
    """The cables that a windlass, stopper or locker serves, where `fellows` are all of its kind."""
    cables = [cable for cable in ship.find(*CABLES) or ship.parts("chain") if cable.get("duty") != "spare"]
    own = _one_each(ship, cables, fellows)
    served = [cable for cable in cables if (own.get(cable) or nearest(ship, cable, fellows)) is part]
    closest = nearest(ship, part, cables)
    if closest is None:
        raise MissingData("an anchor cable", "Model the chain that it serves, at the same end of the ship.", [part])
    return served or [closest]


def _one_each(ship: Ship, cables: Sequence[Part], fittings: Sequence[Part]) -> dict[Part, Part]:
    from scipy.optimize import linear_sum_assignment

    costs = np.array([[_apart(ship, cable, fitting) for fitting in fittings] for cable in cables])
    pairs = zip(*linear_sum_assignment(costs.reshape(len(cables), len(fittings))), strict=True)
    return {cables[row]: fittings[column] for row, column in pairs if costs[row, column] < _OTHER_END}


@measurement
def stoppers(ship: Ship) -> dict[Part, Part]:
    """The stopper of each cable that has one to itself."""
    cables = [cable for cable in ship.find(*CABLES) if cable.get("duty") != "spare"]
    bowers = _one_each(ship, with_duty(ship, cables, "bower"), ship.find("chain_stopper"))
    left = [stopper for stopper in ship.find("chain_stopper") if stopper not in bowers.values()]
    return bowers | _one_each(ship, [cable for cable in cables if cable not in bowers], left)


def share_of_lead(stopper: Part, windlass: Part, hawse_pipe: Part) -> float:
    """Where the stopper stands in plan: 0 at the windlass, 1 at the hawse pipe's upper end."""
    corners = hawse_pipe.mesh.vertices
    mouth = corners[corners[:, 2] >= hawse_pipe.centre[2]].mean(axis=0)
    start = np.clip(mouth, *windlass.bounds)
    lead: Array = (mouth - start)[:2]
    return float((stopper.centre - start)[:2] @ lead / max(lead @ lead, 1e-9))


def chain_lockers(ship: Ship) -> list[Part]:
    lockers = [space for space in ship.find("space") if space.get("use") == "chain_locker"]
    if not lockers:
        raise MissingData("a chain locker", 'Model it as a space, down to its very bottom, with use = "chain_locker".')
    return lockers


def free_height(locker: Part, floor: float, volume: float) -> float:
    """From a level heap of this volume, lying `floor` above the bottom, up to the top over the locker's middle.

    Negative if the heap would rise above the top.
    """
    from scipy.optimize import brentq

    bottom, highest = locker.bounds[:, 2]
    middle = locker.footprint.centroid
    top = max(crossings(locker.mesh, middle.coords)[1], default=highest)

    def below(level: float) -> float:
        return float(locker.solid.trim_by_plane((0, 0, -1), -level).volume())

    filled = below(bottom + floor) + volume
    overflow = filled - below(highest + 1)
    if overflow >= 0:
        return float(top - highest - overflow / locker.footprint.area)
    return float(top - brentq(lambda level: below(level) - filled, bottom - 1, highest + 1, xtol=1e-6))


def divided_share(ship: Ship, locker: Part, floor: float) -> float:
    """How much of the locker's section above `floor` is closed by plating that stands clear of its walls."""
    low, high = locker.bounds
    shares = []
    for axis in (0, 1):
        plates = [
            shapely.Polygon(piece.exterior)
            for plate in parts_near(ship, locker.bounds, "bulkhead")
            if low[axis] + _WALL < plate.bounds[0, axis] and plate.bounds[1, axis] < high[axis] - _WALL
            for piece in polygons(outline(plate.mesh, axis))
        ]
        section = outline(locker.mesh, axis).buffer(-_GAP)
        section &= shapely.box(low[1 - axis], low[2] + floor, high[1 - axis], high[2])
        closed = section & shapely.union_all(plates).buffer(_GAP / 10)
        shares.append(closed.area / section.area if section.area else 0.0)
    return max(shares)
