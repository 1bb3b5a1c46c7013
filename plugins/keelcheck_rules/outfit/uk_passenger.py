"""uk-passenger Schedule 5: subdivision load lines."""

from __future__ import annotations

import re
import string
from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, for_each, verdict
from keelcheck_rules.outfit.marks import amidships, at_waterline, length_of_mark, level_of_mark, on_side, unmarked
from keelcheck_rules.outfit.spacing import SIDES

rules = RuleSet("uk-passenger", "outfit")

_COLOURS = {"dark": ("white", "yellow"), "light": ("black",)}
_ON_METAL = ("cut", "punched", "welded")
_METHODS = {"steel": _ON_METAL, "aluminium": _ON_METAL, "copper": _ON_METAL, "wood": ("cut",)}


def _deepest_first(ship: Ship, side: str) -> list[Part]:
    """The deepest load line is the highest on the side."""
    return sorted(on_side(ship, "subdivision_mark", side), key=level_of_mark, reverse=True)


@rules.rule(
    "subdivision-marks", "Schedule 5, 1", "Subdivision load lines", each=lambda _: SIDES, reads=["ship.draught"]
)
def subdivision_marks(ship: Ship, side: str) -> Iterator[Result]:
    """Each side needs its marks amidships, with the upper edge of the highest at the ship's draught."""
    marks = _deepest_first(ship, side)
    yield at_waterline(ship, marks[0]) if marks else unmarked(ship, "subdivision load line", f"to {side}")
    yield from (amidships(ship, mark) for mark in marks)


@rules.rule("subdivision-mark-size", "Schedule 5, 1", "Size of a subdivision load line", each="subdivision_mark")
def mark_size(ship: Ship, mark: Part) -> Result:
    """Measures the line as drawn, to within 1 mm."""
    length, breadth = round(1000 * length_of_mark(mark), 1), round(1000 * float(mark.size[2]), 1)
    size = f"{amount(length)} × {amount(breadth, 'mm')}"
    return verdict(
        abs(length - 230) <= 1 and abs(breadth - 25) <= 1,
        f"The line is {size}; it must be horizontal and 230 × 25 mm",
        fix="Draw it 230 mm long and 25 mm broad, with its letters as a separate part",
        measured=size,
        required="230 × 25 mm",
    )


@rules.rule(
    "subdivision-mark-labels",
    "Schedule 5, 2(1)",
    "Letters of the subdivision load lines",
    each=lambda _: SIDES,
    reads=["subdivision_mark.label", "ship.passenger_class"],
)
def mark_labels(ship: Ship, side: str) -> Iterator[object]:
    """Orders the lines by their measured height: C1, C2 and so on, or in Class II(A) C alone, or CA, CB and so on."""
    marks = _deepest_first(ship, side)

    def judge(mark: Part) -> Result:
        number = marks.index(mark)
        suffix = string.ascii_uppercase[number % 26] * (len(marks) > 1)
        required = f"C{suffix}" if ship["passenger_class"] == "II(A)" else f"C{number + 1}"
        label = re.sub(r"\W", "", mark["label"]).upper()
        message = f"Line {number + 1} from the top is labelled {label}; it must be {required}"
        return verdict(label == required, message, fix=f"Label it {required}", measured=label, required=required)

    yield from for_each(marks, judge)


@rules.rule(
    "subdivision-mark-finish",
    "Schedule 5, 1, 2(2)",
    "Colour and permanence of a subdivision load line",
    basis="declared",
    each="subdivision_mark",
    reads=[
        *(f"subdivision_mark.{name}" for name in ("colour", "background", "marking", "cut_depth_mm")),
        "hull.material",
    ],
    part_left="That the letters are made in the same way",
)
def mark_finish(ship: Ship, mark: Part) -> Iterator[object]:
    """The colour against its background, and the way of marking against the hull's material."""

    def judge(name: str) -> Result:
        setting = mark["background"] if name == "colour" else ship.hull["material"]
        allowed = _COLOURS[setting] if name == "colour" else _METHODS.get(setting, (*_ON_METAL, "bonded"))
        value, required = mark[name], " or ".join(filter(None, [", ".join(allowed[:-1]), allowed[-1]]))
        if setting == "wood" and value == "cut":
            return at_least("The depth of its cut", mark["cut_depth_mm"], 3, "mm", fix="Cut it {gap} deeper")
        message = f"The line is {value}; on a {setting} side it must be {required}"
        return verdict(value in allowed, message, fix=f"Have it {required}", measured=value, required=required)

    yield from for_each(("colour", "marking"), judge)
