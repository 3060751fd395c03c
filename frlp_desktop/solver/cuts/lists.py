"""Many lists of numbers in two arrays: making, picking and comparing them."""

from itertools import pairwise

import numpy as np

from frlp_desktop.solver.cuts.pool_kernels import Lists


def grouped(keys: np.ndarray, items: np.ndarray, key_count: int) -> Lists:
    """The items of each key, in the order given."""
    start = np.r_[0, np.cumsum(np.bincount(keys, minlength=key_count))]
    return Lists(start, items[np.argsort(keys, kind="stable")])


def owners(lists: Lists) -> np.ndarray:
    """For each item, the list that it is in."""
    return np.repeat(np.arange(len(lists.start) - 1), np.diff(lists.start))


def joined(first: Lists, second: Lists) -> Lists:
    return Lists(np.r_[first.start, first.start[-1] + second.start[1:]], np.r_[first.items, second.items])


def spans(first: np.ndarray, end: np.ndarray) -> Lists:
    """The numbers from each first up to its end."""
    start = np.r_[0, np.cumsum(end - first)]
    return Lists(start, np.arange(start[-1]) + np.repeat(first - start[:-1], end - first))


def picked(lists: Lists, chosen: np.ndarray, skipped: np.ndarray | int = 0) -> Lists:
    """The chosen lists, each without so many of its first items."""
    start, places = spans(lists.start[chosen] + skipped, lists.start[chosen + 1])
    return Lists(start, lists.items[places])


def distinct(lists: Lists) -> tuple[np.ndarray, np.ndarray]:
    """One of each kind of list, in dictionary order; and for every list, the place of its kind."""
    text = lists.items.astype(">u4").tobytes()
    words = [text[first:end] for first, end in pairwise((4 * lists.start).tolist())]
    place_of = {word: place for place, word in enumerate(sorted(set(words)))}
    kinds = np.array([place_of[word] for word in words], np.int64)
    return np.unique(kinds, return_index=True)[1], kinds
