"""rbna H5 and H7: the tightness, securing devices and stoppers of hatch covers."""

from __future__ import annotations

from collections.abc import Iterator

from keelcheck import Part, Result, RuleSet, Ship, amount, at_least, at_most, for_each, manual, only_if
from keelcheck.arrangement import footing, parts_in
from keelcheck_rules.outfit.hatch_loads import SOURCE, edge_load
from keelcheck_rules.outfit.hatches import (
    covers_of,
    holds_under,
    plan_of,
    widest_joint,
)
from keelcheck_rules.outfit.rbna_hatches import (
    HORIZONTAL,
    cover_rule,
    hatch_rule,
)

rules = RuleSet("rbna", "outfit")


@cover_rule(rules, "hatch-cleats", "H7.104", "Diameter of securing rods and bolts", ["securing", "cleat_diameter_mm"])
def cleats(ship: Ship, hatch: Part, cover: Part) -> Result:
    """For a hatchway of more than 5 m², measured over its coaming."""
    area = round(plan_of(hatch).area, 3)
    only_if(area > 5, "The hatchway is not larger than 5 m²")
    if cover.get("securing") or cover.get("cleat_diameter_mm", 0) < 19:
        only_if(cover["securing"] in ("rod", "bolt"), "It is not secured with rods or bolts")
    why, fix = f"a hatchway of {amount(area, 'm²')}", "Fit rods or bolts that are {gap} thicker"
    return at_least("Their diameter", cover["cleat_diameter_mm"], 19, "mm", why=why, fix=fix)


@cover_rule(
    rules,
    "hatch-stoppers",
    "H7.201, H7.203",
    "Design forces of a hatch cover's stoppers",
    [*HORIZONTAL, "mass_kg", "lashed_cargo_t", "stopper_longitudinal_kn", "stopper_transverse_kn"],
    part_left="The stresses in the stoppers and under them, and the sea on a cover drawn lower than it is",
)
def stoppers(ship: Ship, hatch: Part, cover: Part) -> Iterator[object]:
    """The greater of the mass force, 0.2 g along and 0.5 g across, and the weather load on the panel's edge."""
    mass = cover["mass_kg"] / 1000 + cover["lashed_cargo_t"]

    def judge(direction: str) -> Result:
        along = direction == "longitudinal"
        load = edge_load(ship, hatch, cover, ("front", "aft end") if along else ("side",))
        inertia = mass * 9.81 * (0.2 if along else 0.5)
        weather = load.pressure * float(cover.size[2] * cover.size[int(along)])
        return at_least(
            f"The {direction} design force of its stoppers",
            cover[f"stopper_{direction}_kn"],
            max(inertia, weather),
            "kN",
            why=load.where if weather > inertia else f"a mass of {amount(mass, 't')}",
            fix="Design them for {gap} more",
            working=[*load.working, f"Mass force {inertia:.1f} kN, weather {weather:.1f} kN", SOURCE],
            relaxed_by=load.relaxed_by if weather > inertia else (),
        )

    yield from for_each(("longitudinal", "transverse"), judge)


@hatch_rule(
    rules,
    "hatch-without-gaskets",
    "H5.202",
    "Container hatches without weathertight gaskets",
    ["hatch.closure"],
    part_left="The height of the deck, whose formula is lost, the gutters, drainage, and dangerous goods",
)
def without_gaskets(ship: Ship, hatch: Part) -> Iterator[object]:
    """For a hatch that is less than weathertight: the coaming's least height, the widest gap between panels, and
    a bilge alarm in each hold under it."""
    only_if(hatch["closure"] not in ("weathertight", "watertight"), "It is weathertight")
    why = "a hatch without gaskets"
    height, fix = 1000 * footing(ship, hatch).height, "Raise it by {gap}"
    yield at_least("Coaming height", height, 600, "mm", why=why, fix=fix, drawn=True, key="height")
    yield manual(
        "Gaskets may be left out only by consent, on a hold that carries nothing but containers", key="consent"
    )
    gap, panel = widest_joint(covers_of(ship, hatch))
    fix = "Close the joint by {gap}"
    yield at_most(
        "The gap between panels", 1000 * gap, 50, "mm", why=why, fix=fix, drawn=True, elements=[panel], key="gap"
    )

    def alarm(hold: Part) -> Result:
        ship.parts("bilge_alarm")
        count = len(parts_in(ship, hold, "bilge_alarm"))
        return at_least(f"The number of bilge alarms in {hold.name}", count, 1, "", why=why, fix="Fit one")

    yield from for_each(holds_under(ship, hatch), alarm)
