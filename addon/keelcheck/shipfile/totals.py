"""Which rows of a weight list only add up others. They are known by their sum as well as by their name."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from keelcheck.shipfile.amounts import Amount
from keelcheck.shipfile.attributes import slug
from keelcheck.shipfile.headings import words_for

_TOTAL, _SUBTOTAL = words_for("total") - {"som", "tot", "общая", "общии"}, words_for("subtotal")
_PLAIN = _TOTAL | _SUBTOTAL | words_for("mass") | words_for("mass in all") | {"grand", "sub", "all", "of", "t", "kg"}
_EQUIPMENT = re.compile(r"total_(flood|loss|station)")
_WHOLE_SHIP = re.compile(r"light_?(ship|weight)|dead_?weight|displacement|leerschiff|leeg_?schip|lettskip|peso_leve")
_PLACES = {"mid", "middle", "centre", "center", "upper", "lower", "inner", "outer", "left", "right", "no"}.union(
    *map(words_for, ("port", "starboard", "forward", "aft", "centreline"))
)
_MASS_SLACK, _PLACE_SLACK, _NEARLY = 0.005, 0.06, 0.1


def total_by_name(name: str) -> Literal["surely", "likely", "perhaps", "no"]:
    """Surely for "Total weight", likely for "Hull total", and perhaps for "Total hull", which could be a product."""
    text = slug(name)
    words = text.split("_")
    if name.strip() in ("Σ", "∑") or (
        set(words) <= _PLAIN and set(words) & (_TOTAL | _SUBTOTAL | words_for("mass in all"))
    ):
        return "surely"
    # Chinese, Japanese and Korean put no space before the word.
    ends = tuple(word for word in _TOTAL | _SUBTOTAL if word[0] > "\u1000" and len(word) > 1 and word != slug("계"))
    if any(f"_{word}_" in f"_{text}_" for word in _SUBTOTAL) or words[-1] in _TOTAL or text.endswith(ends):
        return "likely"
    return "perhaps" if (_TOTAL & set(words) and not _EQUIPMENT.search(text)) or name.startswith(("Σ", "∑")) else "no"


@dataclass(eq=False)
class Entry:
    """`centre` has None for an empty cell. `sums` is set for a total, and `doubt` where the row could be one.

    `is_open` says that the doubt is too strong to count the row unasked.
    """

    line: int
    name: str
    mass: Amount
    centre: Sequence[Amount | None]
    fsm: float = 0.0
    sums: Sequence[Entry] | None = None
    doubt: str = ""
    is_open: bool = False
    twin: Entry | None = None

    @cached_property
    def called_total(self) -> str:
        return total_by_name(self.name)

    @cached_property
    def place(self) -> list[float]:
        return [amount.value if amount else np.nan for amount in self.centre]


def is_named_total(entry: Entry) -> bool:
    return entry.called_total != "no" or bool(_WHOLE_SHIP.search(slug(entry.name)))


def span(entries: Sequence[Entry]) -> str:
    first, last = sorted((entries[0].line, entries[-1].line))
    return f"line {first}" if first == last else f"lines {first} to {last}"


def mark_totals(entries: list[Entry], kept: Collection[int] = ()) -> None:
    """A total stands below the run of items that it sums, or above it. Runs may nest. `kept` lines are items."""
    left = -1
    while left != (left := sum(entry.sums is None for entry in entries)):
        for entry in entries:
            entry.doubt, entry.is_open, entry.twin = "", False, None
        _mark(entries, kept)
        _mark(entries[::-1], kept)
        _mark_twins(entries, kept)


def _mark_twins(entries: list[Entry], kept: Collection[int]) -> None:
    """Of two rows with one mass and one centre, one may be the total of a group of one."""
    totals = [entry for entry in entries if entry.sums]
    codes = {group_code(total.name) for total in totals} - {""}
    whole = sum(entry.mass.value for entry in entries if not entry.sums)
    for entry in entries:
        twin = entry.twin
        if not twin or entry.sums or twin.sums or entry.line in kept or twin.line in kept:
            continue
        if any(entry in (total.sums or ()) and twin in (total.sums or ()) for total in totals):
            continue
        if _WHOLE_SHIP.fullmatch(slug(entry.name)) and totals and entry.fsm <= twin.fsm and not is_named_total(twin):
            entry.sums = [twin]
        elif group_code(twin.name) in codes and group_code(entry.name) not in codes:
            twin.sums = [entry]
        elif (is_heavy := entry.mass.value > _MASS_SLACK * whole) or totals:
            twin.doubt, twin.is_open = f"has the mass and the centre of line {entry.line}", is_heavy


def group_code(name: str) -> str:
    """The form of a group's number: "100 Hull" and "200 Outfit" share one, and "110 Shell" has another."""
    return re.sub("[1-9]", "9", re.split(r"[^\d.]", name)[0])


def _mark(entries: list[Entry], kept: Collection[int]) -> None:
    items: list[Entry] = []
    # Running sums of the mass, its rounding and its three moments.
    sums = np.zeros((len(entries) + 1, 5))
    for entry in entries:
        if entry.sums is None and items and entry.line not in kept:
            _judge(entry, items, sums[: len(items) + 1])
        if entry.sums is None and (entry.called_total != "surely" or entry.line in kept):
            mass = entry.mass.value
            sums[len(items) + 1] = sums[len(items)] + (*entry.mass, *(mass * np.nan_to_num(entry.place)))
            items.append(entry)


def _judge(entry: Entry, items: list[Entry], sums: np.ndarray) -> None:
    mass, called = entry.mass.value, entry.called_total
    is_named = is_named_total(entry)
    reach = mass * (_NEARLY if is_named else _NEARLY / 3)
    low, high = np.searchsorted(sums[:-1, 0], sums[-1, 0] - mass + np.array([-reach, reach]))
    for start in sorted(range(low, high), key=lambda start: abs(sums[-1, 0] - sums[start, 0] - mass))[:20]:
        run, (total, rounding, *moments) = items[start:], sums[-1] - sums[start]
        slack = min(rounding + entry.mass.rounding, _MASS_SLACK * mass) + 1e-9 * sums[-1, 0]
        gaps = [
            (abs(at.value - moment / total), at.rounding)
            for at, moment in zip(entry.centre, moments, strict=True)
            if at
        ]
        is_placed = any(at and at.value for at in entry.centre)
        is_centred = all(gap <= min(rounding, _PLACE_SLACK) + 0.011 for gap, rounding in gaps)
        if is_placed and is_centred and len(run) > 2:
            slack = max(slack, _MASS_SLACK * mass)
        # In a long list some run has any mass by chance, so a mass alone counts only for a whole group of rows.
        is_group = not start or abs(items[start].line - items[start - 1].line) > 1
        if called == "no" and len(run) > 1 and all(_is_sibling(entry.name, item.name) for item in run):
            continue
        if abs(total - mass) > slack:
            is_near = is_placed and all(gap < 0.5 for gap, _ in gaps)
            if (is_named or is_group) and len(run) > 1 and is_near and not entry.is_open:
                entry.doubt = f"is nearly the sum of {span(run)}, which is {total:.6g} t"
                entry.is_open = is_named or mass > 1.1 * max(item.mass.value for item in run)
            continue
        is_several = len(run) > 1 and mass > max(item.mass.value for item in run) + slack
        is_spread = len({(item.place[0], item.place[2]) for item in run}) > 1
        if (
            called in ("surely", "likely")
            or (called == "perhaps" and (is_centred or not is_placed))
            or (is_several and is_placed and is_centred and (is_spread or not entry.name))
            or (is_group and not is_placed and (is_several or not (entry.name or any(entry.centre))))
        ):
            entry.sums, entry.doubt = run, ""
            return
        if is_several and (is_centred or start == 0 or called != "no" or not entry.name):
            entry.doubt = f"is as heavy as {span(run)} together"
            is_beside = _PLACES & set(slug(entry.name).split("_"))
            entry.is_open |= is_placed and (
                (is_centred and not is_beside) or (is_named and is_group and run[0].line < entry.line)
            )
        elif len(run) == 1 and is_centred and run[0].line < entry.line and _words(run[0].name) != _words(entry.name):
            entry.twin = run[0]


def _words(name: str) -> list[str]:
    """Without the numbers, letters and places that tell like things apart."""
    return [word for word in re.split(r"[\d_]+", slug(name)) if word not in _PLACES and word[word.isascii() :]]


def _is_sibling(name: str, other: str) -> bool:
    """ "Container 2" is one more beside "Container 1", but "Hold 1" holds "Hold 1 aft", and "Group 100" "Group 110"."""
    own, others = (set(slug(text).split("_")) for text in (name, other))
    is_above = own <= others or any(word.endswith("00") for word in own)
    return (
        bool(_words(other)) and _words(name)[: len(_words(other))] == _words(other) and not is_above and _is_marked(own)
    )


def _is_marked(words: set[str]) -> bool:
    return any(word in _PLACES or len(word) == 1 or word[-1:].isdigit() for word in words)
