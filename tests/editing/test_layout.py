import numpy as np
import pytest
from scipy.spatial.distance import pdist

from frlp_desktop.editing.layout import complete_layout


@pytest.mark.parametrize("side", [5, 30])
def test_a_grid_of_roads_is_drawn_as_one(side):
    number = np.arange(side * side).reshape(side, side)
    ends = np.concatenate([np.stack([a[:-1].ravel(), a[1:].ravel()], axis=1) for a in (number, number.T)])
    points = complete_layout(np.full((side * side, 2), np.nan), ends, np.full(len(ends), 10.0))
    true = np.stack(np.divmod(number.ravel(), side), axis=1)
    assert np.corrcoef(pdist(points), pdist(true))[0, 1] > 0.97
    assert np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1).mean() == pytest.approx(10)


@pytest.mark.parametrize("placed", [0, 1, 2])
def test_every_node_gets_a_place_of_its_own_and_known_ones_stay(placed):
    points = np.full((9, 2), np.nan)
    points[:placed] = np.array([(3.0, 4.0), (13.0, 4.0)])[:placed]
    ends = np.array([(0, 1), (1, 2), (1, 2), (1, 3), (4, 5), (6, 6)])
    result = complete_layout(points, ends, np.array([5.0, 0, 3, 5, 2, 1]))
    assert (result[:placed] == points[:placed]).all()
    assert pdist(result).min() > 0.1


def test_nodes_without_any_road_are_spread_out():
    result = complete_layout(np.full((5, 2), np.nan), np.empty((0, 2), int), np.empty(0))
    assert pdist(result).min() > 0.5
