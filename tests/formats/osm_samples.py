"""Made OpenStreetMap extracts. Positions are kilometres east and north of a point in the open sea."""

import bz2
import gzip
import lzma
from xml.sax.saxutils import quoteattr

import networkx
import osmium

from frlp_desktop import sources
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.model.instance import Site
from frlp_desktop.model.network.queries import shortest_ways

KM_EAST, KM_NORTH = 111.319491, 110.574276  # in a degree at the equator


class Made:
    def __init__(self, lon=-30.0):
        self.lon, self.nodes, self.ways = lon, {}, []

    def node(self, number, east, north=0, **tags):
        lon = (self.lon + east / KM_EAST + 180) % 360 - 180
        return self.place(number, lon, north / KM_NORTH, **tags)

    def place(self, number, lon, lat, **tags):
        self.nodes[number] = f'<node id="{number}" lon="{lon:.7f}" lat="{lat:.7f}">{_tags(tags)}</node>'
        return self

    def row(self, first, easts, north=0):
        for number, east in enumerate(easts, first):
            self.node(number, east, north)
        return self

    def way(self, nodes, highway="primary", **tags):
        tags = _tags({"highway": highway} | tags if highway else tags)
        refs = "".join(f'<nd ref="{node}"/>' for node in nodes)
        self.ways.append(f'<way id="{len(self.ways) + 1}">{refs}{tags}</way>')
        return self

    def xml(self, backwards=False):
        lines = [*self.nodes.values(), *self.ways][:: -1 if backwards else 1]
        return "\n".join(['<?xml version="1.0"?>', '<osm version="0.6">', *lines, "</osm>"]).encode()

    def write(self, path, backwards=False):
        content = self.xml(backwards)
        if path.suffix.lower() == ".pbf":
            with osmium.SimpleWriter(osmium.io.File(path, "pbf"), overwrite=True) as writer:
                osmium.apply(osmium.io.FileBuffer(content, "osm"), writer)
        else:
            packer = {".gz": gzip, ".bz2": bz2, ".xz": lzma}.get(path.suffix)
            path.write_bytes(packer.compress(content) if packer else content)
        return path

    def read(self, folder, choices=(), **options):
        return sources.read(self.write(folder / "made.osm"), ImportOptions(**options), choices)


def _tags(tags):
    return "".join(f"<tag k={quoteattr(key)} v={quoteattr(str(value))}/>" for key, value in tags.items())


def country():
    """Three towns along 200 km of road that bends every kilometre."""
    made = Made().row(1, range(201)).way(range(1, 202), ref="N 1", name="Côte, 100 % = fun")
    made.node(901, 0, 0.1, place="city", name="Westport", population="80 000")
    made.node(902, 90.2, 2, place="town", name="Middle")
    return made.node(903, 200, 0.1, place="town", name="Eastby", population=20000)


def motorway():
    """Eastbound 1 to 21 and westbound 121 to 101, 20 km, joined at the ends. A diamond is at 10 km."""
    made = Made().row(1, range(21), -0.02).row(101, range(21), 0.02)
    made.way(range(1, 22), "motorway", ref="A 1").way(range(121, 100, -1), "motorway", ref="A 1")
    made.node(50, -1).node(51, 21).way([101, 50, 1], oneway="yes").way([21, 51, 121], oneway="yes")
    made.node(201, 10, -0.2).node(202, 10, 0.2).node(200, 10, -5).node(203, 10, 5)
    made.way([10, 201, 12], "motorway_link", oneway="yes").way([112, 202, 110], "motorway_link", oneway="yes")
    made.node(10, 9, -0.02, highway="motorway_junction", name="Millbrook")
    return made.way([200, 201, 202, 203], "tertiary")


def graph_of(instance):
    graph = networkx.DiGraph()
    graph.add_weighted_edges_from((*way, length) for way, length in shortest_ways(instance.roads).items())
    return graph


def distances(instance, origin):
    return networkx.single_source_dijkstra_path_length(graph_of(instance), str(origin))


def sites(instance):
    return {node.id: node.name for node in instance.nodes if node.site is Site.CANDIDATE}
