"""IFC 2X3, 4 and 4X3."""

from __future__ import annotations

import codecs
import re
import tempfile
import weakref
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import ifcopenshell

from keelcheck.errors import InputError
from keelcheck.geometry import Mesh
from keelcheck.readers.exchange import declared_schema, decode_mixed
from keelcheck.readers.ifc_relations import Relations
from keelcheck.readers.ifc_shapes import bodies_of, tessellate
from keelcheck.readers.model import DERIVED_SPACE, GUID, Element, Model

_UNBUILT = Mesh([], [])
_NOT_PARTS = ("IfcFeatureElement", "IfcVirtualElement", "IfcAnnotation", "IfcGrid", "IfcPort", "IfcStructuralItem")


def read_ifc(path: Path) -> Model:
    warnings: list[str] = []
    file = _open(path, warnings)
    relations = Relations(file)
    products = sorted(filter(_may_be_part, file.by_type("IfcProduct")), key=lambda product: product.id())
    bodies = {product.id(): bodies_of(product) for product in products}
    elements = tuple(_element(p, relations) for p in products if bodies[p.id()] or _should_have_body(p, relations))

    def build(wanted: Sequence[Element]) -> list[Element]:
        drawn = {key: bodies[key] for element in wanted if bodies[key := int(element.key)]}
        meshes = tessellate(file, drawn, path)
        return [_with_mesh(element, meshes.get(int(element.key)), int(element.key) in drawn) for element in wanted]

    counts = Counter(element.guid for element in elements)
    unusable = sum(count for guid, count in counts.items() if count > 1 or not GUID.fullmatch(guid))
    if unusable:
        warnings.append(f"{unusable} GlobalIds repeat or are malformed. A viewer may select the wrong part for them.")
    return Model(path, elements, warnings=tuple(warnings), ifc=file, build=build)


def _open(path: Path, warnings: list[str]) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        plain = _in_ascii(path, Path(folder) / "model.ifc", warnings)
        schema = declared_schema(plain, "IFC")
        if not schema.startswith("IFC"):
            remedy = "If it is a STEP file, give it the ending .step."
            raise InputError(path, f"its schema is '{schema}', which is not IFC", remedy)
        log = ifcopenshell.logger()
        log.output_format(log.FMT_INMEMORY)
        try:
            file = ifcopenshell.open(plain, ".ifc", logger=log)
        except ifcopenshell.SchemaError as error:
            cause = f"its schema {schema} is not a released edition of IFC"
            raise InputError(path, cause, "Export it as IFC2X3, IFC4 or IFC4X3_ADD2.") from error
        except ifcopenshell.Error as error:
            raise InputError(path, f"it is damaged ({error})", "Export it again.") from error
    # The file goes on logging when it is changed, but does not keep its logger alive.
    weakref.finalize(file, log.log_messages).atexit = False
    complaints = [entry.message for entry in log.log_messages() if "non-unique GlobalId" not in entry.message]
    if complaints:
        cause = f"it does not follow its schema {schema} in {len(complaints)} places, so parts could be lost"
        remedy = "Export it again; if the schema in its header was edited, put the original back."
        raise InputError(path, f"{cause} (the first: {complaints[0][:200]})", remedy)
    return file


def _in_ascii(path: Path, copy: Path, warnings: list[str]) -> Path:
    """The file with raw letters such as ø written as IFC escapes, because ifcopenshell would drop them."""
    with path.open("rb") as stream:
        if all(block.isascii() for block in iter(lambda: stream.read(2**24), b"")):
            return path
    data = path.read_bytes()
    try:
        text = data.decode("utf-16" if data[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeError:
        text = decode_mixed(data)
        warnings.append("Its names are neither escaped nor UTF-8, so they were read as Windows-1252.")
    copy.write_bytes(re.sub(r"[^\x00-\x7f]", _escape, text).encode("ascii"))
    return copy


def _escape(letter: re.Match[str]) -> str:
    code = ord(letter[0])
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"


def _may_be_part(product: Any) -> bool:
    return not any(map(product.is_a, _NOT_PARTS)) and product.ObjectType != DERIVED_SPACE


def _should_have_body(product: Any, relations: Relations) -> bool:
    return (product.is_a("IfcElement") or product.is_a("IfcSpace")) and not relations.has_pieces(product)


def _with_mesh(element: Element, mesh: Mesh | None, has_body: bool) -> Element:
    if mesh is None:
        return replace(element, fault="its shape could not be built" if has_body else "it has no 3D shape")
    return replace(element, mesh=mesh)


def _element(product: Any, relations: Relations) -> Element:
    whole = relations.whole(product)
    classed = whole if whole is not None and relations.takes_class_of_whole(product) else product
    return Element(
        key=str(product.id()),
        name=product.Name or getattr(product, "LongName", None) or "",
        mesh=_UNBUILT,
        guid=product.GlobalId or "",
        ifc_class=classed.is_a(),
        predefined_type=relations.predefined_type(classed),
        type_name=relations.type_name(product),
        tag=getattr(product, "Tag", None) or "",
        long_name=getattr(product, "LongName", None) or "",
        layers=relations.layers(product),
        path=relations.path(product),
        properties=relations.properties(product),
        host_key=relations.host_key(product),
        whole_key=None if whole is None else str(whole.id()),
    )
