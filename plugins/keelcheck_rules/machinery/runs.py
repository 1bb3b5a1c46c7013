"""Pipes and cables: their bore, and what they pass through."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator

import numpy as np
from shapely import Point

from keelcheck import MissingData, Part, Result, Ship, for_each, listed, manual, measurement, only_if, verdict
from keelcheck.arrangement import parts_near
from keelcheck.geometry import Array, contains, distances, from_solid, polygons, section
from keelcheck_rules.machinery.sections import Round, round_of

_SPACING = 0.1
_SHORTEST_LENGTH = 0.3
# A run that reaches less far into a volume only ends on it, or lies against it.
_GRAZE = 0.02


def pipes_of(ship: Ship, systems: Collection[str]) -> list[Part]:
    return [pipe for pipe in ship.find("pipe") if pipe.get("system") in systems]


def each_pipe(ship: Ship, systems: Collection[str], judge: Callable[[Part], object], what: str) -> Iterator[object]:
    """Judges the pipes of some systems, and asks for the system of those that do not give theirs."""
    own, unknown = pipes_of(ship, systems), [pipe for pipe in ship.find("pipe") if pipe.get("system") is None]
    only_if(own or unknown, f"No {what} is modelled")
    yield from for_each(own, judge)
    yield from for_each(unknown, lambda pipe: pipe["system"])


@measurement
def points_on(ship: Ship, run: Part) -> Array:
    """Points all along its edges."""
    ends = run.mesh.vertices[np.unique(np.sort(run.mesh.edges, axis=1), axis=0)]
    counts = np.ceil(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) / _SPACING).astype(int).clip(1)
    edge = np.repeat(np.arange(len(ends)), counts)
    share = (np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[edge]
    return np.vstack([run.mesh.vertices, ends[edge, 0] + (ends[edge, 1] - ends[edge, 0]) * share[:, None]])


@measurement
def passes_through(ship: Ship, run: Part, role: str) -> dict[Part, Array]:
    """The tanks or spaces that a run goes into, each with a point of the run in it. A bilge well is no tank."""
    found = {}
    points = points_on(ship, run)
    for well in parts_near(ship, run.bounds, "bilge_well") if role == "tank" else ():
        points = points[~contains(well.mesh, points)]
    for volume in parts_near(ship, run.bounds, role):
        near = points[((points > volume.bounds[0] + _GRAZE) & (points < volume.bounds[1] - _GRAZE)).all(axis=1)]
        near = near[contains(volume.mesh, near)] if len(near) else near
        near = near[:: max(1, len(near) // 200)]
        deep = near[distances(volume.mesh, near) > _GRAZE] if len(near) else near
        if len(deep):
            found[volume] = deep[np.linalg.norm(deep - deep.mean(axis=0), axis=1).argmin()]
    return found


def kept_out(run: Part, entered: dict[Part, Array], what: str, fix: str, eased_by: str = "") -> Result:
    """`entered` holds the volumes of the kind `what` that the run should not be in."""
    return verdict(
        not entered,
        f"It runs through {listed(part.name for part in entered)}" if entered else f"It runs through no {what}",
        fix=fix,
        measured=len(entered),
        required=0,
        limit="max",
        elements=[run, *entered],
        location=next(iter(entered.values()), None),
        relaxed_by=[eased_by] if eased_by and run.get(eased_by) is None else [],
    )


def of_steel(pipe: Part) -> Result:
    """The books all let the authority accept another material."""
    if pipe["material"] != "steel":
        return manual(f"It is of {pipe['material']}, not steel, which needs approval", "Use steel, or have it approved")
    return verdict(True, "It is of steel", fix="", measured="steel", required="steel")


def drawn_size(pipe: Part) -> Round | None:
    """Its section across the longest straight, if it is drawn as a solid or a tube; of several lengths, the least."""
    if sizes := [size for each in pipe.solids if (size := drawn_size(each)) and _is_length(each, size)]:
        return min(sizes, key=lambda size: size.bore or size.outside)
    if not pipe.is_solid:
        return None
    mesh = from_solid(pipe.solid)
    corners = mesh.triangles[mesh.areas.argmax()]
    sides = np.roll(corners, -1, axis=0) - corners
    # The largest facet is half of a long strip. Its second longest side runs along the pipe.
    along = sides[np.argsort(np.linalg.norm(sides, axis=1))[1]]
    frame = np.eye(4)
    frame[:3, :3] = np.linalg.svd(along[None])[2][::-1]
    middle = frame[:3, :3] @ corners.mean(axis=0)
    rings = polygons(section(mesh.transformed(frame), middle[2]))
    return round_of(min(rings, key=Point(middle[:2]).distance)) if rings else None


def _is_length(piece: Part, size: Round) -> bool:
    """Not a flange, a bend or a bolt."""
    return bool(piece.size.max() >= max(_SHORTEST_LENGTH, 4 * size.outside / 1000))


def bore_of(pipe: Part, needed: float) -> tuple[float, list[str]]:
    """In mm, with a word on a declared bore that the shape belies. A pipe too thin outside needs none declared."""
    drawn, declared = drawn_size(pipe), pipe.get("bore_mm")
    if drawn and drawn.bore:
        differs = declared and abs(declared - drawn.bore) > 0.5
        return drawn.bore, [f"The declared bore of {declared:g} mm is not the one drawn"] if differs else []
    if drawn and drawn.outside < (declared or needed) - 0.5:
        return drawn.outside, [f"It is drawn {drawn.outside:.0f} mm thick, so its bore can be no more"]
    if declared is None:
        raise MissingData("bore_mm", "Set bore_mm in a [[map]] entry or a schedule, or model the pipe hollow.", [pipe])
    return float(declared), []
