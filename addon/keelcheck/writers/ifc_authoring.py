"""Adding meshes and property sets to an IFC file of any schema."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import ifcopenshell
import ifcopenshell.util.unit

from keelcheck.geometry import Mesh
from keelcheck.geometry.topology import is_closed
from keelcheck.readers.model import stable_guid
from keelcheck.writers.wording import visible

_LABEL = 255
_MICRONS = 6


class IfcAuthor:
    """Every GlobalId is made from what it names, so that the same input gives the same bytes."""

    def __init__(self, file: Any, created: datetime.datetime) -> None:
        self.file, self._created = file, created

    @classmethod
    def new(cls, name: str, created: datetime.datetime, schema: str = "IFC4", prefix: str | None = None) -> IfcAuthor:
        """An empty project in metres, or in millimetres with the prefix MILLI."""
        file = ifcopenshell.file(schema=schema)
        header = file.header.file_name
        header.name, header.time_stamp, header.originating_system = visible(name), created.isoformat(), "Keelcheck"
        author = cls(file, created)
        units = [file.createIfcSIUnit(None, "LENGTHUNIT", prefix, "METRE")]
        units.append(file.createIfcSIUnit(None, "PLANEANGLEUNIT", None, "RADIAN"))
        context = file.createIfcGeometricRepresentationContext(None, "Model", 3, 1e-5, author._axes())
        parent = author.rooted("IfcProject", [name], name, RepresentationContexts=[context])
        parent.UnitsInContext = file.createIfcUnitAssignment(units)
        for kind in ("IfcSite", "IfcBuilding", "IfcBuildingStorey"):
            level = author.rooted(kind, [name], name, CompositionType="ELEMENT", ObjectPlacement=author._placement())
            author.rooted("IfcRelAggregates", [name, kind], RelatingObject=parent, RelatedObjects=[level])
            parent = level
        return author

    @cached_property
    def _history(self) -> Any:
        """Only IFC2X3 demands an owner history."""
        file = self.file
        if file.schema != "IFC2X3":
            return None
        if histories := file.by_type("IfcOwnerHistory"):
            return histories[0]
        maker = file.createIfcOrganization(None, "Keelcheck")
        user = file.createIfcPersonAndOrganization(file.createIfcPerson(None, "Keelcheck"), maker)
        program = file.createIfcApplication(maker, "1", "Keelcheck", "Keelcheck")
        return file.createIfcOwnerHistory(user, program, None, "NOCHANGE", CreationDate=int(self._created.timestamp()))

    @cached_property
    def _metres(self) -> float:
        return float(ifcopenshell.util.unit.calculate_unit_scale(self.file))

    @cached_property
    def _context(self) -> Any:
        contexts = self.file.by_type("IfcGeometricRepresentationContext", False)
        return max(contexts, key=lambda context: (context.ContextType == "Model", context.CoordinateSpaceDimension))

    def rooted(self, kind: str, key: Sequence[str], name: str | None = None, **attributes: Any) -> Any:
        attributes.setdefault("GlobalId", stable_guid(kind, *key))
        label = visible(name)[:_LABEL] if name else None
        return self.file.create_entity(kind, OwnerHistory=self._history, Name=label, **attributes)

    def _axes(self, origin: Sequence[float] = (0.0, 0.0, 0.0)) -> Any:
        return self.file.createIfcAxis2Placement3D(self.file.createIfcCartesianPoint(list(origin)))

    def _placement(self, origin: Sequence[float] = (0.0, 0.0, 0.0)) -> Any:
        return self.file.createIfcLocalPlacement(None, self._axes(origin))

    def product(self, kind: str, guid: str, name: str, mesh: Mesh, **attributes: Any) -> Any:
        """`mesh` is in metres in the model's frame."""
        product = self.rooted(kind, (), name or "Unnamed", GlobalId=guid, **attributes)
        if kind == "IfcSpace":
            product.CompositionType = "ELEMENT"
            if self.file.schema == "IFC2X3":
                product.InteriorOrExteriorSpace = "INTERNAL"
        if not mesh.is_empty:
            # Viewers hold vertices in single precision, so a far origin belongs in the placement.
            origin = (mesh.centre / 100).round() * 100 + 0.0
            product.ObjectPlacement = self._placement((origin / self._metres).tolist())
            product.Representation = self.file.createIfcProductDefinitionShape(
                None, None, [self.shape(mesh.moved(-origin))]
            )
        return product

    def shape(self, mesh: Mesh) -> Any:
        file = self.file
        points = ((mesh.vertices.round(_MICRONS) / self._metres).round(_MICRONS) + 0.0).tolist()
        if file.schema != "IFC2X3":
            coordinates = file.createIfcCartesianPointList3D(points)
            item = file.createIfcTriangulatedFaceSet(Coordinates=coordinates, CoordIndex=(mesh.faces + 1).tolist())
            return file.createIfcShapeRepresentation(self._context, "Body", "Tessellation", [item])
        corners = [file.createIfcCartesianPoint(point) for point in points]
        loops = (file.createIfcPolyLoop([corners[at] for at in face]) for face in mesh.faces.tolist())
        faces = [file.createIfcFace([file.createIfcFaceOuterBound(loop, True)]) for loop in loops]
        if is_closed(mesh):
            item, kind = file.createIfcFacetedBrep(file.createIfcClosedShell(faces)), "Brep"
        else:
            item, kind = file.createIfcShellBasedSurfaceModel([file.createIfcOpenShell(faces)]), "SurfaceModel"
        return file.createIfcShapeRepresentation(self._context, "Body", kind, [item])

    def place(self, products: Sequence[Any], name: str | None = None) -> None:
        """Put products into the spatial tree, where viewers look for them."""
        kinds = ("IfcBuildingStorey", "IfcBuilding", "IfcSite", "IfcProject")
        home = next(level for kind in kinds for level in self.file.by_type(kind))
        key = [home.GlobalId or "", name or ""]
        if spaces := [product for product in products if product.is_a("IfcSpace")]:
            self.rooted("IfcRelAggregates", key, name, RelatingObject=home, RelatedObjects=spaces)
        if elements := [product for product in products if not product.is_a("IfcSpace")]:
            self.rooted(
                "IfcRelContainedInSpatialStructure", key, name, RelatingStructure=home, RelatedElements=elements
            )

    def properties(self, product: Any, name: str, values: Mapping[str, Any], key: str | None = None) -> None:
        items = [
            self.file.createIfcPropertySingleValue(visible(label)[:_LABEL], None, self._value(value))
            for label, value in values.items()
        ]
        words = [name, key or product.GlobalId]
        group = self.rooted("IfcPropertySet", words, name, HasProperties=items)
        self.rooted("IfcRelDefinesByProperties", words, RelatedObjects=[product], RelatingPropertyDefinition=group)

    def _value(self, value: Any) -> Any:
        if isinstance(value, bool):
            return self.file.createIfcBoolean(value)
        if isinstance(value, int):
            return self.file.createIfcInteger(value)
        if isinstance(value, float):
            return self.file.createIfcReal(value)
        text = visible(", ".join(value) if isinstance(value, list | tuple) else value)
        return self.file.create_entity("IfcLabel" if len(text) <= 64 else "IfcText", text)

    def to_bytes(self) -> bytes:
        return str(self.file.to_string()).encode()
