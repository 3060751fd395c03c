"""A binary heap in a given array. Equal keys leave in the order of their items."""

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel

HEAP_ENTRY = np.dtype([("key", np.float64), ("item", np.int64)])


@kernel
def heap_push(heap: np.ndarray, size: int, key: float, item: int) -> int:
    """Returns the new size."""
    hole = size
    while hole > 0:
        above = heap[(hole - 1) >> 1]
        if above.key < key or (above.key == key and above.item < item):
            break
        heap[hole].key, heap[hole].item = above.key, above.item
        hole = (hole - 1) >> 1
    heap[hole].key, heap[hole].item = key, item
    return size + 1


@kernel
def heap_drop_first(heap: np.ndarray, size: int) -> int:
    """Returns the new size."""
    size -= 1
    key, item = heap[size].key, heap[size].item
    hole = 0
    while 2 * hole + 1 < size:
        child = 2 * hole + 1
        left, right = heap[child], heap[child + 1]
        # Without branches, which the processor would guess wrong half of the time.
        right_is_less = (right.key < left.key) | ((right.key == left.key) & (right.item < left.item))
        child += right_is_less & (child + 1 < size)
        below = heap[child]
        if key < below.key or (key == below.key and item < below.item):
            break
        heap[hole].key, heap[hole].item = below.key, below.item
        hole = child
    heap[hole].key, heap[hole].item = key, item
    return size
