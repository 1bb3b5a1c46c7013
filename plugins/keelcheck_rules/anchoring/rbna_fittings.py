"""rbna D2.207 to D2.209, D8 and D10: bitts and other deck fittings, and the loads that they are designed for."""

from __future__ import annotations

from keelcheck import Declared, Part, Result, RuleSet, Ship, amount, at_least, at_most, only_if
from keelcheck_rules.anchoring.measure import end_of
from keelcheck_rules.anchoring.rbna_tables import LINES_SOURCE, lines_row, tabled
from keelcheck_rules.rulebooks import under_d10

rules = RuleSet("rbna", "anchoring")

_FITTINGS = ("bollard", "fairlead")
_LOAD_FACTOR = 1.25
_STRENGTHEN = "Design it and the structure under it for {gap} more"


def _reads(*names: str) -> list[str]:
    return [f"{role}.{name}" for role in _FITTINGS for name in names]


def _purposes(fitting: Part) -> set[str]:
    return set(fitting["purpose"].split("_"))


def _may_moor(bollard: Part) -> bool:
    return "mooring" in bollard.get("purpose", "mooring")


@rules.rule(
    "bitt-count",
    "D2.207",
    "Two bitts at each end",
    each=lambda ship: ["bow", "stern"],
    reads=["bollard.purpose"],
)
def bitt_count(ship: Ship, end: str) -> Result:
    """Counts the bollards within a third of the length from each end, but for those meant only for towing."""
    bitts = [bitt for bitt in ship.parts("bollard") if end_of(ship, bitt) == end and _may_moor(bitt)]
    what, fix = f"The number of mooring bitts at the {end}", f"Fit {{gap}} more at the {end}"
    place = (ship.forward_perpendicular if end == "bow" else ship.aft_perpendicular, 0.0, ship.depth)
    return at_least(what, len(bitts), 2, "", fix=fix, elements=bitts or [ship.hull], location=None if bitts else place)


@rules.rule(
    "bitt-strength",
    "D2.207",
    "Strength of mooring bitts",
    basis="declared",
    each="bollard",
    reads=["bollard.design_load_kn", "bollard.purpose", "ship.mooring_line_breaking_kn"],
)
def bitt_strength(ship: Ship, bitt: Part) -> Result:
    """The bitts at bow and stern must be as strong as the mooring lines carried."""
    only_if(_may_moor(bitt), "It is not for mooring")
    only_if(end_of(ship, bitt), "It is not at the bow or the stern")
    load, line = bitt["design_load_kn"], ship["mooring_line_breaking_kn"]
    return at_least("Design load", load, line, "kN", why="holding the mooring line", fix=_STRENGTHEN)


@rules.rule(
    "tow-bitt",
    "D2.208",
    "Towing bitt at the bow",
    reads=["bollard.purpose", "bollard.design_load_kn", "ship.towline_breaking_kn"],
)
def tow_bitt(ship: Ship) -> Result:
    """The strongest towing bollard in the fore third, against twice the breaking load of the towline carried."""
    forward = [bitt for bitt in ship.parts("bollard") if end_of(ship, bitt) == "bow"]
    declared = [bitt for bitt in forward if bitt.get("purpose", "mooring") != "mooring"]
    bitts = declared or [bitt for bitt in forward if _purposes(bitt) != {"mooring"}]
    if not bitts:
        what, fix = "The number of towing bitts at the bow", "Fit one, and give it a purpose that includes towing"
        return at_least(what, 0, 1, "", fix=fix, elements=forward or [ship.hull])
    bitt = max(bitts, key=lambda bitt: bitt["design_load_kn"])
    required, why = 2 * ship["towline_breaking_kn"], "twice the towline's breaking load"
    return at_least("Design load", bitt["design_load_kn"], required, "kN", why=why, fix=_STRENGTHEN, elements=[bitt])


@rules.rule(
    "mooring-design-load",
    "D10.303 a",
    "Design load of mooring fittings",
    each=_FITTINGS,
    applies=under_d10,
    reads=[*_reads("purpose", "design_load_kn"), "ship.gross_tonnage", "ship.conventional"],
)
@tabled
def mooring_design_load(ship: Ship, fitting: Part) -> Result:
    """1.25 times the table's mooring line for the measured equipment number, whatever line is carried."""
    only_if("mooring" in _purposes(fitting), "It is not for mooring")
    row = lines_row(ship)
    return at_least(
        "Design load",
        fitting["design_load_kn"],
        _LOAD_FACTOR * row["line_kn"],
        "kN",
        why=row.why,
        fix=_STRENGTHEN,
        working=[f"1.25 × {row['line_kn']:g} kN from the table", LINES_SOURCE],
    )


@rules.rule(
    "towing-design-load",
    "D10.203 a",
    "Design load of fittings for harbour towing",
    basis="declared",
    each=_FITTINGS,
    applies=under_d10,
    reads=[*_reads("purpose", "design_load_kn"), "ship.towing_load_kn", "ship.gross_tonnage"],
)
def towing_design_load(ship: Ship, fitting: Part) -> Result:
    """1.25 times the greatest towing load on the towing and mooring plan."""
    only_if("towing" in _purposes(fitting), "It is not for harbour towing")
    load = ship["towing_load_kn"]
    why = f"a towing load of {amount(load, 'kN')}"
    return at_least("Design load", fitting["design_load_kn"], _LOAD_FACTOR * load, "kN", why=why, fix=_STRENGTHEN)


@rules.rule(
    "escort-design-load",
    "D10.203 b",
    "Design load of fittings for escort and other towing",
    each=_FITTINGS,
    applies=under_d10,
    reads=[*_reads("purpose", "design_load_kn"), "ship.gross_tonnage"],
)
@tabled
def escort_design_load(ship: Ship, fitting: Part) -> Result:
    """The breaking load of the table's towline for the measured equipment number."""
    only_if("escort" in _purposes(fitting), "It is not for escort towing")
    row, load = lines_row(ship), fitting["design_load_kn"]
    why = f"the towline for {row.why}"
    return at_least("Design load", load, row["towline_kn"], "kN", why=why, fix=_STRENGTHEN, working=[LINES_SOURCE])


@rules.rule(
    "safe-working-load",
    "D10.209 a, D10.306 a",
    "Safe working load of mooring and towing fittings",
    basis="declared",
    each=_FITTINGS,
    applies=under_d10,
    reads=[*_reads("purpose", "design_load_kn", "swl_kn"), "ship.gross_tonnage"],
)
def safe_working_load(ship: Ship, fitting: Part) -> Result:
    """80 % of the design load, or all of it for a fitting used only for escort towing."""
    share, load = 1.0 if fitting.get("purpose") == "escort" else 0.8, fitting["design_load_kn"]
    return at_most(
        "Safe working load",
        fitting["swl_kn"],
        share * load,
        "kN",
        why=f"{100 * share:.0f} % of the design load",
        fix="Mark it {gap} lower, or design it for more",
        relaxed_by=["purpose"] if fitting.get("purpose") is None and fitting["swl_kn"] <= load else [],
    )


@rules.rule(
    "winch-foundation",
    "D10.303 c",
    "Design load of the structure under winches and capstans",
    basis="declared",
    each=("mooring_winch", "capstan"),
    applies=under_d10,
    reads=[
        *("mooring_winch.design_load_kn", "mooring_winch.brake_load_kn"),
        *("capstan.design_load_kn", "capstan.hauling_load_kn", "ship.gross_tonnage"),
    ],
)
def winch_foundation(ship: Ship, winch: Part) -> Result:
    """1.25 times a winch's brake holding load, or a capstan's greatest pull."""
    name, words = ("hauling_load_kn", "pull") if winch.role == "capstan" else ("brake_load_kn", "brake load")
    why, fix = f"a {words} of {amount(winch[name], 'kN')}", "Design the structure under it for {gap} more"
    return at_least("Design load", winch["design_load_kn"], _LOAD_FACTOR * winch[name], "kN", why=why, fix=fix)


def _outside_common_rules(ship: Ship) -> None:
    under_d10(ship)
    only_if(not ship.get("common_structural_rules"), "The Common Structural Rules set its corrosion additions")


def _tankers(ship: Ship) -> None:
    only_if(ship["type"] == "tanker", "It is not a tanker")


rules.declared(
    Declared(
        "fitting-corrosion",
        "D10.501",
        "Corrosion addition under deck fittings",
        "ship",
        "fitting_corrosion_mm",
        least=2.0,
        unit="mm",
        fix="Add {gap} to the supporting members",
        applies=_outside_common_rules,
        reads=("ship.gross_tonnage", "ship.common_structural_rules"),
    )
)
rules.manual(
    "bitt-seating",
    "D2.209",
    "Seating of bitts",
    "their reinforcement and welding are judged from the structural drawings",
)
rules.manual(
    "fitting-structure",
    "D10.202, D10.204 to D10.209, D10.302 to D10.306, D10.400, D10.601",
    "Structure, marking and plan of mooring and towing fittings",
    "the members under each fitting, their stresses, the marks on board and the towing and mooring plan need a"
    " structural review",
    applies=under_d10,
)
rules.manual(
    "single-point-mooring",
    "D8.101 to D8.105",
    "Single point mooring gear",
    "it is certified only at the owner's request, against an industry standard outside this rulebook",
    applies=_tankers,
)
