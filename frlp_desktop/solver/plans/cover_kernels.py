"""A local search for cheap covers. Sets that stay uncovered gain weight, which drives it out of dead ends."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel, unsigned
from frlp_desktop.solver.cuts.pool_kernels import Lists


class Cover(NamedTuple):
    is_open: np.ndarray
    score: np.ndarray  # the weight that a closed site would cover, or that only this open one covers
    changed_at: np.ndarray
    weight: np.ndarray  # by set, like the next three
    holders: np.ndarray
    site_sum: np.ndarray  # of its open sites, which names the site if there is one
    place: np.ndarray  # in `bare`
    bare: np.ndarray  # the sets without a station, and in the last place how many


@kernel
def _add_to_scores(sets: Lists, index: int, amount: int, score: np.ndarray) -> None:
    for member in range(sets.start[index], sets.start[index + 1]):
        score[unsigned(sets.items[unsigned(member)])] += amount


@kernel
def _switch(sets: Lists, sets_at: Lists, cover: Cover, site: int, step: int) -> None:
    is_open, score, changed_at, weight, holders, site_sum, place, bare = cover
    opens, own = not is_open[site], score[site]
    for index in sets_at.items[sets_at.start[site] : sets_at.start[site + 1]]:
        others = holders[index] - (not opens)
        other = site_sum[index] - (0 if opens else site)
        holders[index], site_sum[index] = others + opens, other + site * opens
        if others == 1:
            score[other] += -weight[index] if opens else weight[index]
        elif others == 0:
            _add_to_scores(sets, index, -weight[index] if opens else weight[index], score)
            if opens:
                bare[-1] -= 1
                bare[place[index]], place[bare[bare[-1]]] = bare[bare[-1]], place[index]
            else:
                bare[bare[-1]], place[index] = index, bare[-1]
                bare[-1] += 1
    is_open[site], score[site], changed_at[site] = opens, own, step


@kernel
def _least_needed(cover: Cover, price: np.ndarray, spared: int) -> int:
    best, least = -1, np.inf
    for site in range(len(price)):
        if cover.is_open[site] and site != spared and price[site] > 0:
            value = cover.score[site] / price[site]
            if value < least or (value == least and cover.changed_at[site] < cover.changed_at[best]):
                best, least = site, value
    return best


@kernel
def _most_useful(sets: Lists, cover: Cover, price: np.ndarray, index: int, step: int) -> int:
    """Of a set's sites; not one that has only just closed, if there is another."""
    best, most = -1, -1.0
    for site in sets.items[sets.start[index] : sets.start[index + 1]]:
        value = cover.score[site] / (price[site] + 1e-300) * (step - cover.changed_at[site] > 2)
        if value > most or (value == most and cover.changed_at[site] < cover.changed_at[best]):
            best, most = site, value
    return best


@kernel
def cheapen_cover(
    halt: np.ndarray,
    sets: Lists,
    sets_at: Lists,
    price: np.ndarray,
    start: np.ndarray,
    chances: np.ndarray,
    cover: Cover,
    best: np.ndarray,
) -> None:
    """From an empty `cover`, open `start`, take a step for each chance, and leave the cheapest in `best`."""
    spent, least, added, bare = 0.0, np.inf, np.int64(-1), cover.bare
    for index in range(len(cover.weight)):
        _add_to_scores(sets, index, cover.weight[index], cover.score)
    for site in start:
        _switch(sets, sets_at, cover, site, np.int64(-9))
        spent += price[site]
    for step, chance in enumerate(chances):
        if halt[0]:
            return
        if bare[-1] == 0 and spent < least:
            least = spent * (1 - 1e-9)
            for site in range(len(best)):
                best[site] = cover.is_open[site]
        if bare[-1]:
            added = _most_useful(sets, cover, price, bare[int(chance * bare[-1])], step)
            _switch(sets, sets_at, cover, added, step)
            spent += price[added]
        while spent >= least:
            dropped = _least_needed(cover, price, added if bare[-1] else np.int64(-1))
            if dropped < 0:
                return
            _switch(sets, sets_at, cover, dropped, step)
            spent -= price[dropped]
        for index in bare[: bare[-1] * (least < np.inf)]:
            cover.weight[index] += 1
            _add_to_scores(sets, index, np.int64(1), cover.score)
