"""What is left of unece-inland."""

from keelcheck import RuleSet

RULE_SETS: tuple[RuleSet, ...] = ()
