"""The plain shapes that most of an export consists of, built without the kernel: exactly, and far sooner."""

from __future__ import annotations

import functools
import math
from typing import Any

import ifcopenshell.util.unit
import numpy as np
import shapely

from keelcheck.geometry import Array, Mesh, box, cylinder, prism

_IDENTITY = np.eye(4)
_CUBE = box((-0.5, -0.5, 0), (0.5, 0.5, 1))
_SAG = 0.0005
_LEAST_SIDES = 32


class DirectShapes:
    """`of` gives None for whatever it is not sure of, and that goes to the kernel."""

    def __init__(self, file: Any) -> None:
        metres = ifcopenshell.util.unit.calculate_unit_scale(file) if file.by_type("IfcProject") else 1.0
        self._to_metres = np.diag([metres, metres, metres, 1.0])
        self._metres = metres
        self._bars: dict[int, Mesh | None] = {}
        self._frames: dict[int, Array] = {}
        self._shapes: dict[int, Mesh | None] = {}
        self._placements: dict[int, Array | None] = {}
        self._voided = {link.RelatingBuildingElement.id() for link in file.by_type("IfcRelVoidsElement")}
        worlds = (c.WorldCoordinateSystem for c in file.by_type("IfcGeometricRepresentationContext", False))
        self._plain_world = all(np.allclose(_axes(world), np.eye(4)) for world in worlds if world)

    def of(self, product: Any, bodies: list[Any]) -> Mesh | None:
        if len(bodies) > 1 or product.id() in self._voided or not self._plain_world:
            return None
        mesh = self._shape(bodies[0])
        placement = None if mesh is None else self._placement(product.ObjectPlacement)
        return None if mesh is None or placement is None else mesh.transformed(self._to_metres @ placement)

    def _shape(self, shape: Any) -> Mesh | None:
        if shape.id() not in self._shapes:
            self._shapes[shape.id()] = None
            items = [self._item(item) for item in shape.Items or ()]
            if items and all(items):
                self._shapes[shape.id()] = Mesh.join(filter(None, items))
        return self._shapes[shape.id()]

    def _item(self, item: Any) -> Mesh | None:
        kind = item.is_a()
        if kind == "IfcExtrudedAreaSolid":
            return self._extrusion(item)
        if kind == "IfcTriangulatedFaceSet":
            points, faces = np.array(item.Coordinates.CoordList), np.array(item.CoordIndex) - 1
            if item.PnIndex or points.shape[1:] != (3,) or faces.shape[1:] != (3,):
                return None
            whole = faces.min() >= 0 and faces.max() < len(points)
            return Mesh(points, faces).select(np.arange(len(faces))) if whole else Mesh([], [])
        if kind == "IfcMappedItem" and item.MappingTarget.is_a("IfcCartesianTransformationOperator3D"):
            target, source = item.MappingTarget, item.MappingSource
            mesh = self._shape(source.MappedRepresentation)
            # A second axis may mirror the shape, which is left to the kernel.
            if (
                mesh is not None
                and target.Axis2 is None
                and np.array_equal(self._frame(source.MappingOrigin), _IDENTITY)
            ):
                return mesh.transformed(_operator(target))
        return None

    def _extrusion(self, solid: Any) -> Mesh | None:
        profile = solid.SweptArea
        if profile.id() not in self._bars:
            self._bars[profile.id()] = self._unit_bar(profile)
        bar, depth, way = self._bars[profile.id()], solid.Depth, solid.ExtrudedDirection.DirectionRatios
        if bar is None or not depth > 0 or len(way) != 3 or not way[2]:
            return None
        sweep = _IDENTITY.copy()
        sweep[:3, 2] = [ratio * depth / math.hypot(*way) for ratio in way]
        return bar.transformed(self._frame(solid.Position) @ sweep)

    def _unit_bar(self, profile: Any) -> Mesh | None:
        """The profile drawn out from z = 0 to 1."""
        kind = profile.is_a()
        if kind == "IfcRectangleProfileDef" and profile.XDim > 0 and profile.YDim > 0:
            return _CUBE.transformed(self._frame(profile.Position) * (profile.XDim, profile.YDim, 1, 1))
        if kind == "IfcCircleProfileDef" and profile.Radius > 0:
            turn = 2 * math.acos(1 - min(1.0, _SAG / (profile.Radius * self._metres)))
            bar = _round_bar(max(_LEAST_SIDES, 4 * math.ceil(math.pi / 2 / turn)))
            return bar.transformed(self._frame(profile.Position) * (profile.Radius, profile.Radius, 1, 1))
        if kind == "IfcArbitraryClosedProfileDef" and profile.OuterCurve.is_a() == "IfcPolyline":
            corners = [point.Coordinates[:2] for point in profile.OuterCurve.Points]
            area = shapely.remove_repeated_points(shapely.Polygon(corners)) if len(set(corners)) > 2 else None
            return prism(area, 0, 1) if area is not None and area.is_valid else None
        return None

    def _frame(self, placement: Any) -> Array:
        if placement is None:
            return _IDENTITY
        if placement.id() not in self._frames:
            self._frames[placement.id()] = _axes(placement)
        return self._frames[placement.id()]

    def _placement(self, placement: Any) -> Array | None:
        if placement is None:
            return _IDENTITY
        if placement.id() not in self._placements:
            self._placements[placement.id()] = None
            if placement.is_a("IfcLocalPlacement"):
                parent = self._placement(placement.PlacementRelTo)
                own = _axes(placement.RelativePlacement)
                self._placements[placement.id()] = None if parent is None else parent @ own
        return self._placements[placement.id()]


@functools.cache
def _round_bar(sides: int) -> Mesh:
    return cylinder((0, 0, 0), (0, 0, 1), 1, sides)


def _axes(placement: Any) -> Array:
    return _basis(placement.Location, getattr(placement, "Axis", None), placement.RefDirection)


def _operator(target: Any) -> Array:
    scale = target.Scale or 1.0
    scales = [scale, getattr(target, "Scale2", None) or scale, getattr(target, "Scale3", None) or scale, 1.0]
    return _basis(target.LocalOrigin, target.Axis3, target.Axis1) * scales


def _basis(origin: Any, up: Any, forward: Any) -> Array:
    matrix = _IDENTITY.copy()
    place = origin.Coordinates
    matrix[: len(place), 3] = place
    if up is None and forward is None:
        return matrix
    z = np.array(up.DirectionRatios if up else (0.0, 0.0, 1.0))
    z /= np.linalg.norm(z)
    default = (0.0, 1.0, 0.0) if abs(z[0]) > 1 - 1e-9 else (1.0, 0.0, 0.0)
    x = np.array((*forward.DirectionRatios, 0.0)[:3] if forward else default)
    x -= (x @ z) * z
    x /= np.linalg.norm(x)
    matrix[:3, :3] = np.column_stack([x, np.cross(z, x), z])
    return matrix
