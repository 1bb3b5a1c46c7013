"""From the elements of the models to things, with the roles and attributes that are stated or named."""

from __future__ import annotations

import itertools
from collections.abc import Container, Sequence
from dataclasses import replace

import numpy as np

from keelcheck.readers.model import Element, Model
from keelcheck.recognition.identity import with_identities
from keelcheck.recognition.merging import assembled, merged
from keelcheck.recognition.names import Namer
from keelcheck.recognition.part import Part, Source
from keelcheck.recognition.tagging import Tagger
from keelcheck.shipfile.file import ShipFile
from keelcheck.shipfile.vocabulary import Vocabulary

_STRUCTURE = ("IfcBeam", "IfcColumn", "IfcCovering", "IfcMember")
_IN_STEEL = ("hatch", "hatch_cover", "ventilator", "air_pipe", "railing", "bulwark")


def things(
    models: Sequence[Model], file: ShipFile, vocabulary: Vocabulary, tagger: Tagger
) -> tuple[list[Part], list[Part]]:
    """The things in the ship frame, and the `other` parts whose shapes are left until a rule asks for them."""
    unbuilt = [part for model in models for part in _unneeded(model, file, vocabulary, tagger)]
    parts = _with_roles(models, file, vocabulary, tagger, {part.sources[0].element for part in unbuilt})
    parts = [tagger.with_attributes(part) for part in parts]
    return merged(assembled(parts), ("deck", "bulkhead")), unbuilt


def _unneeded(model: Model, file: ShipFile, vocabulary: Vocabulary, tagger: Tagger) -> list[Part]:
    """The parts that are `other` whatever their shape. A map entry with a box could tell otherwise."""
    if model.build is None or any(entry.match.box for entry in file.tables.map):
        return []
    namer = Namer(vocabulary)
    bare = (Part(each.name, None, each.mesh, vocabulary, sources=(Source(model, each),)) for each in model.elements)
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


def _with_roles(
    models: Sequence[Model], file: ShipFile, vocabulary: Vocabulary, tagger: Tagger, left_out: Container[Element]
) -> list[Part]:
    namer, parts = Namer(vocabulary), []
    for model in models:
        wanted = [element for element in model.elements if element not in left_out]
        parts += [tagger.with_role(part) for part in _placed(model, wanted, file, vocabulary)]
    return [_named(part, namer) for part in parts]


def _named(part: Part, namer: Namer) -> Part:
    if part.origin is None:
        return namer.with_role(part)
    # Exporters give coamings and rails such a class too, and as `other` they would escape every rule.
    if part.origin == "IFC" and part.evidence in _STRUCTURE and (named := namer.with_role(part)).role in _IN_STEEL:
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


def labelled(part: Part) -> Part:
    return part if part.name else replace(part, name=f"Unnamed {(part.role or 'part').replace('_', ' ')}")
