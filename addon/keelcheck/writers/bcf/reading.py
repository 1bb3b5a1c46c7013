"""Reads BCF 2.1 and 3.0 that was edited elsewhere, keeping all that is in it."""

from __future__ import annotations

import os
import posixpath
import re
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path

from lxml import etree

from keelcheck.errors import InputError
from keelcheck.readers.limits import check_unpacked
from keelcheck.readers.model import stable_uuid
from keelcheck.writers.bcf.merging import add_topic, merge_into
from keelcheck.writers.bcf.topics import Issues, Topic, parse_xml
from keelcheck.writers.bcf.versions import flat_markup

_GUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_REMEDY = "Nothing was written. Export it again from the viewer, or move it away to start afresh."
_SCHEMA = "{http://www.w3.org/2001/XMLSchema}"
_NAMES_OF_2 = {"UserIdType": "User"}


def read_previous(reviews: Sequence[Path], own: Path | None = None) -> Issues:
    """The reviewers' files and the output folder's `own`, as one."""
    issues = Issues()
    paths = {os.path.realpath(path): path for path in (*reviews, *filter(None, [own]))}
    for path in paths.values():
        merge_into(issues, read_bcf(path), is_review=path != own)
    return issues


def read_bcf(path: Path) -> Issues:
    try:
        with zipfile.ZipFile(path) as archive:
            check_unpacked(path, path.stat().st_size, sum(member.file_size for member in archive.infolist()))
            files = {
                _safe(member.filename): archive.read(member) for member in archive.infolist() if not member.is_dir()
            }
        return _issues(files)
    except OSError as error:
        raise InputError(
            path, f"it cannot be read ({error.strerror or error})", "Check the name and folder."
        ) from error
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, NotImplementedError) as error:
        raise InputError(path, f"it is not a BCF file that can be read ({error})", _REMEDY) from error


def _safe(name: str) -> str:
    tidy = posixpath.normpath(name.replace("\\", "/"))
    if tidy.startswith(("/", "../")) or tidy == ".." or re.match(r"[A-Za-z]:", tidy):
        raise ValueError(f"the path {name!r} in it leads outside the archive")
    return tidy


def _xml(files: dict[str, bytes], name: str) -> etree._Element:
    try:
        return parse_xml(files.pop(name))
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from error


def _issues(files: dict[str, bytes]) -> Issues:
    roots = sorted(
        (name.removesuffix("bcf.version") for name in files if posixpath.basename(name) == "bcf.version"), key=len
    )
    if not roots:
        raise ValueError("it has no bcf.version")
    # A folder that was unpacked and zipped again by hand has everything one level down.
    files = {name.removeprefix(roots[0]): data for name, data in files.items() if not name.startswith("__MACOSX/")}
    version = _xml(files, "bcf.version").get("VersionId", "")
    if version not in ("2.1", "3.0"):
        raise ValueError(f"its version is {version or 'not given'}, not 2.1 or 3.0")
    issues = Issues(files=files, was_read=True)
    _read_project(issues)
    documents = _named_documents(files) if "documents.xml" in files else {}
    folders: dict[str, dict[str, bytes]] = {
        posixpath.dirname(name): {} for name in files if name.endswith("/markup.bcf")
    }
    markups = {folder: _xml(files, f"{folder}/markup.bcf") for folder in folders}
    for name in list(files):
        folder, _, rest = name.partition("/")
        if folder in folders:
            folders[folder][rest] = files.pop(name)
    for folder, markup in markups.items():
        if markup.find("Topic") is None or not _GUID.fullmatch(markup.find("Topic").get("Guid", "").lower()):
            raise ValueError(f"{folder}/markup.bcf has no topic with a GUID")
        topic = Topic(flat_markup(markup, documents) if version == "3.0" else markup, folders[folder])
        guid, ship = issues.project or ("", "")
        topic.project = ship if guid.lower() == str(stable_uuid("project", ship)) else ""
        add_topic(issues, topic)
    return issues


def _read_project(issues: Issues) -> None:
    files = issues.files
    if "project.bcfp" in files:
        for project in _xml(files, "project.bcfp").findall("Project"):
            issues.project = project.get("ProjectId", ""), project.findtext("Name") or ""
    if "extensions.xml" in files:
        for item in _xml(files, "extensions.xml").findall("*/*"):
            issues.choices.setdefault(item.tag, []).append(item.text or "")
    if "extensions.xsd" in files:
        for kind in _xml(files, "extensions.xsd").iter(f"{_SCHEMA}simpleType"):
            values = [choice.get("value", "") for choice in kind.iter(f"{_SCHEMA}enumeration")]
            issues.choices.setdefault(_NAMES_OF_2.get(kind.get("name"), kind.get("name", "")), []).extend(values)


def _named_documents(files: dict[str, bytes]) -> dict[str, str]:
    """Moves each document of 3.0, which is stored under its GUID, to a path with its file name."""
    stored = {name.lower(): name for name in files}
    paths = {}
    for document in _xml(files, "documents.xml").findall("*/Document"):
        guid = document.get("Guid", "").lower()
        name = posixpath.basename((document.findtext("Filename") or "").replace("\\", "/")).strip(". ") or "document"
        if _GUID.fullmatch(guid) and stored.get(f"documents/{guid}") in files:
            paths[guid] = f"Documents/{guid}/{name}"
            files[paths[guid]] = files.pop(stored[f"documents/{guid}"])
    return paths
