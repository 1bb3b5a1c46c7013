"""The sample ferry's whole damage study and its limiting KG: `python -m benchmarks.damage`."""

from __future__ import annotations

import resource
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ifc_samples.builders import build
from keelcheck.arrangement import buoyant_body, compartments, loadings
from keelcheck.hydro import evaluations
from keelcheck.rules.runner import run_rules
from keelcheck_rules.stability.damage import RULES, standard_of
from keelcheck_rules.stability.damage_study import breaches
from keelcheck_rules.stability.limiting_kg import limiting_curve, service_draughts

BOOK = "uk-passenger"
TRIMS = (-0.25, 0.0, 0.25)


@contextmanager
def timed(what: str) -> Iterator[None]:
    start, cuts = time.perf_counter(), evaluations()
    yield
    print(f"{what:<58}{time.perf_counter() - start:7.2f} s{evaluations() - cuts:>14,} plane cuts")


def main() -> None:
    ship = build("ferry").build()
    with timed("Loading the compiled engine"):
        loadings(ship)[0].vessel.curve().immersion([0, 0, 20])
    standard = standard_of(ship, BOOK)
    assert standard is not None
    with timed("Whole study: compartments, cases and Schedules 2 and 3"):
        findings = run_rules(ship, [rule for rule in RULES if rule.rulebook == BOOK])
    cases, conditions = len(breaches(ship, standard)), len(loadings(ship))
    print(
        f"  {len(buoyant_body(ship).triangles):,} triangles, {len(compartments(ship))} compartments, {cases} cases "
        f"× {conditions} conditions × 4 stages = {4 * cases * conditions:,} damaged states; "
        f"statuses: {', '.join(sorted({finding.status for finding in findings}))}"
    )
    draughts = service_draughts(ship)
    with timed(f"Limiting KG: {len(draughts)} draughts × {len(TRIMS)} trims"):
        limits = limiting_curve(ship, [BOOK], draughts, TRIMS)
    for limit in (limit for limit in limits if limit.trim == 0):
        print(f"  T {limit.draught:.2f} m: KG {limit.kg} m, {limit.rule} in {limit.case}")
    print(f"Peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


if __name__ == "__main__":
    main()
