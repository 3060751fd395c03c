"""Spacing on a country of dual carriageways: python -m tests.benchmarks.large_spacing [SIDE]"""

import random
import sys
import time
from itertools import pairwise, product

from frlp_desktop import Instance, Node, Road, Scenario
from frlp_desktop.routing.distances.network import Network
from frlp_desktop.routing.rules.compliance import compliance
from frlp_desktop.routing.rules.corridors import Corridors
from frlp_desktop.routing.rules.spacing import spacing_sets

PIECES, EXIT_EVERY, STREET = 50, 10, 50


def country(side):
    """Interchanges about 50 km apart. Each exit has ramps to a site, and a street behind it."""
    rng, nodes, roads = random.Random(0), [], []

    def chain(ids, km, **details):
        roads.extend(Road(a, b, km * rng.uniform(0.5, 1.5), **details) for a, b in pairwise(ids))

    def plain(*ids):
        nodes.extend(Node(each, site="forbidden") for each in ids)
        return ids

    crossings = list(product(range(side), repeat=2))
    plain(*map(str, crossings))
    for (x, y), (east, north) in product(crossings, ((0, 1), (1, 0))):
        if max(x + east, y + north) == side:
            continue
        ends = str((x, y)), str((x + east, y + north))
        out, back = (plain(*(f"{ends} {way} {at}" for at in range(PIECES))) for way in ("out", "back"))
        chain([ends[0], *out, ends[1]], 1, oneway=True, corridor="motorway")
        chain([ends[1], *back[::-1], ends[0]], 1, oneway=True, corridor="motorway")
        for at in range(EXIT_EVERY // 2, PIECES, EXIT_EVERY):
            nodes.append(site := Node(f"{ends} exit {at}"))
            chain([out[at], site.id, out[at + 1]], 1.2, oneway=True, corridor="motorway")
            chain([back[at + 1], site.id, back[at]], 1.2, oneway=True, corridor="motorway")
            chain([site.id, *plain(*(f"{site.id} {step}" for step in range(STREET)))], 0.2)
    return Instance(nodes, roads)


def seconds(work):
    start = time.process_time()
    return work(), time.process_time() - start


if __name__ == "__main__":
    instance, scenario = (
        country(int(sys.argv[1]) if sys.argv[1:] else 18),
        Scenario(range=300, max_gap=60, off_corridor=3),
    )
    spacing_sets(country(2), scenario)
    compliance(Corridors(country(2), scenario), ())
    _, unit = seconds(lambda: Network(instance))
    sets, listing = seconds(lambda: spacing_sets(instance, scenario))
    corridors = Corridors(instance, scenario)
    _, checking = seconds(lambda: compliance(corridors, ()))
    print(f"{instance}, {len(corridors.sources):,} nodes on corridors; its arrays take {unit:.2f} s of CPU")
    print(f"{len(sets):,} sets: {listing / unit:.1f} times that; a check: {checking / unit:.1f} times")
