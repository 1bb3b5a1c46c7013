"""Fire divisions, fire fighting and escape on a passenger ship with 1,000 spaces.

Run as `python -m benchmarks.arrangement [DECKS]`; each deck has 125 spaces.
"""

from __future__ import annotations

import sys
import time
from collections import Counter

from benchmarks.passenger_ship import build
from keelcheck.plugins import Registry
from keelcheck.rules.runner import run_rules

DOMAINS = ("divisions", "firefighting", "escape")


def main() -> None:
    builder = build(int(sys.argv[1]) if len(sys.argv) > 1 else 8)
    rules = [rule for rule in Registry().rules if rule.rulebook == "rbna"]
    start = time.perf_counter()
    ship = builder.build()
    seconds = time.perf_counter() - start
    print(f"{len(ship.parts('space'))} spaces, {len(ship.all_parts)} parts, assembled in {seconds:.1f} s")
    total = 0.0
    for domain in DOMAINS:
        start, used = time.perf_counter(), time.process_time()
        statuses = Counter(
            finding.status for finding in run_rules(ship, [rule for rule in rules if rule.domain == domain])
        )
        seconds = time.perf_counter() - start
        total += seconds
        counts = ", ".join(f"{count} {status}" for status, count in sorted(statuses.items()))
        print(f"{domain:13}{seconds:6.1f} s ({time.process_time() - used:.1f} s of CPU)   {counts}")
    print(f"{'all three':13}{total:6.1f} s; the aim is under 20 s for 1,000 spaces")


if __name__ == "__main__":
    main()
