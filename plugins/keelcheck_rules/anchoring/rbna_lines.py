"""rbna D2.700 and D2.900: mooring lines, the towline and mooring winches."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, between, only_if
from keelcheck_rules.anchoring.equipment import equipment
from keelcheck_rules.anchoring.rbna_tables import LINES_SOURCE, lines_row, tabled
from keelcheck_rules.rulebooks import is_passenger_ship

rules = RuleSet("rbna", "anchoring")

_ROPES = {"mooring_line": "mooring lines", "towline": "towline"}
_MARGINS = {"steel_wire": 1.0, "polypropylene": 1.3, "other_fibre": 1.2}
_SHORTEST_SHARE = 0.93


def _ropes(_: Ship) -> list[str]:
    return list(_ROPES)


def _reads(*endings: str) -> list[str]:
    return [f"ship.{rope}_{ending}" for rope in _ROPES for ending in endings]


def _lines_needed(ship: Ship) -> tuple[int, list[str]]:
    measured, lines = equipment(ship), int(lines_row(ship)["lines"])
    ratio = round(measured.area / measured.number, 4)
    extra = sum(ratio > step for step in (0.9, 1.1, 1.2))
    if extra and (ship.get("type") in ("ro_ro", "passenger") or is_passenger_ship(ship)):
        return lines + extra, [f"A/EN = {ratio:.3f} adds {extra} to the table's {lines} lines", LINES_SOURCE]
    return lines, [LINES_SOURCE]


@rules.rule(
    "mooring-line-count",
    "D2.701",
    "Number of mooring lines",
    reads=["ship.mooring_lines", "ship.passengers", "ship.type"],
)
@tabled
def mooring_line_count(ship: Ship) -> Result:
    """Passenger ships and those of type ro_ro need one, two or three more where the measured side area exceeds
    0.9, 1.1 or 1.2 times the equipment number."""
    needed, working = _lines_needed(ship)
    what, why = "The number of mooring lines", lines_row(ship).why
    return at_least(what, ship["mooring_lines"], needed, "", why=why, fix="Carry {gap} more", working=working)


@rules.rule(
    "mooring-line-length",
    "D2.701, D2.702 a",
    "Length of mooring lines",
    reads=["ship.mooring_line_length_m", "ship.mooring_lines_total_m", "ship.mooring_lines"],
)
@tabled
def mooring_line_length(ship: Ship) -> Result:
    """A line may be 7 % short if all together are as long as the lines that the rule needs."""
    row, shortest = lines_row(ship), ship["mooring_line_length_m"]
    required, why = row["line_m"], row.why
    if shortest < required:
        total = ship.get("mooring_lines_total_m", shortest * ship.get("mooring_lines", 0))
        if total >= required * _lines_needed(ship)[0]:
            required, why = _SHORTEST_SHARE * required, f"with the total length made up, {why}"
    could_ease = ship.get("mooring_lines_total_m") is None and shortest >= _SHORTEST_SHARE * row["line_m"]
    return at_least(
        "The shortest mooring line",
        shortest,
        required,
        "m",
        why=why,
        fix="Use lines {gap} longer",
        working=[LINES_SOURCE],
        relaxed_by=["mooring_lines_total_m"] if could_ease else [],
    )


@rules.rule("towline-length", "D2.701", "Length of the towline", reads=["ship.towline_length_m"])
@tabled
def towline_length(ship: Ship) -> Result:
    """The ship's own line, for being towed."""
    row, fix = lines_row(ship), "Use a line {gap} longer"
    length = ship["towline_length_m"]
    return at_least("Towline length", length, row["towline_m"], "m", why=row.why, fix=fix, working=[LINES_SOURCE])


@rules.rule(
    "line-strength",
    "D2.701, D2.702 b",
    "Strength of mooring lines and the towline",
    each=_ropes,
    reads=_reads("breaking_kn", "material"),
    part_left="Trading strength for number among lines above 490 kN, which lie beyond the rows that we have",
)
@tabled
def line_strength(ship: Ship, rope: str) -> Result:
    """The table's load for steel wire, 30 % more for polypropylene and 20 % more for any other fibre. A rope
    of unknown material is held to polypropylene."""
    row, material = lines_row(ship), ship.get(f"{rope}_material", "polypropylene")
    tabular, margin = row["towline_kn" if rope == "towline" else "line_kn"], _MARGINS[material]
    return at_least(
        f"Breaking load of the {_ROPES[rope]}",
        ship[f"{rope}_breaking_kn"],
        margin * tabular,
        "kN",
        why=f"in {material.replace('_', ' ')}, {row.why}",
        fix="Use rope {gap} stronger",
        working=[f"{margin:g} × {tabular:g} kN from the table", LINES_SOURCE],
        relaxed_by=[] if ship.get(f"{rope}_material") else [f"{rope}_material"],
    )


@rules.rule(
    "fibre-rope-diameter",
    "D2.702 b",
    "Diameter of fibre ropes",
    basis="declared",
    each=_ropes,
    reads=_reads("material", "diameter_mm"),
)
def fibre_rope_diameter(ship: Ship, rope: str) -> Result:
    """20 mm, however strong the fibre."""
    only_if(ship[f"{rope}_material"] != "steel_wire", f"Steel wire is used for the {_ROPES[rope]}")
    what = f"Diameter of the {_ROPES[rope]}"
    return at_least(what, ship[f"{rope}_diameter_mm"], 20, "mm", fix="Use rope of 20 mm or more")


@rules.rule(
    "rope-construction",
    "D2.704",
    "Construction of wire mooring lines and towlines",
    basis="declared",
    each=_ropes,
    reads=_reads("material", "breaking_kn", "wires", "wire_strength_mpa"),
    part_left="Strands and cores",
)
def rope_construction(ship: Ship, rope: str) -> Iterator[Result]:
    """72 wires up to a breaking load of 216 kN as fitted, 144 up to 490 kN and 216 above. The wires of mooring
    lines must be of 1420 to 1960 N/mm²."""
    only_if(ship[f"{rope}_material"] == "steel_wire", f"Fibre is used for the {_ROPES[rope]}")
    load = ship[f"{rope}_breaking_kn"]
    yield at_least(
        f"The number of wires in the {_ROPES[rope]}",
        ship[f"{rope}_wires"],
        72 if load <= 216 else 144 if load <= 490 else 216,
        "",
        why=f"a rope of {amount(load, 'kN')}",
        fix="Use a more flexible construction",
        key="wires",
    )
    if rope == "mooring_line":
        strength, fix = ship["mooring_line_wire_strength_mpa"], "Use rope of a grade within that range"
        yield between("Wire strength", strength, 1420, 1960, "N/mm²", fix_low=fix, fix_high=fix, key="strength")


def _rope_on(ship: Ship, winch: Part) -> float:
    return float(winch.get("rope_breaking_kn") or ship["mooring_line_breaking_kn"])


_ROPE = ["mooring_winch.rope_breaking_kn", "ship.mooring_line_breaking_kn"]


@rules.rule(
    "winch-brake",
    "D2.901",
    "Holding load of a mooring winch's brake",
    basis="declared",
    each="mooring_winch",
    reads=["mooring_winch.brake_load_kn", *_ROPE],
)
def winch_brake(ship: Ship, winch: Part) -> Result:
    """80 % of the breaking load of the rope as fitted."""
    why, fix = "80 % of the rope's breaking load", "Fit a brake that holds {gap} more"
    return at_least("Brake holding load", winch["brake_load_kn"], 0.8 * _rope_on(ship, winch), "kN", why=why, fix=fix)


@rules.rule(
    "winch-pull",
    "D2.902",
    "Hauling load of a powered mooring winch",
    basis="declared",
    each="mooring_winch",
    reads=["mooring_winch.hauling_load_kn", "mooring_winch.drive", *_ROPE],
)
def winch_pull(ship: Ship, winch: Part) -> Result:
    """From the rope's breaking load over 4.5 to the same over 3."""
    only_if(winch.get("drive") != "hand", "It is worked by hand")
    rope = _rope_on(ship, winch)
    return between(
        "Hauling load",
        winch["hauling_load_kn"],
        rope / 4.5,
        rope / 3,
        "kN",
        why=f"a rope of {amount(rope, 'kN')}",
        fix_low="Fit a drive that pulls {gap} more",
        fix_high="Limit its pull by {gap}, or use a stronger rope",
    )


@rules.rule(
    "winch-rendering",
    "D2.903",
    "Rendering load of an automatic mooring winch",
    basis="declared",
    each="mooring_winch",
    reads=["mooring_winch.rendering_load_kn", "mooring_winch.hauling_load_kn", "mooring_winch.drive"],
    part_left="Settings below full power, and the marking of the winch",
)
def winch_rendering(ship: Ship, winch: Part) -> Result:
    """From 1.05 to 1.5 times the hauling load."""
    only_if(winch["drive"] == "automatic", "It is not automatic")
    pull = winch["hauling_load_kn"]
    return between(
        "Rendering load",
        winch["rendering_load_kn"],
        1.05 * pull,
        1.5 * pull,
        "kN",
        why=f"a hauling load of {amount(pull, 'kN')}",
        fix_low="Set it {gap} higher",
        fix_high="Set it {gap} lower",
    )


rules.manual(
    "rope-selection",
    "D2.703 to D2.705",
    "Choice of ropes",
    "strands, cores, the ban on non-rotating rope and any special case are read from the ropes' certificates",
)
