"""Air pipes among the parts that are only filed as piping."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from keelcheck.geometry import Mesh, crossings, from_solid, section_lines
from keelcheck.recognition.anatomy.solids import heaps
from keelcheck.recognition.bodies import Bodies
from keelcheck.recognition.labels import is_inherited
from keelcheck.recognition.part import Part
from keelcheck.recognition.wholes import Thing, as_part, assembly_sizes, replaced

_JOINT = 0.02
_WIDEST_END = 1.0
_LOWEST_END = 0.1
_HEAD = 1.15
# A blank flange or a screw cap is thinner than this.
_SHALLOWEST_HEAD = 0.04


def with_air_pipes(parts: Sequence[Part], bodies: Bodies) -> list[Part]:
    """The end in the weather becomes an air pipe, and what leads to it below deck stays a pipe."""
    filed = [p for p in parts if p.role == "pipe" and not p.mesh.is_empty and (is_inherited(p) or p.origin == "IFC")]
    ends = {pipe: found for pipe in filed if (found := list(_ends(pipe, bodies)))}
    sizes = assembly_sizes(parts if ends else ())
    made: list[tuple[list[Part], Part]] = []
    for pipe, found in ends.items():
        below = [solid for solid in pipe.solids if not any(solid in heap for heap, _ in found)]
        for heap, deck in found:
            end = as_part(Thing({"stem": heap[:1], "head": heap[1:]}, ("stem", "head"), fused=True), "pipe", sizes)
            if end.size[:2].max() > _WIDEST_END and end.is_solid:
                # One solid runs all the way from the tank.
                over, under = map(from_solid, end.solid.split_by_plane((0, 0, 1), deck - _LOWEST_END))
                end = replace(end, mesh=over)
                below.append(replace(heap[0], mesh=under))
            evidence = "a pipe that ends in the weather with a bend or a head"
            made.append(([pipe], replace(end, role="air_pipe", origin="shape", evidence=evidence)))
        if below:
            made.append(([pipe], as_part(Thing({"body": below}, fused=True), "pipe", sizes)))
    return replaced(parts, made)


def _ends(pipe: Part, bodies: Bodies) -> Iterator[tuple[list[Part], float]]:
    """The solids of each end from the lowest up, and the height of its deck."""
    solids = sorted(pipe.solids or [pipe], key=lambda solid: solid.bounds[0, 2])
    held = bodies.hold([solid.mesh.vertices[solid.mesh.vertices[:, 2].argmax()] for solid in solids])
    for heap in heaps([solid for solid, inside in zip(solids, held, strict=True) if not inside], _JOINT):
        mesh = Mesh.join(solid.mesh for solid in heap)
        top = mesh.vertices[mesh.vertices[:, 2].argmax()]
        levels = np.concatenate([crossings(body, top[:2])[1] for body in bodies.meshes])
        levels = levels[levels < top[2]]
        if len(levels) and _is_headed(mesh, float(levels.max()), bodies):
            yield heap, float(levels.max())


def _is_headed(mesh: Mesh, deck: float, bodies: Bodies) -> bool:
    """It rises from the deck, widens or turns over near its top, and leads nowhere else."""
    top = float(mesh.bounds[1, 2])
    above = mesh.vertices[mesh.vertices[:, 2] > deck + _LOWEST_END]
    if not len(above) or mesh.bounds[0, 2] > deck + _LOWEST_END:
        return False
    if np.ptp(above[:, :2], axis=0).max() > _WIDEST_END or bodies.hold(above).any():
        return False

    def width(level: float) -> float:
        points = section_lines(mesh, level).reshape(-1, 3)
        return float(np.ptp(points[:, :2], axis=0).max()) if len(points) else np.nan

    stem = np.fmin.reduce([width(deck + share * (top - deck)) for share in (0.13, 0.31, 0.47)])
    return any(width(top - depth * _SHALLOWEST_HEAD) > _HEAD * stem for depth in (1.01, 2.01))
