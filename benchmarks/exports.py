"""The passenger ship as a yard would export it: extrusions, repeated fittings, and much that no rule needs."""

from __future__ import annotations

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import numpy as np

from benchmarks.passenger_ship import build
from ifc_samples.export.ifc import CLASSES, tag
from ifc_samples.export.ship_file import write_schedule, write_ship_file
from keelcheck.geometry import Array
from keelcheck.readers.model import stable_guid
from keelcheck.testing import ShipBuilder, Sketch, box
from keelcheck.writers.ifc_authoring import IfcAuthor

SEED = 20
_REPEATED = ("door", "detector", "extinguisher", "hydrant")
_ANGLE = ((0.0, 0.0), (0.008, 0.0), (0.008, 0.092), (0.05, 0.092), (0.05, 0.1), (0.0, 0.1))
_LAMP_RADIUS, _PIPE_RADIUS = 0.08, 0.025


@dataclass(frozen=True)
class Filler:
    """A bar along x under a deckhead. Lamps are all alike; each stiffener and pipe has its own length."""

    kind: Literal["Stiffener", "Pipe", "Lamp"]
    name: str
    start: Array
    length: float


def design(parts: int, failures: int = 0) -> tuple[ShipBuilder, list[Filler]]:
    ship = build(*((4, 1) if parts < 10_000 else (8, 5)))
    random = np.random.default_rng(SEED)
    rooms = [part.mesh.bounds for part in ship.parts if part.attributes.get("use") == "cabin"]
    for number in range(failures):
        low, high = rooms[number % len(rooms)]
        foot = random.uniform(low + 0.3, high - (0.5, 0.5, 2.0))
        ship.add("extinguisher", f"Cabin extinguisher {number}", box(foot, foot + 0.15), agent="co2", mass_kg=5)
    return ship, list(_fillers(rooms, parts - len(ship.parts), random))


def _fillers(rooms: list[Array], count: int, random: np.random.Generator) -> Iterator[Filler]:
    kinds: tuple[Literal["Stiffener", "Pipe", "Lamp"], ...] = ("Stiffener", "Pipe", "Lamp")
    for number in range(count):
        low, high = rooms[random.integers(len(rooms))]
        kind = kinds[number % 3]
        start = np.array([low[0] + 0.05, random.uniform(low[1] + 0.2, high[1] - 0.2), high[2] - 0.12])
        yield Filler(kind, f"{kind} {number}", start, 0.6 if kind == "Lamp" else round(random.uniform(1, 2.9), 3))


def write(path: Path, parts: int, failures: int = 0) -> None:
    ship, fillers = design(parts, failures)
    tables = {**ship.ship_file, "map": [{"match": {"name": ["Stiffener *", "Pipe *", "Lamp *"]}, "role": "other"}]}
    if path.suffix == ".ifc":
        _write_ifc(path, ship.parts, fillers)
    else:
        _write_step(path, ship.parts, fillers)
        tables["schedule"] = [{"file": write_schedule(path.with_suffix(".csv"), ship.parts, with_roles=True).name}]
    write_ship_file(path.with_suffix(".toml"), tables)


def _is_box(part: Sketch) -> bool:
    return len(part.mesh.faces) == 12 and bool(np.isclose(part.mesh.volume, part.mesh.size.prod()))


def _write_ifc(path: Path, parts: list[Sketch], fillers: list[Filler]) -> None:
    author = IfcAuthor.new(path.stem, datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC))
    file = author.file
    [context] = file.by_type("IfcGeometricRepresentationContext")
    point, way = file.createIfcCartesianPoint, file.createIfcDirection
    origin, up = file.createIfcAxis2Placement3D(point((0.0, 0.0, 0.0))), way((0.0, 0.0, 1.0))
    along_x = file.createIfcAxis2Placement3D(origin.Location, way((1.0, 0.0, 0.0)), way((0.0, 1.0, 0.0)))
    in_place = file.createIfcCartesianTransformationOperator3D(LocalOrigin=origin.Location)
    outline = [point(corner) for corner in _ANGLE]
    profiles = {
        "Stiffener": file.createIfcArbitraryClosedProfileDef(
            "AREA", None, file.createIfcPolyline([*outline, outline[0]])
        ),
        "Pipe": file.createIfcCircleProfileDef("AREA", Radius=_PIPE_RADIUS),
        "Lamp": file.createIfcCircleProfileDef("AREA", Radius=_LAMP_RADIUS),
    }
    maps: dict[Any, Any] = {}

    def product(kind: str, name: str, at: Array, solid: Any, repeated: Any) -> Any:
        if repeated not in maps:
            shape = file.createIfcShapeRepresentation(context, "Body", "SweptSolid", [solid()])
        if repeated is not None:
            maps[repeated] = maps.get(repeated) or file.createIfcRepresentationMap(origin, shape)
            item = file.createIfcMappedItem(maps[repeated], in_place)
            shape = file.createIfcShapeRepresentation(context, "Body", "MappedRepresentation", [item])
        placement = file.createIfcLocalPlacement(None, file.createIfcAxis2Placement3D(point(at.tolist())))
        drawn = file.createIfcProductDefinitionShape(None, None, [shape])
        return author.rooted(kind, [name], name, ObjectPlacement=placement, Representation=drawn)

    products = []
    for part in parts:
        kind, (x, y, z) = CLASSES.get(part.role or "", "IfcBuildingElementProxy"), part.mesh.size.round(6).tolist()

        def block(x: float = x, y: float = y, z: float = z) -> Any:
            return file.createIfcExtrudedAreaSolid(
                file.createIfcRectangleProfileDef("AREA", XDim=x, YDim=y), origin, up, z
            )

        foot, repeated = part.mesh.centre - (0, 0, z / 2), (x, y, z) if part.role in _REPEATED else None
        if _is_box(part):
            products.append(product(kind, part.name, foot, block, repeated))
        else:
            products.append(author.product(kind, stable_guid(part.name), part.name, part.mesh))
        tag(author, products[-1], part)
    classes = {"Stiffener": "IfcMember", "Pipe": "IfcPipeSegment", "Lamp": "IfcLightFixture"}
    for filler in fillers:

        def bar(filler: Filler = filler) -> Any:
            return file.createIfcExtrudedAreaSolid(profiles[filler.kind], along_x, up, filler.length)

        products.append(product(classes[filler.kind], filler.name, filler.start, bar, filler.kind == "Lamp" or None))
    author.place(products)
    path.write_bytes(author.to_bytes())


def _write_step(path: Path, parts: list[Sketch], fillers: list[Filler]) -> None:
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakePrism
    from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt, gp_Vec

    from ifc_samples.export.step import Assembly, shell_of

    assembly = Assembly("Ship")
    for part in parts:
        low, size = part.mesh.bounds[0], tuple((part.mesh.size * 1000).round(3))
        shape = BRepPrimAPI_MakeBox(*size).Shape() if _is_box(part) else shell_of(part.mesh.moved(-low))
        assembly.add(part.name, shape, low, (part.role, size) if part.role in _REPEATED else None)
    outline = BRepBuilderAPI_MakePolygon()
    for y, z in _ANGLE:
        outline.Add(gp_Pnt(0, 1000 * y, 1000 * z))
    outline.Close()
    angle, along_x = BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Ax2(gp_Pnt(), gp_Dir(1, 0, 0))
    for filler in fillers:
        if filler.kind == "Stiffener":
            shape = BRepPrimAPI_MakePrism(angle, gp_Vec(1000 * filler.length, 0, 0), True).Shape()
        else:
            radius = _LAMP_RADIUS if filler.kind == "Lamp" else _PIPE_RADIUS
            shape = BRepPrimAPI_MakeCylinder(along_x, 1000 * radius, 1000 * filler.length).Shape()
        assembly.add(filler.name, shape, filler.start, filler.kind == "Lamp" or None)
    assembly.write(path)
