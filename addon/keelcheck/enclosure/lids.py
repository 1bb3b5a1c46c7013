"""What the envelope was closed with where nothing is drawn, and the refusal of a hole under water."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from keelcheck.enclosure.closing import WIDEST_GAP
from keelcheck.enclosure.deck import Deck
from keelcheck.enclosure.halves import Unusable
from keelcheck.geometry import Array, Mesh, contains, distances, polygons
from keelcheck.geometry.skins import samples
from keelcheck.geometry.surfaces import FLAT, Surface, triangulated

# As shares of the length.
_LARGEST_HOLE = 0.012
_TRANSOM_REACH = 0.1
_PROBES = 40


def real_holes(caps: Sequence[Mesh], drawn: Mesh, hull: Mesh) -> list[Mesh]:
    """The caps that are wider than a seam, that no plating lies on, and that are not where two blocks meet."""
    widest, holes = WIDEST_GAP * hull.size[0], []
    for lid in caps:
        lid = lid.select(lid.areas > 0)
        middles, step = lid.triangles.mean(axis=1), widest * lid.normals
        lid = lid.select(~(contains(hull, middles + step) & contains(hull, middles - step)))
        if lid.is_empty or lid.areas.sum() < widest * max(widest, lid.size.max()):
            continue
        if (distances(drawn, samples(lid, _PROBES)) > min(widest, lid.areas.sum() / lid.size.max() / 8)).mean() > 0.25:
            holes.append(lid)
    return holes


def described(holes: Sequence[Mesh], hull: Mesh, waterline: float) -> tuple[list[Mesh], list[str]]:
    """The holes that are ways into the ship, and what was closed, in words.

    Raises `Unusable` for one that stands for a sizeable piece of the underwater shell.
    """
    length, widest = hull.size[0], WIDEST_GAP * hull.size[0]
    ways, repairs, others = [], [], []
    for lid in holes:
        corners = lid.triangles
        transom = (corners[..., 0].max(axis=1) < hull.bounds[0, 0] + _TRANSOM_REACH * length) & (
            np.abs(lid.normals[:, 0]) > 0.5
        )
        is_top = (
            lid.size[0] > length / 2
            and np.abs(lid.area_vectors[:, 2]).sum() > FLAT * lid.areas.sum()
            and samples(lid, 9)[:, 2].mean() > waterline - widest
        )
        is_transom = lid.areas[transom].sum() > lid.areas.sum() / 2 and lid.size[1] > hull.size[1] / 4
        wet = lid.select(
            (corners[..., 2].min(axis=1) < waterline - widest)
            & ~transom
            & ~(is_top & (np.abs(lid.normals[:, 2]) > FLAT))
        )
        area = float(wet.areas.sum())
        # Where it is no wider than a seam, as along a keel that stops short of the centreline, it is one.
        is_seam = not wet.is_empty and area < 4 * widest * wet.size.max()
        if area > (_LARGEST_HOLE * length) ** 2 and not is_seam:
            place = _place(wet.vertices[wet.vertices[:, 2] < waterline])
            raise Unusable(
                f"the hull has a hole of about {area:.3g} m² that reaches below the waterline near {place}",
                "Add the missing surface, or map it to the role hull if it is in the model.",
            )
        if is_top:
            repairs.append("capped the deck and transom" if lid.areas[transom].sum() > widest else "capped the deck")
            ways.append(lid.select(~transom))
        elif is_transom:
            repairs.append("capped the transom")
        else:
            others.append(lid)
            ways += [lid] if lid.bounds[1, 2] > waterline and not is_seam else []
    if others:
        largest = max(others, key=lambda lid: lid.areas.sum())
        which = "a hole in the shell of" if len(others) == 1 else f"{len(others)} holes in the shell, the largest of"
        repairs.append(f"closed {which} {largest.areas.sum():.2g} m² near {_place(largest.vertices)}")
    return ways, repairs


def deck_holes(hull: Mesh, deck: Deck, plating: Mesh) -> Iterator[Mesh]:
    """The parts of the hull's top that none of this level plating covers."""
    widest = WIDEST_GAP * hull.size[0]
    for stretch in deck.stretches:
        plans = []
        for mesh, within in ((hull.select(hull.normals[:, 2] > FLAT), widest / 10), (plating, 4 * widest)):
            middles = mesh.triangles.mean(axis=1)
            level = mesh.select(np.abs(middles[:, 2] - stretch.surface.heights(middles[:, :2])) < within)
            plans.append(shapely.Polygon() if level.is_empty else Surface(level).plan)
        bare = (plans[0] - plans[1]) & shapely.box(stretch.aft, -1e6, stretch.fore, 1e6)
        cores = bare.buffer(-widest, join_style="mitre")
        for core in polygons(cores):
            if area := polygons(core.buffer(widest, join_style="mitre") & bare):
                yield stretch.surface.laid(triangulated(area))


def _place(points: Array) -> str:
    x, y, z = (points.min(axis=0) + points.max(axis=0)) / 2
    return f"x = {x:.2f}, y = {y:.2f}, z = {z:.2f} m"
