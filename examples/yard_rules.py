from keelcheck import Part, Result, Rulebook, RuleSet, Ship, at_least, hookimpl

rules = RuleSet("yard", "escape")


@rules.rule("hatch-size", "3.1", "Hatches are wide enough to climb through", each="hatch")
def hatch_size(ship: Ship, hatch: Part) -> Result:
    """The shorter side of the coaming's bounding box."""
    width = min(hatch.size[:2]) * 1000
    return at_least("Width", width, 900, "mm", fix="Widen it by {gap}", drawn=True)


@hookimpl
def register_rulebooks() -> list[Rulebook]:
    return [Rulebook("yard", "Our yard standard", "2026")]


@hookimpl
def register_rules() -> RuleSet:
    return rules
