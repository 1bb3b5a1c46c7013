"""The samples, built once, and their findings held against their listed faults."""

import functools

from ifc_samples import builders
from keelcheck.plugins import Registry

registry = functools.cache(Registry)
drawn = functools.cache(builders.build)


def assert_exactly(faults, failures):
    """`failures` holds (rule, element names, message) for each failed finding."""
    left = list(failures)
    for fault in sorted(faults, key=lambda fault: fault.element is None):
        found = [entry for entry in left if entry[0] == fault.rule and fault.element in (None, *entry[1])]
        assert len(found) >= fault.times, f"{fault} gave {found}; the failures are {failures}"
        for entry in found[: fault.times]:
            left.remove(entry)
    assert not left, f"failures that are not listed: {left}"


def failures_in(findings):
    return [(f.rule, [part.name for part in f.elements], f.message) for f in findings if f.status == "fail"]
