"""One part from the solids of one thing, under the name of its assembly or of its members."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import get_args

from keelcheck.geometry import Mesh, from_solid, union
from keelcheck.recognition.labels import Label, is_default, is_inherited, label_of
from keelcheck.recognition.part import Origin, Part, Value

_AUTHORITY = (*get_args(Origin), None)


@dataclass
class Thing:
    """Solids by what they are to the thing. Those of the `measured` kinds make its mesh, `fused` or side by side.

    Without `named`, their names tell only what each piece is, as "Top rail" does.
    """

    members: dict[str, list[Part]]
    measured: tuple[str, ...] = ("body",)
    fused: bool = False
    named: bool = True
    lids: list[list[Part]] = field(default_factory=list)

    @property
    def core(self) -> list[Part]:
        return [solid for kind in self.measured for solid in self.members.get(kind, ())]

    @property
    def solids(self) -> list[Part]:
        return list(dict.fromkeys(s for group in (self.core, *self.members.values(), *self.lids) for s in group))

    def add(self, kind: str, solid: Part) -> None:
        self.members.setdefault(kind, []).append(solid)


def fused(solids: Sequence[Part]) -> Mesh:
    if len(solids) > 1 and all(solid.is_solid for solid in solids):
        return from_solid(union(solid.solid for solid in solids))
    return Mesh.join(solid.mesh for solid in solids)


def assembly_sizes(parts: Iterable[Part]) -> Counter[tuple[object, ...]]:
    """How many solids lie under each assembly."""
    paths = ((model, *element.path) for part in parts for model, element in part.sources)
    return Counter(path[:depth] for path in paths for depth in range(2, len(path) + 1))


def as_part(thing: Thing, role: str | None, sizes: Mapping[tuple[object, ...], int]) -> Part:
    solids = thing.solids
    main = min(solids, key=lambda solid: (solid.role != role, _AUTHORITY.index(solid.origin)))
    name = _name(solids, sizes, named=thing.named)
    if len(solids) == 1:
        return main if not is_default(main.name) or not name else replace(main, name=name, identity=_drawn_as(main))
    members = {kind: tuple(group) for kind, group in thing.members.items() if group}
    if thing.lids:
        members["lid"] = tuple(map(_lid, thing.lids))
    return replace(
        main,
        name=name,
        role=role,
        mesh=fused(thing.core) if thing.fused else Mesh.join(solid.mesh for solid in thing.core),
        sources=tuple(dict.fromkeys(source for solid in solids for source in solid.sources)),
        anatomy=members,
        aliases=tuple(dict.fromkeys(alias for solid in solids for alias in solid.aliases)),
        values=agreed_values(solids),
    )


def agreed_values(solids: Sequence[Part]) -> dict[str, Value]:
    values = {key: value for solid in solids for key, value in solid.values.items()}
    return {key: value for key, value in values.items() if all(s.get(key, value.value) == value.value for s in solids)}


def _drawn_as(part: Part) -> str:
    role = part.role or "part"
    return f"{role} {part.name.casefold() or 'unnamed ' + role.replace('_', ' ')}"


def _lid(solids: list[Part]) -> Part:
    sources = tuple(dict.fromkeys(source for solid in solids for source in solid.sources))
    members = {"body": tuple(solids)} if len(solids) > 1 else {}
    lid = replace(solids[0], role="hatch_cover", mesh=fused(solids), sources=sources, anatomy=members)
    return lid if solids[0].role == lid.role else replace(lid, origin="shape", evidence="it covers a hatch")


def _name(solids: Sequence[Part], sizes: Mapping[tuple[object, ...], int], *, named: bool) -> str:
    """An assembly that holds just this thing names it; else its members do; else the assembly of its copies."""
    titles = Counter(title for solid in solids if (title := label_of(solid.name).title))
    paths = [(model, *element.path) for solid in solids for model, element in solid.sources]
    common = tuple(step[0] for step in takewhile(lambda step: len(set(step)) == 1, zip(*paths, strict=False)))
    while len(common) > 1 and is_default(str(common[-1])):
        common = common[:-1]
    assembly = str(common[-1]) if len(common) > 1 and not is_group(str(common[-1])) else ""
    names = list(dict.fromkeys(solid.name for solid in solids))
    if len(names) == 1 and titles:
        return names[0]
    if assembly and sizes[common] == len(paths):
        return assembly
    has_copies = bool(assembly) and len(solids) > 1 and sizes[common] % len(paths) == 0
    if has_copies and (not titles or all(is_inherited(solid) or assembly in solid.aliases for solid in solids)):
        return assembly
    if titles and (named or len(titles) == 1):
        shared = shared_start(list(titles))
        return shared if len(titles) > 1 and label_of(shared).title else max(titles, key=titles.__getitem__)
    marks = [name for name in names if not is_default(name) and label_of(name) == Label()]
    return marks[0] if marks else ""


def is_group(assembly: str) -> bool:
    """Whether it is one word in the plural, such as "Hatches"."""
    return re.fullmatch(r"[\W\d_]*[^\W\d_]{3,}[^\W\d_s]s", assembly, re.IGNORECASE) is not None


def shared_start(names: list[str]) -> str:
    """The whole words that all the names begin with."""
    start = os.path.commonprefix(names)  # noqa: RUF071 - these are names, not paths
    broken = any(name[len(start) : len(start) + 1].isalnum() for name in names)
    return (re.sub(r"[^\W_]+$", "", start) if broken else start).rstrip(" -_.,/:")


def replaced(parts: Sequence[Part], wholes: Iterable[tuple[Sequence[Part], Part]]) -> list[Part]:
    """Each whole takes the place of the first of its solids, and the others go."""
    gone: set[Part] = set()
    instead: dict[Part, list[Part]] = {}
    for solids, whole in wholes:
        gone.update(solids)
        instead.setdefault(solids[0], []).append(whole)
    return [kept for part in parts for kept in instead.get(part, () if part in gone else (part,))]
