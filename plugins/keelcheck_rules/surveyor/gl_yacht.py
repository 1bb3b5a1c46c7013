"""What is left of gl-yacht."""

from keelcheck import RuleSet

RULE_SETS: tuple[RuleSet, ...] = ()
