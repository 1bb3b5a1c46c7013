"""Cargo hatches, their covers, and the scantlings that their shapes show."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from keelcheck import MissingData, Part, Ship, amount, measurement
from keelcheck.arrangement import deck_below, enclosure_of, footing, parts_near
from keelcheck.geometry import Array, plate_thickness, polygons, section

# An opening up to this size is for access, unless it is declared a cargo hatch.
_ACCESS_M2 = 2.5
_HOLDS = ("cargo", "vehicle")
# Anything thicker is a block that stands for a built-up structure.
_THICKEST_PLATE = 0.03
_WIDEST_BAY = 1.2
_STEP = 0.5


@dataclass(frozen=True)
class Scantling:
    """`remark` says so if the declared value differs from the one that is drawn."""

    value: float
    remark: str = ""


def plan_of(part: Part) -> shapely.Geometry:
    return shapely.multipoints(part.mesh.vertices[:, :2]).convex_hull


@measurement
def holds_under(ship: Ship, hatch: Part) -> list[Part]:
    inner = plan_of(hatch).buffer(-0.1)
    below = hatch.bounds.copy()
    below[:, 2] = hatch.bounds[0, 2] + np.array([-1.0, 0.0])
    spaces = [space for space in parts_near(ship, below, "space") if space.get("use") != "open_deck"]
    return [space for space in spaces if space.footprint.intersects(inner)]


@measurement
def is_exposed_cargo_hatch(ship: Ship, hatch: Part) -> bool:
    declared = hatch.get("cargo_hatch")
    if declared is False or (declared is None and plan_of(hatch).area <= _ACCESS_M2):
        return False
    if enclosure_of(ship, hatch) is not None:
        return False
    spaces = holds_under(ship, hatch)
    if declared or any(space.get("use") in _HOLDS for space in spaces):
        return True
    return any(space["use"] in _HOLDS for space in spaces) if spaces else bool(hatch["cargo_hatch"])


@measurement
def covers_of(ship: Ship, hatch: Part) -> list[Part]:
    plan = plan_of(hatch)
    near = parts_near(ship, hatch.bounds, "hatch_cover", within=0.5)
    covers = [cover for cover in near if (plan_of(cover) & plan).area > 0.5 * plan_of(cover).area]
    if not covers:
        raise MissingData("a cover", "Model its cover, or each panel of it, with the role hatch_cover.", [hatch])
    return covers


@measurement
def _coaming_profile(ship: Ship, hatch: Part) -> Array:
    """Rows of x, the deck's z and the rim's z, all round the coaming."""
    stand, plan = footing(ship, hatch), plan_of(hatch)
    round_it = shapely.get_coordinates(plan.buffer(0.02, join_style="mitre").segmentize(0.25))
    deck = deck_below(ship, np.column_stack([round_it, np.full(len(round_it), hatch.bounds[1, 2])]))
    deck[~(deck >= hatch.bounds[0, 2] - _STEP)] = stand.foot[2]
    # The rim is taken as a plane, so that a coaming which follows the sheer keeps its height.
    corners = hatch.mesh.vertices
    tops = corners[corners[:, 2] - deck[KDTree(round_it).query(corners[:, :2])[1]] >= 0.95 * stand.height - 0.01]
    slope = np.linalg.lstsq(tops[:, :2] - tops[:, :2].mean(axis=0), tops[:, 2] - tops[:, 2].mean(), rcond=None)[0]
    rim = round_it @ slope + (tops[:, 2] - tops[:, :2] @ slope).max()
    return np.column_stack([round_it[:, 0], deck, rim])


def coaming_between(ship: Ship, hatch: Part, aft: float, fore: float) -> tuple[float, float]:
    """The z of the deck and of the rim where the coaming is highest along a stretch."""
    profile = _coaming_profile(ship, hatch)
    beyond = np.maximum(aft - profile[:, 0], profile[:, 0] - fore).clip(0)
    _, deck, rim = max(profile[beyond <= beyond.min() + 0.03], key=lambda row: row[2] - row[1])
    return float(deck), float(rim)


def _drawn_or_declared(part: Part, name: str, drawn: float | None, unit: str, same: float) -> Scantling:
    if drawn is None:
        return Scantling(part[name])
    declared = part.get(name, drawn)
    differs = f". The declared {name} of {amount(declared, unit)} is not what is drawn"
    return Scantling(drawn, differs * (abs(declared - drawn) > same))


def plating_of(part: Part) -> Scantling:
    """In mm: the top plate of a cover, or the thinnest wall of a coaming."""
    drawn = plate_thickness(part.mesh, _THICKEST_PLATE, walls=part.role == "hatch")
    return _drawn_or_declared(part, "thickness_mm", drawn and round(1000 * drawn, 2), "mm", 0.1)


@measurement
def _bays(ship: Ship, cover: Part) -> Array | None:
    """The width and length of each field between the webs under a flat top plate, from web centre to web centre."""
    if not cover.is_solid:
        return None
    webs = section(cover.mesh, float(cover.bounds[1, 2]) - _THICKEST_PLATE - 0.005)
    fields = [field for field in polygons(plan_of(cover) - webs) if field.area > 0.05]
    if len(fields) < 4:
        return None
    web = 2 * webs.area / sum(field.length for field in fields)
    corners = np.array([shapely.get_coordinates(field.minimum_rotated_rectangle)[:3] for field in fields])
    sides = np.sort(np.linalg.norm(np.diff(corners, axis=1), axis=2), axis=1) + min(web, _THICKEST_PLATE)
    # Wider fields lie between girders, in a model that leaves the stiffeners out.
    return sides if sides[:, 0].max() <= _WIDEST_BAY else None


def _of_bays(ship: Ship, cover: Part, pick: Callable[[Array], float]) -> float | None:
    bays = _bays(ship, cover)
    return None if bays is None else pick(bays.max(axis=0))


def stiffener_spacing(ship: Ship, cover: Part) -> Scantling:
    """In mm."""
    drawn = _of_bays(ship, cover, lambda bay: round(1000 * bay[0]))
    return _drawn_or_declared(cover, "stiffener_spacing_mm", drawn, "mm", 15)


def stiffener_span(ship: Ship, cover: Part) -> Scantling:
    """In m."""
    drawn = _of_bays(ship, cover, lambda bay: round(float(bay[1]), 3))
    return _drawn_or_declared(cover, "stiffener_span_m", drawn, "m", 0.015)


def widest_joint(covers: list[Part]) -> tuple[float, Part]:
    """The widest gap that must be crossed to get from panel to panel over the whole hatch, and a panel beside it."""
    plans = np.array([plan_of(cover) for cover in covers])
    gaps = shapely.distance(plans[0], plans)
    joined, widest = np.arange(len(covers)) == 0, (0.0, covers[0])
    while not joined.all():
        step = int(np.where(joined, np.inf, gaps).argmin())
        widest = max(widest, (float(gaps[step]), covers[step]), key=lambda joint: joint[0])
        joined[step], gaps = True, np.minimum(gaps, shapely.distance(plans[step], plans))
    return widest
