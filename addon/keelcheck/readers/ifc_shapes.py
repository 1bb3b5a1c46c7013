"""Meshes of IFC products, in metres in the model's frame. A shape used many times is built once."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from keelcheck.geometry import Mesh
from keelcheck.readers.apart import apart
from keelcheck.readers.ifc_bodies import cutters_of, own_items, spatial_shapes
from keelcheck.readers.ifc_direct import DirectShapes
from keelcheck.readers.ifc_kernel import Portable, item_triangles, kernel_meshes
from keelcheck.readers.ifc_placements import MALFORMED, complete
from keelcheck.readers.limits import check_triangles
from keelcheck.watching import progress

_OPERANDS = ("FirstOperand", "SecondOperand", "TreeRootExpression")
_MANY_USES = 1000
_UNBUILT, _PARTLY = "its shape could not be built", "its shape could be built only in part"
_MISPLACED = "its placement is malformed"


def tessellate(
    file: Any, bodies: Mapping[int, list[Any]], path: Path, lost_places: Collection[int] = ()
) -> dict[int, Mesh | str]:
    """By entity id, each product's mesh, or why it could not be built whole."""
    ready = DirectShapes(file)
    results: dict[int, Mesh | str] = {**_faults(file, bodies, ready, path, lost_places)}
    triangles = 0

    def keep(key: int, mesh: Mesh) -> None:
        nonlocal triangles
        check_triangles(path, triangles := triangles + len(mesh.faces))
        results[key] = _UNBUILT if mesh.is_empty else mesh

    for key in [key for key in bodies if key not in results]:
        try:
            mesh = ready.of(file.by_id(key), bodies[key])
        except MALFORMED:
            results[key] = _UNBUILT
        else:
            if mesh is not None:
                keep(key, mesh)
    if rest := {key: [body.id() for body in bodies[key]] for key in bodies if key not in results}:
        plain = [key for key in rest if len(spatial_shapes(file.by_id(key))) == 1]
        built = apart("ifcopenshell", kernel_meshes, Portable(file), rest, plain)
        for key, mesh in progress(built, "Building shapes", len(rest)):
            if mesh is None:
                results[key] = _PARTLY
            else:
                keep(key, mesh)
    return {key: results.get(key, _UNBUILT) for key in bodies}


def _faults(
    file: Any, bodies: Mapping[int, list[Any]], ready: DirectShapes, path: Path, lost_places: Collection[int]
) -> dict[int, str]:
    """What must not reach the kernel: it follows a circle of references, or nested copies, until memory runs out."""
    faults, items = {}, _Items()
    openings = defaultdict(list)
    for link in file.by_type("IfcRelVoidsElement"):
        if link.RelatingBuildingElement and link.RelatedOpeningElement:
            openings[link.RelatingBuildingElement.id()].append(link.RelatedOpeningElement)
    uses: Counter[int] = Counter()
    for key, shapes in bodies.items():
        fault = _MISPLACED
        try:
            for product in (file.by_id(key), *openings.get(key, ())):
                ready.placements.of(product.ObjectPlacement)
                if lost_places and any(entity.id() in lost_places for entity in _with_placements(file, product)):
                    raise ValueError
            fault = _UNBUILT
            if any(spatial_shapes(each) and not cutters_of(each) for each in openings.get(key, ())):
                raise ValueError
            for shape in (*shapes, *(shape for each in openings.get(key, ()) for shape in cutters_of(each))):
                uses.update(items.under(shape))
        except MALFORMED:
            faults[key] = fault
    check_triangles(path, uses.total())
    sizes = {item: ready.triangles(file.by_id(item)) for item, count in uses.items() if count >= _MANY_USES}
    if unknown := [item for item, size in sizes.items() if size is None]:
        sizes.update(zip(unknown, apart("ifcopenshell", item_triangles, Portable(file), unknown), strict=True))
    check_triangles(path, sum(uses[item] * (size or 0) for item, size in sizes.items()))
    return faults


def _with_placements(file: Any, product: Any) -> list[Any]:
    return [product, *(file.traverse(product.ObjectPlacement) if product.ObjectPlacement else ())]


class _Items:
    """How often a representation uses each item, through any depth of mapping. A circle raises RecursionError."""

    def __init__(self) -> None:
        self._known: dict[int, Counter[int]] = {}

    def under(self, shape: Any) -> Counter[int]:
        if shape.id() not in self._known:
            uses: Counter[int] = Counter()
            for item in own_items(shape):
                if item.is_a("IfcMappedItem"):
                    complete(item.MappingTarget)
                    uses.update(self.under(item.MappingSource.MappedRepresentation))
                else:
                    _follow_operands(item)
                    uses[item.id()] += 1
            self._known[shape.id()] = uses
        return self._known[shape.id()]


def _follow_operands(item: Any) -> None:
    # Not by recursion: a plate with a thousand holes may be a chain of as many cuts.
    above: set[int] = set()
    waiting, done = [(item, False)], set()
    while waiting:
        node, is_left = waiting.pop()
        if is_left:
            above.remove(node.id())
            done.add(node.id())
        elif node.id() in above:
            raise RecursionError
        elif node.id() not in done and (node.is_a("IfcBooleanResult") or node.is_a("IfcCsgSolid")):
            above.add(node.id())
            waiting += [(node, True), *((getattr(node, name), False) for name in _OPERANDS if hasattr(node, name))]
