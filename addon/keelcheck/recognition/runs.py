"""Joins the pieces of one duct, pipe or railing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from keelcheck.geometry import Array, Mesh, contains, distances
from keelcheck.recognition.anatomy.solids import gap_between, kind_of
from keelcheck.recognition.forms import facing, is_bar, is_plating, thickness
from keelcheck.recognition.labels import is_whereabouts, run_words
from keelcheck.recognition.names import Namer
from keelcheck.recognition.neighbours import touching_pairs
from keelcheck.recognition.part import Part
from keelcheck.recognition.wholes import Thing

ROLES = ("railing", "pipe", "duct")
_GASKET = 0.006
# A stanchion may stop at the underside of its rail, or at the rail's axis.
_SOCKET = 0.03
_THICKEST_BAR = 0.1
_LARGEST_FLANGE = 0.5
_PROBES = 24


@dataclass
class _Run:
    pieces: list[Part]
    words: frozenset[str]
    values: frozenset[tuple[str, object]]


def runs(own: Sequence[Part], loose: Sequence[Part], namer: Namer) -> list[Thing]:
    """`own` holds the pieces of one role, and `loose` nameless solids that may be flanges or stanchions."""
    role = own[0].role
    pieces = [*own, *loose]
    gap = _SOCKET if role == "railing" else _GASKET
    run_of = {at: _run(piece, namer) for at, piece in enumerate(own)}
    onward: dict[int, list[int]] = {}
    for one, other in touching_pairs([piece.bounds for piece in pieces], gap).tolist():
        onward.setdefault(one, []).append(other)
        onward.setdefault(other, []).append(one)
    place = {piece: at for at, piece in enumerate(pieces)}
    waiting = list(range(len(own)))
    for one in waiting:
        for other in onward.get(one, ()):
            if other not in run_of:
                if not _could_join(pieces[other], role):
                    continue
                run_of[other] = _run(pieces[other], namer)
            first, second = sorted((run_of[one], run_of[other]), key=lambda run: -len(run.pieces))
            if first is second or not _agree(first, second) or not _meet(pieces[one], pieces[other], gap, role):
                continue
            if other >= len(own) and len(run_of[other].pieces) == 1:
                waiting.append(other)
            first.words, first.values = first.words | second.words, first.values | second.values
            first.pieces += second.pieces
            for piece in second.pieces:
                run_of[place[piece]] = first
    found = {id(run_of[at]): run_of[at] for at in range(len(own))}
    return [_thing(sorted(run.pieces, key=place.__getitem__), role, named=bool(run.words)) for run in found.values()]


def stray_bars(railing: Part, parts: Sequence[Part]) -> list[Part]:
    """Bars without a role that touch a railing, and that their names or attributes have kept out of its run."""
    bars = [p for p in parts if p.role is None and is_bar(p.mesh) and gap_between(p, railing) <= _SOCKET]
    pieces = railing.solids or [railing]
    return [
        bar
        for bar in bars
        if any(gap_between(bar, piece) <= _SOCKET and _meet(bar, piece, _SOCKET, "railing") for piece in pieces)
    ]


def _run(piece: Part, namer: Namer) -> _Run:
    return _Run([piece], _telling_words(piece, namer), _values(piece))


def _thing(pieces: list[Part], role: str | None, *, named: bool) -> Thing:
    trim = [piece for piece in pieces if kind_of(piece) == "trim" and role == "railing"]
    body = [piece for piece in pieces if piece not in trim] if trim else pieces
    return Thing({"body": body, "trim": trim} if body else {"body": pieces}, fused=role != "railing", named=named)


def _could_join(solid: Part, role: str | None) -> bool:
    if role == "railing":
        is_slim = is_bar(solid.mesh) or not is_plating(solid.mesh)
        return is_slim and 0 < thickness(solid.mesh) < _THICKEST_BAR / 2 and solid.role is None
    is_flange = solid.size.max() <= _LARGEST_FLANGE
    return bool(is_flange or (kind_of(solid) and solid.role is None))


def _telling_words(piece: Part, namer: Namer) -> frozenset[str]:
    """ "Top rail" and "Stanchion 4" say nothing of which run they are in; "Bilge main" does."""
    common = {word for role, words in namer.suggested(piece.name) if role == piece.role for word in words.split()}
    words = run_words(piece.name) - common
    return frozenset() if all(map(is_whereabouts, words)) else words


def _values(piece: Part) -> frozenset[tuple[str, object]]:
    return frozenset((key, value.value) for key, value in piece.values.items())


def _agree(one: _Run, other: _Run) -> bool:
    """Stretches that are declared differently stay apart, so that an insulated one does not speak for a bare one."""
    if one.words and other.words:
        return one.words == other.words and one.values == other.values
    for named, bare in ((one, other), (other, one)):
        is_fitting = len(bare.pieces) == 1 and (
            kind_of(bare.pieces[0]) == "trim" or bare.pieces[0].role in (None, "other")
        )
        if not bare.words and (named.words or is_fitting) and bare.values <= named.values:
            return True
    return one.values == other.values


def _meet(one: Part, other: Part, gap: float, role: str | None) -> bool:
    """Whether the end of one lies on the other. Pipes that only lie side by side, or cross, are two."""
    for own, far in ((one, other), (other, one)):
        near = _near(own.mesh, far.mesh, gap)
        if len(near) and (role == "railing" or _is_sheet(own) or _is_an_end(own, far, near)):
            return True
    return role == "railing" and _cross(one, other, gap)


def _is_sheet(piece: Part) -> bool:
    """One wall of a trunk."""
    return facing(piece.mesh)[1] > 0.95


def _near(own: Mesh, far: Mesh, gap: float) -> Array:
    points = own.vertices[((own.vertices >= far.bounds[0] - gap) & (own.vertices <= far.bounds[1] + gap)).all(axis=1)]
    points = points[:: 1 + len(points) // _PROBES]
    if not len(points):
        return points
    return points[(distances(far, points) <= gap) | contains(far, points)]


def _is_an_end(own: Part, far: Part, near: Array) -> bool:
    """At a joint the points of contact surround the bore; along a neighbour they lie on one line."""
    if len(near) < 3:
        return False
    spread = np.linalg.svd(near - near.mean(axis=0), compute_uv=False)
    is_short = min(own.size.max(), far.size.max()) <= _LARGEST_FLANGE
    is_flat_end = spread[1] > 0.02 * spread[0] and np.ptp(near, axis=0).max() < own.size.max() / 2
    return bool(spread[1] > 0.15 * spread[0] or is_flat_end or is_short)


def _cross(one: Part, other: Part, gap: float) -> bool:
    """A middle course passes through its stanchions, far from the corners of both."""
    if one.is_solid and other.is_solid:
        return bool(one.solid.min_gap(other.solid, 2 * gap) <= gap)
    middle = (np.maximum(one.bounds[0], other.bounds[0]) + np.minimum(one.bounds[1], other.bounds[1])) / 2
    return all(distances(bar.mesh, middle)[0] <= 2 * gap for bar in (one, other))
