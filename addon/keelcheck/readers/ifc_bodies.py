"""Which representations of an IFC product are the thing itself, and not its clearance, sketch or the like."""

from __future__ import annotations

from typing import Any

# A fallback stands in for an absent body, and early exporters named a body by its kind, or not at all.
_BODY_NAMES = (("body",), ("body-fallback",), ("", "model", "facetation", "brep", "mesh", "sweptsolid"))
_FLAT_TYPES = {"Curve2D", "Curve3D", "Curve", "Annotation2D", "GeometricCurveSet", "Point", "BoundingBox"}
_NO_BODIES = {"clearance", "box", "lighting", "insulation", "annotation", "footprint", "cog"}
_TRUE_VIEWS = (None, "MODEL_VIEW", "NOTDEFINED", "USERDEFINED")


def bodies_of(product: Any) -> list[Any]:
    shapes = [shape for shape in spatial_shapes(product) if not is_stand_in(shape)]
    # Some exporters put everything into the first context that they made, so its name counts only among several.
    shapes = [shape for shape in shapes if _context(shape) not in ("reference", "axis", "surface")] or shapes
    rank = next((rank for rank in _BODY_NAMES if any(_name(shape) in rank for shape in shapes)), ())
    return [shape for shape in shapes if _name(shape) in rank]


def cutters_of(opening: Any) -> list[Any]:
    """An opening may have only a reference shape, where the host is drawn with the hole in it."""
    return bodies_of(opening) or [shape for shape in spatial_shapes(opening) if not is_stand_in(shape)]


def spatial_shapes(product: Any) -> list[Any]:
    shapes = getattr(product.Representation, "Representations", None) or ()
    return [shape for shape in shapes if getattr(shape, "RepresentationType", "Point") not in _FLAT_TYPES]


def is_stand_in(shape: Any) -> bool:
    view = getattr(shape.ContextOfItems, "TargetView", None)
    return view not in _TRUE_VIEWS or bool({_name(shape), _context(shape)} & _NO_BODIES)


def own_items(shape: Any) -> list[Any]:
    """Its items, but for those that map a clearance or the like."""
    return [
        item
        for item in shape.Items
        if not (item.is_a("IfcMappedItem") and is_stand_in(item.MappingSource.MappedRepresentation))
    ]


def strip_to_bodies(file: Any, product: Any, bodies: list[Any], seen: set[int]) -> None:
    """Changes the file, so it is for the kernel's own copy, which would build and cut with whatever it finds."""
    waiting = list(bodies)
    for opening in (link.RelatedOpeningElement for link in getattr(product, "HasOpenings", None) or ()):
        if opening and (cutters := cutters_of(opening)):
            if len(opening.Representation.Representations) > 1:
                first, items = cutters[0], [item for shape in cutters for item in shape.Items]
                cutters = [file.createIfcShapeRepresentation(*tuple(first)[:3], items)]
                opening.Representation = file.createIfcProductDefinitionShape(None, None, cutters)
            waiting += cutters
    while waiting:
        if (shape := waiting.pop()).id() not in seen:
            seen.add(shape.id())
            if len(items := own_items(shape)) < len(shape.Items):
                shape.Items = items
            waiting += [item.MappingSource.MappedRepresentation for item in items if item.is_a("IfcMappedItem")]


def _context(shape: Any) -> str:
    return (getattr(shape.ContextOfItems, "ContextIdentifier", "") or "").strip().lower()


def _name(shape: Any) -> str:
    return (shape.RepresentationIdentifier or "").strip().lower() or _context(shape)
