"""rbna H6: the plating, stiffeners and stays of hatch coamings."""

from __future__ import annotations

import math
from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, at_least, at_most, for_each, manual, only_if
from keelcheck_rules.outfit.hatch_loads import SOURCE, Load, coaming_loads
from keelcheck_rules.outfit.hatches import Scantling, plating_of
from keelcheck_rules.outfit.judging import whichever
from keelcheck_rules.outfit.rbna_hatches import CORROSION, HORIZONTAL, corrosion, hatch_rule, thick_enough, yield_stress
from keelcheck_rules.verdicts import undeclared

rules = RuleSet("rbna", "outfit")

_LOADED = (*HORIZONTAL, "hatch.yield_mpa")
_LOWEST_COAMING = 0.05


def _fields(ship: Ship, hatch: Part) -> list[tuple[Load, float]]:
    only_if(hatch.get("material", "steel") == "steel", "The formulas are for steel coamings")
    fields = coaming_loads(ship, hatch)
    only_if(any(height > _LOWEST_COAMING for _, height in fields), "It is flush with the deck")
    return fields


def _worst(ship: Ship, hatch: Part, power: int = 0) -> tuple[Load, float]:
    """The load and the height of the field where pA × height ^ power is greatest."""
    return max(_fields(ship, hatch), key=lambda field: field[0].pressure * field[1] ** power)


def _strong_enough(hatch: Part, name: str, what: str, required: float, load: Load, sums: str) -> Result:
    unit = "cm³" if name.endswith("cm3") else "cm²"
    fix, working = "Choose a section with {gap} more, or set the stays closer", [*load.working, sums, SOURCE]
    return at_least(
        what, hatch[name], required, unit, why=load.where, fix=fix, working=working, relaxed_by=load.relaxed_by
    )


@hatch_rule(
    rules,
    "coaming-plating",
    "H2.301, H6.101, H8.101, Table T.H2.301.1",
    "Plating of a cargo hatch coaming",
    [*_LOADED, CORROSION, "hatch.thickness_mm", "hatch.stiffener_spacing_mm", "hatch.longitudinal_strength"],
    part_left="Longitudinal strength",
)
def coaming_plating(ship: Ship, hatch: Part) -> Result:
    """t = 0.0142 s √(pA / 0.95 σF) and at least 6 + L/100, plus corrosion. The thinnest wall, as drawn if it is a
    plate, is held against the load on the worst face."""
    load = _worst(ship, hatch)[0]
    demands = {
        load.where: 0.0142 * hatch["stiffener_spacing_mm"] * math.sqrt(load.pressure / (0.95 * yield_stress(hatch))),
        "the ship's length": 6 + min(ship.length, 300) / 100,
    }
    addition = corrosion(ship, "strength_coaming" if hatch.get("longitudinal_strength", True) else "coaming")
    eases = undeclared(hatch, "longitudinal_strength") if addition > corrosion(ship, "coaming") else []
    return thick_enough("The coaming plate", plating_of(hatch), demands, addition, load, eases)


@hatch_rule(
    rules,
    "coaming-stiffeners",
    "H6.201, H6.202",
    "Stiffeners of a cargo hatch coaming",
    [
        *_LOADED,
        *("hatch.stiffener_spacing_mm", "hatch.stay_spacing_mm", "hatch.sniped_stiffeners"),
        *("hatch.stiffener_modulus_cm3", "hatch.stiffener_shear_area_cm2"),
    ],
    part_left="The plate at a sniped end, whose formula is lost",
)
def coaming_stiffeners(ship: Ship, hatch: Part) -> Iterator[object]:
    """Z = pA s l² / 12 σF and A = pA s l / σF, spanning between the stays; 35 % more where they are sniped."""
    load, spacing, span = _worst(ship, hatch)[0], hatch["stiffener_spacing_mm"], hatch["stay_spacing_mm"] / 1000
    shear = load.pressure * spacing * span / yield_stress(hatch)

    def judge(need: tuple[str, str, float]) -> Result:
        name, what, required = need

        def sized(sniped: bool) -> Result:
            sums = f"s = {spacing:g} mm, l = {span:g} m, σF = {yield_stress(hatch):g}" + ", sniped: + 35 %" * sniped
            return _strong_enough(hatch, name, what, required * (1.35 if sniped else 1.0), load, sums)

        return whichever(sized, True, False, hatch.get("sniped_stiffeners"), lambda: hatch["sniped_stiffeners"])

    needs = [
        ("stiffener_modulus_cm3", "The stiffeners' net section modulus", shear * span / 12),
        ("stiffener_shear_area_cm2", "The stiffeners' net shear area", shear / 100),
    ]
    yield from for_each(needs, judge)


@hatch_rule(
    rules,
    "coaming-stay-modulus",
    "H6.301",
    "Section modulus of coaming stays",
    [*_LOADED, "hatch.stay_spacing_mm", "hatch.stay_modulus_cm3"],
    part_left="The structure under the stays",
)
def stay_modulus(ship: Ship, hatch: Part) -> Result:
    """Z = pA e hs² / 1.9 σF, with each face's own load and measured height. From 1.6 m a direct calculation
    is needed."""
    highest = max(height for _, height in _fields(ship, hatch))
    if highest >= 1.6 - 5e-4:
        return manual(f"The coaming is {highest:.2f} m high; from 1.6 m its stays need a direct calculation")
    load, height = _worst(ship, hatch, 2)
    required = load.pressure * hatch["stay_spacing_mm"] * height**2 / (1.9 * yield_stress(hatch))
    sums = f"e = {hatch['stay_spacing_mm']:g} mm, hs = {height:.3f} m, σF = {yield_stress(hatch):g}"
    return _strong_enough(hatch, "stay_modulus_cm3", "The stays' net section modulus", required, load, sums)


@hatch_rule(
    rules,
    "coaming-stay-web",
    "H6.302",
    "Web thickness of coaming stays",
    [*_LOADED, CORROSION, "hatch.stay_spacing_mm", "hatch.stay_depth_mm", "hatch.stay_web_mm"],
    part_left="The welds to the deck",
)
def stay_web(ship: Ship, hatch: Part) -> Result:
    """tw = 2 pA e hs / hw σF, plus corrosion."""
    load, height = _worst(ship, hatch, 1)
    net = 2 * load.pressure * hatch["stay_spacing_mm"] * height / (hatch["stay_depth_mm"] * yield_stress(hatch))
    web, addition = Scantling(hatch["stay_web_mm"]), corrosion(ship, "stay")
    return thick_enough("The stays' web", web, {load.where: net}, addition, load)


@hatch_rule(
    rules,
    "coaming-stay-spacing",
    "H6.403",
    "Spacing of coaming stays with cargo on deck",
    ["hatch.stay_spacing_mm", "ship.carries_deck_cargo"],
    basis="declared",
)
def stay_spacing(ship: Ship, hatch: Part) -> Result:
    """Asks about deck cargo only where the stays are more than 1.5 m apart."""
    _fields(ship, hatch)
    only_if(ship.get("carries_deck_cargo") is not False, "No cargo is carried on deck")
    why, fix = "cargo on deck", "Set them {gap} closer"
    result = at_most("The spacing of the stays", hatch["stay_spacing_mm"], 1500, "mm", why=why, fix=fix)
    if result.status == "fail":
        ship["carries_deck_cargo"]
    return result
