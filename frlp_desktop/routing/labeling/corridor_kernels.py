"""A trip's corridor: the sites that lie on some acceptable route. No other site can matter to it."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel

CYCLIC, SYMMETRIC, FIXED = range(3)


class Corridors(NamedTuple):
    """The entries of trip q are start[q] to start[q + 1], by rising site."""

    start: np.ndarray
    site: np.ndarray
    from_origin: np.ndarray
    to_destination: np.ndarray
    from_destination: np.ndarray
    to_origin: np.ndarray


@kernel
def scan_corridors(
    items: np.ndarray,
    halt: np.ndarray,
    routing: int,
    ends: np.ndarray,
    rows: np.ndarray,
    limit: np.ndarray,
    out: np.ndarray,
    into: np.ndarray,
    last_arc: np.ndarray,
    tail: np.ndarray,
    is_site: np.ndarray,
    path_of: np.ndarray,
    sizes: np.ndarray,
    corridors: Corridors,
) -> None:
    """Count each trip's entries into `sizes`, and write them if `corridors` has room for any."""
    writing = len(corridors.site) > 0
    for trip in items:
        if halt[0]:
            return
        origin_row, destination_row = rows[trip, 0], rows[trip, 1]
        from_origin, to_origin = out[origin_row], into[origin_row]
        from_destination, to_destination = out[destination_row], into[destination_row]
        outward, homeward = from_origin[ends[trip, 1]], from_destination[ends[trip, 0]]
        if routing == FIXED:
            node = ends[trip, 1]
            path_of[node] = trip
            while last_arc[origin_row, node] >= 0:
                node = tail[last_arc[origin_row, node]]
                path_of[node] = trip
        size = 0
        for node in range(len(is_site)):
            going = from_origin[node] + to_destination[node]
            if routing == CYCLIC:
                length = min(going + homeward, outward + from_destination[node] + to_origin[node])
            else:
                length = 2 * going
            if length <= limit[trip] and is_site[node] and (routing != FIXED or path_of[node] == trip):
                if writing:
                    entry = corridors.start[trip] + size
                    corridors.site[entry] = node
                    corridors.to_origin[entry] = to_origin[node]
                    corridors.from_origin[entry] = from_origin[node]
                    corridors.from_destination[entry] = from_destination[node]
                    corridors.to_destination[entry] = to_destination[node]
                size += 1
        sizes[trip] = size
