"""Time and memory of each reader at one size and at ten times the rows."""

import tempfile
import time
import tracemalloc
from pathlib import Path
from statistics import median

from frlp_desktop import sources
from frlp_desktop.formats.json_text import write_json
from tests.benchmarks.synthetic import grid

SMALL = 150  # nodes, with twice as many roads and thirteen times as many trips


def saved_as(name):
    def save(instance, folder):
        sources.save(instance, folder / name)
        return folder / name

    return save


def tntp(instance, folder):
    number = {node.id: at for at, node in enumerate(instance.nodes, 1)}
    links = (f"{number[road.start]} {number[road.end]} 1 {road.length} ;\n" for road in instance.roads)
    trips = (f"Origin {number[t.origin]}\n{number[t.destination]} : {t.volume};\n" for t in instance.demands)
    (folder / "a_net.tntp").write_text("".join(links))
    (folder / "a_trips.tntp").write_text("".join(trips))
    return folder


def matrix(instance, folder):
    sources.save(instance, folder)
    ids = [node.id for node in instance.nodes[: round(len(instance.demands) ** 0.5)]]
    lines = [["", *ids], *([origin, *["1.5"] * len(ids)] for origin in ids)]
    (folder / "demands.csv").write_text("\n".join(map(",".join, lines)))
    return folder


def drawn_lines(instance, folder):
    at = {node.id: [node.x / 100, node.y / 100] for node in instance.nodes}
    shapes = (
        {"type": "LineString", "coordinates": [at[road.start], at[road.end]]} for road in instance.roads
    )
    features = [{"type": "Feature", "geometry": shape} for shape in shapes]
    write_json({"type": "FeatureCollection", "features": features}, folder / "a.geojson")
    return folder


FORMATS = {
    ".frlp.json": saved_as("a.frlp.json"),
    "CSV folder": saved_as("a"),
    "trip matrix": matrix,
    "xlsx": saved_as("a.xlsx"),
    "GraphML": saved_as("a.graphml"),
    "GeoJSON": saved_as("a.geojson"),
    "GeoJSON lines": drawn_lines,
    "TNTP": tntp,
}


def seconds_to_read(source, times):
    start = time.process_time()
    for _ in range(times):
        sources.read(source)
    return (time.process_time() - start) / times


def megabytes_to_read(source):
    tracemalloc.start()
    sources.read(source)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def costs(write, instances):
    """The sizes take turns of equal length, so that a machine's slow spells fall on both alike."""
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        small, large = map(write, instances, (Path(first), Path(second)))
        sources.read(small)
        turns = [(seconds_to_read(small, 10), seconds_to_read(large, 1)) for _ in range(5)]
        return *map(median, zip(*turns, strict=True)), megabytes_to_read(small), megabytes_to_read(large)


def main():
    sizes = grid(SMALL), grid(10 * SMALL)
    print(*sizes, sep="\n")
    print(f"{'format':<14}{'seconds':>9}{'at 10x':>9}{'ratio':>7}{'MB':>8}{'at 10x':>9}{'ratio':>7}")
    for name, write in FORMATS.items():
        t1, t2, m1, m2 = costs(write, sizes)
        print(f"{name:<14}{t1:9.3f}{t2:9.3f}{t2 / t1:7.1f}{m1:8.1f}{m2:9.1f}{m2 / m1:7.1f}")


if __name__ == "__main__":
    main()
