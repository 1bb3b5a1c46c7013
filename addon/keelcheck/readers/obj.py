"""Wavefront OBJ, which carries no unit."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from keelcheck.errors import InputError
from keelcheck.geometry import Mesh
from keelcheck.geometry.topology import is_closed
from keelcheck.readers.code_pages import model_text
from keelcheck.readers.limits import check_triangles
from keelcheck.readers.model import NO_FACES, Element, Model
from keelcheck.readers.polygons import mesh_of_polygons

_NO_NAME = re.compile(r"default|\(null\)|off|none|", re.IGNORECASE)
_AGAIN = "Copy or export it again."


@dataclass
class _Run:
    """Faces that follow one `o` or `g`. A group that was named before its objects is a `layer`.

    `points` counts the vertices that are listed in it, after the `start` that came before.
    """

    thing: str = ""
    group: str = ""
    layer: str = ""
    serial: int = 0
    start: int = 0
    points: int = 0
    has_lines: bool = False
    corners: list[int] = field(default_factory=list)
    sizes: list[int] = field(default_factory=list)


def read_obj(path: Path) -> Model:
    """One element for each object or group. trimesh's loader regroups faces by material, which loses the names."""
    warnings: list[str] = []
    points, runs = _parsed(path, model_text(path.read_bytes(), warnings))
    faceless, runs = _faceless(runs), [run for run in runs if run.sizes]
    if not runs:
        raise InputError(path, "it holds no triangles", "Export the model as a polygon mesh.")
    vertices = np.array(points).reshape(-1, 3)
    try:
        drawn = [(run, mesh_of_polygons(vertices, run.corners, run.sizes)) for run in runs]
    except (ValueError, OverflowError) as error:
        raise InputError(path, str(error), _AGAIN) from error
    found = (*_elements(drawn), *faceless)
    elements = (replace(each, key=f"{index} {each.name}") for index, each in enumerate(found))
    return Model(path, tuple(elements), has_units=False, warnings=tuple(warnings))


def _parsed(path: Path, text: str) -> tuple[list[float], list[_Run]]:
    points: list[float] = []
    runs, triangles = [_Run()], 0
    lines = re.sub(r"\\[ \t]*\n", " ", re.sub("\r\n?", "\n", text.rstrip("\0\x1a"))).split("\n")
    for number, line in enumerate(lines, 1):
        word, *rest = line.partition("#")[0].split() or [""]
        run = runs[-1]
        try:
            if word == "v":
                run.points += 1
                points += [float(rest[axis].rstrip(",").replace(",", ".")) for axis in range(3)]
            elif word in ("f", "fo"):
                corners = [int(corner.partition("/")[0]) for corner in rest]
                if 0 in corners or (len(corners) < 3 and number == len(lines)):
                    raise ValueError
                if len(corners) > 2:
                    run.corners += [at - 1 if at > 0 else len(points) // 3 + at for at in corners]
                    run.sizes.append(len(corners))
                    check_triangles(path, triangles := triangles + len(corners) - 2)
            elif word in ("o", "g"):
                runs.append(replace(_named(run, word, line), start=len(points) // 3))
            elif word in ("l", "p", "curv"):
                run.has_lines = True
            elif word == "surf":
                cause = f"line {number} holds a NURBS surface, which is not read from OBJ"
                raise InputError(path, cause, "Export it as a polygon mesh, or as STEP.")
        except (ValueError, IndexError) as error:
            raise InputError(path, f"line {number} is not valid OBJ", _AGAIN) from error
    return points, runs


def _faceless(runs: list[_Run]) -> list[Element]:
    """What is named and begun, but has no faces. Vertices may be listed under one name and used under another."""
    if all(run.sizes or not (run.thing or run.group) for run in runs):
        return []
    used = np.unique([corner for run in runs for corner in run.corners])
    objects = {run.serial for run in runs if run.sizes}
    groups = {(run.thing, run.group) for run in runs if run.sizes}
    lost: dict[tuple[str, str], Element] = {}
    for run in runs:
        is_drawn = (run.thing, run.group) in groups if run.group else run.serial in objects
        is_paint = run.thing and run.serial in objects and run.group.startswith(f"{run.thing}_")
        first, last = np.searchsorted(used, (run.start, run.start + run.points))
        is_begun = run.has_lines or (run.points and first == last) or run is runs[-1]
        name = run.group if run.serial in objects else run.thing or run.group
        if name and is_begun and not (run.sizes or is_drawn or is_paint):
            lost[run.thing, name] = Element(
                "", name, Mesh([], []), layers=(run.layer,) * bool(run.layer), fault=NO_FACES
            )
    return list(lost.values())


def _named(before: _Run, word: str, line: str) -> _Run:
    # "Tank #2" is a name, and only a lone # starts a comment.
    name = " ".join(re.split(r"\s#(?:\s|$)", line)[0].split()[1:])
    name = "" if _NO_NAME.fullmatch(name) else name
    if word == "g":
        return _Run(before.thing, name, serial=before.serial)
    return _Run(name, layer=before.layer if before.sizes else before.group or before.layer, serial=before.serial + 1)


def _elements(drawn: list[tuple[_Run, Mesh]]) -> Iterator[Element]:
    groups: dict[str, set[str]] = defaultdict(set)
    for run, _ in drawn:
        groups[run.thing].add(run.group)
    meshes: dict[tuple[str, str, str], dict[int, list[Mesh]]] = defaultdict(lambda: defaultdict(list))
    for run, mesh in drawn:
        # Blender makes a group of each of an object's materials, named after the object.
        is_paint = bool(run.thing) and all(name.startswith(f"{run.thing}_") for name in groups[run.thing])
        meshes[run.thing, "" if is_paint else run.group, run.layer][run.serial].append(mesh)
    for (thing, group, layer), namesakes in meshes.items():
        is_piece = bool(thing and group) and (len(groups[thing]) > 1 or len(groups) == 1)
        apart = [Mesh.join(pieces).welded(0.0) for pieces in namesakes.values()]
        if len(apart) > 1 and not all(map(is_closed, apart)):
            apart = [Mesh.join(apart).welded(0.0)]
        for mesh in apart:
            yield Element(
                key="",
                name=group if is_piece else thing or group or layer,
                mesh=mesh,
                long_name=group if thing and not is_piece else "",
                layers=(layer,) if layer else (),
                path=(thing,) if is_piece else (),
                whole_key=thing if is_piece and len(groups) > 1 else None,
            )
