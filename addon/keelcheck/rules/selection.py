"""Which rules a run asks for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase

from keelcheck.errors import InputError
from keelcheck.rules.finding import MODEL_DOMAIN
from keelcheck.rules.rule import Rule
from keelcheck.shipfile.attributes import suggestion

DOMAINS = (
    *("openings", "divisions", "firefighting", "bulkheads", "anchoring"),
    *("stability", "escape", "machinery", "outfit", MODEL_DOMAIN),
)
_BASES = ("geometry", "declared", "manual")


def picks(selector: str, rule: Rule) -> bool:
    word = selector.casefold()
    return word in (rule.domain, rule.basis, rule.rulebook) or fnmatchcase(rule.id, word)


def select(rules: Sequence[Rule], rulebooks: Sequence[str], only: Sequence[str], skip: Sequence[str]) -> list[Rule]:
    """Raises `InputError` rather than let a slip of the keyboard check nothing and pass."""
    for selector in (*only, *skip):
        if selector.casefold() not in (*DOMAINS, *_BASES) and not any(picks(selector, rule) for rule in rules):
            known = {*DOMAINS, *_BASES, *(rule.domain for rule in rules), *(rule.id for rule in rules)}
            near = suggestion(selector, known)
            remedy = near if near.startswith("Did") else "`keelcheck rules` lists them."
            raise InputError(None, f"The selector '{selector}' fits no domain and no rule", remedy)
    chosen = [
        rule
        for rule in rules
        if rule.rulebook in rulebooks and (not only or _any_picks(only, rule)) and not _any_picks(skip, rule)
    ]
    if not chosen and MODEL_DOMAIN not in only:
        cause = f"No rule of {', '.join(rulebooks)} is left to check"
        raise InputError(None, cause, "Widen --only or --skip, or name another rulebook with --rules.")
    return chosen


def _any_picks(selectors: Iterable[str], rule: Rule) -> bool:
    return any(picks(selector, rule) for selector in selectors)
