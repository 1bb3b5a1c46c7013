"""Works round OpenCASCADE's time for a STEP assembly, which grows with the square of its number of parts.

For every instance it searches all that refers to the assembly's shape representation, and all of that
representation's placements. Here each instance gets a representation of its own, with only the placements it uses.
"""

from __future__ import annotations

import functools
import mmap
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from keelcheck.readers.exchange import mapped

MANY_INSTANCES = 500

_TEXT = rb"\s*(?:'(?:[^']|'')*'|\$)\s*,"
_WORDS = rb"\s*(?:'((?:[^']|'')*)'|\$)\s*,"
_REF = rb"\s*#(\d+)\s*"
_INSTANCE = re.compile(rb"NEXT_ASSEMBLY_USAGE_OCCURRENCE\s*\(" + _WORDS * 3 + _REF + b"," + _REF)
_LINK = re.compile(
    rb"REPRESENTATION_RELATIONSHIP\s*\(" + _TEXT * 2 + _REF + b"," + _REF + rb"\)\s*"
    rb"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION\s*\(" + _REF
)
_MOVE = re.compile(rb"ITEM_DEFINED_TRANSFORMATION\s*\(" + _TEXT * 2 + _REF + b"," + _REF)
_SHAPE = re.compile(rb"SHAPE_REPRESENTATION\s*\(" + _TEXT + rb"\s*\(([^)]*)\)\s*," + _REF)
_ASPECT = re.compile(rb"PRODUCT_DEFINITION_SHAPE\s*\(" + _TEXT * 2 + _REF)
_OF_PRODUCT = re.compile(rb"SHAPE_DEFINITION_REPRESENTATION\s*\(" + _REF + b"," + _REF)
_OF_INSTANCE = re.compile(rb"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION\s*\(" + _REF + b"," + _REF)
_NUMBER = re.compile(rb"#(\d+)\s*=\s*\(?\s*$")
# Far above the numbers that exporters reach within the size limit, and within OpenCASCADE's 32 bits.
_FIRST_FREE = 1_500_000_000


class Instance(NamedTuple):
    id: str
    name: str
    assembly: bytes
    product: bytes


def instances_in(text: mmap.mmap) -> dict[bytes, Instance]:
    def instance(found: re.Match[bytes]) -> Instance:
        own_id, name = ((words or b"").decode(errors="replace").strip() for words in (found[1], found[3] or found[2]))
        return Instance(own_id, name, found[4], found[5])

    return {number: instance(found) for number, found in _numbered(text, _INSTANCE)}


def part_count(instances: Mapping[bytes, Instance]) -> int:
    """How many parts the largest assembly places. One that contains itself raises RecursionError."""
    members = defaultdict(list)
    for instance in instances.values():
        members[instance.assembly].append(instance.product)

    @functools.cache
    def count(product: bytes) -> int:
        return sum(map(count, members[product])) if product in members else 1

    return max(map(count, members), default=1)


def with_light_assemblies(path: Path, copy: Path) -> Path:
    """`path` if it has no large assembly, or else `copy`, written to mean the same."""
    with mapped(path) as text:
        links = _links_to_large_assemblies(text)
        if not links or re.search(rb"#(?:1[5-9]|2\d)\d{8}\s*=", text):
            return path
        large = {link[2] for link in links}
        moves = {number: move.groups() for number, move in _numbered(text, _MOVE)}
        shapes = {
            number: (set(re.findall(rb"#(\d+)", shape[1])), shape[2])
            for number, shape in _numbered(text, _SHAPE)
            if number in large
        }
        with copy.open("wb") as out:
            done = 0
            added: list[bytes] = []
            for link in links:
                own, context = shapes.get(link[2], ((), b""))
                # OpenCASCADE tells which way a move goes by whose placements it names, so that must not change.
                if items := b",".join(b"#" + item for item in dict.fromkeys(moves.get(link[3], ())) if item in own):
                    fresh = _FIRST_FREE + len(added)
                    added.append(b"#%d=SHAPE_REPRESENTATION('',(%s),#%s);\n" % (fresh, items, context))
                    out.write(text[done : link.start(2)] + b"%d" % fresh)
                    done = link.end(2)
            end = text.rfind(b"ENDSEC")
            out.writelines([text[done:end], *added, text[end:]])
        del links
    return copy


def _links_to_large_assemblies(text: mmap.mmap) -> list[re.Match[bytes]]:
    """Only those that name the part first and its assembly second. OpenCASCADE must see the others to turn them."""
    links = dict(_numbered(text, _LINK))
    uses = Counter(link[2] for link in links.values())
    if max(uses.values(), default=0) < MANY_INSTANCES:
        return []
    instances = instances_in(text)
    aspects = {number: aspect[1] for number, aspect in _numbered(text, _ASPECT)}
    owners = defaultdict(set)
    for found in _OF_PRODUCT.finditer(text):
        owners[found[2]].add(aspects.get(found[1]))
    placed = {found[1]: instances.get(aspects.get(found[2], b"")) for found in _OF_INSTANCE.finditer(text)}
    return [
        link
        for number, link in links.items()
        if uses[link[2]] >= MANY_INSTANCES
        and (instance := placed.get(number))
        and owners[link[2]] == {instance.assembly}
    ]


def _numbered(text: mmap.mmap, pattern: re.Pattern[bytes]) -> Iterator[tuple[bytes, re.Match[bytes]]]:
    for entity in pattern.finditer(text):
        if number := _NUMBER.search(text[max(0, entity.start() - 60) : entity.start()]):
            yield number[1], entity
