"""STL and OBJ, which carry no unit."""

from __future__ import annotations

import re
import struct
from pathlib import Path

import numpy as np

from keelcheck.errors import InputError
from keelcheck.geometry import Mesh
from keelcheck.readers.limits import check_triangles
from keelcheck.readers.model import Element, Model

_STL_HEADER, _STL_FACET = 84, 50


def read_stl(path: Path) -> Model:
    """One element: the name in an STL header is the exporter's more often than the part's."""
    with path.open("rb") as stream:
        head = stream.read(_STL_HEADER)
        stream.seek(max(0, path.stat().st_size - 512))
        tail = stream.read()
    count = struct.unpack("<I", head[80:])[0] if len(head) == _STL_HEADER else -1
    is_binary = path.stat().st_size == _STL_HEADER + count * _STL_FACET
    if not is_binary and not (b"solid" in head[:40].lower() and b"endsolid" in tail.lower()):
        raise InputError(path, "it is cut short, or is not an STL file", "Copy or export it again.")
    check_triangles(path, count if is_binary else 0)
    from trimesh.exchange.stl import load_stl

    with path.open("rb") as stream:
        loaded = load_stl(stream)
    solids = loaded["geometry"].values() if "geometry" in loaded else [loaded]
    return _model(path, {"": Mesh.join(Mesh(solid["vertices"], solid["faces"]) for solid in solids)})


def read_obj(path: Path) -> Model:
    """One element for each named object or group."""
    from trimesh.geometry import triangulate_quads

    # trimesh's own loader regroups faces by material, which loses the names that roles are mapped by.
    points: list[list[float]] = []
    groups: dict[str, list[list[int]]] = {}
    name = ""
    text = path.read_text(encoding="utf-8-sig", errors="replace").replace("\\\n", " ")
    for number, line in enumerate(text.splitlines(), 1):
        word, *rest = line.partition("#")[0].split() or [""]
        try:
            if word == "v":
                points.append([float(rest[axis]) for axis in range(3)])
            elif word == "f":
                corners = [int(re.sub("/.*", "", corner)) for corner in rest]
                groups.setdefault(name, []).append([at - 1 if at > 0 else len(points) + at for at in corners])
            elif word in ("o", "g") and rest:
                name = " ".join(rest)
        except (ValueError, IndexError) as error:
            raise InputError(path, f"line {number} is not valid OBJ", "Copy or export it again.") from error
    faces = {name: np.asarray(triangulate_quads(polygons)) for name, polygons in groups.items()}
    if any(not len(corners) or corners.min() < 0 or corners.max() >= len(points) for corners in faces.values()):
        raise InputError(path, "its faces use vertices that it does not hold", "Copy or export it again.")
    vertices = np.array(points)
    return _model(path, {name: Mesh(vertices, ids).select(np.arange(len(ids))) for name, ids in faces.items()})


def _model(path: Path, meshes: dict[str, Mesh]) -> Model:
    if all(mesh.is_empty for mesh in meshes.values()):
        raise InputError(path, "it holds no triangles", "Export the hull as a mesh.")
    if not all(np.isfinite(mesh.vertices).all() for mesh in meshes.values()):
        raise InputError(path, "its coordinates are not all numbers", "Export it again.")
    elements = (Element(f"{index} {name}", name, mesh.welded(0.0)) for index, (name, mesh) in enumerate(meshes.items()))
    return Model(path, tuple(elements), has_units=False)
