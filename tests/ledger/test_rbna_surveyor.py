import pytest

from keelcheck.rules.runner import run_rules
from keelcheck.testing import box, box_ship
from keelcheck_rules.surveyor.rbna import RULE_SETS

RULES = {rule.slug: rule for rules in RULE_SETS for rule in rules}
EVERY_SHIP = {
    *("documents", "other-regulations", "lifting-gear", "life-saving", "access-and-fittings", "anchor-trials"),
    *("steering-trials", "hose-tests", "equipment-tests", "doors-kept-shut", "window-construction", "liquid-cargoes"),
}
FROM_500_GT = {
    *("emergency-towing", "fire-test-certificates", "ignition-sources", "smoke-control", "passenger-ship-details"),
    *("outside-routes", "remote-stops", "unattended-machinery", "gear-approval", "holds-without-system", "oil-systems"),
}
UNDER_500_GT = {
    *("small-balancing-ducts", "small-ship-system-design", "unpropelled-vessel", "small-ship-fuel"),
    "small-ship-alternative-design",
}


def listed(*parts, **particulars):
    """The slugs of the rules that are listed for a box with these (role, attributes)."""
    builder = box_ship(**particulars)
    for at, (role, attributes) in enumerate(parts):
        builder.add(role, f"Part {at}", box((5 * at + 1, -1, 1), (5 * at + 4, 1, 3)), **attributes)
    findings = run_rules(builder.build(), list(RULES.values()))
    assert {finding.status for finding in findings} <= {"manual", "not_applicable"}
    return {finding.rule.split(".")[-1] for finding in findings if finding.status == "manual"}


def space(use=None, **attributes):
    return "space", {"use": use, **attributes}


def test_a_ship_that_declares_nothing_is_told_of_everything_and_asked_for_nothing():
    assert listed(draught=None) == set(RULES)


def test_500_gt_parts_the_two_fire_chapters():
    assert listed(gross_tonnage=500) == EVERY_SHIP | FROM_500_GT
    assert listed(gross_tonnage=499) == EVERY_SHIP | UNDER_500_GT


@pytest.mark.parametrize(
    ("slug", "concerned", "spared"),
    [
        ("anchor-trials", {"convoy": "pusher"}, {"convoy": "inner"}),
        ("emergency-towing", {"conventional": True}, {"conventional": False}),
        ("doors-kept-shut", {"high_speed_craft": False}, {"high_speed_craft": True}),
        ("doors-kept-shut", {"absent": ["window"]}, {"absent": ["door"]}),
        ("window-construction", {"absent": ["door"]}, {"absent": ["window"]}),
        ("passenger-ship-details", {"passengers": 13}, {"passengers": 12}),
        ("outside-routes", {"passengers": 13}, {"passengers": 12}),
        ("outside-routes", {"type": "passenger"}, {"type": "cargo"}),
        ("liquid-cargoes", {"type": "tanker"}, {"type": "cargo"}),
        ("liquid-cargoes", {"type": "gas_carrier"}, {"type": "tug"}),
    ],
)
def test_particulars_decide(slug, concerned, spared):
    assert slug in listed(**concerned)
    assert slug not in listed(**spared)


MANNED = space("engine_room", unattended=False)


@pytest.mark.parametrize(
    ("slug", "concerned", "spared"),
    [
        ("doors-kept-shut", [("door", {"closure": "watertight"})], [("door", {"closure": "weathertight"})]),
        ("doors-kept-shut", [("door", {})], [("door", {"closure": "open"})]),
        ("liquid-cargoes", [("tank", {"content": "cargo"})], [("tank", {"content": "fuel"})]),
        ("holds-without-system", [space("cargo")], [space("cabin")]),
        ("holds-without-system", [space("cabin"), space()], [space("cabin"), space("store")]),
        ("unattended-machinery", [space("engine_room", unattended=True)], [MANNED]),
        ("unattended-machinery", [space("engine_room")], [MANNED, space("cabin")]),
        ("unattended-machinery", [MANNED, space("machinery", unattended=True)], [MANNED, space("machinery")]),
        ("unattended-machinery", [space("cabin")], [space("machinery", category_a=True, unattended=False)]),
        ("unpropelled-vessel", [space("cargo")], [space("engine_room")]),
        ("unpropelled-vessel", [("generator", {})], [("propulsion_engine", {})]),
    ],
)
def test_parts_decide(slug, concerned, spared):
    assert slug in listed(*concerned, type="cargo")
    assert slug not in listed(*spared, type="cargo")
