"""Redrawings that burst fittings into solids with default names, and cut plating into strakes."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from manifold3d import Manifold

from keelcheck.geometry import box, from_solid, to_solid

_DEFAULT_NAMES = ("Body{}", "Volumenkörper{}", "Boss-Extrude{}", "Sólido{}", "")


def burst_fittings(ship, random):
    """Each goes into an assembly of its name, or lies loose, where only contact joins its solids."""
    parts = []
    for part in ship.parts:
        if part.role not in _BURSTS or to_solid(part.mesh) is None:
            parts.append(part)
            continue
        path = ("Ship", part.name) if random.random() < 0.5 else ()
        solids, trim = _BURSTS[part.role](part.mesh)
        for mesh in (*solids, *trim):
            name = _DEFAULT_NAMES[int(random.random() * len(_DEFAULT_NAMES))].format(len(parts))
            solid = replace(part, name=name, mesh=mesh, attributes=dict(part.attributes), path=path)
            parts.append(replace(solid, role=None, attributes={}) if mesh in trim else solid)
    ship.parts = parts


def cut_into_strakes(ship, random):
    parts = []
    for part in ship.parts:
        if part.role not in ("deck", "bulkhead") or to_solid(part.mesh) is None:
            parts.append(part)
            continue
        plates = [part.mesh]
        for axis in np.argsort(part.mesh.size)[1:]:
            shares = [0.3 + 0.1 * random.random(), 0.6 + 0.1 * random.random()] if part.mesh.size[axis] > 3 else []
            plates = [plate for mesh in plates for plate in _cut(mesh, axis, _at(part.mesh, axis, shares))]
        for number, plate in enumerate(plates, 1):
            parts.append(
                replace(part, name=f"{part.name} plate {number}", mesh=plate, attributes=dict(part.attributes))
            )
    ship.parts = parts


def _at(mesh, axis, shares):
    return mesh.bounds[0, axis] + mesh.size[axis] * np.array(shares)


def _cut(mesh, axis, levels):
    solid, way = to_solid(mesh), np.eye(3)[axis]
    slabs = (
        solid.trim_by_plane(way, low).trim_by_plane(-way, -high) for low, high in pairwise([-1e3, *sorted(levels), 1e3])
    )
    return [from_solid(slab) for slab in slabs if slab.volume() > 1e-9]


def _hatch(mesh):
    (aft, starboard, _), (fore, _, top) = mesh.bounds
    ends = _cut(mesh, 0, [aft + 0.01, fore - 0.01])
    hinge = box((aft - 0.05, starboard + 0.1, top - 0.03), (aft, starboard + 0.18, top + 0.06))
    return [plate for end in ends for plate in end.pieces()], [hinge]


def _grown(mesh, by, through):
    """A ring round a leaf or a pane."""
    reach = np.where(np.arange(3) == through, 0.0, by)
    points = mesh.centre + (mesh.vertices - mesh.centre) * (1 + 2 * reach / mesh.size)
    hole = mesh.centre + (mesh.vertices - mesh.centre) * np.where(reach, 1, 2)
    return from_solid(Manifold.hull_points(points) - Manifold.hull_points(hole))


def _door(mesh):
    through = mesh.size.argmin()
    reach = np.where(np.arange(3) == through, mesh.size / 2 + 0.06, (0.06, 0.06, 0.01))
    return [mesh, _grown(mesh, 0.04, through)], [box(mesh.centre, mesh.centre + reach)]


def _window(mesh):
    return [mesh], [_grown(mesh, 0.035, mesh.size.argmin())]


def _stem(mesh):
    foot = mesh.bounds[0]
    flange = box(foot - (0.04, 0.04, 0), (*mesh.bounds[1, :2] + 0.04, foot[2] + 0.012))
    return [*_cut(mesh, 2, _at(mesh, 2, [0.7])), flange], []


def _stair(mesh):
    return _cut(mesh, 0, np.unique(mesh.vertices[:, 0].round(6))[1:-1]), []


def _ladder(mesh):
    low, high = mesh.bounds
    stiles = [box((low[0], y, low[2]), (high[0], y + 0.02, high[2])) for y in (low[1], high[1] - 0.02)]
    levels = np.arange(low[2] + 0.3, high[2] - 0.02, 0.3)
    return stiles + [box((low[0] + 0.02, low[1], z), (high[0] - 0.02, high[1], z + 0.02)) for z in levels], []


def _segments(mesh):
    axis = mesh.size.argmax()
    return [piece for part in _cut(mesh, axis, _at(mesh, axis, [0.31, 0.73])) for piece in part.pieces()], []


_BURSTS = {
    "hatch": _hatch,
    "hatch_cover": lambda mesh: ([mesh], []),
    "door": _door,
    "window": _window,
    "ventilator": _stem,
    "air_pipe": _stem,
    "stair": _stair,
    "ladder": _ladder,
    "railing": lambda mesh: (mesh.pieces(), []),
    "pipe": _segments,
    "duct": _segments,
    "anchor": lambda mesh: (
        [s for half in _cut(mesh, 2, [mesh.centre[2]]) for s in _cut(half, 0, [mesh.centre[0]])],
        [],
    ),
    "extinguisher": lambda mesh: (_cut(mesh, 2, _at(mesh, 2, [0.8])), []),
}
