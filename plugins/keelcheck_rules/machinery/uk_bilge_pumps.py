"""uk-passenger Schedule 6, paragraphs 1 to 3: bilge pumps."""

from __future__ import annotations

import math

from keelcheck import Part, Result, RuleSet, Ship, at_least, listed, manual, only_if, verdict
from keelcheck.arrangement import DamageCase, Extent, damage_cases, parts_near, wet_breadth
from keelcheck_rules.machinery.judging import all_declare, counted
from keelcheck_rules.machinery.machines import machines, require_certainty
from keelcheck_rules.machinery.power import emergency_sources
from keelcheck_rules.machinery.rooms import COMPARTMENTS, MACHINERY, compartment_of, dry_compartments, room_of
from keelcheck_rules.machinery.runs import pipes_of
from keelcheck_rules.machinery.tanks import beyond_collision_bulkhead
from keelcheck_rules.machinery.uk_dimensions import (
    RULE_BORE,
    flooded_together,
    least_criterion_numeral,
    main_compartment_at,
    nearest_size,
    rule_bore,
    with_rule_depth,
)

rules = RuleSet("uk-passenger", "machinery")

_HIGH_NUMERAL = 30
_WATER_SPEED = 2.0
_FIT_PUMPS = "Fit {gap} more, driven independently of the main engines"


def _pumps(ship: Ship, *drives: str) -> list[Part]:
    pumps = ship.parts("bilge_pump")
    all_declare(pumps, "drive")
    return [pump for pump in pumps if pump["drive"] in drives]


def _power_pumps(ship: Ship) -> list[Part]:
    """Those that count: the tables allow for only one on the main engines."""
    return [*_pumps(ship, "electric", "diesel"), *_pumps(ship, "main_engine")[:1]]


def _lacking_hand_pumps(ship: Ship) -> list[int]:
    """The main compartments that are not all tank, and have no hand pump in them or over them."""
    dry = {main_compartment_at(ship, cell.part.centre[0]).number for cell in dry_compartments(ship)}
    return sorted(dry - {main_compartment_at(ship, pump.centre[0]).number for pump in _pumps(ship, "hand")})


def _unconfirmed(ship: Ship, name: str, claim: str, pumps: list[Part]) -> Result:
    """The stability rules work these figures out from the ship, so a declared one must not earn a pass here."""
    return manual(
        f"{claim}. The declared {name} of {ship[name]:g} is not confirmed from the model",
        "Hold it against the working of the subdivision findings in the stability domain, or a calculation by hand",
        elements=pumps,
    )


def _by_numeral(ship: Ship, pumps: list[Part]) -> Result:
    what = "power bilge pumps that count"
    if len(pumps) >= 4:
        return counted(what, pumps, 4, _FIT_PUMPS, "the highest criterion numeral")
    declared, least = ship.get("criterion_numeral", 0.0), least_criterion_numeral(ship)
    if declared >= _HIGH_NUMERAL:
        return counted(what, pumps, 4, _FIT_PUMPS, f"a criterion numeral of {declared:g}")
    if least >= _HIGH_NUMERAL:
        why = f"a criterion numeral that measures {least:.0f} or more" + (f", not {declared:g}," if declared else "")
        return counted(what, pumps, 4, _FIT_PUMPS, why)
    if len(pumps) < 3:
        return counted(what, pumps, 3, _FIT_PUMPS, "the lowest criterion numeral")
    return _unconfirmed(ship, "criterion_numeral", "Three power bilge pumps will do only at a numeral under 30", pumps)


@rules.rule(
    "bilge-pumps",
    "Schedule 6, 1(1), 2(1)",
    "Number of bilge pumps",
    reads=[
        *COMPARTMENTS,
        "ship.draught",
        "bilge_pump.drive",
        "ship.passenger_class",
        "ship.passengers",
        "ship.criterion_numeral",
    ],
)
def bilge_pumps(ship: Ship) -> Result:
    """At most one pump on the main engines counts. The criterion numeral is asked for only if it decides. One below
    what the hull and its engine rooms surely give is not believed, and any other under 30 is left to a surveyor. A
    small ship of Class II(A) needs one more power pump unless each main compartment has a hand pump."""
    pumps = _power_pumps(ship)
    if len(pumps) >= 4 or ship["passenger_class"] != "II(A)":
        return _by_numeral(ship, pumps)
    passengers, what = ship["passengers"], "power bilge pumps that count"
    least, why = 1 if passengers <= 50 else 2 if passengers <= 250 else 3, f"Class II(A) with {passengers} passengers"
    if passengers > 250 or len(pumps) > least or not (lacking := _lacking_hand_pumps(ship)):
        return counted(what, pumps, least, _FIT_PUMPS, why)
    why += f" and no hand pump in compartment {listed(map(str, lacking))} from aft"
    return counted(what, pumps, least + 1, f"{_FIT_PUMPS}; a hand pump in each compartment stands in for one", why)


def _must_outlast_flooding(ship: Ship) -> None:
    small = ship["passenger_class"] == "II(A)" and ship["passengers"] <= 250
    only_if(not small or _lacking_hand_pumps(ship), "It is a small ship of Class II(A) with hand pumps throughout")


def _is_emergency_pump(ship: Ship, pump: Part) -> bool:
    if not (pump.get("submersible") and pump.get("emergency_power")):
        return False
    sources = emergency_sources(ship)
    aft = all(beyond_collision_bulkhead(ship, part)[0] <= 0 for part in (pump, *sources))
    return bool(sources) and aft and not any(compartment_of(ship, source) for source in sources)


def _runs_in(ship: Ship, pump: Part, case: DamageCase) -> bool:
    def any_dry(parts: list[Part]) -> bool:
        return any(compartment_of(ship, part) not in case.compartments for part in parts)

    if not any_dry([pump]):
        return False
    if pump["drive"] != "electric":
        return True
    if pump.get("emergency_power") and any_dry(emergency_sources(ship)):
        return True
    boards = ship.find("main_switchboard")
    if boards and not any_dry(boards):
        return False
    if any_dry(machines(ship, "generator")):
        return True
    if any_dry(ship.parts("generator")):
        require_certainty(ship, "generator")
    return False


def _silencing_case(ship: Ship, span: int) -> DamageCase | None:
    """The first flooding of so many compartments that leaves no pump running."""
    pumps = _pumps(ship, "electric", "diesel", "main_engine")
    pumps.sort(key=lambda pump: pump["drive"] == "electric" and not pump.get("emergency_power"))
    length = min(3 + 0.03 * round(ship.waterline_length, 3), 11.0)
    cases = damage_cases(ship, Extent(length, 0.2 * wet_breadth(ship), span, stretch=span == 3))
    return next((case for case in cases if not any(_runs_in(ship, pump, case) for pump in pumps)), None)


@rules.rule(
    "bilge-pump-after-flooding",
    "Schedule 6, 1(2), 2(2)",
    "A bilge pump that still runs after flooding",
    applies=_must_outlast_flooding,
    reads=[
        *COMPARTMENTS,
        "ship.draught",
        *("bilge_pump.drive", "bilge_pump.submersible", "bilge_pump.emergency_power"),
        *("ship.passenger_class", "ship.passengers", "ship.subdivision_section", "ship.subdivision_factor"),
        "ship.cargo_precludes_half_factor",
    ],
    part_left="That the emergency pump's controls are above the bulkhead deck",
)
def pump_after_flooding(ship: Ship) -> Result:
    """Either a submersible pump on an emergency source above the bulkhead deck, both abaft the collision bulkhead;
    or in every damage case of Schedule 3, a pump and a source of its power that both stay dry. A pass that
    would rest on the declared factor of subdivision is left to a surveyor."""
    pumps = _pumps(ship, "electric", "diesel", "main_engine")
    if found := [pump for pump in pumps if _is_emergency_pump(ship, pump)]:
        message = f"{found[0].name} works under water, on power from above the bulkhead deck"
        return verdict(True, message, fix="", measured=1, required=1, limit="min", elements=found)
    fewest, most = flooded_together(ship)
    case = _silencing_case(ship, fewest)
    if case is None and most > fewest and (wider := _silencing_case(ship, most)):
        claim = f"No bilge pump runs with {wider.name} flooded, which a low factor of subdivision would demand"
        return _unconfirmed(ship, "subdivision_factor", claim, pumps)
    unsaid = [name for name in ("submersible", "emergency_power") if any(pump.get(name) is None for pump in pumps)]
    return verdict(
        case is None,
        f"No bilge pump runs with {case.name} flooded" if case else "A pump and its power stay dry in every flooding",
        fix="Spread the pumps and their power further along the ship, or fit a submersible pump on emergency power",
        measured=0 if case else 1,
        required=1,
        limit="min",
        elements=pumps,
        case=case.name if case else None,
        relaxed_by=unsaid,
    )


def _independent_pumps(ship: Ship) -> list[Part]:
    return _pumps(ship, "electric", "diesel")


@rules.rule(
    "bilge-pump-capacity",
    "Schedule 6, 3(3)",
    "Flow of an independent bilge pump",
    each=_independent_pumps,
    reads=["bilge_pump.drive", "bilge_pump.capacity_m3_h", *RULE_BORE],
)
def pump_capacity(ship: Ship, pump: Part) -> Result:
    """The flow that gives 2 m/s in a main of the rule bore."""

    def judge(depth: float) -> Result:
        bore, working = rule_bore(ship, depth)
        flow = 3600 * _WATER_SPEED * math.pi / 4 * (bore / 1000) ** 2
        why, fix = f"2 m/s in a main of {bore:.0f} mm", "Choose a pump that gives {gap} more"
        return at_least("Its flow", pump["capacity_m3_h"], flow, "m³/h", why=why, fix=fix, working=[working])

    return with_rule_depth(ship, judge)


@rules.rule(
    "direct-suction",
    "Schedule 6, 3(3)",
    "Direct suction of an independent bilge pump",
    each=_independent_pumps,
    reads=["bilge_pump.drive", "bilge_pump.direct_suction_mm", *RULE_BORE],
    part_left="That the direct suctions draw from both sides of the machinery space",
)
def direct_suction(ship: Ship, pump: Part) -> Result:
    """Each has one, up to two in a space. In a machinery space its bore is that which the main must have."""
    room, bore = room_of(ship, pump), pump["direct_suction_mm"]
    near = parts_near(ship, room.bounds, "bilge_pump") if room else []
    others = [other for other in near if other.get("direct_suction_mm") and room_of(ship, other) is room]
    only_if(bore or len(others) < 2, "Its space already has two direct suctions")
    if room is None or room["use"] not in MACHINERY:
        return at_least("Its direct suction", bore, 0, "mm", strict=True, fix="Give it a suction from its own space")

    def judge(depth: float) -> Result:
        least, working = rule_bore(ship, depth)
        fix = "Give it a direct suction as wide as the bilge main"
        mains = pipes_of(ship, ["bilge_main"])
        least = min(least, max((nearest_size(main, least) for main in mains), default=least))
        return at_least("Its direct suction", bore, least, "mm", why="a machinery space", fix=fix, working=[working])

    return with_rule_depth(ship, judge)


rules.manual(
    "bilge-pump-arrangement",
    "Schedule 6, 3(1), 3(2), 3(4)",
    "Siting, priming and emergency suction of the bilge pumps",
    "what is practicable in spreading them, their priming and reach, and the suction on the main circulating pump"
    " are judged from the piping diagram",
)
