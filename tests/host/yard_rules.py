"""A tiny rulebook, so that the host's tests do not lean on any real rule."""

from keelcheck import Rulebook, RuleSet, at_least, hookimpl, only_if

rules = RuleSet("yard", "openings")


@rules.rule("coaming", "1.1", "Coaming height", each="hatch", reads=["hatch.closure"])
def coaming(ship, hatch):
    """The height of its bounding box."""
    only_if(hatch["closure"] != "watertight", "It is watertight")
    return at_least("Coaming", hatch.size[2] * 1000, 600, "mm", fix="Raise it by {gap}", drawn=True)


@rules.rule("charge", "1.2", "Extinguisher charge", basis="declared", each="extinguisher")
def charge(ship, extinguisher):
    return at_least("Charge", extinguisher["mass_kg"], 5, "kg", fix="Fit a larger one")


@hookimpl
def register_rulebooks():
    return [Rulebook("yard", "Yard standard", "2026")]


@hookimpl
def register_rules():
    return rules
