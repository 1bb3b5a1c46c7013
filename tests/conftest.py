from pathlib import Path

import pytest

import keelcheck
from tests.host.needs import need

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


@pytest.fixture(scope="session")
def shared_data():
    """The folder of public hulls, models and schemas that lies beside the checkout."""
    need(SHARED_DATA.is_dir(), "the public test data is not at ../shared/data")
    return SHARED_DATA


@pytest.fixture(scope="session")
def yacht_output(tmp_path_factory):
    """The report on the committed faulty yacht, and the folder that it was written to."""
    report = keelcheck.check(Path(__file__).resolve().parents[1] / "ifc_samples" / "yacht-faulty.ifc")
    report.write(out := tmp_path_factory.mktemp("yacht"))
    return report, out
