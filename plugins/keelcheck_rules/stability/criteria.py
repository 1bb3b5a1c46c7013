"""Criteria on the righting lever curve that several rulebooks share, each with its own limit."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any

from keelcheck import Result, Ship, amount, at_least, listed, verdict
from keelcheck.arrangement import Loading, flooding_openings, require_openings
from keelcheck.hydro import ShipLost
from keelcheck_rules.stability.charts import lever_chart
from keelcheck_rules.stability.measure import Heeling, Tightness, heelings

AREA = "m·rad"
LOWER_G = "Lower the centre of gravity"
OPENING_DATA = ("hatch.closure", "ventilator.closure", "air_pipe.closure", "door.closure", "window.closure")
# The two sides of a symmetric ship differ by less than this, in any criterion's unit.
_SAME = 1e-6

Criterion = Callable[[Ship, Heeling], Result]
Judge = Callable[[Ship, Loading], Result]


@dataclass(frozen=True)
class WorseSide:
    """Decorates a criterion into the judge of a loading condition, which reports the worse side."""

    tight: Tightness
    stop: float = 90.0

    def __call__(self, criterion: Criterion) -> Judge:
        @wraps(criterion)
        def judge(ship: Ship, loading: Loading) -> Result:
            try:
                starboard, port = heelings(ship, loading, self.tight, self.stop)
                first, second = criterion(ship, starboard), criterion(ship, port)
            except ShipLost as lost:
                return lost_ship(ship, loading, lost)
            differ = first.status != second.status or abs(_margin(first) - _margin(second)) > _SAME
            worse = differ and (second.status != "fail", _margin(second)) < (first.status != "fail", _margin(first))
            result, heeling = (second, port) if worse else (first, starboard)
            message = f"To {heeling.side}: {result.message}" if differ else result.message
            if result.status == "fail" and loading.vessel.fate == "capsizes":
                message += ". The ship capsizes in still water"
            return replace(
                result,
                message=message,
                case=loading.name,
                elements=[*result.elements, ship.hull],
                location=heeling.upright.cog if result.location is None else result.location,
                working=[*heeling.working, *result.working],
            )

        return judge


def _margin(result: Result) -> float:
    if not (isinstance(result.measured, int | float) and isinstance(result.required, int | float)):
        return -1e9 if result.status == "fail" else 1e9
    return (result.measured - result.required) * (-1 if result.limit == "max" else 1)


def lost_ship(ship: Ship, loading: Loading, lost: ShipLost) -> Result:
    fix = "Check this condition's masses (t) and centres (m, in the ship frame)."
    return verdict(
        False, str(lost), fix=fix, measured=lost.fate, required="floats", case=loading.name, elements=[ship.hull]
    )


def charted(result: Result, heeling: Heeling, /, *, always: bool = False, **options: Any) -> Result:
    """With a picture of the curve if it fails; `options` are those of `lever_chart`."""
    if result.status != "fail" and not always:
        return result
    marks = options.pop("marks", {})
    if heeling.immersion and heeling.opening:
        marks = {**marks, f"{heeling.opening.name} floods": heeling.immersion.angle}
    title = f"Righting levers: {heeling.loading.name}"
    return replace(result, figure=lambda: lever_chart(title, heeling.curve, marks, **options))


def blaming_opening(result: Result, heeling: Heeling) -> Result:
    """For a value that the downflooding angle cut short: point at the opening, and say what to do about it."""
    opening = heeling.opening
    if opening is None or heeling.immersion is None:
        return result
    fix = f"Raise {opening.name}, move it inboard or fit it with a tighter closure"
    return replace(
        result,
        message=f"{result.message}. {opening.name} floods at {amount(heeling.immersion.angle, '°', 3)}",
        fix=fix if result.status == "fail" else "",
        elements=[opening],
        location=heeling.openings.points[heeling.immersion.point],
        relaxed_by=[*result.relaxed_by, *(["closure"] if opening.get("closure") is None else [])],
    )


def area(heeling: Heeling, start: float, stop: float, least: float, *, until_flooded: bool = False) -> Result:
    end = heeling.until_flooded(stop) if until_flooded else stop
    found = heeling.curve.area(start, end)
    # Lowering G by 1 m adds sin(heel) to every lever.
    gain = math.cos(math.radians(start)) - math.cos(math.radians(max(start, end)))
    fix = f"{LOWER_G} by about {amount((least - found) / gain, 'm', 2)}" if gain > 1e-6 else LOWER_G
    what = f"Area under the GZ curve from {start:g}° to {amount(max(start, end), '°', 3)}"
    result = charted(at_least(what, found, least, AREA, fix=fix), heeling, area=(start, end, least))
    if end == stop:
        return result
    blamed = blaming_opening(result, heeling)
    if result.status == "fail" and heeling.curve.area(start, stop) < least:
        # Mending the opening would not be enough.
        return replace(blamed, fix=f"{blamed.fix}, and lower the centre of gravity")
    return blamed


def greatest_lever(heeling: Heeling, start: float, least: float, *, stop: float | None = None) -> Result:
    """The greatest lever from `start` on. Levers beyond the downflooding angle or a capsize do not count."""
    last = max(start, heeling.curve.vanishing() or 0.0) if stop is None else stop
    end = max(start, heeling.until_flooded(last))
    angle, lever = heeling.curve.maximum(start, end)
    drop = (least - lever) / math.sin(math.radians(max(angle, 20.0)))
    what = f"Greatest righting lever{f' from {start:g}° on' if start else ''} (at {amount(angle, '°', 3)})"
    result = at_least(what, lever, least, "m", fix=f"{LOWER_G} by about {amount(drop, 'm', 2)}")
    result = charted(result, heeling, always=True, least=least)
    cut_short = result.status == "fail" and heeling.curve.maximum(start, last).lever >= least
    return blaming_opening(result, heeling) if cut_short else result


def peak_angle(heeling: Heeling, least: float, why: str = "the rule") -> Result:
    fix = f"{LOWER_G}, or add freeboard or a buoyant superstructure"
    result = at_least("Heel of the greatest righting lever", heeling.peak.angle, least, "°", fix=fix, why=why)
    return charted(result, heeling, marks={"Greatest lever": heeling.peak.angle, "Required": least})


def metacentric_height(heeling: Heeling, least: float) -> Result:
    loss = heeling.upright.free_surface
    fix = f"{LOWER_G} by {{gap}}" + (f", or cut the {loss:.2f} m lost to slack tanks" if loss >= 0.005 else "")
    return charted(at_least("Initial GM", heeling.upright.gm, least, "m", fix=fix), heeling)


def openings_known(ship: Ship, tight: Tightness) -> Result:
    """The other criteria take the model's openings as they find them; this one makes sure that none is forgotten."""
    require_openings(ship)
    parts = flooding_openings(ship, tight).parts
    found = listed(part.name for part in parts) or "none"
    message = f"Outside openings that cannot be shut {tight}, and so set the downflooding angle: {found}"
    return Result("pass", message, measured=len(parts), elements=parts or [ship.hull])
