"""A proof, without routes, that every trip can be served.

Routes need the distances from every trip end, which is slow on large networks. But where no way from one
site to the next can outrun the range, a fill at each site on the shortest path serves a trip that has a
site at an end.
"""

import math
from collections.abc import Iterable

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.journeys import Rules
from frlp_desktop.model.network.queries import shortest_ways
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.explaining.problems.problem import Problem


def are_plainly_served(
    instance: Instance, scenario: Scenario, known: Iterable[Problem] = (), stop: Stop = None
) -> bool:
    """With every site open, apart from the trips in the `known` problems. False only means not proven."""
    ways = shortest_ways(instance.roads)
    is_lopsided = scenario.needs_two_way_roads and any(ways.get(way[::-1]) != ways[way] for way in ways)
    if scenario.is_timed or is_lopsided:  # stops then cost time, or the routing is refused
        return False
    row_of = {node.id: row for row, node in enumerate(instance.nodes)}
    is_site = np.array([node.site in (Site.CANDIDATE, Site.EXISTING) for node in instance.nodes])
    is_zone = np.array([node.site is Site.ZONE for node in instance.nodes])
    ends = np.array([(row_of[start], row_of[end]) for start, end in ways], int).reshape(-1, 2)
    is_driven = ~is_zone[ends].any(axis=1)  # so a zone is a part by itself, and its trips stay unproven
    ends, lengths = ends[is_driven], np.fromiter(ways.values(), float)[is_driven]
    check(stop)
    stretch = _longest_stretch(ends, lengths, is_site)
    part = dict(zip(row_of, _parts(ends, len(row_of), "strong").tolist(), strict=True))
    sites = {node_id for node_id, row in row_of.items() if is_site[row]}
    rules, listed = Rules.of(scenario), {row for problem in known for row in problem.trips}
    # The stretch at an end that is no site is driven there and back, or on a part of a charge.
    share_with_sites = {2: 1.0, 1: min(rules.first, rules.last, 0.5), 0: -math.inf}
    check(stop)
    return all(
        part[trip.origin] == part[trip.destination]
        and stretch
        <= (trip.range or scenario.range)
        * share_with_sites[(trip.origin in sites) + (trip.destination in sites)]
        for row, trip in enumerate(instance.demands)
        if row not in listed
    )


def _longest_stretch(ends: np.ndarray, lengths: np.ndarray, is_site: np.ndarray) -> float:
    """No path that passes no site is longer.

    Such a path is one road, or stays in one cluster of junctions: it enters each at most once, and leaves.
    """
    count, (start, end) = len(is_site), ends.T
    cluster = _parts(ends[~is_site[ends].any(axis=1)], count, "weak")
    entering, leaving = np.zeros(count), np.zeros(count)
    np.maximum.at(entering, end, lengths * ~is_site[end])
    np.maximum.at(leaving, cluster[start], lengths * is_site[end])
    return float((np.bincount(cluster, entering, count) + leaving).max())


def _parts(ends: np.ndarray, count: int, connection: str) -> np.ndarray:
    graph = csr_array((np.ones(len(ends)), tuple(ends.T)), shape=(count, count))
    return connected_components(graph, connection=connection)[1]
