"""The bodies of an OpenCASCADE document, with their names, layers and places in the assembly."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from OCP.collections import Sequence_TDF_Label
from OCP.TCollection import TCollection_AsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_Tool
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopoDS import TopoDS_Iterator
from OCP.XCAFDoc import XCAFDoc_DocumentTool
from OCP.XCAFDoc import XCAFDoc_ShapeTool as Shapes

from keelcheck.geometry import Array, Mesh
from keelcheck.geometry.topology import is_closed
from keelcheck.readers.cad_meshing import METRES, compound_of, identity, matrix_of, mesh_of, sewn, size_of, sub_shapes
from keelcheck.readers.limits import check_parts, check_triangles
from keelcheck.readers.model import Element
from keelcheck.readers.step_losses import Losses

_DEFAULT_NAME = re.compile(
    r"((solid|shell|face|compound|compsolid|body|brep|surface|trimsrf|assembly|none|document|nauo)[ _]?\d*"
    r"|=>.*|open cascade.*|)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class _Body:
    name: str
    layers: tuple[str, ...]
    shape: Any
    is_face: bool = False
    number: str = ""


@dataclass(frozen=True)
class _Place:
    """One use of a product. The instance may have a name of its own, beside the product's."""

    path: tuple[str, ...]
    matrix: Array
    name: str = ""
    product: str = ""
    layers: tuple[str, ...] = ()


def elements_of(
    document: Any, path: Path, losses: Losses | None = None, marks: Collection[str] | None = None
) -> list[Element]:
    """`marks` holds the numbers that a STEP file names instances by. OpenCASCADE numbers the nameless ones itself."""
    roots = Sequence_TDF_Label()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    tree, found = _Tree(document, path, losses or Losses(), marks), []
    for root in roots:
        for use in tree.walk(root, _Place((), np.eye(4))):
            found.append(use)
            check_parts(path, len(found))
    return tree.elements(found)


def _name(label: Any) -> str:
    attribute = TDataStd_Name()
    name = attribute.Get().ToExtString().strip() if label.FindAttribute(TDataStd_Name.GetID_s(), attribute) else ""
    return "" if _DEFAULT_NAME.fullmatch(name) else name


class _Tree:
    def __init__(self, document: Any, path: Path, losses: Losses, marks: Collection[str] | None) -> None:
        self._path, self._losses, self._marks = path, losses, marks
        self._untraced = dict(enumerate(losses.shells))
        self._layer_tool = XCAFDoc_DocumentTool.LayerTool_s(document.Main())
        self._bodies: dict[str, list[_Body]] = {}

    def _layers(self, label: Any) -> tuple[str, ...]:
        return tuple(name.ToExtString() for name in self._layer_tool.GetLayers(label))

    def walk(self, label: Any, place: _Place) -> Iterator[tuple[_Body, _Place]]:
        own = _name(label)
        if own.isdigit() and (self._marks is None or (Shapes.IsReference_s(label) and own not in self._marks)):
            # IGES labels its faces with running numbers, which would keep them from being sewn.
            is_solid = any(sub_shapes(Shapes.GetShape_s(label), TopAbs_ShapeEnum.TopAbs_SOLID))
            own = own if self._marks is None and is_solid and not Shapes.IsReference_s(label) else ""
        place = replace(place, layers=place.layers + self._layers(label))
        if Shapes.IsReference_s(label):
            product = TDF_Label()
            Shapes.GetReferredShape_s(label, product)
            moved = place.matrix @ matrix_of(Shapes.GetLocation_s(label))
            yield from self.walk(product, replace(place, matrix=moved, name=own))
        elif Shapes.IsAssembly_s(label):
            components = Sequence_TDF_Label()
            Shapes.GetComponents_s(label, components)
            inner = replace(place, path=(*place.path, *filter(None, [place.name or own])), name="")
            for component in components:
                yield from self.walk(component, inner)
        else:
            for body in self._bodies_of(label):
                yield body, replace(place, name=place.name or own, product=own)

    def _bodies_of(self, label: Any) -> list[_Body]:
        entry = TCollection_AsciiString()
        TDF_Tool.Entry_s(label, entry)
        key = entry.ToCString()
        if key not in self._bodies:
            self._bodies[key] = self._split(label)
        return self._bodies[key]

    def _split(self, label: Any) -> list[_Body]:
        shape = Shapes.GetShape_s(label)
        labelled = Sequence_TDF_Label()
        Shapes.GetSubShapes_s(label, labelled)
        described = {hash(Shapes.GetShape_s(sub)): sub for sub in labelled}

        def bodies(piece: Any, name: str, layers: tuple[str, ...]) -> Iterator[_Body]:
            number = ""
            if (sub := described.get(hash(piece))) is not None:
                number = _name(sub) if _name(sub).isdigit() else ""
                name, layers = name if number else _name(sub) or name, layers + self._layers(sub)
            kind = piece.ShapeType()
            if kind in (TopAbs_ShapeEnum.TopAbs_COMPOUND, TopAbs_ShapeEnum.TopAbs_COMPSOLID):
                children = TopoDS_Iterator(piece)
                while children.More():
                    yield from bodies(children.Value(), name, layers)
                    children.Next()
            elif faces := len(list(islice(sub_shapes(piece, TopAbs_ShapeEnum.TopAbs_FACE), 2))):
                is_face = faces == 1 and kind != TopAbs_ShapeEnum.TopAbs_SOLID
                yield _Body(name, layers, piece, is_face, "" if is_face else number)

        found = [] if shape.IsNull() else list(bodies(shape, "", ()))
        # A STEP product of curves alone is a part that lost its faces. IGES labels every curve.
        is_product = self._marks is not None and _name(label) and not _name(label).isdigit()
        if not found and (is_product or shape.IsNull() or not any(sub_shapes(shape, TopAbs_ShapeEnum.TopAbs_VERTEX))):
            return [_Body("", (), None)]
        return found

    def elements(self, found: list[tuple[_Body, _Place]]) -> list[Element]:
        meshes: dict[int, tuple[Mesh, str | None]] = {}
        elements: list[Element] = []
        seen: Counter[str] = Counter()
        triangles = 0
        sewn_faces = _with_faces_sewn(found)
        model_size = _reach(sewn_faces)
        siblings = Counter(_instance(place) for _, place in sewn_faces)
        for body, _ in sewn_faces:
            if id(body) not in meshes:
                mesh, fault = mesh_of(body.shape, model_size)
                meshes[id(body)] = mesh, self._loss(body, mesh) or fault
            check_triangles(self._path, triangles := triangles + len(meshes[id(body)][0].faces))
        for body, place in sewn_faces:
            mesh, fault = meshes[id(body)]
            # A product of several named bodies is an assembly in all but form.
            nested = bool(body.name) and (siblings[_instance(place)] > 1 or not place.name)
            name = body.name if nested else place.name
            path = (*place.path, place.name) if nested and place.name else place.path
            if not name and path and siblings[_instance(place)] == 1 and len(path) > 1:
                name = path[-1]
            is_piece = bool(place.name) and not nested and siblings[_instance(place)] > 1
            key = "/".join([*path, name])
            seen[key] += 1
            elements.append(
                Element(
                    key=f"{key}#{seen[key]}",
                    name=name or body.number,
                    tag=body.number,
                    mesh=mesh.transformed(place.matrix),
                    type_name=place.product if place.product != name else "",
                    layers=tuple(dict.fromkeys(place.layers + body.layers)),
                    path=path,
                    whole_key=repr(_instance(place)) if is_piece else None,
                    fault=fault,
                )
            )
        lost = [*self._losses.others, *(label for label, _ in self._untraced.values())]
        unread = Element("", "", Mesh([], []), fault="it could not be read")
        return elements + [replace(unread, key=f"lost#{at}", name=label) for at, label in enumerate(lost, 1)]

    def _loss(self, body: _Body, mesh: Mesh) -> str | None:
        if not self._losses.shells or body.shape is None:
            return None
        faces = set(map(identity, sub_shapes(body.shape, TopAbs_ShapeEnum.TopAbs_FACE)))
        own = [at for at, (_, left) in enumerate(self._losses.shells) if left & faces]
        for at in own:
            self._untraced.pop(at, None)
        # Exporters write faces without area, and losing those leaves a solid closed.
        return "some of its faces could not be read" if own and not is_closed(mesh) else None


def _reach(found: list[tuple[_Body, _Place]]) -> float:
    """How far apart the parts are placed, in millimetres; failing that, the size of the first few."""
    places = np.array([place.matrix[:3, 3] for _, place in found]).reshape(-1, 3) / METRES
    sizes = (size_of(body.shape).max() for body, _ in found[:200] if body.shape is not None)
    return float(max([np.ptp(places, axis=0).max() if len(places) else 0.0, *sizes]))


def _instance(place: _Place) -> tuple[Any, ...]:
    return place.path, place.name, place.matrix.round(6).tobytes().hex()


def _with_faces_sewn(found: list[tuple[_Body, _Place]]) -> list[tuple[_Body, _Place]]:
    """Loose faces that share a name and layer become shells, which then mesh without cracks."""
    kept = [(body, place) for body, place in found if not body.is_face]
    loose: dict[Any, list[tuple[_Body, _Place]]] = {}
    for body, place in found:
        if body.is_face:
            loose.setdefault((_instance(place), place.layers, body.name, body.layers), []).append((body, place))
    for group in loose.values():
        body, place = group[0]
        shells = [body.shape] if len(group) == 1 else sewn(compound_of(face.shape for face, _ in group))
        kept += [(replace(body, shape=shell), place) for shell in shells]
    return kept
