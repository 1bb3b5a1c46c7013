import os

import pytest


def need(present, reason):
    """Skip where something outside the repository is absent, except in CI, where every test must run."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
