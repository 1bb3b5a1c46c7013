"""The shapes that need ifcopenshell's kernel, which leaves out what it cannot build and says so only in its log."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from keelcheck.geometry import Mesh
from keelcheck.geometry.topology import is_closed
from keelcheck.readers.ifc_bodies import strip_to_bodies

_LINES = ("IfcCurve", "IfcPoint", "IfcGeometricCurveSet", "IfcTextLiteral", "IfcAnnotationFillArea")


class Portable:
    """An open file that a process which is not a fork can be given."""

    def __init__(self, file: Any) -> None:
        self.file = ifcopenshell.file.from_string(file) if isinstance(file, str) else file

    def __reduce__(self) -> tuple[Any, ...]:
        return Portable, (self.file.to_string(),)


def item_triangles(source: Portable, items: list[int]) -> Iterator[int]:
    for item in items:
        try:
            yield len(_mesh(ifcopenshell.geom.create_shape(_settings(), source.file.by_id(item))).faces)
        except RuntimeError:
            yield 0


def kernel_meshes(
    source: Portable, bodies: Mapping[int, list[int]], plain: list[int]
) -> Iterator[tuple[int, Mesh | None]]:
    """Each product's mesh, and at the end None for those that it lacks a piece of.

    The iterator is faster, but chooses among representations itself. So it gets only the `plain` products.
    """
    file, settings, log = source.file, _settings(), ifcopenshell.logger()
    log.output_format(log.FMT_INMEMORY)
    shapes: dict[str, Mesh] = {}
    used: dict[int, list[str]] = {}

    seen: set[int] = set()
    for key, ids in bodies.items():
        strip_to_bodies(file, file.by_id(key), [file.by_id(body) for body in ids], seen)

    def placed(key: int, shape: Any) -> Mesh:
        if shape.geometry.id not in shapes:
            shapes[shape.geometry.id] = _mesh(shape.geometry)
        used.setdefault(key, []).append(shape.geometry.id)
        return shapes[shape.geometry.id].transformed(np.array(shape.transformation.matrix).reshape(4, 4).T)

    if plain:
        products = [file.by_id(key) for key in plain]
        for shape in ifcopenshell.geom.iterator(settings, file, os.cpu_count() or 1, include=products, logger=log):
            yield shape.id, placed(shape.id, shape)
    # It also passes over shapes in contexts that it does not expect.
    for key in [key for key in bodies if key not in used]:
        with suppress(RuntimeError):
            product, drawn = file.by_id(key), map(file.by_id, bodies[key])
            built = [ifcopenshell.geom.create_shape(settings, product, body, logger=log) for body in drawn]
            yield key, Mesh.join(placed(key, shape) for shape in built)
    failed, with_lost_face = _complaints(file, log)
    for key in with_lost_face & used.keys():
        # Exporters write faces without area, and losing those leaves a solid closed.
        is_solid = all(_is_solid(item) for body in bodies[key] for item in file.by_id(body).Items)
        if is_solid and not all(is_closed(shapes[name].welded()) for name in used[key]):
            failed.add(key)
    spoilt = {name for key in failed for name in used.get(key, ())}
    yield from ((key, None) for key, names in used.items() if spoilt.intersection(names))


def _settings() -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("no-normals", True)
    return settings


def _mesh(geometry: Any) -> Mesh:
    return Mesh(np.frombuffer(geometry.verts_buffer, "d"), np.frombuffer(geometry.faces_buffer, "i"))


def _is_solid(item: Any) -> bool:
    if item.is_a("IfcMappedItem"):
        return all(map(_is_solid, item.MappingSource.MappedRepresentation.Items))
    return bool(item.is_a("IfcSolidModel") or getattr(item, "Closed", False))


def _complaints(file: Any, log: Any) -> tuple[set[int], set[int]]:
    """The products that the log has an error for, and those that only lost a face."""
    failed: list[Any] = []
    with_lost_face = set()
    for entry in log.log_messages():
        product, instance = (_entity(file, text) for text in (entry.product, entry.instance))
        if product and entry.message.startswith("Failed to convert face"):
            with_lost_face.add(product.id())
        elif entry.severity_string == "ERROR" and not (instance and any(map(instance.is_a, _LINES))):
            failed += filter(None, [product or instance])
    seen, products = set(), set()
    while failed:
        if (entity := failed.pop()).id() not in seen:
            seen.add(entity.id())
            if entity.is_a("IfcProduct"):
                products.add(entity.id())
                failed += [link.RelatingBuildingElement for link in getattr(entity, "VoidsElements", None) or ()]
            else:
                failed += file.get_inverse(entity)
    return products, with_lost_face


def _entity(file: Any, text: str) -> Any:
    return file.by_id(int(found[1])) if (found := re.match(r"#([1-9]\d*)=", text or "")) else None
