import os

import pytest

import streamgraph


def pytest_sessionstart(session):
    """`make` says which build it means to test, so that a silent fall back to the other cannot pass."""
    expected = os.environ.get("STREAMGRAPH_EXPECT")
    if expected is not None and (expected != "interpreted") != streamgraph.COMPILED:
        raise pytest.UsageError(f"expected the {expected} build, but imported {streamgraph.__file__}")
