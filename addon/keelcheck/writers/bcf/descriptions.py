"""A topic's description: our labelled lines, and whatever people typed before, among, into or after them.

The last of our lines is a seal, with a checksum of the title and of each line as we wrote it.
"""

from __future__ import annotations

import functools
import hashlib
import re
from collections.abc import Iterator, Mapping

from keelcheck.writers.bcf.topics import Topic

_LABELS = "Finding|Remedy|Waived|Clause|Measured|Limit|Case|Elements|Location|Ship|Rule|Key"
# Some viewers fold line breaks away, so a label may follow any space.
_LINE = re.compile(rf"(?<!\S)(?=(?:{_LABELS}): )")
_SEAL = re.compile(r"(?<!\S)Seal: ([0-9a-f]{8}(?:-[0-9a-f]{8})*)")
_FIXED = re.compile(r"Key: \S+ \S+|Rule: \S+")
_NUMBER = re.compile(r"-?\d[\d.,]*")
_LONGEST_LINE = 4000


def _checksum(text: str) -> str:
    return hashlib.sha256(" ".join(text.split()).encode(errors="replace")).hexdigest()[:8]


def sealed(title: str, lines: Mapping[str, str]) -> str:
    text = "\n".join(f"{label}: {line}" for label, line in lines.items())
    return f"{text}\nSeal: " + "-".join(map(_checksum, filter(None, [title, *_LINE.split(text)])))


@functools.lru_cache(maxsize=4096)
def _parsed(description: str) -> tuple[frozenset[str], tuple[tuple[str, str], ...], str]:
    """The seal; each line, as the part known to be ours and the rest; and what follows our lines."""
    seal = _SEAL.search(description)
    end = seal or re.search(r"(?<!\S)Key: \S+ \S+", description)
    block = description[: seal.start() if seal else end.end() if end else len(description)]
    sums = frozenset(seal[1].split("-") if seal else ())
    lines = []
    for line in filter(str.strip, _LINE.split(block)):
        fixed = _FIXED.match(line)
        stops = range(min(len(line.rstrip()), _LONGEST_LINE), 0, -1) if sums else ()
        stop = next((at for at in stops if _checksum(line[:at]) in sums), fixed.end() if fixed else 0)
        stop = len(line[:stop].rstrip())
        lines.append((line[:stop], line[stop:]))
    return sums, tuple(lines), description[end.end() :] if end else ""


def statements(topic: Topic) -> dict[str, str]:
    """Our lines by label, without what the seal shows to have been added."""
    lines = (ours or rest.partition("\n")[0] for ours, rest in _parsed(topic.get("Description"))[1])
    pairs = [line.partition(": ")[::2] for line in lines if _LINE.match(line)]
    return {label: " ".join(text.split()) for label, text in reversed(pairs)}


def stated(topic: Topic, label: str) -> str:
    return statements(topic).get(label, "")


def has_our_title(topic: Topic) -> bool:
    return _checksum(topic.get("Title")) in _parsed(topic.get("Description"))[0]


def typed(topic: Topic, known: Mapping[str, str]) -> list[str]:
    """The lines that people wrote. Without a seal, ours are told by their likeness to the `known` ones."""
    sums, lines, after = _parsed(topic.get("Description"))
    found: list[str] = []
    for ours, rest in lines:
        label = (ours + rest).partition(": ")[0] if _LINE.match(ours + rest) else ""
        if label and not ours and not sums:
            ours = next(_unsealed(topic, label, rest, known), "")
            rest = rest.removeprefix(ours)
        first, *others = (rest if ours else rest.removeprefix(f"{label}: ")).split("\n")
        # In brackets, a label cannot be taken for one of ours.
        found += [f"({label}) {first.strip()}" if label and first.strip() else first, *others]
    return [line.rstrip() for line in found if line.strip()] + after.strip().splitlines()


def _unsealed(topic: Topic, label: str, line: str, known: Mapping[str, str]) -> Iterator[str]:
    """The starts of a line that we must have written, longest first."""
    said = topic.our_comments()
    now, start = f"{label}: {known.get(label)}", len(label) + 2
    may_differ = label == "Location" or not stated(topic, "Finding").startswith(known.get("Finding", ""))
    for word in reversed(list(re.finditer(r"\S+", line.partition("\n")[0][:_LONGEST_LINE]))[1:]):
        text = line[: word.end()]
        is_said = any(
            words.startswith(f"{text[start:]}. ") or words.endswith((f". {text[start:]}", f": {text[start:]}."))
            for words in said
        )
        if text == now or is_said or (may_differ and _NUMBER.sub("0", text) == _NUMBER.sub("0", now)):
            yield text
