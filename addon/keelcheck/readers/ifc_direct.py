"""The plain shapes that most of an export consists of, built without the kernel: exactly, and far sooner."""

from __future__ import annotations

import functools
import math
from typing import Any

import ifcopenshell.util.unit
import numpy as np
import shapely

from keelcheck.geometry import Mesh, box, cylinder, prism
from keelcheck.readers.ifc_bodies import own_items
from keelcheck.readers.ifc_placements import IDENTITY, MALFORMED, LeftToKernel, Placements, operator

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
        self._shapes: dict[int, Mesh | None] = {}
        self.placements = Placements()
        hosts = (link.RelatingBuildingElement for link in file.by_type("IfcRelVoidsElement"))
        self._voided = {host.id() for host in hosts if host}
        worlds = (c.WorldCoordinateSystem for c in file.by_type("IfcGeometricRepresentationContext", False))
        try:
            self._plain_world = all(np.allclose(self.placements.frame(world), IDENTITY) for world in worlds)
        except (*MALFORMED, LeftToKernel):
            self._plain_world = False

    def of(self, product: Any, bodies: list[Any]) -> Mesh | None:
        """Raises one of `MALFORMED` for a shape that is written wrongly."""
        if product.id() in self._voided or not self._plain_world:
            return None
        try:
            meshes, placement = [self._shape(body) for body in bodies], self.placements.of(product.ObjectPlacement)
        except LeftToKernel:
            return None
        if placement is None or not all(meshes):
            return None
        return Mesh.join(filter(None, meshes)).transformed(self._to_metres @ placement)

    def triangles(self, item: Any) -> int | None:
        try:
            return len(mesh.faces) if (mesh := self._item(item)) else None
        except LeftToKernel:
            return None
        except MALFORMED:
            return 0

    def _shape(self, shape: Any) -> Mesh | None:
        if shape.id() not in self._shapes:
            items = [self._item(item) for item in own_items(shape)]
            self._shapes[shape.id()] = Mesh.join(filter(None, items)) if all(items) else None
        return self._shapes[shape.id()]

    def _item(self, item: Any) -> Mesh | None:
        kind = item.is_a()
        if kind == "IfcExtrudedAreaSolid":
            return self._extrusion(item)
        if kind == "IfcTriangulatedFaceSet":
            points, faces = np.array(item.Coordinates.CoordList, dtype=float), np.array(item.CoordIndex) - 1
            if item.PnIndex or points.shape[1:] != (3,) or faces.shape[1:] != (3,):
                return None
            if faces.min() < 0 or faces.max() >= len(points):
                raise IndexError("a face lies beyond the points")
            return Mesh(points, faces).select(np.arange(len(faces)))
        if kind == "IfcMappedItem" and item.MappingTarget.is_a("IfcCartesianTransformationOperator3D"):
            source, move = item.MappingSource, operator(item.MappingTarget)
            mesh = self._shape(source.MappedRepresentation)
            if mesh is not None and np.array_equal(self.placements.frame(source.MappingOrigin), IDENTITY):
                return mesh.transformed(move)
        return None

    def _extrusion(self, solid: Any) -> Mesh | None:
        profile = solid.SweptArea
        if profile.id() not in self._bars:
            self._bars[profile.id()] = self._unit_bar(profile)
        bar, depth, way = self._bars[profile.id()], solid.Depth, solid.ExtrudedDirection.DirectionRatios
        if bar is None or not depth > 0 or len(way) != 3 or not way[2]:
            return None
        sweep = IDENTITY.copy()
        sweep[:3, 2] = [ratio * depth / math.hypot(*way) for ratio in way]
        return bar.transformed(self.placements.frame(solid.Position) @ sweep)

    def _unit_bar(self, profile: Any) -> Mesh | None:
        """The profile drawn out from z = 0 to 1."""
        kind = profile.is_a()
        if kind == "IfcRectangleProfileDef" and profile.XDim > 0 and profile.YDim > 0:
            return _CUBE.transformed(self.placements.frame(profile.Position) * (profile.XDim, profile.YDim, 1, 1))
        if kind == "IfcCircleProfileDef" and profile.Radius > 0:
            turn = 2 * math.acos(1 - min(1.0, _SAG / (profile.Radius * self._metres)))
            bar = _round_bar(max(_LEAST_SIDES, 4 * math.ceil(math.pi / 2 / turn)))
            return bar.transformed(self.placements.frame(profile.Position) * (profile.Radius, profile.Radius, 1, 1))
        if kind == "IfcArbitraryClosedProfileDef" and profile.OuterCurve.is_a() == "IfcPolyline":
            corners = [point.Coordinates[:2] for point in profile.OuterCurve.Points]
            area = shapely.remove_repeated_points(shapely.Polygon(corners)) if len(set(corners)) > 2 else None
            return prism(area, 0, 1) if area is not None and area.is_valid else None
        return None


@functools.cache
def _round_bar(sides: int) -> Mesh:
    return cylinder((0, 0, 0), (0, 0, 1), 1, sides)
