"""Meshes of IFC products, in metres in the model's frame. A shape used many times is built once."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import ifcopenshell.geom
import numpy as np

from keelcheck.geometry import Array, Mesh
from keelcheck.readers.ifc_direct import DirectShapes
from keelcheck.readers.limits import check_triangles
from keelcheck.watching import progress

_NOT_BODIES = {"axis", "footprint", "box", "annotation", "profile", "clearance", "plan", "lighting", "cog"}
_FLAT_TYPES = {"Curve2D", "Curve3D", "Curve", "Annotation2D", "GeometricCurveSet", "Point", "BoundingBox"}


def bodies_of(product: Any) -> list[Any]:
    shapes = product.Representation.Representations if product.Representation else ()
    return [
        shape
        for shape in shapes or ()
        if (shape.RepresentationIdentifier or "").lower() not in _NOT_BODIES
        and shape.RepresentationType not in _FLAT_TYPES
    ]


def tessellate(file: Any, bodies: Mapping[int, list[Any]], path: Path) -> dict[int, Mesh]:
    """By entity id. A product whose shape cannot be built whole is left out, for the caller to report."""
    meshes: dict[int, Mesh] = {}
    triangles = 0

    def keep(key: int, mesh: Mesh) -> None:
        nonlocal triangles
        triangles += len(mesh.faces)
        check_triangles(path, triangles)
        if not mesh.is_empty:
            meshes[key] = mesh

    ready = DirectShapes(file)
    rest = []
    for product in map(file.by_id, bodies):
        mesh = ready.of(product, bodies[product.id()])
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
                shape = ifcopenshell.geom.create_shape(settings, product, bodies[product.id()][0])
            except RuntimeError:
                continue
            keep(product.id(), _mesh(shape).transformed(_matrix(shape)))
    return meshes


def _mesh(shape: Any) -> Mesh:
    geometry = shape.geometry
    return Mesh(np.frombuffer(geometry.verts_buffer, "d"), np.frombuffer(geometry.faces_buffer, "i"))


def _matrix(shape: Any) -> Array:
    return np.array(shape.transformation.matrix).reshape(4, 4).T
