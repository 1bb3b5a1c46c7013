"""uk-passenger Schedule 9: steering gear."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import MissingData, Part, Result, RuleSet, Ship, at_least, at_most, only_if, verdict
from keelcheck.geometry import from_solid, polygons, section
from keelcheck_rules.machinery.judging import counted
from keelcheck_rules.machinery.rooms import CATEGORY_A, counts_as_category_a, place_name, room_of
from keelcheck_rules.machinery.sections import round_of, stations
from keelcheck_rules.rulebooks import SEPTEMBER_1984, from_1984
from keelcheck_rules.verdicts import separately

rules = RuleSet("uk-passenger", "machinery")

_GEAR = ("steering_gear.auxiliary", "ship.constructed")
_SLEWING = ("steering_gear.rudder_angle_deg", "steering_gear.slewing_time_s")


def _main_gears(ship: Ship) -> list[Part]:
    gears = [gear for gear in ship.parts("steering_gear") if not gear.get("auxiliary")]
    if not gears:
        raise MissingData("a main steering gear", "Model it with the role steering_gear.")
    return gears


def _auxiliary_gears(ship: Ship) -> list[Part]:
    return [gear for gear in ship.parts("steering_gear") if gear.get("auxiliary")]


def _thickest(stock: Part) -> float:
    """Over its upper quarter, where the tiller sits."""
    mesh = from_solid(stock.solid)
    levels = stations(mesh.vertices[:, 2], mesh.bounds[1, 2] - mesh.size[2] / 4, mesh.bounds[1, 2], most=5)
    return max(round_of(ring).outside for level in levels for ring in polygons(section(mesh, level)))


def _rule_stock(ship: Ship, limit: float) -> float:
    """The required diameter. A fitted stock that is under the limit shows that the required one is too."""
    stocks = ship.find("rudder_stock")
    if ship.get("rudder_stock_rule_mm") is None and stocks and (fitted := max(map(_thickest, stocks))) < limit - 0.5:
        return fitted
    return float(ship["rudder_stock_rule_mm"])


def _slews(gear: Part, angle: float, seconds: float, sweep: str) -> Iterator[object]:
    fix = "Enlarge its pump or its drive"
    return separately(
        angle=lambda: at_least("Its rudder angle", gear["rudder_angle_deg"], angle, "°", fix="Extend its travel"),
        time=lambda: at_most(f"Its time {sweep}", gear["slewing_time_s"], seconds, "s", fix=fix),
    )


@rules.rule(
    "main-steering",
    "Schedule 9, 1(2)",
    "Travel and speed of the main steering gear",
    basis="declared",
    each=_main_gears,
    reads=["steering_gear.auxiliary", *_SLEWING],
)
def main_steering(ship: Ship, gear: Part) -> Iterator[object]:
    """35° each way, and from 35° on one side to 30° on the other in 28 s."""
    return _slews(gear, 35, 28, "from 35° to 30°")


@rules.rule(
    "auxiliary-steering",
    "Schedule 9, 2(2)",
    "Travel and speed of the auxiliary steering gear",
    basis="declared",
    each=_auxiliary_gears,
    applies=from_1984,
    reads=[*_GEAR, *_SLEWING],
)
def auxiliary_steering(ship: Ship, gear: Part) -> Iterator[object]:
    """From 15° to 15° in 60 s, at half speed or 7 knots."""
    return _slews(gear, 15, 60, "from 15° to 15°")


@rules.rule(
    "steering-by-power",
    "Schedule 9, 1(4), 2(3)",
    "Power for a steering gear on a large stock",
    each="steering_gear",
    reads=[*_GEAR, "steering_gear.powered", "ship.rudder_stock_rule_mm"],
)
def steering_by_power(ship: Ship, gear: Part) -> Result:
    """A main gear where the stock must be over 120 mm, and an auxiliary one where it must be over 230 mm. The
    required diameter is asked for unless the modelled stock is thinner than that."""
    if gear["powered"]:
        return verdict(True, "It is driven by power", fix="", measured="powered", required="powered")
    if not gear.get("auxiliary"):
        from_1984(ship)
    limit = 230 if gear.get("auxiliary") else 120
    return at_most("The stock", _rule_stock(ship, limit), limit, "mm", why="steering by hand", fix="Drive it by power")


@rules.rule(
    "steering-redundancy",
    "Schedule 9, 5, 16",
    "An auxiliary steering gear, or two power units",
    basis="declared",
    each=_main_gears,
    reads=[*_GEAR, "steering_gear.power_units", "ship.gross_tonnage"],
    part_left="That a single failure in the piping can be isolated",
)
def steering_redundancy(ship: Ship, gear: Part) -> Result:
    """From 70,000 tons, on a ship from September 1984, an auxiliary gear is no substitute for the second unit."""
    spares = _auxiliary_gears(ship)
    why, fix = "a ship with no auxiliary gear", "Fit a second power unit, or an auxiliary gear"
    if spares and gear.get("power_units", 1) < 2:
        if ship["gross_tonnage"] < 70_000 or ship["constructed"] < SEPTEMBER_1984:
            return counted("auxiliary gears", spares, 1, fix)
        why, fix = "a ship of 70,000 tons or over", "Fit a second power unit"
    return at_least("The number of its power units", gear["power_units"], 2, "", why=why, fix=fix)


@rules.rule(
    "steering-pressures",
    "Schedule 9, 6(2), 6(3)",
    "Design and relief pressure of a hydraulic steering gear",
    basis="declared",
    each="steering_gear",
    applies=from_1984,
    reads=[
        *("ship.constructed", "steering_gear.hydraulic"),
        *(f"steering_gear.{kind}_pressure_bar" for kind in ("working", "design", "relief")),
    ],
    part_left="Fatigue, and the places and sizes of the relief valves",
)
def steering_pressures(ship: Ship, gear: Part) -> Iterator[object]:
    """Designed for 1.25 times the working pressure, and relieved at no more than that design pressure."""
    only_if(gear.get("hydraulic", True), "It is not hydraulic")
    design = gear["design_pressure_bar"]
    return separately(
        design=lambda: at_least(
            "Its design pressure", design, 1.25 * gear["working_pressure_bar"], "bar", fix="Raise it by {gap}"
        ),
        relief=lambda: at_most(
            "Its relief pressure", gear["relief_pressure_bar"], design, "bar", fix="Set the valves {gap} lower"
        ),
    )


@rules.rule(
    "steering-compartment",
    "Schedule 9, 13",
    "Steering gear apart from the machinery spaces",
    each="steering_gear",
    applies=from_1984,
    reads=["ship.constructed", *CATEGORY_A],
    part_left="Access to the compartment, and its handrails and gratings",
)
def steering_compartment(ship: Ship, gear: Part) -> Result:
    """It must not stand in an engine room or another space of category A. The clause yields where that is
    impracticable, which a waiver records."""
    room = room_of(ship, gear)
    shared = bool(room and (room["use"] == "engine_room" or counts_as_category_a(ship, room)))
    return verdict(
        not shared,
        f"It stands in {place_name(room)}" + ", with the main machinery" * shared,
        fix="Give it a compartment of its own; if that is not practicable, record a waiver",
        measured="shared" if shared else "apart",
        required="apart",
    )


@rules.rule(
    "steering-backup-power",
    "Schedule 9, 15",
    "Alternative power for steering",
    each=_main_gears,
    applies=from_1984,
    reads=[
        *(*_GEAR, "ship.rudder_stock_rule_mm", "ship.gross_tonnage"),
        *("steering_gear.backup_start_s", "steering_gear.backup_duration_min"),
    ],
    part_left="Where that supply comes from, and its output",
)
def steering_backup(ship: Ship, gear: Part) -> Iterator[object]:
    """Where the stock must be 230 mm or more: within 45 s, for 30 minutes from 10,000 tons and otherwise 10."""
    only_if(_rule_stock(ship, 230) >= 230, "The stock need not be 230 mm thick")

    def duration() -> Result:
        minutes = gear["backup_duration_min"]
        least = 30 if minutes >= 30 or ship["gross_tonnage"] >= 10_000 else 10
        return at_least("Its alternative supply's endurance", minutes, least, "min", fix="Provide for {gap} more")

    return separately(
        duration=duration,
        start=lambda: at_most("The time to change over", gear["backup_start_s"], 45, "s", fix="Shorten it by {gap}"),
    )


rules.manual(
    "steering-strength",
    "Schedule 9, 1(1), 1(3), 2(1), 3, 4(1), 4(2)",
    "Strength of the steering gear, its indicators and second station",
    "the book gives no loads, and indicators and steering stations are judged from the maker's drawings",
)
rules.manual(
    "steering-controls",
    "Schedule 9, 6(1), 7 to 12, 14, 17, 18",
    "Controls, alarms and circuits of the steering gear",
    "these are judged from the hydraulic and wiring diagrams, and at the sea trial",
    applies=from_1984,
)
