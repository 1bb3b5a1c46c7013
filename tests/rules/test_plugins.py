import json

import pytest

import keelcheck
from keelcheck.plugins import Registry
from keelcheck.rules.selection import DOMAINS
from keelcheck.testing import box
from tests.host.barge import PLUGIN, barge, run, run_check, saved
from tests.samples.ships import registry

HOOK = "import keelcheck\n@keelcheck.hookimpl\n"
BROKEN = {
    "import": ("import no_such_module", "no_such_module"),
    "syntax": ("def (", "SyntaxError"),
    "exit": ("raise SystemExit(0)", "SystemExit"),
    "newer": ("KEELCHECK_API = 99", "plugin API 99"),
    "clash": (PLUGIN.read_text(), "yard.openings.coaming is already taken"),
    "unmarked": ("def register_rules(): return []", "hookimpl"),
    "misspelt": (HOOK + "def register_rule(): return []", "register_rule"),
    "raises": (HOOK + "def register_rules(): raise OSError('disk')", "disk"),
    "wrong thing": (HOOK + "def register_rules(): return ['rule']", "not a Rule"),
    "kind": (HOOK + "def register_particulars(): return [keelcheck.Attribute('crew', 'flag', '')]", "both as"),
}


@pytest.mark.parametrize(("source", "cause"), BROKEN.values(), ids=BROKEN)
def test_broken_plugin_is_named_and_the_run_is_not_complete(tmp_path, source, cause):
    (tmp_path / "theirs.py").write_text(source)
    report = keelcheck.check(saved(barge(0.6, 5), tmp_path), plugins=[PLUGIN, tmp_path / "theirs.py"], skip="model")
    [error] = report.with_status("error")
    assert "theirs" in error.message and cause in error.message
    assert (report.summary["pass"], report.exit_code(allow_incomplete=True)) == (3, 3)


def test_plugins_command(tmp_path, capsys):
    assert run("plugins", "--json", "--plugin", PLUGIN) == 0
    listed = {plugin["name"]: plugin for plugin in json.loads(capsys.readouterr().out)["plugins"]}
    assert set(DOMAINS) - {"model"} <= set(listed)
    assert listed["yard_rules"]["hooks"] == ["register_rulebooks", "register_rules"]
    (tmp_path / "theirs.py").write_text("1 / 0")
    assert run("plugins", "--plugin", tmp_path / "theirs.py") == 3
    assert "ZeroDivisionError" in capsys.readouterr().out


def test_ship_file_cannot_load_code(tmp_path):
    (tmp_path / "evil.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    for key in ("plugins", "rulebooks"):
        assert run_check(barge().table(key, file="evil.py"), tmp_path)[0] == 2
        assert run_check(barge(rulebooks=[str(tmp_path / "evil.py")]), tmp_path)[0] == 2
    assert not (tmp_path / "ran").exists()


class Formats:
    @keelcheck.hookimpl
    def register_readers(self):
        def read(path):
            length = float(path.read_text())
            return keelcheck.Model(path, (keelcheck.Element("1", "Hull", box((0, -4, 0), (length, 4, 4))),))

        return [keelcheck.Reader("Length", (".len",), read)]

    @keelcheck.hookimpl
    def register_writers(self):
        return [
            keelcheck.Writer("Length", lambda report: {"length.txt": f"{report.ship.hull.size[0]:g}".encode()}),
            keelcheck.Writer("Stray", lambda report: {"../stray.txt": b""}),
        ]

    @keelcheck.hookimpl
    def register_commands(self, cli):
        cli.append("mine")


def test_readers_writers_and_commands_come_from_hooks(tmp_path):
    (tmp_path / "a.len").write_text("33")
    report = keelcheck.check(tmp_path / "a.len", rules="yard", plugins=[PLUGIN, Formats()])
    report.write(tmp_path / "out")
    assert (tmp_path / "out" / "length.txt").read_text() == "33"
    assert not (tmp_path / "stray.txt").exists()
    assert json.loads((tmp_path / "out" / "report.json").read_text())["summary"]["error"] == 1
    commands = []
    Registry([Formats()]).call("register_commands", cli=commands)
    assert commands == ["mine"]


CONDITIONS = """
import keelcheck
from keelcheck.arrangement import Weight, load

@keelcheck.hookimpl
def register_conditions():
    return [lambda ship: [load(ship, "Docking", [Weight(name="All", mass=328, cog=(20, 0, 2))], {})]]
"""


def test_gz_takes_a_condition_from_a_plugin(tmp_path, capsys):
    (tmp_path / "docking.py").write_text(CONDITIONS)
    assert (
        run("gz", saved(barge(), tmp_path), "--condition", "Docking", "--plugin", tmp_path / "docking.py", "--json")
        == 0
    )
    assert json.loads(capsys.readouterr().out)["equilibrium"]["draught"] == pytest.approx(328 / 1.025 / (40 * 8))


def test_built_in_plugins_load_cleanly_and_read_only_declared_data():
    assert not registry().broken()
    vocabulary = registry().vocabulary
    known = {f"{role.name}.{attribute.name}" for role in vocabulary.roles.values() for attribute in role.attributes}
    known |= {f"ship.{name}" for name in vocabulary.particulars}
    assert {entry for rule in registry().rules for entry in rule.reads} - known == set()
    assert {f"{role.name}.{name}" for role in vocabulary.roles.values() for name in role.required} - known == set()
