import pytest

from frlp_desktop.library.access import open_library


@pytest.fixture
def library():
    return open_library()
