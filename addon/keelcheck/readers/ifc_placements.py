"""IFC's placements as matrices. One that is malformed raises, where the kernel would guess or crash."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np

from keelcheck.geometry import Array

IDENTITY = np.eye(4)
# What ifcopenshell and numpy raise for an attribute that is absent or of the wrong kind.
MALFORMED = (AttributeError, TypeError, ValueError, IndexError, RuntimeError)
_SQUARE = 1e-9


class LeftToKernel(Exception):
    """An axis without the reference direction that the schema demands with it. The kernel picks its own."""


class Placements:
    def __init__(self) -> None:
        self._frames: dict[int, Array] = {}
        self._chains: dict[int, Array | None] = {}

    def frame(self, axes: Any) -> Array:
        """Of an IfcAxis2Placement that may be left out."""
        if axes is None:
            return IDENTITY
        if axes.id() not in self._frames:
            matrix = _basis(axes.Location, getattr(axes, "Axis", None), axes.RefDirection)
            # Along -x the kernel has no answer, and square to x it has ours.
            if axes.RefDirection is None and matrix[0, 2] not in (0, -1):
                raise LeftToKernel
            self._frames[axes.id()] = matrix
        return self._frames[axes.id()]

    def of(self, placement: Any) -> Array | None:
        """Of an IfcObjectPlacement; None if only the kernel can tell. A circle raises RecursionError."""
        if placement is None:
            return IDENTITY
        if placement.id() not in self._chains:
            if not placement.is_a("IfcObjectPlacement"):
                raise TypeError("not a placement")
            matrix = None
            if placement.is_a("IfcLocalPlacement"):
                if placement.RelativePlacement is None:
                    raise ValueError("no axes")
                parent = self.of(placement.PlacementRelTo)
                with suppress(LeftToKernel):
                    own = self.frame(placement.RelativePlacement)
                    matrix = None if parent is None else parent @ own
            self._chains[placement.id()] = matrix
        return self._chains[placement.id()]


def operator(target: Any) -> Array:
    """Of an IfcCartesianTransformationOperator3D. Its second axis, y where absent, decides whether it mirrors."""
    scale = 1.0 if target.Scale is None else target.Scale
    scales = [scale, *(scale if (own := getattr(target, name, None)) is None else own for name in ("Scale2", "Scale3"))]
    if not all(scales):
        raise ValueError("a scale of zero")
    matrix = _basis(target.LocalOrigin, target.Axis3, target.Axis1)
    if matrix[:3, 1] @ (_direction(target.Axis2) if target.Axis2 else (0, 1, 0)) < -_SQUARE:
        scales[1] *= -1
    return np.asarray(matrix * (*scales, 1.0))


def complete(target: Any) -> None:
    """Writes out the first axis that the standard implies where the third lies along x. The kernel flattens those."""
    if target.Axis1 is None and (up := getattr(target, "Axis3", None)) and abs(_direction(up)[0]) > 1 - _SQUARE:
        target.Axis1 = target.file.createIfcDirection((0.0, 1.0, 0.0))


def _direction(entity: Any) -> Array:
    return _unit(np.array((*entity.DirectionRatios, 0.0)[:3], dtype=float))


def _unit(vector: Array) -> Array:
    if len(vector) != 3 or not _SQUARE < (length := np.linalg.norm(vector)) < np.inf:
        raise ValueError("no direction")
    return np.asarray(vector / length)


def _basis(origin: Any, up: Any, forward: Any) -> Array:
    matrix = IDENTITY.copy()
    place = origin.Coordinates
    if not 1 < len(place) < 4:
        raise ValueError("not a point")
    matrix[: len(place), 3] = place
    if up is None and forward is None:
        return matrix
    z = _direction(up) if up else np.array((0.0, 0.0, 1.0))
    x = _direction(forward) if forward else np.array((0.0, 1.0, 0.0) if abs(z[0]) > 1 - _SQUARE else (1.0, 0.0, 0.0))
    x = _unit(x - (x @ z) * z)
    matrix[:3, :3] = np.column_stack([x, np.cross(z, x), z])
    return matrix
