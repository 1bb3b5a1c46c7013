"""STL, which carries no unit."""

from __future__ import annotations

import re
from array import array
from pathlib import Path

import numpy as np

from keelcheck.errors import InputError
from keelcheck.geometry import Mesh
from keelcheck.geometry.topology import is_closed
from keelcheck.readers.code_pages import marked, model_text
from keelcheck.readers.limits import check_triangles
from keelcheck.readers.model import Element, Model
from keelcheck.readers.polygons import mesh_of_polygons

_HEADER, _FACET = 84, 50
_NO_COUNT = (0, 2**32 - 1)
_SOLID = re.compile(r"(?:^|(?<=\r))[ \t]*solid\b(?P<name>.*?)(?=[\r\n]|facet\s+normal)", re.I | re.M)
_LOOP = re.compile(r"outer\s*loop\s(.*?)end\s*loop", re.I | re.S)
_VERTEX = re.compile(r"vertex\s+[-+.\d]+\S*\s+[-+.\d]", re.I)
_END = re.compile(r"end[ _]*solid", re.I)
_NUMBERS = str.maketrans(",dD", ".ee")
_AGAIN = "Copy or export it again."


def read_stl(path: Path) -> Model:
    """One element, unless it holds several solids with names: a lone name is mostly the exporter's."""
    with path.open("rb") as stream:
        head = stream.read(2048)
    warnings: list[str] = []
    is_whole_binary = path.stat().st_size == _HEADER + _FACET * int.from_bytes(head[80:_HEADER], "little")
    start = head.decode(marked(head) or "latin-1", "replace")
    try:
        if not is_whole_binary and re.search(r"facet\s+normal|outer\s*loop|end[ _]*solid", start, re.I):
            solids = _text_solids(path, model_text(path.read_bytes(), warnings))
        else:
            solids = [("", _binary_solid(path, head, warnings))]
    except ValueError as error:
        raise InputError(path, str(error), _AGAIN) from error
    solids = [(name, mesh.welded(0.0)) for name, mesh in solids if name or not mesh.is_empty]
    if all(mesh.is_empty for _, mesh in solids):
        raise InputError(path, "it holds no triangles", "Export the hull as a mesh.")
    solids = _parts(solids)
    elements = (Element(f"{index} {name}", name, mesh) for index, (name, mesh) in enumerate(solids))
    return Model(path, tuple(elements), has_units=False, warnings=tuple(warnings))


def _parts(solids: list[tuple[str, Mesh]]) -> list[tuple[str, Mesh]]:
    """Open solids are patches of one surface if they close together, or if only a number tells their names apart."""
    if len({name for name, _ in solids}) == 1:
        return [("", solids[0][1] if len(solids) == 1 else _joined(solids))]
    patches = [solid for solid in solids if not solid[1].is_empty and not is_closed(solid[1])]
    if len(patches) < 2:
        return solids
    whole = _joined(patches)
    is_numbered = len(patches) == len(solids) and len({re.sub(r"\d", "", name) for name, _ in patches}) == 1
    if not (is_numbered or is_closed(whole)):
        return solids
    return [("", whole), *(solid for solid in solids if not any(solid is patch for patch in patches))]


def _joined(solids: list[tuple[str, Mesh]]) -> Mesh:
    return Mesh.join(mesh for _, mesh in solids).welded(0.0)


def _binary_solid(path: Path, head: bytes, warnings: list[str]) -> Mesh:
    held, spare = divmod(path.stat().st_size - _HEADER, _FACET)
    stated, order = int.from_bytes(head[80:_HEADER], "little"), "<"
    if stated > held > 0 and int.from_bytes(head[80:_HEADER], "big") == held:
        stated, order = held, ">"
    # Some programs never go back to fill in the count, and others add a line end or pad the last block.
    if held < 0 or (spare > 2 if stated in _NO_COUNT else stated > held):
        raise ValueError("it is cut short, or is not an STL file")
    check_triangles(path, held)
    facet = np.dtype([("normal", "V12"), ("corners", f"{order}f4", (3, 3)), ("colour", "V2")])
    corners = np.fromfile(path, facet, held, offset=_HEADER)["corners"]
    beyond = corners[stated:] if stated not in _NO_COUNT else corners[:0]
    if (beyond != beyond[:, :1]).any():
        if spare > 2:
            raise ValueError(f"it goes on after the {stated} triangles that its header counts, with other data")
        warnings.append(f"Its header counts {stated} triangles, but it holds {held}. All were read.")
    else:
        corners = corners[: len(corners) - len(beyond)]
    if not np.isfinite(corners).all():
        raise ValueError("its coordinates are not all numbers")
    return Mesh.from_triangles(corners)


def _text_solids(path: Path, text: str) -> list[tuple[str, Mesh]]:
    heads = [(found["name"].strip().strip('"'), found.start()) for found in _SOLID.finditer(text)] or [("", 0)]
    heads[0] = heads[0][0], 0
    solids, triangles = [], 0
    for (name, start), stop in zip(heads, [*(start for _, start in heads[1:]), len(text)], strict=True):
        points, sizes, done = array("d"), [], start
        for loop in _LOOP.finditer(text, start, stop):
            corners = loop[1].lower().split("vertex")[1:]
            numbers = " ".join(corners).translate(_NUMBERS).split()
            try:
                points.extend(map(float, numbers))
            except ValueError:
                numbers = []
            if len(corners) < 3 or len(numbers) != 3 * len(corners) or _VERTEX.search(text, done, loop.start()):
                raise ValueError(f"the facet near line {text.count(chr(10), 0, loop.start()) + 1} is not valid STL")
            sizes.append(len(corners))
            check_triangles(path, triangles := triangles + len(corners) - 2)
            done = loop.end()
        if (stop == len(text) and not _END.search(text, done)) or _VERTEX.search(text, done, stop):
            raise ValueError("it is cut short: its last facet or its closing line endsolid is absent")
        solids.append((name, mesh_of_polygons(np.array(points).reshape(-1, 3), np.arange(sum(sizes)), sizes)))
    return solids
