"""Which parts a `[[map]]` entry means."""

from __future__ import annotations

import fnmatch
import functools
import re
import unicodedata
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from keelcheck.shipfile.table import Table

if TYPE_CHECKING:
    from keelcheck.recognition.part import Part, Source

Globs = Annotated[tuple[str, ...], BeforeValidator(lambda value: value if isinstance(value, list) else [value])]
_BY_PLACE = re.compile(r" at [xyz] [-=\d]")
Point = tuple[float, float, float]


@functools.lru_cache(maxsize=65536)
def plain(text: str) -> str:
    """The form in which names are compared: one case, one kind of accent, single spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


@functools.cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(fnmatch.translate(plain(pattern)))


def name_matches(pattern: str, name: str) -> bool:
    """Whether a glob fits a name, ignoring case. A name with brackets in it also matches itself."""
    return plain(pattern) == plain(name) or _compiled(pattern).match(plain(name)) is not None


def is_glob(pattern: str) -> bool:
    return any(sign in pattern for sign in "*?[")


@functools.cache
def _sorted_out(patterns: tuple[str, ...]) -> tuple[frozenset[str], tuple[re.Pattern[str], ...]]:
    return frozenset(map(plain, patterns)), tuple(_compiled(pattern) for pattern in patterns if is_glob(pattern))


def _any_matches(patterns: tuple[str, ...], names: Iterable[str]) -> bool:
    literal, globs = _sorted_out(patterns)
    return any(name in literal or any(glob.match(name) for glob in globs) for name in map(plain, names))


def _corners(box: Any) -> Any:
    return [box[:3], box[3:]] if isinstance(box, list) and len(box) == 6 else box


def _pairs(given: Any) -> Any:
    if isinstance(given, str):
        name, _, value = given.partition("=")
        return {name.strip(): value.strip() or "*"}
    return given


class Match(Table):
    """Every key given must fit. Each takes one glob, or a list of which one must fit."""

    name: Globs = ()
    layer: Globs = ()
    ifc_class: Globs = Field(default=(), alias="class")
    type: Globs = ()
    path: Globs = ()
    guid: Globs = ()
    file: Globs = ()
    property: Annotated[dict[str, Any], BeforeValidator(_pairs)] = Field(default_factory=dict)
    box: Annotated[tuple[Point, Point] | None, BeforeValidator(_corners)] = None

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if not any(getattr(self, key) for key in self.model_fields_set):
            raise ValueError('it needs a key such as name = "WTB*"')
        return self

    def fits(self, part: Part) -> bool:
        if self.name and not _any_matches(self.name, self._names_of(part)):
            return False
        if self.box is not None and not self._holds(part):
            return False
        return self.model_fields_set <= {"name", "box"} or any(map(self._fits_source, part.sources))

    def _names_of(self, part: Part) -> list[str]:
        """ "Bulkhead at x 13.0" is our word, so the "*Bulkhead*" that a user wrote for the model's names skips it."""
        if _BY_PLACE.search(part.name) and not any(" at" in pattern.casefold() for pattern in self.name):
            drawn = {element.name for _, element in part.sources}
            return [name for name in part.names if name != part.name or name in drawn]
        return part.names

    def _holds(self, part: Part) -> bool:
        if part.mesh.is_empty:
            return False
        assert self.box is not None
        members = [member for kind, group in part.anatomy.items() if kind != "trim" for member in group]
        return any(
            all(
                min(ends) <= (low + high) / 2 <= max(ends)
                for low, high, *ends in zip(*each.bounds.tolist(), *self.box, strict=True)
            )
            for each in (part, *members)
        ) or any(map(self._holds, part.members))

    def encloses(self, part: Part) -> bool:
        """Whether the whole part lies in the box, give or take a plate's thickness."""
        low, high = np.sort(np.array(self.box), axis=0)
        return bool((low - 0.1 <= part.bounds[0]).all() and (part.bounds[1] <= high + 0.1).all())

    def _fits_source(self, source: Source) -> bool:
        model, element = source
        wanted = (
            (self.layer, element.layers),
            (self.ifc_class, [element.ifc_class]),
            (self.type, [element.type_name]),
            (self.path, ["/".join(element.path), "/".join([*element.path, element.name])]),
            (self.file, [model.path.name]),
        )
        return (
            all(_any_matches(patterns, names) for patterns, names in wanted if patterns)
            and (not self.guid or element.guid in self.guid)
            and all(_has_property(source, name, value) for name, value in self.property.items())
        )


def _has_property(source: Source, wanted: str, pattern: object) -> bool:
    if isinstance(pattern, dict):
        return all(_has_property(source, f"{wanted}.{name}", value) for name, value in pattern.items())
    return any(
        _any_matches((wanted,), [name, f"{group}.{name}"])
        and (value == pattern or name_matches(str(pattern), str(value)))
        for group, values in source.element.properties.items()
        for name, value in values.items()
    )
