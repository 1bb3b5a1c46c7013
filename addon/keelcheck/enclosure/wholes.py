"""Parts that are found, not drawn as such: a hull of many plates, a house of loose walls, the deck of a fused body."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from keelcheck.geometry import Mesh
from keelcheck.recognition.part import Part


def as_found(part: Part, role: str | None, evidence: str = "") -> Part:
    return replace(part, role=role, origin="shape" if role else None, evidence=evidence)


def made_of(members: Sequence[Part], name: str, mesh: Mesh, like: Part) -> Part:
    """One part with no role for all the members, with the attributes on which they agree."""
    values = {key: value for member in members for key, value in member.values.items()}
    stated = {key: {member.get(key) for member in members} - {None} for key in values}
    unreadable = {key: "its pieces give different values" for key in values if len(stated[key]) > 1}
    agreed = {key: value for key, value in values.items() if key not in unreadable}
    sources = tuple(dict.fromkeys(source for member in members for source in member.sources))
    return Part(name, None, mesh, like.vocabulary, values=agreed, unreadable=unreadable, sources=sources)
