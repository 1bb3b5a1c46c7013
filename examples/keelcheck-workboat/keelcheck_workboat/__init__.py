"""An example plugin with its own rulebook, role and rule. The standard and its limit are made up."""

from __future__ import annotations

from typing import TYPE_CHECKING

import keelcheck

if TYPE_CHECKING:
    from keelcheck import Role, Rulebook, RuleSet

KEELCHECK_API = 1


@keelcheck.hookimpl
def register_rulebooks() -> list[Rulebook]:
    return [keelcheck.Rulebook("workboat", "Example yard standard for workboats", "2026")]


@keelcheck.hookimpl
def register_roles() -> list[Role]:
    attributes = (
        keelcheck.Attribute("hook_load_t", "number", "The heaviest load that it lifts"),
        keelcheck.Attribute("outreach_m", "number", "From its pedestal to the hook, athwartships"),
    )
    required = ("hook_load_t", "outreach_m")
    return [
        keelcheck.Role("crane", "A deck crane, up to its jib head", attributes, words=("crane",), required=required)
    ]


@keelcheck.hookimpl
def register_rules() -> RuleSet:
    # Imported here, so that `keelcheck --help` does not wait for the engine.
    from keelcheck_workboat.lifting import rules

    return rules
