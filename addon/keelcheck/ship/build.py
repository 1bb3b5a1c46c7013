"""Puts the ship together from its models and its ship file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from keelcheck.geometry import from_solid, union
from keelcheck.readers.model import Model
from keelcheck.ship.dimensions import measure
from keelcheck.ship.file import ShipFile
from keelcheck.ship.identity import with_identities
from keelcheck.ship.part import Part, Source
from keelcheck.ship.ship import Ship
from keelcheck.ship.tagging import Tagger
from keelcheck.ship.vocabulary import Vocabulary


def build_ship(models: Sequence[Model], file: ShipFile, vocabulary: Vocabulary, warnings: list[str]) -> Ship:
    tagger = Tagger(file, vocabulary)
    parts = [Part(e.name, None, e.mesh, vocabulary, sources=(Source(m, e),)) for m in models for e in m.elements]
    parts = with_identities([tagger.with_attributes(tagger.with_role(part)) for part in parts])
    hulls = [part for part in parts if part.role == "hull"]
    hull = hulls[0] if len(hulls) == 1 else replace(hulls[0], mesh=from_solid(union(p.solid for p in hulls)))
    return Ship(hull, tuple(parts), file, measure(hull.mesh, file.particulars), vocabulary, tuple(models), np.eye(4))
