"""The covers of access hatches, and the manholes of tanks."""

from __future__ import annotations

import numpy as np
import shapely
from scipy.spatial.distance import pdist

from keelcheck import MissingData, Part, Ship
from keelcheck.arrangement import parts_near
from keelcheck.geometry import distances
from keelcheck.geometry import plate_thickness as drawn_thickness
from keelcheck_rules.openings.tubes import disagreement

# A hatch up to this size in plan, in m², is for people and not for cargo.
_LARGEST_SCUTTLE = 2.5
# Anything thicker is the outline of a stiffened cover, not its plate.
_THICKEST_PLATE = 0.02
_REACH = 0.1


def is_scuttle(hatch: Part) -> bool:
    return bool(shapely.MultiPoint(hatch.mesh.vertices[:, :2]).convex_hull.area <= _LARGEST_SCUTTLE)


def cover_of(ship: Ship, hatch: Part) -> Part:
    over = np.array([*hatch.centre[:2], hatch.bounds[1, 2]])
    covers = parts_near(ship, over, "hatch_cover", within=_REACH)
    if not covers:
        raise MissingData("its cover", "Model the cover shut, with the role hatch_cover.", [hatch])
    return min(covers, key=lambda cover: float(np.linalg.norm(cover.centre - over)))


def plate_thickness(cover: Part) -> tuple[float, str]:
    """In mm, as drawn if the cover is a plate and else as declared; and a remark if the two disagree."""
    drawn = drawn_thickness(cover.mesh, _THICKEST_PLATE)
    if drawn is None:
        return cover["thickness_mm"], ""
    thickness = round(drawn * 1000, 2)
    return thickness, disagreement(cover, "thickness_mm", thickness)


def manholes_of(ship: Ship, tank: Part) -> list[Part]:
    ship.parts("manhole")
    near = parts_near(ship, tank.bounds, "manhole", within=_REACH)
    return [hole for hole in near if distances(tank.mesh, hole.centre)[0] <= _REACH + hole.size.min() / 2]


def spread_over(tank: Part, manholes: list[Part]) -> float:
    """How far apart the outermost manholes are, as a share of the tank's greater dimension in plan."""
    return float(pdist([hole.centre[:2] for hole in manholes]).max() / tank.size[:2].max())
