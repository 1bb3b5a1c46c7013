"""rbna D2.204 and D2.600: chain stoppers and the windlass."""

from __future__ import annotations

from dataclasses import replace

from keelcheck import Declared, Part, Result, RuleSet, Ship, at_least, at_most, listed, manual, only_if, verdict
from keelcheck_rules.anchoring.equipment import equipment
from keelcheck_rules.anchoring.measure import (
    bower_cables,
    cables_of,
    is_forward,
    nearest,
    share_of_lead,
    stoppers,
    with_duty,
)
from keelcheck_rules.anchoring.rbna_tables import breaking_load, strength_working
from keelcheck_rules.rulebooks import needs_anchors
from keelcheck_rules.verdicts import is_modelled

rules = RuleSet("rbna", "anchoring")

_PULL_FACTORS = {1: 37.5, 2: 42.5, 3: 47.5}
_TRIAL_DEPTH = 82.5
_HAND_NUMBER, _HAND_ANCHOR_KG = 150, 499
_CHAIN = ["chain.diameter_mm", "chain.grade"]


def _cables(ship: Ship, windlass: Part) -> list[Part]:
    return cables_of(ship, windlass, ship.find("windlass"))


def _powered(ship: Ship, windlass: Part) -> None:
    only_if(windlass.get("drive") != "hand", "It is worked by hand")


def _on_chain(ship: Ship, windlass: Part) -> None:
    only_if(any(cable.role == "chain" for cable in _cables(ship, windlass)), "It handles wire")


@rules.rule("stopper-fitted", "D2.204", "A chain stopper for each bower cable", applies=needs_anchors)
def stopper_fitted(ship: Ship) -> Result:
    """Pairs stoppers with the chains on their side. D2.204 asks for them, but D2.608 provides for a windlass
    without one, so a lacking stopper is left to the surveyor and windlass-brake holds the brake to 80 %."""
    chains = [cable for cable in bower_cables(ship) if cable.role == "chain"]
    only_if(chains, "No bower anchor is on chain")
    fitted = ship.parts("chain_stopper")
    loose = [chain for chain in chains if chain not in stoppers(ship)]
    if loose:
        message = f"There is no stopper for {listed(chain.name for chain in loose)}"
        return manual(message, "Fit one, or have RBNA accept the windlass brake alone.", elements=loose)
    what = "The number of stoppers"
    return at_least(what, len(fitted), len(chains), "", why="one for each chain", fix="", elements=fitted)


@rules.rule(
    "stopper-place",
    "D2.204",
    "Chain stopper between windlass and hawse pipe",
    each="chain_stopper",
    applies=needs_anchors,
)
def stopper_place(ship: Ship, stopper: Part) -> Result:
    """Follows the line in plan from the windlass to the upper end of the hawse pipe on the stopper's side."""
    windlass, pipe = (nearest(ship, stopper, ship.parts(role)) for role in ("windlass", "hawse_pipe"))
    if windlass is None or pipe is None:
        return manual("There is no windlass or no hawse pipe at its end of the ship", "Check the lead of the cable.")
    share = share_of_lead(stopper, windlass, pipe)
    required = "between windlass and hawse pipe"
    place = "not ahead of the windlass" if share <= 0 else "beyond the hawse pipe" if share >= 1 else required
    return verdict(
        place == required,
        f"Along the cable, the stopper is {place}",
        fix=f"Move it between {windlass.name} and {pipe.name}",
        measured=place,
        required=required,
        elements=[stopper, windlass, pipe],
    )


@rules.rule(
    "stopper-strength",
    "D2.204 a, D2.608 a",
    "Strength of a chain stopper",
    basis="declared",
    each="chain_stopper",
    applies=needs_anchors,
    reads=["chain_stopper.holding_load_kn", *_CHAIN],
    part_left="Its quick release and the deck under it",
)
def stopper_strength(ship: Ship, stopper: Part) -> Result:
    """80 % of the breaking load of the chain fitted on its side."""
    own = [cable for cable, fitted in stoppers(ship).items() if fitted is stopper]
    cable = (own or cables_of(ship, stopper, [stopper]))[0]
    return at_least(
        "Holding load",
        stopper["holding_load_kn"],
        0.8 * breaking_load(cable),
        "kN",
        why="80 % of the cable's breaking load",
        fix="Fit a stopper that holds {gap} more",
        working=strength_working(cable),
    )


@rules.rule("windlass-fitted", "D2.602", "A windlass for the bower anchors", applies=needs_anchors)
def windlass_fitted(ship: Ship) -> Result:
    """Counts the windlasses at the end of the ship where the bower anchors are."""
    windlasses = ship.parts("windlass")
    ends = {is_forward(ship, anchor) for anchor in with_duty(ship, ship.find("anchor"), "bower")} or {True}
    near = [windlass for windlass in windlasses if is_forward(ship, windlass) in ends]
    what = "The number of windlasses by the bower anchors"
    return at_least(what, len(near), 1, "", fix="Fit a windlass", elements=near or [ship.hull])


@rules.rule(
    "windlass-drive",
    "D2.605",
    "Power drive for the windlass",
    each="windlass",
    applies=needs_anchors,
    reads=["windlass.drive", "anchor.mass_kg"],
)
def windlass_drive(ship: Ship, windlass: Part) -> Result:
    """A hand windlass will do up to equipment number 150, for anchors of up to 499 kg."""
    drive = windlass["drive"]
    if drive == "hand" and equipment(ship).number <= _HAND_NUMBER:
        anchors = [anchor for anchor in ship.parts("anchor") if is_forward(ship, anchor) == is_forward(ship, windlass)]
        heavy = any(anchor["mass_kg"] > _HAND_ANCHOR_KG for anchor in anchors)
        only_if(heavy, "The ship and its anchors are small enough for a hand windlass")
    message = f"The drive is {drive}; above equipment number 150, or for anchors over 499 kg, it must be powered"
    return verdict(drive == "powered", message, fix="Fit a powered windlass", measured=drive, required="powered")


def _duty_pull(ship: Ship, windlass: Part) -> tuple[float, list[str]]:
    """The pull that the heaviest of its chains needs, in kN, and its sum."""
    _powered(ship, windlass)
    _on_chain(ship, windlass)
    deeper = max(0.0, ship.get("anchoring_depth_m", _TRIAL_DEPTH) - _TRIAL_DEPTH)
    pulls = []
    for chain in (cable for cable in _cables(ship, windlass) if cable.role == "chain"):
        factor, diameter = _PULL_FACTORS[chain["grade"]], chain["diameter_mm"]
        pull = (factor + 0.27 * deeper) * diameter**2 / 1000
        addition = f" + 0.27 × {diameter:g}² × {deeper:g} m beyond {_TRIAL_DEPTH} m" if deeper else ""
        pulls.append((pull, [f"{chain.name}: {factor} × {diameter:g}²{addition} = {pull:.2f} kN"]))
    return max(pulls)


@rules.rule(
    "windlass-pull",
    "D2.603, D2.610",
    "Continuous pull of the windlass",
    basis="declared",
    each="windlass",
    applies=needs_anchors,
    reads=["windlass.duty_pull_kn", "ship.anchoring_depth_m", *_CHAIN],
)
def windlass_pull(ship: Ship, windlass: Part) -> Result:
    """For the fitted chain, one anchor at a time. A depth beyond 82.5 m adds to it only if the ship file gives one."""
    pull, working = _duty_pull(ship, windlass)
    fix = "Fit a drive that pulls {gap} more"
    return at_least("Continuous pull", windlass["duty_pull_kn"], pull, "kN", why="its chain", fix=fix, working=working)


@rules.rule(
    "windlass-overload",
    "D2.605",
    "Short-term pull of the windlass",
    basis="declared",
    each="windlass",
    applies=needs_anchors,
    reads=["windlass.overload_pull_kn", "ship.anchoring_depth_m", *_CHAIN],
)
def windlass_overload(ship: Ship, windlass: Part) -> Result:
    """One and a half times the continuous pull that the rule needs."""
    pull, working = _duty_pull(ship, windlass)
    why, fix = "breaking out the anchor", "Fit a drive that pulls {gap} more for two minutes"
    measured = windlass["overload_pull_kn"]
    return at_least("Short-term pull", measured, 1.5 * pull, "kN", why=why, fix=fix, working=working)


@rules.rule(
    "windlass-brake",
    "D2.608",
    "Holding load of the windlass brake",
    each="windlass",
    applies=needs_anchors,
    reads=["windlass.brake_load_kn", *_CHAIN],
)
def windlass_brake(ship: Ship, windlass: Part) -> Result:
    """45 % of the cable's breaking load where the model has a stopper for that cable, and 80 % where not."""

    def share(cable: Part) -> float:
        return 0.45 if cable in stoppers(ship) else 0.8

    cable = max(_cables(ship, windlass), key=lambda cable: share(cable) * breaking_load(cable))
    stopped = cable in stoppers(ship)
    result = at_least(
        "Brake holding load",
        windlass["brake_load_kn"],
        share(cable) * breaking_load(cable),
        "kN",
        why=f"{'with' if stopped else 'without'} a stopper, {100 * share(cable):.0f} % of the cable's breaking load",
        fix="Fit a brake that holds {gap} more" + ("" if stopped else ", or a chain stopper"),
        working=strength_working(cable),
    )
    unknown = not is_modelled(ship, "chain_stopper")
    return replace(result, relaxed_by=["a chain_stopper"]) if unknown else result


@rules.rule(
    "windlass-wrap",
    "D2.611 c",
    "Wrap of the cable on the lifter",
    basis="declared",
    each="windlass",
    applies=needs_anchors,
    reads=["windlass.wrap_deg"],
)
def windlass_wrap(ship: Ship, windlass: Part) -> Result:
    """115° for chain and 150° for wire."""
    wire = any(cable.role == "anchor_wire" for cable in _cables(ship, windlass))
    why, fix = "wire" if wire else "chain", "Lead the cable {gap} further round"
    return at_least("Angle of contact", windlass["wrap_deg"], 150 if wire else 115, "°", why=why, fix=fix)


@rules.rule(
    "windlass-lever",
    "D2.615",
    "Force on the lever of a hand windlass",
    basis="declared",
    each="windlass",
    applies=needs_anchors,
    reads=["windlass.drive", "windlass.lever_force_n"],
)
def windlass_lever(ship: Ship, windlass: Part) -> Result:
    """It must stay below 177 N."""
    only_if(windlass["drive"] == "hand", "It is powered")
    fix = "Use a longer lever or a lower gear"
    return at_most("Lever force", windlass["lever_force_n"], 177, "N", strict=True, fix=fix)


rules.declared(
    Declared(
        "windlass-speed",
        "D2.607",
        "Mean hoisting speed",
        "windlass",
        "hoisting_speed_m_s",
        least=0.15,
        unit="m/s",
        fix="Fit a drive that hoists {gap} faster",
        applies=needs_anchors,
        where=_powered,
    ),
    Declared(
        "windlass-pockets",
        "D2.611 a",
        "Number of pockets on the cable lifter",
        "windlass",
        "pockets",
        least=5,
        fix="Fit a cable lifter with five or more",
        applies=needs_anchors,
        where=_on_chain,
    ),
)
rules.manual(
    "windlass-construction",
    "D2.609 to D2.614",
    "Construction of the windlass",
    "its automatic brake, emergency stop, clutch, stresses and bedding are judged from the maker's drawings",
    applies=needs_anchors,
)
