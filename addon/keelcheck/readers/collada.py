"""COLLADA 1.4 and 1.5, which state their unit and up axis.

pycollada rounds to single precision, fans out concave polygons, drops those with holes and stops at a lost texture.
"""

from __future__ import annotations

import functools
import re
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np
from lxml import etree
from scipy.spatial.transform import Rotation

from keelcheck.errors import InputError
from keelcheck.geometry import Array, Mesh
from keelcheck.readers.code_pages import model_text
from keelcheck.readers.limits import check_triangles
from keelcheck.readers.model import Model
from keelcheck.readers.polygons import mesh_of_polygons, strip_corners, triangles_in
from keelcheck.readers.scenes import UPRIGHT, Node, elements_of, of_other_scene

# SketchUp's root and its nameless instances, and ids that only number things.
_NO_NAME = re.compile(r"SketchUp|(instance|group|ID|node)[_-]?\d+", re.IGNORECASE)
_SURFACES = ("triangles", "polylist", "polygons", "tristrips", "trifans")
_AGAIN = "Copy or export it again."


def read_collada(path: Path) -> Model:
    warnings: list[str] = []
    root = _parsed(path, warnings)
    try:
        file = _File(path, root)
        metres, up = file.frame
        if not 0 < metres < np.inf or up not in UPRIGHT:
            raise ValueError("its unit or its up axis is not valid")
        matrix = UPRIGHT[up] @ np.diag([metres, metres, metres, 1.0])
        return Model(path, elements_of(path, file.roots(), matrix), warnings=tuple(warnings))
    except (ValueError, IndexError, OverflowError) as error:
        raise InputError(path, f"it is damaged: {error}", _AGAIN) from error


def _parsed(path: Path, warnings: list[str]) -> Any:
    def parse(data: bytes, encoding: str | None = None) -> Any:
        # A hull's coordinates are one text, longer than the parser allows by default.
        plain = {"resolve_entities": False, "no_network": True, "remove_comments": True, "remove_pis": True}
        return etree.fromstring(data, etree.XMLParser(huge_tree=True, encoding=encoding, **plain))

    data = path.read_bytes()
    try:
        try:
            root = parse(data)
        except etree.XMLSyntaxError:
            # Exporters declare UTF-8 and then write names in their own code page.
            root = parse(model_text(data, warnings).lstrip().encode(), "utf-8")
    except etree.XMLSyntaxError as error:
        raise InputError(path, f"it is cut short, or is not valid XML ({error.msg})", _AGAIN) from error
    for element in root.iter(etree.Element):
        element.tag = element.tag.rpartition("}")[2].rpartition(":")[2]
    if root.tag != "COLLADA":
        raise InputError(path, "it is not a COLLADA file", "Export the model as COLLADA.")
    return root


def _numbers(element: Any, kind: type = float) -> Array:
    if element is None:
        raise ValueError("a list of numbers is absent")
    try:
        return np.array((element.text or "").replace(",", ".").split(), dtype=kind)
    except ValueError:
        raise ValueError(f"line {element.sourceline} holds something other than numbers") from None


def _name(element: Any) -> str:
    name = (element.get("name") or element.get("id") or "").strip()
    return "" if _NO_NAME.fullmatch(name) else name


def _frame(element: Any, inherited: tuple[float, str]) -> tuple[float, str]:
    unit, up = element.find("asset/unit"), (element.findtext("asset/up_axis") or "").strip()
    metres = inherited[0] if unit is None else float(unit.get("meter", "1").replace(",", "."))
    return metres, up[:1].lower() or inherited[1]


class _File:
    def __init__(self, path: Path, root: Any) -> None:
        self._path, self._root, self._triangles = path, root, 0
        self._by_id: dict[str, list[Any]] = {}
        for element in root.iterfind(".//*[@id]"):
            self._by_id.setdefault(element.get("id"), []).append(element)
        self._node, self._mesh = functools.cache(self._read_node), functools.cache(self._read_mesh)
        self.frame = _frame(root, (1.0, "y"))

    def _target(self, address: str | None, tag: str) -> Any:
        file, _, name = (address or "").rpartition("#")
        if file:
            raise InputError(self._path, f"it refers to the file {unquote(file)}", "Export the model as one file.")
        for element in self._by_id.get(name) or self._by_id.get(unquote(name)) or ():
            if element.tag == tag:
                return element
        raise ValueError(f"it refers to the {tag} '{name}', which is absent")

    def roots(self) -> list[Node]:
        chosen = self._root.find("scene/instance_visual_scene")
        scenes = self._root.findall("library_visual_scenes/visual_scene")
        default = scenes[:1] if chosen is None else [self._target(chosen.get("url"), "visual_scene")]
        shown = [self._node(node) for scene in default for node in scene.findall("node")]
        others = [self._node(node) for scene in scenes if scene not in default for node in scene.findall("node")]
        return shown + of_other_scene(others, shown)

    def _require_one_frame(self, element: Any) -> None:
        if any(_frame(owner, self.frame) != self.frame for owner in (element, *element.iterancestors())):
            cause = f"line {element.sourceline} has a unit or an up axis of its own"
            raise InputError(self._path, cause, "Export the model with one unit and one up axis.")

    def _read_node(self, element: Any) -> Node:
        self._require_one_frame(element)
        shapes = [self._target(use.get("url"), "geometry") for use in element.findall("instance_geometry")]
        meshes = [mesh for shape in shapes if (mesh := self._mesh(shape)) is not None]
        used = [self._node(self._target(use.get("url"), "node")) for use in element.findall("instance_node")]
        node = Node(
            name=_name(element),
            matrix=functools.reduce(np.matmul, map(self._move, element), np.eye(4)),
            children=[*used, *map(self._node, element.findall("node"))],
            type_name=shapes[0].get("name", "").strip() if len(shapes) == 1 else "",
            layers=tuple(element.get("layer", "").split()),
            is_wire=bool(shapes) and not meshes,
        )
        if element.find("instance_controller") is not None:
            return replace(node, mesh=Mesh([], []), fault="it is posed by a controller, which must be applied first")
        if meshes:
            check_triangles(self._path, sum(len(mesh.faces) for mesh in meshes))
            return replace(node, mesh=meshes[0] if len(meshes) == 1 else Mesh.join(meshes).welded(0.0))
        if len(node.children) == len(used) == 1:
            # One use of a component: its name, if it has one, stands before the component's.
            component = replace(used[0], name=node.name or used[0].name, type_name=used[0].name, is_whole=True)
            return replace(component, matrix=node.matrix @ component.matrix, layers=component.layers + node.layers)
        return node

    def _move(self, element: Any) -> Array:
        matrix = np.eye(4)
        if element.tag == "matrix":
            matrix = _numbers(element).reshape(4, 4)
        elif element.tag == "translate":
            matrix[:3, 3] = _numbers(element).reshape(3)
        elif element.tag == "scale":
            matrix[:3, :3] = np.diag(_numbers(element).reshape(3))
        elif element.tag == "rotate" and (turn := _numbers(element).reshape(4))[:3].any():
            axis = turn[:3] / np.linalg.norm(turn[:3])
            matrix[:3, :3] = Rotation.from_rotvec(axis * turn[3], degrees=True).as_matrix()
        elif element.tag in ("lookat", "skew") and element.getparent().xpath(".//instance_geometry|.//instance_node"):
            cause = f"line {element.sourceline} places a part with <{element.tag}>"
            raise InputError(self._path, cause, "Export it with its transforms baked into matrices.")
        return matrix

    def _read_mesh(self, geometry: Any) -> Mesh | None:
        """None if it has only lines."""
        self._require_one_frame(geometry)
        if geometry.find("brep") is not None:
            raise InputError(self._path, "it holds B-rep solids", "Export them as meshes, or as STEP.")
        pieces = [self._surface(piece) for piece in geometry.iterfind("mesh/*") if piece.tag in _SURFACES]
        return Mesh.join(pieces).welded(0.0) if any(not piece.is_empty for piece in pieces) else None

    def _surface(self, piece: Any) -> Mesh:
        if piece.get("count", "").strip() == "0" and not "".join(piece.itertext()).strip():
            return Mesh([], [])
        vertex = _child(piece, "input[@semantic='VERTEX']")
        points = self._points(self._target(vertex.get("source"), "vertices"))
        stride = 1 + max(int(entry.get("offset", "0")) for entry in piece.findall("input"))

        def corners(listed: Any) -> Array:
            return _numbers(listed, np.int64).reshape(-1, stride)[:, int(vertex.get("offset", "0"))]

        rings = [corners(listed) for listed in piece.findall("p")]
        if piece.tag in ("tristrips", "trifans"):
            rings = [strip_corners(ring, is_fan=piece.tag == "trifans") for ring in rings]
        numbers = np.concatenate([np.empty(0, np.int64), *rings])
        sizes = np.full(len(numbers) // 3, 3)
        if piece.tag in ("polygons", "polylist"):
            listed = piece.find("vcount")
            sizes = np.array([len(ring) for ring in rings]) if listed is None else _numbers(listed, np.int64)
        if piece.tag in ("triangles", "polylist") and len(sizes) < int(piece.get("count", "0")):
            raise ValueError(f"line {piece.sourceline} has fewer faces than it counts")
        self._triangles += len(numbers) - 2 * len(sizes)
        check_triangles(self._path, self._triangles)
        pierced = [triangles_in(points, [corners(ring) for ring in face]) for face in piece.findall("ph") if len(face)]
        numbers = np.concatenate([numbers, *(triangles.ravel() for triangles in pierced)])
        return mesh_of_polygons(points, numbers, np.concatenate([sizes, np.full(sum(map(len, pierced)), 3)]))

    def _points(self, vertices: Any) -> Array:
        source = self._target(_child(vertices, "input[@semantic='POSITION']").get("source"), "source")
        accessor = _child(source, "technique_common/accessor")
        array = source.find("float_array")
        values = _numbers(self._target(accessor.get("source"), "float_array") if array is None else array)
        count, stride, offset = (
            int(accessor.get(key, usual)) for key, usual in (("count", 0), ("stride", 3), ("offset", 0))
        )
        columns = [at for at, param in enumerate(accessor.findall("param")) if param.get("name")][:3] or [0, 1, 2]
        if len(columns) < 3 or min(stride - 3, count, offset) < 0 or offset + count * stride > len(values):
            raise ValueError(f"line {source.sourceline} has fewer coordinates than it counts")
        return values[offset : offset + count * stride].reshape(-1, stride)[:, columns]


def _child(element: Any, path: str) -> Any:
    if (found := element.find(path)) is None:
        raise ValueError(f"the <{element.tag}> in line {element.sourceline} is not complete")
    return found
