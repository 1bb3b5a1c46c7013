"""The tree of named, placed meshes that Rhino, glTF and COLLADA have in common."""

from __future__ import annotations

import functools
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from keelcheck.errors import InputError
from keelcheck.geometry import Array, Mesh
from keelcheck.readers.limits import check_parts, check_triangles
from keelcheck.readers.model import NO_FACES, Element

USER_TEXT = "UserText"
# Turns a model so that z is up, by its own up axis. A y-up model keeps its x.
UPRIGHT = {
    "x": np.array([[0.0, -1, 0, 0], [0, 0, -1, 0], [1, 0, 0, 0], [0, 0, 0, 1]]),
    "y": np.array([[1.0, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]]),
    "z": np.eye(4),
}


@dataclass(frozen=True, eq=False)
class Node:
    """A node may stand under several parents. `is_whole` says that its children were put together as one thing.

    `is_wire` says that it draws something that has no faces.
    """

    name: str = ""
    matrix: Array = field(default_factory=lambda: np.eye(4))
    mesh: Mesh | None = None
    children: Sequence[Node] = ()
    type_name: str = ""
    layers: tuple[str, ...] = ()
    properties: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    is_whole: bool = False
    is_wire: bool = False
    fault: str | None = None


def property_sets(values: Iterable[tuple[str, Any]]) -> dict[str, dict[str, Any]]:
    """A key "Set.Name", or a table under the key "Set", goes into that set."""
    sets: dict[str, dict[str, Any]] = {}
    for key, value in values:
        group, _, name = key.partition(".") if "." in key else (USER_TEXT, "", key)
        sets.setdefault(key if isinstance(value, dict) else group, {}).update(
            value if isinstance(value, dict) else {name: value}
        )
    return sets


def of_other_scene(roots: Sequence[Node], shown: Sequence[Node]) -> list[Node]:
    """What only another scene has may be more of the ship or a variant of it, so it is neither measured nor dropped."""
    fault = "it is not in the file's default scene: move it there, or export that scene alone"
    seen: set[Node] = set()
    waiting = list(shown)
    while waiting:
        if (node := waiting.pop()) not in seen:
            seen.add(node)
            waiting += node.children

    @functools.cache
    def unread(node: Node) -> Node:
        mesh = None if node.mesh is None else Mesh([], [])
        return replace(node, mesh=mesh, fault=fault, children=[*map(unread, node.children)])

    return [unread(node) for node in dict.fromkeys(roots) if node not in seen]


def elements_of(path: Path, roots: Sequence[Node], matrix: Array) -> tuple[Element, ...]:
    """Every use of every mesh, placed by `matrix`. They are counted before any is copied."""

    @functools.cache
    def size(node: Node) -> tuple[int, int]:
        own = (0, 0) if node.mesh is None else (1, len(node.mesh.faces))
        parts, triangles = map(sum, zip(own, *map(size, node.children), strict=True))
        return parts, triangles

    @functools.cache
    def has_names_below(node: Node) -> bool:
        return any(child.name or has_names_below(child) for child in node.children)

    @functools.cache
    def with_wires(node: Node) -> Node:
        """A named thing of lines alone is a part without a shape. Beside faces, nameless lines are only its edges."""
        node = replace(node, children=[*map(with_wires, node.children)])
        is_wire = node.is_wire or any(child.is_wire for child in node.children)
        if is_wire and node.name and not size(node)[0]:
            return replace(node, mesh=Mesh([], []), fault=NO_FACES, is_wire=False)
        return replace(node, is_wire=is_wire)

    def walk(node: Node, above: Element, placed: Array, address: str, parts_above: int) -> Iterator[Element]:
        placed, parts = placed @ node.matrix, size(node)[0]
        # A nameless mesh that is all there is under a named node goes by that name.
        heir = above if parts == parts_above else replace(above, name="", type_name="")
        own = replace(
            above,
            name=node.name or heir.name,
            type_name=node.type_name or heir.type_name,
            layers=tuple(dict.fromkeys(node.layers + above.layers)),
            properties={
                group: {**above.properties.get(group, {}), **node.properties.get(group, {})}
                for group in (*above.properties, *node.properties)
            },
        )
        if node.mesh is not None:
            name = own.name or own.type_name
            yield replace(
                own,
                name=name,
                type_name=own.type_name if own.type_name != name else "",
                mesh=node.mesh.transformed(placed),
                path=above.path[:-1] if heir.name and not node.name else above.path,
                fault=node.fault,
            )
        if node.children:
            is_whole = node.is_whole or (node.name and not has_names_below(node))
            whole_key = address if is_whole and parts > 1 else above.whole_key
            inner = replace(own, path=(*above.path, *filter(None, [node.name])), whole_key=whole_key)
            for index, child in enumerate(node.children):
                if size(child)[0]:
                    yield from walk(child, inner, placed, f"{address}/{index}", parts)

    top = with_wires(Node(children=roots))
    check_triangles(path, size(top)[1])
    check_parts(path, size(top)[0])
    if not size(top)[1]:
        raise InputError(path, "it holds no surfaces or solids", "Export the model's 3D geometry into the one file.")
    seen: Counter[str] = Counter()
    elements = []
    for element in walk(top, Element("", "", Mesh([], [])), matrix, "", 0):
        seen[key := "/".join([*element.path, element.name])] += 1
        elements.append(replace(element, key=f"{key}#{seen[key]}"))
    return tuple(elements)
