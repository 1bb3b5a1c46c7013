"""Roles and attributes that the model or the ship file state outright."""

from __future__ import annotations

import copy
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from keelcheck.errors import InputError
from keelcheck.recognition.labels import is_by_place, label_of
from keelcheck.recognition.part import CONFLICT, Origin, Part, Value
from keelcheck.shipfile.attributes import slug, squeezed, suggestion
from keelcheck.shipfile.file import MapEntry, ShipFile
from keelcheck.shipfile.matching import is_glob, name_matches, plain
from keelcheck.shipfile.schedules import ScheduleRow
from keelcheck.shipfile.vocabulary import Vocabulary

PROPERTY_SET = "ShipSafety"
_STANDARD_PROPERTIES = {
    "FireRating": "fire_rating",
    "SelfClosing": "self_closing",
    "HoseLength": "hose_length_m",
}
_OF_ONE_SOLID = ("material", "thickness_mm")
_SMALLEST_ROOM = 1.0


class Tagger:
    """Applies the map, the schedules, `ShipSafety` and IFC classes, and remembers which entries found a part."""

    def __init__(self, file: ShipFile, vocabulary: Vocabulary) -> None:
        self._file, self._vocabulary = file, vocabulary
        self._classes = {name.casefold(): role.name for role in vocabulary.roles.values() for name in role.ifc_classes}
        self._rows: dict[str, list[ScheduleRow]] = defaultdict(list)
        for row in file.rows:
            self._rows[row.guid or plain(row.name)].append(row)
        # A generated map may name every part, so plain names are looked up instead of tried in turn.
        self._by_name: dict[str, list[int]] = defaultdict(list)
        self._general: list[int] = []
        for number, entry in enumerate(file.tables.map, 1):
            if entry.match.name and not any(map(is_glob, entry.match.name)):
                for name in entry.match.name:
                    self._by_name[plain(name)].append(number)
            else:
                self._general.append(number)
        called = [name for entry in file.tables.map for name in entry.match.name] + [row.name for row in file.rows]
        self.names_places = any(map(is_by_place, called))
        self._role_globs = [
            name for entry in file.tables.map if entry.role for name in entry.match.name if is_glob(name)
        ]
        self._used: set[int] = set()
        self._warnings: dict[str, None] = {}

    def limited_to(self, wanted: Callable[[MapEntry], bool]) -> Tagger:
        """The same without some of the entries that match by box or glob. Both remember what either finds."""
        limited = copy.copy(self)
        limited._general = [number for number in self._general if wanted(self._file.tables.map[number - 1])]
        return limited

    def with_role(self, part: Part) -> Part:
        for role, origin, evidence in self._stated_roles(part):
            return replace(part, role=role, origin=origin, evidence=evidence)
        return part

    def _stated_roles(self, part: Part) -> Iterator[tuple[str | None, Origin, str]]:
        """In falling order of authority."""
        for number, entry in reversed(self._entries_for(part)):
            if entry.role and not _only_lies_in_space(entry, part):
                yield self._vocabulary.role_named(entry.role), "map", f"[[map]] number {number}"
        for row in reversed(self._rows_for(part)):
            if row.role:
                yield row.role, "schedule", row.path.name
        stated = str(next((raw for key, raw in _own_properties(part).items() if slug(key) == "role"), None) or "")
        if stated.strip():
            role = self._vocabulary.role_named(stated)
            if role is None:
                near = suggestion(stated, self._vocabulary.roles)
                self._warnings[f"{PROPERTY_SET}.Role is '{stated}', which is not a role. {near}"] = None
            yield role, "ShipSafety", f"{PROPERTY_SET}.Role"
        for _, element in part.sources[:1]:
            for name in (f"{element.ifc_class}.{element.predefined_type}", element.ifc_class):
                if name.casefold() in self._classes:
                    yield self._classes[name.casefold()], "IFC", name

    def with_role_as(self, part: Part, name: str) -> Part | None:
        """With the role that the ship file gives to this other name for it, if it gives one."""
        if (
            plain(name) not in self._rows
            and not any(name_matches(glob, name) for glob in self._role_globs)
            and plain(name) not in self._by_name
        ):
            return None
        stated = self.with_role(replace(part, name=name))
        return replace(stated, name=part.name) if stated.origin in ("map", "schedule") else None

    def with_name(self, space: Part) -> Part:
        for _, entry in reversed(self._entries_for(space)):
            if entry.name:
                self._used.add(id(entry))
                return replace(space, name=entry.name)
        return space

    def _entries_for(self, part: Part) -> list[tuple[int, MapEntry]]:
        named = (
            [number for name in part.names for number in self._by_name.get(plain(name), ())] if self._by_name else []
        )
        entries = ((number, self._file.tables.map[number - 1]) for number in sorted({*self._general, *named}))
        return [(number, entry) for number, entry in entries if entry.match.fits(part)]

    def _rows_for(self, part: Part) -> list[ScheduleRow]:
        if not self._rows:
            return []
        keys = [plain(name) for name in part.names]
        for _, element in part.sources:
            keys += [plain(element.tag), element.guid]
        return [row for key in dict.fromkeys(keys) if key for row in self._rows.get(key, ())]

    def with_attributes(self, part: Part) -> Part:
        """Later sources have more authority, and so overwrite earlier ones. Members that disagree give no value."""
        values, unreadable = dict(part.values), dict(part.unreadable)
        stated: dict[str, list[tuple[Value, frozenset[Part]]]] = {}
        for key, raw, origin, where, whom in self._stated_attributes(part):
            attribute = self._vocabulary.attribute(key, part.role)
            if attribute is None:
                near = suggestion(key, self._vocabulary.attribute_names)
                self._warnings[f"{PROPERTY_SET}.{key} is not an attribute, so it is not used. {near[:80]}"] = None
                continue
            if part.anatomy and self._is_members_own(attribute.name, part, whom):
                if attribute.name not in stated:
                    values.pop(attribute.name, None)
                continue
            try:
                value = attribute.parse(raw)
            except ValueError as error:
                if where and not attribute.open_ended:
                    file, place = where
                    raise InputError(file, f"{place}, {attribute.name}: {error}", "Correct the value.") from error
                if origin != "IFC":
                    self._warnings[f"{attribute.name} from {origin}: {error}, so it counts as not given."] = None
                value = None
                unreadable[attribute.name] = str(error)
            else:
                if value is None:
                    continue
                unreadable.pop(attribute.name, None)
            standing = [old for old in stated.get(attribute.name, ()) if old[0].origin == origin and not old[1] & whom]
            stated[attribute.name] = [*standing, (Value(value, origin), whom)]
        for name, claims in stated.items():
            values[name] = claims[0][0]
            if any(claim != values[name] for claim, _ in claims):
                unreadable[name] = CONFLICT
                self._warnings[f"{name} of '{part.name}': {CONFLICT}, so it counts as not given."] = None
            if name in unreadable:
                del values[name]
        if part.covers:
            part = replace(part, anatomy={**part.anatomy, "lid": tuple(self._lid(lid, part) for lid in part.covers)})
        return replace(part, values=values, unreadable=unreadable) if stated or part.values else part

    def _lid(self, lid: Part, hatch: Part) -> Part:
        """What is said of the whole hatch holds for its lid, except the scantlings of its coaming."""
        if not label_of(lid.name).title or lid.name == hatch.name:
            lid = replace(lid, name=f"{hatch.name} cover")
        whole = self.with_attributes(replace(hatch, sources=(), anatomy={}, values={})).values
        shared = {
            key: value
            for key, value in whole.items()
            if key == "material" or not self._vocabulary.has_attribute(key, "hatch")
        }
        return self.with_attributes(replace(lid, values=shared))

    def _is_members_own(self, name: str, thing: Part, whom: frozenset[Part]) -> bool:
        """A brass handle does not make a brass door, nor does a thick lid make a thick coaming."""
        trim = thing.anatomy.get("trim", ())
        is_lids = self._vocabulary.has_attribute(name, "hatch_cover") and whom <= {*thing.covers, *trim}
        return is_lids or (name in _OF_ONE_SOLID and whom <= {*trim})

    def _stated_attributes(self, part: Part) -> Iterator[tuple[str, Any, Origin, Any, frozenset[Part]]]:
        """Each with its origin, its place in the user's files, and the members that it is said of."""
        members = part.solids or [part]
        for member in members:
            for _, element in member.sources[:1]:
                for group, values in element.properties.items():
                    for name in values.keys() & _STANDARD_PROPERTIES.keys() if group.startswith("Pset_") else ():
                        yield _STANDARD_PROPERTIES[name], values[name], "IFC", None, frozenset([member])
        for member in members:
            for key, raw in _own_properties(member).items():
                if slug(key) != "role":
                    yield key, raw, "ShipSafety", None, frozenset([member])
        subjects = [(member, frozenset([member])) for member in members]
        if part.anatomy:
            subjects.append((replace(part, sources=(), anatomy={}), frozenset(members)))
        for subject, whom in subjects:
            for row in self._agreeing(self._rows_for(subject), subject):
                self._used.add(id(row))
                for key, raw in row.values.items():
                    yield key, raw, "schedule", (row.path, f"line {row.line}"), whom
        for number, entry in self._entries_for(part):
            if (entry.role and not _only_lies_in_space(entry, part)) or (entry.set and self._concerns(entry, part)):
                self._used.add(id(entry))
                fitted = (
                    [each for subject, whom in subjects if entry.match.fits(subject) for each in whom]
                    if part.anatomy
                    else []
                )
                for key, raw in entry.set.items():
                    yield key, raw, "map", (self._file.path, f"[[map]] number {number}"), frozenset(fitted or members)

    def _concerns(self, entry: MapEntry, part: Part) -> bool:
        """A box takes in whatever stands in it, so it sets attributes only on parts that can have them."""
        role = part.role or ""
        return entry.match.box is None or any(self._vocabulary.has_attribute(key, role) for key in entry.set)

    def _agreeing(self, rows: list[ScheduleRow], part: Part) -> list[ScheduleRow]:
        seen: dict[tuple[Any, str], ScheduleRow] = {}
        for row in rows:
            for key, raw in row.values.items():
                first = seen.setdefault((row.path, key), row)
                if _comparable(first.values[key]) != _comparable(raw):
                    cause = f"lines {first.line} and {row.line} give '{part.name}' different values of {key}"
                    raise InputError(row.path, cause, "Keep one, or tell the parts apart with a guid column.")
        return rows

    def warnings(self) -> Iterable[str]:
        yield from self._warnings
        for number, entry in enumerate(self._file.tables.map, 1):
            if id(entry) not in self._used:
                match = entry.match.model_dump(exclude_unset=True, by_alias=True, mode="json")
                words = ", ".join(f"{key} = {value}" for key, value in match.items())
                yield f"[[map]] number {number} ({words}) matches nothing. `keelcheck inspect` lists the parts."
        for row in self._file.rows:
            if id(row) not in self._used:
                yield f"{row.path.name}, line {row.line}: no part is called '{row.guid or row.name}'."


def _comparable(raw: object) -> object:
    """ "A-60" and "a60" are one value, but 1.25 and 12.5 are not."""
    try:
        return float(str(raw).replace(",", "."))
    except ValueError:
        return squeezed(str(raw))


def _only_lies_in_space(entry: MapEntry, part: Part) -> bool:
    """A box drawn round a room must not turn the fittings and walls in it into rooms."""
    if slug(entry.role or "") != "space" or entry.match.model_fields_set != {"box"} or part.role == "space":
        return False
    return part.mesh.is_empty or bool(part.size.min() < _SMALLEST_ROOM) or not entry.match.encloses(part)


def _own_properties(part: Part) -> Mapping[str, Any]:
    groups = part.sources[0].element.properties if part.sources else {}
    return next((values for name, values in groups.items() if squeezed(name) == squeezed(PROPERTY_SET)), {})
