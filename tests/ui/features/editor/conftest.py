import pytest

from tests.support import four_nodes


@pytest.fixture
def features():
    return ("editor",)


@pytest.fixture
def network():
    return four_nodes()
