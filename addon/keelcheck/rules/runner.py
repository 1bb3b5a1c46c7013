"""Runs rules on a ship and turns whatever they do into findings."""

from __future__ import annotations

import numbers
import traceback
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from keelcheck.errors import KeelcheckError, MissingData, NotApplicable, SolverError
from keelcheck.readers.model import stable_uuid
from keelcheck.recognition.part import Part
from keelcheck.rules.finding import HOST, MODEL_DOMAIN, STATUSES, Finding
from keelcheck.rules.outcomes import Outcome, for_each, outcomes
from keelcheck.rules.result import Result, listed, manual
from keelcheck.rules.rule import Rule, Rulebook
from keelcheck.ship.notes import Note
from keelcheck.ship.ship import Ship
from keelcheck.watching import progress


def run_rules(ship: Ship, rules: Sequence[Rule]) -> list[Finding]:
    return [finding for rule in progress(rules, "Checking rules") for finding in _run(ship, rule)]


def model_findings(ship: Ship, notes: Iterable[Note]) -> list[Finding]:
    findings = []
    for note in notes:
        rule = Rule(HOST, MODEL_DOMAIN, note.slug, "", note.slug.replace("-", " ").capitalize(), "geometry", manual)
        result = Result(note.status, note.message, note.fix, elements=note.parts)
        findings.append(_finding(ship, rule, result, note.key))
    return findings


def scope_notes(ship: Ship, rulebooks: Iterable[Rulebook]) -> Iterator[Note]:
    for book in rulebooks:
        try:
            if book.scope:
                book.scope(ship)
        except NotApplicable as reason:
            fix = "Its rules were applied all the same. Check the rulebooks under [ship]."
            yield Note("scope", "manual", f"{book.id} is not meant for this ship: {reason}", fix, key=book.id)
        except KeelcheckError:
            continue


def _evaluate(ship: Ship, rule: Rule) -> Any:
    if rule.applies and rule.applies(ship) is not None:
        raise TypeError("`applies` must call only_if(condition, reason) and return nothing")
    if rule.each is None:
        return rule.judge(ship)
    if callable(rule.each):
        things = rule.each(ship)
    else:
        roles = (rule.each,) if isinstance(rule.each, str) else rule.each
        return _judge_roles(ship, rule, roles)
    return for_each(things, lambda thing: rule.judge(ship, thing))


def _judge_roles(ship: Ship, rule: Rule, roles: tuple[str, ...]) -> Iterator[Outcome]:
    if not ship.parts(*roles):
        raise NotApplicable(f"The ship file says that the ship has no {' and no '.join(roles)}")
    for role in roles:
        yield from outcomes(lambda name: for_each(ship.parts(name), lambda part: rule.judge(ship, part)), role)


def _run(ship: Ship, rule: Rule) -> list[Finding]:
    findings: list[Finding] = []
    stops: dict[tuple[type, str], list[Outcome]] = {}
    seen: Counter[str] = Counter()
    for outcome in outcomes(_evaluate, ship, rule):
        result = outcome.result
        if isinstance(result, Result):
            try:
                result = replace(result, elements=list(result.elements) or _parts_in(outcome.subjects))
                subject = _subject(outcome, result)
                seen[subject] += 1
                findings.append(_finding(ship, rule, result, subject + f"#{seen[subject]}" * (seen[subject] > 1)))
                continue
            except (TypeError, ValueError, AttributeError) as problem:
                outcome = replace(outcome, result=(result := problem))
        kind = next((kind for kind in (MissingData, NotApplicable) if isinstance(result, kind)), Exception)
        stops.setdefault((kind, result.what if isinstance(result, MissingData) else str(result)), []).append(outcome)
    findings += [_stopped(ship, rule, label, group) for (_, label), group in stops.items()]
    return findings or [_finding(ship, rule, Result("not_applicable", "Nothing on this ship comes under it"), "")]


def _parts_in(subjects: Iterable[Any]) -> list[Part]:
    return [subject for subject in reversed(list(subjects)) if isinstance(subject, Part)]


def _identity(thing: Any) -> str | None:
    if isinstance(thing, str | int):
        return str(thing)
    if isinstance(thing, tuple) and not hasattr(thing, "_fields"):
        return "+".join(filter(None, map(_identity, thing))) or None
    name = getattr(thing, "identity", None) or getattr(thing, "name", None)
    return name if isinstance(name, str) else None


def _subject(outcome: Outcome, result: Result) -> str:
    """Words for what a result is about that leave out its values, so that its id outlasts a design change."""
    names = [_identity(thing) for thing in outcome.subjects]
    if result.key is not None:
        names.append(result.key)
    elif not outcome.alone or None in names:
        names += [*(part.identity for part in result.elements), result.case]
    return " | ".join(filter(None, names))


def _stopped(ship: Ship, rule: Rule, label: str, group: list[Outcome]) -> Finding:
    """One finding for all the things on which a rule stopped for the same cause."""
    problem = group[0].result
    assert isinstance(problem, Exception)
    if isinstance(problem, MissingData):
        lacking = (part for outcome in group for part in getattr(outcome.result, "parts", ()))
        parts = list(dict.fromkeys(lacking))
        message = f"Missing {label}" + (f" for {listed(part.name for part in parts)}" if parts else "")
        unread = [f"{part.name}: {part.unreadable[label]}" for part in parts if label in part.unreadable]
        message += f" ({unread[0]})" if unread else ""
        result = Result("missing", message, problem.fix, elements=parts, working=unread)
        return replace(_finding(ship, rule, result, f"missing {label}"), needs=label)
    parts = list(dict.fromkeys(part for outcome in group for part in _parts_in(outcome.subjects)))
    if isinstance(problem, NotApplicable):
        return _finding(ship, rule, Result("not_applicable", label, elements=parts), f"not applicable {label}")
    if isinstance(problem, SolverError):
        message, fix = f"The calculation gave up: {label}", "Check the weights and the shapes that it uses."
    else:
        message = f"The rule crashed with {type(problem).__name__}: {label}"
        fix = f"Report this to the authors of the plugin. --skip {rule.id} runs the rest without it."
    frames = traceback.extract_tb(problem.__traceback__)[-3:]
    trace = [f"{Path(frame.filename).name}, line {frame.lineno}, in {frame.name}" for frame in frames]
    return _finding(ship, rule, Result("error", message, fix, elements=parts, working=trace), f"error {label}")


def _finding(ship: Ship, rule: Rule, result: Result, subject: str) -> Finding:
    if result.status not in STATUSES or result.status == "waived":
        raise ValueError(f"a rule cannot give the status {result.status!r}")
    parts = tuple(dict.fromkeys(result.elements))
    message = result.message
    if result.status == "fail" and result.relaxed_by:
        message += f". Declaring {' or '.join(result.relaxed_by)} could relax the limit"
    guessed = [part for part in parts if part.inferred]
    if guessed and result.status in ("pass", "fail") and rule.domain != MODEL_DOMAIN:
        message += f". {_inference(guessed)}"
    location = result.location
    if location is None and parts and not parts[0].mesh.is_empty and result.status in ("pass", "fail"):
        location = parts[0].centre
    return Finding(
        id=str(stable_uuid(ship.get("name", ""), rule.id, subject)),
        rule=rule.id,
        clause=rule.clause,
        title=rule.title,
        basis=rule.basis,
        status=result.status,
        message=message,
        fix=result.fix,
        measured=_plain(result.measured),
        required=_plain(result.required),
        limit=result.limit,
        unit=result.unit,
        elements=parts,
        location=None if location is None else _point(*location),
        case=result.case,
        working=tuple(map(str, result.working)),
        subject=subject,
        figure=result.figure,
    )


def _inference(parts: list[Part]) -> str:
    origins = " and ".join(dict.fromkeys(str(part.origin) for part in parts))
    if len(parts) == 1:
        return f"The role of {parts[0].name} is inferred from its {origins}"
    return f"The roles of {len(parts)} of these parts are inferred from their {origins}"


def _point(x: float, y: float, z: float) -> tuple[float, float, float]:
    return _rounded(x, 4), _rounded(y, 4), _rounded(z, 4)


def _plain(value: Any) -> float | str | None:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    return int(value) if isinstance(value, numbers.Integral) else _rounded(value, 6)


def _rounded(value: float, places: int) -> float:
    if not abs(value) < float("inf"):
        raise ValueError(f"a result holds the number {value}")
    return round(float(value), places) + 0.0
