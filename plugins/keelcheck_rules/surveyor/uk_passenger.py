"""What is left of uk-passenger."""

from keelcheck import RuleSet

RULE_SETS: tuple[RuleSet, ...] = ()
