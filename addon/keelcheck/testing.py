"""Build a small ship in a few lines, and assert on what rules find in it."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from keelcheck.geometry import Mesh, box, cylinder, prism
from keelcheck.plugins import Registry
from keelcheck.readers.model import Element, Model, stable_guid
from keelcheck.recognition.labels import is_by_place
from keelcheck.recognition.part import Part
from keelcheck.recognition.tagging import PROPERTY_SET
from keelcheck.rules.finding import Finding
from keelcheck.rules.rule import Rule
from keelcheck.rules.runner import run_rules
from keelcheck.rules.selection import picks
from keelcheck.ship.build import build_ship
from keelcheck.ship.ship import Ship
from keelcheck.shipfile.file import parse_ship_file

__all__ = ["Findings", "ShipBuilder", "box", "box_ship", "cylinder", "prism"]


def _is_called(part: Part, name: str) -> bool:
    """A part that was drawn with a default name, such as "Part", still answers to it."""
    return name == part.name or (is_by_place(part.name) and name in (element.name for _, element in part.sources))


class Findings(list[Finding]):
    """A list of findings, with short ways to pick from it."""

    @property
    def statuses(self) -> list[str]:
        return [finding.status for finding in self]

    def one(self) -> Finding:
        """The only finding; anything else fails the test and shows what there is."""
        assert len(self) == 1, "expected one finding, got:\n" + "\n".join(
            f"  {finding.status} {finding.rule}: {finding.message}" for finding in self
        )
        return self[0]

    def about(self, name: str) -> Findings:
        """Those that point at the part with this name."""
        return Findings(finding for finding in self if any(_is_called(part, name) for part in finding.elements))

    def with_status(self, *statuses: str) -> Findings:
        return Findings(finding for finding in self if finding.status in statuses)


@dataclass
class Sketch:
    """A part that is still being drawn. `path` names the assemblies above it, outermost first."""

    role: str | None
    name: str
    mesh: Mesh
    attributes: dict[str, Any]
    path: tuple[str, ...] = ()
    layers: tuple[str, ...] = ()


@functools.cache
def _installed() -> Registry:
    return Registry()


@functools.lru_cache(maxsize=64)
def _picked(registry: Registry, selectors: tuple[str, ...]) -> list[Rule]:
    return [rule for rule in registry.rules if any(picks(word, rule) for word in selectors)]


class ShipBuilder:
    """Draws a ship. Keyword arguments are the ship file's `[ship]` table. `plugins` adds files, modules or objects."""

    def __init__(self, *, plugins: Iterable[object] = (), **particulars: Any) -> None:
        self.particulars = particulars
        self.parts: list[Sketch] = []
        self.tables: dict[str, Any] = {}
        self._plugins = list(plugins)

    def add(self, role: str | None, name: str, mesh: Mesh, **attributes: Any) -> Self:
        self.parts.append(Sketch(role, name, mesh, attributes))
        return self

    def __getitem__(self, name: str) -> Sketch:
        """The part with this name, whose mesh and attributes can be changed."""
        return {part.name: part for part in self.parts}[name]

    def set(self, name: str, **attributes: Any) -> Self:
        """Change a part's attributes; None takes one away."""
        self[name].attributes.update(attributes)
        return self

    def remove(self, name: str) -> Self:
        self.parts.remove(self[name])
        return self

    def table(self, table: str, /, **keys: Any) -> Self:
        """Add one `[[table]]` to the ship file, such as a `condition`."""
        self.tables.setdefault(table, []).append(keys)
        return self

    def absent(self, *roles: str) -> Self:
        self.particulars["absent"] = [*self.particulars.get("absent", ()), *roles]
        return self

    @property
    def ship_file(self) -> dict[str, Any]:
        return {
            "ship": {key: value for key, value in self.particulars.items() if value is not None},
            **self.tables,
        }

    @functools.cached_property
    def _registry(self) -> Registry:
        return Registry(self._plugins) if self._plugins else _installed()

    def build(self) -> Ship:
        vocabulary = self._registry.vocabulary
        elements = []
        for index, part in enumerate(self.parts):
            unknown = [name for name in part.attributes if vocabulary.attribute(name, part.role) is None]
            assert not unknown, f"no plugin declares {unknown}{self._problems()}"
            assert part.role in (None, *vocabulary.roles), f"no plugin declares the role {part.role}{self._problems()}"
            properties = {PROPERTY_SET: {"Role": part.role, **part.attributes}}
            key = str(index)
            elements.append(
                Element(
                    key,
                    part.name,
                    part.mesh,
                    stable_guid(key),
                    layers=part.layers,
                    path=part.path,
                    properties=properties,
                )
            )
        model = Model(Path("ship"), tuple(elements))
        return build_ship([model], parse_ship_file(self.ship_file, vocabulary), vocabulary, [])

    def check(self, *selectors: str) -> Findings:
        """The findings of the rules that the selectors pick: within `rulebooks`, if that is given."""
        books = self.particulars.get("rulebooks")
        rules = [rule for rule in _picked(self._registry, selectors or ("*",)) if not books or rule.rulebook in books]
        assert rules, f"no rule fits {selectors}{self._problems()}"
        return Findings(run_rules(self.build(), rules))

    def _problems(self) -> str:
        return "".join(f"\n  plugin {info.name}: {info.problems}" for info in self._registry.broken())


def box_ship(size: tuple[float, float, float] = (40.0, 8.0, 4.0), **particulars: Any) -> ShipBuilder:
    """A box-shaped hull named "Hull" with its stern at x = 0, floating at half its depth unless told."""
    length, breadth, depth = size
    builder = ShipBuilder(**{"draught": depth / 2, **particulars})
    return builder.add("hull", "Hull", box((0, -breadth / 2, 0), (length, breadth / 2, depth)))
