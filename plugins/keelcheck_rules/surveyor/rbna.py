"""What is left of rbna."""

from keelcheck import RuleSet

RULE_SETS: tuple[RuleSet, ...] = ()
