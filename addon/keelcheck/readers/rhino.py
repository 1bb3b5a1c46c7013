"""Rhino's .3dm, through rhino3dm. That library cannot mesh a surface, so it takes the meshes that Rhino saved."""

from __future__ import annotations

import functools
import mmap
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import rhino3dm

from keelcheck.errors import InputError
from keelcheck.geometry import Mesh
from keelcheck.readers.apart import apart
from keelcheck.readers.exchange import mapped
from keelcheck.readers.limits import check_triangles
from keelcheck.readers.model import Model
from keelcheck.readers.rhino_meshes import SURFACES, mesh_of
from keelcheck.readers.scenes import Node, elements_of, property_sets

_OBJECT_TABLE, _OBJECT, _END, _SHORT = 0x10000013, 0x20008070, 0x00007FFF, 0x80000000
_SHADE = "In Rhino show all layers, set a viewport to Shaded, and save without Save Small; or export it as STEP"
_UNMESHED = f"it was saved without its render mesh. {_SHADE}"
_AGAIN = "Copy or save it again."


def read_rhino(path: Path) -> Model:
    with mapped(path) as data:
        if data[:23] != b"3D Geometry File Format" or not data[24:32].strip().isdigit():
            raise InputError(path, "it is not a Rhino file", "Save the model from Rhino as .3dm.")
        count = _object_count(path, data)
    [model] = apart("openNURBS", _read, path, count)
    return model


def _object_count(path: Path, data: mmap.mmap) -> int:
    """By the file's own chunks, since the library passes over objects that it cannot read."""
    width = 8 if int(data[24:32]) >= 50 else 4

    def chunks(start: int, stop: int) -> Iterator[tuple[int, int, int]]:
        while (body := start + 4 + width) <= stop:
            code = int.from_bytes(data[start : start + 4], "little")
            start = body + (0 if code & _SHORT else int.from_bytes(data[start + 4 : body], "little"))
            if start <= stop:
                yield code, body, start

    tables = {code: (start, stop) for code, start, stop in chunks(32, len(data))}
    if _END not in tables:
        raise InputError(path, "it is cut short: its end mark is absent", _AGAIN)
    return sum(code == _OBJECT for code, _, _ in chunks(*tables.get(_OBJECT_TABLE, (0, 0))))


def _read(path: Path, count: int) -> Iterator[Model]:
    file = rhino3dm.File3dm.Read(str(path))
    if file is None or len(file.Objects) < count:
        cause = "it is damaged, or from a newer Rhino, so parts could be lost"
        raise InputError(path, cause, "Save it again, as a Rhino 8 file or earlier.")
    units, warnings = rhino3dm.UnitSystem, []
    has_units = file.Settings.ModelUnitSystem.name not in ("None", "CustomUnits", "Unset")
    metres = units.UnitScale(file.Settings.ModelUnitSystem, units.Meters) if has_units else 1.0
    if not has_units:
        warnings.append("It has no unit, or a custom one, so it is read in the unit of [frame].")
    document = _Document(path, file)
    roots = document.roots()
    if document.unmeshed and max(document.unmeshed) >= document.largest:
        cause = f"it was saved without render meshes for {len(document.unmeshed)} of its surfaces and solids"
        raise InputError(path, cause, f"{_SHADE}.")
    if document.hidden:
        layers = ", ".join(f"{name} ({number})" for name, number in document.hidden.most_common(8))
        warnings.append(
            f"Hidden objects are read like the others, on the layers {layers}. "
            'Give those that are no part of the ship role = "other" with [[map]].'
        )
    if document.curves:
        names = ", ".join(map(repr, sorted(document.curves)[:8]))
        warnings.append(f"{len(document.curves)} named objects are only curves, and are not checked: {names}.")
    elements = elements_of(path, roots, np.diag([metres, metres, metres, 1.0]))
    yield Model(path, elements, has_units, tuple(warnings))


class _Document:
    """`unmeshed` holds the sizes of the objects that lack a mesh, and `largest` that of the largest with one."""

    def __init__(self, path: Path, file: Any) -> None:
        self._path, self._file, self._triangles = path, file, 0
        self._objects = {entry.Attributes.Id: entry for entry in file.Objects}
        self._layers = {layer.Index: layer for layer in file.Layers}
        self._parents = {layer.Id: layer for layer in self._layers.values()}
        self._groups = {group.Index: (group.Name or "").strip() for group in file.Groups}
        self._blocks = {block.Id: block for block in file.InstanceDefinitions}
        self._members, self._lineage = functools.cache(self._read_members), functools.cache(self._read_lineage)
        self.unmeshed: list[float] = []
        self.largest = 0.0
        self.curves: set[str] = set()
        self.hidden: Counter[str] = Counter()

    def roots(self) -> list[Node]:
        in_blocks = {member for block in self._blocks.values() for member in block.GetObjectIds()}
        return self._grouped(
            [
                entry
                for key, entry in self._objects.items()
                if key not in in_blocks
                and not entry.Attributes.IsInstanceDefinitionObject
                and entry.Attributes.ActiveSpace != rhino3dm.ActiveSpace.PageSpace
            ]
        )

    def _grouped(self, entries: Sequence[Any]) -> list[Node]:
        """Groups nest only by sharing members, so the larger of two is taken as the outer."""
        drawn = [(entry.Attributes.GetGroupList(), node) for entry in entries if (node := self._node(entry))]
        sizes = Counter(group for groups, _ in drawn for group in groups)
        top: list[Node] = []
        children: dict[tuple[int, ...], list[Node]] = {(): top}
        for groups, node in drawn:
            chain: tuple[int, ...] = ()
            for group in sorted(groups, key=lambda group: (-sizes[group], -group)):
                parent, chain = chain, (*chain, group)
                if chain not in children:
                    children[chain] = []
                    children[parent].append(Node(self._groups.get(group, ""), children=children[chain], is_whole=True))
            children[chain].append(node)
        return top

    def _read_lineage(self, index: int) -> tuple[tuple[str, ...], bool]:
        """The names of a layer and of its parents, then its full path; and whether it shows."""
        line: list[Any] = []
        layer = self._layers.get(index)
        while layer is not None and len(line) <= len(self._layers):
            line.append(layer)
            layer = self._parents.get(layer.ParentLayerId)
        names = [layer.Name or "" for layer in line]
        return tuple(filter(None, dict.fromkeys([*names, "::".join(names[::-1])]))), all(each.Visible for each in line)

    def _node(self, entry: Any) -> Node | None:
        geometry, attributes = entry.Geometry, entry.Attributes
        if geometry is not None and not isinstance(geometry, (*SURFACES, rhino3dm.InstanceReference)):
            if isinstance(geometry, rhino3dm.Curve) and attributes.Name:
                self.curves.add(attributes.Name)
            return None
        layers, shows = self._lineage(attributes.LayerIndex)
        if not shows or not attributes.Visible:
            self.hidden[layers[-1] if layers else "-"] += 1
        texts = property_sets([*(geometry.GetUserStrings() if geometry else ()), *attributes.GetUserStrings()])
        node = Node((attributes.Name or "").strip(), layers=layers, properties=texts)
        if geometry is None:
            return replace(node, mesh=Mesh([], []), fault="its shape could not be read")
        if isinstance(geometry, rhino3dm.InstanceReference):
            return self._instance(node, geometry)
        box = geometry.GetBoundingBox()
        size = box.Min.DistanceTo(box.Max)
        mesh = mesh_of(geometry, self._file.Settings.ModelAbsoluteTolerance)
        if mesh is None:
            self.unmeshed.append(size)
            return replace(node, mesh=Mesh([], []), fault=_UNMESHED)
        self.largest, self._triangles = max(self.largest, size), self._triangles + len(mesh.faces)
        check_triangles(self._path, self._triangles)
        return replace(node, mesh=mesh)

    def _instance(self, node: Node, reference: Any) -> Node:
        block = self._blocks.get(reference.ParentIdefId)
        name = (block.Name or "").strip() if block else ""
        node = replace(node, name=node.name or name, type_name=name)
        keys = block.GetObjectIds() if block else ()
        if not keys or any(key not in self._objects for key in keys):
            source = block.SourceArchive if block else ""
            fault = f"its block is only linked to {source}: embed it" if source else "its block is absent or empty"
            return replace(node, mesh=Mesh([], []), fault=fault)
        matrix = [[getattr(reference.Xform, f"M{row}{column}") for column in range(4)] for row in range(4)]
        return replace(node, matrix=np.array(matrix), children=self._members(reference.ParentIdefId), is_whole=True)

    def _read_members(self, block: Any) -> list[Node]:
        return self._grouped([self._objects[key] for key in self._blocks[block].GetObjectIds()])
