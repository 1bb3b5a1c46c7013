"""From the elements of the models to things, with the roles and attributes that are stated or named."""

from __future__ import annotations

import itertools
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keelcheck.readers.model import Element, Model
from keelcheck.recognition.fittings import STRUCTURE, with_fittings
from keelcheck.recognition.forms import cavity, could_be, span
from keelcheck.recognition.identity import with_identities
from keelcheck.recognition.labels import assemblies_of, is_default, is_inherited, label_of, labelled, name_by_place
from keelcheck.recognition.merging import merged
from keelcheck.recognition.names import Namer
from keelcheck.recognition.part import Part, Source
from keelcheck.recognition.tagging import Tagger
from keelcheck.recognition.unnamed import MOST_MEMBERS
from keelcheck.recognition.wholes import is_group
from keelcheck.shipfile.file import ShipFile
from keelcheck.shipfile.vocabulary import Vocabulary

_STRUCTURE = ("IfcBeam", "IfcColumn", "IfcCovering", "IfcMember")
_IN_STEEL = ("hatch", "hatch_cover", "ventilator", "air_pipe", "railing", "bulwark", "stair", "ladder")
_MADE_FROM = {
    **dict.fromkeys(_STRUCTURE, _IN_STEEL),
    **dict.fromkeys(("IfcPipeSegment", "IfcPipeFitting"), ("air_pipe", "ventilator", "railing")),
    **dict.fromkeys(("IfcDuctSegment", "IfcDuctFitting"), ("air_pipe", "ventilator")),
}
_NARROWEST_PLATING = 0.45
_SHORTEST_PLATING = 1.2
_UNSETTLED = (None, "hull", "superstructure", "deckhouse")

__all__ = ["built", "labelled", "things"]


def things(
    models: Sequence[Model], file: ShipFile, vocabulary: Vocabulary, tagger: Tagger
) -> tuple[list[Part], list[Part]]:
    """The things in the ship frame, and the `other` parts whose shapes are left until a rule asks for them."""
    unbuilt = [part for model in models for part in _unneeded(model, file, vocabulary, tagger)]
    namer = Namer(vocabulary)
    left_out = {part.sources[0].element for part in unbuilt}
    solids = [
        tagger.with_attributes(_with_role(part, tagger, namer))
        for model in models
        for part in _placed(model, [each for each in model.elements if each not in left_out], file, vocabulary)
    ]
    parts = [_without_scrap(part) for part in merged(with_fittings(solids, namer), ("deck", "bulkhead"))]
    parts = [_as_volume(part) for part in _named_after_products(parts)]
    parts = [part if part.role in _UNSETTLED else labelled(part) for part in parts]
    # A thing may fit further entries by the name that it has only now got.
    as_drawn = set(solids)
    return [part if part in as_drawn else tagger.with_attributes(part) for part in parts], unbuilt


def _named_after_products(parts: list[Part]) -> list[Part]:
    """Plating or a tank whose bodies have default names goes by the part or assembly that it is the bulk of."""
    products: dict[tuple[Model, tuple[str, ...]], list[Part]] = defaultdict(list)
    for part in parts:
        if part.role in ("deck", "bulkhead", "tank") and is_default(part.name) and part.sources[0].element.path:
            products[part.sources[0].model, part.sources[0].element.path].append(part)
    named = {}
    for (_, path), group in products.items():
        product = group[0].sources[0].element.type_name
        title = path[-1] if is_default(product) else product
        if is_default(title) or (len(path) == 1 and title == path[0]):
            continue
        for part in group:
            part_of = replace(part, aliases=(*part.aliases, title, path[-1]))
            is_all = len(group) == 1 and not is_group(title) and is_inherited(part)
            named[part] = replace(labelled(part_of), name=title) if is_all else part_of
    return [named.get(part, part) for part in parts]


def _as_volume(part: Part) -> Part:
    """A tank that is drawn with its walls is the room inside them."""
    return replace(part, mesh=inside) if part.role == "tank" and (inside := cavity(part.mesh)) else part


def _without_scrap(part: Part) -> Part:
    """A scrap or a strip that is only filed under a deck or a bulkhead, and joins none, is a cover or a stiffener."""
    is_filed = part.role in ("deck", "bulkhead") and is_inherited(part)
    if not is_filed or part.mesh.is_empty:
        return part
    is_scrap = span(part.mesh) < _NARROWEST_PLATING or part.size.max() < _SHORTEST_PLATING
    return replace(part, role=None, origin=None, evidence="") if is_scrap else part


def _unneeded(model: Model, file: ShipFile, vocabulary: Vocabulary, tagger: Tagger) -> list[Part]:
    """The parts that are `other` whatever their shape. A map entry with a box could tell otherwise."""
    if model.build is None or any(entry.match.box for entry in file.tables.map):
        return []
    namer = Namer(vocabulary)
    # The members of a small assembly may be a stair.
    sizes = Counter(each.path for each in model.elements)
    bare = (
        Part(each.name, None, each.mesh, vocabulary, sources=(Source(model, each),))
        for each in model.elements
        if not each.whole_key and not (each.ifc_class == "IfcMember" and each.path and sizes[each.path] <= MOST_MEMBERS)
    )
    others = (part for part in map(tagger.with_role, bare) if part.role == "other" and _named(part, namer) is part)
    return [tagger.with_attributes(part) for part in others]


def built(unbuilt: Sequence[Part], file: ShipFile) -> list[Part]:
    """The parts that `things` left without shapes, with them."""
    parts = []
    for model, group in itertools.groupby(unbuilt, lambda part: part.sources[0].model):
        waiting = list(group)
        placed = _placed(model, [part.sources[0].element for part in waiting], file, waiting[0].vocabulary)
        parts += [replace(old, mesh=new.mesh, sources=new.sources) for old, new in zip(waiting, placed, strict=True)]
    return with_identities([labelled(part) for part in parts if not part.mesh.is_empty])


def _with_role(solid: Part, tagger: Tagger, namer: Namer) -> Part:
    """The ship file may call a solid by the name of the thing that it is in, or by the one that `inspect` shows."""
    part = _named(tagger.with_role(solid), namer)
    has_own_role = part.origin == "name" and not is_inherited(part) and label_of(solid.name).title
    if part.origin in ("map", "schedule") or has_own_role:
        return part
    for name in (label_of(solid.name).title, *assemblies_of(solid)[:1]):
        stated = tagger.with_role_as(solid, name) if name and name != solid.name else None
        is_open = part.origin in (None, "name") or part.evidence in _MADE_FROM
        if (
            stated
            and is_open
            and could_be(stated.role or "", solid.mesh)
            and (stated.role not in STRUCTURE or not label_of(solid.name).title)
        ):
            return replace(stated, aliases=(name,))
    if is_default(solid.name) and tagger.names_places:
        name = name_by_place(part)
        if stated := tagger.with_role_as(solid, name):
            return replace(stated, name=name)
    return part


def _named(part: Part, namer: Namer) -> Part:
    if part.origin is None:
        return namer.with_role(part)
    # Exporters give coamings, rails and air pipes the class of the stock that they are made from.
    finer = _MADE_FROM.get(part.evidence, ()) if part.origin == "IFC" else ()
    if finer and (named := namer.with_role(part)).role in finer:
        return named
    return part


def _placed(model: Model, elements: Sequence[Element], file: ShipFile, vocabulary: Vocabulary) -> list[Part]:
    matrix = file.tables.frame.matrix_for(model.has_units)
    same = np.array_equal(matrix, np.eye(4))
    parts = []
    for element in model.build(elements) if model.build else elements:
        mesh = element.mesh if same else element.mesh.transformed(matrix)
        name = element.name or (model.stem if len(model.elements) == 1 else "")
        parts.append(Part(name, None, mesh, vocabulary, sources=(Source(model, element),)))
    return parts
