"""glTF 2.0 and GLB, which are in metres with y up.

trimesh's loader renames nodes that share a name, splits meshes by material and reads compressed ones as zeros.
"""

from __future__ import annotations

import base64
import functools
import json
import struct
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np

from keelcheck.errors import InputError
from keelcheck.geometry import Array, Mesh
from keelcheck.readers.code_pages import model_text
from keelcheck.readers.limits import check_parts, check_triangles
from keelcheck.readers.model import Model
from keelcheck.readers.polygons import mesh_of_polygons, strip_corners
from keelcheck.readers.references import referred_file
from keelcheck.readers.scenes import UPRIGHT, Node, elements_of, of_other_scene, property_sets

_NUMBERS = {5120: "i1", 5121: "u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
_WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}
_TRIANGLES, _STRIP, _FAN = 4, 5, 6
_INSTANCES = "EXT_mesh_gpu_instancing"
_HARMLESS = ("material", "texture", "light", "KHR_mesh_quantization", _INSTANCES)
_AGAIN = "Copy or export it again."


def read_gltf(path: Path) -> Model:
    warnings: list[str] = []
    text, binary = _chunks(path, path.read_bytes())
    try:
        tree = json.loads(model_text(text, warnings), parse_float=_number)
        version = str(tree["asset"]["version"])
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(path, "it is cut short, or is not a glTF file", _AGAIN) from error
    if not version.startswith("2"):
        raise InputError(path, f"it is glTF {version}, not 2.0", "Export it as glTF 2.0.")
    try:
        for name in tree.get("extensionsRequired", ()):
            if not any(word in name for word in _HARMLESS):
                remedy = "Export it without compression (Draco or meshopt) and other extensions."
                raise InputError(path, f"its meshes need the extension {name}", remedy)
        roots = _File(path, tree, binary).roots()
        return Model(path, elements_of(path, roots, UPRIGHT["y"]), warnings=tuple(warnings))
    except ValueError as error:
        raise InputError(path, f"it is damaged: {error}", _AGAIN) from error
    except (LookupError, TypeError, AttributeError, OverflowError) as error:
        raise InputError(path, f"it is damaged: an entry is absent or of the wrong kind ({error})", _AGAIN) from error


def _number(text: str) -> float:
    """Some programs write an index as 12.0."""
    return int(number) if (number := float(text)).is_integer() and abs(number) < 2**32 else number


def _chunks(path: Path, data: bytes) -> tuple[bytes, bytes]:
    """The JSON, and a GLB file's own buffer."""
    if not data.startswith(b"glTF"):
        return data, b""
    if len(data) < 20 or struct.unpack_from("<I", data, 8)[0] > len(data):
        raise InputError(path, "it is cut short", _AGAIN)
    end = 20 + struct.unpack_from("<I", data, 12)[0]
    return data[20:end].rstrip(b"\0"), data[end + 8 :]


class _File:
    def __init__(self, path: Path, tree: dict[str, Any], binary: bytes) -> None:
        self._path, self._tree, self._binary, self._triangles = path, tree, binary, 0
        self._node, self._buffer = functools.cache(self._read_node), functools.cache(self._read_buffer)
        self._mesh = functools.cache(self._read_mesh)

    def _entry(self, kind: str, index: int) -> Any:
        if not 0 <= index < len(self._tree.get(kind, ())):
            raise ValueError(f"it refers to number {index} of its {kind}, which is absent")
        return self._tree[kind][index]

    def roots(self) -> list[Node]:
        nodes = self._tree.get("nodes", ())
        if not (scenes := self._tree.get("scenes")):
            children = {child for node in nodes for child in node.get("children", ())}
            return [self._node(index) for index in range(len(nodes)) if index not in children]
        scene = self._entry("scenes", self._tree.get("scene", 0))
        shown = [self._node(index) for index in scene.get("nodes", ())]
        others = [self._node(index) for other in scenes if other is not scene for index in other.get("nodes", ())]
        return shown + of_other_scene(others, shown)

    def _read_node(self, index: int) -> Node:
        entry = self._entry("nodes", index)
        extras = entry.get("extras")
        node = Node(
            name=str(entry.get("name") or "").strip(),
            matrix=_matrix(entry),
            children=[self._node(child) for child in entry.get("children", ())],
            properties=property_sets(extras.items() if isinstance(extras, dict) else ()),
        )
        if "mesh" not in entry:
            return node
        shape = self._entry("meshes", entry["mesh"])
        mesh = self._mesh(entry["mesh"], tuple(entry.get("weights") or shape.get("weights") or ()))
        if mesh is None:
            return replace(node, name=node.name or str(shape.get("name") or "").strip(), is_wire=True)
        drawn = replace(node, mesh=mesh, type_name=str(shape.get("name") or "").strip())
        if "skin" in entry:
            return replace(drawn, fault="it is posed by an armature, which must be applied before the export")
        if not (copies := entry.get("extensions", {}).get(_INSTANCES)):
            return drawn
        moves = {key.lower(): self._numbers(at) for key, at in copies["attributes"].items() if key[0] != "_"}
        check_parts(self._path, count := min(map(len, moves.values())))
        matrices = (_matrix({key: values[at] for key, values in moves.items()}) for at in range(count))
        placed = [replace(drawn, matrix=matrix, children=()) for matrix in matrices]
        return Node(matrix=node.matrix, children=[*placed, replace(node, matrix=np.eye(4))])

    def _read_mesh(self, index: int, weights: tuple[float, ...]) -> Mesh | None:
        """None if it has only lines and points."""
        pieces = []
        for primitive in self._entry("meshes", index)["primitives"]:
            if (mode := primitive.get("mode", _TRIANGLES)) not in (_TRIANGLES, _STRIP, _FAN):
                continue
            points = self._numbers(primitive["attributes"]["POSITION"]).astype(float)
            for weight, target in zip(weights, primitive.get("targets", ()), strict=False):
                points += weight * self._numbers(target["POSITION"]) if weight and "POSITION" in target else 0
            corners = self._numbers(primitive["indices"])[:, 0] if "indices" in primitive else np.arange(len(points))
            corners = corners if mode == _TRIANGLES else strip_corners(corners, is_fan=mode == _FAN)
            self._triangles += len(corners) // 3
            check_triangles(self._path, self._triangles)
            if points.shape[1] != 3:
                raise ValueError("its points do not have three coordinates")
            pieces.append(mesh_of_polygons(points, corners, np.full(len(corners) // 3, 3)))
        return Mesh.join(pieces).welded(0.0) if pieces else None

    def _numbers(self, index: int) -> Array:
        accessor = self._entry("accessors", index)
        count, width, kind = accessor["count"], _WIDTHS[accessor["type"]], accessor["componentType"]
        check_triangles(self._path, count // 3)
        if "bufferView" not in accessor and "sparse" not in accessor:
            raise ValueError("one of its meshes has no data")
        values = self._view(accessor, count, width, kind) if "bufferView" in accessor else None
        if sparse := accessor.get("sparse"):
            values = np.zeros((count, width), _NUMBERS[kind]) if values is None else values.copy()
            rows = self._view(sparse["indices"], sparse["count"], 1, sparse["indices"]["componentType"])
            values[rows[:, 0]] = self._view(sparse["values"], sparse["count"], width, kind)
        assert values is not None
        return np.maximum(values / np.iinfo(values.dtype).max, -1.0) if accessor.get("normalized") else values

    def _view(self, user: dict[str, Any], count: int, width: int, kind: int) -> Array:
        view, number = self._entry("bufferViews", user["bufferView"]), np.dtype(_NUMBERS[kind])
        start, stride = view.get("byteOffset", 0), view.get("byteStride") or width * number.itemsize
        data = memoryview(self._buffer(view["buffer"]))[start : start + view["byteLength"]]
        offset = user.get("byteOffset", 0)
        if min(start, stride, offset) < 0 or offset + (count - 1) * stride + width * number.itemsize > len(data):
            raise ValueError("its data is cut short")
        return np.ndarray((count, width), number, data, offset, (stride, number.itemsize))

    def _read_buffer(self, index: int) -> bytes:
        address = self._entry("buffers", index).get("uri")
        if address is None:
            return self._binary
        if address.startswith("data:"):
            return base64.b64decode(address.partition(",")[2])
        return referred_file(self._path, unquote(address), self._path.parent).read_bytes()


def _matrix(entry: dict[str, Any]) -> Array:
    if "matrix" in entry:
        return np.array(entry["matrix"], dtype=float).reshape(4, 4).T
    from scipy.spatial.transform import Rotation

    matrix = np.diag([*np.array(entry.get("scale", (1, 1, 1)), dtype=float).reshape(3), 1.0])
    if "rotation" in entry:
        matrix[:3, :3] = Rotation.from_quat(np.array(entry["rotation"], dtype=float)).as_matrix() @ matrix[:3, :3]
    matrix[:3, 3] = np.array(entry.get("translation", (0, 0, 0)), dtype=float).reshape(3)
    return matrix
