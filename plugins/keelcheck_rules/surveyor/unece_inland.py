"""What is left of unece-inland."""

from __future__ import annotations

from keelcheck import RuleSet, Ship, only_if

bulkheads = RuleSet("unece-inland", "bulkheads")
divisions = RuleSet("unece-inland", "divisions")
escape = RuleSet("unece-inland", "escape")
firefighting = RuleSet("unece-inland", "firefighting")
machinery = RuleSet("unece-inland", "machinery")
outfit = RuleSet("unece-inland", "outfit")
RULE_SETS = (bulkheads, divisions, escape, firefighting, machinery, outfit)


def _may_have_cabins(ship: Ship) -> None:
    cabins = any(space.get("use") == "cabin" for space in ship.find("space"))
    only_if(ship.get("cabin_vessel") is not False or cabins, "It has no cabins")


def _may_treat_sewage(ship: Ship) -> None:
    modelled = "sewage_plant" in ship.vocabulary.roles and ship.find("sewage_plant")
    only_if(modelled or "sewage_plant" not in ship.file.absent, "The ship file says that it has no sewage plant")


escape.manual(
    "rooms-by-analogy",
    "15-1.4, 15-6.1, 15-6.20",
    "Areas for reduced mobility, decks under awnings, and crew rooms",
    "the first follow guidelines outside this text, with any relief noted in the certificate; a deck that awnings close"
    " in at the sides counts as a room, so model it as one; how far crew rooms must meet 15-6 beyond their exits is a"
    " judgement",
)
bulkheads.manual(
    "valve-control-marking",
    "15-2.14",
    "Marking of the remote controls of bulkhead valves, if any are fitted",
    "markings are not in the model",
)
divisions.manual(
    "partition-tests",
    "15-11.1, 15-11.2, 15-11.9 (iii)",
    "Proof of the partitions and their doors",
    "each type is taken as declared, and fire tests must bear it out; a trial shows that a door which was closed from"
    " afar can be opened and shut again on the spot",
)
firefighting.manual(
    "frost-and-gear",
    "15-12.7, 15-12.10",
    "Frost protection, and contents of firefighters' gear",
    "ask whether the fire main must be safe from frost, since the draft strikes out both wordings of that; on a cabin"
    " vessel, check the standard of the breathing sets and that each outfit is complete",
)
outfit.manual(
    "safety-rota",
    "15-13.1 to 15-13.3",
    "Safety rota and safety plan",
    "check on board that they give each person's duties and every listed item, bear the administration's stamp and"
    " hang on each deck",
)
outfit.manual(
    "cabin-notices",
    "15-13.4",
    "Emergency instructions in the cabins",
    "check on board that each cabin shows them, with a simple safety plan, in suitable languages",
    applies=_may_have_cabins,
)
machinery.manual(
    "sewage-plant",
    "15-14.1",
    "Sewage treatment plant, if one is fitted",
    "it must meet chapter 14a, which the rulebook does not include",
    applies=_may_treat_sewage,
)
