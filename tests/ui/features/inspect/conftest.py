import pytest

from tests.ui.features.inspect.support import corridor


@pytest.fixture
def features():
    return ("editor", "inspect")


@pytest.fixture
def network():
    return corridor()
