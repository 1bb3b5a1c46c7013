"""Each model as IFC, with a property set of results on every element that a finding concerns."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import ifcopenshell.util.element

from keelcheck.geometry import Mesh
from keelcheck.readers.model import DERIVED_SPACE, RESULT_SET, Model
from keelcheck.recognition.labels import is_default
from keelcheck.recognition.part import Part
from keelcheck.rules.finding import Finding
from keelcheck.shipfile.frame import METRES
from keelcheck.writers.ifc_authoring import IfcAuthor
from keelcheck.writers.report import Report
from keelcheck.writers.wording import citation

_WORST_FIRST = ("fail", "error", "missing", "waived", "manual", "pass")


def annotated_names(models: Sequence[Model]) -> dict[Model, str]:
    """`<stem>.annotated.ifc`. Of models that share a stem, the IFC one keeps it and the others add their ending."""
    names: dict[Model, str] = {}
    for model in sorted(models, key=lambda model: model.ifc is None):
        stems = (model.stem, model.path.name, *(f"{model.stem}-{number}" for number in range(2, len(models) + 2)))
        taken = {name.casefold() for name in names.values()}
        names[model] = next(name for stem in stems if (name := f"{stem}.annotated.ifc").casefold() not in taken)
    return names


def annotated_files(report: Report) -> dict[str, bytes]:
    ship = report.ship
    concerned: dict[Part, list[Finding]] = defaultdict(list)
    for finding in report.with_status(*_WORST_FIRST):
        for part in finding.elements or [ship.hull] * (finding.status != "manual"):
            concerned[part].append(finding)
    files = {}
    for model, name in annotated_names(ship.models).items():
        if model.ifc is None:
            author, products = _converted(model, report)
        else:
            author = IfcAuthor(model.ifc, report.created)
            _remove_annotations(model.ifc)
            products = {element.key: model.ifc.by_id(int(element.key)) for element in model.elements}
        derived = []
        # An element may stand for several parts, as a lid does for its cover and its hatch, and takes one set.
        shown: dict[str, tuple[Part, dict[int, Finding]]] = {}
        for part, findings in concerned.items():
            keys = [element.key for owner, element in part.sources if owner is model]
            if not part.sources and model is ship.hull.sources[0].model:
                mesh = part.mesh.transformed(ship.to_model)
                derived.append(author.product("IfcSpace", part.guid, part.name, mesh, ObjectType=DERIVED_SPACE))
                products[part.guid], keys = derived[-1], [part.guid]
            for key in keys:
                shown.setdefault(key, (part, {}))[1].update((id(finding), finding) for finding in findings)
        for key, (part, each) in shown.items():
            results = _results(part, list(each.values()), report)
            author.properties(products[key], RESULT_SET, results, f"{products[key].GlobalId} {key}")
        author.place(derived, DERIVED_SPACE)
        files[name] = author.to_bytes()
    return files


def _converted(model: Model, report: Report) -> tuple[IfcAuthor, dict[str, Any]]:
    author = IfcAuthor.new(model.stem, report.created)
    unit = 1.0 if model.has_units else METRES[report.ship.file.tables.frame.unit]
    spaces = {element for space in report.ship.find("space") for _, element in space.sources}
    things = {element: part.name for part in report.ship.parts_at_hand for _, element in part.sources}
    products = {}
    for element in model.elements:
        kind = "IfcSpace" if element in spaces else "IfcBuildingElementProxy"
        mesh = Mesh(element.mesh.vertices * unit, element.mesh.faces)
        name = things.get(element, model.stem) if is_default(element.name) else element.name
        products[element.key] = author.product(kind, element.guid, name, mesh)
    author.place(list(products.values()))
    return author, products


def _results(part: Part, findings: list[Finding], report: Report) -> dict[str, Any]:
    findings = sorted(findings, key=lambda finding: _WORST_FIRST.index(finding.status))
    counts = Counter(finding.status for finding in findings)
    values: dict[str, Any] = {"Status": findings[0].status, "Role": part.role or "unknown"}
    values |= {"Failures": counts["fail"], "Passes": counts["pass"]}
    seen: Counter[str] = Counter()
    for finding in findings:
        if finding.status == "pass" and seen[finding.rule]:
            continue
        seen[finding.rule] += 1
        remedy = f"Waived: {finding.waiver}" if finding.waiver else finding.fix
        topic = f"BCF topic {finding.id}" if finding.status == "fail" else ""
        sentences = [f"{finding.status}: {finding.message}", finding.case, remedy, citation(finding, report), topic]
        label = finding.rule + (f" ({seen[finding.rule]})" if seen[finding.rule] > 1 else "")
        values[label] = ". ".join(sentence.rstrip(".") for sentence in sentences if sentence)
    return values


def _remove_annotations(file: Any) -> None:
    groups = [group for group in file.by_type("IfcPropertySet") if group.Name == RESULT_SET]
    spaces = [space for space in file.by_type("IfcSpace") if space.ObjectType == DERIVED_SPACE]
    if not groups and not spaces:
        return
    links = [link for group in groups for link in file.get_inverse(group) if link.is_a("IfcRelDefinesByProperties")]
    links += [link for link in file.by_type("IfcRelAggregates") if link.Name == DERIVED_SPACE]
    items = {item.id(): item for group in groups for item in group.HasProperties or ()}
    shapes = [shape for space in spaces for shape in (space.Representation, space.ObjectPlacement) if shape]
    for entity in (*links, *groups, *spaces):
        file.remove(entity)
    for item in items.values():
        # Some programs merge equal properties on saving, so another set may use it too.
        if not file.get_total_inverses(item):
            file.remove(item)
    for shape in shapes:
        ifcopenshell.util.element.remove_deep2(file, shape)
    file.recalculate_id_counter()
