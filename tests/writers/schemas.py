import functools

from lxml import etree

from tests.host.barge import unzipped

SCHEMAS = {
    "markup.bcf": "markup",
    ".bcfv": "visinfo",
    "project.bcfp": "project",
    "bcf.version": "version",
    "extensions.xml": "extensions",
    "documents.xml": "documents",
}


@functools.cache
def schema(path):
    return etree.XMLSchema(etree.parse(path))


def assert_valid_bcf(path, version, shared_data):
    files = unzipped(path)
    assert etree.fromstring(files["bcf.version"]).get("VersionId") == version
    for name, data in files.items():
        for kind in (kind for ending, kind in SCHEMAS.items() if name.endswith(ending)):
            schema(shared_data / "bcf" / f"xsd-{version}" / f"{kind}.xsd").assertValid(etree.fromstring(data))
