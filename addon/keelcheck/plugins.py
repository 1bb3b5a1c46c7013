"""Finds plugins and gathers what they register. A plugin that goes wrong is named, never passed over."""

from __future__ import annotations

import importlib.util
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property, partial
from importlib import metadata
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import pluggy

from keelcheck.errors import InputError
from keelcheck.rules import hookspecs

if TYPE_CHECKING:
    from keelcheck.readers.model import Reader
    from keelcheck.rules.rule import Rule, Rulebook
    from keelcheck.shipfile.vocabulary import Vocabulary
    from keelcheck.writers.report import Writer

T = TypeVar("T")
GROUP = "keelcheck"


@dataclass
class PluginInfo:
    name: str
    version: str
    source: str
    hooks: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


class Registry:
    """The installed plugins, and `extra` ones given as files, modules or objects."""

    def __init__(self, extra: Iterable[object] = ()) -> None:
        self._manager = pluggy.PluginManager(GROUP)
        self._manager.add_hookspecs(hookspecs)
        self.plugins: dict[str, PluginInfo] = {}
        self._add(GROUP, metadata.version(GROUP), GROUP, partial(importlib.import_module, "keelcheck.formats"))
        # Ours come first, so that in a clash of ids the other plugin is the one that is named.
        points = [(point.dist.name if point.dist else "", point) for point in metadata.entry_points(group=GROUP)]
        for source, point in sorted(points, key=lambda pair: (pair[0] != GROUP, pair[1].name)):
            self._add(point.name, point.dist.version if point.dist else "", source, point.load)
        for plugin in extra:
            if isinstance(plugin, str | PathLike):
                path = Path(plugin)
                if not path.is_file() or path.suffix != ".py":
                    raise InputError(path, "there is no such Python file", "Give --plugin the path of a .py file.")
                self._add(path.stem, "", path.name, partial(_import_file, path))
            else:
                self._add(getattr(plugin, "__name__", type(plugin).__name__), "", "object", partial(_same, plugin))

    def _add(self, name: str, version: str, source: str, load: Callable[[], Any]) -> None:
        while name in self.plugins:
            name += f" ({source})"
        info = self.plugins[name] = PluginInfo(name, version, source)
        try:
            plugin = load()
            info.version = version or str(getattr(plugin, "__version__", ""))
            wanted = getattr(plugin, "KEELCHECK_API", hookspecs.API_VERSION)
            if wanted > hookspecs.API_VERSION:
                info.problems.append(f"it needs plugin API {wanted}, and this Keelcheck has {hookspecs.API_VERSION}")
            elif not self._manager.is_registered(plugin):
                self._register(plugin, info)
        except (Exception, SystemExit) as error:
            info.problems.append(f"it could not be loaded ({type(error).__name__}: {error})")

    def _register(self, plugin: object, info: PluginInfo) -> None:
        try:
            self._manager.register(plugin, info.name)
            self._manager.check_pending()
        except pluggy.PluginValidationError:
            self._manager.unregister(plugin, info.name)
            raise
        info.hooks = sorted(caller.name for caller in self._manager.get_hookcallers(plugin) or ())
        if not info.hooks:
            info.problems.append("it has no function marked with @keelcheck.hookimpl")

    def call(self, hook: str, **arguments: Any) -> list[tuple[PluginInfo, list[Any]]]:
        """Each plugin's answer to one hook, in the order of loading."""
        answers = []
        for implementation in getattr(self._manager.hook, hook).get_hookimpls():
            info = self.plugins[implementation.plugin_name]
            try:
                answer = implementation.function(*(arguments[name] for name in implementation.argnames))
                answers.append((info, list(answer or ())))
            except (Exception, SystemExit) as error:
                info.problems.append(f"its {hook} failed ({type(error).__name__}: {error})")
        return answers

    def _gather(self, hook: str, kind: type[T]) -> list[tuple[PluginInfo, T]]:
        gathered = []
        for info, items in self.call(hook):
            for item in items:
                if isinstance(item, kind):
                    gathered.append((info, item))
                else:
                    info.problems.append(f"its {hook} gave {item!r}, which is not a {kind.__name__}")
        return gathered

    def _by_id(self, hook: str, kind: type[Any]) -> dict[str, tuple[PluginInfo, Any]]:
        known: dict[str, tuple[PluginInfo, Any]] = {}
        for info, item in self._gather(hook, kind):
            if item.id in known:
                info.problems.append(f"its id {item.id} is already taken by the plugin {known[item.id][0].name}")
            known.setdefault(item.id, (info, item))
        return known

    @cached_property
    def rulebooks(self) -> dict[str, Rulebook]:
        from keelcheck.rules.rule import Rulebook

        return {name: book for name, (_, book) in self._by_id("register_rulebooks", Rulebook).items()}

    @cached_property
    def rules(self) -> list[Rule]:
        from keelcheck.rules.rule import Rule

        rules = self._by_id("register_rules", Rule).values()
        for info, rule in rules:
            if rule.rulebook not in self.rulebooks:
                info.problems.append(f"its rule {rule.id} belongs to a rulebook that no plugin registers")
        return [rule for _, rule in rules]

    @cached_property
    def vocabulary(self) -> Vocabulary:
        from keelcheck.shipfile.attributes import Attribute
        from keelcheck.shipfile.standard import PARTICULARS, REQUIRED, ROLES, WORDS
        from keelcheck.shipfile.vocabulary import Role, Vocabulary

        vocabulary = Vocabulary(ROLES + REQUIRED + WORDS, PARTICULARS)
        declared: list[tuple[PluginInfo, Role | Attribute]] = [*self._gather("register_roles", Role)]
        for info, item in [*declared, *self._gather("register_particulars", Attribute)]:
            try:
                vocabulary.add(item)
            except ValueError as error:
                info.problems.append(str(error))
        return vocabulary

    @cached_property
    def readers(self) -> list[Reader]:
        from keelcheck.readers.model import Reader

        return [reader for _, reader in self._gather("register_readers", Reader)]

    @cached_property
    def writers(self) -> list[Writer]:
        from keelcheck.writers.report import Writer

        return [writer for _, writer in self._gather("register_writers", Writer)]

    def broken(self) -> list[PluginInfo]:
        """The plugins with problems, once every hook that a check needs has been tried."""
        for gathered in ("vocabulary", "rules", "readers", "writers"):
            getattr(self, gathered)
        return [info for info in self.plugins.values() if info.problems]


def _same(plugin: T) -> T:
    return plugin


def _import_file(path: Path) -> Any:
    name = f"keelcheck_plugin_{path.stem}"
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec is not None and spec.loader is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
