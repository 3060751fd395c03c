import pytest

from frlp_desktop.model.network.geometry import straight_distance


def test_a_degree_of_the_equator():
    assert straight_distance((0, 0), (1, 0), geographic=True) == pytest.approx(111.195, abs=1e-3)
