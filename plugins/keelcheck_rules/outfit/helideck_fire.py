"""The demands on a helideck that gl-yacht and rbna share: structure, escape and firefighting."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from keelcheck import (
    Declared,
    MissingData,
    Part,
    Result,
    RuleSet,
    Ship,
    amount,
    at_least,
    at_most,
    for_each,
    listed,
    manual,
    only_if,
    read_table,
    verdict,
)
from keelcheck.geometry import Array
from keelcheck_rules.outfit.helidecks import helidecks, landing_area_only
from keelcheck_rules.outfit.landing import landing
from keelcheck_rules.outfit.landing_access import (
    accesses,
    hose_runs,
    houses_roofed,
    kept_at_hand,
    openings_under,
    outdoors,
    roof_plates,
    widest_angle,
)
from keelcheck_rules.verdicts import undeclared

_WELL_APART = 90.0
_SUNK = 1.0


def _structure(ship: Ship, helideck: Part) -> Iterator[object]:
    """Steel or its equivalent passes. Other material needs the society's consent, and fails where a house has an
    opening, or a window without a steel shutter, under the platform."""
    material = helideck["material"]
    if material == "steel" or helideck.get("steel_equivalent"):
        built = "steel" if material == "steel" else f"{material} made equivalent to steel"
        yield verdict(True, f"It is built of {built}", fix="", measured=material, required="steel", key="material")
        return
    yield manual(
        f"A helideck of {material} needs the society's consent, and a structural analysis after any fire",
        key="material",
    )

    def closed(part: Part) -> Result:
        shuttered = part.role == "window" and part["steel_shutter"]
        fix = "Fit a steel shutter" if part.role == "window" else "Move it from under the platform"
        return verdict(
            shuttered,
            f"{part.name} lies under a helideck of {material}" + ", behind a steel shutter" * shuttered,
            fix=f"{fix}, or make the helideck equivalent to steel",
            measured="shuttered" if shuttered else "unprotected",
            required="shuttered" if part.role == "window" else "no opening",
            relaxed_by=undeclared(helideck, "steel_equivalent"),
        )

    roles = ("door", "window", "hatch", "skylight", "ventilator")
    yield from for_each(openings_under(ship, landing(ship, helideck), *roles), closed)


def _insulation(ship: Ship, helideck: Part) -> Iterator[object]:
    """Applies where a house lies directly beneath it. The class is that of the deck plates there, or else the
    helideck's own."""
    site = landing(ship, helideck)
    houses = houses_roofed(ship, site)
    only_if(houses, "It is not the deckhead of a house")

    def insulated(house: Part, plate: Part) -> Result:
        rating = plate.get("fire_rating") or helideck.get("fire_rating") or plate["fire_rating"]
        message = f"The helideck is the deckhead of {house.name}, and is of class {rating}; it needs A-60"
        fix = "Insulate it to A-60"
        elements = [plate, helideck, house]
        return verdict(rating == "A-60", message, fix=fix, measured=rating, required="A-60", elements=elements)

    pairs = [(house, plate) for house in houses for plate in roof_plates(ship, site, house) or [helideck]]
    yield from for_each(pairs, lambda pair: insulated(*pair))


def _escape(ship: Ship, helideck: Part) -> Iterator[Result]:
    """Counts the stairs and ladders that lead down from its deck, and the doors from that deck into a thoroughfare.
    Where no two are 90° apart, seen from its centre, a surveyor must judge whether more was practicable."""
    ways = accesses(ship, helideck)
    if len(ways) < 2:
        ship.parts("stair", "ladder")
    parts = [helideck, *(way.part for way in ways)]
    fix = "Add a stair or ladder, on the far side if you can"
    yield at_least("The number of ways off it", len(ways), 2, "", fix=fix, elements=parts, key="count")
    if len(ways) >= 2 and (angle := widest_angle(landing(ship, helideck), ways)) < _WELL_APART - 1e-6:
        message = f"Its ways off are only {angle:.0f}° apart, seen from its centre: could they be further apart?"
        yield manual(message, "Move one towards the opposite side", elements=parts, key="apart")


def _extinguishers(ship: Ship, helideck: Part) -> Iterator[object]:
    """Counts those in the open within 5 m of the landing area or of a way onto it."""
    near = kept_at_hand(ship, helideck, "extinguisher")

    def enough(need: tuple[str, str, int]) -> Result:
        agent, unit, least = need
        known = [part for part in near if part.get("agent") == agent]

        def total(parts: list[Part], read: Callable[[Part], float]) -> float:
            return sum(map(read, parts)) if unit else len(parts)

        found = total(known, lambda part: part.get("mass_kg", 0.0))
        if found < least:
            found = total([part for part in near if part["agent"] == agent], lambda part: part["mass_kg"])
        name = "CO2" if agent == "co2" else agent
        what = f"The {'charge' if unit else 'number'} of the {name} extinguishers at the helideck"
        fix = "Keep {gap} more beside a way onto it"
        return at_least(what, found, least, unit, fix=fix, elements=[helideck, *known])

    yield from for_each([("powder", "", 2), ("powder", "kg", 45), ("co2", "kg", 18)], enough)


def _foam_rate(categories: int, ship: Ship, helideck: Part) -> Result:
    length = ship["helicopter_length_m"]
    for row in read_table(__package__, "helideck_foam.csv")[:categories]:
        if length < float(row["below_length_m"]):
            why = f"a helicopter of {amount(length, 'm')} (category {row['category']})"
            required, fix = float(row["solution_l_min"]), "Raise the flow by {gap}"
            return at_least("The flow of foam solution", helideck["foam_l_min"], required, "l/min", why=why, fix=fix)
    return manual(f"The table of foam rates has no row for a helicopter of {amount(length, 'm')}")


def _covered(helideck: Part, points: Array, short: Array, outlets: list[Part], means: str, fix: str) -> Result:
    """`short` says by how much each point is out of reach."""
    worst, parts = int(short.argmax()), [helideck, *outlets]
    if np.isinf(short[worst]):
        message = f"Too few outlets are placed to reach it with {means}"
        return verdict(False, message, fix=fix, measured="too few", required="all of it reached", elements=parts)
    what, gap = f"The shortfall in reach with {means}", max(0.0, float(short[worst]))
    return at_most(what, gap, 0, "m", fix=fix, drawn=True, elements=parts, location=points[worst])


def _foam_reach(ship: Ship, helideck: Part) -> Result:
    """Every point must lie within the throw of a monitor, or the hose and throw of a branch pipe, in plan. A
    monitor more than 1 m below the landing area cannot play on it."""
    points, monitors = landing(ship, helideck).samples(), ship.parts("foam_monitor")
    short = np.full(len(points), np.inf)
    for monitor in monitors:
        hose = monitor.get("hose_length_m", 0.0)
        if hose or monitor.bounds[1, 2] >= points[0, 2] - _SUNK:
            straight = np.linalg.norm(points[:, :2] - monitor.centre[:2], axis=1)
            run = hose_runs(ship, helideck, monitor, points) if hose else straight
            short = np.minimum(short, run - hose - monitor["throw_m"])
    return _covered(helideck, points, short, monitors, "foam", "Add a foam monitor, or move one nearer")


def _hose_reach(ship: Ship, helideck: Part) -> Result:
    """Two hoses with dual-purpose nozzles, from hydrants in the open, must each reach every point. A hose from
    another level goes up a stair or ladder. The jet's throw is not counted."""
    points = landing(ship, helideck).samples()
    hydrants = [part for part in outdoors(ship, ship.parts("hydrant")) if part.get("dual_purpose") is not False]
    runs = {part: hose_runs(ship, helideck, part, points) for part in hydrants}
    runs = {part: run for part, run in runs.items() if np.isfinite(run).all()}

    def judge(parts: list[Part]) -> Result:
        short = [runs[part] - part["hose_length_m"] for part in parts]
        second = np.sort([*short, *np.full((2, len(points)), np.inf)], axis=0)[1]
        used = [part for part, gap in zip(parts, short, strict=True) if (gap <= second).any()]
        return _covered(helideck, points, second, used, "two hoses", "Fit a longer hose, or a hydrant nearer to it")

    sure = judge([part for part in runs if not undeclared(part, "dual_purpose", "hose_length_m")])
    if sure.status == "pass":
        return sure
    hopeful = judge(list(runs))
    unknown = [part for part in hopeful.elements[1:] if part.get("dual_purpose") is None]
    if hopeful.status == "pass" and unknown:
        raise MissingData(
            "dual_purpose", f"Set dual_purpose (true or false) on {listed(p.name for p in unknown)}.", unknown
        )
    return hopeful


@dataclass(frozen=True)
class Clauses:
    """Where one book states each demand. It knows the first `categories` of helicopter."""

    structure: str
    insulation: str
    escape: str
    extinguishers: str
    foam: str
    hoses: str
    outfits: str
    categories: int
    structure_left: str


def add_fire_rules(
    rules: RuleSet, clauses: Clauses, applies: Callable[[Ship], None], insulates: Callable[[Ship], None]
) -> None:
    rule = partial(rules.rule, each=helidecks, applies=applies)
    rule(
        "helideck-material",
        clauses.structure,
        "Material of a helideck, and openings under it",
        reads=["helideck.material", "helideck.steel_equivalent", "window.steel_shutter"],
        part_left=clauses.structure_left,
    )(_structure)
    reads = ["deck.fire_rating", "helideck.fire_rating"]
    title = "Insulation of a helideck that roofs a house"
    rule("helideck-insulation", clauses.insulation, title, applies=insulates, reads=reads)(_insulation)
    reads = ["hatch.emergency_exit", "space.use"]
    rule("helideck-escape", clauses.escape, "Two ways off a helideck", reads=reads)(_escape)
    rule(
        "helideck-extinguishers",
        clauses.extinguishers,
        "Extinguishers at a helideck",
        reads=["extinguisher.agent", "extinguisher.mass_kg", "extinguisher.for_helideck"],
        part_left="Another agent in place of CO2: enter that as a waiver",
    )(_extinguishers)

    @rule(
        "helideck-foam-rate",
        clauses.foam,
        "Flow of a helideck's foam system",
        basis="declared",
        reads=["ship.helicopter_length_m", "helideck.foam_l_min"],
    )
    def foam_rate(ship: Ship, helideck: Part) -> Result:
        """The helicopter's overall length picks the row of the table."""
        return _foam_rate(clauses.categories, ship, helideck)

    rule(
        "helideck-foam-reach",
        clauses.foam,
        "Reach of a helideck's foam system",
        reads=["foam_monitor.throw_m", "foam_monitor.hose_length_m"],
        part_left="The throw against the wind, and the standard of the foam agent",
    )(_foam_reach)
    reads = ["hydrant.hose_length_m", "hydrant.dual_purpose", "hydrant.for_helideck"]
    rule("helideck-hoses", clauses.hoses, "Hoses that reach all of a helideck", reads=reads)(_hose_reach)
    row = partial(Declared, role="helideck", where=landing_area_only, applies=applies)
    rules.declared(
        row(
            "helideck-foam-time",
            clauses.foam,
            "Running time of the helideck's foam system",
            attribute="foam_duration_min",
            least=5,
            unit="min",
            fix="Carry foam concentrate for {gap} more",
        ),
        row(
            "helideck-outfits",
            clauses.outfits,
            "The number of extra firefighter's outfits for the helideck",
            attribute="extra_outfits",
            least=2,
            fix="Keep {gap} more near the helideck",
        ),
    )
