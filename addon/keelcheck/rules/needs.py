"""The declared data that a set of rules reads."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from keelcheck.rules.rule import Rule
from keelcheck.shipfile.attributes import Attribute
from keelcheck.shipfile.vocabulary import Vocabulary

SHIP = "ship"


@dataclass(frozen=True)
class Need:
    attribute: Attribute
    required: bool
    rules: list[Rule]


def needs_of(rules: Iterable[Rule], vocabulary: Vocabulary) -> dict[str, list[Need]]:
    """By role, with `SHIP` for the particulars; the data that most rules read comes first."""
    found: dict[str, dict[str, Need]] = {}
    for rule in rules:
        for role, _, name in (entry.partition(".") for entry in rule.reads):
            attribute = vocabulary.particulars.get(name) if role == SHIP else vocabulary.attribute(name, role)
            if attribute is not None and (role == SHIP or role in vocabulary.roles):
                required = role != SHIP and name in vocabulary.roles[role].required
                found.setdefault(role, {}).setdefault(name, Need(attribute, required, [])).rules.append(rule)
    return {role: sorted(needs.values(), key=lambda need: -len(need.rules)) for role, needs in found.items()}
