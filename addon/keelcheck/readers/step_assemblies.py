"""Works round OpenCASCADE's time for a STEP assembly, which grows with the square of its number of parts.

For every instance it searches all that refers to the assembly's shape representation, and all of that
representation's placements. Here each instance gets a representation of its own, with its one placement.
"""

from __future__ import annotations

import mmap
import re
from collections import Counter
from pathlib import Path

MANY_INSTANCES = 500

_TEXT = rb"\s*(?:'(?:[^']|'')*'|\$)\s*,"
_REF = rb"\s*#(\d+)\s*"
_LINK = re.compile(
    rb"REPRESENTATION_RELATIONSHIP\s*\(" + _TEXT * 2 + _REF + b"," + _REF + rb"\)\s*"
    rb"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION\s*\(" + _REF
)
_MOVE = re.compile(rb"ITEM_DEFINED_TRANSFORMATION\s*\(" + _TEXT * 2 + _REF + b"," + _REF)
_SHAPE = re.compile(rb"SHAPE_REPRESENTATION\s*\(" + _TEXT + rb"\s*\(([^)]*)\)\s*," + _REF)
_NUMBER = re.compile(rb"#(\d+)\s*=\s*$")
# Far above the numbers that exporters reach within the size limit, and within OpenCASCADE's 32 bits.
_FIRST_FREE = 1_500_000_000


def with_light_assemblies(path: Path, copy: Path) -> Path:
    """`path` if it has no large assembly, or else `copy`, written to mean the same."""
    with path.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as text:
        links = list(_LINK.finditer(text))
        uses = Counter(link[2] for link in links)
        large = {number for number, count in uses.items() if count >= MANY_INSTANCES}
        if not large:
            return path
        placements = {_number(text, move): move[2] for move in _MOVE.finditer(text)}
        shapes = {
            number: (set(re.findall(rb"\d+", shape[1])), shape[2])
            for shape in _SHAPE.finditer(text)
            if (number := _number(text, shape)) in large
        }
        with copy.open("wb") as out:
            done = 0
            added: list[bytes] = []
            for link in links:
                own, context = shapes.get(link[2], ((), b""))
                if placements.get(link[3]) in own:
                    fresh = _FIRST_FREE + len(added)
                    added.append(b"#%d=SHAPE_REPRESENTATION('',(#%s),#%s);\n" % (fresh, placements[link[3]], context))
                    out.write(text[done : link.start(2)] + b"%d" % fresh)
                    done = link.end(2)
            end = text.rfind(b"ENDSEC")
            out.writelines([text[done:end], *added, text[end:]])
        del links
    return copy


def _number(text: mmap.mmap, entity: re.Match[bytes]) -> bytes | None:
    found = _NUMBER.search(text[max(0, entity.start() - 40) : entity.start()])
    return found[1] if found else None
