"""gl-yacht D.6: the load line and the draught marks."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from keelcheck import Part, Result, RuleSet, Ship, between
from keelcheck_rules.outfit.marks import amidships, at_waterline, level_of_mark, on_side, unmarked
from keelcheck_rules.outfit.spacing import SIDES
from keelcheck_rules.verdicts import left_to_surveyor

rules = RuleSet("gl-yacht", "outfit")


@rules.rule(
    "load-line-mark",
    "D.6.2",
    "Load line marks",
    each=lambda _: SIDES,
    reads=["ship.draught", "load_line_mark.label"],
    part_left="Their size and form, shown in a figure that is lost, their colour, and the line for fresh water",
)
def load_line_mark(ship: Ship, side: str) -> Iterator[Result]:
    """Each side needs a mark amidships at the deepest waterline. A line labelled F is for fresh water."""
    marks = [mark for mark in on_side(ship, "load_line_mark", side) if mark.get("label", "").upper() != "F"]
    if not marks:
        yield unmarked(ship, "load line mark", f"to {side}")
        return
    named = [mark for mark in marks if mark.get("label", "").upper() == "GL"]
    mark = min(named or marks, key=lambda mark: abs(level_of_mark(mark) - ship.draught))
    yield at_waterline(ship, mark)
    yield amidships(ship, mark)


@rules.rule(
    "draught-marks",
    "D.6.3",
    "Datum draught marks",
    each=lambda _: product(("bow", "stern"), SIDES),
    reads=["ship.draught"],
    part_left="That they last, can be read, and have their draught shown or recorded",
)
def draught_marks(ship: Ship, place: tuple[str, str]) -> Result:
    """Looks in each end quarter of the length, on each side, for a mark above the deepest waterline and within 1 m
    of it. The clause says "about", so one up to 1.1 m is left to a surveyor."""
    end, side = place
    way, where = (1 if end == "bow" else -1), f"at the {end}, to {side}"
    marks = on_side(ship, "draught_mark", side)
    marks = [mark for mark in marks if way * (mark.centre[0] - ship.amidships) >= ship.length / 4]
    if not marks:
        return unmarked(ship, "draught mark", where)

    def height(mark: Part) -> float:
        """Of the part of it that is best placed, in mm."""
        low, high = 1000 * (mark.bounds[:, 2] - ship.draught)
        return float(min(max(500.0, low), high))

    mark = min(marks, key=lambda mark: abs(height(mark) - 500))
    result = between(
        f"The height of the draught mark {where}, above the deepest waterline",
        height(mark),
        0,
        1000,
        "mm",
        fix_low="Raise it by more than {gap}",
        fix_high="Lower it by {gap}",
        drawn=True,
        elements=[mark],
    )
    return left_to_surveyor(result, "The limit is approximate") if 0 < height(mark) <= 1100 else result


rules.manual(
    "freeboard",
    "D.6.1",
    "Assignment of the freeboard",
    "the society works it out on request under the load line convention, whose tables are not in this text",
)
