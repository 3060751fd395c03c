"""Time and peak memory of importing a made OpenStreetMap extract, at a tenth of its size and whole.

    python -m tests.benchmarks.large_extract [NODES]

Every node lies on a road, which is the worst case: in real extracts most belong to buildings.
"""

import math
import sys
import tempfile
import time
from pathlib import Path

import osmium

from frlp_desktop import sources
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.model.instance import Site
from tests.benchmarks.measuring import alone, peak_megabytes

BENDS = 6  # between two junctions
BLOCKS_A_WAY = 3
BLOCK = 0.005  # degrees
WEST, SOUTH = 7.0, 48.0  # so that it has the towns of southern Germany


def class_of(line):
    every = {64: "trunk", 32: "primary", 8: "secondary", 4: "tertiary"}
    return next((kind for step, kind in every.items() if line % step == 0), "residential")


def lines_of(side):
    """A grid of streets in osmium's text format, with fuel stations, and ramps at the trunk roads."""

    def node(row, column, part=0):
        return 5_000_000_000 + 3 * ((row * side + column) * (1 + 2 * BENDS) + part)

    for row in range(side):
        for column in range(side):
            x, y = WEST + column * BLOCK * 1.5, SOUTH + row * BLOCK
            tags = "amenity=fuel" if row % 8 == 0 and column % 24 == 3 else ""
            yield f"n{node(row, column)} T{tags} x{x:.7f} y{y:.7f}"
            for part in range(2 * BENDS):
                along, aside = BLOCK * (part % BENDS + 1) / (BENDS + 1), BLOCK * (part % 2) / 30
                east, north = (along, aside) if part < BENDS else (aside, along)
                yield f"n{node(row, column, part + 1)} x{x + east * 1.5:.7f} y{y + north:.7f}"
    ways = []
    for line in range(side):
        for first in range(0, side - 1, BLOCKS_A_WAY):
            last = min(first + BLOCKS_A_WAY, side - 1)
            for at, offset in ((lambda k, n=line: (n, k), 0), (lambda k, n=line: (k, n), BENDS)):
                parts = (0, *range(offset + 1, offset + BENDS + 1))
                refs = [*(node(*at(k), part) for k in range(first, last) for part in parts), node(*at(last))]
                ways.append((f"highway={class_of(line)},name=Street{line}-{first // 12},maxspeed=50", refs))
    for row in range(0, side - 1, 64):
        for column in range(8, side - 1, 16):
            ways.append(("highway=trunk_link,oneway=yes", [node(row, column - 1), node(row + 1, column)]))
    for number, (tags, refs) in enumerate(ways, 1):
        yield f"w{number} T{tags} N{','.join(f'n{ref}' for ref in refs)}"


def write_extract(path, nodes):
    text = path.with_suffix(".opl")
    with text.open("w") as file:
        file.writelines(f"{line}\n" for line in lines_of(math.ceil(math.sqrt(nodes / (1 + 2 * BENDS)))))
    with osmium.SimpleWriter(path) as writer:
        osmium.apply(text, writer)
    text.unlink()


def measure(path, smallest):
    started, cpu = time.perf_counter(), time.process_time()
    instance = sources.read(path, ImportOptions(smallest_road=smallest)).instance
    seconds, cpu = time.perf_counter() - started, time.process_time() - cpu
    sites = sum(node.site is Site.CANDIDATE for node in instance.nodes)
    return seconds, cpu, peak_megabytes(), len(instance.roads), sites


def main(nodes=10_000_000):
    print(f"{'down to':<13}{'nodes':>11}{'seconds':>9}{'CPU':>7}{'MB':>7}{'roads':>11}{'sites':>7}")
    with tempfile.TemporaryDirectory() as folder:
        files = {size: Path(folder, f"{size}.osm.pbf") for size in (nodes // 10, nodes)}
        for size, path in files.items():
            alone(write_extract, path, size)
        for smallest in ("secondary", "residential"):
            rows = {size: alone(measure, path, smallest) for size, path in files.items()}
            for size, (seconds, cpu, megabytes, roads, sites) in rows.items():
                print(
                    f"{smallest:<13}{size:11,}{seconds:9.1f}{cpu:7.1f}{megabytes:7.0f}{roads:11,}{sites:7,}"
                )
            ratios = [large / small for small, large in zip(*rows.values(), strict=True)]
            print(f"{'':<13}{'ratio':>11}{ratios[0]:9.1f}{ratios[1]:7.1f}{ratios[2]:7.1f}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
