"""A wheel, a git URL and the example plugin, each installed outside the checkout."""

import configparser
import json
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from tests.host.needs import need

ROOT = Path(__file__).resolve().parents[2]
SOURCES = {"keelcheck": ROOT / "addon", "keelcheck_rules": ROOT / "plugins"}
OFFLINE = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index"]
LITTER = shutil.ignore_patterns("__pycache__", "*.egg-info", "build")


def run(*command, cwd=None, code=0):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, encoding="utf-8")
    assert done.returncode == code, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def environment(folder, *requirements):
    """A new environment that borrows this one's libraries, but not its editable Keelcheck."""
    venv.create(folder)
    python = next(path for path in folder.glob("*/python*") if path.stem == "python")
    packages = run(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").strip()
    (Path(packages) / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    run(python, "-m", "pip", "install", *OFFLINE, "--ignore-installed", "--no-compile", *requirements)
    assert str(folder) in run(python, "-c", "import keelcheck; print(keelcheck.__file__)", cwd=folder)
    return python


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    for name in ("addon", "plugins", "examples"):
        shutil.copytree(ROOT / name, copy / name, ignore=LITTER)
    for name in ("setup.cfg", "pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    return copy


@pytest.fixture(scope="module")
def wheel(source, tmp_path_factory):
    run(
        sys.executable,
        "-m",
        "pip",
        "wheel",
        *OFFLINE,
        "--wheel-dir",
        folder := tmp_path_factory.mktemp("wheel"),
        source,
    )
    return next(folder.glob("*.whl"))


def source_files():
    found = ((root, file) for name, root in SOURCES.items() for file in (root / name).rglob("*"))
    return {
        file.relative_to(root).as_posix() for root, file in found if file.is_file() and "__pycache__" not in file.parts
    }


def test_wheel_holds_every_module_table_and_template(wheel):
    assert {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info" not in name} == source_files()


def test_copyleft_tools_are_no_run_time_dependencies():
    config = configparser.ConfigParser()
    config.read(ROOT / "setup.cfg")
    assert not any(
        name in config["options"]["install_requires"] for name in ("bcf-client", "navaltoolbox", "ifctester")
    )


def test_wheel_gives_the_same_check_as_the_checkout(wheel, yacht_output, tmp_path):
    python = environment(tmp_path / "env", wheel)
    run(python, "-m", "keelcheck", "check", ROOT / "ifc_samples" / "yacht-faulty.ifc", cwd=tmp_path, code=1)
    reports = (json.loads((out / "report.json").read_text()) for out in (tmp_path / "keelcheck-out", yacht_output[1]))
    installed, checkout = ([(f["id"], f["status"], f["message"]) for f in report["findings"]] for report in reports)
    assert installed == checkout


def test_git_url_and_example_plugin(source, tmp_path):
    need(shutil.which("git"), "git is not on the path")
    for step in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "All"],
    ):
        run("git", *step, cwd=source)
    example = source / "examples" / "keelcheck-workboat"
    python = environment(tmp_path / "env", f"git+{source.as_uri()}", example)
    plugins = json.loads(run(python, "-m", "keelcheck", "plugins", "--json", cwd=tmp_path))["plugins"]
    assert {"name": "workboat", "version": "1.0", "source": "keelcheck-workboat"}.items() <= plugins[-1].items()
    installed = Path(run(python, "-c", "import keelcheck; print(keelcheck.__path__[0])", cwd=tmp_path).strip()).parent
    assert all((installed / name).is_file() for name in source_files())
    assert "3 passed" in run(
        python, "-m", "pytest", "-q", shutil.copy(example / "test_lifting.py", tmp_path), cwd=tmp_path
    )
