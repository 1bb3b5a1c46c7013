"""Meshes of IFC products, in metres in the model's frame. A shape used many times is built once."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np

from keelcheck.geometry import Array, Mesh
from keelcheck.readers.limits import check_triangles
from keelcheck.watching import progress

_NOT_BODIES = {"axis", "footprint", "box", "annotation", "profile", "clearance", "plan", "lighting", "cog"}
_FLAT_TYPES = {"Curve2D", "Curve3D", "Curve", "Annotation2D", "GeometricCurveSet", "Point", "BoundingBox"}


def _bodies(product: Any) -> list[Any]:
    shapes = product.Representation.Representations if product.Representation else ()
    return [
        shape
        for shape in shapes or ()
        if (shape.RepresentationIdentifier or "").lower() not in _NOT_BODIES
        and shape.RepresentationType not in _FLAT_TYPES
    ]


def has_body(product: Any) -> bool:
    return bool(_bodies(product))


def tessellate(file: Any, products: list[Any], path: Path) -> dict[int, Mesh]:
    """By entity id. A product whose shape cannot be built whole is left out, for the caller to report."""
    meshes: dict[int, Mesh] = {}
    triangles = 0

    def keep(key: int, mesh: Mesh) -> None:
        nonlocal triangles
        triangles += len(mesh.faces)
        check_triangles(path, triangles)
        if not mesh.is_empty:
            meshes[key] = mesh

    ready = _ReadyMeshes(file)
    rest = []
    for product in products:
        mesh = ready.of(product)
        if mesh is None:
            rest.append(product)
        else:
            keep(product.id(), mesh)
    settings = ifcopenshell.geom.settings()
    settings.set("no-normals", True)
    if rest:
        shapes: dict[str, Mesh] = {}
        built = ifcopenshell.geom.iterator(settings, file, os.cpu_count() or 1, include=rest)
        for shape in progress(built, "Building shapes", len(rest)):
            if shape.geometry.id not in shapes:
                shapes[shape.geometry.id] = _mesh(shape)
            keep(shape.id, shapes[shape.geometry.id].transformed(_matrix(shape)))
    # The iterator passes over shapes in contexts that it does not expect.
    for product in rest:
        if product.id() not in meshes:
            try:
                shape = ifcopenshell.geom.create_shape(settings, product, _bodies(product)[0])
            except RuntimeError:
                continue
            keep(product.id(), _mesh(shape).transformed(_matrix(shape)))
    return meshes


def _mesh(shape: Any) -> Mesh:
    geometry = shape.geometry
    return Mesh(np.frombuffer(geometry.verts_buffer, "d"), np.frombuffer(geometry.faces_buffer, "i"))


def _matrix(shape: Any) -> Array:
    return np.array(shape.transformation.matrix).reshape(4, 4).T


class _ReadyMeshes:
    """Shapes that the file already holds as triangles. Copying those is exact, and far quicker than the kernel."""

    def __init__(self, file: Any) -> None:
        metres = ifcopenshell.util.unit.calculate_unit_scale(file) if file.by_type("IfcProject") else 1.0
        self._to_metres = np.diag([metres, metres, metres, 1.0])
        self._shapes: dict[int, Mesh | None] = {}
        self._placements: dict[int, Array | None] = {}
        self._voided = {link.RelatingBuildingElement.id() for link in file.by_type("IfcRelVoidsElement")}
        worlds = (c.WorldCoordinateSystem for c in file.by_type("IfcGeometricRepresentationContext", False))
        self._plain_world = all(np.allclose(_axes(world), np.eye(4)) for world in worlds if world)

    def of(self, product: Any) -> Mesh | None:
        bodies = _bodies(product)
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
        if item.is_a() == "IfcTriangulatedFaceSet":
            points, faces = np.array(item.Coordinates.CoordList), np.array(item.CoordIndex) - 1
            if item.PnIndex or points.shape[1:] != (3,) or faces.shape[1:] != (3,):
                return None
            whole = faces.min() >= 0 and faces.max() < len(points)
            return Mesh(points, faces).select(np.arange(len(faces))) if whole else Mesh([], [])
        if item.is_a("IfcMappedItem") and item.MappingTarget.is_a("IfcCartesianTransformationOperator3D"):
            target, source = item.MappingTarget, item.MappingSource
            mesh = self._shape(source.MappedRepresentation)
            # A second axis may mirror the shape, which is left to the kernel.
            if mesh is not None and target.Axis2 is None and np.allclose(_axes(source.MappingOrigin), np.eye(4)):
                return mesh.transformed(_operator(target))
        return None

    def _placement(self, placement: Any) -> Array | None:
        if placement is None:
            return np.eye(4)
        if placement.id() not in self._placements:
            self._placements[placement.id()] = None
            if placement.is_a("IfcLocalPlacement"):
                parent = self._placement(placement.PlacementRelTo)
                own = _axes(placement.RelativePlacement)
                self._placements[placement.id()] = None if parent is None else parent @ own
        return self._placements[placement.id()]


def _axes(placement: Any) -> Array:
    return _basis(placement.Location, getattr(placement, "Axis", None), placement.RefDirection)


def _operator(target: Any) -> Array:
    scale = target.Scale or 1.0
    scales = [scale, getattr(target, "Scale2", None) or scale, getattr(target, "Scale3", None) or scale, 1.0]
    return _basis(target.LocalOrigin, target.Axis3, target.Axis1) * scales


def _basis(origin: Any, up: Any, forward: Any) -> Array:
    matrix = np.eye(4)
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
