"""Rules that share their applicability, and so the data that decides it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from keelcheck import RuleSet


def family(rules: RuleSet, also_reads: Iterable[str], **defaults: Any) -> Callable[..., Any]:
    """Like `rules.rule`, with default keywords and more entries for every rule's `reads`."""

    def rule(*names: str, reads: Iterable[str] = (), **keywords: Any) -> Any:
        return rules.rule(*names, reads=dict.fromkeys([*reads, *also_reads]), **(defaults | keywords))

    return rule
