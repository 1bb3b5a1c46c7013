"""What a rule returns: a verdict on one thing, with its value, limit and remedy."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, TypedDict, Unpack

from keelcheck.errors import NotApplicable, SolverError
from keelcheck.rules.figures import Figure

if TYPE_CHECKING:
    from keelcheck.geometry import Array
    from keelcheck.recognition.part import Part

Status = Literal["pass", "fail", "missing", "not_applicable", "waived", "manual", "error"]
Limit = Literal["min", "max", "equal"]

# A length drawn exactly at its limit may come out of the geometry this much short, by unit.
_ROUNDING = {"mm": 0.5, "m": 0.0005}


@dataclass(frozen=True)
class Result:
    """A verdict on one thing. `at_least`, `at_most`, `between`, `verdict` and `manual` make these."""

    status: Status
    message: str
    fix: str = ""
    measured: float | str | None = None
    required: float | str | None = None
    limit: Limit | None = None
    unit: str | None = None
    elements: Sequence[Part] = ()
    location: Sequence[float] | Array | None = None
    case: str | None = None
    key: str | None = None
    working: Sequence[str] = ()
    figure: Figure | Callable[[], Figure] | None = None
    relaxed_by: Sequence[str] = ()


class Details(TypedDict, total=False):
    """What any result may add.

    `elements` are the parts to show, the one to mend first; the default is the part that the rule is looking
    at. `location` is the very spot, in the ship frame. `key` tells apart several results for one thing, and
    must stay the same when the design changes. `working` shows the calculation, a step a line. `figure` may
    be a function, called only if the picture is drawn. `relaxed_by` names absent data that could ease the
    limit; a failure mentions it.
    """

    elements: Sequence[Part]
    location: Sequence[float] | Array | None
    case: str | None
    key: str | None
    working: Sequence[str]
    figure: Figure | Callable[[], Figure] | None
    relaxed_by: Sequence[str]


def only_if(condition: object, otherwise: str) -> None:
    """Stop as `not_applicable`, with the reason `otherwise`, unless the condition holds."""
    if not condition:
        raise NotApplicable(otherwise)


def verdict(
    met: object,
    message: str,
    *,
    fix: str,
    measured: float | str,
    required: float | str,
    limit: Limit = "equal",
    unit: str | None = None,
    **details: Unpack[Details],
) -> Result:
    """A pass or a fail that is not a plain comparison of numbers."""
    return Result("pass" if met else "fail", message, "" if met else fix, measured, required, limit, unit, **details)


def manual(message: str, fix: str = "", **details: Unpack[Details]) -> Result:
    """Leave this one to a surveyor, saying why."""
    return Result("manual", message, fix, **details)


def at_least(
    what: str,
    measured: float,
    required: float,
    unit: str,
    *,
    fix: str,
    why: str = "the rule",
    drawn: bool = False,
    strict: bool = False,
    **details: Unpack[Details],
) -> Result:
    """Gives "`what` is 450 mm; `why` needs at least 600 mm". `{gap}` in `fix` becomes "150 mm".

    `drawn` marks a length taken from geometry, which is allowed 0.5 mm of rounding. With `strict` the value
    must exceed the limit.
    """
    return _compared("min", what, measured, required, unit, fix, why, drawn, strict, details)


def at_most(
    what: str,
    measured: float,
    required: float,
    unit: str,
    *,
    fix: str,
    why: str = "the rule",
    drawn: bool = False,
    strict: bool = False,
    **details: Unpack[Details],
) -> Result:
    """The mirror of `at_least`."""
    return _compared("max", what, measured, required, unit, fix, why, drawn, strict, details)


def between(
    what: str,
    measured: float,
    least: float,
    most: float,
    unit: str,
    *,
    fix_low: str,
    fix_high: str,
    why: str = "the rule",
    drawn: bool = False,
    **details: Unpack[Details],
) -> Result:
    """A limit with two ends. Reports the end that is broken, or the nearer one."""
    if measured - least <= most - measured:
        result = _compared("min", what, measured, least, unit, fix_low, why, drawn, False, details)
        return replace(result, message=f"{result.message} and at most {amount(most, unit)}")
    result = _compared("max", what, measured, most, unit, fix_high, why, drawn, False, details)
    return replace(result, message=f"{result.message} and needs at least {amount(least, unit)}")


def _compared(
    limit: Limit,
    what: str,
    measured: float,
    required: float,
    unit: str,
    fix: str,
    why: str,
    drawn: bool,
    strict: bool,
    details: Details,
) -> Result:
    if not (math.isfinite(measured) and math.isfinite(required)):
        raise SolverError(f"{what} came out as {measured} against a limit of {required}")
    allowance = (_ROUNDING[unit] if drawn else 0.0) + 1e-9 * abs(required)
    margin = measured - required if limit == "min" else required - measured
    met = margin > allowance if strict else margin >= -allowance
    digits = 4
    while not met and not strict and digits < 12 and amount(measured, "", digits) == amount(required, "", digits):
        digits += 1
    demand = {
        ("min", False): "needs at least",
        ("min", True): "needs more than",
        ("max", False): "allows at most",
        ("max", True): "needs less than",
    }[limit, strict]
    return verdict(
        met,
        f"{what} is {amount(measured, unit, digits)}; {why} {demand} {amount(required, unit, digits)}",
        fix=fix.replace("{gap}", amount(abs(margin), unit)),
        measured=measured,
        required=required,
        limit=limit,
        unit=unit or None,
        **details,
    )


def amount(value: float, unit: str = "", digits: int = 4) -> str:
    """A number with its unit, to `digits` significant figures and never with an exponent."""
    places = max(0, min(digits + 1, digits - 1 - math.floor(math.log10(abs(value))))) if value else 0
    text = f"{value:.{places}f}"
    text = text.rstrip("0").rstrip(".") if places else text
    text = "0" if text == "-0" else text
    return f"{text}{unit}" if unit in ("", "°") else f"{text} {unit}"


def listed(names: Iterable[str], most: int = 4) -> str:
    """Names as a phrase: "A, B and C", or "A, B, C, D and 12 more"."""
    names = list(names)
    if len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
