"""A drawn ship as IFC."""

from __future__ import annotations

import datetime
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from keelcheck.readers.model import stable_guid
from keelcheck.testing import Sketch
from keelcheck.writers.ifc_authoring import IfcAuthor

_WRITTEN = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)
CLASSES = {
    "bulkhead": "IfcWall",
    "deck": "IfcSlab",
    "door": "IfcDoor",
    "railing": "IfcRailing",
    "space": "IfcSpace",
    "window": "IfcWindow",
}


def write_ifc(
    path: Path,
    parts: Iterable[Sketch],
    *,
    schema: str = "IFC4",
    millimetres: bool = False,
    tagged: bool = True,
    salt: str = "",
) -> Path:
    """Untagged, every part is a proxy with only its name. Another `salt` gives other GlobalIds."""
    author = IfcAuthor.new(path.stem, _WRITTEN, schema, "MILLI" if millimetres else None)
    products = []
    for index, part in enumerate(parts):
        kind = CLASSES.get(part.role if tagged and part.role else "", "IfcBuildingElementProxy")
        products.append(author.product(kind, stable_guid(salt, part.name or str(index)), part.name, part.mesh))
        products[-1].Name = products[-1].Name if part.name else None
        if tagged:
            tag(author, products[-1], part)
    author.place(products)
    path.write_bytes(author.to_bytes())
    return path


def tag(author: IfcAuthor, product: Any, part: Sketch) -> None:
    if part.role:
        values = {key.title().replace("_", ""): value for key, value in part.attributes.items() if value is not None}
        author.properties(product, "ShipSafety", {"Role": part.role, **values})
