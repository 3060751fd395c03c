import pytest


@pytest.fixture
def features():
    return ()
