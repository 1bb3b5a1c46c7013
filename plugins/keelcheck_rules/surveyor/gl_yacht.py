"""What is left of gl-yacht."""

from __future__ import annotations

from keelcheck import RuleSet, Ship, only_if
from keelcheck_rules.rulebooks import large_yachts
from keelcheck_rules.surveyor.scope import unless_ruled_out

firefighting = RuleSet("gl-yacht", "firefighting")
openings = RuleSet("gl-yacht", "openings")
outfit = RuleSet("gl-yacht", "outfit")
stability = RuleSet("gl-yacht", "stability")
RULE_SETS = (firefighting, openings, outfit, stability)


def _sails(ship: Ship) -> None:
    only_if(ship.get("type") != "motor_yacht", "A motor yacht has no rig")


def _helideck_is_modelled(ship: Ship) -> None:
    """Where the model is silent, the outfit plugin already reports that nothing about a helideck was checked."""
    only_if("helideck" in ship.vocabulary.roles and ship.find("helideck"), "The model shows no helideck")


outfit.manual(
    "toe-rail-and-lifting-gear",
    "A.2.2, A.4.2",
    "Toe rail, and structure under lifting gear",
    "look for the recommended toe rail of 20 mm, and have the hull approved for the loads of any crane or davit",
)
outfit.manual(
    "rig-access",
    "A.3",
    "Access to the rig and bowsprit",
    "the clause sets no figures, so whether people can reach them and work there safely is a judgement",
    applies=_sails,
)
outfit.manual(
    "helideck-upkeep",
    "B.3.12.1.2, F.1.1.2, F.3.3.2, F.4.3.2",
    "Papers and raised railing of the helideck",
    "check that the documents define the largest helicopter, that the raised railing meets A.2, and that a platform of"
    " light metal is reassessed after any fire",
    applies=_helideck_is_modelled,
)
firefighting.manual(
    "detection-approval",
    "B.3.8, B.3.9.8, B.3.9.9",
    "Approval of the fire detection and sprinkler systems",
    "their type approval and their layout within each space follow other GL rules",
    applies=unless_ruled_out(large_yachts),
)
firefighting.manual(
    "fire-precautions",
    "C.1.1, C.2.2.2.1, C.2.2.2.3, C.2.3.2",
    "General fire precautions",
    "check the guards against fire at machinery, wiring and heaters, that the fire pumps have a sea chest,"
    " and that extinguishers are easy to get at",
)
openings.manual(
    "closure-report",
    "D.1.1, D.1.2, D.1.4, D.6.2",
    "Closure report and load line papers",
    "the surveyor records each opening as built and judges how far the load line convention can be met; the drawings"
    " need approval, and the certificate must give the deepest draught",
)
stability.manual(
    "stability-approval",
    "D.1.3, D.9.1 to D.9.4",
    "Approval of the stability",
    "the flag state's standard and IMO A.749(18) apply besides D.7; the inclining report and the master's stability"
    " information must be approved, kept on board and renewed after alterations",
)
stability.manual(
    "anti-heeling",
    "D.1.6",
    "Anti-heeling devices, if any are fitted",
    "the greatest moment of heeling tanks must be proved at several draughts, and the plant follows other GL rules",
)
