"""A STEP file and those that it refers to, checked, and copied where OpenCASCADE would misread them as they are."""

from __future__ import annotations

import re
from pathlib import Path

from keelcheck.errors import InputError
from keelcheck.readers.exchange import declared_schema, local_text, mapped, unescaped
from keelcheck.readers.limits import check_parts, check_size
from keelcheck.readers.references import referred_file
from keelcheck.readers.step_assemblies import instances_in, part_count, with_light_assemblies

_REFERENCE = re.compile(
    rb"((?:DOCUMENT_FILE|APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT)\s*\(\s*|EXTERNAL_SOURCE\s*\(\s*IDENTIFIER\s*\(\s*)"
    rb"'((?:[^']|'')*)'"
)


class Staging:
    """`marks` holds the numbers by which people named instances."""

    def __init__(self, model: Path, folder: Path) -> None:
        self._model, self._folder = model, folder
        self._ready: dict[Path, Path | None] = {}
        self.warnings: list[str] = []
        self.marks: set[str] = set()

    def ready(self, path: Path) -> Path:
        """The file to read in place of `path`: in UTF-8, with plain names for the files that it refers to."""
        key = path.resolve()
        if key not in self._ready:
            self._ready[key] = None
            try:
                self._ready[key] = self._staged(path, self._folder / f"{len(self._ready)}.stp")
            except InputError as error:
                if path is self._model:
                    raise
                raise InputError(path, f"in {path.name}, which it refers to: {error.cause}", error.remedy) from error
        if (ready := self._ready[key]) is None:
            raise InputError(path, "it refers to itself", "Export the assembly as one file.")
        return ready

    def _staged(self, path: Path, copy: Path) -> Path:
        check_size(path, path.stat().st_size)
        source = path
        if path.stat().st_size and (text := local_text(path, self.warnings)) is not None:
            (source := copy.with_suffix(".text")).write_bytes(text.encode())
        if declared_schema(source, "STEP").startswith("IFC"):
            raise InputError(path, "it is an IFC file", "Give it the ending .ifc.")
        with mapped(source) as data:
            instances = instances_in(data)
            # A plain search first, because the pattern takes long on a large file.
            references = _REFERENCE.finditer(data) if data.find(b"DOCUMENT_FILE") >= 0 else ()
            names = {found[2]: unescaped(found[2].decode()).strip() for found in references}
            del references
        check_parts(path, part_count(instances))
        numbers = {
            int(each.name): each.name for each in instances.values() if each.name.isdecimal() and each.name != each.id
        }
        # Numbers that start from 0 or 1 are the exporter's count.
        self.marks.update(numbers.values() if min(numbers, default=0) > 1 else ())
        source = with_light_assemblies(source, copy.with_suffix(".light"))
        # OpenCASCADE reads an assembly whose files are absent as a success.
        files = {
            written: self.ready(referred_file(path, name, self._model.parent)).name.encode()
            for written, name in names.items()
            if name.lower().endswith((".stp", ".step"))
        }
        if not files and path is self._model:
            return source

        def renamed(found: re.Match[bytes]) -> bytes:
            is_folder = found[1].startswith(b"EXTERNAL_SOURCE") and bool(files)
            return b"%s'%s'" % (found[1], b"" if is_folder else files.get(found[2], found[2]))

        copy.write_bytes(_REFERENCE.sub(renamed, source.read_bytes()))
        return copy
