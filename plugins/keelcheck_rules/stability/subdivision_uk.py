"""uk-passenger Schedule 2: the greatest length of watertight compartments."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import wraps
from itertools import pairwise

from keelcheck import NotApplicable, Result, RuleSet, Ship, amount, at_most, only_if
from keelcheck.arrangement import collision_bulkhead, deck_at_side, main_bulkheads
from keelcheck_rules.rulebooks import UK_MARGIN_LINE
from keelcheck_rules.stability.subdivision_factor import damage_length, length_of, sections
from keelcheck_rules.stability.subdivision_lengths import Span, Subdivision, outboard_panels, subdivision
from keelcheck_rules.stability.subdivision_local import flooded_share

rules = RuleSet("uk-passenger", "stability")

_DATA = (
    *("bulkhead.watertight", "space.use", "space.mostly_filled", "tank.content", "ship.passengers"),
    *("ship.passenger_class", "ship.subdivision_section", "ship.detailed_permeability"),
    *("ship.cargo_precludes_half_factor", "ship.berthed_passengers", "ship.local_subdivision_allowed"),
)
_SHORTEN = "Shorten it by about {gap}, add a watertight bulkhead, or reduce the draught"
_SAME_LEVEL = 0.05
# Margin lines further apart than this, in m, belong to different decks and not to one with sheer.
_OTHER_DECK = 1.0

Check = Callable[[Subdivision], Iterable[Result]]


def _in_its_section(check: Check) -> Callable[[Ship], Iterator[Result]]:
    """Where the ship file does not say which section applies, only what both agree on stands."""

    def under(ship: Ship, section: int) -> list[Result] | NotApplicable:
        try:
            return list(check(subdivision(ship, section)))
        except NotApplicable as reason:
            return reason

    @wraps(check)
    def judge(ship: Ship) -> Iterator[Result]:
        found = [under(ship, section) for section in sections(ship)]
        lists = [results for results in found if isinstance(results, list)]
        if not lists:
            raise NotApplicable(str(found[0]))
        failed = [
            {r.key for r in results if r.status == "fail"} if isinstance(results, list) else set() for results in found
        ]
        disputed = set.union(*failed) - set.intersection(*failed)
        yield from (result for result in lists[0] if result.key not in disputed)
        if disputed:
            ship["subdivision_section"]

    return judge


def _held_to(plan: Subdivision, span: Span, most: float, why: str, *steps: str) -> Result:
    ship = plan.ship
    result = at_most(f"The length {span.name}", span.length, most, "m", fix=_SHORTEN, why=why, drawn=True)
    ignored = [b.name for b in main_bulkheads(ship) if span.aft < b.station < span.fore and not _counts(plan, b)]
    if ignored:
        spacing = amount(damage_length(ship), "m")
        note = f"{' and '.join(ignored)} does not count, being less than {spacing} from the next bulkhead"
        result = replace(result, message=f"{result.message}. {note}")
    if (margin := plan.margin_of(span)) < math.inf:
        note = f"A bulkhead ends below the deck, so the margin line is at {amount(margin, 'm')}"
        result = replace(result, message=f"{result.message}. {note}")
    return replace(
        result,
        elements=span.parts or [ship.hull],
        location=(span.centre, float(ship.hull.centre[1]), ship.draught),
        key=span.identity,
        working=[*plan.working, *steps],
        figure=(lambda: plan.chart(span)) if result.status == "fail" else None,
    )


def _counts(plan: Subdivision, bulkhead: object) -> bool:
    return any(bulkhead in span.bulkheads for span in plan.spans)


def _floodable_step(plan: Subdivision, *spans: Span) -> str:
    return f"Floodable length at x = {(spans[0].aft + spans[-1].fore) / 2:.2f} m: {plan.floodable(*spans):.2f} m"


def _pair(plan: Subdivision, aft: Span, fore: Span, why: str, share: float = 1.0) -> Result:
    return _held_to(plan, aft + fore, plan.limit_for_pair(aft, fore, share), why, _floodable_step(plan, aft, fore))


@rules.rule(
    "permissible-length",
    "Schedule 2, 2 to 5, Schedule 2, 6(1), Schedule 2, 6(5), Schedule 2, 6(6), Schedule 2, 6(7), Schedule 2, 7 to 9",
    "Length of each main compartment",
    reads=_DATA,
    part_left="A higher factor for one compartment, under 4(1)(b) or the proviso of 9(1), needs a waiver",
)
@_in_its_section
def permissible_length(plan: Subdivision) -> Iterator[Result]:
    """The floodable length is found by flooding the hull at the deepest draught until the margin line is awash.

    A compartment may be longer than permissible if it and each of its neighbours are short enough together, or
    by the allowance for local subdivision where that has been granted.
    """
    spans = plan.spans
    for index, span in enumerate(spans):
        why = f"a factor of subdivision of {amount(plan.factor_at(span.centre), '', 3)}"
        result = _held_to(plan, span, plan.permissible(span), why, _floodable_step(plan, span))
        pairs = list(pairwise(spans[max(0, index - 1) : index + 2])) if result.status == "fail" else []
        at_step = any(_is_deck_step(plan, aft, fore) for aft, fore in pairs)
        together = [] if at_step else [_pair(plan, aft, fore, "6(1)(a)") for aft, fore in pairs]
        if together and all(pair.status == "pass" for pair in together):
            tightest = min(together, key=lambda pair: float(pair.required or 0) - float(pair.measured or 0))
            message = f"The compartment {span.name} is over its permissible length. {tightest.message}"
            result = replace(tightest, message=message, key=result.key, elements=result.elements)
        elif result.status == "fail":
            result = _with_local_subdivision(plan, span, result)
        yield replace(result, figure=plan.chart) if index == 0 and result.status == "pass" else result


def _with_local_subdivision(plan: Subdivision, span: Span, failed: Result) -> Result:
    """The permissible length grows in proportion to the volume that no side damage floods."""
    allowed = plan.ship.get("local_subdivision_allowed")
    if allowed is False:
        return failed
    share = flooded_share(plan.ship, span.aft, span.fore)
    why = f"local subdivision that keeps {100 * (1 - share):.0f} % of it dry"
    eased = _held_to(plan, span, plan.permissible(span) / share, why, _floodable_step(plan, span))
    if allowed:
        return eased
    return replace(failed, relaxed_by=["local_subdivision_allowed"]) if eased.status == "pass" else failed


def _is_deck_step(plan: Subdivision, aft: Span, fore: Span) -> bool:
    deck = float(deck_at_side(plan.ship, aft.fore))
    return abs(min(plan.margin_of(aft), deck) - min(plan.margin_of(fore), deck)) > _OTHER_DECK


@rules.rule(
    "stepped-deck",
    "Schedule 2, 6(1)(d)",
    "Compartments beside a step in the bulkhead deck",
    reads=_DATA,
    part_left="The shell openings of 6(1)(d)(ii), between the two decks",
)
@_in_its_section
def stepped_deck(plan: Subdivision) -> Iterator[Result]:
    """Where some bulkheads end below the hull's deck, the two compartments at the step go by the lower margin line."""
    steps = [(aft, fore) for aft, fore in pairwise(plan.spans) if _is_deck_step(plan, aft, fore)]
    only_if(steps, "The main bulkheads all go up to the same deck")
    for aft, fore in steps:
        why = "twice the permissible length under the lower margin line"
        yield _held_to(plan, aft + fore, 2 * plan.permissible(aft, fore), why, _floodable_step(plan, aft, fore))


@rules.rule("adjacent-compartments", "Schedule 2, 6(8)", "Length of two adjacent compartments", reads=_DATA)
@_in_its_section
def adjacent_compartments(plan: Subdivision) -> Iterator[Result]:
    """Each pair against the floodable length at its centre, or twice the permissible length if that is less."""
    only_if(plan.factor.value <= 0.5, "The factor of subdivision is over 0.5")
    for aft, fore in pairwise(plan.spans):
        yield _pair(plan, aft, fore, "flooding both compartments")


def _from_100_m(ship: Ship) -> None:
    only_if(length_of(ship) >= 100, "The ship is under 100 m")


@rules.rule(
    "forward-subdivision",
    "Schedule 2, 6(2)",
    "The bulkhead abaft the collision bulkhead",
    applies=_from_100_m,
    reads=_DATA,
)
@_in_its_section
def forward_subdivision(plan: Subdivision) -> Iterator[Result]:
    """The fore peak and the next compartment as one, from the fore end of the waterline or of a bulb."""
    collision = collision_bulkhead(plan.ship)
    abaft = next((span for span in plan.spans[:-1] if span.bulkheads[1] is collision), plan.spans[-2:][0])
    span = abaft + plan.spans[-1]
    result = _held_to(plan, span, plan.permissible(span), "the permissible length there", _floodable_step(plan, span))
    yield replace(result, key="bow", fix=result.fix.replace("Shorten it", "Move the bulkhead forward"))


@rules.rule(
    "stepped-bulkhead",
    "Schedule 2, 6(3), Schedule 2, 6(4)",
    "Compartments beside a stepped bulkhead",
    reads=_DATA,
    part_left="Additional subdivision in way of the step, 6(3)(b)",
)
@_in_its_section
def stepped_bulkhead(plan: Subdivision) -> Iterator[Result]:
    """A recess that reaches outside the B/5 lines is a step too. Either 6(3)(a) or 6(3)(c) will do."""
    stepped = [
        (aft, fore, wall, panels)
        for aft, fore in pairwise(plan.spans)
        if (wall := aft.bulkheads[1]) and len(panels := outboard_panels(plan.ship, wall)) > 1
    ]
    only_if(stepped, "No main bulkhead is stepped")
    for aft, fore, wall, panels in stepped:
        why = f"the step in {wall.name}"
        if plan.factor.value <= 0.9:
            result = _pair(plan, aft, fore, why, share=0.9)
        else:
            result = _held_to(plan, aft + fore, plan.permissible(aft, fore), why, _floodable_step(plan, aft, fore))
        lower, upper, *more = sorted(panels, key=lambda panel: panel.shape.bounds[1])
        level = lower.shape.bounds[3]
        if result.status == "fail" and not more and upper.shape.bounds[1] > level - _SAME_LEVEL:
            under = fore if upper.middle > lower.middle else aft
            most = plan.permissible(under, margin_below=level - UK_MARGIN_LINE)
            other = _held_to(plan, under, most, f"a margin line under {why}")
            result = other if other.status == "pass" else result
        fix = result.fix and f"Make {wall.name} flat, or shorten the compartments beside it"
        yield replace(result, key=wall.identity, elements=[wall.part, *result.elements], fix=fix)
